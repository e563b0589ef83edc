namespace Ilp.Exact;

/// <summary>Proposes heavy cliques in small rescaled subproblems. The core checks and weighs every proposal itself.</summary>
internal interface IIncumbentAdviser
{
    /// <summary>
    /// Looks for heavy items, at most one from each conflict set. Items are indices into <paramref name="weights"/>,
    /// whose sum is below 2^31. <paramref name="hint"/> is a feasible choice. Returns null when it has nothing.
    /// The budget is counted work, so that the answer does not depend on the machine's speed.
    /// </summary>
    IReadOnlyList<int>? Propose(long[] weights, IReadOnlyList<int[]> conflictSets, IReadOnlyList<int> hint, TimeSpan budget, CancellationToken cancellation);
}
