namespace Ilp.Checker;

/// <summary>Checks certificates of the kinds <c>model</c> and <c>packing</c>, and returns what they prove.</summary>
internal static class ModelCertificate
{
    public static Statement CheckModel(CertificateReader reader) => ReplayModel(reader).Statement;

    public static Statement CheckPacking(CertificateReader reader) => ReplayPacking(reader).Statement;

    /// <summary>Checks a certificate that stands inside another, from its header line to its end mark.</summary>
    public static ModelClaim CheckEmbedded(CertificateReader reader) => reader.ReadHeader() switch
    {
        "model" => ReplayModel(reader) is { Model.Conditions: [] } claim ? claim : throw reader.Malformed("an inner model has conditional rows"),
        "packing" => ReplayPacking(reader),
        _ => throw reader.Malformed("an inner certificate is not about a model"),
    };

    private static ModelClaim ReplayModel(CertificateReader reader)
    {
        var claim = ModelClaim.Read(reader, new StatedModel(reader));
        if (claim.NeedsTree)
        {
            var normal = new NormalModel(claim.Model, reader.Cancellation);
            ModelReplay.Run(reader, normal, claim.Goal(normal));
        }

        return reader.Byte() == 0 ? claim : throw new InvalidProofException("steps follow the end of the proof");
    }

    private static ModelClaim ReplayPacking(CertificateReader reader)
    {
        var packing = new PackingModel(new NormalModel(new StatedModel(reader), reader.Cancellation), reader.Cancellation);

        // The weights are constants, so what holds at one q holds.
        ClaimPiece piece = CliqueCertificate.CheckPieces(reader, packing.Graph, packing.Weights)[0];
        return packing.Claim(piece.Clique, ClaimPiece.Value(piece.Upper, piece.Range.From));
    }
}
