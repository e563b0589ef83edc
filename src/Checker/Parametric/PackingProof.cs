using System.Numerics;

namespace Ilp.Checker;

/// <summary>
/// Bounds the gain by a clique proof. Multipliers pay for a part of the gain, and what they leave lies on variables that
/// are 0 or 1. Those are the vertices, and two are adjacent unless a row allows at most one of them. So the vertices at 1
/// in a feasible point are a clique, whatever else the rows require.
/// </summary>
internal static class PackingProof
{
    public static IEnumerable<ProvedBound> Check(CertificateReader reader, ParametricModel model, RangeSigns signs)
    {
        var dual = new DualProof(model, signs, reader.Cancellation);
        Poly[] weights = dual.Denominator.IsSame(1)
            ? [.. dual.Remainder(model)]
            : throw new InvalidProofException("the multipliers of a clique proof have a denominator");
        int[] variables = [.. Enumerable.Range(0, model.Variables).Where(j => weights[j].Degree >= 0)];
        if (!Array.TrueForAll(variables, j => IsZeroOrOne(model, j)))
        {
            throw new InvalidProofException("the multipliers leave a weight on a variable that is not binary");
        }

        ListedGraph graph = variables.Length <= Limits.GraphVertices
            ? BuildGraph(model, variables, reader.Cancellation)
            : throw Limits.Exceeded("the number of vertices", Limits.GraphVertices);
        List<ClaimPiece> pieces = CliqueCertificate.CheckPieces(reader, graph, VertexWeights.Of(variables.Select(j => weights[j].Coefficients)));
        return new ClaimRange(pieces[0].Range.From, pieces[^1].Range.To) == signs.Range
            ? pieces.Select(piece => new ProvedBound(piece.Range, new(new Poly(piece.Upper) + dual.Side, 1)))
            : throw new InvalidProofException("the clique proof is for another range");
    }

    private static bool IsZeroOrOne(ParametricModel model, int j) =>
        model.IsInteger[j] && model.Constraints[j] is { HasQ: false, Lower: { } lower, Upper: { } upper, Scale: var one } && lower[0] > -one && upper[0] < 2 * one;

    private static bool AllowsAtMostOne(ParametricModel model, PolyRow row)
    {
        BigInteger a = row.Terms.Length > 0 ? row.Terms[0].Value[0] : 0;
        return !row.HasQ && row.Terms.All(term => term.Value[0] == a && IsZeroOrOne(model, term.Variable))
            && (a.Sign > 0 ? row.Upper?[0] < 2 * a : a.Sign < 0 && row.Lower?[0] > 2 * a);
    }

    private static ListedGraph BuildGraph(ParametricModel model, int[] variables, CancellationToken cancellation)
    {
        ILookup<int, PolyRow> rowsOf = model.Constraints.Where(row => AllowsAtMostOne(model, row))
            .SelectMany(row => row.Terms, (row, term) => (term.Variable, Row: row)).ToLookup(entry => entry.Variable, entry => entry.Row);
        var graph = new ListedGraph(variables.Length);
        bool[] conflicts = new bool[model.Variables];
        foreach ((int v, int j) in variables.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            Array.Clear(conflicts);
            foreach (PolyRow row in rowsOf[j])
            {
                Array.ForEach(row.Terms, term => conflicts[term.Variable] = true);
            }

            for (int u = 0; u < v; u++)
            {
                if (!conflicts[variables[u]])
                {
                    graph.Join(u, v);
                }
            }
        }

        return graph;
    }
}
