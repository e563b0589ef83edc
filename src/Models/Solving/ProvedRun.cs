using Ilp.Exact;
using Ilp.Lp;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ilp.Models;

/// <summary>One run of the exact core with its usual advisers. The caller turns the time limit into a cancellation.</summary>
internal sealed record ProvedRun(IntegerProgram Program, SolveOptions Options)
{
    /// <summary>The counted work in which the clique search may settle a packing that a tree should suit better.</summary>
    private static readonly TimeSpan PackingTurn = TimeSpan.FromSeconds(0.4);

    /// <summary>A first incumbent. It is ignored unless it is feasible.</summary>
    public Rational[]? Start { get; init; }

    public PointAdviser? PointAdviser { get; init; }

    /// <inheritdoc cref="ProgramSettings.IsCloseEnough"/>
    public Func<Rational, Rational, bool>? IsCloseEnough { get; init; }

    /// <inheritdoc cref="ProgramSettings.WorkLimit"/>
    public long WorkLimit { get; init; } = long.MaxValue;

    /// <summary>Where the certificate goes. The default is the path in the options.</summary>
    public CertificateTarget? Certificate { get; init; } = CertificateTarget.FromPath(Options.CertificatePath);

    /// <summary>Whether a set packing may go to the clique search alone, whose certificates are of another kind.</summary>
    public bool MayUseCliques { get; init; } = true;

    public static CliqueResult MaxWeightClique(WeightedGraph graph, QRange range, SolveOptions options, CancellationToken cancellation)
    {
        var problem = new GraphProblem(graph, range);
        var settings = new CliqueSettings(KernelSettings(options)) { Progress = CliqueProgress.For(options.Progress, weight => weight) };
        return SolveCliques(problem, settings, options, CertificateTarget.FromPath(options.CertificatePath), _ => true, cancellation);
    }

    /// <summary>Cancellation never throws. It gives the status open, with what is proved by then.</summary>
    public ProgramResult Solve(CancellationToken cancellation)
    {
        (SearchSettings kernel, Rational[]? start, bool hadTurn) = (KernelSettings(Options), Start, false);

        // A checkpoint goes on with the search that began it.
        string? family = File.Exists(Options.CheckpointPath) ? SearchJournal.FamilyOf(Options.CheckpointPath) : null;
        if (MayUseCliques && (family is null ? IsCloseEnough is null : family == PackingProblem.Name) && SetPacking.Recognize(Program) is { } packing)
        {
            (ProgramResult packed, bool isFinal) = SolvePacking(packing, kernel, isResumed: family is not null, cancellation);
            if (isFinal)
            {
                return packed;
            }

            (start, hadTurn) = (packed.Point, true);
        }

        using SearchJournal? journal = OpenJournal(new ProgramProblem(Program, []), Options);
        var settings = new ProgramSettings(kernel)
        {
            Journal = journal,
            Start = start,
            Relaxation = form => new SimplexRelaxation(form),
            PointAdviser = PointAdviser,
            OuterRival = Options.Exportable ? null : search => CliqueRival.For(search, hadTurn),
            IsCloseEnough = IsCloseEnough,
            WorkLimit = WorkLimit,
            IsExportable = Options.Exportable,
            Certificate = Certificate,
            Progress = Options.Progress,
        };
        return ProgramSolver.Solve(Program, settings, cancellation);
    }

    /// <summary>The threads and limits that the options ask for, with the time counted from now.</summary>
    public static SearchSettings KernelSettings(SolveOptions options)
    {
        string? fault =
            options.CheckpointPath is "" ? "The checkpoint has an empty name."
            : options is { CheckpointPath: { } saved, CertificatePath: [_, ..] proof } && FilePaths.AreSame(saved, proof) ? "The certificate would overwrite the checkpoint."
            : null;
        return fault is not null ? throw new ArgumentException(fault) : new()
        {
            Threads = options.Threads,
            MemoryLimit = options.MemoryLimit,
            Deadline = Deadline.After(options.TimeLimit),
            Logger = options.Logger ?? NullLogger.Instance,
        };
    }

    private static SearchJournal? OpenJournal(SplitProblem problem, SolveOptions options) =>
        options.CheckpointPath is { } path ? SearchJournal.Open(path, problem, options.CheckpointInterval, options.Logger ?? NullLogger.Instance) : null;

    /// <summary>The certificate is written only if <paramref name="isFinal"/> accepts the result.</summary>
    private static CliqueResult SolveCliques(
        CliqueProblem problem, CliqueSettings settings, SolveOptions options, CertificateTarget? certificate, Func<CliqueResult, bool> isFinal, CancellationToken cancellation)
    {
        using CertificateFile? file = certificate?.Open(problem.CertificateKind);
        using SearchJournal? journal = OpenJournal(problem, options);
        if (file is not null)
        {
            problem.WriteHead(file.Stream);
        }

        CliqueResult result = TunedSearch.Solve(problem.Graph, settings with { Range = problem.Range, Proof = file?.Stream, Journal = journal }, cancellation);
        if (isFinal(result) && file is not null)
        {
            CertificateHead.WriteEnd(file.Stream);
            file.Complete(result.IsOptimal, settings.Logger);
        }

        return result;
    }

    /// <summary>Whether the clique search should have the whole run. As a rival it is neither saved nor exported.</summary>
    private bool SuitsCliques(SetPacking packing, CancellationToken cancellation) =>
        !packing.IsSparse && !(packing.HasFewRows && Options.CheckpointPath is null) && (Options.Exportable || !packing.IsRichlySymmetric(cancellation));

    /// <summary>On a packing that does not suit it, the clique search gives way after a short turn, which is not saved.</summary>
    private (ProgramResult Result, bool IsFinal) SolvePacking(SetPacking packing, SearchSettings kernel, bool isResumed, CancellationToken cancellation)
    {
        var isShort = new Lazy<bool>(() => !isResumed && !SuitsCliques(packing, cancellation));
        var settings = new CliqueSettings(kernel)
        {
            Starts = Start is { } start && Program.IsFeasible(start) ? [SetPacking.CliqueOf(start)] : [],
            Progress = CliqueProgress.For(Options.Progress, packing.Restate),
            GivesWay = work => work >= PackingTurn && isShort.Value,
        };
        bool isFinal = false;
        CliqueResult result = SolveCliques(
            new PackingProblem(packing, []),
            settings,
            Options.CheckpointPath is not null && isShort.Value ? Options with { CheckpointPath = null } : Options,
            Certificate,
            found => isFinal = found.IsOptimal || cancellation.IsCancellationRequested || !isShort.Value,
            cancellation);
        return (packing.ResultOf(result.Pieces.Single(), result.Nodes), isFinal);
    }
}
