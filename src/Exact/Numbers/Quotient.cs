using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// A rational that need not be in lowest terms. The solution of a dense system has one long denominator, and sums over that need
/// no greatest common divisors. That of a nearly triangular one has many short denominators, whose common multiple would be as
/// long as the system. This serves both. Its default value is zero.
/// </summary>
internal readonly struct Quotient(BigInteger numerator, BigInteger denominator)
{
    // Zero stands for one.
    private readonly BigInteger divisor = denominator.IsOne || numerator.IsZero ? BigInteger.Zero : denominator;

    public BigInteger Numerator { get; } = numerator;

    /// <summary>It is positive.</summary>
    public BigInteger Denominator => divisor.IsZero ? BigInteger.One : divisor;

    public int Sign => Numerator.Sign;

    /// <summary>About the binary logarithm of its size.</summary>
    public double Log => (BigInteger.Log(BigInteger.Abs(Numerator)) - (divisor.IsZero ? 0 : BigInteger.Log(divisor))) / Math.Log(2);

    public static implicit operator Quotient(BigInteger integer) => new(integer, BigInteger.Zero);

    public static Quotient From(Rational value) => new(value.Numerator, value.Denominator);

    /// <summary>The sum of this and a multiple of another.</summary>
    public Quotient Plus(BigInteger factor, in Quotient other)
    {
        if (other.Sign == 0)
        {
            return this;
        }

        BigInteger term = factor.IsOne ? other.Numerator : factor * other.Numerator;
        if (Sign == 0 || divisor == other.divisor)
        {
            return new(Numerator + term, other.divisor);
        }

        if (divisor.IsZero || other.divisor.IsZero)
        {
            return new((Numerator * other.Denominator) + (term * Denominator), divisor + other.divisor);
        }

        BigInteger common = BigInteger.GreatestCommonDivisor(divisor, other.divisor), scale = other.divisor / common;
        return new((Numerator * scale) + (term * (divisor / common)), divisor * scale);
    }

    /// <summary>The sign of this less an integer.</summary>
    public int Compare(BigInteger integer) => Numerator.CompareTo(divisor.IsZero ? integer : integer * divisor);

    public Rational ToRational() => divisor.IsZero ? Numerator : new Rational(Numerator, divisor);
}
