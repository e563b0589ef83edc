using System.Buffers;
using System.Globalization;
using System.Text;

namespace Ilp.Models;

/// <summary>What a PDF, a web page or a word processor puts into text that is pasted from it.</summary>
internal static class Typography
{
    public const string Dashes = "−‐‑‒–—―﹣－", Crosses = "×·⋅∙•∗✕＊";

    private const string Cyrillic = "аеорсухАВЕКМНОРСТХ", Latin = "aeopcyxABEKMHOPCTX";

    /// <summary>Zero-width spaces and marks of direction. The soft hyphen is not among them, since it may stand for a minus.</summary>
    public static SearchValues<char> Invisible { get; } = SearchValues.Create(
        "\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\u2061\u2062\u2063\u2066\u2067\u2068\u2069\ufeff");

    /// <summary>Closes the gaps, and returns the new length.</summary>
    public static int RemoveInvisible(Span<char> line)
    {
        int length = 0;
        foreach (char c in line)
        {
            line[length] = c;
            length += Invisible.Contains(c) ? 0 : 1;
        }

        return length;
    }

    /// <summary>
    /// Replaces typeset signs by those of a keyboard. An index and a quoted name are left alone. So is a dash or a dot
    /// within a word, as in <c>Köln–Bonn</c>, though not the minus sign itself.
    /// </summary>
    public static void RetypeSigns(Span<char> line)
    {
        bool inName = false, inIndex = false, inQuotes = false;
        for (int i = 0; i < line.Length; i++)
        {
            char c = line[i];
            (inIndex, inQuotes) = (c == '[' || (inIndex && c != ']'), inQuotes ^ c == '"');
            bool joins = inName && c != '−' && i + 1 < line.Length && !char.IsWhiteSpace(line[i + 1]);
            line[i] = c = inIndex || inQuotes ? c : c switch
            {
                '⩽' or '≦' => '≤',
                '⩾' or '≧' => '≥',
                _ when joins || char.IsAscii(c) => c,
                '＋' => '+',
                _ => Dashes.Contains(c, StringComparison.Ordinal) ? '-' : Crosses.Contains(c, StringComparison.Ordinal) ? '*' : c,
            };
            bool isExponent = c is 'e' or 'E' && i > 0 && char.IsAsciiDigit(line[i - 1]);
            inName =
                !char.IsWhiteSpace(c) && !"+-*<>=≤≥:".Contains(c, StringComparison.Ordinal) && (inName || c == '_' || (char.IsLetter(c) && !isExponent));
        }
    }

    /// <summary>The name in the plain letters that it looks like: without ligatures, subscripts, mathematical alphabets and Cyrillic twins.</summary>
    public static string Fold(string name) => string.Concat(name.EnumerateRunes().Select(rune => rune.Value switch
    {
        >= 0x1d400 and <= 0x1d6a3 and var letter => $"{(char)(((letter - 0x1d400) % 52) is var i && i < 26 ? 'A' + i : 'a' + i - 26)}",
        >= '₀' and <= '₉' and var digit => (digit - '₀').ToString(CultureInfo.InvariantCulture),
        >= '！' and <= '～' and var wide => $"{(char)(wide - '！' + '!')}",
        >= 'ﬀ' and <= 'ﬄ' and var ligature => "ff fi fl ffi ffl".Split(' ')[ligature - 'ﬀ'],
        _ => rune.IsBmp && Cyrillic.IndexOf((char)rune.Value, StringComparison.Ordinal) is >= 0 and int twin ? $"{Latin[twin]}" : rune.ToString(),
    }));

    /// <summary>The characters outside ASCII by their numbers, like <c>U+2013</c>, for a message.</summary>
    public static string CodePoints(string text) =>
        string.Join(", ", text.EnumerateRunes().Where(rune => !rune.IsAscii).Distinct().Take(3).Select(Number));

    private static string Number(Rune rune) => $"U+{rune.Value:X4}";
}
