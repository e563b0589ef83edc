namespace Ilp.Exact;

/// <summary>
/// The kind of tree that the program's traits did not favour. It deserves more work the less the favourite moves, and much while it
/// leads and moves.
/// </summary>
internal sealed class TreeRival(ProgramSearch search, ProgramSettings settings) : IRival, IDisposable
{
    private const double LeastShare = 0.02, StalledShare = 0.06, MovingShare = 2;

    private readonly SearchRun run = new(settings, search.Run.Spool, search.Cancellation);
    private readonly TreeProgress progress = new();
    private ProgramSearch? own;
    private Coroutine? turns;
    private long end;

    public long Work => own?.Work ?? 0;

    public long HeadStart => -ProgramSearch.SetupCost * search.Form.Size;

    /// <summary>The rival, or null if the program does not fit that kind of tree.</summary>
    public static TreeRival? For(ProgramSearch search, ProgramSettings settings, TreeKind kind) =>
        settings.Tree is not null || (kind == TreeKind.Binary
            && !(search.Form.VariableCount <= BinaryTraits.MaxSymmetricVariables && BinaryProgram.From(search.Form)?.FitsTableau() == true)) ? null
        : new(search, settings.ForInnerUse() with { Threads = 1, Tree = kind, HasRivals = false });

    public double ShareOf(double stall) => turns?.IsOver == true ? 0
        : LeastShare + (stall * (StalledShare + (own?.Front > search.Front
        ? MovingShare * (1 - progress.Stall(own.Work, own.Front, search.Incumbent.Cutoff)) : 0)));

    public ProgramProof? Advance(long work)
    {
        if (own is null)
        {
            (own, turns) = (search.Rival(settings, run), new(() => own!.Advance(() => false)));
            own.OnWork = () => (own.Work >= end ? turns : null)?.Pause();
        }

        (end, long nodes) = (own.Work + work, own.Nodes);
        turns!.Resume();
        search.CountNodes(own.Nodes - nodes);
        return turns.IsOver && own.IsOver && own.Ray is null ? own.Proof : null;
    }

    public void Dispose()
    {
        run.Cancel();
        turns?.Dispose();
        own?.Dispose();
        run.Dispose();
    }

    public override string ToString() => $"the {(settings.Tree == TreeKind.Binary ? "0-1" : "general")} tree";
}
