using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// The vertices of a sparse graph in the order of their cores, found in linear time as by Batagelj and Zaversnik. Each has
/// at most as many later neighbours as the graph's degeneracy, which is small even where some degrees are huge.
/// </summary>
internal sealed class PeelingOrder
{
    /// <summary>The most vertices that are worth a matrix, which then takes 32 MiB.</summary>
    public const int MaxDense = 1 << 14;

    /// <summary>The dense end starts at a vertex that is adjacent to one in so many of the later ones. A matrix is then no larger than lists.</summary>
    private const int DenseShare = 32;

    private readonly int[] starts;
    private readonly int[] later;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PeelingOrder(AdjacencyLists lists)
    {
        int count = lists.VertexCount;
        (Vertices, Places, starts, later) = (new int[count], new int[count], new int[count + 1], new int[lists.EdgeCount]);
        Peel(lists, Vertices, Places);
        for (int v = 0, end = 0; v < count; starts[++v] = end)
        {
            foreach (int u in lists[v])
            {
                if (Places[u] > Places[v])
                {
                    later[end++] = u;
                }
            }

            MostLater = Math.Max(MostLater, end - starts[v]);
        }

        DenseFrom = Math.Max(0, count - MaxDense);
        while (DenseFrom < count && DenseShare * LaterNeighbours(Vertices[DenseFrom]).Length < count - DenseFrom)
        {
            DenseFrom++;
        }
    }

    /// <summary>The vertex at each place.</summary>
    public int[] Vertices { get; }

    /// <summary>The place of each vertex.</summary>
    public int[] Places { get; }

    /// <summary>The most later neighbours of any vertex.</summary>
    public int MostLater { get; }

    /// <summary>The place from which the rest of the graph is small and dense enough to be searched as a matrix.</summary>
    public int DenseFrom { get; }

    public ReadOnlySpan<int> LaterNeighbours(int vertex) => later.AsSpan(starts[vertex]..starts[vertex + 1]);

    /// <summary>Keeps the vertices sorted by the degree that they have left. One that loses a neighbour moves to the front of its bucket, and out of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Peel(AdjacencyLists lists, int[] vertices, int[] places)
    {
        (int[] degrees, int[] buckets) = (new int[vertices.Length], new int[vertices.Length + 1]);
        for (int v = 0; v < degrees.Length; v++)
        {
            buckets[degrees[v] = lists[v].Length]++;
        }

        for (int degree = 1; degree < buckets.Length; degree++)
        {
            buckets[degree] += buckets[degree - 1];
        }

        for (int v = 0; v < degrees.Length; v++)
        {
            vertices[places[v] = --buckets[degrees[v]]] = v;
        }

        for (int place = 0; place < vertices.Length; place++)
        {
            int v = vertices[place];
            foreach (int u in lists[v])
            {
                if (degrees[u] > degrees[v])
                {
                    int front = buckets[degrees[u]--]++, other = vertices[front];
                    (vertices[places[u]], places[other]) = (other, places[u]);
                    (vertices[front], places[u]) = (u, front);
                }
            }
        }
    }
}
