using System.Globalization;
using System.Runtime.ExceptionServices;

namespace Ilp.Checker;

/// <summary>
/// The thread of one check. Its stack holds <see cref="Limits.Depth"/> levels, whatever stack the caller has, and it carries
/// the token for arithmetic that is long but has no place for one.
/// </summary>
internal static class CheckThread
{
    private const int BytesPerLevel = 8192;

    [ThreadStatic]
    private static CancellationToken stop;

    public static void ThrowIfStopped() => stop.ThrowIfCancellationRequested();

    public static T Run<T>(Func<T> work, CancellationToken cancellation)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Body, Limits.Depth * BytesPerLevel) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Body()
        {
            // Claims and exported files read the same on every machine.
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            stop = cancellation;
            try
            {
                result = work();
            }
            catch (Exception thrown)
            {
                failure = ExceptionDispatchInfo.Capture(thrown);
            }
        }
    }
}
