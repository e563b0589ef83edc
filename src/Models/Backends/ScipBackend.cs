using System.Runtime.CompilerServices;
using Ilp.Exact;
using Native = Google.OrTools.LinearSolver;

namespace Ilp.Models;

/// <summary>SCIP through OR-Tools, in double precision, for models with continuous or unbounded variables.</summary>
internal sealed class ScipBackend : IBackend
{
    // SCIP takes this for infinity.
    private const double Huge = 1e20;

    // In nanoseconds for each term: a pivot, a node, and a round of cuts at the root. Any model costs as much as so many terms.
    private const double PivotCost = 5, NodeCost = 1000, RoundCost = 20_000, LeastTerms = 1000;

    private static readonly TimeSpan InterruptPeriod = TimeSpan.FromMilliseconds(50);

    public string Name => "SCIP";

    public BackendResult Solve(Model model, BackendSettings settings, CancellationToken cancellation)
    {
        (Rational? Lower, Rational? Upper)[] ranges = [.. model.Variables.Select(v => (v.Lower, v.Upper)), .. model.Rows.Select(row => (row.Lower, row.Upper))];
        IEnumerable<Term> terms = model.Rows.SelectMany(row => row.Terms).Concat(model.Objective.Terms);
        if (terms.Any(term => Math.Abs(term.Coefficient.ToDouble()) >= Huge) || ranges.Any(r => r.Lower?.ToDouble() >= Huge || r.Upper?.ToDouble() <= -Huge))
        {
            return new(BackendStatus.Unsupported, Reason: "a number reaches 1e20, which SCIP takes for infinity");
        }

        if (ranges.Any(range => range.Lower > range.Upper) || model.Variables.Any(v => v.IsInteger && v.Lower?.Ceiling() > v.Upper?.Floor()))
        {
            return new(BackendStatus.Infeasible);
        }

        long started = TimeProvider.System.GetTimestamp();
        BackendResult result = NativeSolvers.Refusal(settings.Logger) ?? Run(model, model.Objective.Terms, settings, cancellation);
        if (result.Status == BackendStatus.Infeasible && model.Objective.Terms.Any(term => term.Variable.Lower is null || term.Variable.Upper is null))
        {
            // OR-Tools reports SCIP's "infeasible or unbounded" as infeasible. A run without the objective tells them apart.
            TimeSpan spent = settings.CountsWork ? TimeSpan.Zero : TimeProvider.System.GetElapsedTime(started);
            result = Run(model, [], settings with { TimeLimit = settings.TimeLimit - spent }, cancellation);
            return result.Values is null ? result : result with { Status = BackendStatus.Unbounded };
        }

        return result;
    }

    // Not inlined, so that OR-Tools loads only when this runs.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static BackendResult Run(Model model, IReadOnlyList<Term> objective, BackendSettings settings, CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested || settings.TimeLimit <= TimeSpan.Zero)
        {
            return new(BackendStatus.Stopped);
        }

        using Native.Solver? solver = Native.Solver.CreateSolver("SCIP");
        if (solver is null)
        {
            return new(BackendStatus.Unsupported, Reason: "this build of OR-Tools has no SCIP");
        }

        Native.Variable[] columns = Load(solver, model, objective);
        if (settings.Hint is { } hint)
        {
            using var hinted = new Native.MPVariableVector(columns);
            solver.SetHint(hinted, [.. hint.Select(value => value.ToDouble())]);
        }

        if (!settings.CountsWork)
        {
            solver.SetTimeLimit((long)Math.Ceiling(settings.TimeLimit.TotalMilliseconds));
        }

        solver.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE" + (settings.CountsWork ? WorkLimits(model, settings.TimeLimit) : ""));
        using var parameters = new Native.MPSolverParameters();
        parameters.SetDoubleParam(Native.MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        Native.Solver.ResultStatus status = Interruptible(() => solver.Solve(parameters), () => solver.InterruptSolve(), cancellation);
        return status switch
        {
            Native.Solver.ResultStatus.OPTIMAL => new(BackendStatus.Optimal, Point(model, columns)),
            Native.Solver.ResultStatus.FEASIBLE => new(BackendStatus.Stopped, Point(model, columns)),
            Native.Solver.ResultStatus.INFEASIBLE => new(BackendStatus.Infeasible),
            Native.Solver.ResultStatus.UNBOUNDED => new(BackendStatus.Unbounded),
            _ => new(BackendStatus.Stopped),
        };
    }

    /// <summary>SCIP counts no total of its work, so nodes, rounds of cuts and the pivots of each LP are limited one by one.</summary>
    private static string WorkLimits(Model model, TimeSpan budget)
    {
        double perTerm = budget.TotalNanoseconds / (LeastTerms + model.Variables.Count + model.Rows.Sum(row => (double)row.Terms.Count));
        int Most(double cost) => (int)Math.Clamp(perTerm / cost, 1, int.MaxValue);
        return FormattableString.Invariant(
            $"\nlimits/totalnodes = {Most(NodeCost)}\nseparating/maxroundsroot = {Most(RoundCost)}\nlp/iterlim = {Most(PivotCost)}");
    }

    private static Native.Variable[] Load(Native.Solver solver, Model model, IReadOnlyList<Term> objective)
    {
        Native.Variable[] columns = [.. model.Variables.Select(v => solver.MakeVar(Least(v.Lower), Greatest(v.Upper), v.IsInteger, ""))];
        foreach (Row row in model.Rows)
        {
            Native.Constraint constraint = solver.MakeConstraint(Least(row.Lower), Greatest(row.Upper));
            foreach ((Variable variable, Rational coefficient) in row.Terms)
            {
                constraint.SetCoefficient(columns[variable.Index], coefficient.ToDouble());
            }
        }

        Native.Objective goal = solver.Objective();
        goal.SetOptimizationDirection(model.Objective.Sense == ObjectiveSense.Maximize);
        foreach ((Variable variable, Rational coefficient) in objective)
        {
            goal.SetCoefficient(columns[variable.Index], coefficient.ToDouble());
        }

        return columns;
    }

    /// <summary>SCIP forgets an interrupt that arrives before its search begins, so it is repeated until the run ends.</summary>
    private static T Interruptible<T>(Func<T> run, Action interrupt, CancellationToken cancellation)
    {
        var timer = new Timer(_ => interrupt());
        try
        {
            using CancellationTokenRegistration stop = cancellation.Register(() => timer.Change(TimeSpan.Zero, InterruptPeriod));
            return run();
        }
        finally
        {
            // Waits for a running callback, which must not outlive the native solver.
            timer.DisposeAsync().AsTask().Wait(CancellationToken.None);
        }
    }

    private static Rational[] Point(Model model, Native.Variable[] columns) =>
        [.. model.Variables.Select(v => Rational.FromDouble(v.IsInteger ? Math.Round(columns[v.Index].SolutionValue()) : columns[v.Index].SolutionValue()))];

    private static double Least(Rational? bound) => bound?.ToDouble() ?? double.NegativeInfinity;

    private static double Greatest(Rational? bound) => bound?.ToDouble() ?? double.PositiveInfinity;
}
