using System.Text.Json;
using Ilp.Codes;
using Ilp.Exact;

namespace Ilp.Cli;

/// <summary>
/// Prints the result of <c>ilp bound</c>. It keeps three things apart: M̄, the optimum with every diagram at its bound;
/// M, the optimum over the codes that exist; and what known constructions reach, which is a lower bound on M.
/// </summary>
internal static class BoundReport
{
    // A skeleton with more than LongSkeleton vectors is shown by its first few.
    private const int LongSkeleton = 24, RowsOfSummary = 8;

    public static ExitCode Write(CommandContext context, BoundResult result, BoundOptions options, TimeSpan time, Action<Utf8JsonWriter>? moreJson = null)
    {
        context.Status.Clear();
        if (context.Json)
        {
            context.WriteJson(json =>
            {
                BoundJson.Write(json, result, piece => WriteConstructions(json, result, piece));
                json.WriteNumber("seconds", Math.Round(time.TotalSeconds, 3));
                moreJson?.Invoke(json);
            });
        }
        else
        {
            foreach (BoundPiece piece in result.Pieces)
            {
                WritePiece(context, result, piece);
            }

            WriteChecks(context, result, options, time);
        }

        return result.IsOptimal ? ExitCode.Success : ExitCode.Open;
    }

    /// <summary>The list, and a row for each vector with its bound and the construction that comes nearest.</summary>
    public static void WriteSkeleton(CommandContext context, SkeletonCode skeleton, FerrersConstruction[] codes)
    {
        TextWriter output = context.Out;
        int size = skeleton.Pivots.Count, shown = context.Full || size <= LongSkeleton ? size : RowsOfSummary;
        output.WriteLine($"Skeleton code of size {size}{(shown == size ? $": {skeleton}" : ":")}");
        string[][] rows =
        [
            ["", "pivot vector", "integer", "bound", "known", "construction"],
            .. skeleton.Pivots.Take(shown).Zip(codes, (pivot, code) => new[]
            {
                "", $"{pivot}", $"{pivot.Bits}", $"q^{code.Bound}", $"q^{code.Dimension}", code.IsOptimal ? code.Rule : $"{code.Rule} ({code.Bound - code.Dimension} short)",
            }),
        ];
        output.WriteLine(string.Join(output.NewLine, Columns.Align(rows)));
        if (shown < size)
        {
            output.WriteLine($"  and {size - shown} more, which --full and --json list");
        }
    }

    public static Polynomial KnownSize(FerrersConstruction[] codes) => Polynomial.Sum(codes.Select(code => Polynomial.FromPower(code.Dimension)));

    private static void WriteConstructions(Utf8JsonWriter json, BoundResult result, BoundPiece piece)
    {
        FerrersConstruction[] codes = [.. piece.Skeleton.Constructions(piece.Range, result.Codes)];
        json.WriteBoolean("attained", result.Weights == DiagramWeights.Constructive || codes.All(code => code.IsOptimal));
        json.WriteString("known", KnownSize(codes).ToString());
        json.WriteObjects("diagrams", piece.Skeleton.Pivots.Zip(codes), entry =>
        {
            json.WriteNumber("pivot", entry.First.Bits);
            json.WriteNumber("bound", entry.Second.Bound);
            json.WriteNumber("known", entry.Second.Dimension);
            json.WriteString("construction", entry.Second.Rule);
        });
    }

    private static void WritePiece(CommandContext context, BoundResult result, BoundPiece piece)
    {
        TextWriter output = context.Out;
        FerrersConstruction[] codes = [.. piece.Skeleton.Constructions(piece.Range, result.Codes)];
        string q = piece.Range.IsSingle ? $"{piece.Range.From}" : "q", at = $"_{q}{result.Parameters}";
        string lower = piece.Describe(piece.Lower), upper = piece.Describe(piece.Upper);
        output.WriteLine($"For {(piece.Range.To is null ? "all " : "")}{piece.Range}: {(piece.IsOptimal ? "optimal" : "open")}");
        if (result.Weights == DiagramWeights.Constructive)
        {
            output.WriteLine($"  A{at} >= M{at} >= {lower}");
            output.WriteLine(piece.IsOptimal ? "  No skeleton does better with the known constructions." : $"  With the known constructions no skeleton exceeds {upper}");
        }
        else
        {
            output.WriteLine(piece.IsOptimal ? $"  M̄{at} = {lower}" : $"  M̄{at} >= {lower}{output.NewLine}  M̄{at} <= {upper}");
            int missed = codes.Count(code => !code.IsOptimal);
            output.WriteLine(missed == 0 && piece.IsOptimal
                ? "  M = M̄: a known construction attains the bound of every diagram."
                : $"  M{at} >= {piece.Describe(KnownSize(codes))}");
            if (missed > 0)
            {
                output.WriteLine($"  M <= M̄, and equality is not shown: the known constructions fall short on {missed} of these diagrams.");
            }
        }

        if (piece.AssumedUpper is { } assumed)
        {
            output.WriteLine($"  Not proved: assuming that no skeleton has more than {result.AssumedSizeCap} pivot vectors, none exceeds {piece.Describe(assumed)}");
        }

        WriteSkeleton(context, piece.Skeleton, codes);
        output.WriteLine();
    }

    private static void WriteChecks(CommandContext context, BoundResult result, BoundOptions options, TimeSpan time)
    {
        TextWriter output = context.Out;
        string prover = options is { Engine: BoundEngine.Dive, CertificatePath: null } ? "the dive algorithm" : "exact branch-and-bound";
        if (result.Codes is { } codes)
        {
            output.WriteLine($"Found codes: {codes.Count} completely verified {(codes.Count == 1 ? "basis counts" : "bases count")} as known, each at its own q only.");
        }

        if (options.CodeSearch is not null)
        {
            output.WriteLine("Search for codes: where it found none, that proves nothing.");
        }

        output.WriteLine("Lower bound: the skeleton's distances were checked and its weight summed exactly.");
        output.WriteLine($"Upper bound: proved in integer arithmetic by {prover} over {result.Parameters.PivotVectorCount} pivot vectors ({result.Nodes} nodes, {time.TotalSeconds:F2} s).");
        if (result.AssumedSizeCap is { } cap)
        {
            output.WriteLine($"Assumption: only the lines marked 'Not proved' rest on --ub {cap}. Without it, the search also sharpens the proved bound.");
        }
        else
        {
            output.WriteLine(context.Status.HasLostCertificate ? "Certificate: none, since it could not be written."
                : options.CertificatePath is { } path ? $"Certificate: written to {context.WithUserNames(path)}; 'ilp check' replays it independently."
                : "For a proof that 'ilp check' replays independently, add --certificate FILE.");
        }
    }
}
