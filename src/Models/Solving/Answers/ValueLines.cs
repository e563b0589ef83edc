using System.Text.RegularExpressions;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Reads the output of a SAT, MaxSAT or pseudo-Boolean solver. Its <c>v</c> lines hold literals, as in <c>v 1 -2 0</c> and
/// <c>v x1 -x2</c>, or a digit for each variable, as in <c>v 10</c>. Of several solutions the last counts.
/// </summary>
internal static partial class ValueLines
{
    /// <summary>A lone <c>v 1</c> is a name and a value if there is such a variable.</summary>
    public static bool AreIn(IReadOnlyList<string> lines, Assignment values) =>
        lines is ["SAT" or "UNSAT", ..] || lines.Any(line => Verdict().IsMatch(line) || (line is ['v', ' ' or '\t', ..] && !values.Knows("v")));

    public static void Read(IReadOnlyList<string> lines, LineReader input, Model model, Assignment values)
    {
        List<(string[] Words, long Line)> last = [];
        bool isClosed = false, isFound = false;
        foreach ((int i, string line) in lines.Index())
        {
            string[] words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is ["UNSAT"] or ["s", "UNSATISFIABLE"])
            {
                throw input.Error(SolutionFile.NoSolution, i + 1);
            }

            // MiniSat's result file has the literals under SAT, with no v.
            if (words is ["v", ..] || (i > 0 && lines[0] == "SAT" && words.Length > 0))
            {
                (last, isClosed, isFound) = (isClosed ? [] : last, false, true);
                last.AddRange(words is ["v"] ? [] : [(words is ["v", .. var rest] ? rest : words, i + 1)]);
            }

            isClosed |= words is ["o" or "s", ..];
        }

        if (!isFound)
        {
            throw input.Error("The file has no v line with values; the solver may need an option to print them.");
        }

        // One long word of 0 and 1 is no literal, since a list of them would name all variables.
        int count = model.Variables.Count - model.Origin.Added.Count;
        if (last.TrueForAll(line => line.Words is [var only] && !only.AsSpan().ContainsAnyExcept('0', '1')) && last is [var first, ..]
            && string.Concat(last.Select(line => line.Words[0])) is var digits && (digits.Length == count || (last.Count == 1 && digits.Length > 1)))
        {
            if (digits.Length != count)
            {
                throw input.Error($"The v line has {digits.Length} digits for {count} variables.", first.Line);
            }

            ReadDigits(digits, first.Line, values);
        }
        else
        {
            last.ForEach(line => Array.ForEach(line.Words, word => ReadLiteral(word, line.Line, values)));
        }
    }

    private static void ReadDigits(string digits, long line, Assignment values)
    {
        for (int i = 0; i < digits.Length; i++)
        {
            values.Add($"x{i + 1}", digits[i] - '0', line);
        }
    }

    private static void ReadLiteral(string word, long line, Assignment values)
    {
        bool isNegated = word is ['-' or '~', _, ..];
        string name = isNegated ? word[1..] : word;
        if (name != "0")
        {
            name = name is ['"', .. var inner, '"'] ? inner : name.All(char.IsAsciiDigit) ? $"x{name}" : name;
            values.Add(name, isNegated ? Rational.Zero : Rational.One, line);
        }
    }

    [GeneratedRegex(@"^s\s+((UN)?SATISFIABLE|OPTIMUM( FOUND)?|UNKNOWN)$")]
    private static partial Regex Verdict();
}
