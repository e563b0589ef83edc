using Ilp.Exact;

namespace Ilp.Models;

/// <summary>What is proved of one objective, among the points at which those before it are within their tolerances of their optima.</summary>
public sealed class ObjectiveResult
{
    internal ObjectiveResult(Objective objective, SolveStatus status, Rational? value, Rational? bound) =>
        (Name, Status, Value, Bound) = (objective.Name, status, value, bound);

    /// <summary>The objective's name.</summary>
    public string Name { get; }

    /// <summary>The verdict. It is open if an earlier objective has no proved optimum, unless the model is infeasible.</summary>
    public SolveStatus Status { get; }

    /// <summary>Its value in the result's solution, which a tolerance may have let fall short of the optimum. Null without a solution.</summary>
    public Rational? Value { get; }

    /// <summary>No such point has a better value. If the status is optimal, it is the optimum.</summary>
    public Rational? Bound { get; }

    /// <summary>Reads like <c>cost: Optimal 12</c>.</summary>
    public override string ToString() => $"{Name}: {Status} {Value}".TrimEnd();
}
