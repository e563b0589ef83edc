using System.Numerics;
using System.Runtime.CompilerServices;
using Google.OrTools.Sat;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>CP-SAT on the exactly scaled model. Only its assignment is read, since its objective values are doubles.</summary>
internal sealed class CpSatBackend : IBackend
{
    /// <summary>About how much of its deterministic time passes in a second.</summary>
    private const double WorkPerSecond = 0.5;

    public string Name => "CP-SAT";

    public BackendResult Solve(Model model, BackendSettings settings, CancellationToken cancellation) =>
        cancellation.IsCancellationRequested || settings.TimeLimit <= TimeSpan.Zero ? new(BackendStatus.Stopped)
        : ScaledModel.From(model, out string? reason) is not { } scaled ? new(BackendStatus.Unsupported, Reason: reason)
        : scaled.IsEmpty ? new(BackendStatus.Infeasible)
        : NativeSolvers.Refusal(settings.Logger) ?? Run(scaled, settings, cancellation);

    // Not inlined, so that OR-Tools loads only when this runs.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static BackendResult Run(ScaledModel model, BackendSettings settings, CancellationToken cancellation)
    {
        using var solver = new SolveWrapper();

        double seconds = settings.TimeLimit.TotalSeconds;
        (string limit, double amount) = settings.CountsWork ? ("max_deterministic_time", WorkPerSecond * seconds) : ("max_time_in_seconds", seconds);

        // Linearisation level 2 puts the at-most-one rows into the LP, which one worker would otherwise leave out.
        solver.SetStringParameters(FormattableString.Invariant(
            $"{limit}:{amount:F6} num_workers:{settings.Threads} absolute_gap_limit:0 relative_gap_limit:0 catch_sigint_signal:false linearization_level:2"));
        using CancellationTokenRegistration stop = cancellation.Register(solver.StopSearch);
        CpSolverResponse response = solver.Solve(ToProto(model, settings.Hint));
        Rational[] values = [.. response.Solution.Select(value => (Rational)value)];
        return response.Status switch
        {
            CpSolverStatus.Optimal => new(BackendStatus.Optimal, values),
            CpSolverStatus.Feasible => new(BackendStatus.Stopped, values),
            CpSolverStatus.Infeasible => new(BackendStatus.Infeasible),
            CpSolverStatus.ModelInvalid => new(BackendStatus.Unsupported, Reason: response.SolutionInfo),
            _ => new(BackendStatus.Stopped),
        };
    }

    private static CpModelProto ToProto(ScaledModel model, IReadOnlyList<Rational>? hint)
    {
        var proto = new CpModelProto();
        proto.Variables.AddRange(model.Domains.Select(domain => new IntegerVariableProto { Domain = { domain.Lower, domain.Upper } }));
        proto.Constraints.AddRange(model.Rows.Select(row => new ConstraintProto
        {
            Linear = new LinearConstraintProto { Vars = { row.Variables }, Coeffs = { row.Coefficients }, Domain = { row.Lower, row.Upper } },
        }));
        if (model.Cost.Variables.Length > 0)
        {
            proto.Objective = new CpObjectiveProto { Vars = { model.Cost.Variables }, Coeffs = { model.Cost.Coefficients } };
        }

        if (hint is not null)
        {
            proto.SolutionHint = new PartialVariableAssignment
            {
                Vars = { Enumerable.Range(0, model.Domains.Length) },
                Values = { model.Domains.Select((domain, i) => (long)BigInteger.Clamp(hint[i].Floor(), domain.Lower, domain.Upper)) },
            };
        }

        return proto;
    }
}
