using System.CommandLine;
using Ilp.Codes;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary><c>ilp work</c>: solves parts of a split search, one after another.</summary>
internal static class WorkCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("FOLDER") { Description = "The folder that 'ilp split' made." };
        var parts = new Argument<string[]>("PART") { Description = "One part or several: a number from 1, or like 17.3 after a second split.", Arity = ArgumentArity.OneOrMore };
        var interval = new SaveIntervalOption();
        var command = new Command("work", "Solve a part of a split search, from where it last stopped.") { folder, parts, interval.Option };
        command.Action = new CommandHandler(context =>
        {
            TimeSpan saves = interval.Read(context);
            bool areDone = true;
            foreach ((int index, string part) in context.Get(parts).Index())
            {
                if (index > 0 && context.Cancellation.IsCancellationRequested)
                {
                    return ExitCode.Open;
                }

                context.LastResort.Arm(LastResort.Long, report: null, context.Cancellation);
                PartLine report = Work(context, context.Get(folder), part, saves);
                Print(context, report);
                areDone &= report.Status == PartStatus.Done;
            }

            return areDone ? ExitCode.Success : ExitCode.Open;
        });
        return command;
    }

    private static PartLine Work(CommandContext context, string folder, string part, TimeSpan saves) => SplitSolver.CanOpen(folder)
        ? PartLine.Of(SplitSolver.Work(folder, part, SplitCommand.SolverOptions(context) with { CheckpointInterval = saves }, context.Cancellation))
        : PartLine.Of(SplitSearch.Work(
            folder,
            part,
            new()
            {
                CheckpointInterval = saves,
                Threads = context.Threads,
                MemoryLimit = context.MemoryLimit,
                Logger = context.Logger,
                Progress = context.Status.Progress<SearchProgress>(SearchOptions.Describe),
            },
            context.Cancellation));

    private static void Print(CommandContext context, PartLine report)
    {
        context.Status.Clear();
        if (context.Json)
        {
            context.WriteJson(report.Write);
            return;
        }

        context.Out.WriteLine(report.Status switch
        {
            PartStatus.Done => $"Part {report.Name} is done ({report.Nodes} nodes).",
            PartStatus.Split => $"Part {report.Name} was split again. Run its parts {report.Name}.1, {report.Name}.2, ... instead.",
            _ => $"Part {report.Name} is unfinished and saved ({report.Nodes} nodes). Run it again to resume, or split it.",
        });
    }
}
