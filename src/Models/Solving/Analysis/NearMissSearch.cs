using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Minimises the greatest violation of a row, up to a tolerance. Integrality, general constraints and bounds are kept,
/// except for bounds that rounding may have spoilt: crossed ones, and fractional ones of integer variables.
/// </summary>
internal static class NearMissSearch
{
    private static readonly Rational Tolerance = new(1, 100_000);

    public static NearMiss? Find(Model infeasible, SolveOptions options, TimeSpan patience, CancellationToken cancellation)
    {
        bool IsDoubtful(Variable variable) => !variable.IsSemiContinuous && (variable.Lower > variable.Upper || (variable.IsInteger && !AreIntegers(variable.Lower, variable.Upper)));
        bool IsWhole(Row row) => new AffineSum([.. row.Terms], 0).IsIntegral && AreIntegers(row.Lower, row.Upper);
        if (infeasible.Rows.All(IsWhole) && !infeasible.Variables.Any(IsDoubtful))
        {
            return null;
        }

        var relaxed = new Model();
        foreach (Variable variable in infeasible.Variables)
        {
            Rational margin = IsDoubtful(variable) ? Tolerance : 0;
            relaxed.AddVariable(variable.Name, variable.Lower - margin, variable.Upper + margin, variable.IsInteger);
        }

        infeasible.CopyGeneralTo(relaxed);
        Variable miss = relaxed.AddContinuous(relaxed.UnusedVariableName("miss"), 0, Tolerance);
        relaxed.Minimize(miss);
        void Relax(IEnumerable<Term> terms, Rational? lower, Rational? upper, LinearExpression slack)
        {
            LinearExpression sum = terms.Sum(term => term.Coefficient * relaxed.Variables[term.Variable.Index]);
            Constraint[] sides = [(sum + slack).Between(lower, null), (sum - slack).Between(null, upper)];
            Array.ForEach(Array.FindAll(sides, side => (side.Lower ?? side.Upper) is not null), side => relaxed.AddRow(side));
        }

        infeasible.Rows.ToList().ForEach(row => Relax(row.Terms, row.Lower, row.Upper, IsWhole(row) ? LinearExpression.Zero : miss));
        infeasible.Variables.Where(IsDoubtful).ToList().ForEach(variable => Relax([new(variable, 1)], variable.Lower, variable.Upper, miss));

        ProgramResult nearest = SideSearch.Solve(relaxed, options, patience, cancellation);
        return nearest.Point?[..infeasible.Variables.Count] is { } point
            ? new(new(infeasible, point), Violation.FindAll(infeasible, point), nearest.Status == SolveStatus.Optimal)
            : null;
    }

    private static bool AreIntegers(Rational? lower, Rational? upper) => lower is not { IsInteger: false } && upper is not { IsInteger: false };
}
