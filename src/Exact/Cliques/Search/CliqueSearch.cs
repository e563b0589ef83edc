using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// The node solver for cliques: one tree for one set of goals, the greatest bound first. Depth-first search would solve the
/// light tail of every prefix that it later gives up; this order hardly bounds a node that the optimum would have closed.
/// </summary>
internal sealed class CliqueSearch : TreeSearch<SearchNode, (BigInteger Priority, int Depth)>
{
    /// <summary>Even a cancelled search bounds so many nodes, by colouring, so that its bound is worth printing.</summary>
    private const int MinNodes = 16;

    /// <summary>On a larger graph those nodes would overrun the limit, so there are fewer: by the square of its size.</summary>
    private const double SmallGraph = 40_000;

    /// <summary>A plunge goes on while its case holds this percentage of the gap.</summary>
    private const int PlungeShare = 50;

    /// <summary>Hardness is a ratio, kept to so many binary places.</summary>
    private const int FractionBits = 16;

    private static readonly TimeSpan ReportInterval = TimeSpan.FromSeconds(0.25);

    private readonly SearchContext context;
    private readonly Goals goals;
    private readonly Incumbent incumbent;
    private readonly QRange range;
    private readonly WindowImprovement? improvement;
    private readonly Pacer reports = new(ReportInterval, restFactor: 50);
    private readonly int block;
    private readonly long nodesBefore;
    private readonly bool isWhole;
    private long expanded, tails;
    private bool isFinishing;

    /// <summary>Starts at the root, or where a saved search for the same goals and claim stopped.</summary>
    public CliqueSearch(SearchContext context, Goals goals, Incumbent incumbent, QRange range, SavedCliques? saved = null, bool isWhole = false)
        : base(context.Run)
    {
        (this.context, this.goals, this.incumbent, this.range, nodesBefore) = (context, goals, incumbent, range, context.Nodes);
        this.isWhole = isWhole;
        improvement = context.Settings.IncumbentAdviser is { } adviser && range.IsSingle ? new(context, adviser, goals, incumbent) : null;
        if (saved is null)
        {
            // Relaxed weights would leave a gap in an LP that is to be tight.
            Ranking ranking = isWhole && context.WholeRows!.SuitsRoot ? context.RankingFor(0, goals) : context.RootRanking(goals);
            (block, Roots) = (ranking.Block, context.Run.Spool is null ? [] : [StepWriter.Place([])]);
            Add(new()
            {
                Candidates = CandidateSet.All(ranking),
                Prefix = new BigInteger[goals.Count],
                MayBeSymmetric = context.Graph.Structure is null,
                Proof = Roots.SingleOrDefault(),
            });
            return;
        }

        (block, Roots, expanded) = (saved.Block, saved.Roots, saved.Open is [CliqueCase { Bounds: null }] ? 0 : saved.Nodes);
        context.CountEarlierNodes(saved.Nodes);
        incumbent.Offer(saved.Refutation ?? saved.Best);
        foreach (IGrouping<int, CliqueCase> cases in saved.Open.Cast<CliqueCase>().GroupBy(open => open.Block))
        {
            Ranking ranking = context.RankingFor(cases.Key, goals);
            cases.ToList().ForEach(open => Add(open.ToNode(ranking, goals)));
        }
    }

    /// <summary>Whether the search will be resumed. A node whose bounding is cut short by cancellation then stays open.</summary>
    public bool IsResumable { get; init; }

    public bool MayGetStuck => !isWhole && context.WholeRows is not null;

    /// <summary>Whether a new tree with whole LPs is likely to end sooner than this one.</summary>
    public bool IsStuck => MayGetStuck && (context.WholeRows!.SuitsRoot ? Interlocked.Read(ref expanded) : Interlocked.Read(ref tails)) >= context.TrialNodes;

    public override long Nodes => context.Nodes - nodesBefore;

    /// <summary>No clique exceeds this under the first goal.</summary>
    public BigInteger Bound => Upper(Cover());

    protected override bool IsSettled => incumbent.Refutation is not null;

    protected override bool LacksBounds =>
        Interlocked.Read(ref expanded) < MinNodes * (context.Graph is SparseGraph ? 1 : Math.Min(1, Math.Pow(SmallGraph / context.Graph.VertexCount, 2)));

    public override void EnsureBounds()
    {
        isFinishing = true;
        base.EnsureBounds();
    }

    /// <summary>What is proved now.</summary>
    public SearchOutcome Finish()
    {
        EnsureBounds();
        BigInteger[] bounds = [.. incumbent.Targets];
        foreach (SearchNode node in Waiting)
        {
            node.Support?.Keep();
            for (int goal = 0; goal < bounds.Length; goal++)
            {
                bounds[goal] = BigInteger.Max(bounds[goal], node.Bounds![goal]);
            }
        }

        bool closed = incumbent.Refutation is null && bounds.AsSpan().SequenceEqual(incumbent.Targets);
        return new(incumbent.Best, incumbent.Refutation, closed, bounds, Roots is [ProofNode root] ? new(block, root, isWhole ? 2 : 1) : null);
    }

    public override SavedSearch Snapshot()
    {
        if (incumbent.Refutation is { } refutation)
        {
            return new SavedCliques(context.Graph, block, incumbent.Best.Vertices) { Refutation = refutation.Vertices, Nodes = Nodes };
        }

        // The incumbent is read last, so that it is at least the one that closed any node.
        OpenCase[] open = [.. OpenNodes().Select(CliqueCase.Of)];
        return new SavedCliques(context.Graph, block, incumbent.Best.Vertices) { Roots = Roots, Open = open, Nodes = Nodes };
    }

    protected override IReadOnlyList<SearchNode> Expand(SearchNode node, int thread)
    {
        List<SearchNode> cases = context.SolverOf(thread).Expand(node, goals, incumbent, isWhole, context.Cancellation);
        if (IsResumable && !isFinishing && Run.IsCancelled && cases.Count > 0 && !IsSettled)
        {
            node.Proof?.Clear();
            return [node];
        }

        Interlocked.Increment(ref expanded);
        Interlocked.Add(ref tails, context.SolverOf(thread).SplitTail ? 1 : 0);
        return cases;
    }

    protected override bool TryClose(SearchNode node)
    {
        if (node.FirstOpenGoal(incumbent.Targets) >= 0)
        {
            return false;
        }

        node.Support?.Keep();
        return true;
    }

    protected override (BigInteger, int) RankOf(SearchNode node) => (-node.Priority, -node.Depth);

    /// <summary>The gap in units of the heaviest candidate is about how many branchings it takes to close.</summary>
    protected override (BigInteger, int) HardnessRankOf(SearchNode node)
    {
        BigInteger unit = node.Candidates.Heaviest() is { } weight ? goals.CoverWeight(weight, 0) : 1;
        return (node.Bounds is null ? 0 : -(((node.Bounds[0] - incumbent.Targets[0]) << FractionBits) / BigInteger.Max(1, unit)), -node.Depth);
    }

    protected override bool IsWorthPlunging(SearchNode node)
    {
        BigInteger floor = goals.Count > 1 ? 0 : incumbent.Targets[0];
        return Next is not { } top || 100 * (node.Priority - floor) >= PlungeShare * (top.Priority - floor);
    }

    protected override ProofNode? PlaceOf(SearchNode node) => node.Proof;

    protected override SearchNode WithoutWarmStart(SearchNode node) => node with { Basis = null, Whole = null };

    protected override void Attend(SearchNode taken)
    {
        if (context.Settings.Progress is { } progress && reports.IsDue)
        {
            reports.Run(() => progress.Report(new(range, incumbent.Targets[0], Bound, context.Nodes, WaitingCount)));
        }

        if (context.Settings.GivesWay?.Invoke(context.Work) == true)
        {
            Run.Cancel();
        }

        // The adviser works with an LP, so it is not asked where that has not paid.
        if ((context.Graph.Structure is not null && taken.Whole is null) || taken is { Basis: not null, IsForColouring: false })
        {
            improvement?.RunIfDue(() => Upper([taken, Next ?? taken]));
        }
    }

    /// <summary>The greatest bound of these nodes under the first goal. A root in hand has none yet, and counts as the sum of all weights.</summary>
    private BigInteger Upper(SearchNode[] nodes) =>
        nodes.Select(node => node.Bounds?[0] ?? context.Graph.Weights.Aggregate(BigInteger.Zero, (sum, weight) => sum + goals.CoverWeight(weight, 0))).Append(incumbent.Targets[0]).Max();
}
