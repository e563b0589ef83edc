using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// Swaps of coordinates, or for a general graph automorphisms, that map a node's candidates onto themselves and keep
/// their weights. If some heaviest clique meets an orbit, then one holds any given vertex of it. So once the cliques
/// through a vertex are bounded, its whole orbit can go (orbital branching).
/// </summary>
internal sealed class Symmetry
{
    private readonly Layer layer;

    // For each coordinate, the first one that it can be swapped with.
    private readonly int[] leaders;

    private Symmetry(Layer layer, int[] leaders, List<Swap> swaps) => (this.layer, this.leaders, Swaps) = (layer, leaders, swaps);

    /// <summary>Generators of a code graph's group.</summary>
    public List<Swap> Swaps { get; }

    /// <summary>A general graph's group.</summary>
    public Automorphisms? Group { get; private init; }

    public static Symmetry Of(Layer layer, Automorphisms group) => new(layer, [], []) { Group = group };

    public static Symmetry None(Layer layer) => new(layer, [], []);

    /// <summary>The swaps must also fix the chosen vertices whose weight is relaxed.</summary>
    public static Symmetry Find(Layer layer, ReadOnlySpan<ulong> candidates, int[] relaxedChosen)
    {
        var swaps = new List<Swap>();
        if (layer.Graph is not ConstantWeightGraph graph)
        {
            return None(layer);
        }

        // A swap that leaves the block does not commute with its permutations, so it needs weights that ignore them.
        bool relaxed = relaxedChosen.Length > 0;
        for (int w = 0; w < candidates.Length && !relaxed; w++)
        {
            relaxed = (candidates[w] & layer.Relaxed[w]) != 0;
        }

        var leaders = new int[graph.Length + 1];
        for (int j = 1; j <= (relaxed ? layer.Block : graph.Length); j++)
        {
            leaders[j] = j;
            for (int i = 1; i < j && leaders[j] == j; i++)
            {
                var swap = new Swap(i, j);
                if (leaders[i] == i && Array.TrueForAll(relaxedChosen, v => swap.Apply(graph, v) == v) && Keeps(swap, layer, candidates, out bool moves))
                {
                    leaders[j] = i;
                    if (moves)
                    {
                        swaps.Add(swap);
                    }
                }
            }
        }

        return new(layer, leaders, swaps);
    }

    /// <summary>The first coordinate that this one can be swapped with, which may be itself.</summary>
    public int LeaderOf(int coordinate) => leaders[coordinate];

    /// <summary>Removes the orbit of a candidate, and appends it to <paramref name="removed"/>.</summary>
    public void RemoveOrbit(int position, Span<ulong> candidates, List<int> removed)
    {
        if (Group is not null)
        {
            foreach (int member in Group.OrbitOf(position))
            {
                Bits.Remove(candidates, member);
                removed.Add(member);
            }

            return;
        }

        int done = removed.Count;
        Bits.Remove(candidates, position);
        removed.Add(position);
        for (; done < removed.Count; done++)
        {
            foreach (Swap swap in Swaps)
            {
                int image = swap.Apply(layer, layer, removed[done]);
                if (Bits.Has(candidates, image))
                {
                    Bits.Remove(candidates, image);
                    removed.Add(image);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Keeps(Swap swap, Layer layer, ReadOnlySpan<ulong> candidates, out bool moves)
    {
        moves = false;
        for (int p = Bits.Next(candidates, 0); p >= 0; p = Bits.Next(candidates, p + 1))
        {
            int image = swap.Apply(layer, layer, p);
            if (!Bits.Has(candidates, image) || layer.Classes[image] != layer.Classes[p])
            {
                return false;
            }

            moves |= image != p;
        }

        return true;
    }
}
