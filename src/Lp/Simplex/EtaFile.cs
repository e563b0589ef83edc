using System.Runtime.CompilerServices;

namespace Ilp.Lp;

/// <summary>
/// A list of elementary matrices. Each differs from the identity in one row or column: a pivot, and some entries off the diagonal.
/// A solve with a <see cref="ListedVector"/> meets only the matrices whose pivots it lists. They wait in a <see cref="BitQueue"/>, which
/// gives them in their order with no search of a graph, and so the solve can go on as a plain loop once the vector has filled.
/// </summary>
internal sealed class EtaFile(int rowCount)
{
    // For each row, 1 more than the last matrix that has its pivot there.
    private readonly int[] latest = new int[rowCount + 1];
    private BitQueue waiting = new(64);
    private Eta[] etas = new Eta[64];
    private int[] indices = new int[256];
    private double[] values = new double[256];
    private int opened;

    public int Count { get; private set; }

    /// <summary>The number of entries off the diagonals.</summary>
    public int Size { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        foreach (ref Eta eta in etas.AsSpan(0, Count))
        {
            latest[eta.Row] = 0;
        }

        (Count, Size, opened) = (0, 0, 0);
    }

    /// <summary>Adds an entry to the matrix that the next <see cref="Close"/> ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        if (Size == indices.Length)
        {
            Grow();
        }

        indices[Size] = index;
        values[Size++] = value;
    }

    /// <summary>Ends a matrix with its diagonal entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Close(int row, double pivot)
    {
        if (Count == etas.Length)
        {
            Array.Resize(ref etas, 2 * Count);
            waiting = new(etas.Length);
        }

        etas[Count++] = new Eta { Row = row, Start = opened, End = Size, Previous = LastAt(row), Inverse = 1 / pivot };
        (opened, latest[row]) = (Size, Count);
    }

    /// <summary>Ends a matrix whose diagonal is all ones. An identity is left out.</summary>
    public void CloseUnit(int row)
    {
        if (Size > opened)
        {
            Close(row, 1);
        }
    }

    /// <summary>The last matrix whose pivot is in a row, or -1.</summary>
    public int LastAt(int row) => unchecked(latest[row] - 1);

    public int RowOf(int eta) => etas[eta].Row;

    public double InverseOf(int eta) => etas[eta].Inverse;

    public ReadOnlySpan<int> IndicesOf(int eta) => indices.AsSpan(etas[eta].Start, etas[eta].End - etas[eta].Start);

    public ReadOnlySpan<double> ValuesOf(int eta) => values.AsSpan(etas[eta].Start, etas[eta].End - etas[eta].Start);

    /// <summary>Turns the only matrix of a row into the identity, with the spare row, which is always zero, as its pivot.</summary>
    public void Erase(int row) => (etas[LastAt(row)], latest[row]) = (new Eta { Row = rowCount, Previous = -1, Inverse = 1 }, 0);

    public void Remove(int eta, int index)
    {
        int at = etas[eta].Start + IndicesOf(eta).IndexOf(index), last = --etas[eta].End;
        (indices[at], values[at]) = (indices[last], values[last]);
    }

    /// <summary>Solves with each matrix as a column, from the first to the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScatterForward(ListedVector vector)
    {
        int first = vector.IsListed && Count > 0 ? SweepForward(vector, null) : 0;
        (int[] index, double[] value, double[] x) = (indices, values, vector.Values);
        foreach (ref Eta eta in etas.AsSpan(first..Count))
        {
            Scatter(ref eta, index, value, x);
        }
    }

    /// <summary>Solves with each matrix as a column, from the last to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScatterBackward(ListedVector vector)
    {
        int end = vector.IsListed && Count > 0 ? SweepBackward(vector) : Count;
        (Eta[] all, int[] index, double[] value, double[] x) = (etas, indices, values, vector.Values);
        for (int e = end - 1; e >= 0; e = unchecked(e - 1))
        {
            Scatter(ref Kernels.At(all, e), index, value, x);
        }
    }

    /// <summary>Solves with each matrix as a row, from the first to the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GatherForward(ListedVector vector)
    {
        foreach (ref Eta eta in etas.AsSpan(0, Count))
        {
            Gather(ref eta, vector);
        }
    }

    /// <summary>Solves with each matrix as a row, from the last to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GatherBackward(ListedVector vector)
    {
        for (int e = Count - 1; e >= 0; e--)
        {
            Gather(ref etas[e], vector);
        }
    }

    /// <summary>Solves with the transpose of the triangular matrix whose columns these are, given its rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScatterRows(SparseLines rows, ListedVector vector)
    {
        (int first, double[] y) = (vector.IsListed && Count > 0 ? SweepForward(vector, rows) : 0, vector.Values);
        foreach (ref Eta eta in etas.AsSpan(first..Count))
        {
            ref double entry = ref Kernels.At(y, eta.Row);
            if (Math.Abs(entry) > Kernels.Negligible)
            {
                rows.Scatter(eta.Row, -(entry *= eta.Inverse), y);
            }
        }
    }

    /// <summary>Lists the entries by their index instead, each with the pivot row of its matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transpose(SparseLines rows, int[] counts, int room)
    {
        Array.Clear(counts);
        foreach (int index in indices.AsSpan(0, Size))
        {
            counts[index]++;
        }

        rows.Reset(counts, room);
        foreach (ref Eta eta in etas.AsSpan(0, Count))
        {
            for (int k = eta.Start; k < eta.End; k++)
            {
                rows.Add(indices[k], eta.Row, values[k]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(ref Eta eta, int[] index, double[] value, double[] x)
    {
        ref double entry = ref Kernels.At(x, eta.Row);
        if (Math.Abs(entry) > Kernels.Negligible)
        {
            Kernels.Scatter(index, value, eta.Start, eta.End, -(entry *= eta.Inverse), x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather(ref Eta eta, ListedVector vector)
    {
        double[] x = vector.Values;
        double value = (x[eta.Row] - Kernels.Dot(indices, values, eta.Start, eta.End, x)) * eta.Inverse;
        if (!vector.IsListed)
        {
            x[eta.Row] = value;
        }
        else if (value != x[eta.Row])
        {
            vector.Set(eta.Row, value);
        }
    }

    /// <summary>Applies the matrices that a vector needs, or their rows, while it is listed. Returns the first that is still to apply.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SweepForward(ListedVector vector, SparseLines? rows)
    {
        (Eta[] all, double[] x, BitQueue queue, int e) = (etas, vector.Values, waiting, -1);
        for (int seen = 0; vector.IsListed;)
        {
            foreach (int i in vector.Listed[seen..])
            {
                for (int k = LastAt(i); k > e; k = all[k].Previous)
                {
                    queue.Add(k);
                }
            }

            if ((e = queue.TakeFirst(Math.Max(0, e))) < 0)
            {
                return Count;
            }

            seen = vector.Count;
            ref Eta eta = ref all[e];
            ref double entry = ref x[eta.Row];
            if (Math.Abs(entry) > Kernels.Negligible && rows is null)
            {
                vector.Scatter(indices, values, eta.Start, eta.End, -(entry *= eta.Inverse));
            }
            else if (Math.Abs(entry) > Kernels.Negligible)
            {
                rows!.Scatter(eta.Row, -(entry *= eta.Inverse), vector);
            }
        }

        queue.Clear();
        return e + 1;
    }

    /// <summary>Applies the matrices that a vector needs, from the last on, while it is listed. Returns how many are still to apply.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SweepBackward(ListedVector vector)
    {
        (Eta[] all, double[] x, BitQueue queue, int e) = (etas, vector.Values, waiting, Count);
        for (int seen = 0; vector.IsListed;)
        {
            foreach (int i in vector.Listed[seen..])
            {
                for (int k = LastAt(i); k >= 0; k = all[k].Previous)
                {
                    if (k < e)
                    {
                        queue.Add(k);
                    }
                }
            }

            if ((e = queue.TakeLast(e)) < 0)
            {
                return 0;
            }

            seen = vector.Count;
            ref Eta eta = ref all[e];
            ref double entry = ref x[eta.Row];
            if (Math.Abs(entry) > Kernels.Negligible)
            {
                vector.Scatter(indices, values, eta.Start, eta.End, -(entry *= eta.Inverse));
            }
        }

        queue.Clear();
        return e;
    }

    private void Grow()
    {
        Array.Resize(ref indices, 2 * Size);
        Array.Resize(ref values, 2 * Size);
    }

    private struct Eta
    {
        // Previous is the matrix before it with the same pivot row, or -1.
        public int Row, Start, End, Previous;
        public double Inverse;
    }
}
