namespace Ilp.Exact;

/// <summary>
/// Holds the resident memory of the process against a limit. That is what a cgroup or a scheduler counts, and it takes in
/// garbage and the native advisers. Only the order of a search depends on it.
/// </summary>
/// <param name="limit">In bytes.</param>
/// <param name="measure">Gives the bytes in use.</param>
internal sealed class MemoryGuard(long limit, Func<long> measure)
{
    // Relief begins at the high mark, which leaves room for the collector and for a save. It is enough if it gets below the low mark.
    private const double HighMark = 0.85, LowMark = 0.65;

    // The rest of a machine is for the system and the file cache. Under a cgroup the runtime has taken off a share already.
    private const double DefaultShare = 0.85;

    /// <summary>A search that is depth-first already, and still grows by so much past the limit, is ended.</summary>
    private const long LeastOverrun = 128 << 20;

    /// <summary>Relief collects all garbage, and may take a fifth of the time.</summary>
    private const int RestFactor = 4;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(50);

    private readonly Pacer reliefs = new(WatchInterval, RestFactor);
    private long? firstOverrun;

    public long Limit => limit;

    /// <summary>Whether memory is short, and it is time to do something about that.</summary>
    public bool NeedsRelief => reliefs.IsDue && IsHigh;

    /// <summary>Whether there is room to start an adviser.</summary>
    public bool HasRoom => measure() < LowMark * limit;

    /// <summary>Whether the last relief left the process above its limit.</summary>
    public bool IsOverrun { get; private set; }

    /// <summary>Whether it has gone on growing there.</summary>
    public bool IsExhausted { get; private set; }

    private bool IsHigh => measure() > HighMark * limit;

    public static MemoryGuard For(long? limit) => limit is <= 0
        ? throw new ArgumentException($"The memory limit must be positive, not {limit}.")
        : new(limit ?? (long)(DefaultShare * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes), () => Environment.WorkingSet);

    /// <summary>Collects all garbage, and gives its pages back to the system.</summary>
    public static void CollectAll() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    /// <summary>Takes the measures in order, until one has made room.</summary>
    public void Relieve(params Action[] measures) => reliefs.Run(() =>
    {
        foreach (Action step in measures)
        {
            step();
            CollectAll();
            if (HasRoom)
            {
                break;
            }
        }

        long used = measure();
        IsOverrun = used > limit;
        IsExhausted = IsOverrun && used - (firstOverrun ??= used) > Math.Max(LeastOverrun, limit / 4);
    });

    /// <summary>Runs work that cannot be asked to save memory, and cancels it if memory gets short.</summary>
    public T Watch<T>(Func<CancellationToken, T> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var timer = new Timer(_ => (IsHigh ? stop : null)?.Cancel(), null, WatchInterval, WatchInterval);
        try
        {
            return work(stop.Token);
        }
        finally
        {
            // A tick that is under way must end before its source is disposed.
            timer.DisposeAsync().AsTask().Wait(CancellationToken.None);
        }
    }
}
