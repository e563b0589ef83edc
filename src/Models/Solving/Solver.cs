using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Solves models and graphs with a proof. Floating-point solvers only advise: each solution is checked and each bound is
/// derived in exact arithmetic. A time limit or a cancellation never throws; it gives an open result with valid bounds.
/// </summary>
public static class Solver
{
    /// <summary>Proves a model optimal, infeasible or unbounded, for each of its objectives in turn. The model must not change meanwhile.</summary>
    /// <exception cref="ArgumentException">With lazy rows or for export, a general constraint lacks a bound. The message names the variable.</exception>
    /// <exception cref="IOException">The certificate cannot be written.</exception>
    public static SolveResult Solve(Model model, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Solve(model, options ?? new(), Backends.For, cancellation);

    /// <summary>Solves on a thread of its own. Cancellation does not cancel the task: it gives an open result.</summary>
    public static Task<SolveResult> SolveAsync(Model model, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Task.Factory.StartNew(() => Solve(model, options, cancellation), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Lists every feasible point of a model in integers, whatever its objective. If it is stopped, the list is not called complete.</summary>
    /// <exception cref="ArgumentException">A variable is continuous, or the rows leave it unbounded.</exception>
    public static SolutionList FindAll(Model model, SolveOptions? options = null, CancellationToken cancellation = default) => List(model, onlyOptimal: false, options ?? new(), cancellation);

    /// <summary>Proves the optimum of a model in integers, and lists every point that attains it. A certificate covers the optimum only.</summary>
    /// <exception cref="ArgumentException">A variable is continuous, or is unbounded among the optimal points.</exception>
    public static SolutionList FindAllOptimal(Model model, SolveOptions? options = null, CancellationToken cancellation = default) => List(model, onlyOptimal: true, options ?? new(), cancellation);

    /// <summary>
    /// Lists the best solutions that differ in their integer variables, the best first, each with the best continuous values
    /// that it allows. If it is stopped, those listed are still the best. A certificate covers the optimum only.
    /// </summary>
    /// <exception cref="ArgumentException">The count is below 1, or the options have a gap.</exception>
    public static SolutionList FindBest(Model model, int count, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        using CancellationTokenSource stop = Begin(model, options ??= new(), cancellation);
        return BestSolutions.Find(model, count, options, stop.Token);
    }

    /// <summary>
    /// Proves the least sum by which some rows must be violated so that the rest of the model can hold, and then optimises the
    /// model's objectives at that sum. A row's violation counts times its weight, which is 1 unless a function gives it.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A row is not in the model, a weight is not positive, or a general constraint needs a bound that only these rows imply.
    /// </exception>
    public static LeastViolation FindLeastViolation(
        Model model, IEnumerable<Row> rows, Func<Row, Rational>? weight = null, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(rows);
        using CancellationTokenSource stop = Limit(options ??= new(), cancellation);
        return LeastViolationSearch.Find(model, rows.Distinct().ToDictionary(row => row, weight ?? (_ => Rational.One)), options, stop.Token);
    }

    /// <summary>Proves the weight of a graph's heaviest clique, for each q of a range, by default all q ≥ 2.</summary>
    /// <exception cref="IOException">The certificate cannot be written.</exception>
    public static CliqueResult MaxWeightClique(WeightedGraph graph, QRange range = default, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        using CancellationTokenSource stop = Limit(options ??= new(), cancellation);
        if (options.ModelOnlyOption is { } option)
        {
            throw new ArgumentException($"{option} is for models, not for graphs.");
        }

        CheckerLimits.Require(options.CertificatePath is null ? null : CheckerLimits.Of(graph, range));
        return ProvedRun.MaxWeightClique(graph, range, options, stop.Token);
    }

    internal static SolveResult Solve(Model model, SolveOptions options, Func<Model, IBackend> chooseBackend, CancellationToken cancellation)
    {
        using CancellationTokenSource stop = Begin(model, options, cancellation);
        return new PriorityRun(model, options, chooseBackend, stop.Token).Solve();
    }

    internal static CancellationTokenSource Limit(SolveOptions options, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        return Deadline.Limit(options.TimeLimit, cancellation);
    }

    private static SolutionList List(Model model, bool onlyOptimal, SolveOptions options, CancellationToken cancellation)
    {
        using CancellationTokenSource stop = Begin(model, options, cancellation);
        return SolutionLister.List(model, onlyOptimal, options, stop.Token);
    }

    /// <summary>Starts the clock, and warns of rounded numbers.</summary>
    private static CancellationTokenSource Begin(Model model, SolveOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(model);
        CancellationTokenSource stop = Limit(options, cancellation);
        model.WarnOfRounding(options.Logger, stop.Token);
        return stop;
    }
}
