using System.Collections.Immutable;
using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Splits a node into cases that leave nothing out. Usually a vertex is chosen or its orbit is excluded. When no one
/// permutation of the block gives the vertex and the chosen ones their relaxed weights, the relaxation has become
/// too generous. The block then gives up its last coordinate, with one case for each that could take that place.
/// </summary>
internal static class Branching
{
    /// <summary>A relaxed vertex is chosen as it is only if it stands for this many vertices of its full weight.</summary>
    private const int MinTies = 4;

    /// <summary>Splits on the candidate at <paramref name="position"/>. With -1 the node is its own only case.</summary>
    public static List<SearchNode> Split(SearchNode node, Goals goals, int position, Span<ulong> candidates, Symmetry symmetry, StepWriter? steps)
    {
        Layer layer = node.Candidates.Layer;
        node = node with { Group = symmetry.Group, IsGroupInForce = symmetry.Group is not null };
        int vertex = position < 0 ? -1 : layer.Vertices[position];
        int[] relaxed = position >= 0 && layer.IsRelaxed(vertex) ? [.. node.Relaxed, vertex] : node.Relaxed;
        if (relaxed.Length > 0 && (position < 0 || ShouldRefine(node, goals, relaxed, symmetry)))
        {
            return Refine(node, goals, candidates, symmetry, steps);
        }

        if (position < 0)
        {
            SearchNode rest = node with { Proof = ProofNode.After(steps, []) };
            steps?.End(node.Proof!, [rest.Proof!]);
            return [rest];
        }

        SearchNode with = node with
        {
            Candidates = node.Candidates.NeighboursOf(position),
            Chosen = node.Chosen.Push(vertex),
            Relaxed = relaxed,
            MayBeSymmetric = node.MayBeSymmetric || node.Group is not null,
            Group = null,
            IsGroupInForce = false,
            Prefix = [.. node.Prefix.Zip(goals.ValuesOf(layer.WeightOf(vertex)), BigInteger.Add)],
            Proof = ProofNode.After(steps, steps?.Branch(vertex)),
        };
        var orbit = new List<int>();
        symmetry.RemoveOrbit(position, candidates, orbit);
        SearchNode without = node with { Candidates = node.Candidates.Without(orbit, candidates), Proof = ProofNode.After(steps, []) };
        steps?.End(node.Proof!, [with.Proof!, without.Proof!]);
        return [with, without];
    }

    /// <summary>Splits on each position in turn, always within the case that chose the ones before.</summary>
    public static List<SearchNode> Chain(SearchNode node, Goals goals, List<int> positions, Span<ulong> candidates, Symmetry symmetry, StepWriter? steps)
    {
        Layer layer = node.Candidates.Layer;
        var others = new List<SearchNode>();
        foreach (int position in positions)
        {
            if (!Bits.Has(candidates, position))
            {
                continue;
            }

            List<SearchNode> cases = Split(node, goals, position, candidates, symmetry, steps);
            if (cases[0].Candidates.Layer != layer)
            {
                return [.. cases, .. others];
            }

            others.Add(cases[1]);
            node = cases[0] with { Depth = node.Depth + 1 };
            node.Candidates.CopyTo(candidates);
            node = node with { Candidates = node.Candidates.Without([], candidates) };
            symmetry = Symmetry.None(layer);
            steps?.Begin();
            if (node.Relaxed.Length > 0 || positions.Any(later => Bits.Has(layer.Relaxed, later)))
            {
                // The next split may be a refinement, which needs the swaps.
                symmetry = Symmetry.Find(layer, candidates, node.Relaxed);
                steps?.Swaps(symmetry.Swaps);
            }
        }

        return [node, .. others];
    }

    /// <summary>Turns the path of an unfinished depth-first run, whose steps are in <paramref name="steps"/>, into cases.</summary>
    public static List<SearchNode> Unwind(SearchNode node, Goals goals, List<PathStep> path, Span<ulong> candidates, StepWriter? steps)
    {
        Layer layer = node.Candidates.Layer;
        var none = Symmetry.None(layer);
        byte[]? written = steps?.Cut();
        var cases = new List<SearchNode>();
        int start = 0;
        foreach ((int[] done, int inHand, int end) in path)
        {
            steps?.Begin();
            steps?.Paste(written.AsSpan(start..end));
            start = end + (steps?.Branch(layer.Vertices[inHand]).Length ?? 0);
            node.Proof?.Keep();
            foreach (int position in done)
            {
                Bits.Remove(candidates, position);
            }

            List<SearchNode> pair = Split(node with { Candidates = node.Candidates.Without([.. done], candidates) }, goals, inHand, candidates, none, steps);
            cases.Add(pair[1]);
            node = pair[0] with { Depth = node.Depth + 1 };
            layer.KeepNeighbours(inHand, candidates);
        }

        cases.Add(node);
        cases.Reverse();
        return cases;
    }

    /// <summary>Relaxed weights inflate every bound below, so they stay only while they merge ties or cases.</summary>
    private static bool ShouldRefine(SearchNode node, Goals goals, int[] relaxed, Symmetry symmetry)
    {
        Layer layer = node.Candidates.Layer;
        if (relaxed.Length > node.Relaxed.Length && layer.Ties[relaxed[^1]] < MinTies)
        {
            return true;
        }

        IEnumerable<int> lossless = Enumerable.Range(1, layer.Block).Where(i => Arrangement.Place(layer, goals, node.Relaxed, i).Loss.IsZero);
        return (node.Relaxed.Length > 0 && lossless.DistinctBy(symmetry.LeaderOf).Count() == 1) || !new Arrangement(layer, goals, relaxed).IsLossless;
    }

    private static List<SearchNode> Refine(SearchNode node, Goals goals, ReadOnlySpan<ulong> candidates, Symmetry symmetry, StepWriter? steps)
    {
        (Layer layer, Layer refined) = (node.Candidates.Layer, node.Candidates.Layer.Refined);
        var cases = new List<SearchNode>();
        var parts = new List<ProofNode>();
        for (int coordinate = 1; coordinate <= layer.Block; coordinate++)
        {
            int leader = symmetry.LeaderOf(coordinate);
            byte[]? text = steps?.RefineCase(coordinate, leader == coordinate ? 0 : leader);
            if (leader != coordinate)
            {
                parts.Add(ProofNode.Literal(text));
                continue;
            }

            var swap = new Swap(coordinate, layer.Block);
            var image = new ulong[refined.Words];
            for (int p = Bits.Next(candidates, 0); p >= 0; p = Bits.Next(candidates, p + 1))
            {
                Bits.Add(image, swap.Apply(layer, refined, p));
            }

            int[] images = Arrangement.Place(layer, goals, node.Relaxed, coordinate).Images;
            Polynomial change = Polynomial.Sum(images.Select(refined.WeightOf)) - Polynomial.Sum(node.Relaxed.Select(layer.WeightOf));
            cases.Add(node with
            {
                Relaxed = [.. images.Where(refined.IsRelaxed)],
                Prefix = [.. node.Prefix.Zip(goals.ValuesOf(change), BigInteger.Add)],
                Candidates = new(refined, image),
                Chosen = ImmutableStack.CreateRange(node.Chosen.Select(v => swap.Apply((ConstantWeightGraph)layer.Graph, v))),
                Basis = node.Basis is { } basis ? basis with { Positions = [.. basis.Positions.Select(p => swap.Apply(layer, refined, p))] } : null,
                Proof = ProofNode.After(steps, text),
            });
            parts.Add(cases[^1].Proof!);
        }

        steps?.End(node.Proof!, [.. parts]);
        return [.. cases.OrderByDescending(child => child.Prefix[0])];
    }
}
