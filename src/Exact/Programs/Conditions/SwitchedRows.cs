using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Derives the big-M row of a condition: a·x ≤ b where it applies, and a·x ≤ b + M where it does not. The box is in integers, so M
/// also draws on the rows that give continuous variables fractional bounds, and on a row that applies in the other case.
/// </summary>
internal sealed class SwitchedRows(ConditionalRows rows)
{
    // So many rows of the other case are tried.
    private const int MaxOthers = 4;

    // Fractional bounds are used while their common denominator has so many bits, and M is rounded up past so many.
    private const int DenominatorBits = 60, FractionBits = 20;

    // For some ends, the row and the sign of the side that bounds it within the box's bound.
    private readonly Dictionary<int, (NormalRow Row, int Sign, Rational Limit)> sharp = FindSharpBounds(rows);

    /// <summary>Whether the plain rows and the box imply a condition's row, which the box must bound.</summary>
    public bool IsImplied(int k) => Excess(rows.Sides[k], null).Amount.Sign <= 0;

    /// <summary>Writes the step for a condition whose switch is free and whose row the box bounds.</summary>
    public NormalRow Derive(int k)
    {
        (Condition condition, NormalRow side) = (rows.Conditions[k], rows.Sides[k]);
        ((Rational amount, Multipliers sum), int other) = (Excess(side, null), -1);
        foreach (int candidate in rows.Under(condition.When.End ^ 1).Take(MaxOthers))
        {
            if (Excess(side, rows.Sides[candidate]) is { Sum: not null } found && found.Amount < amount)
            {
                ((amount, sum), other) = (found, candidate);
            }
        }

        BigInteger unit = BigInteger.One << FractionBits;
        amount = amount.Sign < 0 ? 0 : amount.Denominator > unit ? new Rational((amount * unit).Ceiling(), unit) : amount;

        // The side less M times the switch's distance from its value, with the lower side that a step derives.
        (BigInteger m, BigInteger scale) = (amount.Numerator, amount.Denominator);
        NormalRow distance = condition.Value ? new(-1, [condition.Switch], [-1], -1, null) : new(-1, [condition.Switch], [1], 0, null);
        NormalRow terms = NormalRow.Sum([(side, -scale), .. m.IsZero ? [] : new[] { (distance, m) }]);
        var derived = new NormalRow(rows.NextRow++, terms.Variables, terms.Coefficients, terms.Lower, null);
        (Multipliers on, Multipliers off) = (new(1, [(side, -scale)]), sum with { Terms = sum.Terms.ConvertAll(term => (term.Row, term.Value * scale)) });
        rows.Steps.Derive(derived, other < 0 ? [(k, on)] : [(k, on), (other, off)]);
        if (other < 0)
        {
            rows.Steps.Leaf(off);
        }
        else
        {
            rows.Steps.EmptyLeaf(condition.Switch);
        }

        return derived;
    }

    private static Dictionary<int, (NormalRow, int, Rational)> FindSharpBounds(ConditionalRows rows)
    {
        Dictionary<int, (NormalRow, int, Rational Limit)> sharp = [];
        foreach ((NormalRow row, int sign) in rows.Plain.Where(row =>
            !rows.Form.IsIntegral(row.Variables)).SelectMany(row => new[] { (row, 1), (row, -1) }))
        {
            // The side says -sign·terms ≤ -sign·side.
            if ((-sign * row.Side(sign)) - row.Least(-sign, rows.Box) is not { Sign: >= 0 } room)
            {
                continue;
            }

            foreach ((int place, int j) in row.Variables.Index().Where(term => !rows.Form.IsInteger[term.Item]))
            {
                (int end, BigInteger size) = (ConditionalRows.RisingEnd(row, place) ^ (sign > 0 ? 1 : 0), BigInteger.Abs(row.Coefficients[place]));
                if (room < size * (rows.Box.Upper[j] - rows.Box.Lower[j]) && new Rational(room, size) is var limit
                    && !(sharp.TryGetValue(end, out (NormalRow, int, Rational Limit) known) && known.Limit <= limit))
                {
                    sharp[end] = (row, sign, limit);
                }
            }
        }

        return sharp;
    }

    /// <summary>By how much a side can fail, where another holds if one is given, and the sum that shows it. Without a bound there is no sum.</summary>
    private (Rational Amount, Multipliers Sum) Excess(NormalRow side, NormalRow? other)
    {
        // The other row takes the place of the widest variable that both raise.
        int shared = other?.Variables.Where((j, place) => side.CoefficientOf(j).Sign == other.Coefficients[place].Sign)
            .OrderByDescending(j => Math.Abs((double)side.CoefficientOf(j)) * (rows.Box.High[j] - rows.Box.Low[j])).FirstOrDefault(-1) ?? -1;
        (BigInteger own, BigInteger lent) =
            shared < 0 ? (1, 0) : (BigInteger.Abs(other!.CoefficientOf(shared)), BigInteger.Abs(side.CoefficientOf(shared)));
        NormalRow rest = shared < 0 ? side : NormalRow.Sum([(side, own), (other!, -lent)]);

        List<(NormalRow Row, Rational Value)> terms = shared < 0 ? [] : [(other!, -lent)];
        BigInteger denominator = 1;
        for (int place = 0; place < rest.Variables.Length && denominator.GetBitLength() < DenominatorBits; place++)
        {
            if (sharp.TryGetValue(ConditionalRows.RisingEnd(rest, place), out (NormalRow Row, int Sign, Rational) bound))
            {
                terms.Add((bound.Row, bound.Sign * Rational.Abs(new Rational(rest.Coefficients[place], bound.Row.CoefficientOf(rest.Variables[place])))));
                denominator *= (terms[^1].Value * denominator).Denominator;
            }
        }

        var sum = new Multipliers(own * denominator, [.. terms.GroupBy(term => (term.Row, term.Value.Sign))
            .Select(same => (same.Key.Row, same.Aggregate(BigInteger.Zero, (total, term) => total + (term.Value * denominator).Numerator)))]);
        NormalRow negated = new(-1, side.Variables, Array.ConvertAll(side.Coefficients, entry => -entry), null, null);
        return rows.Sum.Sum(sum, negated, rows.Box).Bound is { } least ? (-least - side.Upper!.Value, sum) : default;
    }
}
