using System.Numerics;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// In an MPS or LP file, a bound or side from 1e20 up may be meant as a number or as no limit. This keeps those that were
/// read as infinite, finds those that were not, and says when a result could differ under the other reading.
/// </summary>
internal sealed class HugeBounds
{
    private readonly Dictionary<(bool IsRow, string Name, int Direction), Rational> dropped = [];

    /// <summary>From this size on, CPLEX, Gurobi, HiGHS and SCIP take a bound or a right-hand side for infinite.</summary>
    public static Rational Least { get; } = BigInteger.Pow(10, 20);

    /// <summary>Notes the numbers that were read as infinite, for a variable or a row.</summary>
    public void Drop(bool isRow, string name, params ReadOnlySpan<Rational> values)
    {
        foreach (Rational value in values)
        {
            dropped[(isRow, name, value.Sign)] = value;
        }
    }

    /// <summary>A sentence for each reading on which the result may rest.</summary>
    /// <param name="model">The model that was solved.</param>
    /// <param name="status">Its verdict.</param>
    /// <param name="passes">Whether, at the solution, a sum is further from 0 than a number and has its sign. Null without a solution.</param>
    public IReadOnlyList<string> NotesOn(Model model, SolveStatus status, Func<IEnumerable<ParametricTerm>, Rational, bool>? passes)
    {
        // An integer may stop short of the bound that holds it back, so coming halfway counts.
        bool Matters(Limit limit) => limit.IsInfinite
            ? status == SolveStatus.Unbounded || passes?.Invoke(limit.Sum(), limit.Value) == true
            : status == SolveStatus.Infeasible || (status != SolveStatus.Unbounded && passes?.Invoke(limit.Sum(), limit.Value / 2) == true);

        return [.. Find(model).Where(Matters).GroupBy(limit => limit.IsInfinite, (_, limits) => Describe(limits.First(), limits.Count() - 1))];
    }

    private static string Describe(Limit first, int others)
    {
        string digits = Formula.Number(first.Value), head = digits.TrimEnd('0');
        string number = first.Value.IsInteger && head.Length <= 3 ? $"{head}e{digits.Length - head.Length}" : digits;
        string subject = $"the {(first.Direction < 0 ? "lower" : "upper")} {(first.IsRow ? $"side {number} of row" : $"bound {number} of")} {first.Name}";
        return $"the result may rest on {subject}{(others > 0 ? $" and {others} more" : "")}, read as " + (first.IsInfinite
            ? "infinite; write all digits to keep such a number finite"
            : "finite, though other solvers take 1e20 for infinite; write inf for no limit");
    }

    private IEnumerable<Limit> Find(Model model)
    {
        IEnumerable<Limit> Of(bool isRow, string name, Rational? lower, Rational? upper, Func<IEnumerable<ParametricTerm>> sum)
        {
            foreach ((int direction, Rational? side) in new[] { (-1, lower), (1, upper) })
            {
                if (side is { } value ? Rational.Abs(value) >= Least : dropped.TryGetValue((isRow, name, direction), out value))
                {
                    yield return new(isRow, name, direction, value, side is null, sum);
                }
            }
        }

        bool MayCount(Rational? lower, Rational? upper) => dropped.Count > 0 || Rational.Abs(lower ?? 0) >= Least || Rational.Abs(upper ?? 0) >= Least;

        return model.Variables.Where(variable => MayCount(variable.Lower, variable.Upper))
            .SelectMany(variable => Of(false, variable.Name, variable.Lower, variable.Upper, () => [new(variable, 1)]))
            .Concat(
                model.Rows.Where(row => MayCount(row.Lower, row.Upper)).SelectMany(row => Of(true, row.Name, row.Lower, row.Upper, () => row.TermsInQ)))
            .Concat(model.GeneralConstraints.OfType<IndicatorRow>()
                .SelectMany(row => Of(true, row.Name, row.Lower, row.Upper, () => ParametricSum.Widen(row.Terms))));
    }

    private sealed record Limit(bool IsRow, string Name, int Direction, Rational Value, bool IsInfinite, Func<IEnumerable<ParametricTerm>> Sum);
}
