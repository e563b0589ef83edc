using System.Buffers;
using System.Text;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Finds where a coefficient in q ends. It is a product of numbers, powers of q and sums in parentheses, such as
/// <c>q*(q-1)/2</c>. A q with no operator of its own is a variable.
/// </summary>
internal static class LpPolynomials
{
    public const string Declaration = "ilp:parameter";

    private static readonly SearchValues<char> Characters = SearchValues.Create("0123456789./q+-^*( " + PolynomialParser.Superscripts);

    /// <summary>Whether the text opens with parentheses that hold no name, but a polynomial.</summary>
    public static bool LooksPolynomial(ReadOnlySpan<char> text) =>
        text.IndexOf(')') is > 0 and int close && text[1..close] is var inside
        && inside.Contains('q') && inside.ContainsAny("+-^* ") && !inside.ContainsAnyExcept(Characters);

    /// <summary>Whether such a coefficient opens the text. A plain decimal or <c>p/q</c> is none.</summary>
    public static bool Opens(ReadOnlySpan<char> text)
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
    public static int Read(LineReader input, int position, out LpValue value)
    {
        var text = new StringBuilder();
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
            text.Append(rest[..length]);
            position += length;
        }

        try
        {
            value = LpValue.Of(PolynomialText.ParseRational(text.ToString()));
            return position;
        }
        catch (FormatException fault)
        {
            throw input.Error($"In {RationalText.Quote(text.ToString())}: {fault.Message}");
        }
    }

    private static bool OpensFactor(ReadOnlySpan<char> text) => text switch
    {
        ['(', ..] => !LpNames.IsLabel(text),
        ['q', '(', ..] => LooksPolynomial(text[1..]),
        ['q', '/', >= '0' and <= '9', ..] => true,
        ['q', .. var tail] => tail.TrimStart() is ['^' or '*', ..] || OpensSuperscript(tail),
        _ => false,
    };

    private static bool OpensSuperscript(ReadOnlySpan<char> text) =>
        text is [var first, ..] && PolynomialParser.Superscripts.Contains(first, StringComparison.Ordinal);

    /// <summary>Where the product goes on with a factor or an exponent, or -1 if it has ended.</summary>
    private static int NextFactor(ReadOnlySpan<char> text, bool hasQ)
    {
        ReadOnlySpan<char> rest = text.TrimStart();
        int sign = rest switch { ['*', '*', ..] => 2, ['*' or '/' or '^', ..] => 1, _ => 0 };
        rest = rest[sign..].TrimStart();
        bool isOperand = rest is [>= '0' and <= '9' or '{', ..] or ['.', >= '0' and <= '9', ..] || (hasQ && rest[..LpNames.PlainLength(rest)] is "q");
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
