namespace Ilp.Exact;

/// <summary>
/// Cuts at a node, which hold in its subtree. Each new set of rows needs an adviser of its own, so it cuts only where a large
/// subtree is likely, and keeps a round only if that closes a fair part of the node's gap.
/// </summary>
internal sealed class TreeCuts(ProgramSearch search, Advisers advisers, Box box, ProgramSteps steps)
{
    // The share of the search's work that it starts with.
    private const double Share = 0.15;

    // A node must be this shallow, and have this share of the root's gap left. A round must close this share of the node's.
    private const int MaxDepth = 12, CutsPerRound = 30;
    private const double LeastGap = 0.3, LeastGain = 0.08;

    // About the nanoseconds that a round takes for each term, over the share. The tree must have worked so long before the first.
    private const int RoundCost = 10_000;

    private readonly WorkShare share = new(Share);
    private readonly long firstRound = RoundCost * search.CutForm.Size;
    private double rootEstimate = double.PositiveInfinity;

    /// <summary>The node with more rows, or null. The form's adviser must hold the node's optimum, and is the one in use again after a null.</summary>
    public ProgramNode? Strengthen(ProgramNode node, NormalForm form, long work)
    {
        rootEstimate = Math.Min(rootEstimate, node.Estimate);
        double gap = search.Incumbent.Cutoff - node.Estimate;
        if (!search.MayCutInTree || !(search.IsEager || (node.Depth is > 0 and <= MaxDepth && share.IsDue(work - firstRound) && gap < double.PositiveInfinity && gap > LeastGap * (search.Incumbent.Cutoff - rootEstimate))))
        {
            return null;
        }

        var trial = new ProgramSteps(steps.IsRecording);
        (long before, IRelaxation adviser, var certifier) = (advisers.Work, advisers.For(form)!, new CutCertifier(form, box, trial, node.NextRow));
        NormalRow[] cuts = [.. adviser.ProposeCuts(box, search.Cancellation).Take(CutsPerRound).Select(cut => certifier.Certify(cut, form.Rows, adviser.Values)).OfType<NormalRow>()];
        NormalForm wider = form with { Rows = [.. form.Rows, .. cuts] };
        BasisStatus[]? basis = cuts.Length > 0 ? Solve(wider, wider.Carry(adviser.SaveBasis(), form), search.IsEager ? double.NegativeInfinity : node.Estimate + (LeastGain * gap)) : null;
        advisers.For(form);
        share.Charge(advisers.Work - before, basis is not null);
        if (basis is null)
        {
            return null;
        }

        steps.Append(trial.Take());
        NormalForm tight = wider.WithoutSlackCuts(basis);
        return node with { Form = tight, Snapshot = null, Basis = tight.Carry(basis, wider), NextRow = certifier.NextId };
    }

    /// <summary>The basis at which a relaxation ends, unless its optimum stays below the aim.</summary>
    private BasisStatus[]? Solve(NormalForm form, BasisStatus[] start, double aim)
    {
        IRelaxation adviser = advisers.For(form)!;
        adviser.LoadBasis(start);
        RelaxationStatus status = adviser.Solve(box, search.Incumbent.Cutoff, search.Cancellation);
        return status == RelaxationStatus.CutOff || (status == RelaxationStatus.Optimal && form.Objective.Estimate(adviser.Values) > aim) ? adviser.SaveBasis() : null;
    }
}
