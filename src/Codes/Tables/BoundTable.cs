using System.Diagnostics;
using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Codes;

/// <summary>Bounds for many parameter sets, saved as they end so that a table can be resumed.</summary>
public static partial class BoundTable
{
    /// <summary>
    /// The parameter sets with even d ≤ 2k ≤ n among these values, ordered by d, then k, then n. The others add nothing:
    /// k and n - k give the same bound, and past that distance a skeleton has a single vector.
    /// </summary>
    public static IReadOnlyList<CodeParameters> Select(IEnumerable<int> n, IEnumerable<int> d, IEnumerable<int> k) =>
    [
        .. from distance in d.Order().Distinct()
           where distance % 2 == 0
           from dimension in k.Order().Distinct()
           from length in n.Order().Distinct()
           where distance / 2 <= dimension && dimension <= length / 2
           select new CodeParameters(length, distance, dimension),
    ];

    /// <summary>Computes the cells in order. After cancellation it returns those it has, the last one perhaps open.</summary>
    /// <exception cref="ArgumentException">A cell is too large, or the options do not suit a table. Nothing was computed.</exception>
    /// <exception cref="InvalidDataException">A saved cell is damaged. Nothing was computed, and the file is untouched.</exception>
    /// <exception cref="CertificateRejectedException">A certificate failed its check.</exception>
    public static IReadOnlyList<TableCell> Compute(IEnumerable<CodeParameters> cells, TableOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        if (options.Bound is not { Start: null, CertificatePath: null, SizeCap: null })
        {
            throw new ArgumentException("A table takes no start, certificate path or size cap.");
        }

        // Each cell may use the codes that were found for the earlier ones.
        options = options with { Bound = options.Bound with { Codes = options.Bound.Codes ?? new() } };
        CodeParameters[] all = [.. cells];
        Array.ForEach(all, options.Bound.Validate);
        CellStore? store = options.ResultsFolder is { } folder ? new CellStore(folder, options.Bound.Weights, options.Bound.Range) : null;
        TableCell?[] saved = Array.ConvertAll(all, parameters => store?.Load(parameters, options.Bound.Codes.Snapshot(options.Bound.Range, parameters.Delta), options.Bound.Logger));

        var table = new List<TableCell>();
        for (int i = 0; i < all.Length && !cancellation.IsCancellationRequested; i++)
        {
            bool searchesCodes = options.Bound.CodeSearch is not null;
            if (!options.Recheck && !searchesCodes && saved[i] is { Result.IsOptimal: true } finished && (finished.WasCertifiedEarlier || options.CheckCertificate is null))
            {
                table.Add(finished with { IsReused = true });
            }
            else
            {
                TableCell fresh = Search(all[i], options, cancellation);
                TableCell? earlier = searchesCodes ? store?.Load(all[i], fresh.Result.Codes, options.Bound.Logger) : saved[i];
                TableCell best = Better(Unrefuted(earlier, fresh, options.Bound.Logger), fresh);
                Outputs.Write(options.Bound.Logger, () => store?.Save(best));
                table.Add(options.Recheck || Implies(fresh, best.Result.Pieces) ? fresh : best);
            }

            options.Progress?.Report(table[i]);
        }

        return table;
    }

    /// <summary>Prints the cells, a row for each range of q.</summary>
    public static void Write(IReadOnlyList<TableCell> cells, TableFormat format, TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(cells);
        ArgumentNullException.ThrowIfNull(output);
        if (format == TableFormat.Html)
        {
            TablePage.Write(output, cells, []);
            return;
        }

        foreach (string line in TableText.Lines(cells, format))
        {
            output.WriteLine(line);
        }
    }

    /// <summary>Keeps the best of each bound. Two results that contradict each other raise an error.</summary>
    internal static TableCell Better(TableCell? saved, TableCell fresh)
    {
        if (saved is null)
        {
            return fresh;
        }

        List<BoundPiece> best = BoundPieces.Best(saved.Result, fresh.Result);
        if (new[] { fresh, saved }.Where(cell => Implies(cell, best)).OrderByDescending(cell => cell.WasEverCertified).FirstOrDefault() is { } alone)
        {
            return alone;
        }

        var merged = new BoundResult(fresh.Result.Parameters, fresh.Result.Weights, best) { Nodes = saved.Result.Nodes + fresh.Result.Nodes, Codes = fresh.Result.Codes };
        return new TableCell(merged, saved.Time + fresh.Time, saved.WasEverCertified && fresh.IsCertified).OnTrust();
    }

    private static bool Implies(TableCell cell, IEnumerable<BoundPiece> pieces) =>
        pieces.All(piece => cell.Result.Pieces.All(own => piece.FollowsFrom(own.Range, own.Lower, own.Upper)));

    /// <summary>The saved cell, unless a new skeleton weighs more than the upper bound that it claims.</summary>
    private static TableCell? Unrefuted(TableCell? saved, TableCell fresh, ILogger logger)
    {
        foreach (BoundPiece claim in saved?.Result.Pieces ?? [])
        {
            if (fresh.Result.Within([claim.Range]).Pieces.FirstOrDefault(piece => piece.Lower.IsStrictlyBetter(claim.Upper, piece.Range)) is { } heavier)
            {
                LogRefuted(logger, fresh.Result.Parameters, claim.Upper, heavier.Lower);
                return null;
            }
        }

        return saved;
    }

    private static TableCell Search(CodeParameters parameters, TableOptions options, CancellationToken cancellation)
    {
        DirectoryInfo? scratch = null;
        Outputs.Write(options.Bound.Logger, () => scratch = options.CheckCertificate is null ? null : Directory.CreateTempSubdirectory("ilp-table-"));
        try
        {
            string? certificate = scratch is null ? null : Path.Combine(scratch.FullName, "cell.ilpcert");
            TimeSpan? allowed = options.CellTimeLimit == Timeout.InfiniteTimeSpan ? null : options.CellTimeLimit;
            using CancellationTokenSource limit = Deadline.Limit(allowed, cancellation);
            var clock = Stopwatch.StartNew();
            CodeSearchOptions? search = options.Bound.CodeSearch is { TimeLimit: null } unlimited ? unlimited with { TimeLimit = options.CellTimeLimit / 2 } : options.Bound.CodeSearch;
            BoundResult result = MultilevelBound.Solve(parameters, options.Bound with { CertificatePath = certificate, CodeSearch = search }, limit.Token);
            TimeSpan time = clock.Elapsed;

            // A certificate that the disk did not take has been reported.
            return new TableCell(result, time, File.Exists(certificate) && Certify(certificate, result, options, cancellation));
        }
        finally
        {
            scratch?.Delete(recursive: true);
        }
    }

    // A check that is interrupted, or past the checker's limits, leaves the cell uncertified; its search is not lost.
    private static bool Certify(string certificate, BoundResult result, TableOptions options, CancellationToken cancellation)
    {
        try
        {
            return options.CheckCertificate!(certificate, result, cancellation) ? true : throw new CertificateRejectedException(result.Parameters);
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (InvalidDataException unreadable)
        {
            LogUnchecked(options.Bound.Logger, result.Parameters, unreadable.Message);
            return false;
        }
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "The saved upper bound {Upper} of {Parameters} is false, since a skeleton weighs {Lower}. The cell is replaced.")]
    private static partial void LogRefuted(ILogger logger, CodeParameters parameters, Polynomial upper, Polynomial lower);

    [LoggerMessage(Level = LogLevel.Warning, Message = "{Parameters} is not certified. {Cause}")]
    private static partial void LogUnchecked(ILogger logger, CodeParameters parameters, string cause);
}
