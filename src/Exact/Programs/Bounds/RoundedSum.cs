using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// An <see cref="Aggregation"/> for the sum that every node needs: an adviser's multipliers against the objective. It rounds
/// them itself and allocates nothing. Sizes are bounded before the arithmetic, which therefore runs unchecked in 128 bits.
/// </summary>
internal sealed class RoundedSum
{
    private const int Capacity = 126;

    private readonly NormalForm form;
    private readonly Int128[] sum;
    private readonly List<(NormalRow Row, long Mantissa, int Shift)> terms = [];

    // The objective without the variables that have no column, and what those add to it.
    private readonly NormalRow objective;
    private readonly BigInteger constant;

    // The weight is 2^weightShift, or 0 if that is negative. The excess leaves the constant out.
    private int weightShift;
    private BigInteger excess;
    private bool isBounded;

    public RoundedSum(NormalForm form)
    {
        (this.form, sum, bool[] isColumn) = (form, new Int128[form.VariableCount], new bool[form.VariableCount]);
        Array.ForEach(form.Columns, j => isColumn[j] = true);
        objective = Array.TrueForAll(form.Objective.Variables, j => isColumn[j]) ? form.Objective : form.Objective.Without(j => !isColumn[j]);
        constant = objective == form.Objective ? 0 : form.Objective.Without(j => isColumn[j]).Least(1, form.Bounds)!.Value;
    }

    /// <inheritdoc cref="Aggregation.IsContradiction"/>
    public bool IsContradiction => weightShift < 0 && isBounded && excess.Sign > 0;

    /// <summary>The lower bound on the objective, rounded up if that is integral.</summary>
    public Rational? Bound => weightShift < 0 || !isBounded ? null
        : form.HasIntegralObjective ? constant - (-excess >> weightShift) : constant + new Rational(excess, BigInteger.One << weightShift);

    /// <summary>Rounds multipliers of unit rows and sums them. Returns false if the numbers might not fit.</summary>
    /// <param name="rows">The rows, which hold only the form's columns.</param>
    /// <param name="values">Their multipliers.</param>
    /// <param name="hasTarget">Whether the unit objective has the weight 1, or 0.</param>
    /// <param name="precision">How finely they are rounded.</param>
    /// <param name="box">The box.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TrySum(NormalRow[] rows, double[] values, bool hasTarget, Precision precision, Box box)
    {
        (double largest, int widest) = (hasTarget ? 1 : double.Epsilon, 0);
        for (int i = 0; i < rows.Length; i++)
        {
            if (IsUsable(rows[i], values[i]))
            {
                (largest, widest) = (double.MaxNative(largest, Math.Abs(values[i])), Math.Max(widest, rows[i].Exponent));
            }
        }

        // No product of a multiplier and a coefficient is above 2^(top + 2).
        int exponent = Math.Max(widest + precision.Depth - Math.ILogB(largest), hasTarget ? objective.Exponent : int.MinValue), top = exponent + Math.ILogB(largest);
        int bits = top + 3 + int.Log2(rows.Length + 1), room = Capacity - bits - 1 - int.Log2(rows.Length + form.Columns.Length + 1);
        if (room < 1 || widest >= 63 || (hasTarget && objective.Small is null))
        {
            return false;
        }

        foreach (int j in form.Columns)
        {
            sum[j] = default;
        }

        terms.Clear();
        (Int128 total, BigInteger spill, double noise) = (0, 0, Math.ScaleB(largest, -Math.Min(50, precision.Depth)));
        for (int i = 0; i < rows.Length; i++)
        {
            if (Math.Abs(values[i]) > noise && IsUsable(rows[i], values[i]))
            {
                NormalRow row = rows[i];
                int scale = exponent - row.Exponent, kept = Math.Min(scale, precision.Digits - 1 - Math.ILogB(values[i]));
                long mantissa = (long)Math.Round(Math.ScaleB(values[i], kept));
                (Int128 y, BigInteger side) = ((Int128)mantissa << (scale - kept), row.Side(values[i] > 0 ? 1 : -1)!.Value);
                if (mantissa != 0)
                {
                    terms.Add((row, mantissa, scale - kept));
                    Add(row, y);
                    (total, spill) = side.GetBitLength() <= Math.Min(63, room + row.Exponent) ? (unchecked(total + (y * (long)side)), spill) : (total, spill + (y * side));
                }
            }
        }

        weightShift = hasTarget ? exponent - objective.Exponent : -1;
        if (hasTarget)
        {
            Add(objective, -(Int128.One << weightShift));
        }

        SubtractBest(box, Math.Min(Box.Narrow, Math.ScaleB(1, room)), total, spill);
        return true;
    }

    /// <summary>Reduced-cost fixing: the tighter bounds of integer variables wherever the objective is at most a limit, which the bound must not pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<BoundChange> Tighten(Box box, Rational limit)
    {
        List<BoundChange> changes = [];
        BigInteger scaled = (limit.Numerator - (constant * limit.Denominator)) << weightShift;
        BigInteger slack = BigInteger.DivRem(scaled, limit.Denominator, out BigInteger rest) + Math.Min(0, rest.Sign) - excess;
        if (slack.GetBitLength() > Capacity)
        {
            return changes;
        }

        (var room, double[] low, double[] high) = ((Int128)slack, box.Low, box.High);
        foreach (int j in form.Integers)
        {
            (double range, bool isUpper) = (high[j] - low[j], Int128.IsNegative(sum[j]));
            Int128 size = isUpper ? -sum[j] : sum[j];
            if (range > 0 && (size > room || (range > 1 && (double)size * range > (double)room)))
            {
                BigInteger distance = size > room ? BigInteger.Zero : room / size;
                var change = new BoundChange(j, isUpper, isUpper ? box.Lower[j]!.Value + distance : box.Upper[j]!.Value - distance);
                if (box.IsTightenedBy(change))
                {
                    changes.Add(change);
                }
            }
        }

        return changes;
    }

    /// <summary>Writes the multipliers as a certificate has them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(StepBytes bytes)
    {
        bytes.Int(weightShift < 0 ? 0 : 1);
        bytes.UInt(Math.Max(0, weightShift));
        bytes.UInt(terms.Count);
        int previous = 0;
        foreach ((NormalRow row, long mantissa, int shift) in terms)
        {
            int zeros = BitOperations.TrailingZeroCount(mantissa);
            bytes.Int(row.Id - previous);
            bytes.Int(mantissa >> zeros);
            bytes.UInt(shift + zeros);
            previous = row.Id;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsUsable(NormalRow row, double value) => value != 0 && double.IsFinite(value) && (value > 0 ? row.Lower : row.Upper).HasValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(NormalRow row, Int128 y)
    {
        (int[] variables, long[] small, Int128[] g) = (row.Variables, row.Small!, sum);
        for (int k = 0; k < variables.Length; k++)
        {
            ref Int128 entry = ref g[variables[k]];
            entry = unchecked(entry + (y * small[k]));
        }
    }

    /// <summary>Ends the sum by taking off the maximum of g·x. Bounds below the given size go into the 128 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractBest(Box box, double narrow, Int128 total, BigInteger spill)
    {
        (Int128[] g, double[] low, double[] high, isBounded) = (sum, box.Low, box.High, true);
        foreach (int j in form.Columns)
        {
            Int128 entry = g[j];
            double best = Int128.IsNegative(entry) ? low[j] : high[j];
            if (best == 0 || entry == 0)
            {
                continue;
            }

            if (Math.Abs(best) < narrow)
            {
                total = unchecked(total - (entry * (long)best));
            }
            else if ((Int128.IsNegative(entry) ? box.Lower : box.Upper)[j] is { } bound)
            {
                spill -= entry * bound;
            }
            else
            {
                isBounded = false;
                return;
            }
        }

        excess = spill.IsZero ? total : spill + total;
    }

    /// <summary>A multiplier keeps so many binary digits, and none that are more than a depth below the largest multiplier's first.</summary>
    internal readonly record struct Precision(int Digits, int Depth);
}
