namespace Ilp.Exact;

/// <summary>One thread's heuristics on one form. Each gets a share of the search's work, which shrinks while it finds nothing.</summary>
internal sealed class PointFinder
{
    // The shares of the work that each starts with.
    private const double DiveShare = 0.06, SearchShare = 0.35;

    // In nanoseconds: the least budget of a dive and of a neighbourhood.
    private const long LeastDive = 5_000_000, LeastSearch = 20_000_000;

    // Beyond that, one dive or neighbourhood may take this part of the work so far.
    private const int DivePart = 4, SearchPart = 50, RootPart = 5;

    private const int FirstDives = 3, RootSearches = 12, RootFailures = 2;

    private readonly NormalForm form;
    private readonly ProgramSearch search;
    private readonly Domain domain;
    private readonly Locks locks;
    private readonly Neighbourhoods neighbourhoods;
    private readonly WorkShare dives = new(DiveShare), searches = new(SearchShare);

    /// <summary>Heuristics within a box, which is copied.</summary>
    public PointFinder(NormalForm form, Box box, ProgramSearch search)
    {
        (this.form, this.search, domain, locks) = (form, search, new(form, box.Clone(), continuousToo: true), new(form));
        neighbourhoods = new(form, domain, search);
    }

    private Diver Diver => field ??= new(form, domain, locks, search.CreateRelaxation(form)!, search);

    /// <summary>Rounds a rough point in every way, until that gives a better incumbent.</summary>
    public void Round(double[] guide)
    {
        (Rational? before, long work) = (search.Incumbent.Value, domain.Work);
        foreach (FixAndPropagate.Rule rule in Enum.GetValues<FixAndPropagate.Rule>().TakeWhile(_ => search.Incumbent.Value == before))
        {
            FixAndPropagate.Run(form, domain, locks, guide, rule, search.Incumbent, search.Cancellation);
        }

        search.AddWork(domain.Work - work);
    }

    /// <summary>Dives from the root, and searches around its solution, with budgets in proportion to the work that the root has taken.</summary>
    public void AtRoot(IRelaxation adviser, BasisStatus[] basis, long work, bool isThorough)
    {
        // An incumbent that was found without an LP may be poor, so the first call does not settle for one that it finds there.
        (double[] values, Rational? given) = (adviser.Values, isThorough ? null : search.Incumbent.Value);
        bool IsOpen() => search.Incumbent.MayBeat(form.Objective.Estimate(values));
        if (search.Incumbent.Value == given)
        {
            Round(values);
        }

        for (int dive = 0; dive < FirstDives && IsOpen() && (dive == 0 || search.Incumbent.Value == given); dive++)
        {
            Dive(basis, LeastDive + (2 * work));
        }

        if (isThorough && IsOpen())
        {
            neighbourhoods.Round(values, LeastSearch + (work / RootPart));
        }

        // Only here can a better incumbent still shrink the program for the whole tree, so it goes on while it gains.
        for (int tried = 0, failures = 0; isThorough && tried < RootSearches && failures < RootFailures && IsOpen() && search.Incumbent.Value is { } before; tried++)
        {
            neighbourhoods.Improve(form, adviser, LeastSearch + (work / RootPart));
            failures = search.Incumbent.Value == before ? failures + 1 : 0;
        }
    }

    /// <summary>Runs whatever is due at a node, given its own rows, their solved adviser and the work of this thread's tree.</summary>
    public void AtNode(Box box, NormalForm own, IRelaxation adviser, long work)
    {
        Rational? before = search.Incumbent.Value;
        if (dives.IsDue(before is null ? 4 * work : work))
        {
            Enter(box);
            dives.Charge(Dive(form.Carry(adviser.SaveBasis(), own), LeastDive + (work / DivePart)), search.Incumbent.Value != before);
            domain.Undo(0);
        }
        else if (!search.IsNested && searches.IsDue(work - LeastSearch))
        {
            long budget = LeastSearch + (work / SearchPart);
            searches.Charge(before is null ? neighbourhoods.Round(adviser.Values, budget) : neighbourhoods.Improve(own, adviser, budget), search.Incumbent.Value != before);
        }
    }

    private void Enter(Box box)
    {
        foreach (int j in form.Integers)
        {
            if (box.Low[j] > domain.Box.Low[j])
            {
                domain.Set(new(j, IsUpper: false, box.Lower[j]!.Value));
            }

            if (box.High[j] < domain.Box.High[j])
            {
                domain.Set(new(j, IsUpper: true, box.Upper[j]!.Value));
            }
        }

        domain.Rows.Absorb();
    }

    private long Dive(BasisStatus[] basis, long budget)
    {
        long before = Diver.Work + domain.Work;
        Diver.Dive(basis, budget);
        long spent = Diver.Work + domain.Work - before;
        search.AddWork(spent);
        return spent;
    }
}
