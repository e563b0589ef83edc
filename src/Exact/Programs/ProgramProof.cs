namespace Ilp.Exact;

/// <summary>The steps of a certificate: those of a reduction, and a tree on what that leaves, which needs some version of the format.</summary>
internal sealed record ProgramProof(Reduction Reduction, ProofNode? Tree, int TreeVersion)
{
    public int Version => Reduction.Stated.Conditions.Length > 0 ? Reduction.Restating : Math.Max(Reduction.Version, TreeVersion);

    public void WriteTo(Stream stream, ProofSpool spool)
    {
        stream.Write(Reduction.Steps);
        spool.WriteTree(Tree!, stream);
    }
}
