using System.Text.RegularExpressions;

namespace Ilp.Models;

/// <summary>Recognises a format by the first statement of a file. Comments do not settle it, since formats share their marks.</summary>
internal static partial class FormatSniffer
{
    public static FileFormat Sniff(LineReader input)
    {
        Span<Range> storage = stackalloc Range[Fields.Capacity];
        FileFormat? byComment = null;
        while (input.Next())
        {
            Fields fields = Fields.Split(input.Line, storage);
            if (fields[0] is ['*', ..])
            {
                byComment = fields.From(0).Contains("#variable=", StringComparison.Ordinal) ? FileFormat.Opb : byComment ?? FileFormat.Mps;
            }
            else if (fields[0] is ['c' or 'C' or '%' or '#', ..] && !fields.Is(0, "COLUMNS"))
            {
                byComment ??= fields.Is(0, "c") ? FileFormat.Wcnf : null;
            }
            else if (fields.Count > 0)
            {
                return OfStatement(fields, input.Number, byComment) ?? throw input.Error("The file is not MPS, LP, OPB, CNF or DIMACS, by its extension or by its first line.");
            }
        }

        return byComment == FileFormat.Opb ? FileFormat.Opb : throw input.Error(input.Number == 0 ? "The file is empty." : "The file is empty but for comments and blank lines.");
    }

    private static FileFormat? OfStatement(scoped Fields fields, long line, FileFormat? byComment)
    {
        ReadOnlySpan<char> text = fields.From(0), label = text[..Math.Max(0, text.IndexOf(':'))].TrimEnd();
        return fields.Is(0, "NAME") || fields.Is(0, "ROWS") || SenseWords.IsMpsHeading(fields[0]) || fields.Is(0, "OBJNAME") ? FileFormat.Mps
            : fields.Is(0, "p") ? fields.Is(1, "cnf") ? FileFormat.Cnf : fields.Is(1, "wcnf") ? FileFormat.Wcnf : FileFormat.Dimacs
            : label.Equals("soft", StringComparison.OrdinalIgnoreCase) ? FileFormat.Wbo
            : byComment == FileFormat.Opb || OpbStatement().IsMatch(text) || (byComment == FileFormat.Mps && text.ContainsAny(';', ':')) ? FileFormat.Opb
            : text is ['\\', ..] or ['/', '*' or '/', ..] || SenseWords.Parse(fields[0]) is not null || SenseWords.Parse(label) is not null ? FileFormat.Lp
            : line == 1 && !text.ContainsAnyExceptInRange('0', '9') ? FileFormat.Dimacs
            : fields.Count > 1 && (fields.Is(0, "h") || !fields[0].ContainsAnyExceptInRange('0', '9')) ? FileFormat.Wcnf
            : byComment == FileFormat.Wcnf ? FileFormat.Dimacs
            : byComment;
    }

    // lp_solve's format looks much the same, so without a star comment only the competitions' strict form counts.
    [GeneratedRegex(
        @"^(min:(\s*[+-]?[0-9]+(\s+~?(x[0-9]+|""[^""]+""))+)+\s*;"
            + @"|(\s*[+-]?[0-9]+(\s+~?(x[0-9]+|""[^""]+""))+)+\s*(;|([<>!]?=|[<>≤≥≠])\s*[+-]?[0-9]+\s*;?))$",
        RegexOptions.NonBacktracking)]
    private static partial Regex OpbStatement();
}
