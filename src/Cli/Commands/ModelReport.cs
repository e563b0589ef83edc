using System.Text.Json;
using Ilp.Codes;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary>Prints what <c>ilp solve</c> found out about a model, and which notes of its file changed it.</summary>
internal sealed partial class ModelReport(CommandContext context, IReadOnlyList<string> notes)
{
    private const int LinesShown = 100, MissesShown = 5;

    /// <summary>Prints a result with nothing beside it.</summary>
    public static void Print(CommandContext context, Model model, SolveResult result) => new ModelReport(context, []).Print(model, result, null, wantsDuals: false, null);

    /// <summary>The result when the time limit came before the file was read.</summary>
    public void PrintUnread()
    {
        if (context.Json)
        {
            context.WriteJson(json =>
            {
                json.WriteString("status", "open");
                Array.ForEach(["objective", "bound", "solution"], json.WriteNull);
                json.WriteNumber("nodes", 0);
            });
            return;
        }

        Array.ForEach(["status     open", "objective  no solution found", "bound      none proved", "nodes      0"], context.Out.WriteLine);
    }

    public void Print(Model model, SolveResult result, SolutionList? list, bool wantsDuals, Prices? prices)
    {
        string status = WordFor(result.Status);
        if (context.Json)
        {
            context.WriteJson(json =>
            {
                WriteResult(json, result, status);
                WriteCauses(json, result);
                WriteExtras(json, list, wantsDuals, prices);
                WriteFarkas(json, result, wantsDuals);
                WritePlanning(json, model, result, list, prices);
                WriteNotes(json, [.. notes, .. result.Notes]);
            });
            return;
        }

        if (Latex is not null)
        {
            context.Out.Write(Latex.Write(result, context.Cancellation));
            return;
        }

        TextWriter output = context.Out;
        output.WriteLine($"status     {status}");
        if (result.Status is SolveStatus.Optimal or SolveStatus.Open)
        {
            output.WriteLine($"objective  {Readable(result.Objective) ?? "no solution found"}");
            output.WriteLine($"bound      {Readable(result.Bound) ?? "none proved"}");
        }

        output.WriteLine($"nodes      {result.Nodes}");
        PrintNotes();
        result.Notes.ToList().ForEach(note => output.WriteLine($"note       {note}"));
        PrintObjectives(result);
        if (list is not null && IsRanked)
        {
            PrintRanking(model, list);
        }
        else if (list is not null)
        {
            output.WriteLine($"count      {(list.IsComplete ? $"{list.Count}" : $"at least {list.Solutions.Count}: the list is not proved complete")}");
            PrintLines(context, list.Solutions, solution => $"{solution}", LinesShown, "--full and --json");
        }

        if (result.Best is { } best && list is not { Solutions.Count: > 0 })
        {
            PrintValues(result.Status == SolveStatus.Unbounded ? "feasible" : "solution", "variables", ValuesOf(best), "--solution, --full and --json");
        }

        if (prices is not null)
        {
            PrintValues("duals", "duals", prices.Duals, "--full and --json");
            PrintValues("reduced", "reduced costs", prices.ReducedCosts, "--full and --json");
            output.Write(HasChoices(model) ? $"note       these hold while the integer variables and other choices stay as they are{output.NewLine}" : "");
        }
        else if (wantsDuals && result.Status == SolveStatus.Infeasible)
        {
            PrintFarkas();
        }
        else if (wantsDuals)
        {
            output.WriteLine($"duals      {(result.Status == SolveStatus.Optimal ? "not found in time" : "none without an optimum")}");
        }

        PrintCauses(model, result);
        PrintRelaxation();
    }

    public void PrintCheck(Rational objective, IReadOnlyList<Violation> violations)
    {
        if (!context.Json)
        {
            context.Out.WriteLine($"{(violations.Count == 0 ? "feasible" : "not feasible")}, with the objective value {Readable(objective)}");
            violations.ToList().ForEach(violation => context.Out.WriteLine($"  {violation}"));
            PrintNotes();
            return;
        }

        context.WriteJson(json =>
        {
            json.WriteBoolean("valid", violations.Count == 0);
            json.WriteString("objective", objective.ToString());
            WriteViolations(json, violations);
            WriteNotes(json, notes);
        });
    }

    public static void WriteNotes(Utf8JsonWriter json, IReadOnlyList<string> notes)
    {
        if (notes.Count > 0)
        {
            json.WriteStrings("notes", notes);
        }
    }

    private static (string Name, Rational Value)[] ValuesOf(ModelSolution solution) => [.. solution.Select(entry => (entry.Key.Name, entry.Value))];

    private static string[] NamesOf(ConflictingRows conflict) => [.. conflict.Rows.Select(row => row.Name), .. conflict.GeneralConstraints.Select(constraint => constraint.Name)];

    private static bool HasNoValue(Variable variable) =>
        !variable.IsSemiContinuous && (variable.IsInteger ? variable.Lower?.Ceiling() > variable.Upper?.Floor() : variable.Lower > variable.Upper);

    private static string? Readable(Rational? value) =>
        value is not { } known ? null : known.ToDecimalString() ?? FormattableString.Invariant($"{known} (about {known.ToDouble():G12})");

    private static void WriteValues(Utf8JsonWriter json, string name, (string Name, Rational Value)[]? values)
    {
        if (values is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        Array.ForEach(values, entry => json.WriteString(entry.Name, entry.Value.ToString()));
        json.WriteEndObject();
    }

    private static void WriteViolations(Utf8JsonWriter json, IReadOnlyList<Violation> violations) => json.WriteObjects("violations", violations, violation =>
    {
        json.WriteString(violation.Variable is null ? "row" : "variable", violation.Variable?.Name ?? violation.Row?.Name ?? violation.GeneralConstraint!.Name);
        json.WriteString("value", violation.Value.ToString());
        json.WriteString("amount", violation.Amount.ToString());
    });

    private static void WriteResult(Utf8JsonWriter json, SolveResult result, string status)
    {
        json.WriteString("status", status);
        json.WriteString("objective", result.Status == SolveStatus.Unbounded ? null : result.Objective?.ToString());
        json.WriteString("bound", result.Bound?.ToString());
        WriteValues(json, "solution", result.Best is null ? null : ValuesOf(result.Best));
        json.WriteNumber("nodes", result.Nodes);
    }

    private static void WriteCauses(Utf8JsonWriter json, SolveResult result)
    {
        if (result.Conflict is { } conflict)
        {
            json.WriteStrings("conflict", NamesOf(conflict));
            json.WriteBoolean("conflictIsMinimal", conflict.IsMinimal);
        }

        if (result.NearMiss is { } miss)
        {
            json.WriteStartObject("nearMiss");
            json.WriteString("amount", miss.Amount.ToString());
            json.WriteBoolean("isLeast", miss.IsLeast);
            WriteViolations(json, miss.Violations);
            WriteValues(json, "point", ValuesOf(miss.Point));
            json.WriteEndObject();
        }
    }

    private static void WriteExtras(Utf8JsonWriter json, SolutionList? list, bool wantsDuals, Prices? prices)
    {
        if (wantsDuals)
        {
            WriteValues(json, "duals", prices?.Duals);
            WriteValues(json, "reducedCosts", prices?.ReducedCosts);
        }

        if (list is not null)
        {
            json.WriteString("count", list.IsComplete ? $"{list.Count}" : null);
            json.WriteObjects("solutions", list.Solutions, solution => Array.ForEach(ValuesOf(solution), entry => json.WriteString(entry.Name, entry.Value.ToString())));
        }
    }

    private void PrintNotes()
    {
        notes.ToList().ForEach(note => context.Out.WriteLine($"note       {note}, by an ilp: note in the file, which other solvers ignore"));
        RoundingReport.Print(context, Snapped);
    }

    private void PrintValues(string label, string kind, (string Name, Rational Value)[] values, string whereElse)
    {
        (string Name, Rational Value)[] used = Array.FindAll(values, entry => !entry.Value.IsZero);
        context.Out.WriteLine($"{label,-10} {used.Length} of {values.Length} {kind} are not 0");
        PrintLines(context, used, entry => $"{entry.Name} = {entry.Value.ToDecimalString() ?? entry.Value.ToString()}", LinesShown, whereElse);
    }

    public static void PrintLines<T>(CommandContext context, IReadOnlyList<T> items, Func<T, string> describe, int most, string whereElse)
    {
        int shown = context.Full ? items.Count : Math.Min(items.Count, most);
        items.Take(shown).ToList().ForEach(item => context.Out.WriteLine($"  {describe(item)}"));
        context.Out.Write(shown < items.Count ? $"  and {items.Count - shown} more, which {whereElse} give{context.Out.NewLine}" : "");
    }

    private void PrintCauses(Model model, SolveResult result)
    {
        if (result.NearMiss is { } miss)
        {
            context.Out.WriteLine($"near miss  a point fails by only {Readable(miss.Amount)}{(miss.IsLeast ? ", and none by less" : "")}, so the data may have been rounded");
            PrintLines(context, miss.Violations, violation => $"{violation}", MissesShown, "--full and --json");
            context.Out.Write(result.Conflict is null ? $"  --conflict names the rows that cannot all hold{context.Out.NewLine}" : "");
        }

        if (result.Conflict is { } conflict)
        {
            string[] names = NamesOf(conflict);
            context.Out.WriteLine(names.Length == 0
                ? $"conflict   no value is within the bounds of {string.Join(", ", model.Variables.Where(HasNoValue))}"
                : $"conflict   these rows cannot all hold within the variables' bounds{(conflict.IsMinimal ? ", and none can be left out" : "; fewer may do")}");
            Array.ForEach(names, name => context.Out.WriteLine($"  {name}"));
        }
    }

    /// <summary>The duals and reduced costs by name.</summary>
    internal sealed record Prices((string Name, Rational Value)[] Duals, (string Name, Rational Value)[] ReducedCosts)
    {
        /// <summary>Null if it is cancelled.</summary>
        public static Prices? Find(Model model, SolveResult optimal, CancellationToken cancellation)
        {
            try
            {
                return new(
                    [.. model.Rows.Select(row => (row.Name, optimal.DualOf(row, cancellation)))],
                    [.. model.Variables.Select(variable => (variable.Name, optimal.ReducedCostOf(variable, cancellation)))]);
            }
            catch (OperationCanceledException)
            {
                return null;
            }
        }
    }
}
