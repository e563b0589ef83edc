using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Ilp.Models;

/// <summary>Splits an OPB or WBO file into words: numbers, names, relations and single marks.</summary>
internal sealed partial class OpbScanner(LineReader input, FileNotes notes)
{
    private static readonly SearchValues<char> Marks = SearchValues.Create("+-*~;:<>=≤≥≠");

    private int position;

    /// <summary>The current word, which is empty at the end of the file.</summary>
    public string Current { get; private set; } = "";

    /// <summary>What the header comment announces, and its line.</summary>
    public (long Variables, long Constraints, long Line)? Header { get; private set; }

    public bool IsNumber => Current is [>= '0' and <= '9' or '.', ..];

    public bool IsName => Current is [var first, ..] && (char.IsLetter(first) || first is '_' or '"');

    /// <summary>The line of the word before <see cref="Current"/>.</summary>
    public long PreviousLine { get; private set; }

    /// <summary>Whether the current word is the first of its line, or the file has ended.</summary>
    public bool StartsLine => Current == "" || input.Number > PreviousLine;

    /// <summary>Whether the current word opens a line on which a relation comes before any semicolon.</summary>
    public bool StartsRow => StartsLine && Row().IsMatch(input.Line);

    /// <summary>Returns the current word and moves on.</summary>
    public string Take()
    {
        string taken = Current;
        PreviousLine = input.Number;
        Current = SkipBlanks() ? input.Line.Slice(position, WordLength(input.Line[position..])).ToString() : "";
        position += Current.Length;
        return taken;
    }

    /// <summary>Moves past the current word if it is this one.</summary>
    public bool Take(string word) => Current == word && Take() == word;

    private int WordLength(ReadOnlySpan<char> rest)
    {
        if (rest[0] is (>= '0' and <= '9') or '.')
        {
            return input.NumberLength(rest);
        }

        if (rest[0] == '"')
        {
            return rest[1..].IndexOf('"') is > 0 and int inner ? inner + 2 : throw input.Error("A quoted name is empty, or does not end on its line.");
        }

        int length = 0;
        while (rest[0] is not ('[' or ']') && length < rest.Length && !char.IsWhiteSpace(rest[length]) && !Marks.Contains(rest[length])
            && rest[length..] is not ['!', '=', ..])
        {
            length++;
        }

        return rest is ['<' or '>' or '=' or '!', '=', ..] ? 2 : Math.Max(1, length);
    }

    private bool SkipBlanks()
    {
        while (input.Line[position..].IsWhiteSpace())
        {
            position = 0;
            if (!input.Next())
            {
                return false;
            }

            if (input.Line.TrimStart() is ['*', .. var comment])
            {
                ReadComment(comment.Trim());
                position = input.Line.Length;
            }
        }

        position = input.Line.Length - input.Line[position..].TrimStart().Length;
        return true;
    }

    private void ReadComment(ReadOnlySpan<char> comment)
    {
        notes.Read(comment, input);
        if (Header is null && Sizes().Match(comment.ToString()) is { Success: true } sizes)
        {
            Header = (long.Parse(sizes.Groups[1].ValueSpan, CultureInfo.InvariantCulture), long.Parse(sizes.Groups[2].ValueSpan, CultureInfo.InvariantCulture), input.Number);
        }
    }

    [GeneratedRegex(@"^#variable=\s*([0-9]{1,18})\s+#constraint=\s*([0-9]{1,18})")]
    private static partial Regex Sizes();

    [GeneratedRegex(@"^(?>""[^""]*""|[^"";<>=≤≥≠]+)*[<>=≤≥≠]")]
    private static partial Regex Row();
}
