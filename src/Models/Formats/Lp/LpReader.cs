using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>Reads the CPLEX LP format. Variables are numbered in the order of their first use.</summary>
internal sealed class LpReader
{
    private readonly LineReader input;
    private readonly LpScanner scanner;
    private readonly LpNames names;
    private readonly Model model = new() { Origin = { HugeBounds = new() } };
    private readonly FileNotes notes = new();
    private readonly GeneralStatements statements;
    private readonly LpSums sums;
    private readonly LpRows rows;
    private readonly LpDeclarations declarations;
    private readonly LpGeneralSections general;
    private RankedObjectives? ranked;
    private long objectiveLine;

    private LpReader(LineReader input, IReadOnlyCollection<string> knownNames)
    {
        (this.input, names, statements) = (input, new LpNames(knownNames), new GeneralStatements(input, model));
        scanner = new LpScanner(input, notes, model, names);
        sums = new LpSums(input, scanner, names, model);
        declarations = new LpDeclarations(input, scanner, sums, model);
        (rows, general) = (new LpRows(input, scanner, sums, statements), new LpGeneralSections(scanner, sums, statements));
    }

    private LpTokenKind Next => scanner.Current.Kind;

    private bool InSection => Next is not (LpTokenKind.Heading or LpTokenKind.EndOfFile);

    public static Model Read(Func<LineReader> open, ILogger? logger, List<string>? applied = null)
    {
        // A name with an operator shows itself only where it is declared, after its uses. The file is then read again.
        for (IReadOnlyCollection<string> known = []; ;)
        {
            using LineReader input = open();
            input.RetypesSigns = true;
            var reader = new LpReader(input, known);
            reader.ReadSections();
            if (known.Count > 0 || reader.names.Declared.Count == 0)
            {
                Model model = reader.notes.Restore(reader.Finish(), input);
                applied?.AddRange(reader.notes.Applied);
                input.Report(logger);
                return model;
            }

            known = reader.names.Declared;
        }
    }

    private void ReadSections()
    {
        scanner.Take();
        ReadObjective();
        LpToken heading = default;
        bool ended = false, isEmpty = false;
        while (Next == LpTokenKind.Heading && !ended)
        {
            LpToken next = scanner.Current;
            if (isEmpty && next.Section == LpSection.Rows && rows.Count == 0 && heading.Section != LpSection.Rows)
            {
                input.Warn("keyword", $"{heading} is read as a heading. If it is a variable, write a coefficient before it.", heading.Line);
            }

            if (TakeHeading(heading, isEmpty))
            {
                (heading, isEmpty, ended) = (next, !InSection, next.Section == LpSection.End);
            }
            else
            {
                isEmpty = false;
            }

            while (InSection && !ended)
            {
                ReadStatement(heading);
            }
        }

        if (Next != LpTokenKind.EndOfFile)
        {
            throw scanner.Expected("a sign or a heading such as Subject To");
        }

        if (!ended)
        {
            input.Warn("end", "The file has no End; it may be cut off.");
        }
    }

    /// <summary>
    /// Takes a keyword, and returns false if it was a variable of the current list. PuLP lists names as it writes headings,
    /// alone at the start of a line. End is a heading if nothing follows, and any word is if it stands twice; for the rest
    /// the style of the list's own heading decides, with a warning.
    /// </summary>
    private bool TakeHeading(LpToken list, bool isListEmpty)
    {
        LpToken word = scanner.Current;
        bool isHeading = !word.MayBeName || (!isListEmpty && word.Section != list.Section && word.Section != LpSection.End && LpKeywords.AreAlike(list, word));
        if (isHeading)
        {
            scanner.Section = word.Section;
        }

        if (isHeading && word.Section == LpSection.End)
        {
            scanner.SkipRest();
            return true;
        }

        scanner.Take();
        if (!word.MayBeName)
        {
            return true;
        }

        bool isCertain = word.Section == LpSection.End || (scanner.Current.Text == word.Text && word.Section != list.Section);
        isHeading |= isCertain && (word.Section != LpSection.End || Next == LpTokenKind.EndOfFile);
        if (!isCertain)
        {
            input.Warn("keyword", $"{word} is both a variable and a keyword, and is read here as {(isHeading ? "a heading" : "the variable")}; indent the names of a list to be sure.", word.Line);
        }

        if (!isHeading)
        {
            declarations.Declare(model.FindVariable(word.Text)!, list);
        }
        else if (scanner.Section != word.Section)
        {
            scanner.Section = word.Section;
        }

        return isHeading;
    }

    private void ReadObjective()
    {
        ObjectiveSense sense = SenseWords.Parse(scanner.Current.Text)
            ?? throw (input.Line.Contains(';') ? input.Error($"A statement ends in a semicolon, {LpScanner.LpSolve}") : scanner.Expected("Minimize or Maximize"));
        scanner.Take();
        if (Next == LpTokenKind.SeveralObjectives)
        {
            objectiveLine = scanner.Current.Line;
            ranked = new LpObjectives(input, scanner, sums).Read(sense);
            return;
        }

        string name = Next == LpTokenKind.Label ? scanner.Take().Text : model.Objective.Name;
        LpValue constant = sums.ReadSum().Value;
        if (sums.TermsInQ.Count > 0 || constant.InQ is not null)
        {
            model.SetObjectiveInQ(sense, [.. ParametricSum.Widen(sums.Terms), .. sums.TermsInQ], constant.Whole, name);
        }
        else
        {
            model.SetObjective(sense, [.. sums.Terms], constant.Number, name);
        }
    }

    private void ReadStatement(LpToken heading)
    {
        switch (heading.Section)
        {
            case LpSection.Rows or LpSection.UserCuts:
                rows.Read(isCut: heading.Section == LpSection.UserCuts);
                break;
            case LpSection.Bounds:
                declarations.ReadBound();
                break;
            case LpSection.Sos:
                general.ReadSetItem();
                break;
            case LpSection.GeneralConstraints:
                general.ReadDefinition();
                break;
            case LpSection.Piecewise:
                throw input.Error("Piecewise-linear terms are not supported.", scanner.Current.Line);
            case LpSection.PartialIntegers:
                throw input.Error("Partial integers are not supported.", heading.Line);
            default:
                declarations.ReadListed(heading);
                break;
        }
    }

    private Model Finish()
    {
        names.WarnOfHyphens(input);
        sums.CheckNames();
        declarations.Finish();
        rows.AddTo(model);
        statements.Finish();
        LpPolynomials parameter = scanner.Parameter ?? LpPolynomials.InQ;
        (model.IsParametric, model.Parameter, model.ParameterFrom) = (scanner.HasParameter, parameter.Letter, parameter.From);
        if (ranked is not null && scanner.HasParameter)
        {
            throw input.Error("A model with a parameter cannot have several objectives.", objectiveLine);
        }

        ranked?.AddTo(model);
        return model;
    }
}
