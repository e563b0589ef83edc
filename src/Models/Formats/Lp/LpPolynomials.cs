using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Finds where a coefficient in q ends. It is a product of numbers, powers of q and sums in parentheses, such as
/// <c>q*(q-1)/2</c>. A q with no operator of its own is a variable. The file may have another letter for q.
/// </summary>
internal sealed class LpPolynomials(char letter, BigInteger from)
{
    public const string Declaration = "ilp:parameter";

    private readonly SearchValues<char> characters = SearchValues.Create($"0123456789./{letter}+-^*( {PolynomialParser.Superscripts}");

    /// <summary>What a file without the declaration most likely means.</summary>
    public static LpPolynomials InQ { get; } = new('q', 2);

    public char Letter => letter;

    public BigInteger From => from;

    /// <summary>Reads what follows the declaration: <c>n</c> or <c>n &gt;= 0</c>. Null if it is neither.</summary>
    public static LpPolynomials? Declared(ReadOnlySpan<char> text) =>
        text.Trim() is not [char name, .. var rest] || !FunctionText.IsLetter(name) ? null
        : rest.IsEmpty ? new(name, 2)
        : rest.TrimStart() is ['>', '=', .. { Length: <= Rational.MaxParsedLength } digits]
            && BigInteger.TryParse(digits, NumberStyles.Integer, CultureInfo.InvariantCulture, out BigInteger first) ? new(name, first)
        : null;

    /// <summary>Whether the text opens with parentheses that hold no name, but a polynomial.</summary>
    public bool LooksPolynomial(ReadOnlySpan<char> text) =>
        text.IndexOf(')') is > 0 and int close && text[1..close] is var inside
        && inside.Contains(letter) && inside.ContainsAny("+-^* ") && !inside.ContainsAnyExcept(characters);

    /// <summary>Whether such a coefficient opens the text. A plain decimal or <c>p/q</c> is none.</summary>
    public bool Opens(ReadOnlySpan<char> text)
    {
        int end = 0;
        while (text[end..].TrimStart() is [>= '0' and <= '9' or '.', ..] digits && (end == 0 || text[end - 1] == '/'))
        {
            end = text.Length - digits.Length + RationalText.DecimalLength(digits);
            end = text[end..].TrimStart() is ['/', .. var below] && below.TrimStart() is [>= '0' and <= '9', ..] ? text.Length - below.Length : end;
        }

        return end > 0 ? NextFactor(text[end..], hasQ: false) >= 0 : OpensFactor(text);
    }

    /// <summary>Reads the coefficient at the position, and returns where it ends. Parentheses may close on a later line.</summary>
    public int Read(LineReader input, int position, out LpValue value)
    {
        var text = new StringBuilder();
        List<Range> numbers = [];
        for (int gap = 0; gap >= 0; gap = NextFactor(input.Line[position..], hasQ: true))
        {
            text.Append(input.Line.Slice(position, gap));
            position += gap;
            if (input.Line[position] == '(')
            {
                position = AppendParentheses(input, position, text);
                continue;
            }

            ReadOnlySpan<char> rest = input.Line[position..];
            int length = rest[0] == '{' ? Math.Max(1, rest.IndexOf('}') + 1) : Math.Max(1, RationalText.DecimalLength(rest));
            numbers.Add(text.Length..(text.Length + (length > 1 ? length : 0)));
            text.Append(rest[..length]);
            position += length;
        }

        try
        {
            value = LpValue.Of(PolynomialText.ParseRational(WithQ(text.ToString(), numbers)));
            return position;
        }
        catch (FormatException fault)
        {
            string cause = fault.Message.Replace(" in q", $" in {letter}", StringComparison.Ordinal).Replace(", q ", $", {letter} ", StringComparison.Ordinal);
            throw input.Error($"In {RationalText.Quote(text.ToString())}: {cause}");
        }
    }

    /// <summary>The text with q for the letter. If that is e, only the numbers outside parentheses can have an exponent.</summary>
    private string WithQ(string text, List<Range> numbers) => letter == 'q' ? text : string.Concat(text.Select((c, i) =>
        c == letter ? numbers.Exists(number => number.Start.Value <= i && i < number.End.Value) ? c : 'q' : c is 'q' or 'Q' ? '?' : c));

    private bool OpensFactor(ReadOnlySpan<char> text) => text switch
    {
        ['(', ..] => !LpNames.IsLabel(text),
        [var first, ..] when first != letter => false,
        [_, '(', ..] => LooksPolynomial(text[1..]),
        [_, '/', >= '0' and <= '9', ..] => true,
        [_, .. var tail] => tail.TrimStart() is ['^' or '*', ..] || OpensSuperscript(tail),
        _ => false,
    };

    private static bool OpensSuperscript(ReadOnlySpan<char> text) =>
        text is [var first, ..] && PolynomialParser.Superscripts.Contains(first, StringComparison.Ordinal);

    /// <summary>Where the product goes on with a factor or an exponent, or -1 if it has ended.</summary>
    private int NextFactor(ReadOnlySpan<char> text, bool hasQ)
    {
        ReadOnlySpan<char> rest = text.TrimStart();
        int sign = rest switch { ['*', '*', ..] => 2, ['*' or '/' or '^', ..] => 1, _ => 0 };
        rest = rest[sign..].TrimStart();
        bool isOperand = rest is [>= '0' and <= '9' or '{', ..] or ['.', >= '0' and <= '9', ..]
            || (hasQ && rest[..LpNames.PlainLength(rest)].SequenceEqual([letter]));
        return (sign > 0 && isOperand) || OpensFactor(rest) || OpensSuperscript(text) ? text.Length - rest.Length : -1;
    }

    private static int AppendParentheses(LineReader input, int position, StringBuilder text)
    {
        for (int depth = 0; ; position = 0)
        {
            ReadOnlySpan<char> line = input.Line;
            for (; position < line.Length && line[position] != '\\'; position++)
            {
                text.Append(line[position]);
                if ((depth += line[position] == '(' ? 1 : line[position] == ')' ? -1 : 0) == 0)
                {
                    return position + 1;
                }
            }

            if (text.Append(' ').Length > LineReader.MaxLineBytes || !input.Next())
            {
                throw input.Error("A parenthesis is not closed.");
            }
        }
    }
}
