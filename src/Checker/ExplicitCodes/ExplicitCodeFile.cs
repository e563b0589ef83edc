using System.Numerics;
using System.Text.Json;

namespace Ilp.Checker;

/// <summary>
/// Checks basis files and code files. Two subspaces with the same pivot vector are at twice the rank distance of their
/// free entries, and two with different ones are at least at the Hamming distance of those. So a code is verified by its
/// skeleton's distance and each subcode's minimum rank. The stated constructions are not read.
/// </summary>
internal static class ExplicitCodeFile
{
    private const int Version = 1, MaxLength = 53, MaxPivots = 200_000;

    public static string PastTheLimits =>
        $"more than {MatrixSpace.MaxWords} words and more than {MatrixSpace.MaxKernels} possible kernels";

    /// <summary>Whether a file that starts with this byte can be JSON or a list of words: a brace, a digit, a comment, white space or a byte-order mark.</summary>
    public static bool CanStartWith(int first) => first is '{' or (>= '0' and <= '9') or '/' or '#' or ' ' or '\t' or '\r' or '\n' or 0xef or 0xfe or 0xff;

    public static Statement Check(Stream text, CancellationToken cancellation)
    {
        using var reader = new StreamReader(text, bufferSize: 1 << 16, leaveOpen: true);
        int lines = 0;
        for (int skipped = 0; skipped < JsonField.MaxCharacters && reader.Peek() is ' ' or '\t' or '\r' or '\n'; skipped++)
        {
            lines += reader.Read() == '\n' ? 1 : 0;
        }

        if (reader.Peek() is '#' or (>= '0' and <= '9'))
        {
            return WordListChecker.Claim(reader, lines, null, null, cancellation);
        }

        using JsonDocument document = JsonField.Parse(reader, lines, cancellation);
        var file = new JsonField(document.RootElement, "");
        if (file.Optional("format")?.Is(StructureFile.Format) == true)
        {
            return StructureFile.Check(file, cancellation);
        }

        bool isCode = file.Optional("subcodes") is not null;
        if ((!isCode && file.Optional("basis") is null) || file.Optional("format")?.Is(isCode ? "ilp-code" : "ilp-basis") == false)
        {
            throw new InvalidDataException("The JSON is neither a basis file ('ilp-basis', with 'basis') nor a code file ('ilp-code', with 'subcodes').");
        }

        if (file.Optional("version")?.Natural() is { } version && version != Version)
        {
            throw new InvalidDataException($"The file has version {version}; this checker reads version {Version}.");
        }

        var field = new GaloisField(
            file["q"].Int(2, GaloisField.MaxOrder),
            file.Optional("modulus")?.Items(SubcodeCheck.MaxSize).Select(c => c.Int(0, GaloisField.MaxOrder)).ToArray());
        return isCode ? CheckCode(file, field, cancellation) : CheckBasis(file, field, cancellation);
    }

    private static Statement CheckBasis(JsonField file, GaloisField field, CancellationToken cancellation)
    {
        int[] rows = ReadRows(file["rows"]);
        int delta = file["delta"].Int(1, int.MaxValue);
        var check = SubcodeCheck.Of(file, rows, delta, field, cancellation);
        string space = $"The basis spans a code of dimension {check.Dimension} over GF({field.Order}) on the diagram [{string.Join(',', rows)}]";
        return check.IsExhaustive
            ? new($"{space} with rank distance at least {delta}. Support, independence and minimum rank were verified exhaustively.")
            : Statement.Partial(
                $"{space}. Support and independence were verified, and each basis matrix has rank at least {delta}.",
                $"the minimum rank {delta}, since the code has {PastTheLimits}");
    }

    private static Statement CheckCode(JsonField file, GaloisField field, CancellationToken cancellation)
    {
        int n = file["n"].Int(1, MaxLength), k = file["k"].Int(0, n), d = file["d"].Int(2, int.MaxValue);
        if (d % 2 != 0)
        {
            throw new InvalidDataException("'d' must be even.");
        }

        long[] skeleton = [.. file["skeleton"].Items(MaxPivots).Select(pivot => pivot.Long(0, (1L << n) - 1))];
        CheckSkeleton(skeleton, d, k, cancellation);
        JsonField[] subcodes = file["subcodes"].Items(MaxPivots);
        if (subcodes.Length != skeleton.Length)
        {
            throw new InvalidProofException($"There are {subcodes.Length} subcodes for {skeleton.Length} pivot vectors.");
        }

        BigInteger size = 0, verified = 0;
        var open = new List<string>();
        foreach (var (subcode, pivot) in subcodes.Zip(skeleton))
        {
            // Each one has a dot for each zero to its right.
            int[] rows = [.. Enumerable.Range(0, n).Where(bit => ((pivot >> bit) & 1) == 1).Select((bit, onesRight) => bit - onesRight).Where(dots => dots > 0).Reverse()];
            if (subcode["pivot"].Natural() != pivot || (subcode.Optional("rows") is { } stated && !ReadRows(stated).SequenceEqual(rows)))
            {
                throw new InvalidProofException($"'{subcode.Path}' must have the pivot vector {pivot} and its rows [{string.Join(',', rows)}].");
            }

            var check = SubcodeCheck.Of(subcode, rows, d / 2, field, cancellation);
            size += check.Words;
            verified += check.IsExhaustive ? check.Words : 0;
            open.AddRange(check.IsExhaustive ? [] : [$"{pivot} (dimension {check.Dimension})"]);
        }

        if (file["size"].Natural() != size)
        {
            throw new InvalidProofException($"'size' is {file["size"].Natural()}, but the bases give {size} codewords.");
        }

        string code = $"The file holds {size} distinct {k}-dimensional subspaces of GF({field.Order})^{n}";
        return open.Count == 0
            ? new($"{code} at subspace distance at least {d}, so A_{field.Order}({n},{d};{k}) >= {size}.\n" +
                "Support, independence, the skeleton's distance and every minimum rank were verified exhaustively.")
            : Statement.Partial(
                $"{code}. Support, independence and the skeleton's distance {d} were verified, and each basis matrix has rank at least {d / 2}.\n" +
                $"The minimum rank was verified exhaustively for {skeleton.Length - open.Count} of {skeleton.Length} subcodes, which hold {verified} codewords.",
                $"the minimum rank {d / 2}, and so the code's distance, in the subcodes with {PastTheLimits}. " +
                $"Their pivot vectors: {string.Join(", ", open)}");
    }

    private static void CheckSkeleton(long[] skeleton, int d, int k, CancellationToken cancellation)
    {
        for (int j = 0; j < skeleton.Length; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (long.PopCount(skeleton[j]) != k)
            {
                throw new InvalidProofException($"The pivot vector {skeleton[j]} has {long.PopCount(skeleton[j])} ones, not k = {k}.");
            }

            foreach (long other in skeleton.AsSpan(0, j))
            {
                if (long.PopCount(other ^ skeleton[j]) < d)
                {
                    throw new InvalidProofException($"The pivot vectors {other} and {skeleton[j]} are at distance {long.PopCount(other ^ skeleton[j])}, less than d = {d}.");
                }
            }
        }
    }

    public static int[] ReadRows(JsonField list)
    {
        int[] rows = [.. list.Items(SubcodeCheck.MaxSize).Select(row => row.Int(0, SubcodeCheck.MaxSize))], dotted = [.. rows.Where(dots => dots > 0)];
        return rows.SequenceEqual(rows.OrderDescending()) && dotted.Length + dotted.FirstOrDefault() <= SubcodeCheck.MaxSize
            ? dotted
            : throw new InvalidDataException($"'{list.Path}' must descend, with at most {SubcodeCheck.MaxSize} rows and columns together.");
    }
}
