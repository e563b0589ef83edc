using System.Diagnostics;

namespace Ilp.Cli;

/// <summary>
/// Gives up on a command that has been told to stop and does not. It waits for the command's patience and a twentieth of the
/// time that the command has run, since a long search takes longer to wind up. It also waits while work is being saved.
/// </summary>
/// <param name="giveUp">Is handed the command's last report, and ends the process. Null if there is no last resort.</param>
/// <param name="idle">How long no file has been written.</param>
internal sealed class LastResort(Action<Action?>? giveUp, Func<TimeSpan> idle)
{
    /// <summary>For a command that still has something to report when it is given up, or that has nothing to lose.</summary>
    public static readonly TimeSpan Short = TimeSpan.FromSeconds(3);

    public static readonly TimeSpan Long = TimeSpan.FromSeconds(15);

    // Slurm kills a job a minute after its signal at the earliest.
    private static readonly TimeSpan MostExtra = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(1), Tick = TimeSpan.FromSeconds(0.05);

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private CancellationTokenRegistration registration;
    private object? current;

    public static TimeSpan DueAfter(TimeSpan toldAt, TimeSpan patience) => toldAt + patience + (toldAt / 20 < MostExtra ? toldAt / 20 : MostExtra);

    /// <summary>Replaces the watch so far. <paramref name="report"/> prints what the command has, from another thread.</summary>
    public void Arm(TimeSpan patience, Action? report, CancellationToken stop)
    {
        lock (gate)
        {
            Disarm();
            object watch = current = new();
            registration = giveUp is null ? default
                : stop.Register(() => new Thread(() => Watch(watch, DueAfter(clock.Elapsed, patience), report)) { IsBackground = true }.Start());
        }
    }

    /// <summary>The command has its result. If it has been given up already, this waits for the end of the process.</summary>
    public void Disarm()
    {
        lock (gate)
        {
            current = null;
            registration.Unregister();
        }
    }

    private void Watch(object watch, TimeSpan due, Action? report)
    {
        for (; Volatile.Read(ref current) == watch; Thread.Sleep(Tick))
        {
            lock (gate)
            {
                if (current == watch && clock.Elapsed >= due && idle() >= Quiet)
                {
                    current = null;
                    giveUp!(report);
                }
            }
        }
    }
}
