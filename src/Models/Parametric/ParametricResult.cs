using System.Numerics;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>What is proved of a parametric model, in pieces.</summary>
public sealed class ParametricResult
{
    internal ParametricResult(ParametricPiece[] pieces, long nodes) => (Pieces, Nodes) = (Array.AsReadOnly(pieces), nodes);

    /// <summary>Pieces that hold each q asked for exactly once, in the order of their first q.</summary>
    public IReadOnlyList<ParametricPiece> Pieces { get; }

    /// <summary>How many branch-and-bound nodes and linear programs the exact core bounded.</summary>
    public long Nodes { get; }

    /// <summary>Whether every piece is optimal.</summary>
    public bool IsOptimal => Pieces.All(piece => piece.Status == SolveStatus.Optimal);

    /// <summary>Whether the search stopped before it had settled every q.</summary>
    public bool IsOpen => Pieces.Any(piece => piece.Status == SolveStatus.Open);

    /// <summary>The piece that holds <paramref name="q"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">That q was not asked for.</exception>
    public ParametricPiece PieceAt(BigInteger q) =>
        Pieces.FirstOrDefault(piece => piece.Contains(q)) ?? throw new ArgumentOutOfRangeException(nameof(q), $"The model was not solved for q = {q}.");

    /// <summary>A line for each piece.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Pieces);
}
