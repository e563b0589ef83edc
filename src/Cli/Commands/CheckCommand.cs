using System.CommandLine;
using Ilp.Checker;
using Ilp.Codes;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary><c>ilp check</c>: replays a certificate and prints the statement that it proves.</summary>
internal sealed class CheckCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A certificate, a file from ilp diagram, ilp code or ilp subspace, or a list of codewords." };
    private readonly Option<string> vipr = new("--vipr") { Description = "Also export the proof as VIPR 1.0, for viprchk. It must be for one q.", HelpName = "OUT" };
    private readonly Option<string> model = new("--model") { Description = "Also require that the certificate is about the model or graph in this file.", HelpName = "FILE" };
    private readonly Option<bool> snap = new("--snap") { Description = "With --model: first replace its rounded numbers, as ilp solve --snap does." };
    private readonly Option<bool> complete = new("--complete") { Description = "Exit with 3 if the file is partly unverified, or proves nothing." };
    private readonly Option<int?> q = new("--q", "-q") { Description = "For a list of codewords: the field's order. Default: the least that has its digits.", HelpName = "Q" };
    private readonly Option<int?> distance = new("--distance") { Description = "For a list of codewords: require this distance. Default: print the minimum distance.", HelpName = "D" };

    public static Command Create()
    {
        var check = new CheckCommand();
        var command = new Command("check", "Verify a certificate without trusting the search, and print what it proves.")
        {
            check.file, check.vipr, check.model, check.snap, check.complete, check.q, check.distance,
        };
        command.Action = new CommandHandler(check.Run);
        return command;
    }

    private static bool IsAbout(string path, ProblemFile problem) =>
        problem.Graph is { } graph ? CertificateBinding.Matches(path, graph) : CertificateBinding.Matches(path, problem.Model!);

    private bool IsForWords(CommandContext context) => context.Has(q) || context.Has(distance);

    private CheckResult Check(CommandContext context, string path, string? viprPath)
    {
        IProgress<long> progress = context.Status.Progress<long>(bytes => $"checking, {bytes / 1e6:F1} MB read");
        CheckResult? result = null;
        if (IsForWords(context))
        {
            return context.ReadInput(path, input => WordListChecker.Check(input, context.Get(q), context.Get(distance), progress, context.Cancellation), context.Cancellation);
        }

        if (viprPath is null)
        {
            return context.ReadInput(path, input => CertificateChecker.Check(input, progress, context.Cancellation), context.Cancellation);
        }

        using Stream certificate = context.OpenInput(path);
        bool Export(Stream output) => (result = ViprExport.WriteTo(certificate, output, progress, context.Cancellation)).IsValid;
        context.Save(() => context.WriteSeekable(viprPath, Export));

        // An export that the disk did not take has taken its verdict with it.
        return result ?? CertificateChecker.Check(path, progress, context.Cancellation);
    }

    /// <summary>Null stands for a certificate about another problem. Only the first of several is exported.</summary>
    private CheckVerdict? Judge(CommandContext context, string path, string? viprPath, ProblemFile? problem)
    {
        if (problem?.Model is not { Objectives.Count: > 1 } ranked)
        {
            return problem is null || IsAbout(path, problem) ? CheckVerdict.Of(Check(context, path, viprPath)) : null;
        }

        IReadOnlyList<(string Path, bool Matches)> due = ObjectiveCertificates.Follow(path, ranked);
        OutputPaths.Require(due.Select(file => file.Path), context.Get(vipr));
        return due[0].Matches ? CheckVerdict.OfObjectives(ranked, due, file => Check(context, file, file == path ? viprPath : null)) : null;
    }

    private static CheckVerdict Mismatch(CommandContext context, string path, ProblemFile problem, IReadOnlyList<RoundedNumber>? snapped)
    {
        string cause = snapped is { Count: > 0 } ? " with its rounded numbers replaced"
            : snapped is null && problem.Model?.Snap(context.Cancellation).Count > 0 && IsAbout(path, problem)
                ? ", but about that with its rounded numbers replaced, for which --snap checks"
                : "";
        return new(null, $"the certificate is not about the problem in {problem.Name}{cause}");
    }

    private static void Print(CommandContext context, CheckVerdict result, ProblemFile? problem, bool addsRows)
    {
        string? failure = result.Failure;
        IReadOnlyList<string> notes = problem?.AppliedNotes ?? [];
        if (context.Json)
        {
            context.WriteJson(json =>
            {
                json.WriteBoolean("valid", failure is null);
                json.WriteBoolean("complete", result.IsComplete);
                json.WriteBoolean("provesNothing", result.ProvesNothing);
                json.WriteString("claim", result.Claim);
                if (failure is not null)
                {
                    json.WriteString("failure", failure);
                }

                if (problem is not null)
                {
                    json.WriteStrings("notes", notes);
                    json.WriteBoolean("addsRows", addsRows);
                }
            });
            return;
        }

        string verdict = failure is not null ? "invalid"
            : result.IsComplete ? "valid" : result.ProvesNothing ? "proves nothing" : "only partly verified";
        string noted = notes.Count == 0 ? "" : $"\nThe model is {problem!.Name} as changed by its ilp: notes, which other solvers ignore: {string.Join("; ", notes)}.";
        string added = addsRows ? $"\nThe certificate adds rows that are not in {problem!.Name}, so its bound need not hold for that file alone." : "";
        context.Out.WriteLine($"{verdict}: {failure ?? result.Claim}{noted}{added}".ReplaceLineEndings($"{context.Out.NewLine}       "));
    }

    private ExitCode Run(CommandContext context)
    {
        (string path, string? viprPath, string? modelPath) = (context.Get(file), context.Get(vipr), context.Get(model));
        OutputPaths.Require([path, modelPath], viprPath);
        if (IsForWords(context) && (viprPath ?? modelPath) is not null)
        {
            throw new ArgumentException("--q and --distance are for a list of codewords, and --vipr and --model for a certificate.");
        }

        if (context.Get(snap) && modelPath is null)
        {
            throw new ArgumentException("--snap needs --model FILE, since a certificate holds only the numbers that were solved.");
        }

        context.LastResort.Arm(LastResort.Short, report: null, context.Cancellation);
        context.EnforceMemoryLimit();

        // With either option the certificate is read twice.
        path = viprPath is null && modelPath is null ? path : context.InputFile(path);
        ProblemFile? problem = modelPath is null ? null : context.ReadProblem(modelPath);
        context.OutputFile(viprPath);
        IReadOnlyList<RoundedNumber>? snapped = context.Get(snap) ? RoundingReport.Snap(context, problem!.Model) : null;
        CheckVerdict? judged = Judge(context, path, viprPath, problem);
        CheckVerdict result = judged ?? Mismatch(context, path, problem!, snapped);
        context.Status.Clear();
        Print(context, result, problem, addsRows: problem is not null && judged is not null && CertificateBinding.AddsRows(path));
        RoundingReport.Print(context, snapped);
        if (result.Lack is not { } lack)
        {
            return result.IsComplete ? ExitCode.Success : ExitCode.CheckFailed;
        }

        context.Status.Warn($"{lack}{(context.Get(complete) ? "" : " With --complete, that gives exit code 3.")}");
        return context.Get(complete) ? ExitCode.Open : ExitCode.Success;
    }
}
