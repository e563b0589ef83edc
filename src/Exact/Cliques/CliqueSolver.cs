namespace Ilp.Exact;

/// <summary>The exact core for maximum-weight cliques. Cancelling it yields open pieces with proved bounds.</summary>
internal static class CliqueSolver
{
    public static CliqueResult Solve(WeightedGraph graph, CliqueSettings settings, CancellationToken cancellation)
    {
        List<WeighedClique> known = [new([], Polynomial.Zero)];
        foreach (IReadOnlyList<int> start in settings.Starts)
        {
            known.Add(graph.IsClique(start) ? new([.. start], graph.WeightOf(start)) : throw new ArgumentException("A starting set of vertices is no clique."));
        }

        using var run = new SearchRun(settings, keepsProof: settings.Proof is not null, cancellation);
        var context = new SearchContext(graph, settings, run);
        List<ProvedPiece> pieces = graph.Structure is { IsComplete: true } ? [Everything(graph, settings.Range)] : new RangeSolver(context, known).Solve(settings.Range);
        PreferLaterCliques(pieces);
        settings.Journal?.Flush();
        if (settings.Proof is not null)
        {
            settings.AnnounceVersion?.Invoke(pieces.SelectMany(piece => piece.Trees).Max(tree => tree!.Version));
            Write(pieces, graph, settings, run.Spool!);
        }

        return new(Merge(pieces), context.Nodes) { Methods = [.. pieces.Select(piece => (piece.Range, piece.Method))] };
    }

    /// <summary>In a complete graph, one step that sums all weights is the proof.</summary>
    private static ProvedPiece Everything(WeightedGraph graph, QRange range)
    {
        int[] all = [.. Enumerable.Range(0, graph.VertexCount)];
        Polynomial weight = graph.WeightOf(all);
        return new(range, new(all, weight), weight, range.IsSingle ? ProofMethod.Point : ProofMethod.Horner, [new(0, StepWriter.Place([(byte)'A']))]);
    }

    /// <summary>Where cliques tie at a single q, takes the one of the next piece, so that ranges are as long as they can be.</summary>
    private static void PreferLaterCliques(List<ProvedPiece> pieces)
    {
        for (int i = pieces.Count - 2; i >= 0; i--)
        {
            (ProvedPiece piece, WeighedClique later) = (pieces[i], pieces[i + 1].Clique);
            if (piece.Method == ProofMethod.Point && later.Weight.Evaluate(piece.Range.From) == piece.Upper.Evaluate(piece.Range.From))
            {
                pieces[i] = piece with { Clique = later, Upper = later.Weight };
            }
        }
    }

    private static List<CliquePiece> Merge(List<ProvedPiece> pieces)
    {
        var merged = new List<CliquePiece>();
        foreach (ProvedPiece proved in pieces)
        {
            int[] clique = [.. proved.Clique.Vertices.Order()];
            var piece = new CliquePiece(proved.Range, clique, proved.Clique.Weight, proved.Upper);
            if (merged is [.., { IsOptimal: true } last] && piece.IsOptimal && last.Lower == piece.Lower)
            {
                merged[^1] = new(new(last.Range.From, piece.Range.To), clique, piece.Lower, piece.Upper);
            }
            else
            {
                merged.Add(piece);
            }
        }

        return merged;
    }

    /// <summary>Writes pieces to <see cref="CliqueSettings.Proof"/>.</summary>
    public static void Write(List<ProvedPiece> pieces, WeightedGraph graph, CliqueSettings settings, ProofSpool spool)
    {
        if (ExcessOf(pieces, graph) is { } excess)
        {
            KernelLog.PastLimit(settings.Logger, excess);
        }

        var encoder = new ProofEncoder(settings.Proof!);
        foreach ((int index, ProvedPiece piece) in pieces.Index())
        {
            encoder.UInt(!settings.ListsExponents ? 1 : index == 0 ? 2 : 3);
            if (settings.ListsExponents && index == 0)
            {
                foreach (Polynomial weight in graph.Weights)
                {
                    encoder.UInt(weight.Degree);
                }
            }

            piece.WriteClaim(encoder);
            foreach (ProofTree? tree in piece.Trees)
            {
                encoder.UInt(tree!.Block);
                spool.WriteTree(tree.Root, settings.Proof!);
            }
        }
    }

    private static string? ExcessOf(List<ProvedPiece> pieces, WeightedGraph graph)
    {
        int degree = graph.Weights.Select(weight => weight.Degree).DefaultIfEmpty().Max();
        return pieces.Count > CheckerLimits.Pieces ? $"there may be {CheckerLimits.Pieces} pieces"
            : pieces.Select(piece => CheckerLimits.OfGoals(Math.Max(degree, piece.Upper.Degree), piece.Range, piece.Method))
                .OfType<string>().FirstOrDefault();
    }
}
