using Microsoft.Extensions.Logging;

namespace Ilp.Exact;

/// <summary>Writes files whose loss need not be the loss of a result.</summary>
internal static class Outputs
{
    public static bool IsFailure(Exception error) => error is IOException or UnauthorizedAccessException;

    /// <summary>A failure goes to the logger if that is an <see cref="IOutputLogger"/>, and is thrown otherwise.</summary>
    public static void Write(ILogger logger, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (IsFailure(error) && logger is IOutputLogger listener)
        {
            listener.FileLost(error.Message);
        }
    }
}
