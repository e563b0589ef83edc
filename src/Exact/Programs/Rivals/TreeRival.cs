namespace Ilp.Exact;

/// <summary>The kind of tree that the program's traits did not favour. It deserves more work the less the favourite moves, and the more it does.</summary>
internal sealed class TreeRival(ProgramSearch search, ProgramSettings settings) : IRival, IDisposable
{
    private const double LeastShare = 0.03, StalledShare = 0.1, MovingShare = 2;

    // Its root cannot pause, so it waits until the tree has worked so many nanoseconds, and so many for each term.
    private const long FirstWait = 10_000_000, WaitPerTerm = 3000;

    private readonly SearchRun run = new(settings, search.Run.Spool, search.Cancellation);
    private readonly TreeProgress progress = new();
    private ProgramSearch? own;

    public long Work => own?.Work ?? 0;

    public long HeadStart => -FirstWait - (WaitPerTerm * search.Form.Size / 10);

    /// <summary>The rival, or null if the program does not fit that kind of tree.</summary>
    public static TreeRival? For(ProgramSearch search, ProgramSettings settings, TreeKind kind) =>
        settings.Tree is not null || (kind == TreeKind.Binary && !(search.Form.VariableCount <= BinaryTraits.MaxSymmetricVariables && BinaryProgram.From(search.Form)?.FitsTableau() == true)) ? null
        : new(search, settings.ForInnerUse() with { Threads = 1, Tree = kind, HasRivals = false });

    public double ShareOf(double stall) => own is { CanAdvance: false } ? 0
        : LeastShare + (stall * (StalledShare + (own is null ? 0 : MovingShare * (1 - progress.Stall(own.Work, own.Front, search.Incumbent.Cutoff)))));

    public ProgramProof? Advance(long work)
    {
        own ??= search.Rival(settings, run);
        (long end, long nodes) = (own.Work + work, own.Nodes);
        own.Advance(() => own.Work >= end);
        search.CountNodes(own.Nodes - nodes);
        return own.IsOver && own.Ray is null ? own.Proof : null;
    }

    public void Dispose()
    {
        own?.Dispose();
        run.Dispose();
    }

    public override string ToString() => $"the {(settings.Tree == TreeKind.Binary ? "0-1" : "general")} tree";
}
