using System.Numerics;

namespace Ilp.Exact;

/// <summary>Moves numbers between rationals, integers and the doubles that advisers see.</summary>
internal static class Scaling
{
    private const int LongBits = 128;

    public static BigInteger CommonDenominator(IEnumerable<Rational> values)
    {
        (BigInteger multiple, BigInteger last) = (BigInteger.One, BigInteger.One);
        HashSet<BigInteger>? seen = null;
        foreach (Rational value in values)
        {
            // Once the multiple is long, a look-up costs far less than a division.
            if (!value.IsInteger && value.Denominator != last && (multiple.GetBitLength() < LongBits || (seen ??= []).Add(value.Denominator)))
            {
                last = value.Denominator;
                multiple *= last / BigInteger.GreatestCommonDivisor(multiple, last);
            }
        }

        return multiple;
    }

    /// <summary>The greatest common divisor, or 0 if all values are.</summary>
    public static BigInteger CommonDivisor(BigInteger[] values)
    {
        BigInteger divisor = BigInteger.Zero;
        for (int k = 0; k < values.Length && !divisor.IsOne; k++)
        {
            divisor = BigInteger.GreatestCommonDivisor(divisor, values[k]);
        }

        return divisor;
    }

    /// <summary>The values as numerators over their least common denominator.</summary>
    public static (BigInteger[] Numerators, BigInteger Denominator) ToIntegers(Rational[] values)
    {
        (BigInteger denominator, var numerators) = (CommonDenominator(values), new BigInteger[values.Length]);
        Dictionary<BigInteger, BigInteger>? factors = denominator.GetBitLength() < LongBits ? null : [];
        for (int k = 0; k < values.Length; k++)
        {
            BigInteger factor = denominator;
            if (!values[k].IsInteger && factors?.TryGetValue(values[k].Denominator, out factor) != true)
            {
                factor = denominator / values[k].Denominator;
                factors?.Add(values[k].Denominator, factor);
            }

            numerators[k] = values[k].IsZero || factor.IsOne ? values[k].Numerator : values[k].Numerator * factor;
        }

        return (numerators, denominator);
    }

    /// <summary>About value · 2^exponent, even if the value itself is past the range of doubles.</summary>
    public static double ToDouble(BigInteger value, int exponent)
    {
        int excess = (int)Math.Max(0, value.GetBitLength() - 62);
        return Math.ScaleB((long)(value >> excess), exponent + excess);
    }

    /// <summary>A fraction with a small denominator that the value is but for rounding errors, found by continued fractions.</summary>
    public static Rational? ToSimpleFraction(double value)
    {
        (double rest, double denominator, double previous) = (value, 1, 0);
        while (denominator < 1e5 && Math.Abs(value) < 1e9)
        {
            double numerator = Math.Round(value * denominator);
            if (Math.Abs(value - (numerator / denominator)) < 1e-12 * (1 + Math.Abs(value)))
            {
                return new Rational((long)numerator, (long)denominator);
            }

            rest = 1 / (rest - Math.Floor(rest));
            (denominator, previous) = ((Math.Floor(rest) * denominator) + previous, denominator);
        }

        return null;
    }

    /// <summary>About value · 2^exponent for a finite value, with at most 44 significant bits so that proofs stay small.</summary>
    public static BigInteger ToInteger(double value, int exponent)
    {
        if (value == 0)
        {
            return BigInteger.Zero;
        }

        int kept = Math.Min(exponent, 43 - Math.ILogB(value));
        return new BigInteger((long)Math.Round(Math.ScaleB(value, kept))) << (exponent - kept);
    }
}
