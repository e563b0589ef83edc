using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// Finds sums of rows for {0,½}-cuts (Caprara and Fischetti), by elimination modulo 2 (Koster, Zymolka and Kutschka). Half of a sum
/// with an odd side is violated if the losses of its rows and of its odd columns add up to less than 1. A row loses its slack, and
/// a column its distance from a bound. The losses only steer: whoever takes a sum computes its cut in integers.
/// </summary>
internal sealed class ParityElimination
{
    // A sum has a bit for each odd column, and then one for each of its rows.
    private readonly ulong[][] sums;
    private readonly double[] losses;
    private readonly bool[] isOdd;
    private readonly int[] bitAfter;
    private readonly int columns;

    /// <summary>Starts with rows that are even throughout.</summary>
    /// <param name="variables">How many there are.</param>
    /// <param name="lossy">Those that lose anything, which are the columns. They are eliminated in this order.</param>
    /// <param name="columnLosses">What each of them loses.</param>
    /// <param name="rowLosses">What each row loses.</param>
    public ParityElimination(int variables, int[] lossy, double[] columnLosses, double[] rowLosses)
    {
        (losses, columns, bitAfter) = ([.. columnLosses, .. rowLosses], lossy.Length, new int[variables]);
        (sums, isOdd) = (new ulong[rowLosses.Length][], new bool[rowLosses.Length]);
        for (int c = 0; c < columns; c++)
        {
            bitAfter[lossy[c]] = c + 1;
        }

        for (int r = 0; r < sums.Length; r++)
        {
            Bits.Add(sums[r] = new ulong[Bits.WordsFor(losses.Length)], columns + r);
        }
    }

    public void MakeOdd(int row, int variable)
    {
        if (bitAfter[variable] > 0)
        {
            Bits.Add(sums[row], bitAfter[variable] - 1);
        }
    }

    public void AddToSide(int row, bool odd) => isOdd[row] ^= odd;

    /// <summary>The odd sums that lose less than so much, as they turn up.</summary>
    /// <param name="mostLoss">The limit of the loss.</param>
    /// <param name="most">It stops at so many sums.</param>
    /// <param name="weighsPivots">Whether a pivot is the sum whose rows lose least, or simply the first.</param>
    /// <param name="cancellation">Ends it with the sums so far.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Sum> Find(double mostLoss, int most, bool weighsPivots, CancellationToken cancellation)
    {
        (List<Sum> found, var isPivot, double[] weights) = ([], new bool[sums.Length], weighsPivots ? losses[columns..] : new double[sums.Length]);
        List<int> holders = [];
        for (int c = 0; c < columns && found.Count < most && !cancellation.IsCancellationRequested; c++)
        {
            int pivot = -1;
            holders.Clear();
            for (int r = 0; r < sums.Length; r++)
            {
                if (Bits.Has(sums[r], c))
                {
                    holders.Add(r);
                    pivot = !isPivot[r] && (pivot < 0 || weights[r] < weights[pivot]) ? r : pivot;
                }
            }

            if (pivot < 0)
            {
                continue;
            }

            isPivot[pivot] = holders.Remove(pivot);
            foreach (int r in holders)
            {
                Toggle(sums[r], sums[pivot]);
                weights[r] = weighsPivots && !isPivot[r] ? LossOf(sums[r], columns, double.MaxValue) : 0;
                if ((isOdd[r] ^= isOdd[pivot]) && found.Count < most && LossOf(sums[r], 0, mostLoss) is var loss && loss < mostLoss)
                {
                    found.Add(new(RowsOf(sums[r]), loss, Bits.Count(sums[r])));
                }
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Toggle(ulong[] sum, ulong[] by)
    {
        for (int word = 0; word < sum.Length; word += Vector<ulong>.Count)
        {
            (new Vector<ulong>(sum, word) ^ new Vector<ulong>(by, word)).CopyTo(sum, word);
        }
    }

    private int[] RowsOf(ulong[] sum)
    {
        List<int> rows = [];
        for (int bit = Bits.Next(sum, columns); bit >= 0; bit = Bits.Next(sum, bit + 1))
        {
            rows.Add(bit - columns);
        }

        return [.. rows];
    }

    /// <summary>The losses of the bits from the first on. It may stop once they are enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LossOf(ulong[] sum, int first, double enough)
    {
        (double loss, ulong mask) = (0, ulong.MaxValue << first);
        for (int word = first >> 6; word < sum.Length && loss < enough; word++, mask = ulong.MaxValue)
        {
            for (ulong bits = sum[word] & mask; bits != 0; bits &= bits - 1)
            {
                loss += losses[(word << 6) | BitOperations.TrailingZeroCount(bits)];
            }
        }

        return loss;
    }

    /// <summary>The rows of a sum, its loss, and the number of its rows and odd columns.</summary>
    public sealed record Sum(int[] Rows, double Loss, int Size);
}
