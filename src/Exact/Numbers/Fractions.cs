using System.Numerics;

namespace Ilp.Exact;

/// <summary>A vector of rationals over one positive denominator, not in lowest terms.</summary>
internal readonly record struct Fractions(BigInteger[] Numerators, BigInteger Denominator)
{
    public static Fractions From(Rational[] values)
    {
        (BigInteger[] numerators, BigInteger denominator) = Scaling.ToIntegers(values);
        return new(numerators, denominator);
    }

    public static Fractions From(Quotient[] values)
    {
        BigInteger shared = Array.Find(values, value => !value.Denominator.IsOne).Denominator;
        return Array.TrueForAll(values, value => value.Denominator.IsOne || value.Denominator == shared)
            ? new(Array.ConvertAll(values, value => value.Denominator == shared ? value.Numerator : value.Numerator * shared), shared)
            : From(Array.ConvertAll(values, value => value.ToRational()));
    }

    public Quotient[] ToQuotients()
    {
        BigInteger denominator = Denominator;
        return Array.ConvertAll(Numerators, numerator => new Quotient(numerator, denominator));
    }
}
