using Ilp.Exact;

namespace Ilp.Models;

/// <summary>How little some rows must be violated in all, so that the rest of a model can hold.</summary>
public sealed class LeastViolation
{
    internal LeastViolation(Model relaxed, SolveResult result, ModelSolution? point, Rational? amount, IReadOnlyList<Violation> violations)
    {
        (Relaxed, Point, Amount, Violations) = (relaxed, point, amount, violations);
        (Status, Bound, IsBest) = (result.Objectives[0].Status, result.Objectives[0].Bound, result.Status == SolveStatus.Optimal);
    }

    /// <summary>Optimal if <see cref="Amount"/> is proved least, and infeasible if no violation of these rows is enough.</summary>
    public SolveStatus Status { get; }

    /// <summary>The sum of the violations at <see cref="Point"/>, each times its weight. It is 0 at a feasible point.</summary>
    public Rational? Amount { get; }

    /// <summary>No point has a smaller amount. Null if no bound is proved.</summary>
    public Rational? Bound { get; }

    /// <summary>A point that violates nothing but chosen rows, or null if none was found.</summary>
    public ModelSolution? Point { get; }

    /// <summary>The rows that it violates, with the amounts by which their sides would have to move.</summary>
    public IReadOnlyList<Violation> Violations { get; }

    /// <summary>Whether the point is proved optimal for the model's own objectives, among the points of least violation.</summary>
    public bool IsBest { get; }

    /// <summary>The model that was solved, which certificates are about. It adds slack variables, and their sum as the first objective.</summary>
    public Model Relaxed { get; }

    /// <summary>Reads like <c>Optimal 1: row budget is 21, above 20 by 1</c>.</summary>
    public override string ToString() => $"{Status} {Amount}".TrimEnd() + (Violations.Count == 0 ? "" : $": {string.Join("; ", Violations)}");
}
