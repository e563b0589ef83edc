using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Asks the incumbent adviser to redo a window of the incumbent. Its vertices heavier than the gap stay. The heaviest
/// candidates that they leave are rescaled to small weights and handed over as a packing problem, and the lighter ones
/// are filled in greedily. The proposal is checked before it is offered.
/// </summary>
internal sealed class WindowImprovement(SearchContext context, IIncumbentAdviser adviser, Goals goals, Incumbent incumbent)
{
    // A window is small enough for the adviser to get somewhere within its budget, and its weights sum to less than 2^31.
    private const int WindowSize = 300;
    private const int WeightBits = 16;

    // The core gets a head start, and afterwards twenty times the adviser's budget, all in counted work.
    private const int RestFactor = 20;
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(0.3);

    private TimeSpan due = context.Work + HeadStart;

    public void RunIfDue(Func<BigInteger> upper)
    {
        if (context.Work >= due && !context.Cancellation.IsCancellationRequested)
        {
            if (context.Run.Memory.HasRoom)
            {
                Run(upper());
            }

            due = context.Work + (RestFactor * Budget);
        }
    }

    public void Run(BigInteger upper)
    {
        WeightedGraph graph = context.Graph;
        Ranking ranking = context.RankingFor(0, goals);
        (BigInteger before, int[] best) = (incumbent.Targets[0], incumbent.Best.Vertices);
        List<int> clique = [.. best.Where(v => goals.CoverWeight(graph.Weights[v], 0) > upper - before)];
        var remainder = new ScaledCandidates(graph.VertexCount);
        Bits.Fill(remainder.Candidates, graph.VertexCount);
        clique.ForEach(v => ranking.KeepNeighbours(ranking.Positions[v], remainder.Candidates));
        remainder.Weigh(ranking, goals, 0, [.. clique]);
        int shift = GoalWeights.Precision - WeightBits;
        int count = remainder.CountAbove(1L << shift, WindowSize);
        int[] window = [.. remainder.Positions[..count].ToArray().Select(position => ranking.Vertices[position])];
        long[] weights = [.. remainder.Weights[..count].ToArray().Select(weight => weight >> shift)];
        int[] hint = [.. Enumerable.Range(0, count).Where(i => best.Contains(window[i]))];
        if (adviser.Propose(weights, ConflictSets(remainder, count), hint, Budget, context.Cancellation) is not { } items)
        {
            return;
        }

        if (items.Any(i => i < 0 || i >= count) || !graph.IsClique([.. items.Select(i => window[i])]))
        {
            SearchLog.BadProposal(context.Settings.Logger);
            return;
        }

        IEnumerable<int> wishes = items.Select(i => window[i]).Concat(best).Concat(ranking.Vertices);
        foreach (int vertex in wishes.Where(v => Bits.Has(remainder.Candidates, ranking.Positions[v]) && goals.CoverWeight(graph.Weights[v], 0) > 0))
        {
            clique.Add(vertex);
            ranking.KeepNeighbours(ranking.Positions[vertex], remainder.Candidates);
        }

        incumbent.Offer([.. clique]);
        BigInteger gain = incumbent.Targets[0] - before;
        SearchLog.Advised(context.Settings.Logger, count, gain);
    }

    /// <summary>Maximal conflict sets that between them hold every conflicting pair of the window.</summary>
    private List<int[]> ConflictSets(ScaledCandidates remainder, int count)
    {
        var conflicts = new ConflictMatrix(context.Graph);
        conflicts.Load(remainder.Ranking, remainder.Positions[..count]);
        var held = new bool[count, count];
        var sets = new List<int[]>();
        for (int u = 0; u < count; u++)
        {
            for (int v = Bits.Next(conflicts[u], u); v >= 0; v = Bits.Next(conflicts[u], v + 1))
            {
                if (!held[u, v])
                {
                    List<int> set = [u, v];
                    conflicts.Lift(set);
                    set.ForEach(a => set.ForEach(b => held[a, b] = true));
                    sets.Add([.. set]);
                }
            }
        }

        return sets;
    }
}
