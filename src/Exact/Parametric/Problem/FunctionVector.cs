using System.Numerics;

namespace Ilp.Exact;

/// <summary>Rational functions over a common denominator: a point, a ray or multipliers.</summary>
internal sealed record FunctionVector(Polynomial[] Numerators, Polynomial Denominator)
{
    public RationalFunction this[int index] => new(Numerators[index], Denominator);

    public static FunctionVector From(RationalFunction[] entries)
    {
        Polynomial common = PolynomialDivision.Lcm(entries.Select(entry => entry.Denominator));
        return new(Array.ConvertAll(entries, entry => entry.Numerator * PolynomialDivision.Divide(common, entry.Denominator)!.Value), common);
    }

    public static FunctionVector FromNumbers(Rational[] entries) => From(Array.ConvertAll(entries, entry => (RationalFunction)entry));

    public FunctionVector Plus(FunctionVector other) => From([.. Numerators.Select((_, j) => this[j] + other[j])]);

    public FunctionVector Frozen(BigInteger q) => FromNumbers(Array.ConvertAll(Numerators, f => new Rational(f.Evaluate(q), Denominator.Evaluate(q))));
}
