namespace Ilp.Exact;

/// <summary>A range of q with its bounds and, if a proof is kept, the trees that prove the upper one.</summary>
internal sealed record ProvedPiece(QRange Range, WeighedClique Clique, Polynomial Upper, ProofMethod Method, ProofTree?[] Trees);
