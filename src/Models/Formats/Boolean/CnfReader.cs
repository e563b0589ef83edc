using System.Globalization;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Reads DIMACS CNF and its weighted form. A clause ends with 0, not with its line. Without a p line, a weighted file is
/// in the syntax of the 2022 MaxSAT Evaluation, where <c>h</c> marks a hard clause.
/// </summary>
internal sealed class CnfReader(LineReader input, FileNotes notes, bool isWeighted)
{
    private readonly List<(int[] Literals, Rational? Weight)> clauses = [];
    private readonly List<int> literals = [];
    private bool isWeighted = isWeighted, inClause;
    private Rational? top, weight;
    private int variables;
    private long declaredClauses, problemLine;

    public Model Read()
    {
        Span<Range> storage = stackalloc Range[Fields.Capacity];

        // The files of SATLIB end with a line "%" and a line "0".
        while (input.Next() && Fields.Split(input.Line, storage) is var fields && fields.From(0) is not "%")
        {
            if (fields[0] is ['c' or 'C', ..])
            {
                notes.Read(fields.From(1), input);
            }
            else if (fields.Is(0, "p"))
            {
                ReadProblem(fields);
            }
            else
            {
                for (Fields word = Fields.Split(input.Line, storage[..2]); word.Count > 0; word = Fields.Split(word.From(1), storage[..2]))
                {
                    ReadWord(word[0]);
                }
            }
        }

        return Finish();
    }

    private void ReadProblem(scoped Fields fields)
    {
        if (problemLine > 0 || clauses.Count > 0 || inClause)
        {
            throw input.Error("There can be only one p line, before the clauses.");
        }

        (isWeighted, problemLine) = (fields.Is(1, "wcnf"), input.Number);
        if (!(isWeighted ? fields.Count is 4 or 5 : fields.Is(1, "cnf") && fields.Count == 4)
            || !long.TryParse(fields[2], NumberStyles.None, CultureInfo.InvariantCulture, out long count)
            || !long.TryParse(fields[3], NumberStyles.None, CultureInfo.InvariantCulture, out declaredClauses))
        {
            throw input.Error($"Expected 'p cnf VARIABLES CLAUSES' or 'p wcnf VARIABLES CLAUSES TOP', but found {RationalText.Quote(fields.From(0))}.");
        }

        (variables, top) = (Limited(count), fields.Count == 5 ? ReadWeight(fields[4]) : null);
    }

    private void ReadWord(ReadOnlySpan<char> word)
    {
        if (!isWeighted && problemLine == 0)
        {
            throw input.Error("The line 'p cnf VARIABLES CLAUSES' must come first.");
        }

        if (!inClause && isWeighted)
        {
            weight = word is "h" or "H" ? null : ReadWeight(word);
            (weight, inClause) = (weight >= top ? null : weight, true);
            return;
        }

        if (!int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int literal))
        {
            throw input.Error($"Expected a literal or the 0 that ends a clause, but found {RationalText.Quote(word)}.");
        }

        int variable = Limited(Math.Abs((long)literal));
        if (problemLine > 0 && variable > variables)
        {
            throw input.Error($"The literal {literal} is past the {variables} variables of the p line{(isWeighted ? "; the clause before may lack its 0" : "")}.");
        }

        (variables, inClause) = (Math.Max(variables, variable), true);
        if (literal == 0)
        {
            EndClause();
        }
        else
        {
            literals.Add(literal);
        }
    }

    private Rational ReadWeight(ReadOnlySpan<char> word) =>
        input.ReadNumber(word) is { Sign: >= 0 } value ? value : throw input.Error($"The weight {RationalText.Quote(word)} is negative; a weighted clause starts with its weight or h.");

    private int Limited(long count) =>
        count <= BooleanModelBuilder.MaxVariables ? (int)count : throw input.Error($"The file has {count} variables; the limit is {BooleanModelBuilder.MaxVariables}.");

    private void EndClause()
    {
        clauses.Add(([.. literals], weight));
        literals.Clear();
        inClause = false;
    }

    private Model Finish()
    {
        if (inClause)
        {
            input.Warn("end", "The last clause does not end with 0; the file may be cut off.");
            EndClause();
        }

        if (problemLine == 0 && !isWeighted)
        {
            throw input.Error("The file has no line 'p cnf VARIABLES CLAUSES'.");
        }

        if (input.Number == 0)
        {
            input.Warn("empty", "The file is empty, which is read as a formula without clauses.", 1);
        }

        if (problemLine > 0 && declaredClauses != clauses.Count)
        {
            input.Warn("count", $"The p line announces {declaredClauses} clauses, but the file has {clauses.Count}; it may be cut off, or a clause may lack its 0.", problemLine);
        }

        var builder = new BooleanModelBuilder(Enumerable.Range(1, variables).Select(i => $"x{i}"));
        clauses.ForEach(clause => builder.AddClause(clause.Literals, clause.Weight));
        return notes.Restore(builder.Finish(), input);
    }
}
