using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Splits an LP file into tokens. A keyword is a heading only at the start of a line, or between the statements of a
/// model on one line, and not where it is used like a variable.
/// </summary>
internal sealed class LpScanner(LineReader input, FileNotes notes, Model model, LpNames names)
{
    public const string LpSolve = "as in lp_solve's format; only the CPLEX LP format is read.";

    private int position, openSums;
    private bool atLineStart, afterRelation, isListIndented, hasSeveralObjectives;
    private bool? lineHasSpacedSign;
    private (string? Text, int End) joined;
    private long firstLine;

    /// <summary>The section that is being read, or null in the objective. It is set before its heading is taken.</summary>
    public LpSection? Section
    {
        get;
        set => (field, isListIndented) = (value, false);
    }

    public LpToken Current { get; private set; }

    /// <summary>While the current token is a name, its variable, if that existed when the name was scanned.</summary>
    public Variable? Known { get; private set; }

    /// <summary>The line of the token before <see cref="Current"/>.</summary>
    public long PreviousLine { get; private set; }

    /// <summary>Whether the current token stands on the line of the one before.</summary>
    public bool OnSameLine => Current.Kind != LpTokenKind.EndOfFile && Current.Line == PreviousLine;

    /// <summary>Whether a comment has declared q.</summary>
    public bool HasParameter => Parameter is not null;

    public LpPolynomials? Parameter { get; private set; }

    /// <summary>Whether the opening comment is that of Gurobi or of Ilp, which mean each name that they write.</summary>
    public bool IsGenerated { get => field || names.IsSpaced; private set; }

    /// <summary>Returns the current token and moves on.</summary>
    public LpToken Take()
    {
        LpToken taken = Current;
        PreviousLine = taken.Line;
        firstLine = firstLine > 0 ? firstLine : taken.Line;
        afterRelation = taken.Kind == LpTokenKind.Relation || (afterRelation && taken.Kind is LpTokenKind.Sign or LpTokenKind.Number);
        bool hasMore = SkipBlanks(), isIndented = atLineStart && position > 0;
        Current = hasMore ? Scan(input.Line[position..]) : new LpToken(LpTokenKind.EndOfFile, "", input.Number);
        isListIndented |= isIndented && Current.Kind == LpTokenKind.Name;
        atLineStart = false;
        return taken;
    }

    /// <summary>Moves from End to the end of the file. What stands between may be any text.</summary>
    public void SkipRest()
    {
        for (bool isFirst = true; SkipBlanks(); (isFirst, position) = (false, input.Line.Length))
        {
            if (isFirst)
            {
                input.Warn("after", $"The text after End is ignored, from {RationalText.Quote(input.Line[position..].TrimEnd())} on.");
            }
        }

        Current = new LpToken(LpTokenKind.EndOfFile, "", input.Number);
    }

    public InputFormatException Expected(string what) => input.Error(
        $"Expected {what}, but found {Current}.{(IsParameter(Current.Text) || (HasParameter && Current.Text is "+" or "-") ? " A polynomial stands in parentheses." : "")}",
        Current.Line);

    private bool SkipBlanks()
    {
        while (true)
        {
            ReadOnlySpan<char> rest = input.Line[position..].TrimStart();
            position = input.Line.Length - rest.Length;
            if (rest is [not '\\', ..])
            {
                return true;
            }

            if (!rest.IsEmpty)
            {
                ReadComment(rest[1..].Trim());
            }

            (position, atLineStart, joined, lineHasSpacedSign) = (0, true, default, null);
            if (!input.Next())
            {
                return false;
            }
        }
    }

    public bool IsParameter(string? name) => name is [var letter] && letter == Parameter?.Letter;

    private void ReadComment(ReadOnlySpan<char> comment)
    {
        const string NamePrefix = "Problem name:";
        notes.Read(comment, input);
        if (comment.StartsWith(LpPolynomials.Declaration, StringComparison.OrdinalIgnoreCase))
        {
            LpPolynomials declared = LpPolynomials.Declared(comment[LpPolynomials.Declaration.Length..]) ?? throw input.Error(
                $"Expected '{LpPolynomials.Declaration} q' or '{LpPolynomials.Declaration} n >= 0'; a model has one parameter, and it is one letter.");
            Parameter = Parameter is null || (Parameter.Letter, Parameter.From) == (declared.Letter, declared.From)
                ? declared
                : throw input.Error($"A model has one parameter, and {Parameter.Letter} >= {Parameter.From} is declared already.");
        }

        names.IsSpaced |= comment.StartsWith("LP format - for model browsing", StringComparison.Ordinal);
        if (comment.StartsWith(NamePrefix, StringComparison.OrdinalIgnoreCase) && comment.Length > NamePrefix.Length)
        {
            model.Name = comment[NamePrefix.Length..].Trim().ToString();
            IsGenerated |= input.Number == 1 && input.Line.StartsWith($"\\ {NamePrefix}", StringComparison.Ordinal);
        }
    }

    private LpToken Scan(ReadOnlySpan<char> rest) =>
        (Section is null ? ScanObjectiveWord(rest) : null) ?? (atLineStart ? ScanOddLabel(rest) : null) ?? ScanPlain(rest);

    private LpToken? ScanObjectiveWord(ReadOnlySpan<char> rest)
    {
        if (rest[0] is 'm' or 'M' && LpObjectives.HeadingLength(rest) is > 0 and int length && SenseWords.Parse(Current.Text) is not null)
        {
            hasSeveralObjectives = true;
            return Token(LpTokenKind.SeveralObjectives, rest[..length].ToString(), length);
        }

        return hasSeveralObjectives && LpObjectives.AttributeLength(rest) is > 0 and int taken
            ? Token(LpTokenKind.Attribute, rest[..(taken - 1)].TrimEnd().ToString(), taken)
            : null;
    }

    private LpToken ScanPlain(ReadOnlySpan<char> rest) => rest switch
    {
        ['-', '>', ..] => Token(LpTokenKind.Arrow, "->", 2),
        ['<', '-', '>', ..] => throw input.Error("An indicator row that holds both ways (<->) is not supported; state each way with ->."),
        ['(' or ')' or ',', ..] when Section == LpSection.GeneralConstraints && !LpNames.IsLabel(rest) => Token(LpTokenKind.Mark, rest[..1].ToString(), 1),
        [var first, ..] when Parameter is { } parameter && (first is '(' or '.' or (>= '0' and <= '9') || first == parameter.Letter)
            && !LpNames.IsLabel(rest) && parameter.Opens(rest) => ScanPolynomial(),
        ['(', ..] when LpPolynomials.InQ.LooksPolynomial(rest) =>
            throw input.Error($"A polynomial needs the comment '\\ {LpPolynomials.Declaration} q' before it."),
        ['(', ..] when Section is null or LpSection.Rows or LpSection.UserCuts && !HasParameter && !names.IsSpaced && LpNames.OpensSum(rest) =>
            ScanParenthesis(1),
        [')', ..] when openSums > 0 => ScanParenthesis(-1),
        ['≠', ..] or ['!', '=', ..] or ['<', '>', ..] => throw input.Error("The relation 'not equal' is not linear; only OPB files may have it."),
        ['S' or 's', '1' or '2', .. var tail] when tail.TrimStart() is [':', ':', .. var after] => Token(LpTokenKind.SetType, rest[..2].ToString(), rest.Length - after.Length),
        ['[' or '^', ..] => throw input.Error("Quadratic terms are not supported."),
        [':', ..] => throw input.Error("A colon must follow the name of a row, and that name has no spaces."),
        ['/', '*' or '/', ..] => throw input.Error($"A comment starts with {rest[..2]}, {LpSolve}"),
        ['+', ..] => Token(LpTokenKind.Sign, "+", 1),
        ['-', ..] => Token(LpTokenKind.Sign, "-", 1),
        ['*', ..] => Token(LpTokenKind.Times, "*", 1),
        ['<', '=', ..] or ['=', '<', ..] => Token(LpTokenKind.Relation, "<", 2),
        ['>', '=', ..] or ['=', '>', ..] => Token(LpTokenKind.Relation, ">", 2),
        ['=', '=', ..] => Token(LpTokenKind.Relation, "=", 2),
        ['<' or '≤', ..] => Token(LpTokenKind.Relation, "<", 1),
        ['>' or '≥', ..] => Token(LpTokenKind.Relation, ">", 1),
        ['=', ..] => Token(LpTokenKind.Relation, "=", 1),
        _ => ScanWord(rest),
    };

    private LpToken ScanParenthesis(int step)
    {
        const int Deepest = 100;
        openSums = openSums + step <= Deepest ? openSums + step : throw input.Error($"Parentheses are nested past the limit of {Deepest}.");
        return step > 0 ? Token(LpTokenKind.Open, "(", 1) : Token(LpTokenKind.Close, ")", 1);
    }

    /// <summary>A label that starts its line may hold operators, as in Gurobi's files.</summary>
    private LpToken? ScanOddLabel(ReadOnlySpan<char> rest)
    {
        ReadOnlySpan<char> chunk = rest[..LpNames.ChunkLength(rest)];
        int colon = chunk is [.., ':'] ? chunk.Length - 1 : rest[chunk.Length..].TrimStart() is [':', ..] ? chunk.Length : chunk.IndexOf(':');
        bool isOdd = colon > 0 && colon > LpNames.PlainLength(rest) && !chunk.EndsWith("::") && Section != LpSection.Sos && firstLine > 0 && rest[0] is not ('+' or '-' or '/');
        return isOdd && !names.Declared.Contains(chunk.ToString()) && !LpKeywords.IsList(Section) && Section != LpSection.Bounds
            ? Token(LpTokenKind.Label, rest[..colon].ToString(), colon + rest[colon..].IndexOf(':') + 1)
            : null;
    }

    private LpToken ScanWord(ReadOnlySpan<char> rest)
    {
        ReadOnlySpan<char> word = rest[..LpNames.PlainLength(rest)];
        word = openSums > 0 ? word[..LpNames.LengthToClose(word)] : rest[(word.Length - 1)..] is ['!', '=', ..] ? word[..^1] : word;
        if (Section == LpSection.Sos && rest[word.Length..(word.Length + LpNames.ChunkLength(rest[word.Length..]))].IndexOf(':') is > 0 and int more)
        {
            word = rest[..(word.Length + more)];
        }

        ReadOnlySpan<char> after = rest[word.Length..].TrimStart();
        bool mayBeHeading = atLineStart
            ? Current.Kind is not (LpTokenKind.Sign or LpTokenKind.Times)
            : input.Number == firstLine && (Current.Kind == LpTokenKind.Name || (Current.Kind == LpTokenKind.Number && afterRelation));
        if (mayBeHeading && LpKeywords.MayOpen(word) && ScanHeading(rest, word, after) is { } heading)
        {
            return heading;
        }

        bool isNumber = word is [>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..];
        bool colonIsInName = after is [':', ..] && (LpKeywords.IsList(Section) || Section == LpSection.Bounds || names.Declared.Contains(rest[..LpNames.ChunkLength(rest)].ToString()));
        if (after is [':', ..] && !colonIsInName)
        {
            return Token(LpTokenKind.Label, word.ToString(), rest.Length - after.Length + 1);
        }

        if (word.EndsWith(';'))
        {
            throw input.Error($"A statement ends in a semicolon, {LpSolve}");
        }

        return isNumber ? ScanNumber(rest, word) : ScanName(rest, word.Length);
    }

    private LpToken ScanNumber(ReadOnlySpan<char> rest, ReadOnlySpan<char> word)
    {
        int length = LpNumbers.ReadDecimal(input, position, out LpValue value) - position;
        return rest[length..] is ['/', not ('*' or '/'), ..] or ['/'] || (rest[length..] is [',', ..] && Section != LpSection.GeneralConstraints)
            ? throw input.Error($"{RationalText.Quote(word)} is not a number; write a decimal with a point, or p/q.")
            : Token(LpTokenKind.Number, rest[..length].ToString(), length) with { Value = value };
    }

    private LpToken ScanPolynomial()
    {
        position = Parameter!.Read(input, position, out LpValue value);
        return new LpToken(LpTokenKind.Number, LpNumbers.Format(value.Whole, Parameter.Letter), input.Number) { Value = value };
    }

    private LpToken ScanName(ReadOnlySpan<char> rest, int plain)
    {
        rest = openSums > 0 ? rest[..LpNames.LengthToClose(rest)] : rest;
        ReadOnlySpan<char> word = rest[..names.Length(rest, Section == LpSection.Sos ? LpNames.PlainLength(rest) : plain, Section, input)];
        if (Section == LpSection.GeneralConstraints && (Current.Kind == LpTokenKind.Relation || model.FindVariable(word) is null))
        {
            word = word[..LpNames.OperandLength(word, isFunction: Current.Kind == LpTokenKind.Relation)];
        }

        if (position >= joined.End && LpNames.JoinedLength(rest, word.Length) is var length && length > word.Length)
        {
            joined = (rest[..length].ToString(), position + length);

            // Beside signs that have spaces around them, one without is suspect.
            if (lineHasSpacedSign ??= input.Line.Contains(" + ", StringComparison.Ordinal) || input.Line.Contains(" - ", StringComparison.Ordinal))
            {
                LpNames.WarnOfHyphen(input, joined.Text, input.Number);
                joined.Text = null;
            }
        }

        string? run = position < joined.End ? joined.Text : null;
        Known = model.FindVariable(word);
        return Token(LpTokenKind.Name, Known?.Name ?? word.ToString(), word.Length) with { Joined = run };
    }

    private LpToken? ScanHeading(ReadOnlySpan<char> rest, ReadOnlySpan<char> word, ReadOnlySpan<char> after)
    {
        bool hyphen = rest[word.Length..] is ['-', ..], mayBeName = false;
        ReadOnlySpan<char> second = hyphen ? after[1..] : after;
        int secondLength = LpNames.PlainLength(second);
        LpSection? section = secondLength > 0 ? LpKeywords.Find($"{word} {second[..secondLength]}") ?? LpKeywords.Find($"{word}-{second[..secondLength]}") : null;
        int length = section is null ? word.Length : rest.Length - second.Length + secondLength;
        ReadOnlySpan<char> following = rest[length..].TrimStart();
        if (section is null)
        {
            section = LpKeywords.Find(word);
            bool isKnown = section is not null && model.FindVariable(word) is not null;
            mayBeName = isKnown && LpKeywords.IsList(Section) && position == 0 && !isListIndented;
            bool usedAsVariable = following is ['<' or '>' or '=' or '≤' or '≥', ..]
                || (following is ['+' or '-', ..] && section is not (LpSection.Rows or LpSection.Bounds))
                || (following is [':', ..] && (position > 0 || !following[1..].IsWhiteSpace()))
                || (position > 0 && Current.Kind == LpTokenKind.Label && section != LpSection.Rows)
                || (position > 0 && Section is null && PreviousLine == firstLine && SenseWords.Parse(Current.Text) is not null && LpKeywords.IsList(section))
                || (isKnown && (position > 0 || (following is [not '\\', ..] && !LpKeywords.IsList(Section))));
            if (section is null || usedAsVariable)
            {
                return null;
            }
        }

        // Gurobi puts a level after the heading of lazy constraints.
        int taken = following is [':', ..] ? rest.Length - following.Length + 1 : word[0] is 'l' or 'L' && following.TrimEnd() is "1" or "2" or "3" ? rest.Length : length;
        return Token(LpTokenKind.Heading, rest[..length].ToString(), taken) with { Section = section.Value, MayBeName = mayBeName };
    }

    private LpToken Token(LpTokenKind kind, string text, int length)
    {
        position += length;
        return new LpToken(kind, text, input.Number);
    }
}
