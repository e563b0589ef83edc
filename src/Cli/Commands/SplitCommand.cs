using System.CommandLine;
using System.Globalization;
using Ilp.Codes;
using Ilp.Exact;

namespace Ilp.Cli;

/// <summary><c>ilp split</c>: cuts a search at one q, or one of its parts, into parts for <c>ilp work</c>.</summary>
internal static class SplitCommand
{
    public static Command Create()
    {
        var what = new Argument<string[]>("WHAT") { Description = "N D K for a new search, or FOLDER PART to split a part again.", Arity = new(2, 3) };
        Option<string> q = CodeArguments.QOption("The one q of a new search.");
        var output = new Option<string>("--output", "-o") { Description = "The folder of a new search. It must be new or empty.", HelpName = "FOLDER" };
        var parts = new Option<int?>("--parts") { Description = "How many parts to make. Default: 64.", HelpName = "P" };
        var cases = new Option<int?>("--cases") { Description = "Open cases to grow for each part; more give a better incumbent and balance. Default: 8.", HelpName = "C" };
        var weights = new Choice<DiagramWeights>("--weights", "Count a diagram at its Etzion-Silberstein bound, or at its best known construction.");
        var start = new Option<string>("--start") { Description = "Begin with this skeleton code, written as for 'ilp skeleton'.", HelpName = "FILE" };
        var command = new Command("split", "Cut a search into parts for a Slurm cluster or GNU parallel.") { what, q, output, parts, cases, weights.Option, start };
        command.Action = new CommandHandler(context =>
        {
            var options = new SplitOptions { Command = OwnCommand(), Threads = context.Threads, Logger = context.Logger, Progress = context.Status.Progress<SearchProgress>(SearchOptions.Describe) };
            options = options with { Parts = context.Get(parts) ?? options.Parts, CasesPerPart = context.Get(cases) ?? options.CasesPerPart };
            string[] words = context.Get(what);
            if (words is [string existing, string part])
            {
                return Array.Find([q, output, weights.Option, start], context.Has) is { } misplaced
                    ? throw new ArgumentException($"{misplaced.Name} is for a new search, which takes N D K. A part is split again by 'ilp split FOLDER PART'.")
                    : Report(context, existing, SplitSearch.SplitAgain(existing, part, options, context.Cancellation));
            }

            var parameters = new CodeParameters(Integer(words[0]), Integer(words[1]), Integer(words[2]));
            string folder = context.Get(output) ?? throw new ArgumentException("A new search needs a folder: add -o FOLDER.");
            QRange range = CodeArguments.ParseRange(context.Get(q)) is { IsSingle: true } single ? single : throw new ArgumentException("A split search is for one q: add --q Q.");
            options = options with { Weights = weights.Read(context), Start = context.Get(start) is { } path ? SkeletonFile.Read(parameters, path) : null };
            return Report(context, folder, SplitSearch.Split(parameters, range.From, folder, options, context.Cancellation));
        });
        return command;
    }

    private static int Integer(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : throw new ArgumentException($"N, D and K must be integers, not '{text}'.");

    /// <summary>This very program, whether it was started by its own executable or through <c>dotnet</c>.</summary>
    private static string[] OwnCommand() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "ilp.dll")]
        : [Environment.ProcessPath ?? "ilp"];

    private static ExitCode Report(CommandContext context, string folder, SplitResult result)
    {
        context.Status.Clear();
        if (context.Json)
        {
            context.WriteJson(json =>
            {
                json.WriteString("folder", folder);
                json.WriteString("script", result.ScriptPath);
                json.WriteObjects("parts", result.Parts, part => json.WriteString("part", part));
                json.WriteNumber("cases", result.OpenCases);
                json.WriteNumber("nodes", result.Nodes);
                json.WriteBig("lowerValue", result.Incumbent);
            });
            return ExitCode.Success;
        }

        string quoted = SlurmScript.Quote(folder);
        context.Out.WriteLine($"Dealt {result.OpenCases} open cases into {result.Parts.Count} parts after {result.Nodes} nodes. The best skeleton so far weighs {result.Incumbent}.");
        if (result.OpenCases == 0)
        {
            context.Out.WriteLine("The split has finished this search itself, so every part is done.");
        }
        else
        {
            context.Out.WriteLine($"On a cluster:    sbatch {SlurmScript.Quote(result.ScriptPath)}");
            context.Out.WriteLine($"On one machine:  seq {result.Parts.Count} | parallel -q ilp work {quoted} {result.Parts[0][..^1]}{{}} --threads 1");
        }

        context.Out.WriteLine($"Then:            ilp merge {quoted}");
        return ExitCode.Success;
    }
}
