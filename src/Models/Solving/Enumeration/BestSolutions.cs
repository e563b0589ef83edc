using System.Collections.Immutable;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Ranks the values of the integer variables by the best objective that each allows, as Murty and Lawler do. The cases in the
/// queue share out all values not yet listed, and each is keyed by its proved optimum, or by its parent's until it is solved.
/// So a solved case at the head of the queue holds the next best solution. What is left of it then splits into new cases.
/// </summary>
internal sealed class BestSolutions
{
    private readonly Model model, stage;
    private readonly SolveOptions options;
    private readonly CancellationToken cancellation;
    private readonly Deadline? deadline;
    private readonly PriorityQueue<Case, (Rational Cost, bool IsUnsolved)> queue = new();

    // The least costs of the solved cases, listed or not, with the greatest at the head.
    private readonly PriorityQueue<Rational, Rational> leaders = new();
    private readonly int sign;

    private BestSolutions(Model model, Model stage, SolveOptions options, CancellationToken cancellation)
    {
        (this.model, this.stage, this.options, this.cancellation) = (model, stage, options, cancellation);
        (deadline, sign) = (Deadline.After(options.TimeLimit), stage.Objective.Sense == ObjectiveSense.Maximize ? -1 : 1);
    }

    /// <summary>Of several objectives the last one ranks, among the points that hold the others.</summary>
    public static SolutionList Find(Model model, int count, SolveOptions options, CancellationToken cancellation)
    {
        if ((options.AbsoluteGap ?? options.RelativeGap) is not null)
        {
            throw new ArgumentException("The best solutions are ranked by proved optima, so they cannot be found with a gap.");
        }

        Deadline? deadline = Deadline.After(options.TimeLimit);
        var run = new PriorityRun(model, options, Backends.For, cancellation);
        SolveResult first = run.Solve();
        return first.Status == SolveStatus.Optimal
            ? new BestSolutions(model, run.Stage, options.Within(deadline), cancellation).Rank(first, count)
            : new(first, [], first.Status != SolveStatus.Open);
    }

    private SolutionList Rank(SolveResult first, int count)
    {
        (List<ModelSolution> found, long nodes, long room) = ([], first.Nodes, SolutionLister.RoomFor(model, options));
        AddSolved([], first.Best!.Point, count);
        while (found.Count < count && queue.TryDequeue(out Case? next, out (Rational Cost, bool) key))
        {
            if (next.Best is { } point)
            {
                found.Add(new(model, point));
                queue.EnqueueRange(Split(next.Limits, point).Select(limits => new Case(limits, null)), (key.Cost, true));
                continue;
            }

            options.Progress?.Report(new(sign * key.Cost, first.Objectives[^1].Bound, nodes, queue.Count + 1));
            SolveResult? result = found.Count < room && !cancellation.IsCancellationRequested ? Solve(next.Limits, count) : null;
            if (result?.Status is not (SolveStatus.Optimal or SolveStatus.Infeasible))
            {
                return new(first, found.AsReadOnly(), isComplete: false);
            }

            nodes += result.Nodes;
            if (result.Best is { } best)
            {
                AddSolved(next.Limits, best.Point, count);
            }
        }

        return new(first, found.AsReadOnly(), isComplete: true);
    }

    private void AddSolved(ImmutableStack<Limit> limits, Rational[] point, int count)
    {
        Rational cost = sign * stage.Objective.Evaluate(point);
        queue.Enqueue(new(limits, point), (cost, false));
        leaders.Enqueue(cost, -cost);
        if (leaders.Count > count)
        {
            leaders.Dequeue();
        }
    }

    /// <summary>Once enough solutions are known, a case needs none that is worse than all of them.</summary>
    private SolveResult Solve(ImmutableStack<Limit> limits, int count)
    {
        Model part = stage.Restrict(stage.Rows, stage.GeneralConstraints);
        part.SetObjectives([stage.Objective]);
        void Add(IEnumerable<Term> terms, Interval sides) =>
            part.AddRow(part.UnusedRowName($"case{part.Rows.Count}"), [.. terms], sides.Lower, sides.Upper);
        BoxOf(limits).ToList().ForEach(entry => Add([new(entry.Key, 1)], entry.Value));
        limits.Where(limit => limit.Single is null).ToList().ForEach(limit => Add(limit.Terms, limit.Sides));
        if (leaders.Count == count)
        {
            Rational worst = (sign * leaders.Peek()) - stage.Objective.Constant;
            Add(stage.Objective.Terms, sign > 0 ? new(null, worst) : new(worst, null));
        }

        var quiet = new SolveOptions { Threads = options.Threads, MemoryLimit = options.MemoryLimit, LazyRows = options.LazyRows };
        return new ModelRun(part, quiet.Within(deadline), Backends.For, cancellation).Solve();
    }

    /// <summary>The ranges of the variables that a case narrows. The latest limit on a variable is its narrowest.</summary>
    private static Dictionary<Variable, Interval> BoxOf(ImmutableStack<Limit> limits) =>
        limits.Where(limit => limit.Single is not null).DistinctBy(limit => limit.Single).ToDictionary(limit => limit.Single!, limit => limit.Sides);

    /// <summary>
    /// Cases that share out all but the point's values. The variables at an end of their range can move only one way, so one
    /// row says that some of them do. If none does, one of the others is the first to differ, and is lower or higher.
    /// </summary>
    private IEnumerable<ImmutableStack<Limit>> Split(ImmutableStack<Limit> limits, Rational[] point)
    {
        Dictionary<Variable, Interval> box = BoxOf(limits);
        Interval RangeOf(Variable variable) => box.TryGetValue(variable, out Interval range) ? range : variable.Hull;
        int Direction(Variable variable) =>
            point[variable.Index] == RangeOf(variable).Lower ? 1 : point[variable.Index] == RangeOf(variable).Upper ? -1 : 0;
        Variable[] free = [.. model.Variables.Where(variable =>
            variable.IsInteger && RangeOf(variable) is var (low, high) && (low is null || low != high))];
        Term[] away = [.. free.Select(variable => new Term(variable, Direction(variable))).Where(term => !term.Coefficient.IsZero)];
        if (away.Length > 0)
        {
            yield return limits.Push(new(away, new(away.Evaluate(point) + 1, null), null));
        }

        foreach (Variable variable in free.OrderBy(variable => Direction(variable) == 0))
        {
            (Rational value, Interval range) = (point[variable.Index], RangeOf(variable));
            if (Direction(variable) == 0)
            {
                yield return limits.Push(new([], range with { Upper = value - 1 }, variable));
                yield return limits.Push(new([], range with { Lower = value + 1 }, variable));
            }

            limits = limits.Push(new([], new(value, value), variable));
        }
    }

    /// <summary>A row, or the whole range of a single variable.</summary>
    private sealed record Limit(Term[] Terms, Interval Sides, Variable? Single);

    /// <summary>The points within some limits, and the best of them once it is proved.</summary>
    private sealed record Case(ImmutableStack<Limit> Limits, Rational[]? Best);
}
