namespace Ilp.Exact;

/// <summary>Repeats a job on a thread of its own. Disposing waits for the turn in hand, and throws whatever the job failed with.</summary>
internal sealed class SpareThread : IDisposable
{
    private readonly ManualResetEventSlim stop = new();
    private readonly Task task;

    /// <param name="job">Returns whether it had anything to do.</param>
    public SpareThread(Func<bool> job) => task = Task.Factory.StartNew(
        () =>
        {
            for (int rest = 5; !stop.Wait(rest);)
            {
                rest = job() ? 0 : 5;
            }
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    public void Dispose()
    {
        stop.Set();
        try
        {
            task.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Dispose();
        }
    }
}
