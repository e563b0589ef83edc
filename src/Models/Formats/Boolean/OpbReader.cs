using System.Globalization;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Reads OPB and WBO, the formats of the pseudo-Boolean competitions, with products of literals.</summary>
internal sealed class OpbReader(LineReader input, FileNotes notes)
{
    private readonly OpbScanner scanner = new(input, notes);
    private readonly OrderedDictionary<string, int> names = new(StringComparer.Ordinal);
    private readonly List<(List<(Rational, int[])> Sum, string Relation, Rational Side, Rational? Weight)> constraints = [];
    private readonly DoubtfulNames doubtful = new(input, "put it in double quotes");
    private List<(Rational, int[])>? objective;
    private ObjectiveSense sense;
    private bool hasSoftLine, hasSemicolons;
    private Rational? top;

    public Model Read()
    {
        scanner.Take();
        if (input.Number == 0)
        {
            throw input.Error("The file is empty.");
        }

        ReadGoal();
        while (scanner.Current != "")
        {
            ReadConstraint();
        }

        if (scanner.Header is { } header && header.Constraints != constraints.Count)
        {
            input.Warn("count", $"The header announces {header.Constraints} constraints, but the file has {constraints.Count}; it may be cut off.", header.Line);
        }

        doubtful.Check(names.ContainsKey, _ => false);
        return notes.Restore(Build(), input);
    }

    /// <summary>The number in a name such as x12, or 0 for any other name.</summary>
    private static int NumberOf(string name) =>
        name is ['x', not '0', ..] && int.TryParse(name.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;

    private InputFormatException Expected(string what) =>
        input.Error($"Expected {what}, but found {(scanner.Current == "" ? "the end of the file" : RationalText.Quote(scanner.Current))}.");

    private void Require(string word)
    {
        if (!scanner.Take(word))
        {
            throw Expected($"'{word}'");
        }
    }

    private void ReadGoal()
    {
        hasSoftLine = scanner.Current.Equals("soft", StringComparison.OrdinalIgnoreCase);
        if (!hasSoftLine && SenseWords.Parse(scanner.Current) is null)
        {
            return;
        }

        sense = SenseWords.Parse(scanner.Take()) ?? ObjectiveSense.Minimize;
        Require(":");
        long line = scanner.PreviousLine;
        (objective, top) = (hasSoftLine ? null : ReadSum(isObjective: true), hasSoftLine && scanner.IsNumber && !scanner.StartsRow ? ReadCost() : null);
        if (scanner.Current != ";" && scanner.PreviousLine > line)
        {
            throw Expected("the ';' that ends an objective of several lines");
        }

        ReadEnd();
    }

    /// <summary>Some generators end a statement with its line.</summary>
    private void ReadEnd()
    {
        if (scanner.Current == ";" || !scanner.StartsLine)
        {
            Require(";");
            hasSemicolons |= constraints.Count > 0;
        }
        else if (hasSemicolons)
        {
            input.Warn(
                "end", "Unlike the rows before it, this one has no ';'. It is read as ending with its line, but may be cut off.", scanner.PreviousLine);
        }
    }

    private void ReadConstraint()
    {
        Rational? weight = null;
        if (scanner.Take("["))
        {
            weight = objective is null ? ReadCost() : throw input.Error("A file has an objective or soft constraints, not both.");
            Require("]");
        }

        List<(Rational, int[])> sum = ReadSum(isObjective: false);
        string relation = scanner.Current switch
        {
            ">=" or "<=" or "=" or ">" or "<" or "!=" => scanner.Current,
            "≥" => ">=",
            "≤" => "<=",
            "==" => "=",
            "≠" => "!=",
            _ => throw Expected("a term or one of >=, <=, =, >, < and !="),
        };
        scanner.Take();
        constraints.Add((sum, relation, ReadSigns() * ReadNumber(), weight));
        ReadEnd();
    }

    private List<(Rational, int[])> ReadSum(bool isObjective)
    {
        List<(Rational, int[])> sum = [];
        bool GoesOn() => !(isObjective && scanner.StartsRow);
        while (GoesOn() && (scanner.Current is "+" or "-" or "~" || scanner.IsNumber || scanner.IsName))
        {
            Rational coefficient = ReadSigns() * (scanner.IsName || scanner.Current == "~" ? 1 : ReadNumber());
            List<int> literals = [];
            while (GoesOn() && (scanner.Take("*") || scanner.IsName || scanner.Current == "~"))
            {
                literals.Add((scanner.Take("~") ? -1 : 1) * ReadVariable());
            }

            sum.Add((coefficient, literals.Count > 0 || !scanner.IsNumber || !GoesOn() ? [.. literals] : throw Expected("a variable")));
        }

        return sum;
    }

    /// <summary>Returns its number by first use. Quotes are no part of a name.</summary>
    private int ReadVariable()
    {
        string word = scanner.IsName ? scanner.Take() : throw Expected("a variable"), name = word[0] == '"' ? word[1..^1] : word;
        if (names.TryAdd(name, names.Count + 1) && word[0] != '"')
        {
            doubtful.Meet(name, scanner.PreviousLine);
        }

        return names[name];
    }

    private int ReadSigns()
    {
        int sign = 1;
        while (scanner.Current is "+" or "-")
        {
            sign = scanner.Take() == "-" ? -sign : sign;
        }

        return sign;
    }

    private Rational ReadNumber()
    {
        Rational value = scanner.IsNumber ? input.ReadNumber(scanner.Current) : throw Expected("a number");
        scanner.Take();
        return value;
    }

    private Rational ReadCost() => ReadNumber() is { IsInteger: true } cost ? cost : throw input.Error("A cost must be an integer.");

    /// <summary>Names x1, x2, ... go by their numbers, and the header may add unused ones. Any other names go by first use.</summary>
    private string[] OrderedNames()
    {
        if (names.Keys.Any(name => NumberOf(name) == 0))
        {
            return [.. names.Keys];
        }

        (long count, _, long line) = scanner.Header.GetValueOrDefault();
        return count > BooleanModelBuilder.MaxVariables ? throw input.Error($"The file has {count} variables; the limit is {BooleanModelBuilder.MaxVariables}.", line)
            : [.. names.Keys.Union(Enumerable.Range(1, names.Count < count ? (int)count : 0).Select(i => $"x{i}")).OrderBy(NumberOf)];
    }

    private Model Build()
    {
        string[] ordered = OrderedNames();
        var positions = new int[names.Count + 1];
        for (int i = 0; i < ordered.Length; i++)
        {
            positions[names.GetValueOrDefault(ordered[i])] = i + 1;
        }

        var builder = new BooleanModelBuilder(ordered);
        (Term[] Terms, Rational Constant) Linear(List<(Rational Coefficient, int[] Literals)> sum) =>
            builder.Linear(sum.Select(term => (term.Coefficient, Array.ConvertAll(term.Literals, literal => Math.Sign(literal) * positions[Math.Abs(literal)]))));

        foreach ((List<(Rational, int[])> sum, string relation, Rational right, Rational? weight) in constraints)
        {
            (Term[] terms, Rational constant) = Linear(sum);
            Rational side = relation is ">" or "<" ? BooleanModelBuilder.Beyond(terms, right - constant, relation == ">" ? 1 : -1) : right - constant;
            if (relation == "!=")
            {
                builder.AddUnequal(terms, side, weight);
            }
            else
            {
                builder.Add(terms, relation[0] == '<' ? null : side, relation[0] == '>' ? null : side, weight);
            }
        }

        // A solution must cost less than the top.
        return objective is not null && Linear(objective) is var goal ? builder.Finish(sense, goal.Terms, goal.Constant) : builder.Finish(top - 1);
    }
}
