using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>Lets a back end propose points to the exact core, and afterwards holds its last claim against what was proved.</summary>
internal sealed partial class BackendAdvice(Restatement restated, Func<Model, IBackend> choose, ILogger logger)
{
    private IBackend? backend;
    private BackendResult? claim;

    // A back end needs linear rows, so in the place of conditions it gets the model's reformulation, where there is one.
    private Restatement? linear = restated as Reformulation;

    public BackendAdvice(Model plain, Func<Model, IBackend> choose, ILogger logger)
        : this(new Reformulation(plain, CancellationToken.None), choose, logger)
    {
    }

    /// <inheritdoc cref="PointAdviser"/>
    public (IReadOnlyList<Rational>? Point, bool IsFinal) Propose(IReadOnlyList<Rational>? incumbent, TimeSpan budget, CancellationToken cancellation)
    {
        if ((linear ??= Reformulation.Within(budget, restated.Stated, cancellation)) is not { Plain: var model } asked)
        {
            return (null, true);
        }

        int own = restated.Stated.Variables.Count;
        IReadOnlyList<Rational>? Carry(IReadOnlyList<Rational>? point, Restatement to) => asked != restated && point?.Count >= own ? to.Extend([.. point.Take(own)]) : point;
        var settings = new BackendSettings(budget) { CountsWork = true, Hint = Carry(incumbent, asked), Logger = logger };
        claim = (backend ??= choose(model)).Solve(model, settings, cancellation);
        LogAnswer(logger, backend.Name, claim.Status);
        return (Carry(claim.Values, restated), claim.Status != BackendStatus.Stopped);
    }

    public void Review(SolveResult result)
    {
        if (claim is not { Status: BackendStatus.Optimal or BackendStatus.Infeasible or BackendStatus.Unbounded })
        {
            return;
        }

        Model model = linear!.Plain;
        Rational? value = claim is { Status: BackendStatus.Optimal, Values: { } values } && values.Count == model.Variables.Count ? model.Objective.Evaluate(values) : null;

        // Continuous values from a back end are doubles, so only a clear difference is a disagreement.
        bool isExact = model.Variables.All(variable => variable.IsInteger);
        Rational tolerance = isExact ? 0 : (1 + Rational.Abs(value ?? 0)) / 1_000_000, sign = model.Objective.Sense == ObjectiveSense.Maximize ? -1 : 1;
        bool isRefuted = claim.Status switch
        {
            BackendStatus.Infeasible => result.Solution is not null,
            BackendStatus.Unbounded => result.Bound is not null || result.Status == SolveStatus.Infeasible,
            _ => result.Status is SolveStatus.Infeasible or SolveStatus.Unbounded || sign * (value - result.Objective) > tolerance || sign * (result.Bound - value) > tolerance,
        };
        string said = claim.Status == BackendStatus.Optimal ? FormattableString.Invariant($"the optimum is {(isExact ? value : (object?)value?.ToDouble())}")
            : claim.Status == BackendStatus.Infeasible ? "the model is infeasible" : "the model is unbounded";
        if (isRefuted)
        {
            LogRefuted(logger, backend!.Name, said);
        }
        else if (result.Status == SolveStatus.Open)
        {
            LogUnproved(logger, backend!.Name, said);
        }
    }

    [LoggerMessage(LogLevel.Debug, "{Backend} was asked for a solution: {Status}.")]
    private static partial void LogAnswer(ILogger logger, string backend, BackendStatus status);

    [LoggerMessage(LogLevel.Warning, "{Backend} claimed that {Claim}, and the exact core has proved that wrong. The result is the core's.")]
    private static partial void LogRefuted(ILogger logger, string backend, string claim);

    [LoggerMessage(LogLevel.Warning, "{Backend} claims that {Claim}. That is not proved.")]
    private static partial void LogUnproved(ILogger logger, string backend, string claim);
}
