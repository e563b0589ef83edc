using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Integer multipliers of rows, and a weight ≥ 0 for a target such as the objective. A positive multiplier takes its
/// row's lower side, and a negative one its upper side. Any such choice gives a valid inequality, so rounding does no harm.
/// </summary>
internal sealed record Multipliers(BigInteger Weight, List<(NormalRow Row, BigInteger Value)> Terms)
{
    /// <summary>Rounds an adviser's multipliers of unit rows, given with the weight 1 on the unit target, or 0 if there is none.</summary>
    public static Multipliers Round(IReadOnlyList<NormalRow> rows, ReadOnlySpan<double> values, NormalRow? target)
    {
        double largest = target is null ? double.Epsilon : 1;
        int widest = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (IsUsable(rows[i], values[i]))
            {
                (largest, widest) = (Math.Max(largest, Math.Abs(values[i])), Math.Max(widest, rows[i].Exponent));
            }
        }

        // Even the multiplier of the widest row keeps 50 bits, and usually every product fits in 128.
        int exponent = Math.Max(Math.Max(64, widest + 50) - Math.ILogB(largest), target?.Exponent ?? int.MinValue);
        double noise = largest * 1e-15;
        List<(NormalRow, BigInteger)> terms = [];
        for (int i = 0; i < values.Length; i++)
        {
            if (Math.Abs(values[i]) > noise && IsUsable(rows[i], values[i]) && Scaling.ToInteger(values[i], exponent - rows[i].Exponent) is { IsZero: false } value)
            {
                terms.Add((rows[i], value));
            }
        }

        return new(target is null ? BigInteger.Zero : BigInteger.One << (exponent - target.Exponent), terms);
    }

    /// <summary>Clears the denominators of exact multipliers.</summary>
    public static Multipliers Clear(NormalRow[] rows, Rational[] values, bool hasTarget) => From(rows, Fractions.From(values), hasTarget);

    /// <inheritdoc cref="Clear"/>
    public static Multipliers From(NormalRow[] rows, Fractions values, bool hasTarget) =>
        new(hasTarget ? values.Denominator : BigInteger.Zero, [.. rows.Zip(values.Numerators).Where(term => !term.Second.IsZero)]);

    private static bool IsUsable(NormalRow row, double value) => value != 0 && double.IsFinite(value) && (value > 0 ? row.Lower : row.Upper) is not null;
}
