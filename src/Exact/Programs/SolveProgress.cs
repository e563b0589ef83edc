namespace Ilp.Exact;

/// <summary>The state of a running search on a model. It is for display; only the result is a claim.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(Rational? objective, Rational? bound, long nodes, long openNodes) =>
        (Objective, Bound, Nodes, OpenNodes) = (objective, bound, nodes, openNodes);

    /// <summary>The incumbent's objective value, if there is one.</summary>
    public Rational? Objective { get; }

    /// <summary>A proved bound, if there is one. It may lag behind the search.</summary>
    public Rational? Bound { get; }

    /// <summary>The nodes bounded so far.</summary>
    public long Nodes { get; }

    /// <summary>The nodes that wait for a bound.</summary>
    public long OpenNodes { get; }

    /// <summary>The incumbent, which has passed the exact check. A run that is given up reports it, with <see cref="Bound"/>.</summary>
    internal Rational[]? Point { get; init; }
}
