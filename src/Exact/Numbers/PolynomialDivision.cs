using System.Numerics;

namespace Ilp.Exact;

/// <summary>Exact quotients and greatest common divisors of polynomials over the integers.</summary>
internal static class PolynomialDivision
{
    /// <summary>The quotient, or null if it is no polynomial with integer coefficients. The divisor is not zero.</summary>
    public static Polynomial? Divide(Polynomial dividend, Polynomial divisor)
    {
        if (divisor == Polynomial.One)
        {
            return dividend;
        }

        BigInteger[] rest = [.. Coefficients(dividend)];
        var quotient = new BigInteger[Math.Max(0, dividend.Degree - divisor.Degree + 1)];
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            (quotient[i], BigInteger remainder) = BigInteger.DivRem(rest[i + divisor.Degree], divisor[divisor.Degree]);
            if (!remainder.IsZero)
            {
                return null;
            }

            for (int j = 0; j <= divisor.Degree && !quotient[i].IsZero; j++)
            {
                rest[i + j] -= quotient[i] * divisor[j];
            }
        }

        return Array.TrueForAll(rest, c => c.IsZero) ? Polynomial.FromCoefficients(quotient) : null;
    }

    /// <summary>
    /// The greatest common divisor of two polynomials that are not zero, with a positive leading coefficient, by the
    /// heuristic of Char, Geddes and Gonnet. The gcd of the values at a large power of two is read back as a polynomial,
    /// digit by digit. If its primitive part divides both, it is the answer. Otherwise the values share a stray factor,
    /// which divides a fixed resultant, so a larger power of two succeeds.
    /// </summary>
    public static Polynomial Gcd(Polynomial left, Polynomial right)
    {
        (BigInteger leftContent, BigInteger rightContent) = (Content(left), Content(right));
        BigInteger common = BigInteger.GreatestCommonDivisor(leftContent, rightContent);
        if (left.Degree == 0 || right.Degree == 0)
        {
            return Polynomial.FromConstant(common);
        }

        (left, right) = (Over(left, leftContent), Over(right, rightContent));
        for (int bits = (int)Math.Min(Height(left), Height(right)) + 8; ; bits *= 2)
        {
            BigInteger point = BigInteger.One << bits;
            Polynomial guess = FromDigits(BigInteger.GreatestCommonDivisor(left.Evaluate(point), right.Evaluate(point)), bits);
            guess = Over(guess, Content(guess));
            if (Divide(left, guess) is not null && Divide(right, guess) is not null)
            {
                return common * guess;
            }
        }
    }

    /// <summary>The least common multiple of polynomials with positive leading coefficients.</summary>
    public static Polynomial Lcm(IEnumerable<Polynomial> values) =>
        values.Distinct().Aggregate(Polynomial.One, (multiple, next) => multiple * Divide(next, Gcd(multiple, next))!.Value);

    /// <summary>The greatest common divisor of the coefficients.</summary>
    public static BigInteger Content(Polynomial f) => Coefficients(f).Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);

    /// <summary>The polynomial that a function approaches as q grows. Its coefficients may be fractions.</summary>
    public static RationalFunction PolynomialPart(RationalFunction f)
    {
        (Polynomial rest, Polynomial divisor, Polynomial quotient, BigInteger scale) = (f.Numerator, f.Denominator, Polynomial.Zero, 1);
        for (BigInteger lead = divisor[divisor.Degree]; !f.IsPolynomial && rest.Degree >= divisor.Degree; scale *= lead)
        {
            Polynomial term = rest[rest.Degree] * Polynomial.FromPower(rest.Degree - divisor.Degree);
            (rest, quotient) = ((lead * rest) - (term * divisor), (lead * quotient) + term);
        }

        return f.IsPolynomial ? f : quotient / scale;
    }

    private static IEnumerable<BigInteger> Coefficients(Polynomial f) => Enumerable.Range(0, f.Degree + 1).Select(i => f[i]);

    private static long Height(Polynomial f) => Coefficients(f).Max(c => c.GetBitLength());

    private static Polynomial Over(Polynomial f, BigInteger divisor) => divisor.IsOne ? f : Polynomial.FromCoefficients(Coefficients(f).Select(c => c / divisor));

    /// <summary>The polynomial with the smallest coefficients that has this value at 2^bits.</summary>
    private static Polynomial FromDigits(BigInteger value, int bits)
    {
        List<BigInteger> digits = [];
        for (BigInteger half = BigInteger.One << (bits - 1); !value.IsZero;)
        {
            BigInteger high = (value + half) >> bits;
            digits.Add(value - (high << bits));
            value = high;
        }

        return Polynomial.FromCoefficients(digits);
    }
}
