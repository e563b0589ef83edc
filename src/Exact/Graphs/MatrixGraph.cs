namespace Ilp.Exact;

/// <summary>A graph stored as its adjacency matrix, one bit per pair.</summary>
internal sealed class MatrixGraph : WeightedGraph
{
    private readonly ulong[] rows;

    /// <summary>Takes over a symmetric matrix with an empty diagonal, whose rows have <see cref="WordsFor"/> words.</summary>
    public MatrixGraph(IEnumerable<Polynomial> weights, ulong[] rows)
        : base(weights) => (this.rows, Words) = (rows, WordsFor(VertexCount));

    public MatrixGraph(IEnumerable<Polynomial> weights, IEnumerable<(int U, int V)> edges)
        : base(weights)
    {
        ArgumentNullException.ThrowIfNull(edges);
        int count = VertexCount;
        if (count > MaxVertices)
        {
            throw new ArgumentException($"The graph has {count} vertices; the limit is {MaxVertices}.");
        }

        Words = WordsFor(count);
        rows = new ulong[count * Words];
        foreach ((int u, int v) in edges)
        {
            if (u < 0 || v < 0 || u >= count || v >= count)
            {
                throw new ArgumentException($"The edge ({u}, {v}) leaves the vertices 0 to {count - 1}.");
            }

            if (u != v)
            {
                rows[(u * Words) + (v >> 6)] |= 1UL << v;
                rows[(v * Words) + (u >> 6)] |= 1UL << u;
            }
        }
    }

    /// <summary>The length of a row.</summary>
    public int Words { get; }

    /// <summary>The neighbours of each vertex in turn, as bitsets.</summary>
    public ReadOnlySpan<ulong> Rows => rows;

    public static int WordsFor(int vertices) => (vertices + 63) / 64;

    public override bool AreAdjacent(int u, int v) => Bits.Has(rows.AsSpan(u * Words, Words), v);
}
