using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Finds the short decimal or small fraction that a long decimal stands for. It must lie within the rounding of the digits
/// written, or within the noise of some arithmetic in doubles, and be so simple that chance would hardly put it there.
/// Doubles only propose it, so that the many numbers without one cost little. Each condition is then tested exactly.
/// </summary>
internal static class RoundingNoise
{
    // Tools write 12 digits or more, and drop zeros at the end.
    private const int LongDigits = 10, NoisyDigits = 15, MostPrintedDigits = 25;

    // Where few numbers are as simple as the candidate, a weaker coincidence counts.
    private const int FewPerUnit = 10_000, OddsForFew = 10_000, OddsForMany = 1_000_000;

    private const double LargestScaled = 1e13, ProposalError = 1e-15;

    // The relative error of a long sum, or of a difference that loses three digits.
    private static readonly Rational Noise = new(1, 2_000_000_000_000);

    /// <summary>Null if the value is to be taken as it is, as every integer and every short decimal is.</summary>
    public static Rational? SimplerThan(Rational value)
    {
        // With a smaller denominator it is too far from any other simple number.
        if (value.Denominator < OddsForFew || Math.Abs(value.ToDouble()) is not (> 1e-300 and < LargestScaled and var size))
        {
            return null;
        }

        // A small number is judged by its digits, whatever its unit.
        int shift = Math.Max(0, -1 - (int)Math.Floor(Math.Log10(size)));
        double scaled = size * Math.Pow(10, shift);
        bool IsClose(double denominator, double perUnit) =>
            (Math.Abs(scaled - (Math.Round(scaled * denominator) / denominator)) - (ProposalError * scaled)) * perUnit * OddsFor(perUnit) <= 1;
        Rational Nearest(double denominator) => new(value.Sign * (long)Math.Round(scaled * denominator), (long)denominator * BigInteger.Pow(10, shift));

        for (double grid = 1; grid * scaled < LargestScaled; grid *= 10)
        {
            if (!IsClose(grid, grid))
            {
                continue;
            }

            Rational shorter = Nearest(grid);
            if (shorter == value)
            {
                break;
            }

            if (StandsFor(value, shorter, (long)grid, shift))
            {
                return shorter;
            }
        }

        // The denominators of the continued fraction. About q² fractions in each unit are as simple as p/q.
        for ((double rest, double q, double previous) = (scaled, 1, 0); q <= OddsForMany && q * scaled < LargestScaled;)
        {
            if (IsClose(q, q * q) && Nearest(q) is var fraction && (fraction == value || StandsFor(value, fraction, (long)(q * q), shift)))
            {
                return fraction == value ? null : fraction;
            }

            rest = 1 / (rest - Math.Floor(rest));
            (q, previous) = ((Math.Floor(rest) * q) + previous, q);
        }

        return null;
    }

    private static int OddsFor(double perUnit) => perUnit <= FewPerUnit ? OddsForFew : OddsForMany;

    private static bool StandsFor(Rational value, Rational simple, long perUnit, int shift)
    {
        if (Rational.Abs(value).ToDecimalString() is not { } text)
        {
            return false;
        }

        int digits = text.Replace(".", "", StringComparison.Ordinal).TrimStart('0').Length;
        Rational lastPlace = new(1, BigInteger.Pow(10, text.Length - 1 - text.IndexOf('.', StringComparison.Ordinal)));
        Rational distance = Rational.Abs(value - simple);

        // A whole unit in the last place, as in 1.000000000001, is no rounding. Nor is a long number that no double gave.
        bool isFromDoubles = digits >= NoisyDigits && (digits <= MostPrintedDigits || value.Denominator.IsPowerOfTwo);
        bool isWithinRounding = distance < lastPlace || (isFromDoubles && distance <= Noise * Rational.Abs(value));
        return digits >= LongDigits && isWithinRounding
            && Rational.Max(distance, lastPlace / 2) * BigInteger.Pow(10, shift) * perUnit * OddsFor(perUnit) <= 1;
    }
}
