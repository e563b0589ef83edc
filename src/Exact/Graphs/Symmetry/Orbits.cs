using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>The orbits of the permutations joined so far, as a union-find.</summary>
internal sealed class Orbits(int degree)
{
    private readonly int[] parents = Permutations.Identity(degree);

    public static Orbits Of(int degree, IEnumerable<int[]> permutations)
    {
        var orbits = new Orbits(degree);
        foreach (int[] permutation in permutations)
        {
            orbits.Join(permutation);
        }

        return orbits;
    }

    /// <summary>The least point of the orbit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LeaderOf(int point)
    {
        while (parents[point] != point)
        {
            point = parents[point] = parents[parents[point]];
        }

        return point;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Join(int[] permutation)
    {
        for (int p = 0; p < parents.Length; p++)
        {
            Join(p, permutation[p]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Join(int point, int image)
    {
        (int one, int other) = (LeaderOf(point), LeaderOf(image));
        parents[Math.Max(one, other)] = Math.Min(one, other);
    }
}
