using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ilp.Exact;

/// <summary>
/// Pays for as many candidates as a slack allows, in their order. A class is a conflict set with a multiplier. An item
/// joins the classes that it fits until they pay its weight, the last of them being split if it would pay too much, and
/// opens a new class for what is missing. An item for which the slack does not suffice joins none. A clique meets each
/// class at most once, so one that weighs more than the slack holds such an item.
/// </summary>
internal sealed class SplitColouring
{
    // Word w of class c is at [w * capacity + c], so that an item is tested against several classes at once.
    private ulong[] fitting = [];
    private ulong[] members = [];
    private long[] multipliers = [];
    private int[] joined = [];
    private int capacity;

    /// <summary>The number of classes of the last call.</summary>
    public int Classes { get; private set; }

    /// <summary>Lists the unpaid candidates, and returns their number. The slack must not be negative.</summary>
    /// <param name="graph">The items.</param>
    /// <param name="candidates">The items to pay for.</param>
    /// <param name="slack">The most that the multipliers may sum to.</param>
    /// <param name="unpaid">Room for all items.</param>
    /// <param name="keepsMembers">Whether <see cref="CopyTo"/> will be called.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe int Pay(Subgraph graph, ReadOnlySpan<ulong> candidates, long slack, Span<int> unpaid, bool keepsMembers)
    {
        if (capacity < graph.Count + 4)
        {
            Grow(graph);
        }

        (int length, int stride, int count, int left) = (graph.Words, capacity, 0, 0);

        // Unchecked and by pointer: an item adds at most one class, and no multiplier exceeds a weight.
        fixed (ulong* fits = fitting, rows = graph.Rows)
        fixed (long* multiplier = multipliers, weight = graph.Weights)
        fixed (int* hits = joined)
        {
            unchecked
            {
                for (int w = 0; w < length; w++)
                {
                    ulong* column = fits + (w * stride);
                    for (ulong rest = candidates[w]; rest != 0; rest &= rest - 1)
                    {
                        int bit = BitOperations.TrailingZeroCount(rest), item = (w << 6) | bit, size = 0;
                        long missing = weight[item];
                        for (int first = 0; first < count && missing > 0; first += 64)
                        {
                            for (ulong found = Holding(column + first, Math.Min(64, count - first), bit); found != 0 && missing > 0; found &= found - 1)
                            {
                                missing -= multiplier[hits[size++] = first + BitOperations.TrailingZeroCount(found)];
                            }
                        }

                        if (missing > slack)
                        {
                            unpaid[left++] = item;
                            continue;
                        }

                        ulong* row = rows + (item * length);
                        int split = missing < 0 ? hits[size - 1] : -1;
                        for (int x = w; x < length; x++)
                        {
                            ulong* word = fits + (x * stride);
                            word[count] = split < 0 ? row[x] : word[split];
                            for (int i = 0; i < size; i++)
                            {
                                word[hits[i]] &= row[x];
                            }
                        }

                        if (keepsMembers)
                        {
                            Record(item, size, count, split, length);
                        }

                        if (missing > 0)
                        {
                            slack -= multiplier[count++] = missing;
                        }
                        else if (missing < 0)
                        {
                            multiplier[split] -= multiplier[count++] = -missing;
                        }
                    }
                }
            }
        }

        Classes = count;
        return left;
    }

    /// <summary>The classes of the last call, as sets of positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(Cover cover, Subgraph graph)
    {
        cover.Reset(0, 0);
        ReadOnlySpan<int> positions = graph.Positions;
        for (int c = 0; c < Classes; c++)
        {
            for (int w = 0; w < graph.Words; w++)
            {
                for (ulong rest = members[(w * capacity) + c]; rest != 0; rest &= rest - 1)
                {
                    cover.AddMember(positions[(w << 6) | BitOperations.TrailingZeroCount(rest)]);
                }
            }

            cover.EndSet(multipliers[c]);
        }
    }

    /// <summary>Which of 1 to 64 words have a bit set. It reads up to three words more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe ulong Holding(ulong* column, int count, int bit)
    {
        // Unchecked: all of these are shifts and small indices.
        unchecked
        {
            ulong found = 0;
            for (int i = 0; i < count; i += 4)
            {
                found |= (ulong)(Vector256.Load(column + i) << (63 - bit)).ExtractMostSignificantBits() << i;
            }

            return found & (ulong.MaxValue >> (64 - count));
        }
    }

    /// <summary>The next class is either the item's own, or the part of a split class that the item does not join.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Record(int item, int size, int next, int split, int length)
    {
        for (int w = 0; w < length; w++)
        {
            members[(w * capacity) + next] = split < 0 ? 0 : members[(w * capacity) + split];
        }

        Span<ulong> word = members.AsSpan((item >> 6) * capacity, capacity);
        word[next] |= split < 0 ? 1UL << item : 0;
        foreach (int c in joined.AsSpan(0, size))
        {
            word[c] |= 1UL << item;
        }
    }

    private void Grow(Subgraph graph)
    {
        capacity = graph.Count + 4;
        int size = capacity * ((capacity + 63) / 64);
        (fitting, members, multipliers, joined) = (new ulong[size], new ulong[size], new long[capacity], new int[capacity]);
    }
}
