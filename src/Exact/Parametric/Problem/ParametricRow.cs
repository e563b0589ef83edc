using System.Numerics;

namespace Ilp.Exact;

/// <summary>A sum of non-zero terms, by ascending variable, and its sides, all multiplied by a positive scale. A null side is no side.</summary>
internal sealed record ParametricRow(int[] Variables, Polynomial[] Coefficients, Polynomial? Lower, Polynomial? Upper, BigInteger Scale)
{
    public bool HasQ => Lower?.Degree > 0 || Upper?.Degree > 0 || HasQInTerms;

    public bool HasQInTerms => Coefficients.Any(c => c.Degree > 0);

    public bool IsEquation => Lower is not null && Lower == Upper;

    public IEnumerable<(int Variable, Polynomial Coefficient)> Terms => Variables.Zip(Coefficients);

    /// <summary>Clears the denominators, which must be numbers.</summary>
    public static ParametricRow FromFractions(int[] variables, RationalFunction[] coefficients, RationalFunction? lower, RationalFunction? upper)
    {
        var scaled = FunctionVector.From([.. coefficients, lower ?? 0, upper ?? 0]);
        return new(variables, scaled.Numerators[..^2], lower is null ? null : scaled.Numerators[^2], upper is null ? null : scaled.Numerators[^1], scaled.Denominator[0]);
    }

    public Polynomial? Side(bool isUpper) => isUpper ? Upper : Lower;

    /// <summary>The row on y = x - shift, without the sides that then depend on q. The shift's denominator is a positive number.</summary>
    public ParametricRow SeenFrom(FunctionVector shift)
    {
        (BigInteger factor, Polynomial moved) = (shift.Denominator[0], Evaluate(shift.Numerators));
        Polynomial? Still(Polynomial? side) => !HasQInTerms && (side * factor) - moved is { Degree: <= 0 } constant ? constant : null;

        return new(Variables, Array.ConvertAll(Coefficients, c => factor * c), Still(Lower), Still(Upper), factor * Scale);
    }

    public Polynomial Evaluate(Polynomial[] point) => Polynomial.Sum(Terms.Where(term => point[term.Variable].Degree >= 0).Select(term => term.Coefficient * point[term.Variable]));

    /// <summary>The row with each polynomial replaced by its value at q.</summary>
    public ParametricRow Frozen(BigInteger q)
    {
        Polynomial? Value(Polynomial? f) => f is { } given ? Polynomial.FromConstant(given.Evaluate(q)) : null;

        (int Variable, Polynomial Value)[] terms = [.. Terms.Select(term => (term.Variable, Value: Value(term.Coefficient)!.Value)).Where(term => term.Value.Degree == 0)];
        return new([.. terms.Select(term => term.Variable)], [.. terms.Select(term => term.Value)], Value(Lower), Value(Upper), Scale);
    }

    /// <summary>The row without its scale, with a linear map such as the value at one q applied to each polynomial.</summary>
    public ProgramRow Map(Func<Polynomial, BigInteger> map)
    {
        Rational? Image(Polynomial? f) => f is { } given ? new Rational(map(given), Scale) : null;

        (int Variable, Rational Value)[] terms = [.. Terms.Select(term => (term.Variable, Value: Image(term.Coefficient)!.Value)).Where(term => !term.Value.IsZero)];
        return new([.. terms.Select(term => term.Variable)], [.. terms.Select(term => term.Value)], new(Image(Lower), Image(Upper)));
    }
}
