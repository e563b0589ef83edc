using System.Runtime.CompilerServices;

namespace Ilp.Lp;

/// <summary>
/// Sparse Gaussian elimination of a basis. Singletons are pivoted first, at no cost in fill. The nucleus that they leave
/// goes by Markowitz's rule with threshold pivoting, until it is dense enough for SIMD to be faster.
/// </summary>
internal sealed class Elimination(ScaledLp lp, EtaFile lower, EtaFile upper)
{
    // A pivot must be this share of its column's largest entry, and not below Singular.
    private const double Threshold = 0.1, Singular = 1e-9;

    // Looking at more lines than this for a pivot rarely finds a sparser one.
    private const int LinesSearched = 4;

    // Past this share of non-zeros, or below this many rows, lists cost more than zeros do.
    private const double DenseShare = 0.3;
    private const int DenseRows = 10;

    // The operations that it takes to find a pivot in the nucleus and to keep the lists, besides the arithmetic.
    private const int PivotCost = 150;

    // Columns are numbered by their place in the list of basic variables. Of a column in the nucleus, `above` has the part in pivoted rows.
    private readonly SparseLines columns = new(lp.M), above = new(lp.M), rows = new(lp.M);
    private readonly CountLists columnLists = new(lp.M), rowLists = new(lp.M);
    private readonly int[] rowCounts = new int[lp.M], columnCounts = new int[lp.M], stack = new int[2 * lp.M], marks = new int[lp.M];
    private readonly int[] openRows = new int[lp.M], openColumns = new int[lp.M], pivotLine = new int[lp.M];
    private readonly double[] multipliers = new double[lp.M], largest = new double[lp.M];
    private int[] basic = [], head = [];
    private double[] dense = [];
    private CancellationToken cancellation;

    /// <summary>The rows in the order of their pivots.</summary>
    public List<int> Order { get; } = [];

    /// <summary>About how many operations the last run took.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// Pivots variables into the rows whose head is -1. A dependent variable gets no row, and then some row keeps its -1. So do
    /// all that are left at a cancellation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int[] variables, int count, int[] heads, CancellationToken cancellation)
    {
        (basic, head, Work, this.cancellation) = (variables, heads, 0, cancellation);
        Order.Clear();
        Array.Clear(rowCounts);
        for (int c = 0; c < count; c++)
        {
            int length = 0;
            foreach (int i in lp.RowsOf(basic[c]))
            {
                int isOpen = heads[i] >>> 31;
                rowCounts[i] += isOpen;
                length += isOpen;
            }

            columnCounts[c] = length;
        }

        rows.Reset(rowCounts, 0);
        for (int c = 0; c < count; c++)
        {
            foreach (int i in lp.RowsOf(basic[c]))
            {
                if (heads[i] < 0)
                {
                    rows.Add(i, c, 0);
                }
            }
        }

        PivotColumnSingletons(count);
        PivotRowSingletons();
        PivotNucleus(count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PivotColumnSingletons(int count)
    {
        int top = 0;
        for (int c = 0; c < count; c++)
        {
            stack[top] = c;
            top += columnCounts[c] == 1 ? 1 : 0;
        }

        while (top > 0)
        {
            int c = stack[--top];
            if (columnCounts[c] != 1)
            {
                continue;
            }

            ReadOnlySpan<int> entries = lp.RowsOf(basic[c]);
            int k = 0;
            while (head[entries[k]] >= 0)
            {
                k++;
            }

            if (PivotUntouched(c, k))
            {
                foreach (int other in rows.IndicesOf(entries[k]))
                {
                    if (--columnCounts[other] == 1)
                    {
                        stack[top++] = other;
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PivotRowSingletons()
    {
        int top = 0;
        for (int i = 0; i < lp.M; i++)
        {
            stack[top] = i;
            top += rowCounts[i] == 1 ? 1 : 0;
        }

        while (top > 0)
        {
            int i = stack[--top], k = 0;
            if (head[i] >= 0 || rowCounts[i] != 1)
            {
                continue;
            }

            ReadOnlySpan<int> line = rows.IndicesOf(i);
            while (columnCounts[line[k]] <= 0)
            {
                k++;
            }

            ReadOnlySpan<int> entries = lp.RowsOf(basic[line[k]]);
            if (PivotUntouched(line[k], entries.IndexOf(i)))
            {
                foreach (int other in entries)
                {
                    if (head[other] < 0 && --rowCounts[other] == 1)
                    {
                        stack[top++] = other;
                    }
                }
            }
        }
    }

    /// <summary>Pivots on an entry of a column that no elimination has changed, unless it is too small.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PivotUntouched(int c, int at)
    {
        ReadOnlySpan<int> entries = lp.RowsOf(basic[c]);
        ReadOnlySpan<double> values = lp.ValuesOf(basic[c]);
        if (!(Math.Abs(values[at]) >= Singular))
        {
            return false;
        }

        for (int k = 0; k < entries.Length; k++)
        {
            if (head[entries[k]] >= 0)
            {
                upper.Add(entries[k], values[k]);
            }
            else if (k != at)
            {
                lower.Add(entries[k], values[k] / values[at]);
            }
        }

        Close(entries[at], c, values[at]);
        return true;
    }

    private void Close(int row, int c, double pivot)
    {
        lower.CloseUnit(row);
        upper.Close(row, pivot);
        (head[row], columnCounts[c]) = (basic[c], 0);
        Order.Add(row);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PivotNucleus(int count)
    {
        (int height, int width, long size) = (ListOpenRows(), 0, 0);
        for (int c = 0; c < count; c++)
        {
            columnCounts[c] = Math.Max(0, columnCounts[c]);
            (width, size) = (width + Math.Sign(columnCounts[c]), size + columnCounts[c]);
        }

        if (width == 0)
        {
            return;
        }

        columns.Reset(columnCounts.AsSpan(0, count), 4);
        above.Reset(columnCounts.AsSpan(0, count), 4);
        for (int c = 0; c < count; c++)
        {
            ReadOnlySpan<int> entries = columnCounts[c] > 0 ? lp.RowsOf(basic[c]) : [];
            ReadOnlySpan<double> values = lp.ValuesOf(basic[c]);
            for (int k = 0; k < entries.Length; k++)
            {
                (head[entries[k]] < 0 ? columns : above).Add(c, entries[k], values[k]);
            }
        }

        bool IsSparse() => height > DenseRows && size < DenseShare * height * width && !cancellation.IsCancellationRequested;
        if (IsSparse())
        {
            LinkNucleus(count, height);
            for (int longest = Math.Max(height, width); IsSparse() && ChoosePivot(longest) is ( >= 0 and int row, int c); (height, width) = (height - 1, width - 1))
            {
                size += Pivot(row, c);
            }
        }

        if (!cancellation.IsCancellationRequested)
        {
            PivotDense(count);
        }
    }

    private int ListOpenRows()
    {
        int height = 0;
        for (int i = 0; i < lp.M; i++)
        {
            if (head[i] < 0)
            {
                openRows[height++] = i;
            }
        }

        return height;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LinkNucleus(int count, int height)
    {
        columnLists.Clear(lp.M);
        rowLists.Clear(lp.M);
        rows.Reset(rowCounts, 4);
        Array.Clear(marks);
        for (int c = 0; c < count; c++)
        {
            if (columnCounts[c] > 0)
            {
                columnLists.Add(c, columnCounts[c]);
                largest[c] = -1;
                foreach (int i in columns.IndicesOf(c))
                {
                    rows.Add(i, c, 0);
                }
            }
        }

        foreach (int i in openRows.AsSpan(0, height))
        {
            rowLists.Add(i, rows.CountOf(i));
        }
    }

    /// <summary>The least size of a pivot in a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LeastPivot(int c)
    {
        if (largest[c] < 0)
        {
            foreach (double value in columns.ValuesOf(c))
            {
                largest[c] = double.MaxNative(largest[c], Math.Abs(value));
            }
        }

        return double.MaxNative(Singular, Threshold * largest[c]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Row, int Column) ChoosePivot(int longest)
    {
        ((int Row, int Column) best, long merit, int searched) = ((-1, -1), long.MaxValue, 0);
        for (int count = 1; count <= longest; count++)
        {
            long ideal = (long)(count - 1) * (count - 1);
            for (int c = columnLists.First(count); c >= 0; c = columnLists.Next(c))
            {
                ReadOnlySpan<int> entries = columns.IndicesOf(c);
                ReadOnlySpan<double> values = columns.ValuesOf(c);
                double least = LeastPivot(c);
                for (int k = 0; k < entries.Length; k++)
                {
                    long fill = (long)(count - 1) * (rows.CountOf(entries[k]) - 1);
                    (best, merit) = fill < merit && Math.Abs(values[k]) >= least ? ((entries[k], c), fill) : (best, merit);
                }

                if (best.Row >= 0 && (++searched >= LinesSearched || merit <= ideal))
                {
                    return best;
                }
            }

            for (int i = rowLists.First(count); i >= 0; i = rowLists.Next(i))
            {
                foreach (int c in rows.IndicesOf(i))
                {
                    long fill = (long)(count - 1) * (columns.CountOf(c) - 1);
                    (best, merit) = fill < merit && Math.Abs(columns.ValuesOf(c)[columns.IndicesOf(c).IndexOf(i)]) >= LeastPivot(c) ? ((i, c), fill) : (best, merit);
                }

                if (best.Row >= 0 && (++searched >= LinesSearched || merit <= ideal))
                {
                    return best;
                }
            }
        }

        return best;
    }

    /// <summary>Eliminates a column from the nucleus, and returns by how many entries that grows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Pivot(int row, int c)
    {
        const int Below = 1, Met = 2;
        double pivot = columns.Remove(c, row);
        rows.Remove(row, c);
        columnLists.Remove(c);
        rowLists.Remove(row);
        Span<int> below = stack.AsSpan(0, columns.CountOf(c)), beside = pivotLine.AsSpan(0, rows.CountOf(row));
        columns.IndicesOf(c).CopyTo(below);
        rows.IndicesOf(row).CopyTo(beside);
        int growth = -1 - below.Length - beside.Length;
        for (int k = 0; k < below.Length; k++)
        {
            int i = below[k];
            lower.Add(i, multipliers[i] = columns.ValuesOf(c)[k] / pivot);
            marks[i] = Below;
            rows.Remove(i, c);
            rowLists.Remove(i);
        }

        foreach (int other in beside)
        {
            double factor = columns.Remove(other, row);
            above.Add(other, row, factor);
            Span<int> entries = columns.IndicesOf(other);
            Span<double> values = columns.ValuesOf(other);
            for (int k = below.IsEmpty ? -1 : entries.Length - 1; k >= 0; k--)
            {
                int i = entries[k];
                if (marks[i] == Below)
                {
                    marks[i] = Met;
                    if (Math.Abs(values[k] -= factor * multipliers[i]) < Kernels.Negligible)
                    {
                        columns.RemoveAt(other, k);
                        rows.Remove(i, other);
                        growth--;
                    }
                }
            }

            foreach (int i in below)
            {
                if (marks[i] == Below)
                {
                    columns.Add(other, i, -factor * multipliers[i]);
                    rows.Add(i, other, 0);
                    growth++;
                }

                marks[i] = Below;
            }

            Work += entries.Length + below.Length;
            largest[other] = -1;
            columnLists.Remove(other);
            columnLists.Add(other, columns.CountOf(other));
        }

        foreach (int i in below)
        {
            marks[i] = 0;
            rowLists.Add(i, rows.CountOf(i));
        }

        Work += PivotCost;
        CopyAbove(c);
        Close(row, c, pivot);
        return growth;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyAbove(int c)
    {
        ReadOnlySpan<int> entries = above.IndicesOf(c);
        ReadOnlySpan<double> values = above.ValuesOf(c);
        for (int k = 0; k < entries.Length; k++)
        {
            upper.Add(entries[k], values[k]);
        }
    }

    /// <summary>Eliminates what is left as a dense matrix with partial pivoting, the shortest columns first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PivotDense(int count)
    {
        (int height, int width) = (ListOpenRows(), 0);
        for (int c = 0; c < count; c++)
        {
            if (columnCounts[c] > 0 && columns.CountOf(c) > 0)
            {
                (stack[width], openColumns[width]) = (columns.CountOf(c), c);
                width++;
            }
        }

        Array.Sort(stack, openColumns, 0, width);
        dense = dense.Length < height * width ? new double[2 * height * width] : dense;
        dense.AsSpan(0, height * width).Clear();
        for (int k = 0; k < height; k++)
        {
            marks[openRows[k]] = k;
        }

        for (int w = 0; w < width; w++)
        {
            ReadOnlySpan<int> entries = columns.IndicesOf(openColumns[w]);
            ReadOnlySpan<double> values = columns.ValuesOf(openColumns[w]);
            for (int k = 0; k < entries.Length; k++)
            {
                dense[(w * height) + marks[entries[k]]] = values[k];
            }
        }

        for (int w = 0, done = 0; w < width && done < height && !cancellation.IsCancellationRequested; w++)
        {
            Span<double> column = dense.AsSpan(w * height, height);
            int at = done;
            for (int k = done + 1; k < height; k++)
            {
                at = Math.Abs(column[k]) > Math.Abs(column[at]) ? k : at;
            }

            double pivot = column[at];
            if (!(Math.Abs(pivot) >= Singular))
            {
                continue;
            }

            (openRows[at], openRows[done], column[at], column[done]) = (openRows[done], openRows[at], column[done], pivot);
            for (int later = w + 1; later < width; later++)
            {
                Span<double> other = dense.AsSpan(later * height, height);
                (other[at], other[done]) = (other[done], other[at]);
                if (Math.Abs(other[done]) > Kernels.Negligible)
                {
                    Kernels.AddMultiple(column[(done + 1)..], -other[done] / pivot, other[(done + 1)..]);
                    Work += 1 + ((height - done) / (2 * Kernels.Lanes));
                }
            }

            CopyAbove(openColumns[w]);
            for (int k = 0; k < height; k++)
            {
                if (k != done && Math.Abs(column[k]) > Kernels.Negligible)
                {
                    (k < done ? upper : lower).Add(openRows[k], k < done ? column[k] : column[k] / pivot);
                }
            }

            Close(openRows[done++], openColumns[w], pivot);
        }
    }
}
