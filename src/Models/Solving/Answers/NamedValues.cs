using System.Globalization;
using System.Text.RegularExpressions;

namespace Ilp.Models;

/// <summary>Reads the solution files that give each variable a line: ours, and those of CBC, Gurobi, HiGHS and SCIP.</summary>
internal sealed partial class NamedValues(IReadOnlyList<string> lines, LineReader input, Model model, Assignment values, CancellationToken cancellation)
{
    public void Read()
    {
        if (ByPosition().IsMatch(lines[0]))
        {
            throw input.Error("GLPK's layouts and HiGHS's old raw one are not read; give a name and a value on each line.", 1);
        }

        if (IndexOf(NoSolution(), 0) is var verdict && verdict < IndexOf(EndOfValues(), 0))
        {
            throw input.Error(SolutionFile.NoSolution, verdict + 1);
        }

        if (IndexOf(HighsCount(), 0) is var count && count < IndexOf(EndOfValues(), 0))
        {
            ReadHighs(count);
        }
        else if (IndexOf(HighsTable(), 0) is var table && table < lines.Count)
        {
            ReadHighsTable(table);
        }
        else
        {
            ReadList();
        }
    }

    private int IndexOf(Regex pattern, int from)
    {
        while (from < lines.Count && !pattern.IsMatch(lines[from]))
        {
            from++;
        }

        return from;
    }

    private void ReadList()
    {
        bool isCbc = false;
        for (int i = 0, end = IndexOf(EndOfValues(), 0); i < end; i++)
        {
            Match entry = (isCbc ? CbcEntry() : Entry()).Match(lines[i]);
            string name = entry.Groups["name"].Value;
            if (entry.Success && values.Knows(name))
            {
                Add(entry, i);
            }
            else if (CbcHeading().IsMatch(lines[i]))
            {
                isCbc = true;
            }
            else if (!Heading().IsMatch(lines[i]) && !ScipsOwn().IsMatch(lines[i]) && !(isCbc && model.FindRow(name) is not null))
            {
                Add(entry, i);
            }
        }
    }

    /// <summary>A negative count marks the sparse style, which puts each variable's index after its value.</summary>
    private void ReadHighs(int heading)
    {
        GroupCollection announced = HighsCount().Match(lines[heading]).Groups;
        int count = int.Parse(announced["count"].ValueSpan, CultureInfo.InvariantCulture);
        for (int i = heading + 1, end = IndexOf(EndOfValues(), i); i < end; i++)
        {
            if (lines[i] is [not '#', ..] || values.Knows(Entry().Match(lines[i]).Groups["name"].Value))
            {
                Add((announced["sparse"].Success ? SparseEntry() : Entry()).Match(lines[i]), i);
            }
        }

        if (values.Count < count)
        {
            throw input.Error($"The file announces {count} values, but has {values.Count}; it may be cut off.", heading + 1);
        }
    }

    private void ReadHighsTable(int heading)
    {
        for (int i = heading + 1; i < lines.Count && lines[i] != "Rows"; i++)
        {
            if (lines[i].Length > 0)
            {
                Add(TableEntry().Match(lines[i]), i);
            }
        }
    }

    private void Add(Match entry, int i)
    {
        cancellation.ThrowIfCancellationRequested();
        (string name, string text) =
            entry.Success ? (entry.Groups["name"].Value, entry.Groups["value"].Value) : throw input.Error("Expected a name and a value.", i + 1);
        values.Add(values.Knows(name) ? name : throw values.Unknown(name, i + 1), input.ReadNumber(text, i + 1), i + 1);
    }

    [GeneratedRegex(@"^(?<name>.*?\S)(\s+=)?\s+(?<value>\S+)(\s+\(obj:[^)]*\))?$", RegexOptions.NonBacktracking)]
    private static partial Regex Entry();

    [GeneratedRegex(@"^(?<name>.*?\S)\s+(?<value>\S+)\s+[0-9]+$", RegexOptions.NonBacktracking)]
    private static partial Regex SparseEntry();

    // The index, a basis status, both bounds, the value, the dual, a type and the name.
    [GeneratedRegex(@"^[0-9]+\s+([A-Z]{2}\s+)?\S+\s+\S+\s+(?<value>\S+)\s+([-0-9]\S*\s+)?((Continuous|Integer|Semi-\S+|ImpliedInt)\s+)?(?<name>\S+)$")]
    private static partial Regex TableEntry();

    [GeneratedRegex(@"^(\*\*\s*)?\d+\s+(?<name>\S+)\s+(?<value>\S+)\s+\S+$")]
    private static partial Regex CbcEntry();

    [GeneratedRegex(@" - objective value ", RegexOptions.IgnoreCase)]
    private static partial Regex CbcHeading();

    [GeneratedRegex(@"^# Columns\s+(?<sparse>-)?(?<count>[0-9]{1,9})$")]
    private static partial Regex HighsCount();

    [GeneratedRegex(@"^Index\s+Status\s+Lower\s+Upper\s+Primal\s")]
    private static partial Regex HighsTable();

    [GeneratedRegex(@"^(c )?Problem:(\s+[^0-9\s-]|$)| : Number of columns and rows ")]
    private static partial Regex ByPosition();

    // SCIP's readers add variables for indicator rows, products and soft constraints.
    [GeneratedRegex(@"^(indslack_\S*|andresultant_\S+|indicatorvar[0-9]+)\s+\S+\s+\(obj:[^)]*\)$")]
    private static partial Regex ScipsOwn();

    [GeneratedRegex(
        @"^($|#|=obj=|solution\sstatus:|objective\s|model\sstatus|(optimal|feasible|unknown|infeasible|unbounded|[a-z]+\slimit\sreached)$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex(@"^(=infeas=|no solution available|none)$", RegexOptions.IgnoreCase)]
    private static partial Regex NoSolution();

    // HiGHS lists the rows and the duals after the variables.
    [GeneratedRegex(@"^# (Rows\s+\d+|Dual solution values|Basis)$")]
    private static partial Regex EndOfValues();
}
