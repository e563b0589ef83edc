using System.Runtime.CompilerServices;

namespace Ilp.Lp;

/// <summary>
/// The matrix by rows, each with its live columns first: those that the box does not fix. Deep in a tree they are few, and
/// a sum of rows passes over no others. A row that is mostly full also has a dense copy, for SIMD.
/// </summary>
internal sealed class LiveRows
{
    // A dense entry takes about this fraction of the time of a sparse one.
    private const int DenseAdvantage = 5;

    private readonly ScaledLp lp;
    private readonly int[] starts, liveEnds, columns;
    private readonly double[] values;
    private readonly double[]?[] dense;

    // Where each entry of the matrix by columns stands here, and the other way round.
    private readonly int[] placeOf, entryAt;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LiveRows(ScaledLp lp)
    {
        (this.lp, starts, dense) = (lp, new int[lp.M + 1], new double[lp.M][]);
        (columns, values, placeOf, entryAt) = (new int[lp.Size], new double[lp.Size], new int[lp.Size], new int[lp.Size]);
        for (int j = 0; j < lp.N; j++)
        {
            foreach (int i in lp.RowsOf(j))
            {
                starts[i + 1]++;
            }
        }

        for (int i = 0; i < lp.M; i++)
        {
            dense[i] = (long)starts[i + 1] * DenseAdvantage > lp.N ? Kernels.Allocate(lp.N) : null;
            starts[i + 1] += starts[i];
        }

        liveEnds = starts[..lp.M];
        for (int j = 0, entry = 0; j < lp.N; j++)
        {
            ReadOnlySpan<int> rows = lp.RowsOf(j);
            for (int k = 0; k < rows.Length; k++, entry++)
            {
                int place = liveEnds[rows[k]]++;
                (columns[place], values[place], placeOf[entry], entryAt[place]) = (j, lp.ValuesOf(j)[k], place, entry);
                dense[rows[k]]?[j] = values[place];
            }
        }
    }

    /// <summary>The live columns of a row.</summary>
    public ReadOnlySpan<int> ColumnsOf(int row) => columns.AsSpan(starts[row]..liveEnds[row]);

    public ReadOnlySpan<double> ValuesOf(int row) => values.AsSpan(starts[row]..liveEnds[row]);

    /// <summary>Moves a column into the live part or out of it. At first all are live.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Switch(int column, bool toLive)
    {
        int entry = lp.StartOf(column);
        foreach (int i in lp.RowsOf(column))
        {
            int from = placeOf[entry], to = toLive ? liveEnds[i]++ : --liveEnds[i];
            (columns[from], values[from], values[to], entryAt[from]) = (columns[to], values[to], values[from], entryAt[to]);
            (columns[to], placeOf[entryAt[from]], entryAt[to]) = (column, from, entry);
            placeOf[entry++] = to;
        }
    }

    /// <summary>Sums rows, slacks included. Only the entries of slacks and of live columns come out right. Returns how many entries that took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Sum(ListedVector multipliers, ListedVector sum)
    {
        ReadOnlySpan<int> rows = multipliers.Support();
        (double[] factors, int entries) = (multipliers.Values, 0);
        sum.Clear();
        for (int k = 0, expected = 0; k < rows.Length && sum.IsListed; k++)
        {
            sum.Expect(expected += 1 + liveEnds[rows[k]] - starts[rows[k]]);
        }

        foreach (int i in rows)
        {
            (int start, int end) = (starts[i], liveEnds[i]);
            entries += Math.Min(end - start, lp.N / DenseAdvantage);
            sum.Set(lp.N + i, factors[i]);
            if (dense[i] is { } full && (long)(end - start) * DenseAdvantage > lp.N)
            {
                Kernels.AddMultiple(full, factors[i], sum.Unlist());
            }
            else
            {
                sum.Scatter(columns, values, start, end, factors[i]);
            }
        }

        return entries;
    }
}
