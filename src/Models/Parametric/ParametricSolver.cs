using System.Numerics;
using Ilp.Exact;
using Ilp.Lp;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ilp.Models;

/// <summary>Solves models that depend on q for a whole range of q, with a proof. Nothing is concluded from samples.</summary>
public static class ParametricSolver
{
    /// <summary>
    /// Proves the status of a model for each q of a range. The default range stands for all q from <see cref="Model.ParameterFrom"/> on.
    /// A time limit or a cancellation never throws; it gives open pieces with valid bounds. The model must not change meanwhile.
    /// </summary>
    /// <exception cref="ArgumentException">An option does not apply to parametric models.</exception>
    /// <exception cref="IOException">The certificate cannot be written.</exception>
    public static ParametricResult Solve(Model model, QRange range = default, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Run(model, range, options, keepsDuals: false, cancellation);

    /// <summary>
    /// As <see cref="Solve"/>, for a linear program. Each optimal piece has its duals, and each infeasible one its Farkas combination,
    /// as functions of q. A piece also ends where those change, so there may be more pieces.
    /// </summary>
    /// <exception cref="ArgumentException">The model is no linear program, or an option does not apply to parametric models.</exception>
    /// <exception cref="IOException">The certificate cannot be written.</exception>
    public static ParametricResult SolveWithDuals(Model model, QRange range = default, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.IsLinearProgram
            ? Run(model, range, options, keepsDuals: true, cancellation)
            : throw new ArgumentException(
                "Only a linear program has duals as functions of q, and the model has integer or semi-continuous variables, or general constraints.");
    }

    private static ParametricResult Run(Model model, QRange range, SolveOptions? options, bool keepsDuals, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.RequireOneObjective("A solve for a range of q");
        options ??= new();
        options.Validate();
        string? unmet = options switch
        {
            { CheckpointPath: not null } => "a checkpoint",
            { FindConflict: true } or { FindNearMiss: true } => "a search for conflicts or near misses",
            { Exportable: true } => "a proof for VIPR",
            _ => options.ModelOnlyOption is { } name ? $"the option {name}" : null,
        };
        if (unmet is not null)
        {
            throw new ArgumentException($"A model that depends on q cannot be solved with {unmet}. That needs the model at one q, which model.At(q) and ilp convert --q give.");
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        using CancellationTokenSource stop = Deadline.Limit(options.TimeLimit, cancellation);
        Deadline? deadline = Deadline.After(options.TimeLimit);
        ILogger logger = options.Logger ?? NullLogger.Instance;
        Model linear = model.Reformulate(CancellationToken.None);
        ParametricProgram program = linear.ToParametricProgram();
        SolveOptions ForRun(BigInteger? q) => options with
        {
            TimeLimit = deadline?.Left is { } left ? TimeSpan.FromTicks(Math.Max(0, left.Ticks)) : null,
            Progress = options.Progress is { } listener ? new GainProgress(listener, program, q) : null,
        };
        CliqueSettings ForCliques(SolveOptions run) => new(ProvedRun.KernelSettings(run)) { Progress = CliqueProgress.For(run.Progress, weight => weight) };

        var settings = new ParametricSettings
        {
            SolveProgram = (plain, q, start, certificate, token) => new ProvedRun(plain, ForRun(q))
            {
                Start = start,
                Certificate = certificate,
                PointAdviser = q is { } value ? Adviser(linear, value, logger) : null,
            }.Solve(token),
            SolveCliques = (graph, part, proof, token) => TunedSearch.Solve(graph, ForCliques(ForRun(null)) with { Range = part, Proof = proof }, token),
            Relaxation = form => new SimplexRelaxation(form),
            Certificate = CertificateTarget.FromPath(options.CertificatePath),
            Logger = logger,
            KeepsDuals = keepsDuals,
            Letter = model.Parameter,
        };
        range = range == QRange.All ? QRange.Between(model.ParameterFrom, null) : range;
        (List<ClassAnswer> answers, long nodes) = ParametricSearch.Solve(program, range, settings, stop.Token);
        return new([.. answers.Select(answer => new ParametricPiece(model, answer))], nodes);
    }

    /// <summary>Most runs end before they ask a back end, so its model is built late.</summary>
    private static PointAdviser Adviser(Model model, BigInteger q, ILogger logger)
    {
        BackendAdvice? advice = null;
        return (incumbent, budget, cancellation) => (advice ??= new(model.At(q), Backends.For, logger)).Propose(incumbent, budget, cancellation);
    }

    /// <summary>Restates the gains of a run at one q as objective values. The values of other runs mean nothing to a user.</summary>
    private sealed class GainProgress(IProgress<SolveProgress> listener, ParametricProgram program, BigInteger? q) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => listener.Report(new(Restate(value.Objective), Restate(value.Bound), value.Nodes, value.OpenNodes));

        private Rational? Restate(Rational? gain) => q is { } at && gain is { } known ? program.Restate(known, QRange.All).Evaluate(at) : null;
    }
}
