using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>A permutation is the array of its images.</summary>
internal static class Permutations
{
    public static int[] Identity(int degree)
    {
        int[] images = new int[degree];
        for (int p = 0; p < degree; p++)
        {
            images[p] = p;
        }

        return images;
    }

    /// <summary>The permutation that applies one and then the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Then(int[] first, int[] second)
    {
        int[] images = GC.AllocateUninitializedArray<int>(first.Length);
        for (int p = 0; p < images.Length; p++)
        {
            images[p] = second[first[p]];
        }

        return images;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Inverse(int[] permutation)
    {
        int[] images = new int[permutation.Length];
        for (int p = 0; p < images.Length; p++)
        {
            images[permutation[p]] = p;
        }

        return images;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsIdentity(int[] permutation)
    {
        int p = 0;
        while (p < permutation.Length && permutation[p] == p)
        {
            p++;
        }

        return p == permutation.Length;
    }

    public static int[] Power(int[] permutation, int exponent) =>
        exponent == 1 ? permutation : exponent % 2 == 0 ? Power(Then(permutation, permutation), exponent / 2) : Then(permutation, Power(permutation, exponent - 1));
}
