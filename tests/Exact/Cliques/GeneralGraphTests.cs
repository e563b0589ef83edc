using System.Numerics;
using Ilp.Testing;

namespace Ilp.Exact.Tests;

/// <summary>The parts of the search that only graphs without coordinates reach.</summary>
public class GeneralGraphTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(64, 64)]
    [InlineData(65, 3)]
    [InlineData(200, 129)]
    public void A_selected_matrix_has_the_edges_of_its_items(int vertices, int count)
    {
        var graph = (MatrixGraph)CheckedSearch.RandomGraph(vertices, vertices, 0.5);
        int[] items = [.. Enumerable.Range(0, vertices)];
        new Random(1).Shuffle(items);
        var rows = new ulong[count * 4];

        BitMatrix.Select(graph.Rows, graph.Words, items.AsSpan(0, count), rows, 4);

        Assert.Equal(
            from i in Enumerable.Range(0, count) from j in Enumerable.Range(0, 256) select j < count && graph.AreAdjacent(items[i], items[j]),
            from i in Enumerable.Range(0, count) from j in Enumerable.Range(0, 256) select Bits.Has(rows.AsSpan(4 * i), j));
    }

    [Fact]
    public void The_classes_pay_exactly_for_the_paid_items_and_stay_within_the_slack() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        WeightedGraph graph = CheckedSearch.RandomGraph(seed, 10 + (5 * seed), 0.1 + (seed % 9 / 10.0));
        (ScaledCandidates remainder, Subgraph items, SplitColouring colouring, Cover cover) = (Whole(graph), new(), new(), new());
        items.Load(remainder, new(graph));
        (long slack, int[] unpaid) = (100 * seed, new int[items.Count]);

        unpaid = unpaid[..colouring.Pay(items, remainder.Candidates, slack, unpaid, keepsMembers: true)];
        colouring.CopyTo(cover, items);

        (int[] Members, long Multiplier)[] classes = [.. Enumerable.Range(0, cover.Count).Select(c => (cover.Members(c).ToArray(), cover.Multiplier(c)))];
        int[] vertexOf = remainder.Ranking.Vertices;
        Assert.InRange(cover.Total, 0, slack);
        Assert.DoesNotContain(classes, c => c.Multiplier <= 0 || c.Members.Any(u => c.Members.Any(v => graph.AreAdjacent(vertexOf[u], vertexOf[v]))));
        Assert.All(Enumerable.Range(0, items.Count), item =>
            Assert.Equal(unpaid.Contains(item) ? 0 : items.Weights[item], classes.Where(c => c.Members.Contains(items.Positions[item])).Sum(c => c.Multiplier)));
    });

    [Fact]
    public void The_order_puts_the_item_with_the_heaviest_conflicts_last()
    {
        // Vertex 2 conflicts with all others, and 0 with 1.
        var graph = WeightedGraph.FromEdges(new[] { 9, 8, 7, 6 }.Select(weight => Polynomial.FromConstant(weight)), [(0, 3), (1, 3)]);
        var items = new Subgraph();
        items.Load(Whole(graph), new(graph));

        Assert.Equal([0, 3, 1, 2], new DegeneracyOrder().Of(items).ToArray());
    }

    [Fact]
    public void Local_search_finds_the_optimum_of_small_graphs() => Assert.All(Enumerable.Range(0, 5), seed =>
    {
        WeightedGraph graph = CheckedSearch.RandomGraph(seed, 60, 0.8);
        (ScaledCandidates remainder, Subgraph items) = (Whole(graph), new());
        items.Load(remainder, new(graph));
        var incumbent = new Incumbent(graph, Goals.AtPoint(2), new([], Polynomial.Zero), isClaim: false);

        new TabuSearch(remainder.Ranking, items, incumbent).Run(3000, default);

        Assert.Equal(CheckedSearch.Solve(graph, new()).Pieces[0].Upper, incumbent.Best.Weight);
    });

    [Theory]
    [InlineData(40, 2)]
    [InlineData(12, 7)]
    [InlineData(1, 101)]
    public void A_hidden_rotation_is_found(int orbits, int order)
    {
        WeightedGraph graph = CheckedSearch.RotatingGraph(1, orbits, order, 0.5);
        ScaledCandidates remainder = Whole(graph);

        Automorphisms group = CandidateSymmetry.Find(remainder, new(graph));

        Assert.Equal(orbits, group.CountOrbits(remainder.Candidates));
        Assert.Equal(order, group.OrbitOf(0).Count());
    }

    [Fact]
    public void A_regular_graph_has_only_the_orbits_that_its_edges_and_weights_allow()
    {
        // Two triangles and a hexagon look alike to colour refinement.
        (int, int)[] edges = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), .. Enumerable.Range(0, 6).Select(i => (6 + i, 6 + ((i + 1) % 6)))];
        int Orbits(Func<int, int> weight)
        {
            var graph = WeightedGraph.FromEdges(Enumerable.Range(0, 12).Select(v => Polynomial.FromConstant(weight(v))), edges);
            ScaledCandidates remainder = Whole(graph);
            return CandidateSymmetry.Find(remainder, new(graph))?.CountOrbits(remainder.Candidates) ?? 12;
        }

        Assert.Equal(2, Orbits(_ => 1));
        Assert.Equal(3, Orbits(v => v < 3 ? 2 : 1));
        Assert.Equal(12, Orbits(v => v));
    }

    [Theory]
    [InlineData(1, 12, 13, 0.85, 0)]
    [InlineData(2, 4, 45, 0.8, 0)]
    [InlineData(3, 30, 5, 0.9, 0)]
    [InlineData(4, 6, 7, 0.7, 2)]
    public void Orbital_branching_agrees_with_a_search_whose_symmetry_is_broken(int seed, int orbits, int order, double density, int degree)
    {
        WeightedGraph graph = CheckedSearch.RotatingGraph(seed, orbits, order, density, degree);
        CliqueResult result = CheckedSearch.Solve(graph, new() { Threads = 1 + (seed % 2) });

        // The extra weights differ, and together they stay below the factor.
        BigInteger factor = graph.VertexCount * graph.VertexCount;
        var broken = new MatrixGraph(graph.Weights.Select((weight, v) => Polynomial.FromConstant((factor * weight.Evaluate(2)) + v)), ((MatrixGraph)graph).Rows.ToArray());
        Assert.True(result.IsOptimal);
        Assert.Equal(CliqueSolver.Solve(broken, new(), default).Pieces[0].Upper[0] / factor, result.Pieces[0].Upper.Evaluate(2));
    }

    [Fact]
    public void A_search_stopped_at_any_time_proves_its_bounds() => Assert.All(Enumerable.Range(0, 8), seed =>
    {
        WeightedGraph graph = seed % 2 == 0 ? CheckedSearch.RotatingGraph(seed, 20, 20, 0.9) : CheckedSearch.RandomGraph(seed, 400, 0.9);
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(15 * seed));

        CliquePiece piece = CheckedSearch.Solve(graph, new() { Threads = 2 }, stop.Token).Pieces.Single();

        Assert.True(piece.Lower[0] < piece.Upper[0]);
    });

    private static ScaledCandidates Whole(WeightedGraph graph)
    {
        var remainder = new ScaledCandidates(graph.VertexCount);
        Bits.Fill(remainder.Candidates, graph.VertexCount);
        remainder.Weigh(Ranking.ForGraph(graph, weight => weight[0]), Goals.AtPoint(2), 0, []);
        return remainder;
    }
}
