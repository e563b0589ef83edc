using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Ilp.Benchmarks;

/// <summary>
/// Whole processes of <c>ilp solve</c> and cliquer on the same weighted graph files. A run that does not finish counts
/// as the time limit, and a graph that neither finishes is left out of the mean. The mean depends on the limit, so it is
/// also given for a short one, from the same runs.
/// </summary>
internal static partial class GraphsSuite
{
    private const double ShortLimit = 4;

    public static void Run(SuiteContext context)
    {
        if (context.Option("--graphs") is not { } folders || !TimedProcess.IsInstalled("cliquer"))
        {
            Console.WriteLine("Skipped: install cliquer, and give --graphs FOLDER[,FOLDER] from jamestrimble/max-weight-clique-instances.");
            return;
        }

        TimeSpan limit = context.TimeLimit(60);
        string[] options = context.Option("--threads") is { } count ? ["--json", "--threads", count] : ["--json"];
        string? native = context.Option("--native");
        string[] builds = native is null ? ["portable"] : ["portable", "native"];
        foreach (string folder in folders.Split(','))
        {
            IEnumerable<string> files = Directory.EnumerateFiles(folder, "*.*clq").Order(StringComparer.Ordinal);
            List<double[]> times = [];
            Console.WriteLine($"### {new DirectoryInfo(folder).Name}\n");
            Markdown.Header(["graph", "weight", .. builds, "cliquer"]);
            foreach (string path in context.Smoke ? files.OrderBy(file => new FileInfo(file).Length).Take(2) : files)
            {
                string[] solve = ["solve", path, .. options];
                TimedProcess[] ours = native is null ? [TimedProcess.Ilp(limit, solve)] : [TimedProcess.Ilp(limit, solve), TimedProcess.Run(native, limit, solve)];
                TimedProcess[] runs = [.. ours, TimedProcess.Run("cliquer", limit, "-q", "-q", "-w", path)];
                string?[] weights = [.. runs.Where(run => run.ExitCode == 0).Select(WeightOf).Distinct()];
                times.Add([.. runs.Select(run => run.ExitCode == 0 ? run.Seconds : double.PositiveInfinity)]);
                Markdown.Row([Path.GetFileNameWithoutExtension(path), string.Join(" DISAGREES with ", weights), .. runs.Select(Cell)]);
            }

            Summarize(builds, times, limit.TotalSeconds);
        }
    }

    private static string? WeightOf(TimedProcess run) => CliquerWeight().Match(run.Out) is { Success: true } match
        ? match.Groups[1].Value
        : JsonSerializer.Deserialize<JsonElement>(run.Out).GetProperty("objective").GetString();

    private static string Cell(TimedProcess run) => run.ExitCode switch
    {
        0 => run.Seconds.ToString(run.Seconds < 1 ? "F3" : "G3", CultureInfo.InvariantCulture) + " s",
        null => "unfinished",
        _ => "FAILED",
    };

    /// <summary>Each row of times has those of the builds, and then cliquer's.</summary>
    private static void Summarize(string[] builds, List<double[]> times, double fullLimit)
    {
        Console.WriteLine($"\nGeometric means of cliquer / ilp, on {times.Count} graphs:\n");
        Markdown.Header("build", "limit", "ilp finishes", "cliquer finishes", "only cliquer finishes", "mean where either finishes", "mean where both finish");
        foreach ((int index, string build) in builds.Index())
        {
            foreach (double limit in new[] { fullLimit, Math.Min(fullLimit, ShortLimit) }.Distinct())
            {
                (double Ours, double Theirs)[] pairs = [.. times.Select(row => (Math.Min(limit, row[index]), Math.Min(limit, row[^1])))];
                string Mean(Func<double, double, double> pick) => pairs.Where(pair => pick(pair.Ours, pair.Theirs) < limit).ToArray() is [_, ..] some
                    ? Math.Exp(some.Average(pair => Math.Log(pair.Theirs / pair.Ours))).ToString("F2", CultureInfo.InvariantCulture)
                    : "";
                Markdown.Row(
                    build, $"{limit} s", pairs.Count(pair => pair.Ours < limit), pairs.Count(pair => pair.Theirs < limit),
                    pairs.Count(pair => pair.Theirs < limit && pair.Ours >= limit), Mean(Math.Min), Mean(Math.Max));
            }
        }

        Console.WriteLine();
    }

    [GeneratedRegex(@"Heaviest clique: (\d+)")]
    private static partial Regex CliquerWeight();
}
