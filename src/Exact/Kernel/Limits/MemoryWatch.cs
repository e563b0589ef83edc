using Microsoft.Extensions.Logging;

namespace Ilp.Exact;

/// <summary>
/// Looks at the process's resident memory from a timer, until it is disposed. A search looks only between its nodes, so this
/// covers the rest: reading, presolve and long nodes. Near the limit it collects the garbage, and past it it warns once.
/// </summary>
public sealed class MemoryWatch : IDisposable
{
    // Above the mark at which a search takes its own measures.
    private const double CollectingMark = 0.92;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(50);

    // Once the limit is lost, collecting gets a smaller share of the time.
    private readonly Pacer whileKept = new(Interval, restFactor: 4), onceLost = new(Interval, restFactor: 20);
    private readonly Lock gate = new();
    private readonly long limit;
    private readonly ILogger logger;
    private readonly Timer timer;
    private bool hasWarned, isOver;

    /// <summary>Starts to watch a limit in bytes.</summary>
    public MemoryWatch(long limit, ILogger logger)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        ArgumentNullException.ThrowIfNull(logger);
        (this.limit, this.logger) = (limit, logger);
        timer = new(_ => Look(isLast: false), null, Interval, Interval);
    }

    /// <summary>Takes a last look. Nothing is logged afterwards.</summary>
    public void Dispose()
    {
        timer.Dispose();
        Look(isLast: true);
    }

    private void Look(bool isLast)
    {
        if (!gate.TryEnter(isLast ? Timeout.Infinite : 0))
        {
            return;
        }

        try
        {
            long used = isOver ? 0 : Environment.WorkingSet;
            isOver |= isLast;
            if (used > limit && !hasWarned)
            {
                hasWarned = true;
                KernelLog.MemoryPassed(logger, limit >> 20);
            }

            if (!isOver && used > CollectingMark * limit && (hasWarned ? onceLost : whileKept) is { IsDue: true } pacer)
            {
                pacer.Run(MemoryGuard.CollectAll);
            }
        }
        catch (OutOfMemoryException)
        {
            // The thread that took the memory meets the same, and reports it.
        }
        finally
        {
            gate.Exit();
        }
    }
}
