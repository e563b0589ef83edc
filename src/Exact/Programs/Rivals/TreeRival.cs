namespace Ilp.Exact;

/// <summary>
/// The kind of tree that the program's traits did not favour. It deserves more work the less the favourite moves, and much while it
/// leads and moves.
/// </summary>
internal sealed class TreeRival(ProgramSearch search, ProgramSettings settings) : IRival, IDisposable
{
    private const double LeastShare = 0.01, StalledShare = 0.06, MovingShare = 2;

    // In nanoseconds.
    private const double Patience = 50_000_000;

    private readonly SearchRun run = new(settings, search.Run.Spool, search.Cancellation);
    private readonly TreeProgress progress = new();
    private ProgramSearch? own;
    private Coroutine? turns;
    private long end;

    public long Work => own?.Work ?? 0;

    public long HeadStart => -ProgramSearch.SetupCost * search.Form.Size;

    /// <summary>The rival, or null if the program does not fit that kind of tree.</summary>
    public static TreeRival? For(ProgramSearch search, ProgramSettings settings, TreeKind kind)
    {
        NormalForm form = search.Form;
        bool fits = kind == TreeKind.General || (form.VariableCount <= BinaryTraits.MaxSymmetricVariables && BinaryProgram.From(form)?.FitsTableau() == true);
        return settings.Tree is null && fits ? new(search, settings.ForInnerUse() with { Threads = 1, Tree = kind, HasRivals = false }) : null;
    }

    public double ShareOf(double stall)
    {
        // The 0-1 tree may end with no sign of it in its bound. The general one does not, so the hope in that fades.
        double hope = StalledShare / (1 + (settings.Tree == TreeKind.General ? Work / Patience : 0));
        double lead = own?.Front > search.Front ? MovingShare * (1 - progress.Stall(own.Work, own.Front, search.Incumbent.Cutoff)) : 0;
        return turns?.IsOver == true ? 0 : LeastShare + (stall * (hope + lead));
    }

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
