using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using Ilp.Codes;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary><c>ilp merge</c>: the bounds and the certificate of a split search, and what is still missing from it.</summary>
internal static class MergeCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("FOLDER") { Description = "The folder that 'ilp split' made." };
        var certificate = new Option<string>("--certificate") { Description = "Where the proof goes. Default: FOLDER/proof.ilpcert.", HelpName = "FILE" };
        var command = new Command("merge", "Join the parts of a split search into bounds and one certificate.") { folder, certificate };
        command.Action = new CommandHandler(context =>
        {
            string path = context.Get(certificate) ?? Path.Combine(context.Get(folder), "proof.ilpcert");
            string split = context.Get(folder);
            ExitCode exit = SplitSolver.CanOpen(split) ? MergeSolve(context, split, path) : MergeBound(context, split, path);
            return context.Status.HasLostCertificate ? ExitCode.BadInput : exit;
        });
        return command;
    }

    private static ExitCode MergeBound(CommandContext context, string folder, string certificate)
    {
        var clock = Stopwatch.StartNew();
        MergeResult result = SplitSearch.Merge(folder, context.OutputFile(certificate), context.Logger, context.Cancellation);
        PartLine[] parts = [.. result.Parts.Select(PartLine.Of)];
        ExitCode exit = BoundReport.Write(
            context, result.Bound, new() { CertificatePath = certificate }, clock.Elapsed, json => Write(context, json, certificate, parts));
        WriteParts(context, parts, result.SubmitCommands);
        return exit;
    }

    private static ExitCode MergeSolve(CommandContext context, string folder, string certificate)
    {
        MergedSolution merged = SplitSolver.Merge(folder, context.OutputFile(certificate), context.Logger, context.Cancellation);
        PartLine[] parts = [.. merged.Parts.Select(PartLine.Of)];
        context.MoreJson = json => Write(context, json, certificate, parts);
        if (merged.Cliques is { } cliques)
        {
            GraphReport.Print(context, cliques, isNumeric: true);
        }
        else
        {
            ModelReport.Print(context, merged.Model!, merged.Result!);
        }

        if (!context.Json && !context.Status.HasLostCertificate)
        {
            context.Out.WriteLine($"Certificate: written to {certificate}; 'ilp check' replays it independently.");
        }

        WriteParts(context, parts, merged.SubmitCommands);
        return merged.Cliques?.IsOptimal ?? merged.Result!.Status != SolveStatus.Open ? ExitCode.Success : ExitCode.Open;
    }

    private static void Write(CommandContext context, Utf8JsonWriter json, string certificate, PartLine[] parts)
    {
        json.WriteString("certificate", context.Status.HasLostCertificate ? null : certificate);
        json.WriteObjects("parts", parts, part => part.Write(json));
    }

    private static void WriteParts(CommandContext context, PartLine[] parts, IReadOnlyList<string> commands)
    {
        TextWriter output = context.Json ? TextWriter.Null : context.Out;
        PartLine[] left = [.. parts.Where(part => part.Status is not (PartStatus.Done or PartStatus.Split))];
        int done = parts.Count(part => part.Status == PartStatus.Done);
        output.WriteLine($"Parts: {done} of {done + left.Length} are done{(left is [] ? ", and they cover the whole search" : "")}.");
        foreach (IGrouping<string, PartLine> group in left.OrderBy(part => part.Status).GroupBy(part => part.State))
        {
            output.WriteLine($"  {group.Key}: {string.Join(' ', group.Select(part => part.Name))}");
            group.Where(part => part.Fault is not null).ToList().ForEach(part => output.WriteLine($"    {part.Fault}"));
        }

        commands.ToList().ForEach(command => output.WriteLine($"To run what is left: {command}"));
    }
}
