namespace Ilp.Exact;

/// <summary>Tells a program that is about to give up on a run whether that run is still saving or loading its work.</summary>
public static class FileActivity
{
    private static long last = long.MinValue / 2;
    private static int underWay;

    /// <summary>How long no output, proof or checkpoint of this process has been written or read.</summary>
    public static TimeSpan Idle => Volatile.Read(ref underWay) > 0 ? TimeSpan.Zero
        : TimeSpan.FromMilliseconds(Math.Min(int.MaxValue, Environment.TickCount64 - Volatile.Read(ref last)));

    /// <summary>Counts as activity until it is disposed.</summary>
    internal static Scope Begin()
    {
        Interlocked.Increment(ref underWay);
        return default;
    }

    internal readonly struct Scope : IDisposable
    {
        public void Dispose()
        {
            Volatile.Write(ref last, Environment.TickCount64);
            Interlocked.Decrement(ref underWay);
        }
    }
}
