namespace Ilp.Exact;

/// <summary>Judges a tree by the part of its gap that its bound closed in the later half of its work.</summary>
internal sealed class TreeProgress
{
    // Closing this part counts as full progress.
    private const double GoodPart = 0.4;

    // The tree's bound at points of its work, each a tenth further on than the last.
    private readonly Queue<(long Work, double Front)> history = [];
    private long next;
    private double best = double.NegativeInfinity;

    /// <summary>From 0 for a tree that is about to end to 1 for one that does not move, or has no gap to go by.</summary>
    public double Stall(long work, double front, double cutoff)
    {
        best = Math.Max(best, front);
        if (work >= next)
        {
            history.Enqueue((work, best));
            next = work + (work / 10) + 1;
        }

        while (history.Count > 1 && history.Peek().Work < work / 2)
        {
            history.Dequeue();
        }

        double earlier = history.Peek().Front, closed = (best - earlier) / (cutoff - earlier);
        return double.IsFinite(closed) ? Math.Clamp(1 - (closed / GoodPart), 0, 1) : 1;
    }
}
