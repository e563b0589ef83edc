using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// Finds the short decimal or small fraction that a long decimal stands for. It must lie within the rounding of the digits
/// written, or within the noise of some arithmetic in doubles, and be so simple that chance would hardly put it there.
/// Doubles only propose it, so that the many numbers without one cost little. Each condition is then tested exactly.
/// </summary>
internal static class RoundingNoise
{
    // Tools write 12 digits or more, and drop zeros at the end.
    private const int LongDigits = 10, NoisyDigits = 15, MostPrintedDigits = 25, LeastLong = 1_000_000_000;

    // Where few numbers are as simple as the candidate, a weaker coincidence counts.
    private const int FewPerUnit = 10_000, OddsForFew = 10_000, OddsForMany = 1_000_000;

    private const double LargestScaled = 1e13, ProposalError = 1e-15, FinestRounding = 1e-17;

    // The relative error of a long sum, or of a difference that loses three digits.
    private static readonly Rational Noise = new(1, 2_000_000_000_000);

    /// <summary>Null if the value is to be taken as it is, as every integer and every short decimal is.</summary>
    public static Rational? SimplerThan(Rational value) => MayBeLong(value) ? Search(value) : null;

    /// <summary>False only if the value has few digits or no end of them. It takes a few operations on machine words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool MayBeLong(Rational value)
    {
        if (value.IsInteger || value.Numerator.GetBitLength() > 30 || value.Denominator.GetBitLength() > 62)
        {
            return !value.IsInteger;
        }

        (long digits, long divisor) = (Math.Abs((long)value.Numerator), (long)value.Denominator);
        while (digits < LeastLong && (divisor % 2 == 0 || divisor % 5 == 0))
        {
            (digits, divisor) = divisor % 10 == 0 ? (digits, divisor / 10) : divisor % 2 == 0 ? (5 * digits, divisor / 2) : (2 * digits, divisor / 5);
        }

        return digits >= LeastLong;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Rational? Search(Rational value)
    {
        double size = Math.Abs(value.Denominator.GetBitLength() < 1000 ? (double)value.Numerator / (double)value.Denominator : value.ToDouble());
        if (size is not (> 1e-300 and < LargestScaled))
        {
            return null;
        }

        // A small number is judged by its digits, whatever its unit.
        int shift = size >= 0.1 ? 0 : -1 - (int)Math.Floor(Math.Log10(size));
        double scaled = shift == 0 ? size : size * Math.Pow(10, shift);
        bool IsInReach(double perUnit) => FinestRounding * scaled * perUnit * OddsFor(perUnit) <= 1;
        bool IsClose(double denominator, double perUnit) =>
            (Math.Abs(scaled - (Math.Round(scaled * denominator) / denominator)) - (ProposalError * scaled)) * perUnit * OddsFor(perUnit) <= 1;
        Rational Nearest(double denominator) => new(value.Sign * (long)Math.Round(scaled * denominator), (long)denominator * BigInteger.Pow(10, shift));

        for (double grid = 1; IsInReach(grid); grid *= 10)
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
        for ((double rest, double q, double previous) = (scaled, 1, 0); IsInReach(q * q);)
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

        // Noise leaves room for many more coincidences than the last place does.
        long odds = OddsFor(perUnit) * (isFromDoubles && perUnit > FewPerUnit ? 10L : 1);
        return digits >= LongDigits && isWithinRounding && Rational.Max(distance, lastPlace / 2) * BigInteger.Pow(10, shift) * perUnit * odds <= 1;
    }
}
