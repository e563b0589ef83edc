namespace Ilp.Exact;

/// <summary>
/// Deals work to the rivals of a tree, so that no program loses a technique by how it looks. Each earns a share of the tree's counted
/// work that follows its own success and the tree's. The first to close the program ends the run, and its proof replaces the tree.
/// </summary>
internal sealed class Race(ProgramSearch search, ProgramSettings settings) : IDisposable
{
    // In nanoseconds. A turn grows with the work that its rival has had.
    private const long ShortestTurn = 4_000_000, LongestTurn = 200_000_000, TurnPart = 12;

    private readonly Lock gate = new();
    private readonly List<Entry> entries = [];
    private readonly TreeProgress progress = new();
    private long dealt;
    private bool hasBacklog;
    private volatile bool isWon;

    public bool IsWon => isWon;

    /// <summary>The proof that stands in for the tree's, if there is one.</summary>
    public ProgramProof? Proof { get; private set; }

    /// <summary>Gives a turn to the rival that has earned most, unless another thread is doing so. Returns whether it gave one.</summary>
    public bool Turn(bool isFree = false)
    {
        if (search.Run.IsCancelled || (!isFree && search.Work < dealt + (ShortestTurn / 4) && entries.Count > 0 && !hasBacklog) || !gate.TryEnter())
        {
            return false;
        }

        try
        {
            Deal();
            Entry? next = entries.Where(entry => entry.Share > 0).MaxBy(entry => entry.Credit / (isFree ? entry.Share : entry.Turn));
            hasBacklog = next is not null && (isFree || next.Credit >= next.Turn);
            if (hasBacklog)
            {
                Run(next!);
            }

            return hasBacklog;
        }
        finally
        {
            gate.Exit();
        }
    }

    /// <summary>Gives all turns that have been earned.</summary>
    public void CatchUp()
    {
        while (Turn())
        {
        }
    }

    /// <summary>If the search has several threads, has one of them run the rivals until the result is disposed.</summary>
    public IDisposable? UseSpareThread() => search.Run.Settings.Threads == 1 ? null : new SpareThread(() => search.Kind is not null && Turn(isFree: true));

    /// <summary>At the end of a run, the open nodes, or else one that has a rival's better bound and a place in its proof.</summary>
    public List<ProgramNode> Improve(List<ProgramNode> open)
    {
        foreach (Entry entry in entries)
        {
            if (open.Count > 0 && entry.Rival.Rest() is var (node, proof) && !(node.Bound <= ProgramVerdict.LeastBound(open)))
            {
                (Proof, open) = (proof, [node]);
            }
        }

        return open;
    }

    public void Dispose() => entries.ForEach(entry => (entry.Rival as IDisposable)?.Dispose());

    private void Deal()
    {
        if (entries.Count == 0)
        {
            Enlist();
        }

        (long work, double stall) = (search.Work, progress.Stall(search.Work, search.Front, search.Incumbent.Cutoff));
        foreach (Entry entry in entries)
        {
            entry.Share = entry.Rival.ShareOf(stall);
            entry.Credit += entry.Share * (work - dealt);
        }

        dealt = work;
    }

    private void Enlist()
    {
        bool isBinary = search.Kind == TreeKind.Binary;
        IRival?[] rivals =
        [
            new JumpRival(search, isNeeded: !isBinary),
            Array.Exists(search.Form.Rows, row => row.Lower > row.Upper) ? null : new LearningRival(search, settings),
            TreeRival.For(search, settings, isBinary ? TreeKind.General : TreeKind.Binary),
            settings.OuterRival?.Invoke(search),
        ];
        entries.AddRange(rivals.OfType<IRival>().Select(rival => new Entry(rival) { Credit = rival.HeadStart }));
    }

    private void Run(Entry entry)
    {
        (IRival rival, long before) = (entry.Rival, entry.Rival.Work);
        try
        {
            Proof = rival.Advance(entry.Turn);
        }
        catch (OperationCanceledException) when (search.Run.IsCancelled)
        {
            return;
        }

        entry.Credit -= Math.Max(rival.Work - before, ShortestTurn / 4);
        (long tree, long own, double? best) =
            (search.Work / 1_000_000, rival.Work / 1_000_000, search.Incumbent.Value is { } value ? search.Form.Restate(value).ToDouble() : null);
        ProgramLog.Turn(search.Logger, tree, rival, own, best);
        if (Proof is not null)
        {
            ProgramLog.Won(search.Logger, rival);
            isWon = true;
            search.Run.Cancel();
        }
    }

    private sealed class Entry(IRival rival)
    {
        public IRival Rival => rival;

        public double Share { get; set; }

        /// <summary>The work that it has earned and not had.</summary>
        public double Credit { get; set; }

        public long Turn => Math.Clamp(rival.Work / TurnPart, ShortestTurn, LongestTurn);
    }
}
