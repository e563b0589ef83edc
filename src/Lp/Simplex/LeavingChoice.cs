using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ilp.Lp;

/// <summary>
/// Finds the position whose squared violation is greatest beside its weight. While iterations change few positions, it keeps a
/// tree of ceilings on those merits: a rise is passed up at once, and a fall is only noticed when the search comes to its block.
/// After an iteration that changed many, it scans them all.
/// </summary>
internal sealed class LeavingChoice(SimplexState state, int rowCount)
{
    public const double PrimalTolerance = 1e-8;
    private const double RelativeTolerance = 1e-12;

    // The positions in a block, and the blocks in a group, as powers of two.
    private const int BlockBits = 4, GroupBits = 6;

    private readonly double[] blocks = new double[((rowCount >> (BlockBits + GroupBits)) + 1) << GroupBits];
    private readonly double[] groups = Kernels.Allocate((rowCount >> (BlockBits + GroupBits)) + 1);
    private bool hasCeilings, wantsCeilings;

    /// <summary>Notes that any position may have changed.</summary>
    public void Reset() => (hasCeilings, wantsCeilings) = (false, false);

    /// <summary>Notes a change at the places of a vector. It must be called once the state has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Notice(ListedVector change)
    {
        (hasCeilings, wantsCeilings) = (hasCeilings && change.IsListed, change.IsListed);
        if (hasCeilings)
        {
            foreach (int i in change.Listed)
            {
                Notice(i);
            }
        }
    }

    /// <summary>Notes a change at one position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Notice(int position)
    {
        double value = state.BasicValues[position], amount = double.MaxNative(state.BasicLower[position] - value, value - state.BasicUpper[position]);
        if (amount > PrimalTolerance && amount * amount / state.Weights[position] is var merit && merit > blocks[position >> BlockBits])
        {
            ref double group = ref groups[position >> (BlockBits + GroupBits)];
            (blocks[position >> BlockBits], group) = (merit, double.MaxNative(group, merit));
        }
    }

    /// <summary>The position that should leave the basis, or -1 if none violates its bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose()
    {
        if (!wantsCeilings)
        {
            return Scan(0, rowCount).Position;
        }

        if (!hasCeilings)
        {
            Rebuild();
        }

        while (Greatest(groups) is > 0 and double ceiling)
        {
            int group = PlaceOf(groups, ceiling);
            Span<double> members = blocks.AsSpan(group << GroupBits, 1 << GroupBits);
            int block = (group << GroupBits) + PlaceOf(members, ceiling);
            (int position, blocks[block]) = ScanBlock(block);

            // A group's ceiling must be that of one of its blocks, also when the scan finds more than was noticed.
            groups[group] = blocks[block] == ceiling ? ceiling : Greatest(members);
            if (blocks[block] >= ceiling)
            {
                return position;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Greatest(ReadOnlySpan<double> merits)
    {
        Vector256<double> most = default;
        foreach (Vector256<double> some in MemoryMarshal.Cast<double, Vector256<double>>(merits))
        {
            most = Vector256.MaxNative(most, some);
        }

        return double.MaxNative(double.MaxNative(most[0], most[1]), double.MaxNative(most[2], most[3]));
    }

    /// <summary>Merits are positive numbers, so equal ones have equal bits, and those are searched with SIMD.</summary>
    private static int PlaceOf(ReadOnlySpan<double> merits, double merit) =>
        MemoryMarshal.Cast<double, long>(merits).IndexOf(BitConverter.DoubleToInt64Bits(merit));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rebuild()
    {
        for (int block = 0; block << BlockBits < rowCount; block++)
        {
            blocks[block] = ScanBlock(block).Merit;
        }

        for (int group = 0; group << GroupBits < blocks.Length; group++)
        {
            groups[group] = Greatest(blocks.AsSpan(group << GroupBits, 1 << GroupBits));
        }

        hasCeilings = true;
    }

    private (int Position, double Merit) ScanBlock(int block) => Scan(block << BlockBits, Math.Min(rowCount, (block + 1) << BlockBits));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Position, double Merit) Scan(int from, int to)
    {
        (double[] x, double[] low, double[] high, double[] weights) = (state.BasicValues, state.BasicLower, state.BasicUpper, state.Weights);
        (int position, double best, Vector256<double> bests) = (-1, 0, default);
        (var absolute, var relative) = (Vector256.Create(PrimalTolerance), Vector256.Create(RelativeTolerance));
        for (int k = from; k < to; k = unchecked(k + Kernels.Lanes))
        {
            Vector256<double> value = Kernels.Load(x, k), violation = Vector256.MaxNative(Kernels.Load(low, k) - value, value - Kernels.Load(high, k));
            uint mask = (Vector256.GreaterThan(violation, Vector256.MaxNative(absolute, relative * Vector256.Abs(value)))
                & Vector256.GreaterThan(violation * violation, bests * Kernels.Load(weights, k))).ExtractMostSignificantBits();
            for (; mask != 0; mask &= mask - 1)
            {
                int i = k + BitOperations.TrailingZeroCount(mask);
                double amount = double.MaxNative(low[i] - x[i], x[i] - high[i]);
                if (amount * amount > best * weights[i] && i < to)
                {
                    (position, bests) = (i, Vector256.Create(best = amount * amount / weights[i]));
                }
            }
        }

        return (position, best);
    }
}
