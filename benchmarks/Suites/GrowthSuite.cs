using System.Globalization;

namespace Ilp.Benchmarks;

/// <summary>Solves a model of each large family, and one with ten times the non-zeros. Memory and a first solution should grow as the size does.</summary>
internal static class GrowthSuite
{
    /// <summary>The first solution is timed by runs under ever longer limits, since that is all that the solvers have in common.</summary>
    private const double FirstLimit = 0.1, LimitStep = 1.5;

    public static void Run(SuiteContext context)
    {
        (ModelSolver[] solvers, TimeSpan limit) = (ModelSolver.Select(context), context.TimeLimit(20));
        (Instance Small, Instance Large)[] pairs = [.. Instance.Select(context, "large", "knapsack-10,chain-10").Select(small => (small, Tenfold(small)))];
        Markdown.Header(
            "models", "solver", "time", "at ten times", "ratio", "first solution", "at ten times", "ratio", "memory", "at ten times", "ratio", "remark");
        Job.ForEach(context, pairs, (job, pair) =>
        {
            (Measurement[] small, Measurement[] large) = (Measure(pair.Small), Measure(pair.Large));
            foreach ((ModelSolver solver, Measurement before, Measurement after) in solvers.Zip(small, large))
            {
                (long low, long high) = (before.Run.Process.PeakBytes, after.Run.Process.PeakBytes);
                Markdown.Row(
                    $"{pair.Small.Name}, {pair.Large.Name}", solver.Name, before.Run, after.Run, $"{after.Run.Finished / before.Run.Finished:F1}",
                    Show(before.First), Show(after.First), $"{after.First / before.First:F1}",
                    Markdown.Mebibytes(low), Markdown.Mebibytes(high), low == 0 ? "" : $"{(double)high / low:F1}", Conflict(small) ?? Conflict(large));
            }

            return pair;

            Measurement[] Measure(Instance instance)
            {
                string file = instance.FileFor(job);
                return [.. from solver in solvers
                           let run = solver.Solve(job, file, limit)
                           select new Measurement(run, FirstSolution(run, time => solver.Solve(job, file, time)))];
            }
        });
        Console.WriteLine($"\nLimit {limit.TotalSeconds} s. First solution: the shortest process that gave one, under limits {LimitStep} times apart.");

        string? Conflict(Measurement[] runs) => ModelsSuite.Conflict([.. solvers.Zip(runs, (solver, one) => (solver.Name, one.Run.Answer))]);
        static string Show(double? seconds) => seconds is { } time ? Markdown.Seconds(time) : "none";
    }

    private static Instance Tenfold(Instance small) => small.Location is null && small.Name.Split('-') is [string family, string digits]
        && int.Parse(digits, CultureInfo.InvariantCulture) is var size && LargeFamilies.Find(family, [size]) is not null
            ? Instance.Generated($"{family}-{LargeFamilies.Tenfold(family, size)}")
            : throw new UsageException($"{small.Name} is of no large family.");

    private static double? FirstSolution(Outcome whole, Func<TimeSpan, Outcome> solve)
    {
        for (double limit = FirstLimit; whole.Answer.Objective is not null && limit < whole.Process.Seconds; limit *= LimitStep)
        {
            Outcome run = solve(TimeSpan.FromSeconds(limit));
            if (run.Answer.Objective is not null)
            {
                return Math.Min(run.Process.Seconds, whole.Process.Seconds);
            }
        }

        return whole.Answer.Objective is null ? null : whole.Process.Seconds;
    }

    private sealed record Measurement(Outcome Run, double? First);
}
