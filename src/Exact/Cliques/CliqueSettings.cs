namespace Ilp.Exact;

/// <summary>What one run of the exact clique core is asked, and who advises it.</summary>
internal sealed record CliqueSettings : SearchSettings
{
    public CliqueSettings()
    {
    }

    public CliqueSettings(SearchSettings kernel)
        : base(kernel)
    {
    }

    public QRange Range { get; init => field = value.RequireFromTwo(); }

    /// <summary>Cliques to start from. Anything that is no clique is an error.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Starts { get; init; } = [];

    /// <summary>Receives the pieces of a certificate, uncompressed, without its head or its end mark.</summary>
    public Stream? Proof { get; init; }

    /// <summary>Is told which version of the format the pieces need, before they are written. Without it they keep to version 1.</summary>
    public Action<int>? AnnounceVersion { get; init; }

    /// <summary>Whether the certificate lists the exponents of the weights, all powers of q, because its head does not imply them.</summary>
    public bool ListsExponents { get; init; }

    /// <summary>Makes one LP adviser for each thread. Without it, nodes are bounded by colouring alone.</summary>
    public Func<IPackingLp>? LpAdviser { get; init; }

    /// <summary>Makes one adviser on whole LPs for each thread. Without it, no tree uses them.</summary>
    public Func<IWholeLp>? WholeLpAdviser { get; init; }

    /// <summary>Replaces <see cref="KnownRows.TrialNodes"/>.</summary>
    public int? TrialNodes { get; init; }

    /// <summary>Is asked between nodes, with the counted work so far. If it says yes, the run ends as if cancelled.</summary>
    public Func<TimeSpan, bool>? GivesWay { get; init; }

    public IIncumbentAdviser? IncumbentAdviser { get; init; }

    public IProgress<SearchProgress>? Progress { get; init; }
}
