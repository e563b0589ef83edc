using System.Runtime.CompilerServices;

namespace Ilp.Lp;

/// <summary>
/// A dense vector that lists its non-zeros for as long as they are few, so that work on it is in proportion to them and not to
/// its length. Once they are many it drops the list, and plain SIMD loops are faster. A listed entry is never exactly zero.
/// </summary>
internal sealed class ListedVector(double[] values)
{
    // A listed entry takes about as long as so many dense ones. A vector too short to list some entries never lists any.
    private const int ListingCost = 16, LeastRoom = 20;

    // Stands for an entry that has cancelled, so that it is not listed twice.
    private const double Cancelled = 1e-100;

    private readonly int[] places = new int[values.Length];
    private readonly int room = values.Length / ListingCost is >= LeastRoom and int share ? share : -1;
    private int count = -1;

    /// <summary>All entries. Only those that are listed may be written, unless there is no list.</summary>
    public double[] Values { get; } = values;

    public bool IsListed => count >= 0;

    /// <summary>The length of the list, or -1.</summary>
    public int Count => count;

    /// <summary>The places that may hold a non-zero, in the order in which they came. The vector must be listed.</summary>
    public ReadOnlySpan<int> Listed => places.AsSpan(0, count);

    public double this[int index] => Values[index];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        if (IsListed)
        {
            double[] all = Values;
            foreach (int i in Listed)
            {
                Kernels.At(all, i) = 0;
            }
        }
        else
        {
            Values.AsSpan().Clear();
        }

        count = Math.Min(0, room);
    }

    /// <summary>Drops the list, and returns the entries for writing.</summary>
    public double[] Unlist()
    {
        count = -1;
        return Values;
    }

    /// <summary>Drops the list unless it has room for so many more entries. Returns whether it is still listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Expect(int entries) => (count = count >= 0 && entries <= unchecked(room - count) ? count : -1) >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int index, double value)
    {
        if (IsListed && Values[index] == 0 && Expect(1))
        {
            places[count++] = index;
        }

        Values[index] = value == 0 && IsListed ? Cancelled : value;
    }

    /// <summary>Adds a multiple of a run of sparse entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scatter(int[] indices, double[] entries, int start, int end, double factor)
    {
        // The list has room for the whole run, and a run's ends are places in an array.
        unchecked
        {
            if (!Expect(end - start))
            {
                Kernels.Scatter(indices, entries, start, end, factor, Values);
                return;
            }

            (double[] all, int[] list, int listed) = (Values, places, count);
            for (int k = start; k < end; k++)
            {
                int i = Kernels.At(list, listed) = Kernels.At(indices, k);
                ref double entry = ref Kernels.At(all, i);
                listed += BitConverter.DoubleToInt64Bits(entry) == 0 ? 1 : 0;
                entry = double.MultiplyAddEstimate(factor, Kernels.At(entries, k), entry) + Cancelled;
            }

            count = listed;
        }
    }

    /// <summary>The places of the entries that are not negligible. They hold until the vector changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Support()
    {
        if (!IsListed)
        {
            return places.AsSpan(0, Kernels.Support(Values, places));
        }

        (double[] all, int[] list, int kept) = (Values, places, 0);
        foreach (int i in Listed)
        {
            if (Math.Abs(all[i]) > Kernels.Negligible)
            {
                list[kept++] = i;
            }
            else
            {
                all[i] = 0;
            }
        }

        return list.AsSpan(0, count = kept);
    }

    /// <summary>Makes another vector of the same length equal to this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(ListedVector other)
    {
        if (IsListed)
        {
            other.Clear();
            Listed.CopyTo(other.places);
            (double[] from, double[] to) = (Values, other.Values);
            foreach (int i in Listed)
            {
                to[i] = from[i];
            }
        }
        else
        {
            Values.AsSpan().CopyTo(other.Values);
        }

        other.count = count;
    }

    /// <summary>Adds a multiple of this vector to a dense one of the same length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(double[] target, double factor)
    {
        if (!IsListed)
        {
            Kernels.AddMultiple(Values, factor, target);
            return;
        }

        double[] all = Values;
        foreach (int i in Listed)
        {
            target[i] = double.MultiplyAddEstimate(factor, all[i], target[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double SquaredNorm()
    {
        if (!IsListed)
        {
            return Kernels.Dot(Values, Values);
        }

        (double[] all, double sum) = (Values, 0);
        foreach (int i in Listed)
        {
            sum += all[i] * all[i];
        }

        return sum;
    }
}
