namespace Ilp.Benchmarks;

/// <summary>Solves each model by each solver, and holds the answers against each other and against what is published.</summary>
internal static class ModelsSuite
{
    /// <summary>The shift of the geometric mean in seconds, which keeps the easiest models from deciding it.</summary>
    private const double Shift = 1;

    public static void Run(SuiteContext context)
    {
        (ModelSolver[] solvers, TimeSpan limit) = (ModelSolver.Select(context), context.TimeLimit(10));
        Instance[] instances = Instance.Select(context, "symmetric", "cap-2,covering-6-3-2");
        Markdown.Header(["model", "result", .. solvers.Select(solver => solver.Name), "remark"]);
        Result[] results = Job.ForEach(context, instances, (job, instance) =>
        {
            string file = instance.FileFor(job);
            Outcome[] outcomes = Array.ConvertAll(solvers, solver => solver.Solve(job, file, limit));
            string? conflict = Conflict([.. solvers.Zip(outcomes, (solver, outcome) => (solver.Name, outcome.Answer)), ("published", instance.Known)]);
            Answer? decided = outcomes.FirstOrDefault(outcome => outcome.Answer.Verdict is not (Verdict.Open or Verdict.Failed))?.Answer;
            Markdown.Row([instance.Name, decided?.ToString() ?? "open", .. outcomes, conflict]);
            return new Result(instance.Name, outcomes, conflict is not null);
        });
        Summarise(solvers, results, limit.TotalSeconds);
        if (context.Option("--plot") is { } plot)
        {
            double[] Times(int solver) => [.. results.Select(result => result.Outcomes[solver].Finished).OfType<double>()];
            CactusPlot.Draw([.. solvers.Select((solver, i) => (solver.Name, Times(i)))], results.Length, limit.TotalSeconds).Save(plot);
        }
    }

    /// <summary>Names the claims that contradict another one, or gives null if all agree.</summary>
    public static string? Conflict((string Source, Answer? Answer)[] claims)
    {
        string[] disputed = [.. from claim in claims
                                where claim.Answer is { } own && claims.Any(other => other.Answer?.Contradicts(own) == true)
                                select $"{claim.Source} {claim.Answer}{(claim.Answer!.Verdict == Verdict.Open ? $" to {claim.Answer.Bound:G10}" : "")}"];
        return disputed.Length == 0 ? null : $"DISAGREE: {string.Join(", ", disputed)}";
    }

    private static void Summarise(ModelSolver[] solvers, Result[] results, double limit)
    {
        static double Geometric(IEnumerable<double> values) => Math.Exp(values.DefaultIfEmpty(double.NaN).Average(Math.Log));
        string Names(Func<Result, bool> holds) =>
            string.Join(", ", results.Where(holds).Select(result => result.Name).Order(StringComparer.Ordinal).DefaultIfEmpty("none"));

        Console.WriteLine($"\nOf {results.Length} models. An unfinished run counts as {limit} s in the geometric mean, shifted by {Shift} s.\n");
        Markdown.Header("solver", "finished", "with a solution", "mean", "certificates that check", "check / search");
        foreach ((int i, ModelSolver solver) in solvers.Index())
        {
            Outcome[] runs = Array.ConvertAll(results, result => result.Outcomes[i]), certified = Array.FindAll(runs, run => run.Check is not null);
            double ratio = Geometric(certified.Where(run => run.Finished is not null).Select(run => run.Check!.Seconds / run.Process.Seconds));
            Markdown.Row(
                solver.Name, runs.Count(run => run.Finished is not null), runs.Count(run => run.Answer.Objective is not null),
                Markdown.Seconds(Geometric(runs.Select(run => (run.Finished ?? limit) + Shift)) - Shift),
                certified.Length == 0 ? "" : $"{certified.Count(run => !run.IsRejected)} of {certified.Length}", double.IsNaN(ratio) ? "" : $"{ratio:F2}");
        }

        Console.WriteLine($"\nAnswers disagree on: {Names(result => result.IsDisputed)}.");
        if (solvers.Length > 1)
        {
            string Behind(Func<Outcome, bool> succeeds) => Names(result => !succeeds(result.Outcomes[0]) && result.Outcomes.Any(succeeds));
            Console.WriteLine($"Finished by another, but not by {solvers[0].Name}: {Behind(run => run.Finished is not null)}.");
            Console.WriteLine($"With a solution from another, but none from {solvers[0].Name}: {Behind(run => run.Answer.Objective is not null)}.");
        }
    }

    private sealed record Result(string Name, Outcome[] Outcomes, bool IsDisputed);
}
