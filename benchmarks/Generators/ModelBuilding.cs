using Ilp.Models;

namespace Ilp.Benchmarks;

/// <summary>Shorthands of the generators. Their names are valid in every file format.</summary>
internal static class ModelBuilding
{
    public static Variable[] AddBinaries(this Model model, string prefix, int count) =>
        [.. Enumerable.Range(0, count).Select(j => model.AddBinary($"{prefix}{j}"))];

    public static void AddAll(this Model model, IEnumerable<Constraint> rows)
    {
        foreach (Constraint row in rows)
        {
            model.AddRow(row);
        }
    }

    public static LinearExpression SumOf(this Model model, IEnumerable<int> variables) =>
        LinearExpression.Sum(variables.Select(j => model.Variables[j]));
}
