using Ilp.Models;

namespace Ilp.Benchmarks;

/// <summary>
/// Solves each model as it is and under each harmless change. The target for a changed model is twice the plain time plus 0.3 s,
/// and its run is stopped at twice that. A model that is not finished as it is has no target, and is not changed.
/// </summary>
internal static class ChangesSuite
{
    private const double Factor = 2, Allowance = 0.3;

    public static void Run(SuiteContext context)
    {
        (ModelSolver[] solvers, TimeSpan limit, int seed) = (ModelSolver.Select(context), context.TimeLimit(10), context.Number("--seed", 1));
        string[] changes = [.. Changes(context, HarmlessChanges.Names).Except([HarmlessChanges.Plain])];
        Instance[] instances = Instance.Select(context, "symmetric", "covering-6-3-2");
        Markdown.Header(["model", "solver", HarmlessChanges.Plain, .. changes, "remark"]);
        var cases = from instance in instances from solver in solvers select (Instance: instance, Solver: solver);
        Result[] results = Job.ForEach(context, cases, (job, one) =>
        {
            Model model = one.Instance.Build();
            Outcome Solve(string change, TimeSpan time)
            {
                ModelFile.Write(HarmlessChanges.Apply(change, model, seed), job.ScratchFile("changed.mps"));
                return one.Solver.Solve(job, job.ScratchFile("changed.mps"), time);
            }

            Outcome plain = Solve(HarmlessChanges.Plain, limit);
            double? target = (Factor * plain.Finished) + Allowance;
            Outcome[] changed = target is { } seconds ? Array.ConvertAll(changes, change => Solve(change, TimeSpan.FromSeconds(2 * seconds))) : [];
            string? conflict = ModelsSuite.Conflict([
                (HarmlessChanges.Plain, plain.Answer), .. changes.Zip(changed, (change, run) => (change, run.Answer)), ("published", one.Instance.Known)]);
            IEnumerable<string> cells = changed.Select(run => run.Finished <= target ? $"{run}" : $"**{run}**");
            Markdown.Row([one.Instance.Name, one.Solver.Name, plain, .. target is null ? changes.Select(_ => "") : cells, conflict]);
            return new Result(one.Solver, Array.ConvertAll(changed, run => run.Finished <= target), conflict is not null);
        });

        Console.WriteLine($"\nWithin {Factor} times the plain time plus {Allowance} s; the others are bold above:\n");
        Markdown.Header(["solver", "models", .. changes, "all"]);
        foreach (ModelSolver solver in solvers)
        {
            bool[][] met = [.. results.Where(result => result.Solver == solver && result.MeetsTarget.Length > 0).Select(result => result.MeetsTarget)];
            string all = $"{met.Sum(row => row.Count(meets => meets))} of {met.Length * changes.Length}";
            Markdown.Row([solver.Name, met.Length, .. changes.Select((_, c) => $"{met.Count(row => row[c])}"), all]);
        }

        Console.WriteLine($"\nAnswers disagree in {results.Count(result => result.IsDisputed)} rows.");
    }

    /// <summary>Writes the models as LP files, for use by hand.</summary>
    public static void Generate(SuiteContext context)
    {
        if (context.Option("--to") is not { } folder)
        {
            Console.WriteLine("Skipped: give --to FOLDER.");
            return;
        }

        Directory.CreateDirectory(folder);
        foreach (Instance instance in Instance.Select(context, "symmetric", "cap-2"))
        {
            Model model = instance.Build();
            foreach (string change in Changes(context, [HarmlessChanges.Plain]))
            {
                bool isPlain = change == HarmlessChanges.Plain;
                string path = Path.Combine(folder, isPlain ? $"{instance.Name}.lp" : $"{change}-{instance.Name}.lp");
                ModelFile.Write(isPlain ? model : HarmlessChanges.Apply(change, model, context.Number("--seed", 1)), path);
                Console.WriteLine(path);
            }
        }
    }

    private static IEnumerable<string> Changes(SuiteContext context, IEnumerable<string> standard) =>
        context.List("--changes")?.Except(HarmlessChanges.Names).FirstOrDefault() is { } unknown
            ? throw new UsageException($"There is no change {unknown}: {string.Join(", ", HarmlessChanges.Names)}.")
            : context.List("--changes") ?? standard;

    private sealed record Result(ModelSolver Solver, bool[] MeetsTarget, bool IsDisputed);
}
