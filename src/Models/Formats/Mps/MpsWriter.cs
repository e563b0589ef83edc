using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Writes free MPS. Fields sit in the fixed columns as long as they fit, so a model with short names and numbers is
/// valid fixed MPS too. Every integer column gets both its bounds, because solvers differ on the default.
/// </summary>
internal static class MpsWriter
{
    public static void Write(PortableModel portable, TextWriter output, CancellationToken cancellation)
    {
        Model model = portable.Model;
        foreach (string comment in portable.Comments)
        {
            output.WriteLine($"* {comment}");
        }

        // CBC guesses the format line by line unless it is told.
        output.WriteLine($"NAME          {model.Name,-8}  FREE");
        if (model.Objective.Sense == ObjectiveSense.Maximize)
        {
            output.WriteLine("OBJSENSE\n    MAX");
        }

        output.WriteLine("ROWS");
        foreach ((int k, Objective goal) in model.Objectives.Index())
        {
            output.WriteLine($" N  {goal.Name}{(model.Objectives.Count > 1 ? $"  {ObjectiveRank.Of(model, k).ToMps()}" : "")}");
        }

        foreach (Row row in model.Rows)
        {
            output.WriteLine($" {(row.Upper is null && row.Lower is null ? 'N' : TypeOf(row.Lower, row.Upper))}  {row.Name}");
        }

        IndicatorRow[] indicators = [.. model.GeneralConstraints.OfType<IndicatorRow>()];
        Array.ForEach(indicators, row => output.WriteLine($" {TypeOf(row.Lower, row.Upper)}  {row.Name}"));
        WriteColumns(model, indicators, output, cancellation);
        output.WriteLine("RHS");
        foreach (Row row in model.Rows.Where(row => (row.Upper ?? row.Lower) is { IsZero: false }))
        {
            Record(output, "", "RHS", row.Name, row.Upper ?? row.Lower);
        }

        Array.ForEach(indicators, row => Record(output, "", "RHS", row.Name, (row.Upper ?? row.Lower) is { } side ? FileNumbers.Format(side) : "-1e30"));
        Row[] ranged = [.. model.Rows.Where(row => row.Lower < row.Upper)];
        output.Write(ranged.Length > 0 ? "RANGES\n" : "");
        foreach (Row row in ranged)
        {
            Record(output, "", "RNG", row.Name, row.Upper - row.Lower);
        }

        output.WriteLine("BOUNDS");
        foreach (Variable variable in model.Variables)
        {
            WriteBounds(variable, output);
        }

        WriteGeneralConstraints(model, indicators, output);
        output.WriteLine("ENDATA");
    }

    private static char TypeOf(Rational? lower, Rational? upper) => upper is null ? 'G' : lower == upper ? 'E' : 'L';

    /// <summary>In the order in which CPLEX, Gurobi and SCIP expect the sections.</summary>
    private static void WriteGeneralConstraints(Model model, IndicatorRow[] indicators, TextWriter output)
    {
        foreach ((int i, SpecialOrderedSet set) in model.GeneralConstraints.OfType<SpecialOrderedSet>().Index())
        {
            output.WriteLine($"{(i == 0 ? "SOS\n" : "")} S{set.Type} {set.Name}");
            Array.ForEach(set.Members, member => output.WriteLine($"    {member.Variable.Name,-8}  {FileNumbers.Format(member.Coefficient)}"));
        }

        output.Write(indicators.Length > 0 ? "INDICATORS\n" : "");
        Array.ForEach(indicators, row => Record(output, "IF", row.Name, row.Indicator.Name, row.ActiveValue ? "1" : "0"));
        foreach ((int i, Definition definition) in model.GeneralConstraints.OfType<Definition>().Index())
        {
            output.WriteLine($"{(i == 0 ? "GENCONS\n" : "")} {GeneralStatements.WordOf(definition.Kind)} {definition.Name}\n    {definition.Result.Name}");
            Array.ForEach(definition.Operands, operand => output.WriteLine($"    {operand.Variable?.Name ?? FileNumbers.Format(operand.Constant)}"));
        }
    }

    private static void WriteColumns(Model model, IndicatorRow[] indicators, TextWriter output, CancellationToken cancellation)
    {
        List<(string Row, Rational Value)>[] columns = [.. model.Variables.Select(_ => new List<(string, Rational)>())];
        IEnumerable<(string, IReadOnlyList<Term>)> rows = model.Rows.Select(row => (row.Name, row.Terms)).Concat(indicators.Select(row => (row.Name, (IReadOnlyList<Term>)row.Terms)));
        foreach ((string name, IReadOnlyList<Term> terms) in model.Objectives.Select(goal => (goal.Name, goal.Terms)).Concat(rows))
        {
            foreach ((Variable variable, Rational coefficient) in terms)
            {
                columns[variable.Index].Add((name, coefficient));
            }
        }

        output.WriteLine("COLUMNS");
        bool integer = false;
        foreach (Variable variable in model.Variables)
        {
            cancellation.ThrowIfCancellationRequested();
            Mark(variable.IsInteger);
            foreach ((string row, Rational value) in columns[variable.Index].DefaultIfEmpty((model.Objective.Name, 0)))
            {
                Record(output, "", variable.Name, row, value);
            }
        }

        Mark(false);

        void Mark(bool wanted)
        {
            output.Write(wanted == integer ? "" : $"    MARKER    'MARKER'                 '{(wanted ? "INTORG" : "INTEND")}'\n");
            integer = wanted;
        }
    }

    private static void WriteBounds(Variable variable, TextWriter output)
    {
        if (!variable.IsSemiContinuous && (variable.IsBinary || variable.Lower == variable.Upper))
        {
            Record(output, variable.IsBinary ? "BV" : variable.Lower is null ? "FR" : "FX", "BND", variable.Name, variable.IsBinary ? null : variable.Lower);
            return;
        }

        if (variable.IsInteger || variable.Lower != Rational.Zero || variable.Upper < 0)
        {
            Record(output, variable.Lower is null ? "MI" : "LO", "BND", variable.Name, variable.Lower);
        }

        if (variable.IsSemiContinuous)
        {
            Record(output, variable.IsInteger ? "SI" : "SC", "BND", variable.Name, variable.Upper is { } upper ? FileNumbers.Format(upper) : "1e30");
        }
        else if (variable.IsInteger || variable.Upper is not null)
        {
            Record(output, variable.Upper is null ? "PL" : "UP", "BND", variable.Name, variable.Upper);
        }
    }

    private static void Record(TextWriter output, string type, string first, string second, Rational? value) =>
        Record(output, type, first, second, value is { } number ? FileNumbers.Format(number) : "");

    private static void Record(TextWriter output, string type, string first, string second, string value) =>
        output.WriteLine(value.Length > 0 ? $" {type,-2} {first,-8}  {second,-8}  {value}" : $" {type,-2} {first,-8}  {second}");
}
