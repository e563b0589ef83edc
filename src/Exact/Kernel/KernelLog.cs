using Microsoft.Extensions.Logging;

namespace Ilp.Exact;

/// <summary>The messages of the search kernel.</summary>
internal static partial class KernelLog
{
    [LoggerMessage(Level = LogLevel.Information, Message = "Resuming from {Path} after {Nodes} nodes.")]
    public static partial void Resumed(ILogger logger, string path, long nodes);

    [LoggerMessage(Level = LogLevel.Warning, Message = "The search could not be saved; what was saved before is kept. {Cause}")]
    public static partial void NotSaved(ILogger logger, string cause);

    [LoggerMessage(Level = LogLevel.Warning, Message = "The temporary folder {Folder} cannot take more of the proof, so the search stops here, with valid bounds. Set TMPDIR to a disk with more room. {Cause}")]
    public static partial void SpoolFailed(ILogger logger, string folder, string cause);

    [LoggerMessage(Level = LogLevel.Error, Message = "The bounds are proved, but no certificate was written. {Cause}")]
    public static partial void NotCertified(ILogger logger, string cause);

    [LoggerMessage(Level = LogLevel.Warning, Message = "The certificate is past a limit of the checker, which will refuse it: {Excess}.")]
    public static partial void PastLimit(ILogger logger, string excess);

    [LoggerMessage(Level = LogLevel.Warning, Message = "The process has gone past the memory limit of {Megabytes} MB. The run goes on.")]
    public static partial void MemoryPassed(ILogger logger, long megabytes);

    [LoggerMessage(Level = LogLevel.Information, Message = "Memory is short, so the search goes depth-first while {Nodes} or more nodes wait.")]
    public static partial void DepthFirst(ILogger logger, int nodes);

    [LoggerMessage(Level = LogLevel.Warning, Message = "The program and the problem alone need more than the memory limit of {Megabytes} MB. The search goes on depth-first, in as little as it can.")]
    public static partial void MemoryOverrun(ILogger logger, long megabytes);

    [LoggerMessage(Level = LogLevel.Warning, Message = "Even depth-first, the search keeps growing past the memory limit of {Megabytes} MB, so it stops here, with valid bounds.")]
    public static partial void MemoryExhausted(ILogger logger, long megabytes);
}
