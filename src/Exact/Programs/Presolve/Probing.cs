namespace Ilp.Exact;

/// <summary>
/// Tries both values of each binary variable and propagates (Savelsbergh). A value that fails is refuted by a branch that
/// closes at once. A bound that both values imply is proved by a branch on its opposite, in which both values fail.
/// </summary>
internal sealed class Probing(NormalForm form, Domain domain, ProgramSteps steps)
{
    // In nanoseconds: what it may spend at first, for each term, and what a success earns. Success earns at most so many first budgets.
    private const long FirstBudget = 3_000_000, BudgetPerTerm = 40, Reward = 500_000, MaxBudgets = 12;

    private readonly Box box = domain.Box;

    /// <summary>Returns whether a leaf has closed the root.</summary>
    public bool Run(CancellationToken cancellation)
    {
        long budget = FirstBudget + (BudgetPerTerm * form.Size), limit = domain.Work + budget, last = domain.Work + (MaxBudgets * budget);
        foreach (int j in form.Integers.Where(box.IsUnit).OrderByDescending(domain.Rows.DegreeOf).ToArray())
        {
            if (domain.Work > Math.Min(limit, last) || cancellation.IsCancellationRequested)
            {
                break;
            }

            int mark = domain.Mark;
            if (box.IsUnit(j) && Probe(new BoundChange(j, IsUpper: false, 1)))
            {
                return true;
            }

            limit += domain.Mark > mark ? Reward : 0;
        }

        return false;
    }

    private bool Probe(BoundChange up)
    {
        if (Consequences(up) is not { } ofUp)
        {
            return Refute(up, null);
        }

        if (Consequences(up.Opposite, ofUp) is not { } ofBoth)
        {
            return Refute(up.Opposite, null);
        }

        return Array.Exists(ofBoth, bound => form.IsInteger[bound.Variable] && box.IsUnit(up.Variable) && Divides(bound) && Refute(bound.Opposite, up));
    }

    private bool Divides(BoundChange bound) => box.IsTightenedBy(bound) && box.IsTightenedBy(bound.Opposite);

    /// <summary>What an assumption implies, or which of some bounds it does. Null if it fails.</summary>
    private BoundChange[]? Consequences(BoundChange assumed, BoundChange[]? among = null)
    {
        int mark = domain.Mark;
        domain.Set(assumed);
        BoundChange[]? implied = domain.Propagate(null) ? null : among is null
            ? domain.Trail.ChangesSince(mark + 1) : Array.FindAll(among, bound => !box.IsTightenedBy(bound));
        domain.Undo(mark);
        return implied;
    }

    /// <summary>Rules out an assumption if it fails, by itself or in both cases of a further branch. Returns whether that closed the root.</summary>
    private bool Refute(BoundChange assumed, BoundChange? branch)
    {
        var trial = new ProgramSteps(steps.IsRecording);
        if (!Fails(assumed, branch, trial))
        {
            return false;
        }

        steps.RequireVersion2();
        steps.Append(trial.Take());
        domain.Set(assumed.Opposite);
        return domain.Propagate(steps);
    }

    private bool Fails(BoundChange assumed, BoundChange? branch, ProgramSteps trial)
    {
        int mark = domain.Mark;
        trial.Assume(assumed);
        domain.Set(assumed);
        bool fails = domain.Propagate(trial);
        if (!fails && branch is { } split && Divides(split) && Fails(split, null, trial))
        {
            domain.Set(split.Opposite);
            fails = domain.Propagate(trial);
        }

        domain.Undo(mark);
        return fails;
    }
}
