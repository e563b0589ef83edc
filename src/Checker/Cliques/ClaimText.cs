using System.Numerics;
using System.Text;

namespace Ilp.Checker;

/// <summary>Puts verified pieces into words, a line for each.</summary>
internal static class ClaimText
{
    public static string OfCode(WordGraph graph, List<ClaimPiece> pieces)
    {
        string parameters = $"({graph.N},{2 * graph.Delta};{graph.K})";
        IEnumerable<string> lines = Merged(pieces).Select(piece => Line(piece, (piece.ListedExponents ? "W_q" : "M̄_q") + parameters));
        if (pieces.Any(piece => !piece.ListedExponents))
        {
            lines = lines.Append("M̄_q is the weight of the heaviest skeleton code, with every Ferrers diagram at its Etzion-Silberstein bound.");
        }

        if (pieces.Any(piece => piece.ListedExponents))
        {
            lines = lines.Append("W_q is the weight of the heaviest skeleton code, with the exponents listed in the certificate. None exceeds "
                + "its Etzion-Silberstein bound. That codes of these dimensions exist was not checked.");
        }

        return string.Join('\n', lines);
    }

    public static string OfGraph(ListedGraph graph, VertexWeights weights, List<ClaimPiece> pieces) => string.Join(
        '\n',
        Merged(pieces).Select(piece => Line(piece, "W", namesRange: weights.Degree > 0 || pieces.Count > 1 || piece.Upper.Length > 1)).Append(
            $"W is the weight of the heaviest clique in the certificate's graph, which has {graph.Vertices} vertices, {graph.Edges} edges "
            + $"and total weight {Text(weights.Sum(Enumerable.Range(0, graph.Vertices)))}."));

    /// <summary>Joins neighbouring pieces that prove the same optimum.</summary>
    private static List<ClaimPiece> Merged(List<ClaimPiece> pieces)
    {
        List<ClaimPiece> merged = [];
        foreach (ClaimPiece piece in pieces)
        {
            if (merged is [.., { IsOptimal: true } last] && piece.IsOptimal && last.ListedExponents == piece.ListedExponents && last.Lower.SequenceEqual(piece.Lower))
            {
                merged[^1] = last with { Range = last.Range with { To = piece.Range.To }, Upper = last.Lower };
            }
            else
            {
                merged.Add(piece);
            }
        }

        return merged;
    }

    private static string Line(ClaimPiece piece, string name, bool namesRange = true)
    {
        string Side(BigInteger[] f) => piece.Range.IsSingle && f.Length > 1 ? $"{Text(f)} = {ClaimPiece.Value(f, piece.Range.From)}" : Text(f);
        string relation = piece.IsOptimal ? $"{name} = {Side(piece.Lower)}" : $"{Side(piece.Lower)} <= {name} <= {Side(piece.Upper)}";
        return namesRange ? $"{relation} for {piece.Range}" : relation;
    }

    /// <summary>A polynomial, from its coefficients of q^0 on.</summary>
    public static string Text(BigInteger[] f)
    {
        var text = new StringBuilder();
        for (int i = f.Length - 1; i >= 0; i--)
        {
            if (!f[i].IsZero)
            {
                CheckThread.ThrowIfStopped();
                BigInteger size = BigInteger.Abs(f[i]);
                text.Append(f[i].Sign < 0 ? "-" : text.Length > 0 ? "+" : "")
                    .Append(size.IsOne && i > 0 ? "" : $"{size}")
                    .Append(i > 1 ? $"q^{i}" : i == 1 ? "q" : "");
            }
        }

        return text.Length > 0 ? text.ToString() : "0";
    }
}
