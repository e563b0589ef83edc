using System.CommandLine;
using System.Globalization;
using Ilp.Codes;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary><c>ilp split</c>: cuts a search at one q, a model, a graph or a part into parts for <c>ilp work</c>.</summary>
internal sealed class SplitCommand
{
    private readonly Argument<string[]> what = new("WHAT") { Description = "N D K or the FILE of a model or a graph for a new search, or FOLDER PART to split a part again.", Arity = new(1, 3) };
    private readonly Option<string> q = CodeArguments.QOption("The one q of a new search on N D K or on polynomial weights.");
    private readonly Option<string> output = new("--output", "-o") { Description = "The folder of a new search. It must be new or empty.", HelpName = "FOLDER" };
    private readonly Option<int?> parts = new("--parts") { Description = "How many parts to make. Default: 64.", HelpName = "P" };
    private readonly Option<int?> cases = new("--cases") { Description = "Open cases to grow for each part; more give a better incumbent and balance. Default: 8.", HelpName = "C" };
    private readonly Choice<DiagramWeights> weights = new("--weights", "Count a diagram at its Etzion-Silberstein bound, or at its best known construction.");
    private readonly Option<string> start = new("--start") { Description = "Begin with this skeleton code, written as for 'ilp skeleton'.", HelpName = "FILE" };

    public static Command Create()
    {
        var split = new SplitCommand();
        var command = new Command("split", "Cut a search into parts for a Slurm cluster or GNU parallel.")
        {
            split.what, split.q, split.output, split.parts, split.cases, split.weights.Option, split.start,
        };
        command.Action = new CommandHandler(context => context.Get(split.what) switch
        {
            [string file] => split.SplitFile(context, file),
            [string folder, string part] => split.SplitPart(context, folder, part),
            string[] words => split.SplitCode(context, new(Integer(words[0]), Integer(words[1]), Integer(words[2]))),
        });
        return command;
    }

    /// <summary>What all commands tell the split search of a model or a graph.</summary>
    public static SplitSolverOptions SolverOptions(CommandContext context) => new()
    {
        Command = OwnCommand(),
        Threads = context.Threads,
        MemoryLimit = context.MemoryLimit,
        Logger = context.Logger,
        Progress = context.Status.Progress<SolveProgress>(SolveCommand.Describe),
    };

    private static int Integer(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : throw new ArgumentException($"N, D and K must be integers, not '{text}'.");

    /// <summary>This very program, whether it was started by its own executable or through <c>dotnet</c>.</summary>
    private static string[] OwnCommand() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "ilp.dll")]
        : [Environment.ProcessPath ?? "ilp"];

    private static void Refuse(CommandContext context, string reason, params Option[] options)
    {
        if (Array.Find(options, context.Has) is { } misplaced)
        {
            throw new ArgumentException($"{misplaced.Name} {reason}");
        }
    }

    private ExitCode SplitCode(CommandContext context, CodeParameters parameters)
    {
        (string folder, QRange range) = (NewFolder(context), OneQ(context));
        SplitOptions options = CodeOptions(context) with { Weights = weights.Read(context), Start = context.Get(start) is { } path ? SkeletonFile.Read(context, parameters, path) : null };
        return SplitReport.Print(context, folder, SplitSearch.Split(parameters, range.From, folder, options, context.Cancellation));
    }

    private ExitCode SplitFile(CommandContext context, string path)
    {
        Refuse(context, "goes with N D K, not with a file.", weights.Option, start);
        string folder = NewFolder(context);
        ProblemFile problem = context.ReadProblem(path, context.Interrupt);
        if (problem.Graph is not { } graph)
        {
            Refuse(context, "does not go with a model.", q);
            return SplitReport.Print(context, folder, SplitSolver.Split(problem.Model!, folder, FileOptions(context), context.Cancellation));
        }

        QRange range = !context.Has(q) && graph.Weights.All(weight => weight.Degree <= 0) ? QRange.All : OneQ(context);
        return SplitReport.Print(context, folder, SplitSolver.SplitGraph(graph, range.From, folder, FileOptions(context), context.Cancellation));
    }

    private ExitCode SplitPart(CommandContext context, string folder, string part)
    {
        Refuse(context, "is for a new search, which takes N D K or a FILE. A part is split again by 'ilp split FOLDER PART'.", q, output, weights.Option, start);
        return SplitSolver.CanOpen(folder)
            ? SplitReport.Print(context, folder, SplitSolver.SplitAgain(folder, part, FileOptions(context), context.Cancellation))
            : SplitReport.Print(context, folder, SplitSearch.SplitAgain(folder, part, CodeOptions(context), context.Cancellation));
    }

    private string NewFolder(CommandContext context) => context.Get(output) switch
    {
        null => throw new ArgumentException("A new search needs a folder: add -o FOLDER."),
        "-" => throw new ArgumentException("A split search is a folder, so it cannot go to standard output."),
        string folder => folder,
    };

    private QRange OneQ(CommandContext context) =>
        CodeArguments.ParseRange(context.Get(q)) is { IsSingle: true } single ? single : throw new ArgumentException("A split search is for one q: add --q Q.");

    private SplitSolverOptions FileOptions(CommandContext context)
    {
        SplitSolverOptions options = SolverOptions(context);
        return options with { Parts = context.Get(parts) ?? options.Parts, CasesPerPart = context.Get(cases) ?? options.CasesPerPart };
    }

    private SplitOptions CodeOptions(CommandContext context)
    {
        SplitSolverOptions shared = FileOptions(context);
        return new()
        {
            Parts = shared.Parts,
            CasesPerPart = shared.CasesPerPart,
            Command = shared.Command,
            Threads = context.Threads,
            MemoryLimit = context.MemoryLimit,
            Logger = context.Logger,
            Progress = context.Status.Progress<SearchProgress>(SearchOptions.Describe),
        };
    }
}
