using System.Runtime.ExceptionServices;

namespace Ilp.Exact;

/// <summary>Runs a job that cannot return halfway in turns. It has a thread of its own, but never runs at the same time as its caller.</summary>
internal sealed class Coroutine : IDisposable
{
    private readonly SemaphoreSlim resumed = new(0), paused = new(0);
    private ExceptionDispatchInfo? failure;
    private volatile bool isEnding;

    public Coroutine(Action job) => new Thread(() =>
    {
        resumed.Wait();
        try
        {
            job();
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }

        IsOver = true;
        paused.Release();
    })
    { IsBackground = true }.Start();

    public bool IsOver { get; private set; }

    /// <summary>Runs the job until it pauses or ends, and throws whatever it failed with.</summary>
    public void Resume()
    {
        resumed.Release();
        paused.Wait();
        failure?.Throw();
    }

    /// <summary>Is called by the job, and returns when its next turn begins.</summary>
    public void Pause()
    {
        if (!isEnding)
        {
            paused.Release();
            resumed.Wait();
        }
    }

    /// <summary>Runs the job to its end, so it should be cancelled first.</summary>
    public void Dispose()
    {
        isEnding = true;
        if (!IsOver)
        {
            Resume();
        }

        resumed.Dispose();
        paused.Dispose();
    }
}
