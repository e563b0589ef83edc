using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>Hashes that are mixed well enough to be added up, so that a sum stands for a set. The mixer is that of SplitMix64.</summary>
internal static class Hashes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        unchecked
        {
            value += 0x9E3779B97F4A7C15;
            value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
            value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
            return value ^ (value >> 31);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(int literal, int weight) => Mix(((ulong)literal << 32) + (ulong)weight);
}
