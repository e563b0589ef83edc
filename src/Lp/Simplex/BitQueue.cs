using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Lp;

/// <summary>
/// A set of numbers that gives up its least or its greatest: a bitset, and above it a bit for each word that is not empty. While
/// it is emptied from one end, only numbers beyond the last that was taken may be added, so a search goes on where the last ended.
/// </summary>
internal readonly struct BitQueue(int capacity)
{
    private readonly ulong[] words = new ulong[(capacity / 64) + 1], summary = new ulong[(capacity / 4096) + 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int number)
    {
        words[number >> 6] |= 1UL << number;
        summary[number >> 12] |= 1UL << (number >> 6);
    }

    /// <summary>Removes and returns the least number, or -1. None may be below the given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeFirst(int from)
    {
        // No sum here is above the capacity.
        unchecked
        {
            int word = from >> 6;
            if (words[word] == 0)
            {
                int top = word >> 6;
                while (summary[top] == 0)
                {
                    if (++top == summary.Length)
                    {
                        return -1;
                    }
                }

                word = (top << 6) + BitOperations.TrailingZeroCount(summary[top]);
            }

            return Take(word, BitOperations.TrailingZeroCount(words[word]));
        }
    }

    /// <summary>Removes and returns the greatest number, or -1. None may be above the given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeLast(int from)
    {
        // No sum here is above the capacity.
        unchecked
        {
            int word = from >> 6;
            if (words[word] == 0)
            {
                int top = word >> 6;
                while (summary[top] == 0)
                {
                    if (--top < 0)
                    {
                        return -1;
                    }
                }

                word = (top << 6) + BitOperations.Log2(summary[top]);
            }

            return Take(word, BitOperations.Log2(words[word]));
        }
    }

    public void Clear()
    {
        words.AsSpan().Clear();
        summary.AsSpan().Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Take(int word, int bit)
    {
        summary[word >> 6] ^= ((words[word] ^= 1UL << bit) == 0 ? 1UL : 0) << word;
        return (word << 6) | bit;
    }
}
