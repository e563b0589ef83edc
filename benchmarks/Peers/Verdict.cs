namespace Ilp.Benchmarks;

/// <summary>How a solver's run on a model ended.</summary>
internal enum Verdict
{
    Open,
    Optimal,
    Infeasible,
    Unbounded,

    /// <summary>It refused the model, or crashed.</summary>
    Failed,
}
