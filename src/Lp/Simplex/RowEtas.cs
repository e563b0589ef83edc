using System.Runtime.CompilerServices;

namespace Ilp.Lp;

/// <summary>
/// The row operations of Forrest and Tomlin's updates. Each takes a product with the vector, so a plain solve meets all their
/// entries however few the vector has. For a listed vector they are also kept by index: each of its entries, and each change
/// that an operation makes, is then added to the products of the later operations that use it.
/// </summary>
internal sealed class RowEtas(int rowCount)
{
    private readonly SparseLines uses = new(rowCount);
    private double[] products = [];

    // How many operations are in `uses`, which is brought up to date only when it is needed.
    private int indexed;

    public EtaFile File { get; } = new(rowCount);

    /// <summary>How many entries the solves have met since it was cleared.</summary>
    public long Met { get; private set; }

    public void Clear()
    {
        File.Clear();
        if (indexed > 0)
        {
            uses.Clear();
        }

        (indexed, Met) = (0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(ListedVector vector)
    {
        if (!vector.IsListed || File.Size <= 2 * vector.Count)
        {
            File.GatherForward(vector);
            Met += File.Size;
            return;
        }

        CatchUp();
        (double[] sums, double[] x, int count) = (products, vector.Values, File.Count);
        foreach (int i in vector.Listed)
        {
            uses.Scatter(i, x[i], sums);
            Met += uses.CountOf(i);
        }

        for (int e = 0; e < count && (e = Kernels.NextNonZero(sums, e, count)) < count; e++)
        {
            (int row, double change) = (File.RowOf(e), -sums[e]);
            vector.Set(row, x[row] + change);
            uses.Scatter(row, change, sums);
            Met += 4 + uses.CountOf(row);
        }

        sums.AsSpan(0, count).Clear();
        Met += count / Kernels.Lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CatchUp()
    {
        products = products.Length < File.Count + Kernels.Lanes ? Kernels.Allocate((2 * File.Count) + Kernels.Lanes) : products;
        for (; indexed < File.Count; indexed++)
        {
            ReadOnlySpan<int> indices = File.IndicesOf(indexed);
            ReadOnlySpan<double> values = File.ValuesOf(indexed);
            for (int k = 0; k < indices.Length; k++)
            {
                uses.Add(indices[k], indexed, values[k]);
            }
        }
    }
}
