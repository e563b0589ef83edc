using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ilp.Exact;

/// <summary>Bitsets as spans of words. Every bitset is padded to whole vectors.</summary>
internal static class Bits
{
    public static int WordsFor(int count) => (count + (64 * Vector<ulong>.Count) - 1) / (64 * Vector<ulong>.Count) * Vector<ulong>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ReadOnlySpan<ulong> set, int i) => ((set[i >> 6] >> i) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> set, int i) => set[i >> 6] |= 1UL << i;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Remove(Span<ulong> set, int i) => set[i >> 6] &= ~(1UL << i);

    /// <summary>Makes the set {0, ..., count - 1}.</summary>
    public static void Fill(Span<ulong> set, int count)
    {
        set.Clear();
        set[..(count >> 6)].Fill(ulong.MaxValue);
        if ((count & 63) != 0)
        {
            set[count >> 6] = (1UL << count) - 1;
        }
    }

    /// <summary>The least member that is at least <paramref name="from"/>, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(ReadOnlySpan<ulong> set, int from)
    {
        ulong mask = ulong.MaxValue << from;
        for (int w = from >> 6; w < set.Length; w++, mask = ulong.MaxValue)
        {
            if ((set[w] & mask) != 0)
            {
                return (w << 6) | BitOperations.TrailingZeroCount(set[w] & mask);
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Count(ReadOnlySpan<ulong> set)
    {
        int count = 0;
        foreach (ulong word in set)
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Intersect(Span<ulong> set, ReadOnlySpan<ulong> other)
    {
        Span<Vector<ulong>> target = MemoryMarshal.Cast<ulong, Vector<ulong>>(set);
        ReadOnlySpan<Vector<ulong>> source = MemoryMarshal.Cast<ulong, Vector<ulong>>(other);
        for (int i = 0; i < target.Length; i++)
        {
            target[i] &= source[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(Span<ulong> set, ReadOnlySpan<ulong> other)
    {
        Span<Vector<ulong>> target = MemoryMarshal.Cast<ulong, Vector<ulong>>(set);
        ReadOnlySpan<Vector<ulong>> source = MemoryMarshal.Cast<ulong, Vector<ulong>>(other);
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = Vector.AndNot(target[i], source[i]);
        }
    }

    /// <summary>Scrambles a word, one to one, for a hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value) => unchecked(BitOperations.RotateLeft((value ^ (value >> 29)) * 0x9E3779B97F4A7C15, 31) * 0xBF58476D1CE4E5B9);

    /// <summary>The first <paramref name="length"/> items of a scratch array, which is replaced if it is too short.</summary>
    public static Span<T> Scratch<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            array = new T[length + (length / 2)];
        }

        return array.AsSpan(0, length);
    }
}
