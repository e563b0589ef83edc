using System.Runtime.CompilerServices;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// The inverse of a basis: LU factors with the updates of Forrest and Tomlin. Each basic column stands at the position of
/// its pivot row. Both factors are kept by columns and by rows, so that every solve skips zeros. Slacks cost nothing.
/// </summary>
internal sealed class BasisFactor : IBasisInverse
{
    // Rounding errors pile up in updates, however sparse they are. One whose column stays listed counts by the share that it reaches.
    private const int MaxWear = 120;

    // An entry costs about this many times more to factor than to meet in the solves of one iteration.
    private const int FactoringCost = 10;

    // An entry costs about this many times more in a listed solve than in a plain one.
    private const int ListedCost = 8;

    private readonly ScaledLp lp;
    private readonly EtaFile lower, lowerRows, upper, trial;
    private readonly RowEtas rowEtas;
    private readonly SparseLines upperRows, transposed;
    private readonly Elimination elimination;
    private readonly int[] basic, counts;

    // The entering column before the upper factor, and the leaving row after it, as an update needs them.
    private readonly ListedVector spike, leavingRow;
    private long budget;
    private int factoredSize, updates;
    private double wear;

    public BasisFactor(ScaledLp lp)
    {
        (lower, lowerRows, upper, rowEtas, trial) = (new(lp.M), new(lp.M), new(lp.M), new(lp.M), new(lp.M));
        (this.lp, elimination, upperRows, transposed) = (lp, new(lp, lower, upper), new(lp.M), new(lp.M));
        (basic, counts, spike, leavingRow) = (new int[lp.M], new int[lp.M], new(lp.CreateColumn()), new(lp.CreateColumn()));
    }

    public bool IsStale => wear >= MaxWear || budget < rowEtas.Met;

    public int Size => lower.Size + upper.Size + rowEtas.File.Size + trial.Size + lower.Count + upper.Count;

    /// <summary>While this is set, updates are in product form.</summary>
    public bool IsOnTrial
    {
        get;
        set
        {
            field = value;
            trial.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(BasisStatus[] status, int[] head, bool isFresh, CancellationToken cancellation)
    {
        lower.Clear();
        upper.Clear();
        rowEtas.Clear();
        int count = 0;
        for (int i = 0; i < lp.M; i++)
        {
            head[i] = status[lp.N + i] == BasisStatus.Basic ? lp.N + i : -1;
        }

        for (int j = 0; j < lp.N; j++)
        {
            if (status[j] == BasisStatus.Basic && count == lp.M)
            {
                status[j] = BasisStatus.AtLower;
            }
            else if (status[j] == BasisStatus.Basic)
            {
                basic[count++] = j;
            }
        }

        elimination.Run(basic, count, head, cancellation);
        foreach (int j in basic.AsSpan(0, count))
        {
            status[j] = BasisStatus.AtLower;
        }

        for (int i = 0; i < lp.M; i++)
        {
            if (head[i] < 0)
            {
                head[i] = lp.N + i;
                elimination.Order.Add(i);
            }

            status[head[i]] = BasisStatus.Basic;
        }

        upper.Transpose(upperRows, counts, 4);
        TransposeLower();
        (factoredSize, updates, wear) = (upper.Size, 0, 0);
        budget = (FactoringCost * ((long)lower.Size + upper.Size + lp.M + lp.N)) + elimination.Work + lp.Size;
    }

    public void Forward(ListedVector x, bool isEntering = false)
    {
        lower.ScatterForward(x);
        rowEtas.Forward(x);
        if (isEntering && !IsOnTrial)
        {
            x.CopyTo(spike);
        }

        upper.ScatterBackward(x);
        trial.ScatterForward(x);
    }

    public void Backward(ListedVector y) => Backward(y, -1);

    public void CopyRow(int position, ListedVector y)
    {
        y.Clear();
        y.Set(position, 1);
        Backward(y, position);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(int position, ListedVector image)
    {
        if (IsOnTrial)
        {
            Append(trial, image, 1, position);
            trial.Close(position, image[position]);
            return;
        }

        double pivot = 1;
        if (upper.LastAt(position) is >= 0 and int slot)
        {
            pivot = 1 / upper.InverseOf(slot);
            foreach (int i in upper.IndicesOf(slot))
            {
                upperRows.Remove(i, position);
            }

            upper.Erase(position);
        }

        foreach (int other in upperRows.IndicesOf(position))
        {
            upper.Remove(upper.LastAt(other), position);
        }

        upperRows.Clear(position);
        Append(rowEtas.File, leavingRow, -pivot, position);
        rowEtas.File.CloseUnit(position);
        Append(upper, spike, 1, position);
        upper.Close(position, pivot * image[position]);
        foreach (int i in upper.IndicesOf(upper.LastAt(position)))
        {
            upperRows.Add(i, position, spike[i]);
        }


        // Of what the upper factor has gained, a listed solve meets about the share that it lists.
        long growth = upper.Size - factoredSize + (4 * ++updates);
        budget -= image.IsListed ? growth * image.Count * ListedCost / lp.M : growth;
        wear += image.IsListed ? (double)ListedCost * image.Count / lp.M : 1;
    }

    /// <summary>Solves for a row, which is the unit vector of a leaving position unless that is -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(ListedVector y, int leaving)
    {
        trial.GatherBackward(y);
        foreach (int i in leaving >= 0 && trial.Count == 0 ? new ReadOnlySpan<int>(in leaving) : y.Support())
        {
            if (upper.LastAt(i) < 0)
            {
                upperRows.Scatter(i, -y[i], y);
            }
        }

        upper.ScatterRows(upperRows, y);
        if (leaving >= 0 && !IsOnTrial)
        {
            y.CopyTo(leavingRow);
        }

        rowEtas.File.ScatterBackward(y);
        lowerRows.ScatterForward(y);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Append(EtaFile file, ListedVector vector, double factor, int except)
    {
        foreach (int i in vector.Support())
        {
            if (i != except)
            {
                file.Add(i, factor * vector[i]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TransposeLower()
    {
        lowerRows.Clear();
        lower.Transpose(transposed, counts, 0);
        for (int k = elimination.Order.Count - 1; k >= 0; k--)
        {
            int i = elimination.Order[k];
            ReadOnlySpan<int> entries = transposed.IndicesOf(i);
            ReadOnlySpan<double> values = transposed.ValuesOf(i);
            for (int e = 0; e < entries.Length; e++)
            {
                lowerRows.Add(entries[e], values[e]);
            }

            lowerRows.CloseUnit(i);
        }
    }
}
