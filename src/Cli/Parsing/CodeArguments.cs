using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Ilp.Codes;
using Ilp.Exact;

namespace Ilp.Cli;

/// <summary>The arguments <c>N D K</c> and the option <c>--q</c>, which several commands share.</summary>
internal sealed class CodeArguments
{
    private const int MaxDigitsOfQ = 100;

    private readonly Argument<int> n = new("N") { Description = "The dimension of the ambient space." };
    private readonly Argument<int> d = new("D") { Description = "The minimum subspace distance, which is even." };
    private readonly Argument<int> k = new("K") { Description = "The dimension of the codewords." };

    /// <summary>Adds N, D and K to the command, after the arguments that it has.</summary>
    public CodeArguments(Command command) => Array.ForEach([n, d, k], command.Arguments.Add);

    /// <summary>The option <c>--q</c>. Read it with <see cref="ParseQ"/> or <see cref="ParseRange(string)"/>.</summary>
    public static Option<string> QOption(string description) => new("--q", "-q") { Description = description, HelpName = "Q" };

    public static BigInteger ParseQ(string text) => ParseInteger(text) is var q && q >= 2 ? q : throw new ArgumentException($"q must be at least 2, not {q}.");

    /// <summary>The parameter of a model may be any integer.</summary>
    public static BigInteger ParseInteger(string text) =>
        text.Length > MaxDigitsOfQ ? throw new ArgumentException($"q has more than {MaxDigitsOfQ} digits.")
        : text.Contains(',', StringComparison.Ordinal) ? throw new ArgumentException($"This command takes one q, not the list '{text}'.")
        : !BigInteger.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out BigInteger q) ? throw new ArgumentException($"q must be an integer, not '{text}'.")
        : q;

    /// <summary>The least range that covers <see cref="ParseRanges(string)"/>. One search and one certificate take a whole range.</summary>
    public static QRange ParseRange(string? text) => Covering(ParseRanges(text));

    /// <summary>The same for the parameter of a model. No text means all q from the first that the model states.</summary>
    public static QRange ParseRange(string? text, BigInteger first) => text is null ? QRange.Between(first, null) : Covering(ParseRanges(text, ParseInteger));

    /// <summary>Reads <c>Q</c>, <c>A..B</c>, <c>A..</c> or several with commas, into disjoint ranges in order. No text means all q.</summary>
    public static List<QRange> ParseRanges(string? text) => text is null ? [QRange.All] : ParseRanges(text, ParseQ);

    public CodeParameters Read(CommandContext context) => new(context.Get(n), context.Get(d), context.Get(k));

    private static QRange Covering(List<QRange> ranges) => QRange.Between(ranges[0].From, ranges[^1].To);

    private static List<QRange> ParseRanges(string text, Func<string, BigInteger> parse)
    {
        List<QRange> ranges = [];
        foreach (QRange range in text.Trim('{', '}', '[', ']').Split(',').Select(item => ParseItem(item, parse)).OrderBy(range => range.From))
        {
            if (ranges is [.., QRange last] && last.Contains(range.From))
            {
                ranges[^1] = QRange.Between(last.From, range.To is null || range.To > last.To ? range.To : last.To);
            }
            else
            {
                ranges.Add(range);
            }
        }

        return ranges;
    }

    private static QRange ParseItem(string text, Func<string, BigInteger> parse) => text.Split("..") switch
    {
        [string from, ""] => QRange.Between(parse(from), null),
        [string from, string to] when parse(from) > parse(to) => throw new ArgumentException($"The range {text} of q is empty."),
        [string from, string to] => QRange.Between(parse(from), parse(to)),
        _ => QRange.Between(parse(text), parse(text)),
    };
}
