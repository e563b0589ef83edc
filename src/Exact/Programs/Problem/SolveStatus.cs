namespace Ilp.Exact;

/// <summary>What is proved of a model.</summary>
public enum SolveStatus
{
    /// <summary>The search stopped early. Its solution and its bound, if it has them, are valid but unequal.</summary>
    Open,

    /// <summary>No feasible point is better than the solution.</summary>
    Optimal,

    /// <summary>No point is feasible.</summary>
    Infeasible,

    /// <summary>There are feasible points better than any given value.</summary>
    Unbounded,
}
