using System.Globalization;
using Ilp.Exact;
using Ilp.Lp;
using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>A mixed-integer program for the general search.</summary>
/// <param name="program">The program.</param>
/// <param name="names">As for <see cref="IModelProblem.Names"/>.</param>
/// <param name="ray">An improving ray of the relaxation, if a split has met one. Its parts then look only for a feasible point.</param>
internal sealed class ProgramProblem(IntegerProgram program, string[] names, Rational[]? ray = null) : SplitProblem, IModelProblem
{
    public const string Name = ProgramEncoding.ModelKind;

    /// <summary>The family of a program with conditions. A model with general constraints may also be stored as its reformulation.</summary>
    public const string ConditionalName = "conditional";

    public override string Family => program.Conditions.Length > 0 ? ConditionalName : Name;

    public IntegerProgram Program => program;

    public string[] Names => names;

    /// <summary>Is asked for incumbents before the whole search is split.</summary>
    public PointAdviser? PointAdviser { get; init; }

    private NormalForm Whole => field ??= new(program);

    private NormalForm Feasibility => field ??= new(program.WithoutObjective());

    /// <summary>What the parts search.</summary>
    private NormalForm Form => ray is null ? Whole : Feasibility;

    public static ProgramProblem Read(BinaryReader reader)
    {
        IntegerProgram program = reader.ReadProgram();
        return new(program, reader.ReadEach(reader.ReadString), reader.ReadRay(program));
    }

    public override void Write(BinaryWriter writer)
    {
        writer.WriteProgram(program);
        writer.WriteEach(names, writer.Write);
        writer.WritePoint(ray);
    }

    public override SavedSearch ReadSearch(BinaryReader reader, ProofSpool spool) => SavedProgram.Read(reader, hasObjective => hasObjective ? Whole : Feasibility, spool);

    /// <summary>A ray changes the question for all parts, so the search must get past its root before it is cut.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled before that.</exception>
    public override PartSearch Begin(SharedSolution? start, PartSettings settings, SearchRun run)
    {
        PartSearch begun = Start(null, start, settings, run);
        var search = (ProgramSearch)begun.Tree;
        while (search.CanAdvance && !search.IsPastRoot)
        {
            search.Advance(() => true);
        }

        if (search.Ray is null && search.IsPastRoot)
        {
            return begun;
        }

        begun.Dispose();
        return search.Ray is { } found ? new ProgramProblem(program, names, found).Begin(begun.Best(), settings, run) : throw new OperationCanceledException(run.Cancellation);
    }

    public override PartSearch Resume(SavedSearch saved, PartSettings settings, SearchRun run) => Start((SavedProgram)saved, null, settings, run);

    public override SharedSolution? BestOf(SavedSearch saved) => Share(((SavedProgram)saved).Best);

    public override Rational? ObjectiveOf(SavedSearch saved) => ((SavedProgram)saved).Best is { } point ? program.ValueOf(point) : null;

    public override SharedSolution Parse(string text) => Share(ReadPoint(text))!;

    /// <summary>A hole that nothing has filled is closed by the leaf that it was dealt with, and the bound is lowered to that.</summary>
    public ProgramResult Conclude(MergedTrees merged, string? certificatePath, ProofSpool spool, ILogger logger)
    {
        var top = (SavedProgram)merged.Top;
        var incumbent = new BestPoint(top.Reduction, null);
        if (merged.Best is { } best)
        {
            incumbent.OfferStated(ReadPoint(best.Text));
        }

        ProgramResult result = ProgramVerdict.Conclude(top.Form, incumbent, [.. merged.Open.Cast<ProgramNode>()], merged.Nodes);
        if (!merged.IsComplete && result.Status != SolveStatus.Open)
        {
            result = result with { Status = SolveStatus.Open, Bound = incumbent.Value is { } value ? ProgramVerdict.Restate(top.Form, value - 1) : null };
        }

        result = ray is null ? result : ProgramSolver.WithRay(result, ray);
        if (certificatePath is not null)
        {
            using var certificate = CertificateFile.Create(certificatePath, ProgramEncoding.ModelKind);
            ProgramSolver.Write(certificate, program, result, new(top.Reduction, top.Roots[0], top.Root?.Version ?? 2), spool);
            certificate.Excess = CheckerLimits.Of(program);
            certificate.Complete(hasVerdict: true, logger);
        }

        return result;
    }

    public override string ToString() => $"this model of {program.VariableCount} variables";

    private PartSearch Start(SavedProgram? saved, SharedSolution? start, PartSettings part, SearchRun run)
    {
        var settings = new ProgramSettings(part)
        {
            Start = start is null ? null : ReadPoint(start.Text),
            Relaxation = form => new SimplexRelaxation(form),
            PointAdviser = PointAdviser,
            Progress = part.ProgramProgress,
            WantsCases = saved is null,
            HasRivals = false,
        };
        var search = ProgramSearch.Open(Form.Program, ray is null ? settings : ProgramSolver.ForFeasibility(settings), run, saved);
        return new(this, search, () => Share(search.Incumbent.Point), solution => search.Incumbent.OfferStated(ReadPoint(solution.Text)));
    }

    /// <summary>A line for each variable that is not 0: its number, counted from 1, and its value.</summary>
    private SharedSolution? Share(Rational[]? point) => point is null ? null : new(
        program.Maximize ? program.ValueOf(point) : -program.ValueOf(point),
        $"# objective {program.ValueOf(point)}\n{string.Concat(point.Select((value, j) => value.IsZero ? "" : $"{j + 1} {value}\n"))}");

    private Rational[] ReadPoint(string text)
    {
        var point = new Rational[program.VariableCount];
        foreach (string[] pair in WordsOf(text).Chunk(2))
        {
            int j = pair.Length == 2 && int.TryParse(pair[0], NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= point.Length
                ? number - 1
                : throw new FormatException("Each line must hold the number of a variable and its value.");
            point[j] = Rational.Parse(pair[1]);
        }

        return program.IsFeasible(point) ? point : throw new FormatException("The point is not feasible.");
    }
}
