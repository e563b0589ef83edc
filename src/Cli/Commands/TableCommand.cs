using System.Collections.Concurrent;
using System.CommandLine;
using System.Globalization;
using Ilp.Codes;
using Ilp.Exact;

namespace Ilp.Cli;

/// <summary><c>ilp table</c>: bounds over ranges of n, d and k.</summary>
internal static class TableCommand
{
    private const string DefaultN = "4..12";
    private const int MaxValue = 2 * PivotVector.MaxLength;

    public static Command Create()
    {
        var n = new Option<string>("--n", "-n") { Description = $"The values of n, such as 14 or 8..14 or 8,10..12. Default: {DefaultN}.", HelpName = "A..B" };
        var d = new Option<string>("--d", "-d") { Description = "The values of d; odd ones are passed over. Default: 4 to 2k.", HelpName = "A..B" };
        var k = new Option<string>("--k", "-k") { Description = "The values of k. Default: d/2 to n/2.", HelpName = "A..B" };
        var format = new Choice<TableFormat>("--format", "How to print the table.");
        var results = new Option<string>("--results") { Description = "Save each cell here as it ends, and skip those that are finished.", HelpName = "FOLDER" };
        var certify = new Option<bool>("--certify") { Description = "Replay each cell's certificate with the independent checker, and record that it passed." };
        var recheck = new Option<bool>("--recheck") { Description = "Take nothing in --results on trust: search every cell again, and with --certify replay it." };
        var subspaces = new Option<string>("--subspaces") { Description = "For --format html: save each cell's subspace code here, and verify and use those that are there.", HelpName = "FOLDER" };
        var command = new Command("table", "Tabulate the bounds for all d <= 2k <= n in the ranges. --time-limit applies to each cell.")
        {
            n, d, k, format.Option, results, certify, recheck, subspaces,
        };
        var search = new SearchOptions(command);
        command.Action = new CommandHandler(context =>
        {
            int[] Values(Option<string> option, string otherwise) => ParseValues(option.Name, context.Get(option) ?? otherwise);

            // The time limit is for each cell.
            context.LastResort.Arm(LastResort.Long, report: null, context.Interrupt);
            TableFormat chosen = format.Read(context);
            if (context.Json && chosen != TableFormat.Json && context.Get(format.Option) is { } other)
            {
                throw new ArgumentException($"--json and --format {other} ask for different formats.");
            }

            OutputPaths.RequireFile(context.Get(results), results.Name);
            IReadOnlyList<CodeParameters> cells = BoundTable.Select(Values(n, DefaultN), Values(d, $"4..{MaxValue}"), Values(k, $"1..{MaxValue}"));
            if (cells.Count == 0)
            {
                throw new ArgumentException($"No cell with n in {context.Get(n) ?? DefaultN} has an even d <= 2k <= n in these ranges. 'ilp bound' answers the other cases.");
            }

            OutputPaths.RequireFile(context.Get(subspaces), subspaces.Name);
            SubspacePage? page = chosen == TableFormat.Html ? new(context, search.Listed(context), cells, context.Get(subspaces), context.Get(recheck))
                : context.Has(subspaces) ? throw new ArgumentException("--subspaces needs --format html.") : null;
            return Run(context, cells, search.Listed(context), context.Json ? TableFormat.Json : chosen, page, new TableOptions
            {
                Bound = search.Read(context),
                CellTimeLimit = context.TimeLimit,
                ResultsFolder = context.Get(results),
                Recheck = context.Get(recheck),
                CheckCertificate = context.Get(certify) ? (path, result, stop) => CellCertificate.Proves(path, result, context.Status, stop) : null,
            });
        });
        return command;
    }

    private static ExitCode Run(CommandContext context, IReadOnlyList<CodeParameters> cells, List<QRange> listed, TableFormat format, SubspacePage? page, TableOptions options)
    {
        // The page shows both kinds of weights.
        BoundOptions[] kinds = page is null ? [options.Bound]
            : [options.Bound with { Weights = DiagramWeights.Constructive }, options.Bound with { Weights = DiagramWeights.Upper, CodeSearch = null }];
        int expected = kinds.Length * cells.Count;
        List<TableCell> table = [];
        ConcurrentQueue<TableCell> done = [];
        void PrintDone() => BoundTable.Write([.. done.Select(cell => cell.Within(listed))], format, context.Out);
        context.LastResort.Arm(LastResort.Long, PrintDone, context.Interrupt);
        try
        {
            foreach (BoundOptions kind in kinds)
            {
                var progress = new CellProgress(context.Status, cells, done);
                BoundOptions bound = kind with { Progress = context.Status.Progress<SearchProgress>(progress.Describe) };
                table.AddRange(BoundTable.Compute(cells, options with { Bound = bound, Progress = progress }, context.Interrupt).Select(cell => cell.Within(listed)));
            }
        }
        catch (CertificateRejectedException rejected)
        {
            context.Status.Error(rejected.Message);
            return ExitCode.CheckFailed;
        }

        context.Status.Clear();
        if (page is null)
        {
            BoundTable.Write(table, format, context.Out);
        }

        bool isPageWhole = page?.Write(table) ?? true;
        ReportTrust(context.Status, table, options);
        if (table.Count < expected)
        {
            context.Status.Note($"Interrupted: {expected - table.Count} of the {expected} cells are missing.");
        }

        bool isFinished = isPageWhole && table.Count == expected && table.All(cell => cell.Result.IsOptimal && (cell.IsCertified || cell.WasCertifiedEarlier || options.CheckCertificate is null));
        return isFinished ? ExitCode.Success : ExitCode.Open;
    }

    private static void ReportTrust(StatusLog status, List<TableCell> table, TableOptions options)
    {
        if (options.CheckCertificate is not null)
        {
            status.Note($"This run replayed the certificates of {table.Count(cell => cell.IsCertified)} of {table.Count} cells.");
        }

        if (table.Count(cell => cell.IsTrusted) is > 0 and int trusted)
        {
            status.Note($"The upper bounds of {trusted} of {table.Count} cells are taken on trust from {options.ResultsFolder}; only their skeletons were verified. --recheck proves them again.");
        }
    }

    private static int[] ParseValues(string option, string text)
    {
        int Number(string word) => int.TryParse(word, CultureInfo.InvariantCulture, out int value) && value is >= 0 and <= MaxValue
            ? value
            : throw new ArgumentException($"{option} takes numbers from 0 to {MaxValue} or ranges such as 8..14, not '{text}'.");

        return [.. text.Split(',').SelectMany(part => part.Split("..") switch
        {
            [string from, string to] when Number(from) > Number(to) => throw new ArgumentException($"The range {part} of {option} is empty."),
            [string from, string to] => Enumerable.Range(Number(from), Number(to) - Number(from) + 1),
            _ => [Number(part)],
        })];
    }

    private sealed class CellProgress(StatusLog status, IReadOnlyList<CodeParameters> cells, ConcurrentQueue<TableCell> finished) : IProgress<TableCell>
    {
        private int done;

        public string Describe(SearchProgress state) => $"{done + 1}/{cells.Count} {cells[Math.Min(done, cells.Count - 1)]} {SearchOptions.Describe(state)}";

        public void Report(TableCell cell)
        {
            finished.Enqueue(cell);
            status.Note($"{++done}/{cells.Count} {cell.Result.Parameters} {(cell.Result.IsOptimal ? "optimal" : "open")}"
                + $"{(cell.IsCertified ? ", certified" : "")}, {(cell.IsReused ? "saved earlier" : $"{cell.Time.TotalSeconds:F2} s")}"
                + (cell.IsTrusted ? ", upper bound taken on trust" : ""));
        }
    }
}
