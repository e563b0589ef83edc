using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Hands models to the exact core, which knows no names.</summary>
internal static class ModelPrograms
{
    /// <summary>The program of the model's reformulation, whose first variables and rows are the model's.</summary>
    public static IntegerProgram ToProgram(this Model model) => model.Reformulate().LinearPart();

    /// <summary>The variables, linear rows and objective alone. It is the whole of a plain model only.</summary>
    public static IntegerProgram LinearPart(this Model model) => new(
        [.. model.Variables.Select(variable => new Interval(variable.Lower, variable.Upper))],
        [.. model.Variables.Select(variable => variable.IsInteger)],
        RowsOf(model),
        model.Objective.Terms.ToRow(default),
        model.Objective.Constant,
        model.Objective.Sense == ObjectiveSense.Maximize);

    public static ProgramRow ToRow(this IReadOnlyList<Term> terms, Interval sides) =>
        new([.. terms.Select(term => term.Variable.Index)], [.. terms.Select(term => term.Coefficient)], sides);

    private static ProgramRow[] RowsOf(Model model)
    {
        (var pool, var rows, Rational[] values) = (new CoefficientPool(), new ProgramRow[model.Rows.Count], []);
        foreach ((int i, Row row) in model.Rows.Index())
        {
            (IReadOnlyList<Term> terms, int[] variables) = (row.Terms, new int[row.Terms.Count]);
            values = values.Length < variables.Length ? new Rational[variables.Length] : values;
            for (int k = 0; k < variables.Length; k++)
            {
                (variables[k], values[k]) = (terms[k].Variable.Index, terms[k].Coefficient);
            }

            rows[i] = new(variables, pool.Of(values.AsSpan(0, variables.Length)), new(row.Lower, row.Upper));
        }

        return rows;
    }
}
