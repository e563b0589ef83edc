using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// The inverse of a small basis as a plain matrix, by columns. SIMD makes that faster than sparse factors, and another basis is
/// reached by exchanging only the columns that differ.
/// </summary>
internal sealed class DenseInverse(ScaledLp lp) : IBasisInverse
{
    // Rounding errors pile up in updates.
    private const int MaxUpdates = 150;

    // The least pivot in a fresh inverse, and in one that is reused, where a fresh one is the alternative.
    private const double Singular = 1e-9, Doubtful = 1e-3;

    // Up to so many rows it always wins, and up to the next limit if the matrix has this share of non-zeros.
    private const int FewRows = 64, MaxRows = 128;
    private const double DenseShare = 0.1;

    private readonly int stride = Kernels.Pad(lp.M + 1);
    private readonly double[] matrix = new double[lp.M * Kernels.Pad(lp.M + 1)], saved = new double[lp.M * Kernels.Pad(lp.M + 1)];
    private readonly double[] factors = lp.CreateColumn();
    private readonly ListedVector column = new(lp.CreateColumn());
    private readonly int[] places = new int[lp.M + 1];
    private readonly bool[] isHeld = new bool[lp.N + lp.M];
    private int updates = MaxUpdates, savedUpdates;
    private bool isSaved;

    public bool IsStale => updates >= MaxUpdates;

    public int Size => lp.M * stride / Kernels.Lanes;

    public bool IsOnTrial
    {
        get;
        set
        {
            if (value && !isSaved)
            {
                matrix.AsSpan().CopyTo(saved);
                (isSaved, savedUpdates) = (true, updates);
            }
            else if (field && !value)
            {
                saved.AsSpan().CopyTo(matrix);
                updates = savedUpdates;
            }

            field = value;
        }
    }

    public static bool Suits(ScaledLp lp) => lp.M <= FewRows || (lp.M <= MaxRows && lp.Size > DenseShare * lp.M * lp.N);

    public void Factor(BasisStatus[] status, int[] head, bool isFresh, CancellationToken cancellation)
    {
        isSaved = false;
        if (isFresh || IsStale || !Exchange(status, head, Doubtful))
        {
            matrix.AsSpan().Clear();
            for (int i = 0; i < lp.M; i++)
            {
                (matrix[(i * stride) + i], head[i]) = (1, lp.N + i);
            }

            Exchange(status, head, Singular);
            for (int j = 0; j < status.Length; j++)
            {
                status[j] = isHeld[j] ? BasisStatus.Basic : status[j] == BasisStatus.Basic ? BasisStatus.AtLower : status[j];
            }

            updates = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(ListedVector vector, bool isEntering = false)
    {
        const int Lanes = Kernels.Lanes;
        double[] x = vector.Unlist();
        (double[] all, double[] given, int[] starts, int count, int k) = (matrix, factors, places, Kernels.Support(x, places), 0);
        for (int e = 0; e < count; e++)
        {
            (given[e], starts[e]) = (x[starts[e]], starts[e] * stride);
        }

        // The spare entry is always zero, so every start is that of a column. Three sums at a time stay in registers.
        unchecked
        {
            for (; k + (3 * Lanes) <= stride; k += 3 * Lanes)
            {
                (Vector256<double> first, Vector256<double> second, Vector256<double> third) = (default, default, default);
                for (int e = 0; e < count; e++)
                {
                    (int at, var factor) = (Kernels.At(starts, e) + k, Vector256.Create(Kernels.At(given, e)));
                    first = Vector256.MultiplyAddEstimate(factor, Kernels.Load(all, at), first);
                    second = Vector256.MultiplyAddEstimate(factor, Kernels.Load(all, at + Lanes), second);
                    third = Vector256.MultiplyAddEstimate(factor, Kernels.Load(all, at + (2 * Lanes)), third);
                }

                Kernels.Store(x, k, first);
                Kernels.Store(x, k + Lanes, second);
                Kernels.Store(x, k + (2 * Lanes), third);
            }

            for (; k < stride; k += Lanes)
            {
                Vector256<double> sum = default;
                for (int e = 0; e < count; e++)
                {
                    sum = Vector256.MultiplyAddEstimate(Vector256.Create(Kernels.At(given, e)), Kernels.Load(all, Kernels.At(starts, e) + k), sum);
                }

                Kernels.Store(x, k, sum);
            }
        }

        x.AsSpan(lp.M).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(ListedVector vector)
    {
        double[] y = vector.Unlist();
        y.AsSpan().CopyTo(factors);
        for (int i = 0; i < lp.M; i++)
        {
            Vector256<double> sum = default;
            for (int k = 0; k < stride; k += Kernels.Lanes)
            {
                sum += Kernels.Load(factors, k) * Kernels.Load(matrix, (i * stride) + k);
            }

            y[i] = Vector256.Sum(sum);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyRow(int position, ListedVector vector)
    {
        double[] y = vector.Unlist();
        for (int i = 0, at = position; i < lp.M; i++, at += stride)
        {
            y[i] = matrix[at];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(int position, ListedVector entering)
    {
        (double[] all, double[] image, double inverse, int length) = (matrix, entering.Values, 1 / entering[position], stride);
        for (int start = 0; start < all.Length; start += length)
        {
            double entry = all[start + position];
            if (Math.Abs(entry) > Kernels.Negligible)
            {
                var factor = Vector256.Create(-(entry *= inverse));
                for (int k = 0; k < length; k = unchecked(k + Kernels.Lanes))
                {
                    Kernels.Store(all, unchecked(start + k), Vector256.MultiplyAddEstimate(factor, Kernels.Load(image, k), Kernels.Load(all, unchecked(start + k))));
                }

                all[start + position] = entry;
            }
        }

        (updates, isSaved) = (updates + 1, isSaved && IsOnTrial);
    }

    /// <summary>Pivots the wanted columns in for the unwanted ones. Returns whether that gave just the wanted basis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Exchange(BasisStatus[] status, int[] head, double leastPivot)
    {
        isHeld.AsSpan().Clear();
        int unwanted = 0;
        foreach (int j in head)
        {
            (isHeld[j], unwanted) = (true, unwanted + (status[j] == BasisStatus.Basic ? 0 : 1));
        }

        bool isWhole = true;
        for (int j = status.Length - 1; j >= 0; j--)
        {
            if (status[j] != BasisStatus.Basic || isHeld[j])
            {
                continue;
            }

            column.Clear();
            lp.AddColumn(j, 1, column);
            Forward(column);
            (int position, double largest) = (-1, leastPivot);
            for (int i = 0; i < head.Length; i++)
            {
                (position, largest) = Math.Abs(column[i]) > largest && status[head[i]] != BasisStatus.Basic ? (i, Math.Abs(column[i])) : (position, largest);
            }

            isWhole &= position >= 0;
            if (position >= 0)
            {
                Update(position, column);
                (isHeld[head[position]], isHeld[j], head[position], unwanted) = (false, true, j, unwanted - 1);
            }
        }

        return isWhole && unwanted == 0;
    }
}
