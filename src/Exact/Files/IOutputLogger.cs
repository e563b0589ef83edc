using Microsoft.Extensions.Logging;

namespace Ilp.Exact;

/// <summary>
/// A logger that takes over the failures to write a run's files. With any other logger they are thrown, and the result is lost
/// with them. With this one, the run goes on and returns its result.
/// </summary>
public interface IOutputLogger : ILogger
{
    /// <summary>The result is proved, but its certificate was not written. The cause names the file.</summary>
    void CertificateLost(string cause);

    /// <summary>Another file was not written, such as a table's cell or a code that was found. The cause names it.</summary>
    void FileLost(string cause);
}
