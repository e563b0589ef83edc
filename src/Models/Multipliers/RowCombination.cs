using System.Numerics;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Multiples of the sides of a linear program, as its author wrote them, that add up to a bound on the objective or to a
/// contradiction. The constraints are the bounds of each variable, and then the rows. The sum reads ≤ for a maximum. For a minimum
/// and a contradiction it reads ≥, and then a lower side has a positive factor.
/// </summary>
internal sealed class RowCombination(int variableCount, int rowCount, IEnumerable<(int Constraint, bool IsUpper, RationalFunction Factor)> sides)
{
    private readonly ILookup<int, (int Constraint, bool IsUpper, RationalFunction Factor)> used =
        sides.Where(side => !side.Factor.IsZero).ToLookup(side => side.Constraint);

    public int VariableCount => variableCount;

    public int RowCount => rowCount;

    /// <summary>Those whose factor is not zero, in the order of the constraints.</summary>
    public IEnumerable<(int Constraint, bool IsUpper, RationalFunction Factor)> Sides => used.OrderBy(group => group.Key).SelectMany(group => group);

    /// <summary>Puts back the scales. The multipliers of a contradiction have a number as their denominator, and those of its rows become coprime.</summary>
    public static RowCombination From(DualSolution dual, bool isContradiction)
    {
        (ParametricProgram program, FunctionVector y) = dual;
        Polynomial[] factors = [.. y.Numerators.Select((factor, i) => (i % 2 == 1 ? factor : -factor) * program.Constraints[i / 2].Scale)];
        BigInteger content = Scaling.CommonDivisor([.. factors.Skip(2 * program.VariableCount).Select(PolynomialDivision.Content)]);
        Polynomial divisor = isContradiction
            ? Polynomial.FromConstant(-BigInteger.Max(1, content))
            : (program.Maximize ? program.Scale : -program.Scale) * y.Denominator;
        return new(
            program.VariableCount,
            program.Constraints.Length - program.VariableCount,
            factors.Select((factor, i) => (i / 2, i % 2 == 1, new RationalFunction(factor, divisor))));
    }

    /// <summary>The factors of the bounds and then of the rows, whose signs tell the sides.</summary>
    public static RowCombination From(int variableCount, Rational[] factors, bool readsAtMost) =>
        new(variableCount, factors.Length - variableCount, factors.Select((factor, k) => (k, factor.Sign > 0 == readsAtMost, (RationalFunction)factor)));

    public RationalFunction Of(int constraint) => used[constraint].Aggregate(default(RationalFunction), (sum, side) => sum + side.Factor);

    public RowCombination Map(Func<RationalFunction, RationalFunction> map) =>
        new(variableCount, rowCount, Sides.Select(side => side with { Factor = map(side.Factor) }));

    /// <summary>The rows that are used, in order. One whose own sides cross is used twice, and has the sum 0.</summary>
    public IReadOnlyDictionary<Row, T> OnRows<T>(IReadOnlyList<Row> rows, Func<RationalFunction, T> convert) =>
        rows.Take(rowCount).Index().Where(row => used.Contains(variableCount + row.Index))
            .ToDictionary(row => row.Item, row => convert(Of(variableCount + row.Index))).AsReadOnly();
}
