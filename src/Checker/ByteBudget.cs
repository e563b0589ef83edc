using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Checker;

/// <summary>Counts the bytes of long integers that a replay keeps. A count of terms says little of those, and a short file can make many.</summary>
internal sealed class ByteBudget(string holder, long limit = Limits.HeldBytes)
{
    private long held;

    /// <summary>The bytes of an integer past 62 bits. Shorter ones are limited by their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Of(BigInteger value) => value.GetBitLength() is > 62 and long bits ? bits / 8 : 0;

    public static long Of(BigInteger? value) => value is { } known ? Of(known) : 0;

    /// <summary>A budget that starts from what this one holds.</summary>
    public ByteBudget Copy() => new(holder, limit) { held = held };

    /// <summary>Counts bytes that stay in memory, or with a negative number those that leave it.</summary>
    public void Add(long bytes) => held += held + bytes <= limit ? bytes : throw Limits.Exceeded($"the bytes of long integers in {holder}", limit);
}
