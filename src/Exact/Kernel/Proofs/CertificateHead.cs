namespace Ilp.Exact;

/// <summary>What stands before and after the pieces of a clique certificate.</summary>
internal static class CertificateHead
{
    public static void WriteGraph(Stream stream, WeightedGraph graph, QRange range)
    {
        var encoder = new ProofEncoder(stream);
        encoder.UInt(graph.VertexCount);
        foreach (Polynomial weight in graph.Weights)
        {
            encoder.Polynomial(weight);
        }

        for (int v = 0; v < graph.VertexCount; v++)
        {
            encoder.List([.. graph.Neighbours(v).TakeWhile(u => u < v)]);
        }

        encoder.Range(range);
    }

    public static void WriteEnd(Stream stream) => stream.WriteByte(0);
}
