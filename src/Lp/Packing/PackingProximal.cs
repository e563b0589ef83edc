using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// Approximates a set-packing LP by the method of multipliers. Each column sits at its last value plus its reduced cost
/// times a rate, cut off at zero. A pass sets the dual of each row in turn so that the row is full, and then takes the
/// new values as the last ones. A pass costs about one simplex pivot, and a few dozen give what a bound needs.
/// </summary>
internal sealed class PackingProximal : IPackingLp
{
    private const int Passes = 6;
    private const double Stiffness = 0.5;

    /// <summary>The share of an unpaid reduced cost that a colouring is expected to add to the bound, at least.</summary>
    private const float UnpaidShare = 0.3f;

    /// <summary>A column this far below zero is unlikely to come back within one solve, so the passes leave it out.</summary>
    private const float Dormant = -0.7f;

    private readonly List<int[]> rows = [];
    private readonly List<float> duals = [];
    private readonly List<WeightedRow> weighted = [];
    private readonly List<int> active = [];
    private Column[] columns = [];
    private float[] values = [];
    private float[] dualsBefore = [];
    private float[] owed = [];
    private byte[] isAwake = [];
    private int[] awake = [];
    private int[] starts = [];
    private int awakeColumns;
    private int entries;
    private int live;
    private int cap;

    public double Objective { get; private set; }

    public long Work { get; private set; }

    public double CapDual { get; private set; }

    public bool TakesWeightedRows => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(ReadOnlySpan<double> costs, int live, double focus, bool precise)
    {
        (this.live, cap, CapDual, entries) = (live, live, 0, live);
        rows.Clear();
        weighted.Clear();
        duals.Clear();
        active.Clear();
        Bits.Scratch(ref columns, live);
        Bits.Scratch(ref values, live).Clear();
        for (int j = 0; j < live; j++)
        {
            // A rate inverse to the weight lets heavy and light columns converge together.
            double rate = 1 / (Stiffness * Math.Clamp(costs[j], 1, Math.Max(1, focus)));
            columns[j] = new() { Level = (float)(costs[j] * rate), Rate = (float)rate };
        }
    }

    public void SetCap(int cap, double dual)
    {
        (this.cap, CapDual) = (cap, dual);
        foreach (ref Column column in columns.AsSpan(0, live))
        {
            column.Level -= (float)dual * column.Rate;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRow(int[] columns, double dual)
    {
        int count = columns.Length;
        while (count > 0 && columns[count - 1] >= live)
        {
            count--;
        }

        int[] row = count == columns.Length ? columns : columns[..count];
        float start = count == 0 ? 0 : (float)Math.Max(0, dual);
        Raise(row, start);
        active.Add(rows.Count);
        rows.Add(row);
        duals.Add(start);
        entries += count;
    }

    public void AddWeightedRow(int[] columns, float[] coefficients, double limit, double dual)
    {
        weighted.Add(new(columns, coefficients, (float)limit));
        Raise(weighted[^1], (float)dual);
    }

    public double WeightedDual(int row) => weighted[row].Dual;

    public void StartFrom(ReadOnlySpan<int> basicColumns, ReadOnlySpan<float> values)
    {
        for (int i = 0; i < basicColumns.Length; i++)
        {
            if (basicColumns[i] < live)
            {
                this.values[basicColumns[i]] = values[i];
                columns[basicColumns[i]].Level += values[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve(double cutoff, int maxPivots, CancellationToken cancellation)
    {
        Span<float> dual = CollectionsMarshal.AsSpan(duals);
        dual.CopyTo(Bits.Scratch(ref dualsBefore, dual.Length));
        double capBefore = CapDual;
        GatherAwake();
        Work += Passes * (entries + ((1L + weighted.Count) * awakeColumns));
        for (int pass = 0; pass < Passes; pass++)
        {
            for (int i = 0; i < active.Count; i++)
            {
                dual[active[i]] = Balance(awake.AsSpan(starts[i]..starts[i + 1]), 1, dual[active[i]]);
            }

            foreach (WeightedRow row in weighted)
            {
                if (pass == 0 || row.Dual > 0)
                {
                    Balance(row);
                }
            }

            CapDual = Balance(awake.AsSpan(0, awakeColumns), cap, (float)CapDual);
            foreach (int j in awake.AsSpan(0, awakeColumns))
            {
                float pull = columns[j].Level - values[j];
                values[j] = Math.Clamp(columns[j].Level, 0, 1);
                columns[j].Level = values[j] + pull;
            }
        }

        Settle(dual, (float)(CapDual - capBefore));
        return Objective >= cutoff;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RemoveSlackRows() => active.RemoveAll(r => duals[r] == 0 && Activity(rows[r]) < 0.9);

    public double Value(int column) => values[column];

    public double Dual(int row) => duals[row];

    public bool IsBasic(int column) => values[column] > 0;

    public bool IsTight(int row) => duals[row] > 0;

    /// <summary>Lists the columns that are not dormant, and then each active row restricted to them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherAwake()
    {
        Span<int> list = Bits.Scratch(ref awake, entries + 1);
        Span<byte> wakes = Bits.Scratch(ref isAwake, live);
        int count = 0;
        for (int j = 0; j < live; j++)
        {
            list[count] = j;
            count += wakes[j] = columns[j].Level > Dormant || values[j] > 0 ? (byte)1 : (byte)0;
        }

        Bits.Scratch(ref starts, active.Count + 1)[0] = awakeColumns = count;
        for (int i = 0; i < active.Count; i++)
        {
            foreach (int j in rows[active[i]])
            {
                list[count] = j;
                count += wakes[j];
            }

            starts[i + 1] = count;
        }
    }

    /// <summary>Charges the dormant columns with what the duals moved, and estimates the bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(ReadOnlySpan<float> dual, float capChange)
    {
        Span<float> change = Bits.Scratch(ref owed, live);
        change.Fill(capChange);
        double objective = (CapDual * cap) + weighted.Sum(row => row.Dual * row.Limit);
        foreach (int r in CollectionsMarshal.AsSpan(active))
        {
            objective += dual[r];
            float moved = dual[r] - dualsBefore[r];
            foreach (int j in moved == 0 ? [] : rows[r])
            {
                change[j] += moved;
            }
        }

        for (int j = 0; j < live; j++)
        {
            ref Column column = ref columns[j];
            column.Level -= isAwake[j] == 0 ? change[j] * column.Rate : 0;
            objective += Math.Max(0, column.Level - values[j]) / column.Rate * Math.Max(UnpaidShare, values[j]);
        }

        Objective = objective;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Activity(int[] row)
    {
        float sum = 0;
        foreach (int j in row)
        {
            sum += values[j];
        }

        return sum;
    }

    /// <summary>Newton steps on one row's dual. Raising it never overshoots; lowering it can, and is then corrected.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Balance(ReadOnlySpan<int> row, float limit, float dual)
    {
        Column[] all = columns;
        float change = 0;
        for (int step = 0; step < 3; step++)
        {
            (float excess, float slope) = (-limit, 0);
            foreach (int j in row)
            {
                // The sign bit masks out the columns at zero, where a branch would be mispredicted.
                float rate = all[j].Rate;
                int level = BitConverter.SingleToInt32Bits(all[j].Level - (change * rate));
                excess += BitConverter.Int32BitsToSingle(level & ~(level >> 31));
                slope += BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(rate) & ~(level >> 31));
            }

            if (step > 0 && excess < 0.02f)
            {
                break;
            }

            change = slope == 0 ? -dual : Math.Max(-dual, change + (excess / slope));
            if (step == 0 && change >= 0)
            {
                break;
            }
        }

        Raise(row, change);
        return dual + change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Raise(ReadOnlySpan<int> row, float change)
    {
        Column[] all = columns;
        foreach (int j in change == 0 ? [] : row)
        {
            all[j].Level -= change * all[j].Rate;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Balance(WeightedRow row)
    {
        (Column[] all, int[] members, float[] coefficients) = (columns, row.Columns, row.Coefficients);
        (float excess, float slope) = (-row.Limit, 0);
        for (int i = 0; i < members.Length; i++)
        {
            Column column = all[members[i]];
            int inside = BitConverter.SingleToInt32Bits(coefficients[i]) & ~(BitConverter.SingleToInt32Bits(column.Level) >> 31);
            float coefficient = BitConverter.Int32BitsToSingle(inside);
            excess += coefficient * column.Level;
            slope += coefficient * coefficient * column.Rate;
        }

        // Lowering wakes columns that the slope does not know of, so it goes half way.
        Raise(row, slope == 0 ? -row.Dual / 2 : Math.Max(-row.Dual, (excess < 0 ? 0.5f : 1) * excess / slope));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Raise(WeightedRow row, float change)
    {
        (Column[] all, int[] members, float[] coefficients) = (columns, row.Columns, row.Coefficients);
        row.Dual += change;
        for (int i = 0; change != 0 && i < members.Length; i++)
        {
            all[members[i]].Level -= change * coefficients[i] * all[members[i]].Rate;
        }
    }

    private sealed record WeightedRow(int[] Columns, float[] Coefficients, float Limit)
    {
        public float Dual { get; set; }
    }

    /// <summary>The level is the column's last value plus its reduced cost times its rate.</summary>
    private struct Column
    {
        public float Level;
        public float Rate;
    }
}
