using System.Runtime.CompilerServices;

namespace Ilp.Checker;

/// <summary>The orbits of a group whose generators were checked to be automorphisms of the candidates.</summary>
internal sealed class VertexOrbits
{
    // A forest in which each orbit is a tree.
    private readonly int[] parents;

    private VertexOrbits(int vertices) => parents = [.. Enumerable.Range(0, vertices)];

    /// <summary>Reads and checks the operands of a permutations step. The trivial group is null.</summary>
    public static VertexOrbits? Read(CertificateReader reader, ProofGraph graph, int[] classOf, ulong[] candidates)
    {
        VertexOrbits? orbits = null;
        for (int count = reader.Count(Limits.Permutations, "the number of permutations in a step"); count > 0; count--)
        {
            int[] images = Images([.. reader.List(graph.Vertices)], [.. reader.List(graph.Vertices)], graph.Vertices, candidates);
            orbits ??= new(graph.Vertices);
            foreach (int v in candidates.Within(graph.All))
            {
                if (images[v] != v)
                {
                    reader.Cancellation.ThrowIfCancellationRequested();
                    RequireKept(v, images, graph, classOf, candidates);
                    orbits.parents[orbits.Root(v)] = orbits.Root(images[v]);
                }
            }
        }

        return orbits;
    }

    /// <summary>The image of every vertex, under the permutation of candidates that maps one list to the other.</summary>
    public static int[] Images(int[] listed, int[] targets, int vertices, ulong[] candidates)
    {
        if (!listed.Distinct().Order().SequenceEqual(targets.Order()) || listed.Length != targets.Length)
        {
            throw new InvalidProofException("its two lists do not hold the same distinct vertices");
        }

        int[] images = [.. Enumerable.Range(0, vertices)];
        foreach ((int v, int image) in listed.Zip(targets))
        {
            images[v] = candidates.Has(v) ? image : throw new InvalidProofException($"vertex {v} is no candidate");
        }

        return images;
    }

    public void RemoveOrbit(int v, ulong[] candidates)
    {
        int root = Root(v);
        for (int u = 0; u < parents.Length; u++)
        {
            if (Root(u) == root)
            {
                candidates.Remove(u);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RequireKept(int v, int[] images, ProofGraph graph, int[] classOf, ulong[] candidates)
    {
        if (classOf[v] != classOf[images[v]])
        {
            throw new InvalidProofException($"vertex {v} and its image {images[v]} differ in weight");
        }

        foreach (int u in candidates.Within(graph.All))
        {
            if (graph.Adjacent(v, u) != graph.Adjacent(images[v], images[u]))
            {
                throw new InvalidProofException($"only one of the pair ({v}, {u}) and its image is an edge");
            }
        }
    }

    private int Root(int v)
    {
        while (parents[v] != v)
        {
            parents[v] = parents[parents[v]];
            v = parents[v];
        }

        return v;
    }
}
