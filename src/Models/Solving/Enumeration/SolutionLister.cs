using System.Runtime.CompilerServices;
using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>Lists the feasible or the optimal points of a model in integers. The switches of a reformulation do not tell two points apart.</summary>
internal static partial class SolutionLister
{
    private const int BytesBesideValues = 100;

    public static SolutionList List(Model model, bool onlyOptimal, SolveOptions options, CancellationToken cancellation)
    {
        model.RequireNumbers();
        if (model.Variables.FirstOrDefault(variable => !variable.IsInteger) is { } continuous)
        {
            throw new ArgumentException($"Only a model in integers has a list of solutions, and {RationalText.Quote(continuous.Name)} is continuous.");
        }

        if (!onlyOptimal && (options.CertificatePath ?? options.CheckpointPath) is not null)
        {
            throw new ArgumentException("A list of all feasible points has no certificate and no checkpoint.");
        }

        var stages = new PriorityRun(onlyOptimal ? model : model.Restrict(model.Rows, model.GeneralConstraints), options, Backends.For, cancellation);
        SolveResult first = stages.Solve();
        if (first.Status != SolveStatus.Optimal)
        {
            // An unbounded model has no optimal point.
            return new(first, [], first.Status != SolveStatus.Open);
        }

        (ModelRun run, Objective last) = (stages.Run!, stages.Stage.Objective);
        Model target = model.Restrict(stages.Stage.Rows, model.GeneralConstraints);
        if (onlyOptimal)
        {
            Rational? level = first.Objectives[^1].Value - last.Constant;
            target.AddRow(target.UnusedRowName(last.Name), [.. last.Terms], level, level);
        }

        first.LazyRows.ToList().ForEach(row => target.AddRow(target.UnusedRowName(row.Name), [.. row.Terms], row.Lower, row.Upper));
        List<ModelSolution> found = [new(model, first.Best!.Point)];
        bool isComplete = false;
        try
        {
            var bounds = new ProvedBounds(target, cancellation);
            Interval BoundsOf(AffineSum variable) => new(bounds.Lower(variable, "A list of solutions"), bounds.Upper(variable, "A list of solutions"));
            IntegerProgram program = target.Reformulate(cancellation).LinearPart();
            program = program.WithoutObjective() with { Bounds = [.. model.Variables.Select(AffineSum.Of).Select(BoundsOf), .. program.Bounds.Skip(model.Variables.Count)] };
            IEnumerable<Rational[]> others = new BoxWalk(program, model.Variables.Count, first, options, cancellation).Points(point =>
                target.IsFeasible(point) && run.Rounds?.Accepts(point) != false).Where(point => !point.AsSpan().SequenceEqual(first.Best.Point));
            isComplete = Collect(others.Select(point => new ModelSolution(model, point)), found, RoomFor(model, options), options);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // What was found so far is the answer.
        }

        found.Sort((left, right) => left.Point.AsSpan().SequenceCompareTo(right.Point));
        return new(first, found.AsReadOnly(), isComplete);
    }

    /// <summary>How many solutions fit in a quarter of the memory allowed.</summary>
    public static long RoomFor(Model model, SolveOptions options) =>
        (options.MemoryLimit ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes) / 4
        / (BytesBesideValues + ((long)model.Variables.Count * Unsafe.SizeOf<Rational>()));

    /// <summary>Adds solutions until they end, which is what it returns, or until a limit is reached.</summary>
    private static bool Collect(IEnumerable<ModelSolution> solutions, List<ModelSolution> found, long room, SolveOptions options)
    {
        using IEnumerator<ModelSolution> next = solutions.GetEnumerator();
        while (found.Count < Math.Min(room, options.SolutionLimit ?? Array.MaxLength))
        {
            if (!next.MoveNext())
            {
                return true;
            }

            found.Add(next.Current);
        }

        if (found.Count >= room && options.Logger is { } logger)
        {
            LogFull(logger, found.Count);
        }

        return false;
    }

    [LoggerMessage(LogLevel.Warning, "The list stops at {Count} solutions, which take a quarter of the memory allowed.")]
    private static partial void LogFull(ILogger logger, int count);
}
