using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Runs the trees that a range needs, one at a time, with two exceptions. A long search at a single q starts from a short
/// one at the next q, whose tree is far smaller. And while the later q of a range take long, the first q, which comes
/// last, gets a share of the work, so that a run that is stopped early has a good bound there too. A tree that is stuck in
/// ties starts again with whole LPs, which are too slow for the many trees that are not.
/// </summary>
internal sealed class TreeScheduler(SearchContext context)
{
    private const int BorrowingNodes = 400;

    /// <summary>Ends the key of a tree with whole LPs in a checkpoint.</summary>
    private const string WholeKey = "; whole LPs";

    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(1.5);

    private readonly QRange first = QRange.At(context.Settings.Range.From);
    private (CliqueSearch Search, Incumbent Incumbent)? early;

    // Where a whole LP suits the root, one tree that is stuck speaks for all.
    private bool startsWhole;

    public SearchOutcome Run(string name, Goals goals, WeighedClique start, bool isClaim, QRange range)
    {
        SearchJournal? journal = context.Settings.Journal;
        string key = $"weights from {first.From}; {name}; {(journal is not null && isClaim ? start.Weight : "no claim")}";
        bool continues = range == first && goals.Count == 1 && !isClaim && early is not null;
        Incumbent incumbent = continues ? early!.Value.Incumbent : new(context.Graph, goals, start, isClaim);
        CliqueSearch search = continues ? early!.Value.Search : Open(key, isWhole: false);
        bool isWhole = context.WholeRows is not null && (startsWhole || journal?.Find(key + WholeKey) is not null);
        if (continues)
        {
            incumbent.Offer(start.Vertices);
        }
        else if (search.Nodes < BorrowingNodes && context.Settings.Range.IsSingle && context.Graph.Structure is not null && context.WholeRows is not { SuitsRoot: true })
        {
            Borrow(key, search, incumbent);
        }

        CliqueSearch? trial = isWhole && !continues ? null : search;
        if (trial is not null)
        {
            Drive(key, trial, incumbent, range);
        }

        if (trial is null or { CanAdvance: true, IsStuck: true })
        {
            startsWhole = context.WholeRows!.SuitsRoot;
            Drive(key + WholeKey, search = Open(key + WholeKey, isWhole: true), incumbent, range);
        }

        // A new tree that is stopped early may not have caught up with the trial.
        SearchOutcome outcome = search.Finish();
        if (outcome is { IsClosed: false, Refutation: null } && trial is not null && trial != search && trial.Finish() is var earlier && earlier.Bounds[0] < outcome.Bounds[0])
        {
            outcome = earlier;
        }

        SearchLog.TreeEnded(context.Settings.Logger, range, outcome.IsClosed ? "closed" : outcome.Refutation is null ? "open" : "refuted", search.Nodes);
        return outcome;

        CliqueSearch Open(string saved, bool isWhole) => new(context, goals, incumbent, range, (SavedCliques?)journal?.Find(saved), isWhole) { IsResumable = journal is not null };
    }

    /// <summary>Runs a search until it is over, cancelled or stuck.</summary>
    private void Drive(string key, CliqueSearch search, Incumbent incumbent, QRange range)
    {
        if (context.Settings.Journal is { } journal)
        {
            // A journal pauses only for nodes, and copies the tree each time, so the stretches grow.
            for (long before = -1; search.Nodes > before && (before < 0 || search is { CanAdvance: true, IsStuck: false });)
            {
                before = search.Nodes;
                journal.Advance(key, search, search.MayGetStuck ? (2 * before) + context.TrialNodes + 1 : long.MaxValue);
            }
        }
        else if (range.From == first.From)
        {
            search.Advance(() => search.IsStuck);
        }
        else
        {
            TakeTurns(search, incumbent);
        }
    }

    /// <summary>Starts the search and, unless it soon ends, offers it the outcome of a short search at the next q.</summary>
    private void Borrow(string key, CliqueSearch search, Incumbent incumbent)
    {
        if (context.Settings.Journal is { } journal)
        {
            journal.Advance(key, search, BorrowingNodes);
        }
        else
        {
            search.Advance(() => search.Nodes >= BorrowingNodes);
        }

        if (search.CanAdvance)
        {
            incumbent.Offer(Scout(context, first.From + 1, incumbent.Best));
        }
    }

    /// <summary>The best clique that a short search at q finds.</summary>
    public static int[] Scout(SearchContext context, BigInteger q, WeighedClique start)
    {
        (CliqueSearch side, Incumbent found) = StartAt(context, q, start);
        side.Advance(() => side.Nodes >= BorrowingNodes);
        return found.Best.Vertices;
    }

    private void AdvanceFor(CliqueSearch search, TimeSpan work)
    {
        TimeSpan end = context.Work + work;
        search.Advance(() => context.Work >= end || search.IsStuck);
    }

    private static (CliqueSearch Search, Incumbent Incumbent) StartAt(SearchContext context, BigInteger q, WeighedClique start)
    {
        var goals = Goals.AtPoint(q);
        var incumbent = new Incumbent(context.Graph, goals, start, isClaim: false);
        return (new(context, goals, incumbent, QRange.At(q)), incumbent);
    }

    private void TakeTurns(CliqueSearch search, Incumbent incumbent)
    {
        for (AdvanceFor(search, Turn); search is { CanAdvance: true, IsStuck: false }; AdvanceFor(search, Turn))
        {
            early ??= StartAt(context, first.From, incumbent.Best);
            early.Value.Incumbent.Offer(incumbent.Best.Vertices);
            AdvanceFor(early.Value.Search, Turn / 2);
        }
    }
}
