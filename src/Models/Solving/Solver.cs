using System.Diagnostics;
using System.Numerics;
using Ilp.Exact;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ilp.Models;

/// <summary>
/// Solves models and graphs with a proof. Floating-point solvers only advise: each solution is checked and each bound is
/// derived in exact arithmetic. A time limit or a cancellation never throws; it gives an open result with valid bounds.
/// </summary>
public static class Solver
{
    // How long the clique engine may try a sparse set packing before the general search takes over.
    private static readonly TimeSpan SparsePackingTurn = TimeSpan.FromSeconds(1);

    /// <summary>Proves a model optimal, infeasible or unbounded. The model must not change meanwhile.</summary>
    /// <exception cref="IOException">The certificate cannot be written.</exception>
    public static SolveResult Solve(Model model, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Solve(model, options ?? new(), Backends.For, cancellation);

    /// <summary>Proves the weight of a graph's heaviest clique, for each q of a range, by default all q ≥ 2.</summary>
    /// <exception cref="IOException">The certificate cannot be written.</exception>
    public static CliqueResult MaxWeightClique(WeightedGraph graph, QRange range = default, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        using CancellationTokenSource stop = Limit(options ??= new(), cancellation);
        using CertificateFile? file = options.CertificatePath is { } path ? CertificateFile.Create(path, CertificateBinding.GraphKind) : null;
        if (file is not null)
        {
            CertificateHead.WriteGraph(file.Stream, graph, range);
        }

        CliqueResult result = TunedSearch.Solve(graph, ForCliques(options, weight => weight) with { Range = range, Proof = file?.Stream }, stop.Token);
        if (file is not null)
        {
            CertificateHead.WriteEnd(file.Stream);
            file.Commit();
        }

        return result;
    }

    internal static SolveResult Solve(Model model, SolveOptions options, Func<Model, IBackend> chooseBackend, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(model);
        using CancellationTokenSource stop = Limit(options, cancellation);
        IntegerProgram program = model.ToProgram();
        Rational[]? start = null;
        if (SetPacking.Recognize(program) is { } packing)
        {
            using var turn = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
            turn.CancelAfter(packing.IsSparse ? SparsePackingTurn : Timeout.InfiniteTimeSpan);
            ProgramResult packed = packing.Solve(ForCliques(options, packing.Restate), options.CertificatePath, turn.Token);
            if (packed.Status == SolveStatus.Optimal || stop.IsCancellationRequested)
            {
                return new(model, packed, null);
            }

            start = packed.Point;
        }

        var clock = Stopwatch.StartNew();
        ILogger logger = options.Logger ?? NullLogger.Instance;
        var advice = new BackendAdvice(model, chooseBackend, logger);
        var settings = new ProgramSettings
        {
            Start = start,
            Threads = options.Threads,
            Relaxation = form => new SimplexRelaxation(form),
            PointAdviser = advice.Propose,
            CertificatePath = options.CertificatePath,
            Logger = logger,
            Progress = options.Progress,
        };
        ProgramResult proved = ProgramSolver.Solve(program, settings, stop.Token);
        bool explain = options.FindConflict && proved.Status == SolveStatus.Infeasible;
        var result = new SolveResult(model, proved, explain ? ConflictFilter.Find(model, program, TimeSpan.FromSeconds(2) + (3 * clock.Elapsed), stop.Token) : null);
        advice.Review(result);
        return result;
    }

    private static CancellationTokenSource Limit(SolveOptions options, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        TimeSpan limit = options.TimeLimit ?? TimeSpan.MaxValue;
        ArgumentOutOfRangeException.ThrowIfLessThan(limit, TimeSpan.Zero, "options.TimeLimit");
        var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (limit == TimeSpan.Zero)
        {
            stop.Cancel();
        }
        else if (limit.TotalMilliseconds < uint.MaxValue - 1)
        {
            stop.CancelAfter(limit);
        }

        return stop;
    }

    private static CliqueSettings ForCliques(SolveOptions options, Func<BigInteger, Rational> restate) => new()
    {
        Threads = options.Threads,
        Logger = options.Logger ?? NullLogger.Instance,
        Progress = options.Progress is { } progress ? new CliqueProgress(progress, restate) : null,
    };

    private sealed class CliqueProgress(IProgress<SolveProgress> listener, Func<BigInteger, Rational> restate) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => listener.Report(new(restate(value.Lower), restate(value.Upper), value.Nodes, value.OpenNodes));
    }
}
