using System.Buffers;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Where a name ends in an LP file. The format ends it at an operator, but Gurobi and many scripts write names such as
/// <c>go_A-B</c>. Those are kept whole where the file shows that they are names, and otherwise a doubtful one is warned of.
/// </summary>
/// <param name="known">The names with operators that an earlier pass found declared.</param>
internal sealed class LpNames(IReadOnlyCollection<string> known)
{
    private static readonly SearchValues<char> Operators = SearchValues.Create("+-*^<>=≤≥≠:\\");
    private static readonly SearchValues<char> Ordinary = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");
    private static readonly SearchValues<char> Relations = SearchValues.Create("<>=≤≥\\");

    private readonly HashSet<string> whole = new(known, StringComparer.Ordinal);
    private readonly bool isSecondPass = known.Count > 0;
    private readonly List<bool> standsAlone = [];
    private readonly Dictionary<Variable, (string Joined, long Line)> pieces = [];

    /// <summary>The names with operators that stand where no sum can.</summary>
    public IReadOnlyCollection<string> Declared => whole;

    /// <summary>Whether Gurobi wrote the file. It puts spaces around every operator.</summary>
    public bool IsSpaced { get; set; }

    /// <summary>The length up to white space or a comment.</summary>
    public static int ChunkLength(ReadOnlySpan<char> text)
    {
        int length = 0;
        while (length < text.Length && !char.IsWhiteSpace(text[length]) && text[length] != '\\')
        {
            length++;
        }

        return length;
    }

    /// <summary>The length by the format's rule, except that an index, as in <c>x[New York,-2]</c> or <c>x(1,-2)</c>, may hold operators.</summary>
    public static int PlainLength(ReadOnlySpan<char> text)
    {
        int length = text.IndexOfAnyExcept(Ordinary) is >= 0 and int other ? other : text.Length;
        while (length < text.Length && !char.IsWhiteSpace(text[length]) && !Operators.Contains(text[length]))
        {
            length += length > 0 && text[length] is '[' or '(' ? IndexLength(text[length..]) : 1;
        }

        return length;
    }

    public static bool IsLabel(ReadOnlySpan<char> text) => text[PlainLength(text)..] is [':', ..];

    /// <summary>
    /// Whether the parenthesis that opens the text holds a sum: it closes on this line, and not within the first word, as that of a
    /// name would.
    /// </summary>
    public static bool OpensSum(ReadOnlySpan<char> text) =>
        1 + LengthToClose(text[1..]) is var close && close < text.Length && close >= PlainLength(text) && !text[..close].ContainsAny(Relations);

    /// <summary>The length up to a closing parenthesis that the text did not open.</summary>
    public static int LengthToClose(ReadOnlySpan<char> text)
    {
        int length = 0;
        for (int depth = 0; length < text.Length && (depth += text[length] == '(' ? 1 : text[length] == ')' ? -1 : 0) >= 0;)
        {
            length++;
        }

        return length;
    }

    /// <summary>The length of the name that starts the text, given its <see cref="PlainLength"/>. In a list or a bound, no sum can stand.</summary>
    public int Length(ReadOnlySpan<char> text, int plain, LpSection? section, LineReader input)
    {
        bool isDeclaration = section is LpSection.Bounds || LpKeywords.IsList(section);
        if (plain == text.Length || text[plain] == ' ' || !(isDeclaration || IsSpaced || whole.Count > 0))
        {
            return plain;
        }

        ReadOnlySpan<char> chunk = text[..(plain + ChunkLength(text[plain..]))];
        bool holdsRelation = chunk[plain..].ContainsAny(Relations) && !chunk.Contains("->", StringComparison.Ordinal);
        if (holdsRelation && !LpKeywords.IsList(section) && !whole.Contains(chunk.ToString()))
        {
            chunk = chunk[..(plain + chunk[plain..].IndexOfAny(Relations))];
        }

        if (chunk.Length == plain || whole.Contains(chunk.ToString()))
        {
            return chunk.Length;
        }

        if (isDeclaration)
        {
            whole.Add(chunk.ToString());
        }
        else if (IsSpaced)
        {
            input.Warn("spaced", $"{RationalText.Quote(chunk)} is read as one name, as Gurobi reads its files; put spaces around an operator.");
        }

        return isDeclaration || IsSpaced ? chunk.Length : plain;
    }

    /// <summary>The length of the run of words and hyphens that starts with a name of this length; that length if no hyphen follows.</summary>
    public static int JoinedLength(ReadOnlySpan<char> text, int length)
    {
        while (text[length..] is ['-', var next, ..] && (char.IsLetterOrDigit(next) || next == '_'))
        {
            length += 1 + PlainLength(text[(length + 1)..]);
        }

        return length;
    }

    /// <summary>The length of a word of a general constraint that is written without spaces, as in <c>MAX(x[1,2],y)</c>.</summary>
    public static int OperandLength(ReadOnlySpan<char> word, bool isFunction)
    {
        int length = 1;
        while (length < word.Length && word[length] is not (',' or ')') && !(isFunction && word[length] == '('))
        {
            length += word[length] is '[' or '(' ? IndexLength(word[length..]) : 1;
        }

        return length;
    }

    /// <summary>Notes a use of a variable.</summary>
    public void Use(Variable variable, LpToken token)
    {
        while (standsAlone.Count <= variable.Index)
        {
            standsAlone.Add(false);
        }

        standsAlone[variable.Index] |= token.Joined is null;
        if (token.Joined is not null)
        {
            pieces.TryAdd(variable, (token.Joined, token.Line));
        }
    }

    /// <summary>A declared name that starts with another variable and an operator may be a sum in the wrong section.</summary>
    public void CheckDeclared(LpToken token, Model model, LineReader input)
    {
        if (!isSecondPass || IsSpaced || !whole.Contains(token.Text) || model.FindVariable(token.Text.AsSpan(0, PlainLength(token.Text))) is not { } first)
        {
            return;
        }

        if (model.FindVariable(token.Text) is null)
        {
            throw input.Error($"Expected a variable, but found {token}; a sum belongs in a row.", token.Line);
        }

        input.Warn("whole", $"{token} is declared, so it is read as one name throughout, although {RationalText.Quote(first.Name)} is a variable too.", token.Line);
    }

    /// <summary>A difference is doubtful if one of its variables occurs nowhere else.</summary>
    public void WarnOfHyphens(LineReader input)
    {
        foreach ((string joined, long line) in pieces.Where(piece => !standsAlone[piece.Key.Index]).Select(piece => piece.Value).DistinctBy(use => use.Joined).OrderBy(use => use.Line))
        {
            WarnOfHyphen(input, joined, line);
        }
    }

    public static void WarnOfHyphen(LineReader input, string joined, long line) =>
        input.Warn("hyphen", $"{RationalText.Quote(joined)} is read as a difference. If it is one name, list it under Bounds or rename it; if not, put spaces around the sign.", line);

    /// <summary>Up to the bracket that closes the first. Only square brackets may hold spaces. One that stays open is a plain character.</summary>
    private static int IndexLength(ReadOnlySpan<char> text)
    {
        const int Longest = 1024;
        (char open, char close) = text[0] == '[' ? ('[', ']') : ('(', ')');
        for (int i = 0, depth = 0; i < Math.Min(text.Length, Longest) && text[i] != '\\' && (open == '[' || !char.IsWhiteSpace(text[i])); i++)
        {
            depth += text[i] == open ? 1 : text[i] == close ? -1 : 0;
            if (depth == 0)
            {
                return i + 1;
            }
        }

        return 1;
    }
}
