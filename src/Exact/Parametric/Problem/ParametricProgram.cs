using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// A program whose numbers are polynomials in q. Its objective is (±gain + constant) / scale, with the sign that makes a
/// greater gain the better one.
/// </summary>
/// <param name="IsInteger">Whether each variable is an integer one.</param>
/// <param name="Constraints">The bounds of each variable as a row of one term, and then the rows.</param>
/// <param name="Gain">What is maximised. It has no sides, and its scale is one.</param>
internal sealed record ParametricProgram(bool[] IsInteger, ParametricRow[] Constraints, ParametricRow Gain)
{
    public bool Maximize { get; init; } = true;

    public Polynomial Constant { get; init; }

    public BigInteger Scale { get; init; } = BigInteger.One;

    public int VariableCount => IsInteger.Length;

    public bool HasQInConstraints => Array.Exists(Constraints, row => row.HasQ);

    public RationalFunction GainOf(FunctionVector point) => new(Gain.Evaluate(point.Numerators), point.Denominator);

    /// <summary>The objective value that goes with a gain. It is a number if the range is one q, unless the feasible points are the same at every q.</summary>
    public RationalFunction Restate(RationalFunction gain, QRange range)
    {
        RationalFunction value = ((Maximize ? gain : -gain) + Constant) / Polynomial.FromConstant(Scale);
        return range.IsSingle && HasQInConstraints ? value.Evaluate(range.From) : value;
    }

    /// <summary>The program whose constraints and gain are for every q what these are at one.</summary>
    public ParametricProgram Frozen(BigInteger q) => this with { Constraints = Array.ConvertAll(Constraints, row => row.Frozen(q)), Gain = Gain.Frozen(q) };

    public ParametricProgram WithoutGain() => this with { Gain = new([], [], null, null, 1) };

    /// <summary>The relaxation on y = x - shift that keeps the sides that are then constant. A row that is left with none goes.</summary>
    public ParametricProgram SeenFrom(FunctionVector shift) => this with
    {
        Constraints = [.. Constraints.Select(row => row.SeenFrom(shift)).Where((row, k) => k < VariableCount || (row.Lower ?? row.Upper) is not null)],
    };

    /// <summary>The origin, and the corners of the bounds, if they are integer where they must be. They may violate rows.</summary>
    public IEnumerable<FunctionVector?> PlainPoints()
    {
        Func<ParametricRow, Polynomial?>[] choices = [_ => null, bounds => bounds.Lower, bounds => bounds.Upper];
        return choices.Select(side => Constraints.Take(VariableCount).Select(bounds => new RationalFunction(side(bounds) ?? default, bounds.Coefficients[0])))
            .Where(point => point.Zip(IsInteger).All(entry => !entry.Second || Floors.IsInteger(entry.First)))
            .Select(point => FunctionVector.From([.. point]));
    }

    /// <summary>The ordinary program with the constraints at q, which maximises the gain there.</summary>
    public IntegerProgram At(BigInteger q)
    {
        ProgramRow[] rows = Array.ConvertAll(Constraints, row => row.Map(f => f.Evaluate(q)));
        return new([.. rows[..VariableCount].Select(row => row.Sides)], IsInteger, rows[VariableCount..], Gain.Map(f => f.Evaluate(q)), Rational.Zero, Maximize: true);
    }

    /// <summary>Narrows a range to where a point meets all bounds and rows.</summary>
    public RangePrefix RequireFeasible(FunctionVector point, RangePrefix range) => RequireWithinSides(point.Numerators, point.Denominator, range.Defined(point.Denominator), range);

    /// <summary>Narrows a range to where a direction improves the gain and leads towards no side.</summary>
    public RangePrefix RequireRay(FunctionVector ray, RangePrefix range)
    {
        Polynomial sign = range.Defined(ray.Denominator);
        range.NonNegative((Gain.Evaluate(ray.Numerators) * sign) - 1);
        return RequireWithinSides(ray.Numerators, Polynomial.Zero, sign, range);
    }

    private RangePrefix RequireWithinSides(Polynomial[] vector, Polynomial weight, Polynomial sign, RangePrefix range)
    {
        foreach (ParametricRow row in Constraints.TakeWhile(_ => range.Kept is not null))
        {
            Polynomial sum = row.Evaluate(vector);
            range.NonNegative((sum - (row.Lower * weight)) * sign ?? default);
            range.NonNegative(((row.Upper * weight) - sum) * sign ?? default);
        }

        return range;
    }
}
