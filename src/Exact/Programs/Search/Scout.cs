using System.Diagnostics;

namespace Ilp.Exact;

/// <summary>
/// Asks the point adviser for incumbents once the search proves slow, with growing budgets and a fifth of the time at
/// most. If the search has several threads, the adviser gets one more, so that it can work while the root is serial.
/// On one thread, time is the search's counted work, so that runs repeat.
/// </summary>
internal sealed class Scout(ProgramSettings settings, BestPoint incumbent, Reduction reduction, SearchRun run, Func<long> work) : IDisposable
{
    /// <summary>The search's own heuristics mostly do better, so the first delay is so many times longer once they have found a point.</summary>
    private const int Patience = 10;

    private const int RestFactor = 4;

    private static readonly TimeSpan FirstBudget = TimeSpan.FromSeconds(2), PollInterval = TimeSpan.FromMilliseconds(20);

    /// <summary>A point that arrives at the time limit is still worth a moment.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
    private TimeSpan due = settings.PointAdviserDelay;
    private TimeSpan budget = FirstBudget;
    private bool isDone = settings.PointAdviser is null || reduction.Form.Integers.Length == 0;
    private Task? apart;

    private TimeSpan Elapsed => run.Settings.Threads == 1 ? TimeSpan.FromTicks(work() / TimeSpan.NanosecondsPerTick) : clock.Elapsed;

    /// <summary>Asks if it is time to, or sees to it that the spare thread does.</summary>
    public void Poll()
    {
        if (run.Settings.Threads == 1)
        {
            AskIfDue();
        }
        else if (!isDone)
        {
            apart ??= Task.Factory.StartNew(KeepAsking, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    /// <summary>Waits for the spare thread, and throws whatever it failed with.</summary>
    public void Stop()
    {
        stop.Cancel();
        apart?.GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        stop.Cancel();
        apart?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        stop.Dispose();
    }

    private void KeepAsking()
    {
        while (!isDone && !stop.Token.WaitHandle.WaitOne(PollInterval))
        {
            AskIfDue();
        }
    }

    private void AskIfDue()
    {
        if (isDone || Elapsed < due || (incumbent.Value is not null && Elapsed < Patience * settings.PointAdviserDelay) || stop.IsCancellationRequested)
        {
            return;
        }

        try
        {
            Ask();
        }
        catch (OperationCanceledException)
        {
            // The search is over, or memory is short. Advice is never needed.
        }

        budget *= 2;
        due = Elapsed + (RestFactor * budget);
    }

    private void Ask()
    {
        if (run.Memory.HasRoom)
        {
            (IReadOnlyList<Rational>? point, isDone) = run.Memory.Watch(token => settings.PointAdviser!(incumbent.Point, budget, token), stop.Token);
            if (point?.Count == reduction.Stated.VariableCount)
            {
                using var grace = new CancellationTokenSource();
                using CancellationTokenRegistration link = stop.Token.Register(() => grace.CancelAfter(Grace));
                incumbent.CompleteStated([.. point], grace.Token);
            }
        }
    }
}
