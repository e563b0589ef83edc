using Ilp.Exact;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ilp.Models;

/// <summary>The limits of one run of a back end. No run goes without one.</summary>
internal sealed record BackendSettings(TimeSpan TimeLimit)
{
    /// <summary>Whether the limit is the work that takes about so long, as the back end counts it. A run on one thread then repeats.</summary>
    public bool CountsWork { get; init; }

    public int Threads { get; init; } = 1;

    /// <summary>Is warned once if the back end cannot run on this system.</summary>
    public ILogger Logger { get; init; } = NullLogger.Instance;

    /// <summary>A point to start from, one value per variable index.</summary>
    public IReadOnlyList<Rational>? Hint { get; init; }
}
