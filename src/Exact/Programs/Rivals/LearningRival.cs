namespace Ilp.Exact;

/// <summary>Learning on the whole program. It deserves more work the fewer levels its lemmas span, and most while its bound leads.</summary>
internal sealed class LearningRival(ProgramSearch search, ProgramSettings settings) : IRival
{
    private const double LeastShare = 0.02, FirstShare = 0.3, MostShare = 3;

    // In nanoseconds: its head start, and what setting it up takes for each term.
    private const long FirstTurn = 10_000_000, SetupCost = 30;

    // With lemmas of so many levels it is worth as much as a tree that does not move.
    private const double FairGlue = 10;

    // It gets half of that once the tree has worked so many nanoseconds, since a young tree has not proved slow.
    private const double Youth = 300_000_000;

    // What is left of its share beside a tree that is about to end, and beside one that prunes by symmetry, as it does not.
    private const double BesideProgress = 0.25, BesideSymmetry = 0.2;

    private readonly ProgramSteps steps = new(search.KeepsProof);
    private readonly List<ProofNode> turns = [];
    private Learner? learner;
    private bool isWhole = true;

    public long Work => learner?.Search.Work ?? 0;

    public long HeadStart => (search.Kind == TreeKind.Binary ? 0 : FirstTurn) - (SetupCost * search.Form.Size);

    private Cores? Cores => learner?.Search.Cores;

    public double ShareOf(double stall)
    {
        // Beside a tree that learns, only cores could add anything.
        if (learner?.Search.IsStuck == true || (search.LearnsAtNodes && search.Form.Objective.Variables.Length == 0))
        {
            return 0;
        }

        if (learner?.Search is not { } own)
        {
            return search.Kind == TreeKind.Binary ? BesideSymmetry * FirstShare : FirstShare;
        }

        bool leads = Cores is { Bound: > long.MinValue and long bound } && search.Kind == TreeKind.General
            && double.IsFinite(search.Front) && search.Form.Estimate(bound) > search.Front;
        double worth = own.Conflicts == 0 ? 0 : Math.Min(MostShare, Math.Pow(FairGlue / own.Glue, 2));
        worth *= (search.Work + (Youth / 10)) / (search.Work + Youth);
        return leads ? MostShare : LeastShare + (worth * double.Lerp(BesideProgress, 1, stall) * (search.Kind == TreeKind.Binary ? BesideSymmetry : 1));
    }

    public ProgramProof? Advance(long work)
    {
        NormalForm form = search.Form;
        learner ??= new(form, form.Bounds, search.Incumbent, search.CreateRelaxation(form), settings.IsExportable ? null : search.KeepsProof);
        (long conflicts, isWhole) = (learner.Search.Conflicts, false);
        bool isClosed = learner.Run(work, steps, search.Cancellation);
        search.CountNodes(learner.Search.Conflicts - conflicts);
        turns.AddRange(search.Run.Spool is { } spool ? [spool.Fill(new(), steps.Written, [])] : []);
        steps.Clear();
        isWhole = true;
        return isClosed ? ProofWith([]) : null;
    }

    /// <summary>The node that its proof leaves open, with the bound of its cores, if it has one.</summary>
    public (ProgramNode Node, ProgramProof Proof)? Rest()
    {
        if (!isWhole || Cores is not { Bound: > long.MinValue } cores)
        {
            return null;
        }

        steps.Leaf(cores.Sum);
        var node = new ProgramNode { Place = search.NewPlace(), Bound = cores.Bound, Leaf = steps.Take() };
        return (node, ProofWith(node.Place is null ? [] : [node.Place]));
    }

    public override string ToString() =>
        FormattableString.Invariant($"learning ({learner?.Search.Conflicts} conflicts, glue {learner?.Search.Glue:F1}, {learner?.Search.FactCount} facts)");

    private ProgramProof ProofWith(ProofNode[] last) =>
        new(search.Reduction, search.Run.Spool?.Fill(new(), Cores is null ? [] : Cores.Definitions.Written, [.. turns, .. last]), 2);
}
