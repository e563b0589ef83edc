namespace Ilp.Exact;

/// <summary>What the clique trees of one run share: the graph and each thread's working memory.</summary>
internal sealed class SearchContext(WeightedGraph graph, CliqueSettings settings, SearchRun run)
{
    private readonly NodeSolver?[] solvers = new NodeSolver?[settings.Threads];
    private long earlierNodes;

    public WeightedGraph Graph => graph;

    public CliqueSettings Settings => settings;

    public SearchRun Run => run;

    public CancellationToken Cancellation => run.Cancellation;

    /// <summary>Null unless trees may use whole LPs, whose steps need version 2 of the certificate.</summary>
    public KnownRows? WholeRows => settings is { WholeLpAdviser: null } or { Proof: not null, AnnounceVersion: null } ? null : graph.Structure?.Rows;

    public int TrialNodes => settings.TrialNodes ?? WholeRows!.TrialNodes;

    public long Nodes => earlierNodes + solvers.Sum(solver => solver?.Nodes ?? 0);

    /// <summary>The counted work of an average thread, as the time that it stands for.</summary>
    public TimeSpan Work => TimeSpan.FromTicks(solvers.Sum(solver => solver?.Work ?? 0) / solvers.Length / TimeSpan.NanosecondsPerTick);

    /// <summary>Counts the nodes of a saved tree as if this run had bounded them.</summary>
    public void CountEarlierNodes(long count) => earlierNodes += count;

    public NodeSolver SolverOf(int thread) => solvers[thread] ??= new(graph, settings.LpAdviser?.Invoke(), run.Spool, settings.WholeLpAdviser);

    public Ranking RootRanking(Goals goals) => RankingFor(graph.Structure?.Symmetry.RootBlock ?? 0, goals);

    /// <summary>A graph without a structure has only block 0.</summary>
    public Ranking RankingFor(int block, Goals goals) => graph.Structure?.Symmetry.RankingFor(block) ?? goals.ExactRanking(graph);
}
