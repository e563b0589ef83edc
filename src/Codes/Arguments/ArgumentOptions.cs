using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Codes;

/// <summary>How a <see cref="CountingArgument"/> is derived.</summary>
public sealed record ArgumentOptions
{
    /// <summary>The q to argue about. By default all q ≥ 2.</summary>
    public QRange Range { get; init => field = value.RequireFromTwo(); }

    /// <summary>Whether to give the chain of inequalities at once, and not to look for a short argument first.</summary>
    public bool Chain { get; init; }

    /// <summary>The file that receives a certificate of all claims, and of every inequality in a chain.</summary>
    public string? CertificatePath { get; init; }

    /// <summary>The threads for CP-SAT, and for finding the optimum that is to be argued for.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The memory that a search may take, in bytes. The default is most of what the machine or its cgroup allows.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>Is told of any disagreement between CP-SAT and the exact core.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Receives the number of maximisations solved so far.</summary>
    public IProgress<int>? Progress { get; init; }
}
