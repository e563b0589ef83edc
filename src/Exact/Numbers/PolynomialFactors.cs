using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Splits off the factors that make a polynomial shorter to write: its content, a power of q, linear factors with small
/// coefficients, and repeated factors. What is left need not be irreducible.
/// </summary>
internal static class PolynomialFactors
{
    private const int LargestRoot = 128, LargestSlope = 12, MaxDegree = 256;

    /// <summary>Ways to write a polynomial that is not zero as a number times powers, from the expanded one on.</summary>
    public static IEnumerable<(BigInteger Number, (Polynomial Root, int Exponent)[] Powers)> Forms(Polynomial f)
    {
        if (f.Degree == 0)
        {
            yield return (f[0], []);
            yield break;
        }

        yield return (1, [(f, 1)]);
        BigInteger number = f.SignAtInfinity * PolynomialDivision.Content(f);
        Polynomial rest = f / Polynomial.FromConstant(number);
        List<(Polynomial, int)> powers = [];
        foreach (Polynomial divisor in Divisors(() => rest))
        {
            int exponent = 0;
            for (; PolynomialDivision.Divide(rest, divisor) is { } quotient; exponent++)
            {
                rest = quotient;
            }

            powers.AddRange(exponent > 0 ? [(divisor, exponent)] : []);
            if (exponent > 0 || divisor == Polynomial.Q)
            {
                yield return (number, rest.Degree > 0 ? [.. powers, (rest, 1)] : [.. powers]);
            }
        }
    }

    /// <summary>Candidates for what is left at the time.</summary>
    private static IEnumerable<Polynomial> Divisors(Func<Polynomial> rest)
    {
        yield return Polynomial.Q;
        if (rest().Degree > MaxDegree)
        {
            yield break;
        }

        for (int slope = 1; slope <= LargestSlope; slope++)
        {
            for (int size = 1; size <= LargestRoot && rest() is { Degree: > 1 } f && (f[f.Degree] % slope).IsZero; size++)
            {
                if ((f[0] % size).IsZero && BigInteger.GreatestCommonDivisor(slope, size).IsOne)
                {
                    yield return Polynomial.FromCoefficients([-size, slope]);
                    yield return Polynomial.FromCoefficients([size, slope]);
                }
            }
        }

        // The last of the repeated greatest common divisors with the derivative holds the factors of the highest power, once each.
        while (Repeated(rest()) is { Degree: > 0 } repeated)
        {
            while (Repeated(repeated) is { Degree: > 0 } higher)
            {
                repeated = higher;
            }

            yield return repeated;
        }
    }

    private static Polynomial Repeated(Polynomial f) =>
        f.Degree < 2 ? Polynomial.One : PolynomialDivision.Gcd(f, Polynomial.FromCoefficients(Enumerable.Range(1, f.Degree).Select(i => i * f[i])));
}
