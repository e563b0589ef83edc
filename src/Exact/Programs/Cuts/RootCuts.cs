namespace Ilp.Exact;

/// <summary>Strengthens the root's relaxation with rounds of certified cuts for as long as they raise its bound, keeping only the tight ones.</summary>
internal sealed class RootCuts(RootLp lp, Box box, CutCertifier certifier, ProgramSearch search)
{
    private const int MaxRounds = 40, NestedRounds = 4, StalledRounds = 3, CutsPerRound = 150;

    // A round has stalled if it adds less than this share of what all rounds have gained, or of the gap to the incumbent.
    private const double LeastShare = 0.005, FaceGrowth = 1.2;

    // Cuts slow every node down, so together they may be only a few times as large as the program.
    private const int Growth = 3, LeastRoom = 2000;

    // The nanoseconds that a round takes besides its adviser, for each term of the rows and of the cuts.
    private const int PassCost = 100, ProofCost = 500;

    private readonly NormalForm start = lp.Form;
    private readonly (double Value, BasisStatus[] Basis) first = (lp.Value, lp.Basis!);
    private int round, stalled;

    private LiteralGraph Conflicts => field ??= new(start.Rows.Take(start.ModelRows), start, box, certifier);

    private double Gain => lp.Value - first.Value is var gain && gain > 1e-6 * (1e-3 + Math.Abs(first.Value)) ? gain : 0;

    /// <summary>Adds a round of cuts to the solved relaxation, and solves it again. Returns whether another round is worth trying.</summary>
    public bool Next()
    {
        (NormalForm form, IRelaxation adviser, double before, long size) = (lp.Form, lp.Adviser!, lp.Value, start.WithoutCuts().Size);
        NormalForm tight = form.WithoutSlackCuts(lp.Basis!);
        long room = (Growth * size) + LeastRoom - tight.Size, work = adviser.Work;
        if (++round > (search.IsNested ? NestedRounds : MaxRounds) || room <= 0)
        {
            return false;
        }

        NormalRow[] cuts = [
            .. ConflictCuts.Separate(Conflicts, form, adviser.Values, search.Cancellation),
            .. ImpliedBoundCuts.Separate(form, box, adviser.Values, certifier),
            .. CardinalityCuts.Separate(form, box, adviser.Values, certifier),
            .. adviser.ProposeCuts(box, search.Cancellation).Take(Math.Max(CutsPerRound, form.ModelRows / 2)).TakeWhile(cut =>
                (room -= cut.Terms.Length) > -size)
                .Select(cut => certifier.Certify(cut, form.Rows, adviser.Values)).OfType<NormalRow>()];
        search.AddWork(adviser.Work - work + (PassCost * form.Size) + (ProofCost * cuts.Sum(cut => 20L + cut.Variables.Length)));
        if (cuts.Length == 0 || !lp.Solve(tight with { Rows = [.. tight.Rows, .. cuts] }))
        {
            return false;
        }

        double gap = search.Incumbent.Cutoff - before, needed = LeastShare * Math.Max(Gain, double.IsFinite(gap) ? gap : 0);

        // While the bound has not moved at all, the cuts are working their way across its face for as long as ever more of them are tight.
        bool hasGained = Gain > 0 ? lp.Value - before > needed : Cuts(lp.Form.WithoutSlackCuts(lp.Basis!)) > FaceGrowth * Cuts(tight);
        stalled = hasGained ? 0 : stalled + 1;
        return stalled < StalledRounds;
    }

    /// <summary>Leaves the relaxation with its tight cuts, or as it began if they have gained nothing.</summary>
    public void Finish()
    {
        if (lp.Status != RelaxationStatus.Infeasible)
        {
            _ = lp.Status == RelaxationStatus.Optimal && Gain > 0 ? lp.Solve(lp.Form.WithoutSlackCuts(lp.Basis!)) : lp.Solve(start, first.Basis);
        }
    }

    private static int Cuts(NormalForm form) => form.Rows.Length - form.ModelRows;
}
