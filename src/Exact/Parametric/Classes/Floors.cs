using System.Numerics;

namespace Ilp.Exact;

/// <summary>The floors of polynomials with rational coefficients. On a suitable residue class, a floor is a polynomial with integer values.</summary>
internal static class Floors
{
    /// <summary>
    /// 1 if the fractional part of the polynomial is the same at every q. Otherwise it is about the period of that part, and has
    /// the same prime factors: it is the common denominator of the first differences, which decide all the others.
    /// </summary>
    public static BigInteger Period(RationalFunction f) => f.Denominator == Polynomial.One
        ? 1
        : Scaling.CommonDenominator(Enumerable.Range(1, Math.Max(0, f.Numerator.Degree)).Select(q => f.Evaluate(q) - f.Evaluate(0)));

    public static BigInteger Period(IEnumerable<RationalFunction> all) => Scaling.CommonDenominator(all.Select(f => new Rational(1, Period(f))));

    /// <summary>Whether the function is a polynomial with an integer value at every q.</summary>
    public static bool IsInteger(RationalFunction f) => f.IsPolynomial && f.Evaluate(0).IsInteger && Period(f).IsOne;

    /// <summary>The polynomial that differs from one of period 1 by a constant, and has the floor of this value at q.</summary>
    public static RationalFunction Through(RationalFunction f, BigInteger q, Rational value) => f + ((Rational)value.Floor() - f.Evaluate(q));

    /// <summary>Classes are split by one prime at a time, since some need fewer further splits than others.</summary>
    public static int LeastPrime(BigInteger period) => Enumerable.Range(2, (int)period - 1).First(p => (period % p).IsZero);

    /// <summary>Whether a range is too short to gain from a split into classes, or from functions at all.</summary>
    public static bool IsShort(QRange range, BigInteger period) => range.To - range.From <= 2 * period;
}
