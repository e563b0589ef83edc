using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ilp.Exact;

/// <summary>
/// Orders items for <see cref="SplitColouring"/>. The last one has the heaviest conflicts, so it is the cheapest to branch
/// on, and the others are ordered likewise without it. A conflict also counts a quarter of the item's own weight, since
/// heavy items are the hardest to pay for. Any order is sound, so the weights are cut to a few bits.
/// </summary>
internal sealed class DegeneracyOrder
{
    // A key is below 5 · 2^13 · 2^14, so that of a placed item stays negative and does not wrap.
    private const int WeightBits = 13;
    private const int Placed = -(1 << 30);

    private int[] keys = [];
    private int[] weights = [];
    private int[] order = [];

    /// <summary>The items in their order, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Of(Subgraph graph)
    {
        int count = graph.Count;
        Span<int> key = Bits.Scratch(ref keys, count + 8), weight = Bits.Scratch(ref weights, count + 8), result = Bits.Scratch(ref order, count);
        long all = 0;
        foreach (long exact in graph.Weights)
        {
            all |= exact;
        }

        int shift = Math.Max(0, BitOperations.Log2((ulong)all) + 1 - WeightBits);
        for (int i = 0; i < key.Length; i++)
        {
            (key[i], weight[i]) = i < count ? (0, (int)(graph.Weights[i] >> shift)) : (Placed, 0);
        }

        int most = 0;
        for (int item = 0; item < count; item++)
        {
            most = Count(graph, item, 1);
        }

        for (int last = count - 1; last >= 0; last--)
        {
            int item = result[last] = key.LastIndexOf(most);
            key[item] = Placed;
            most = Count(graph, item, -1);
        }

        return result;
    }

    /// <summary>Adds an item's conflicts to the keys or takes them out, and returns the greatest key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe int Count(Subgraph graph, int item, int sign)
    {
        // Unchecked and by pointer: the arrays are padded to whole vectors.
        fixed (int* key = keys, weight = weights)
        fixed (ulong* row = graph[item])
        {
            unchecked
            {
                Vector256<int> lanes = Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128), other = Vector256.Create(4 * weight[item]), most = Vector256.Create(Placed);
                for (int i = 0, count = graph.Count; i < count; i += 8)
                {
                    Vector256<int> conflicts = Vector256.Equals(Vector256.Create((int)(row[i >> 6] >> i)) & lanes, lanes);
                    Vector256<int> sum = Vector256.Load(key + i) + (((Vector256.Load(weight + i) + other) & conflicts) * sign);
                    sum.Store(key + i);
                    most = Vector256.Max(most, sum);
                }

                Vector128<int> half = Vector128.Max(most.GetLower(), most.GetUpper());
                return Math.Max(Math.Max(half[0], half[1]), Math.Max(half[2], half[3]));
            }
        }
    }
}
