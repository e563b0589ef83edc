using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Finds switches that only name a sum of binary variables, of which a row allows at most one, as the members of an SOS2 have them.
/// Once its conditions are big-M rows, the sum can take the place of such a switch, and its bounds say nothing.
/// </summary>
internal static class SummedSwitches
{
    /// <summary>The equation of each.</summary>
    public static Dictionary<int, NormalRow> Find(ConditionalRows rows)
    {
        (var columns, Dictionary<int, NormalRow> found) = (new ColumnView(rows.Plain, rows.Form.VariableCount), []);
        bool IsBinary(int j) => rows.Form.IsInteger[j] && rows.Box.Low[j] >= 0;

        // For each variable, the longest row that allows at most one of its variables.
        var choices = new NormalRow?[rows.Form.VariableCount];
        foreach (NormalRow row in rows.Plain.Where(row => row.Upper == 1 && row.Coefficients.All(a => a.IsOne) && row.Variables.All(IsBinary)))
        {
            Array.ForEach(row.Variables, j => choices[j] = choices[j]?.Variables.Length > row.Variables.Length ? choices[j] : row);
        }

        foreach (int j in rows.Conditions.Select(condition => condition.Switch).Distinct())
        {
            if (rows.Box.IsUnit(j) && rows.Form.Objective.CoefficientOf(j).IsZero && columns[j] is [var only]
                && rows.Plain[only.Row] is { Lower.IsZero: true, Upper.IsZero: true, Variables: [int first, _, ..] } equation
                && BigInteger.Abs(equation.CoefficientOf(j)).IsOne && choices[first] is { } choice
                && equation.Variables.All(y => y == j || (choices[y] == choice && equation.CoefficientOf(y) == -equation.CoefficientOf(j))))
            {
                found[j] = equation;
            }
        }

        return found;
    }

    /// <summary>A row with the multiples of equations that take their switches out of it.</summary>
    public static List<(NormalRow Row, BigInteger Value)> Without(Dictionary<int, NormalRow> switches, NormalRow row) =>
        [(row, 1), .. row.Variables.Where(switches.ContainsKey).Select(j => (switches[j], -row.CoefficientOf(j) * switches[j].CoefficientOf(j)))];
}
