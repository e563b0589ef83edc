using System.Diagnostics;
using Ilp.Exact;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ilp.Models;

/// <summary>One solve of a model: its reformulation, the start, the search or its lazy rounds, and what explains the verdict.</summary>
internal sealed partial class ModelRun(Model model, SolveOptions options, Func<Model, IBackend> chooseBackend, CancellationToken cancellation)
{
    private readonly ILogger logger = options.Logger ?? NullLogger.Instance;
    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>Null without a callback.</summary>
    public LazyRounds? Rounds { get; private set; }

    /// <inheritdoc cref="ProvedRun.MayUseCliques"/>
    public bool MayUseCliques { get; init; } = true;

    public SolveResult Solve()
    {
        model.RequireNumbers();
        options.Validate();
        Restatement restated;
        try
        {
            restated = ConditionalForm.For(model, options, cancellation);
        }
        catch (OperationCanceledException)
        {
            LogStoppedEarly(logger);
            return new(model, new(SolveStatus.Open, null, null, 0));
        }

        Rational[]? start = StartPoint.Complete(model, restated, options, cancellation);
        Rounds = options.LazyRows is null ? null : new(model, restated.Plain, options);
        ProgramResult proved = Rounds?.Solve((round, from, proof) => Search(new Reformulation(round, cancellation), from, proof), start, cancellation)
            ?? Search(restated, start, CertificateTarget.FromPath(options.CertificatePath));

        (Model whole, TimeSpan spent, bool isInfeasible) = (Rounds?.Extended ?? model, clock.Elapsed, proved.Status == SolveStatus.Infeasible);
        NearMiss? miss = isInfeasible && options.FindNearMiss ? NearMissSearch.Find(whole, options, TimeSpan.FromSeconds(2) + spent, cancellation) : null;
        return new(model, proved, isInfeasible && options.FindConflict ? ConflictFilter.Find(whole, options, TimeSpan.FromSeconds(2) + (3 * spent), cancellation) : null)
        {
            LazyRows = [.. whole.Rows.Skip(model.Rows.Count)],
            Duals = proved.Status == SolveStatus.Optimal ? FixedIntegers.PricesOf(whole, model.Objective, proved.Point![..model.Variables.Count]) : null,
            Refutation = isInfeasible ? FarkasProof.For(whole) : null,
            NearMiss = miss,
        };
    }

    [LoggerMessage(LogLevel.Warning, "The run stopped while it proved bounds for the reformulation, so there was no search and there is no certificate.")]
    private static partial void LogStoppedEarly(ILogger logger);

    private ProgramResult Search(Restatement restated, Rational[]? start, CertificateTarget? certificate)
    {
        TimeSpan? left = options.TimeLimit - clock.Elapsed;
        var advice = new BackendAdvice(restated, chooseBackend, logger);
        IntegerProgram program = restated.ToProgram();
        CheckerLimits.Require(certificate is null ? null : CheckerLimits.Of(program));
        InterimResults? interim = Rounds is null ? InterimResults.For(options.Progress, model, program, start) : null;
        SolveOptions rest = options with { TimeLimit = left < TimeSpan.Zero ? TimeSpan.Zero : left, Progress = interim ?? options.Progress };
        ProgramResult proved = new ProvedRun(program, rest)
        {
            Start = start,
            MayUseCliques = MayUseCliques,
            PointAdviser = advice.Propose,
            IsCloseEnough = (options.AbsoluteGap ?? options.RelativeGap) is null ? null : IsCloseEnough,
            Certificate = certificate,
        }.Solve(cancellation);
        interim?.Report(proved);
        advice.Review(new(restated.Plain, proved));
        return proved;
    }

    private bool IsCloseEnough(Rational best, Rational bound) => Rational.Abs(best - bound) is var gap && (gap <= options.AbsoluteGap || gap <= options.RelativeGap * Rational.Abs(best));
}
