using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Gives <see cref="ColouringSearch"/> the first turn at a node of a general graph. It keeps the node unless its tree
/// looks so large that an LP or orbital branching should be cheaper. One instance serves one thread.
/// </summary>
internal sealed class ColouringTurn(WeightedGraph graph, StepWriter? steps, ConflictMatrix conflicts)
{
    // Budgets of a run, in small nodes. It then hands its path back, for other threads to share.
    private const long RootBudget = 2000;
    private const long LeastBudget = 4000;
    private const long MostBudget = 200_000;

    /// <summary>Between those limits a run gets the effort so far over this, so that short searches share their work early.</summary>
    private const int BudgetDivisor = 4;

    /// <summary>A turn that gives up goes over all pairs of candidates so many times, for its matrix, its order and its group.</summary>
    private const int PassesPerTurn = 3;

    // The size of tree that a run takes on rather than leave the node to an LP, with or without its parent's to start from.
    private const double OverWarmLp = 20_000;
    private const double OverFirstLp = 1_000_000;

    // An LP pays if it leaves at most this share of a plain colouring's gap, or any less than all of it if the tree is hopeless.
    private const double LpPays = 0.2;
    private const double Hopeless = 1e15;

    /// <summary>An LP starts without rows, and takes so many levels to gather them.</summary>
    private const int ColdDepth = 3;

    // Local search makes its first moves at the root, and then one for so many nodes.
    private const int FirstMoves = 4000;
    private const int NodesPerMove = 4;

    // In nanoseconds: a small node, and a move's look at one item.
    private const int NodeCost = 1500, ItemCost = 3;

    private readonly ColouringBound plain = new(graph);
    private readonly ColouringSearch search = new(steps);
    private readonly Subgraph candidates = new();
    private TabuSearch? tabu;
    private long effort;

    /// <summary>The nodes of all runs.</summary>
    public long Nodes { get; private set; }

    /// <summary>About how many nanoseconds its runs and its local search have taken.</summary>
    public long Work => (NodeCost * effort) + (ItemCost * (tabu?.Moves ?? 0) * graph.VertexCount);

    /// <summary>The cases that replace the node, or null if the turn gives up. The node gains the group that was found.</summary>
    public List<SearchNode>? Take(ref SearchNode node, ScaledCandidates remainder, Goals goals, Incumbent incumbent, CancellationToken cancellation)
    {
        if (node.Depth == 0 && IsEasy(node, remainder, incumbent, cancellation))
        {
            return Close(node);
        }

        if (tabu?.Incumbent == incumbent)
        {
            tabu.Run(FirstMoves + (effort / NodesPerMove) - tabu.Moves, cancellation);
        }

        // This cover bounds what an unfinished run leaves open.
        steps?.Begin();
        BigInteger most = remainder.Scale.Unscale(plain.Complete(remainder, LpDuals.None, 0, 0));
        steps?.Cover(0, remainder, plain.Cover);
        if (node.Prefix[0] + most <= incumbent.Targets[0])
        {
            return Close(node);
        }

        node = CandidateSymmetry.Examine(node, remainder, conflicts, cancellation);
        if (node.IsGroupInForce)
        {
            steps?.Permutations(remainder.Ranking, null);
        }

        candidates.Load(remainder, conflicts);
        if (Search(node, candidates, incumbent, Math.Clamp(effort / BudgetDivisor, LeastBudget, MostBudget), Patience(node, remainder), cancellation))
        {
            return Close(node);
        }

        if (search.GaveUp)
        {
            steps?.Begin();
            return null;
        }

        SearchNode bounded = node.Tightened(goals, 0, most);
        return Branching.Unwind(bounded with { Priority = bounded.Bounds![0], Depth = node.Depth + 1 }, goals, search.Path, remainder.Candidates, steps);
    }

    /// <summary>After a turn that gave up, whether an LP with this scaled bound should go on in the cases below.</summary>
    public bool IsBeatenBy(SearchNode node, long total, long limit) => search.Estimate > Hopeless
        ? total < plain.Cover.Total || node.Depth < ColdDepth
        : total - limit <= LpPays * (plain.Cover.Total - limit);

    /// <summary>Orbital branching saves all but one vertex of each orbit, and for each orbit it costs a turn that gives up.</summary>
    private static double Patience(SearchNode node, ScaledCandidates remainder)
    {
        double count = remainder.Count, orbits = node.Group?.CountOrbits(remainder.Candidates) ?? count;
        double turn = ColouringSearch.Interval + (PassesPerTurn * count * count / ColouringSearch.PairsPerNode);
        double overLp = node.IsForColouring ? double.PositiveInfinity : node.Basis is null ? OverFirstLp : OverWarmLp;
        return orbits < count ? Math.Min(overLp, orbits * turn / (1 - (orbits / count))) : overLp;
    }

    /// <summary>A short run at the root, which settles easy graphs. For the others it sets up the local search.</summary>
    private bool IsEasy(SearchNode root, ScaledCandidates remainder, Incumbent incumbent, CancellationToken cancellation)
    {
        var whole = new Subgraph();
        whole.Load(remainder, conflicts);
        if (Search(root, whole, incumbent, RootBudget, double.PositiveInfinity, cancellation))
        {
            return true;
        }

        tabu = whole.Count == 0 ? null : new(remainder.Ranking, whole, incumbent);
        return false;
    }

    private bool Search(SearchNode node, Subgraph items, Incumbent incumbent, long budget, double patience, CancellationToken cancellation)
    {
        bool closed = search.Run(node, items, incumbent, budget, patience, cancellation);
        (Nodes, effort) = (Nodes + search.Nodes, effort + search.Effort);
        return closed;
    }

    private List<SearchNode> Close(SearchNode node)
    {
        node.Proof?.Keep();
        steps?.End(node.Proof!, []);
        return [];
    }
}
