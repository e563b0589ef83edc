using System.Numerics;

namespace Ilp.Checker;

/// <summary>
/// Ends a tree by a proof about cliques. Each feasible point of a set packing is a clique that weighs -c·x, so if no clique
/// weighs more than U, and -U reaches the goal, there is no counterexample.
/// </summary>
internal static class PackingRule
{
    public static void Apply(CertificateReader reader, NormalModel model, Fraction? goal)
    {
        var packing = new PackingModel(model, reader.Cancellation);
        Proof.Require(goal is not null, "a packing proof cannot show that no point is feasible");

        // The weights are constants, so what holds at one q holds.
        ClaimPiece piece = CliqueCertificate.CheckPieces(reader, packing.Graph, packing.Weights)[0];
        BigInteger least = -ClaimPiece.Value(piece.Upper, piece.Range.From);
        Proof.Require(least >= goal?.Ceiling, "the bound of a packing proof does not reach the claimed bound");
    }
}
