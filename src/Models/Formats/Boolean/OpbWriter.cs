using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Writes linear OPB as the competitions define it. In WBO, each term of the objective is a soft constraint.</summary>
internal static class OpbWriter
{
    public static void Write(BooleanForm form, bool isWbo, TextWriter output, CancellationToken cancellation)
    {
        Model model = form.Model;
        IReadOnlyList<Term> costs = model.Objective.Terms;
        Rational[] weights = isWbo ? [.. costs.Select(term => Rational.Abs(term.Coefficient))] : [];
        string soft = isWbo ? $" #soft= {weights.Length} mincost= {weights.DefaultIfEmpty().Min()} maxcost= {weights.DefaultIfEmpty().Max()} sumcost= {weights.Aggregate(Rational.Zero, (a, b) => a + b)}" : "";
        int equations = model.Rows.Count(row => row.Upper is not null);
        string counts = $"#variable= {model.Variables.Count} #constraint= {model.Rows.Count + weights.Length} #equal= {equations}";
        output.WriteLine($"* {counts} intsize= {IntegerSize(model, isWbo)}{soft}");
        foreach (string comment in form.Comments)
        {
            output.WriteLine($"* {comment}");
        }

        output.Write(isWbo ? "soft: ;\n" : costs.Count > 0 ? $"min: {Sum(costs)};\n" : "");
        foreach (Row row in model.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            output.WriteLine($"{(row.Terms.Count == 0 && model.Variables.Count > 0 ? "+0 x1 " : Sum(row.Terms))}{(row.Upper is null ? ">=" : "=")} {row.Lower} ;");
        }

        foreach ((Term cost, Rational weight) in costs.Zip(weights))
        {
            output.WriteLine(cost.Coefficient.Sign < 0 ? $"[{weight}] +1 {cost.Variable.Name} >= 1 ;" : $"[{weight}] -1 {cost.Variable.Name} >= 0 ;");
        }
    }

    /// <summary>The bits of the greatest sum of the sizes of the integers in a row or in the objective.</summary>
    private static long IntegerSize(Model model, bool isWbo)
    {
        Rational softRow = isWbo ? 2 : 1;
        static Rational Size(IEnumerable<Term> terms, Rational side) =>
            terms.Aggregate(Rational.Abs(side), (sum, term) => sum + Rational.Abs(term.Coefficient));
        return model.Rows.Select(row => Size(row.Terms, row.Lower ?? 0))
            .Append(Size(model.Objective.Terms, 0)).Append(softRow).Max().Numerator.GetBitLength();
    }

    private static string Sum(IEnumerable<Term> terms) => string.Concat(terms.Select(term => $"{(term.Coefficient.Sign > 0 ? "+" : "")}{term.Coefficient} {term.Variable.Name} "));
}
