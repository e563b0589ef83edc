using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>
/// Reads MPS. A file is read as free format first. Names with spaces break its field counts, and the file is then read
/// again by the columns of the fixed format.
/// </summary>
internal sealed class MpsReader
{
    private static readonly (int From, int To)[] FixedColumns = [(1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61)];

    private readonly LineReader input;
    private readonly bool isFixed;
    private readonly Model model = new() { Origin = { HugeBounds = new() } };
    private readonly FileNotes notes = new();
    private readonly List<MpsRow> rows = [];
    private readonly Dictionary<string, MpsRow>.AlternateLookup<ReadOnlySpan<char>> rowsByName =
        new Dictionary<string, MpsRow>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<(Variable, long)> marked = [];
    private readonly MpsMatrix matrix = new();
    private readonly MpsBounds bounds;
    private readonly GeneralStatements statements;
    private readonly MpsGeneralSections general;
    private readonly MpsSetName rightSides, ranges;
    private string section = "";
    private string? objectiveName;
    private ObjectiveSense? sense, commentedSense;
    private Variable? column;
    private bool betweenMarkers, columnsScattered;

    private MpsReader(LineReader input, bool isFixed)
    {
        (this.input, this.isFixed) = (input, isFixed);
        (bounds, rightSides, ranges) = (new(input, model), new(input, "RHS"), new(input, "RANGES"));
        statements = new(input, model);
        general = new(input, model, statements);
    }

    public static Model Read(Func<LineReader> open, ILogger? logger, List<string>? applied = null)
    {
        Model Attempt(bool isFixed)
        {
            using LineReader input = open();
            var reader = new MpsReader(input, isFixed);
            Model model = reader.Read();
            applied?.AddRange(reader.notes.Applied);
            input.Report(logger);
            return model;
        }

        try
        {
            return Attempt(isFixed: false);
        }
        catch (InputFormatException asFree)
        {
            try
            {
                return Attempt(isFixed: true);
            }
            catch (InputFormatException asFixed) when (asFixed.Line <= asFree.Line)
            {
                throw asFree;
            }
        }
    }

    private static string? Unsupported(string section) => section switch
    {
        "QUADOBJ" or "QMATRIX" or "QSECTION" or "QCMATRIX" or "DMATRIX" => "Quadratic terms",
        "CSECTION" => "Cones",
        "PWLOBJ" or "PWLCON" or "PWLNAM" => "Piecewise-linear terms",
        _ => null,
    };

    private Model Read()
    {
        Span<Range> storage = stackalloc Range[Fields.Capacity];
        bool ended = false;
        while (input.Next())
        {
            Fields fields = Fields.Split(input.Line, storage);
            if (fields.Count == 0 || ReadComment(fields) || ReadHeader(fields, ended))
            {
                ended |= section == "ENDATA";
            }
            else if (Unsupported(section) is { } feature)
            {
                throw input.Error($"{feature} (section {section}) are not supported.");
            }
            else if (!ended)
            {
                // What follows ENDATA is only searched for a quadratic part, which some writers append.
                ReadRecord(WithoutComment(isFixed && section is not ("" or "OBJSENSE" or "OBJNAME") ? SplitFixed(input.Line, storage) : fields));
            }
        }

        return ended ? notes.Restore(Finish(), input) : throw input.Error(section == "" ? "The file holds no MPS model." : "The file ends before ENDATA; it may be cut off.");
    }

    private Fields SplitFixed(ReadOnlySpan<char> line, Span<Range> storage)
    {
        var fields = new Fields(line, storage);
        int previous = 0;
        foreach ((int from, int to) in FixedColumns)
        {
            if (!line[Math.Min(previous, line.Length)..Math.Min(from, line.Length)].IsWhiteSpace())
            {
                throw input.Error("Some names have spaces, so the format is fixed, but this line is not in the fixed columns.");
            }

            ReadOnlySpan<char> text = line[Math.Min(from, line.Length)..Math.Min(to, line.Length)].Trim();
            if (from >= FixedColumns[2].From && text is ['$', ..] && !IsName(text))
            {
                break;
            }

            // The last number may run past its field, and must not be cut short.
            fields.Add(from, to == FixedColumns[^1].To && line.Length > to && !char.IsWhiteSpace(line[to]) ? line.Length : to);
            previous = to;
        }

        return fields;
    }

    private bool ReadComment(scoped Fields fields)
    {
        if (fields[0][0] != '*' || (input.Line[0] != '*' && rowsByName.ContainsKey(fields[1])))
        {
            return false;
        }

        ReadOnlySpan<char> comment = fields.From(0)[1..].Trim();
        notes.Read(comment, input);
        if (comment.StartsWith("SENSE:", StringComparison.OrdinalIgnoreCase))
        {
            commentedSense = SenseWords.Parse(comment[6..].Trim()) ?? commentedSense;
        }

        return true;
    }

    private bool ReadHeader(scoped Fields fields, bool ended)
    {
        bool inData = section is not ("" or "NAME" or "OBJSENSE" or "OBJNAME" or "ENDATA");
        bool mayBeData = fields.Count > 1 || (section is "SOS" or "GENCONS" && model.FindVariable(fields[0]) is not null);
        if (mayBeData && inData && (fields.Count > 4 || char.IsWhiteSpace(input.Line[0])))
        {
            return false;
        }

        string word = fields[0].ToString().ToUpperInvariant();
        bool isHeader = word switch
        {
            "ROWS" or "USERCUTS" or "MODELCUTS" or "DELAYEDROWS" or "COLUMNS" or "RHS" or "RANGES" or "BOUNDS" or "ENDATA" => fields.Count == 1,
            "SOS" or "SETS" or "INDICATORS" or "GENCONS" => fields.Count == 1,
            "LAZYCONS" => fields.Count <= 2,
            "NAME" => !inData,
            _ when word == "OBJNAME" || SenseWords.IsMpsHeading(word) => fields.Count <= 2,
            _ => Unsupported(word) is not null && (fields.Count <= 2 || word == "CSECTION"),
        };
        if (!isHeader)
        {
            return false;
        }

        section = SenseWords.IsMpsHeading(word) ? "OBJSENSE" : word;
        if (section == "NAME" && fields.Count > 1 && !ended)
        {
            model.Name = (fields.Count == 3 && fields.Is(2, "FREE") ? fields[1] : fields.From(1)).ToString();
        }
        else if (section is "OBJSENSE" or "OBJNAME" && fields.Count == 2)
        {
            ReadObjectiveOption(fields[1]);
        }

        return true;
    }

    private void ReadRecord(scoped Fields fields)
    {
        switch (section)
        {
            case "OBJSENSE" or "OBJNAME":
                ReadObjectiveOption(fields.From(0));
                break;
            case "" or "NAME":
                throw input.Error($"Expected an MPS section such as NAME or ROWS, but found {RationalText.Quote(fields.From(0))}.");
            case "SOS" or "SETS":
                general.ReadSet(fields);
                break;
            case "GENCONS":
                general.ReadDefinition(fields);
                break;
            case var _ when fields.Count == 1:
                throw input.Error($"{RationalText.Quote(fields[0])} is neither a known section nor a whole line of {section}.");
            case "ROWS" or "LAZYCONS" or "DELAYEDROWS" or "USERCUTS" or "MODELCUTS":
                ReadRow(fields);
                break;
            case "COLUMNS":
                ReadColumn(fields);
                break;
            case "BOUNDS":
                bounds.Read(fields);
                break;
            case "INDICATORS":
                ReadIndicator(fields);
                break;
            default:
                ReadSides(fields);
                break;
        }
    }

    /// <summary>From the third field on, a dollar sign or a star starts a comment, unless it starts a known name.</summary>
    private Fields WithoutComment(Fields fields)
    {
        for (int i = 2; i < fields.Count; i++)
        {
            fields.Count = fields[i][0] is '$' or '*' && !IsName(fields[i]) ? i : fields.Count;
        }

        return fields;
    }

    private bool IsName(ReadOnlySpan<char> text) => rowsByName.ContainsKey(text) || model.FindVariable(text) is not null;

    private void ReadObjectiveOption(ReadOnlySpan<char> value)
    {
        if (section == "OBJNAME")
        {
            objectiveName = value.ToString();
        }
        else
        {
            sense = SenseWords.Parse(value) ?? throw input.Error($"OBJSENSE is MAX or MIN, not {RationalText.Quote(value)}.");
        }
    }

    private void ReadRow(scoped Fields fields)
    {
        char type = char.ToUpperInvariant(fields[0][0]);
        ObjectiveRank? rank = type == 'N' && section == "ROWS" ? ObjectiveRank.FromMps(fields, input) : null;
        if (fields[0].Length > 1 || type is not ('N' or 'L' or 'G' or 'E')
            || fields.Count > (rank is not null ? fields.Count : section == "LAZYCONS" && fields[2] is "1" or "2" or "3" ? 3 : 2))
        {
            throw input.Error($"Expected a row type (N, L, G or E) and a name, but found {RationalText.Quote(fields.From(0))}.");
        }

        var row = new MpsRow(matrix.AddRow(), fields[1].ToString(), type) { IsCut = section is "USERCUTS" or "MODELCUTS", Rank = rank };
        if (row.IsCut)
        {
            input.WarnOfUserCut();
        }

        if (!rowsByName.Dictionary.TryAdd(row.Name, row))
        {
            throw input.Error($"The row {RationalText.Quote(row.Name)} is declared twice.");
        }

        rows.Add(row);
    }

    private void ReadColumn(scoped Fields fields)
    {
        if (fields.Is(fields.Count - 2, "'MARKER'") || (fields.Is(1, "MARKER") && !rowsByName.ContainsKey(fields[1])))
        {
            ReadMarker(fields);
            return;
        }

        // In the fixed format, a blank in the name's place repeats the name.
        bool repeats = column is not null && fields.Count is 2 or 4 && input.Line.Length - input.Line.TrimStart().Length >= FixedColumns[1].To;
        if (!repeats && fields.Count is not (3 or 5))
        {
            throw input.Error("Expected a column, then one or two pairs of a row and a value.");
        }

        if (column is null || (!repeats && !fields[0].SequenceEqual(column.Name)))
        {
            column = model.FindVariable(fields[0]);
            columnsScattered |= column is not null;
            column ??= model.AddContinuous(fields[0].ToString(), 0, null);
            general.Meet(column);
            if (betweenMarkers && !column.IsInteger)
            {
                column.IsInteger = true;
                marked.Add((column, input.Number));
            }
        }

        for (int i = repeats ? 0 : 1; i < fields.Count; i += 2)
        {
            MpsRow row = FindRow(fields[i]);
            if (!matrix.TryAdd(row.Index, column.Index, input.ReadNumber(fields[i + 1])))
            {
                throw RepeatedEntry(column, row);
            }
        }
    }

    private void ReadMarker(scoped Fields fields)
    {
        string marker = fields[fields.Count - 1].Trim('\'').ToString().ToUpperInvariant();
        switch (marker)
        {
            case "INTORG" or "INTEND":
                betweenMarkers = marker == "INTORG";
                break;
            case "SOSORG":
                general.OpenMarkedSet(fields);
                break;
            case "SOSEND":
                general.CloseMarkedSet();
                break;
            default:
                throw input.Error($"{RationalText.Quote(marker)} is no marker; expected INTORG, INTEND, SOSORG or SOSEND.");
        }
    }

    private void ReadIndicator(scoped Fields fields)
    {
        MpsRow row = fields.Count == 4 && fields.Is(0, "IF") ? FindRow(fields[1]) : throw input.Error("Expected IF, a row, a column and 0 or 1.");
        row.Indicator = row is { Indicator: null, Type: not 'N' } ? (general.Column(fields[2]), input.ReadNumber(fields[3]), input.Number)
            : throw input.Error($"The row {RationalText.Quote(row.Name)} is an N row, or has an indicator already.");
    }

    private void ReadSides(scoped Fields fields)
    {
        if (fields.Count > 5)
        {
            throw input.Error("Expected a set name if any, then one or two pairs of a row and a value.");
        }

        bool counts = (section == "RHS" ? rightSides : ranges).Accepts(fields.Count % 2 == 1 ? fields[0] : []);
        for (int i = fields.Count % 2; i < fields.Count; i += 2)
        {
            MpsRow row = FindRow(fields[i]);
            Side side = row.Type == 'N' ? new Side(input.ReadNumber(fields[i + 1]), IsInfinite: false) : input.ReadSide(fields[i + 1]);
            if (!counts)
            {
                continue;
            }

            if ((section == "RHS" ? row.RightSide?.Side : row.Range) is { } earlier && earlier != side)
            {
                throw input.Error($"The row {RationalText.Quote(row.Name)} has two different values in {section}.");
            }

            row.RightSide = section == "RHS" ? (side, input.Number) : row.RightSide;
            row.Range = section == "RHS" ? row.Range : side;
        }
    }

    private MpsRow FindRow(ReadOnlySpan<char> name) =>
        rowsByName.TryGetValue(name, out MpsRow? row) ? row : throw input.Error($"The row {RationalText.Quote(name)} is not in ROWS.");

    private InputFormatException RepeatedEntry(Variable variable, MpsRow row) =>
        input.Error($"The column {RationalText.Quote(variable.Name)} has two values in the row {RationalText.Quote(row.Name)}.");

    private Model Finish()
    {
        bounds.Finish(marked);
        MpsRow? objective = rows.Find(row => row.Type == 'N' && (objectiveName is null || row.Name == objectiveName));
        if (objective is null && objectiveName is not null)
        {
            throw input.Error($"OBJNAME names {RationalText.Quote(objectiveName)}, which is no N row.");
        }

        ObjectiveSense direction = sense ?? commentedSense ?? ObjectiveSense.Minimize;
        RankedObjectives? ranked = rows.Exists(row => row.Rank is not null) ? new(direction) : null;
        foreach ((MpsRow row, Term[] terms) in rows.Zip(matrix.ToRows(model.Variables)))
        {
            if (columnsScattered && terms.CountBy(term => term.Variable).FirstOrDefault(entry => entry.Value > 1).Key is { } repeated)
            {
                throw RepeatedEntry(repeated, row);
            }

            Rational constant = -row.RightSide.GetValueOrDefault().Side.Value;
            if (ranked is not null && (row == objective || row.Rank is not null))
            {
                ranked.Add(row.Name, new(terms, constant), row.Rank ?? throw input.Error(
                    $"The objective {RationalText.Quote(row.Name)} needs a priority, a weight and two tolerances, as other N rows have."));
            }
            else if (row == objective)
            {
                model.SetObjective(direction, terms, constant, row.Name);
            }
            else if (!row.IsCut)
            {
                (Rational? lower, Rational? upper) = row.Sides(input);
                if (row.Indicator is { } condition)
                {
                    statements.AddIndicator(row.Name, condition.Line, condition.Variable, condition.Value, terms, lower, upper, row.Dropped());
                }
                else
                {
                    model.AddRow(row.Name, terms, lower, upper);
                    model.Origin.HugeBounds!.Drop(isRow: true, row.Name, row.Dropped());
                }
            }
        }

        statements.Finish();
        ranked?.AddTo(model);
        return model;
    }
}
