using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>How <see cref="Solver"/> runs. No option changes what a status means.</summary>
public sealed record SolveOptions
{
    /// <summary>When to stop and report what is proved so far. Null means never.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>How many threads search, at least 1. The default is one for each core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Where to write a certificate of the result, whatever its status. For several objectives see <see cref="ObjectiveCertificates"/>.</summary>
    public string? CertificatePath { get; init; }

    /// <summary>Whether to use only proof steps that can be exported as VIPR. The search may then take longer.</summary>
    public bool Exportable { get; init; }

    /// <summary>
    /// Where the search saves itself, at intervals and when it stops. If the file exists, the search resumes from it. It must then be of the same problem.
    /// </summary>
    public string? CheckpointPath { get; init; }

    /// <summary>The least time between two saves. The default is a minute. It grows when saving becomes slow.</summary>
    public TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>
    /// The bytes of memory that the process should stay within. Near the limit the search changes its order and uses the
    /// temporary folder. Null means most of what the machine or its cgroup allows.
    /// </summary>
    public long? MemoryLimit { get; init; }

    /// <summary>
    /// Values to begin with, such as <see cref="SolveResult.Best"/> of an earlier solve. A short search fills in variables
    /// that are left out. A start that is not feasible is ignored, and the logger is told why.
    /// </summary>
    public IReadOnlyDictionary<Variable, Rational>? Start { get; init; }

    /// <summary>Stop once the proved bound is within this of the best objective value. Unless the two are equal, the status is open.</summary>
    public Rational? AbsoluteGap { get; init; }

    /// <summary>The same as a share of the best objective value's size: <c>0.01m</c> is one per cent.</summary>
    public Rational? RelativeGap { get; init; }

    /// <summary>
    /// Is shown points that meet the model, one at a time, and returns further rows that every solution must meet. Those
    /// that the point violates are added, and if there are none it is accepted. The result takes these rows on trust.
    /// </summary>
    public Func<ModelSolution, IEnumerable<Constraint>>? LazyRows { get; init; }

    /// <summary>The most solutions that <see cref="Solver.FindAll"/> and <see cref="Solver.FindAllOptimal"/> list, at least 1.</summary>
    public int? SolutionLimit { get; init; }

    /// <summary>Whether to look for a <see cref="SolveResult.NearMiss"/> of an infeasible model. It takes a short further search.</summary>
    public bool FindNearMiss { get; init; }

    /// <summary>Whether to fill in <see cref="SolveResult.Conflict"/> for an infeasible model. It takes further searches.</summary>
    public bool FindConflict { get; init; }

    /// <summary>Hears of the search's stages, and of any back end that the exact core contradicts. See also <see cref="IOutputLogger"/>.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>
    /// Hears the state of the search a few times a second. For polynomial weights the values are those at the first q in hand.
    /// If it is also an <see cref="IProgress{T}"/> of <see cref="SolveResult"/>, it hears what is proved so far of a model without lazy rows.
    /// </summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>The name of an option that is set and that only the search of a model in plain numbers honours, or null.</summary>
    internal string? ModelOnlyOption =>
        Start is not null ? nameof(Start)
        : AbsoluteGap is not null ? nameof(AbsoluteGap)
        : RelativeGap is not null ? nameof(RelativeGap)
        : LazyRows is not null ? nameof(LazyRows) : null;

    /// <summary>The same with the time that is left.</summary>
    internal SolveOptions Within(Deadline? deadline) =>
        this with { TimeLimit = deadline?.Left is { } left ? TimeSpan.FromTicks(Math.Max(0, left.Ticks)) : null };

    internal void Validate()
    {
        string? fault = AbsoluteGap < 0 || RelativeGap < 0 ? "A gap cannot be negative."
            : SolutionLimit < 1 ? "The limit on solutions must be at least 1."
            : LazyRows is not null && CheckpointPath is not null ? "A search with lazy rows cannot be saved in a checkpoint." : null;
        if (fault is not null)
        {
            throw new ArgumentException(fault);
        }
    }
}
