using System.Globalization;

namespace Ilp.Checker;

/// <summary>
/// Verifies a plain list of codewords. A line is k rows of n digits, with spaces between the rows, and a line that starts with
/// <c>#</c> is a comment. The comment <c># ilp-words q=4 modulus=1,1,1 d=6</c> states the field and the distance.
/// </summary>
public static class WordListChecker
{
    private const string Header = "# ilp-words";
    private const int Version = 1, MaxLineLength = 1 << 16, Neighbours = 1000;

    // The first primitive polynomials, constant term first.
    private static readonly Dictionary<int, string> Moduli = new()
    {
        [4] = "1,1,1",
        [8] = "1,1,0,1",
        [9] = "2,1,1",
        [16] = "1,1,0,0,1",
        [25] = "2,1,1",
        [27] = "1,2,0,1",
        [32] = "1,0,1,0,0,1",
    };

    /// <summary>Checks the rest of a stream, which is left open.</summary>
    /// <param name="stream">The list.</param>
    /// <param name="q">The field's order, at most 32. If neither this nor the list states it, it is the least that has all the digits.</param>
    /// <param name="distance">The distance to require. If neither this nor the list states one, the claim gives the minimum distance.</param>
    /// <param name="progress">Hears how many bytes have been read.</param>
    /// <param name="cancellation">Stops the check.</param>
    /// <exception cref="InvalidDataException">The stream is no such list, or is past a limit.</exception>
    public static CheckResult Check(Stream stream, int? q = null, int? distance = null, IProgress<long>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var input = new WatchedStream(stream, progress);
        using var reader = new StreamReader(input, bufferSize: 1 << 16);
        try
        {
            return CheckResult.Valid(Claim(reader, 0, q, distance, cancellation));
        }
        catch (InvalidProofException failure)
        {
            return CheckResult.Invalid(failure.Message);
        }
    }

    internal static Statement Claim(TextReader reader, int linesRead, int? givenQ, int? givenDistance, CancellationToken cancellation)
    {
        Dictionary<string, string> stated = [];
        WordSet words = Read(reader, linesRead, stated, cancellation);
        int? Stated(string key) => stated.TryGetValue(key, out string? text) ? Number(text) : null;
        foreach (var (key, actual) in new[] { ("version", Version), ("n", words.N), ("k", words.K), ("q", givenQ ?? Stated("q")) })
        {
            if (Stated(key) is { } value && value != actual)
            {
                throw new InvalidDataException($"The list states {key}={value}, but {key}={actual} is expected.");
            }
        }

        int q = givenQ ?? Stated("q") ?? Enumerable.Range(2, DigitRows.MaxOrder - 1).First(order =>
            order > words.GreatestDigit && (Moduli.ContainsKey(order) || Enumerable.Range(2, order - 2).All(divisor => order % divisor != 0)));
        int? distance = new[] { givenDistance, Stated("d") }.Max();
        if (q is < 2 or > DigitRows.MaxOrder || new[] { givenDistance, Stated("d") }.Any(d => d < 2 || d % 2 == 1))
        {
            throw new InvalidDataException($"For a list of words, q must be from 2 to {DigitRows.MaxOrder}, and the distance even and at least 2.");
        }

        string? modulus = stated.GetValueOrDefault("modulus") ?? Moduli.GetValueOrDefault(q);
        var field = new GaloisField(q, modulus?.Split(',').Select(Number).ToArray());
        words.Reduce(new(field, words.N), cancellation);
        string assumed = (givenQ ?? Stated("q")) is null ? $"\nThe list does not state q. GF({q}) is the least field that has its digits." : "";
        string notes = assumed + (modulus is null || stated.ContainsKey("modulus") ? "" : $"\nThe digits were read with the modulus [{modulus}].");
        Statement verdict = Verdict(words, field, distance, cancellation);
        return verdict with { Text = verdict.Text + notes };
    }

    private static Statement Verdict(WordSet words, GaloisField field, int? stated, CancellationToken cancellation)
    {
        var close = new CloseWords(words, field, cancellation);
        int d = stated ?? Enumerable.Range(1, Math.Min(words.Count - 1, Neighbours)).Select(word => close.Distance(0, word)).DefaultIfEmpty(2 * words.K).Min();
        while (stated is null && d > 0 && close.Find(d / 2) is var (a, b))
        {
            d = close.Distance(a, b);
        }

        close.Require(stated ?? (d == 0 ? 2 : 0));
        string list = $"{words.K}-dimensional subspaces of GF({field.Order})^{words.N}";
        return close.IsIncomplete
            ? Statement.Partial(
                $"The file lists {words.Count} {list}, each with independent rows.", $"their distance, which takes more than {CloseWords.MaxSteps} steps")
            : new($"The file holds {words.Count} distinct {list} at subspace distance at least {d}, so A_{field.Order}({words.N},{d};{words.K}) >= {words.Count}.\n" +
                (stated is null && words.Count > 1 ? $"No distance was stated; the minimum distance is {d}." : "Independence and the distance of every pair were verified."));
    }

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : throw new InvalidDataException($"The comment '{Header}' has a value that is no number.");

    private static WordSet Read(TextReader reader, int number, Dictionary<string, string> stated, CancellationToken cancellation)
    {
        WordSet? words = null;
        List<int> lineOf = [];
        foreach (string line in Lines(reader, cancellation).Select(line => line.Trim()))
        {
            number++;
            if (line.StartsWith(Header, StringComparison.Ordinal))
            {
                foreach (string[] pair in line.Split(' ').Select(item => item.Split('=', 2)).Where(pair => pair.Length == 2))
                {
                    stated[pair[0]] = stated.GetValueOrDefault(pair[0], pair[1]) == pair[1] ? pair[1] : throw new InvalidDataException($"Line {number} contradicts an earlier '{Header}'.");
                }
            }
            else if (line.Length > 0 && line[0] != '#')
            {
                lineOf.Add(number);
                (words ??= ShapedAs(line, number, word => $"line {lineOf[word]}")).Add(line);
            }
        }

        return words ?? throw new InvalidDataException("The list has no words.");
    }

    private static WordSet ShapedAs(string line, int number, Func<int, string> name)
    {
        string[] rows = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return rows.Length <= rows[0].Length && rows[0].Length <= DigitRows.MaxLength ? new(rows[0].Length, rows.Length, name)
            : throw new InvalidDataException($"Line {number} is no codeword: k rows of n digits with k <= n <= {DigitRows.MaxLength}, and spaces only between the rows.");
    }

    // Unlike ReadLine, this never holds an endless line.
    private static IEnumerable<string> Lines(TextReader reader, CancellationToken cancellation)
    {
        var buffer = new char[MaxLineLength];
        int held = 0;
        bool followsReturn = false;
        for (int count; (count = reader.ReadBlock(buffer, held, buffer.Length - held)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            int start = 0, total = held + count;
            for (int length; (length = buffer.AsSpan(start, total - start).IndexOfAny('\r', '\n')) >= 0; start += length + 1)
            {
                if (!followsReturn || buffer[start] != '\n')
                {
                    yield return new(buffer, start, length);
                }

                followsReturn = buffer[start + length] == '\r';
            }

            held = total - start < buffer.Length ? total - start : throw new InvalidDataException($"A line is longer than the limit of {MaxLineLength} characters.");
            Array.Copy(buffer, start, buffer, 0, held);
        }

        yield return new(buffer, 0, held);
    }
}
