using Ilp.Exact;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ilp.Codes;

/// <summary>What <see cref="MultilevelBound.Solve"/> is asked, and how it works.</summary>
public sealed record BoundOptions
{
    /// <summary>The q to answer for. The default is all q ≥ 2.</summary>
    public QRange Range { get; init => field = value.RequireFromTwo(); }

    /// <summary>What a diagram counts for.</summary>
    public DiagramWeights Weights { get; init; }

    /// <summary>Found rank-metric codes, which count as known constructions over their fields. A search adds to them.</summary>
    public FoundCodes? Codes { get; init; }

    /// <summary>
    /// If set, codes are first searched on the diagrams that separate M from M̄: at the one q of <see cref="Range"/>, or else at
    /// those of its q up to 5. Without a time limit of its own, that search gets half of <see cref="TimeLimit"/>.
    /// </summary>
    public CodeSearchOptions? CodeSearch { get; init; }

    /// <summary>Who searches.</summary>
    public BoundEngine Engine { get; init; }

    /// <summary>A first incumbent, for the same parameters.</summary>
    public SkeletonCode? Start { get; init; }

    /// <summary>The file that receives a proof of the result, whether it is optimal or open.</summary>
    public string? CertificatePath { get; init; }

    /// <summary>
    /// Whether the search keeps to steps that can be exported as VIPR, which leaves out Johnson's second bound and Blichfeldt's
    /// inequality. By default it does so only where that can be of use: for one q, with a certificate or a checkpoint, and with
    /// at most 10 million pairs of conflicting pivot vectors. True is refused for a problem that cannot be exported.
    /// </summary>
    public bool? ExportableProof { get; init; }

    /// <summary>The file in which the search is saved, at intervals and when it ends or is cancelled. If it exists, the search resumes from it.</summary>
    public string? CheckpointPath { get; init; }

    /// <summary>The least time between two saves. The default is a minute. It grows when saving becomes slow.</summary>
    public TimeSpan CheckpointInterval { get; init; } = SaveSchedule.DefaultInterval;

    /// <summary>For <see cref="BoundEngine.Dive"/>: the most pivot vectors to choose (max_dive). Larger skeletons are only bounded.</summary>
    public int? MaxDive { get; init; }

    /// <summary>For <see cref="BoundEngine.Dive"/>: assume that no skeleton has more pivot vectors (ub). The default is Johnson's bound, which is proved.</summary>
    public int? SizeCap { get; init; }

    /// <summary>When to stop, as if cancelled. Unlike a cancellation, it leaves time to write the certificate and the checkpoint. Null means never.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>How many threads search. The default is one for each core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The memory that the search may take, in bytes. The default is most of what the machine or its cgroup allows.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>Receives warnings and details of the search.</summary>
    public ILogger Logger { get; init; } = NullLogger.Instance;

    /// <summary>Receives the state of the search, from any thread.</summary>
    public IProgress<SearchProgress>? Progress { get; init; }

    internal bool KeepsProofExportable(CodeParameters parameters) =>
        ExportableProof ?? ((CertificatePath ?? CheckpointPath) is not null && CodeCertificate.CanBeExported(parameters, Range));

    internal void Validate(CodeParameters parameters)
    {
        parameters.ThrowIfTooLarge();
        CodeSearch?.Validate();
        string? fault =
            !Enum.IsDefined(Weights) || !Enum.IsDefined(Engine) ? "The weights or the engine are unknown."
            : Threads < 1 ? $"There must be at least one thread, not {Threads}."
            : MemoryLimit < 1 ? $"The memory limit must be positive, not {MemoryLimit}."
            : ExportableProof == true && !Range.IsSingle ? "Only a proof for one q can be exported as VIPR."
            : ExportableProof == true && !CodeCertificate.CanBeExported(parameters, Range)
                ? $"{parameters} has more than {CodeCertificate.MaxExportedPairs} pairs of conflicting pivot vectors, the limit for VIPR export."
            : Start is not null && Start.Parameters != parameters ? $"The start is a skeleton for {Start.Parameters}, not for {parameters}."
            : (MaxDive ?? SizeCap) is not null && Engine != BoundEngine.Dive ? "max_dive and ub apply only to the dive engine."
            : SizeCap is not null && CertificatePath is not null ? "A certificate cannot rest on an assumed ub."
            : CheckpointPath is not null && Engine is BoundEngine.Dive or BoundEngine.CpSat ? "Only the engines auto and exact can be checkpointed."
            : CodeSearch is not null && !GapSearch.Orders(Range).Any()
                ? $"Codes are searched at one q, or at the q up to {ConstructiveWeights.LastSingleQ} of a range, and {Range} has none of those."
            : CodeSearch is not null && CheckpointPath is not null && Weights == DiagramWeights.Constructive
                ? "A checkpoint needs fixed weights, and a search for codes changes them. Search first, and then pass the codes that it found."
            : CheckpointPath is "" ? "The checkpoint has an empty name."
            : CheckpointPath is not null && CertificatePath is { Length: > 0 } && FilePaths.AreSame(CheckpointPath, CertificatePath) ? "The certificate would overwrite the checkpoint."
            : MaxDive < 1 || SizeCap < 1 ? "max_dive and ub must be at least 1."
            : MaxDive > SizeCap ? $"max_dive = {MaxDive} exceeds ub = {SizeCap}."
            : Start?.Pivots.Count > SizeCap ? $"The start has {Start.Pivots.Count} pivot vectors, which refutes ub = {SizeCap}."
            : null;
        if (fault is not null)
        {
            throw new ArgumentException(fault);
        }
    }
}
