namespace Ilp.Exact;

/// <summary>
/// The trees of a run, each under a key that names its graph, goals and claim. A resumed run asks for the same trees
/// in the same order: finished ones answer at once, and the last one goes on. A tree proves what its key says, so a
/// run that asks for other trees loses time but stays right.
/// </summary>
internal sealed class SearchJournal(ProofSpool spool, Dictionary<string, SavedSearch> trees, SaveSchedule schedule, Action save)
{
    private bool isChanged;

    // After cancellation, nodes are bounded coarsely to have something to print. None of that is worth resuming.
    private bool isSealed;

    public ProofSpool Spool => spool;

    public SavedSearch? Find(string key) => trees.GetValueOrDefault(key);

    /// <summary>Runs a search until it is over, cancelled or has so many nodes, and saves on the way. One that is over already is recorded too.</summary>
    public void Advance(string key, TreeSearch search, CancellationToken cancellation, long nodes = long.MaxValue)
    {
        while (!(search.IsOver && trees.ContainsKey(key)) && !isSealed && search.Nodes < nodes)
        {
            search.Advance(() => schedule.IsDue || search.Nodes >= nodes);
            (trees[key], isChanged, isSealed) = (search.Snapshot(), true, cancellation.IsCancellationRequested);
            if (isSealed || schedule.IsDue)
            {
                Flush();
            }
        }
    }

    public void Flush()
    {
        if (isChanged)
        {
            schedule.TrySave(save);
            isChanged = false;
        }
    }
}
