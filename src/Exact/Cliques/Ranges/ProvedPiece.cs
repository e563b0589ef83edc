using System.Numerics;

namespace Ilp.Exact;

/// <summary>A range of q with its bounds and, if a proof is kept, the trees that prove the upper one.</summary>
internal sealed record ProvedPiece(QRange Range, WeighedClique Clique, Polynomial Upper, ProofMethod Method, ProofTree?[] Trees)
{
    /// <summary>The piece that a tree at a single q proves.</summary>
    public static ProvedPiece AtPoint(BigInteger q, SearchOutcome outcome) => new(
        QRange.At(q), outcome.Best, outcome.IsClosed ? outcome.Best.Weight : Polynomial.FromConstant(outcome.Bounds[0]), ProofMethod.Point, [outcome.Proof]);

    /// <summary>Writes what stands between the piece's mark and its trees.</summary>
    public void WriteClaim(ProofEncoder encoder)
    {
        encoder.Range(Range);
        encoder.List([.. Clique.Vertices.Order()]);
        encoder.Polynomial(Upper);
        encoder.UInt((int)Method);
    }
}
