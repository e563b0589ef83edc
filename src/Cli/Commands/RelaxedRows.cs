using System.IO.Enumeration;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary>Reads the rows that <c>--relax</c> names, as in <c>demand_*,budget=10</c>.</summary>
internal static class RelaxedRows
{
    /// <summary>Each row with its weight. Where a row is named twice, the last weight counts.</summary>
    public static Dictionary<Row, Rational> Parse(Model model, IEnumerable<string> lists)
    {
        Dictionary<Row, Rational> weights = [];
        foreach (string item in lists.SelectMany(list => model.FindRow(list) is null ? Split(list) : [list]))
        {
            int mark = model.FindRow(item) is null ? item.LastIndexOf('=') : -1;
            (string name, Rational weight) = mark < 0 ? (item, Rational.One) : (item[..mark].TrimEnd(), WeightOf(item[(mark + 1)..], item));
            Array.ForEach(Find(model, name), row => weights[row] = weight);
        }

        return weights;
    }

    private static Rational WeightOf(string text, string item) => Rational.TryParse(text, out Rational weight) && weight > 0
        ? weight
        : throw new ArgumentException($"--relax takes a positive weight after the equals sign, as in budget=10, not '{item}'.");

    private static Row[] Find(Model model, string name)
    {
        Row[] rows = model.FindRow(name) is { } named ? [named]
            : [.. model.Rows.Where(row => FileSystemName.MatchesSimpleExpression(name, row.Name, ignoreCase: false))];
        return rows.Length > 0 ? rows : throw new ArgumentException(model.FindGeneralConstraint(name) is null
            ? $"--relax names '{name}', and the model has no such row."
            : $"--relax takes linear rows, and '{name}' is a general constraint.");
    }

    /// <summary>A comma within brackets belongs to a name, as in <c>flow[a,b]</c>.</summary>
    private static IEnumerable<string> Split(string list)
    {
        for ((int from, int at, int depth) = (0, 0, 0); at <= list.Length; at++)
        {
            if (at == list.Length || (list[at] == ',' && depth <= 0))
            {
                yield return list[from..at].Trim();
                from = at + 1;
            }
            else
            {
                depth += list[at] is '[' or '(' ? 1 : list[at] is ']' or ')' ? -1 : 0;
            }
        }
    }
}
