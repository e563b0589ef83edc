using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>Bounds one node at a time and, if it stays open, has it split. One instance serves one thread.</summary>
internal sealed class NodeSolver(WeightedGraph graph, IPackingLp? adviser, ProofSpool? spool, Func<IWholeLp>? wholeAdviser = null)
{
    // In choosing a vertex, a whole LP value counts as this much doubt: at the focus, and above it, where it is a tie.
    private const double Eager = 0.1;
    private const double Settled = 1.0 / (1 << 20);

    // In nanoseconds: a node, one that is peeled, each candidate, each word of a candidate's conflicts, and each pair in a whole LP.
    private const int NodeCost = 10_000, PeelCost = 2000, CandidateCost = 60, WordCost = 6, WholeCost = 10;

    /// <summary>A bound looks at the conflicts among about so many leading candidates at most.</summary>
    private const int Leading = 2048;

    private readonly ScaledCandidates remainder = new(graph.VertexCount);
    private readonly NodeBound bound = new(graph, adviser);
    private readonly Rounding rounding = new(graph.VertexCount);
    private readonly ConflictMatrix conflicts = new(graph);
    private readonly StepWriter? steps = spool is null ? null : new(spool);
    private ColouringTurn? colouring;
    private PeelingTurn? peeling;
    private WholeTurn? whole;
    private long expanded, work;

    /// <summary>The nodes that this thread has bounded, those of depth-first runs included.</summary>
    public long Nodes => expanded + (colouring?.Nodes ?? 0) + (peeling?.Nodes ?? 0);

    /// <summary>About how many nanoseconds this thread has worked. It is counted and not timed, so that runs repeat.</summary>
    public long Work => work + (NodeCost * expanded) + bound.LpWork + (colouring?.Work ?? 0) + (PeelCost * (peeling?.Nodes ?? 0));

    /// <summary>Whether the last node was split although a whole LP would have suited it.</summary>
    public bool SplitTail { get; private set; }

    /// <summary>The cases that replace the node, the most promising first; none if it is closed.</summary>
    public List<SearchNode> Expand(SearchNode node, Goals goals, Incumbent incumbent, bool mayBeWhole, CancellationToken cancellation)
    {
        Ranking ranking = node.Candidates.Ranking;
        node.Candidates.CopyTo(remainder.Candidates);
        steps?.Begin();
        expanded++;
        if (node.Prefix.Where((value, goal) => value > incumbent.Targets[goal]).Any())
        {
            incumbent.Offer(ranking, [.. node.Chosen]);
        }

        if (graph is SparseGraph sparse && (peeling ??= new(sparse, steps)).Take(node, remainder, goals, incumbent, cancellation) is { } peeled)
        {
            return peeled;
        }

        SplitTail = false;
        bool isWhole = mayBeWhole && (node.Whole is not null || graph.Structure!.Rows!.SuitsRoot);
        for (int goal; (goal = node.FirstOpenGoal(incumbent.Targets)) >= 0;)
        {
            remainder.Weigh(ranking, goals, goal, [.. node.Chosen]);
            long count = remainder.Count, leading = Math.Min(count, Leading);
            work += (CandidateCost * count) + (WordCost * leading * (1 + (leading / 64)));
            if (isWhole && remainder.Count > 0 && !cancellation.IsCancellationRequested)
            {
                work += WholeCost * count * leading;
                if ((whole ??= new(graph, wholeAdviser!(), remainder, steps)).Take(ref node, goals, goal, incumbent, cancellation) is { } split)
                {
                    return split;
                }

                continue;
            }

            bool suitsColouring = ColouringSearch.Suits(remainder, goals) && !cancellation.IsCancellationRequested;
            if (suitsColouring && (colouring ??= new(graph, steps, conflicts)).Take(ref node, remainder, goals, incumbent, cancellation) is { } cases)
            {
                return cases;
            }

            long limit = remainder.Scale.Limit(incumbent.Targets[goal] - node.Prefix[goal]);
            long total = bound.Compute(remainder, node.Basis, limit, !node.IsForColouring, cancellation);
            node = node.Tightened(goals, goal, remainder.Scale.Unscale(total));
            if (node.Bounds![goal] > incumbent.Targets[goal])
            {
                rounding.Offer(node, remainder, bound.Solution, limit - (total - bound.LpObjective), incumbent);
            }

            bool isOpen = node.Bounds[goal] > incumbent.Targets[goal] && (remainder.Count > 0 || node.Relaxed.Length > 0);
            bool isTail = isOpen && !cancellation.IsCancellationRequested && WholeTurn.IsTail(remainder, total - limit);
            isWhole |= isTail && mayBeWhole;
            if (isOpen && !(isTail && mayBeWhole))
            {
                SplitTail = isTail;
                bool lpFails = suitsColouring && (bound.Solution.IsEmpty || !colouring!.IsBeatenBy(node, total, limit));
                node = CandidateSymmetry.Examine(node, remainder, conflicts, cancellation);
                return Split(node with { IsForColouring = lpFails }, goals, goal, incumbent.Targets);
            }

            steps?.Cover(goal, remainder, bound.Colouring.Cover);

            // With no candidates the bounds are the true weight of the chosen vertices, and those were offered above.
            if (remainder.Count == 0)
            {
                break;
            }
        }

        steps?.End(node.Proof!, []);
        node.Support?.Keep();
        return [];
    }

    private List<SearchNode> Split(SearchNode node, Goals goals, int goal, BigInteger[] targets)
    {
        Symmetry symmetry = node.Group is { } group ? Symmetry.Of(group) : Symmetry.Find(remainder.Ranking, remainder.Candidates, node.Relaxed);
        steps?.KnownSymmetry(symmetry);
        if (node is { Group: not null, IsGroupInForce: false })
        {
            steps?.Permutations(remainder.Ranking, node.Group);
        }

        steps?.Cover(goal, remainder, bound.Colouring.Cover);
        BigInteger allowance = ReducedCostFixing.Allowance(node, goals, goal, targets);
        long spare = remainder.Scale.Limit(allowance) - (bound.Colouring.Cover.Total - bound.Colouring.Cover.Rest);
        List<int> dropped = ReducedCostFixing.Drop(node, remainder, symmetry, allowance.Sign < 0 ? 0 : bound.Solution.Length, i => bound.Colouring.Residuals[i] <= spare, steps);
        node = node.Narrowed(goals, goal, targets, dropped, remainder.Candidates) with { Basis = bound.Basis };
        List<int> sure = [.. bound.Sure.Where(position => Bits.Has(remainder.Candidates, position))];
        return sure.Count > 0
            ? Branching.Chain(node, goals, sure, remainder.Candidates, symmetry, steps)
            : Branching.Split(node, goals, ChooseVertex(), remainder.Candidates, symmetry, steps);
    }

    /// <summary>A heavy candidate about which the LP is in doubt, or -1 if none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseVertex()
    {
        int best = Bits.Next(remainder.Candidates, 0);
        double bestScore = 0;
        ReadOnlySpan<double> solution = bound.Solution;
        for (int j = 0; j < solution.Length; j++)
        {
            double weight = remainder.Weights[j];
            double doubt = solution[j] > 1e-4 && solution[j] < 1 - 1e-4 ? 1 - solution[j] + Eager : weight <= bound.Focus ? Eager : Settled;
            double score = weight * solution[j] * doubt;
            if (score > bestScore && Bits.Has(remainder.Candidates, remainder.Positions[j]))
            {
                (best, bestScore) = (remainder.Positions[j], score);
            }
        }

        return best;
    }
}
