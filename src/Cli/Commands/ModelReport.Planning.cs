using System.Text.Json;
using Ilp.Codes;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Cli;

// Several objectives, the best solutions, and the least violation.
internal sealed partial class ModelReport
{
    /// <summary>The numbers that <c>--snap</c> replaced. Null without it.</summary>
    public IReadOnlyList<RoundedNumber>? Snapped { get; init; }

    /// <summary>Whether the list of solutions is that of <c>--best</c>.</summary>
    public bool IsRanked { get; init; }

    /// <summary>What <c>--relax</c> found.</summary>
    public LeastViolation? Relaxation { get; set; }

    private static bool HasChoices(Model model) =>
        model.GeneralConstraints.Count > 0 || model.Variables.Any(variable => variable.IsInteger || variable.IsSemiContinuous);

    private static string WordFor(SolveStatus status) => status.ToString().ToLowerInvariant();

    private void WritePlanning(Utf8JsonWriter json, Model model, SolveResult result, SolutionList? list, Prices? prices)
    {
        if (prices is not null && HasChoices(model))
        {
            json.WriteBoolean("integersFixed", true);
        }

        if (result.Objectives.Count > 1)
        {
            json.WriteObjects("objectives", result.Objectives, goal =>
            {
                json.WriteString("name", goal.Name);
                json.WriteString("status", WordFor(goal.Status));
                json.WriteString("value", goal.Value?.ToString());
                json.WriteString("bound", goal.Bound?.ToString());
            });
        }

        if (IsRanked && list is not null)
        {
            json.WriteStrings("values", list.Solutions.Select(solution => $"{model.Objectives[^1].Evaluate([.. solution.Values])}"));
        }

        if (Relaxation is { } least)
        {
            json.WriteStartObject("leastViolation");
            json.WriteString("status", WordFor(least.Status));
            json.WriteString("amount", least.Amount?.ToString());
            json.WriteString("bound", least.Bound?.ToString());
            WriteViolations(json, least.Violations);
            json.WriteString("objective", least.Point?.Objective.ToString());
            json.WriteBoolean("isBest", least.IsBest);
            WriteValues(json, "point", least.Point is null ? null : ValuesOf(least.Point));
            json.WriteEndObject();
        }
    }

    private void PrintObjectives(SolveResult result)
    {
        if (result.Objectives.Count == 1 || result.Status == SolveStatus.Infeasible)
        {
            return;
        }

        context.Out.WriteLine($"objectives {result.Objectives.Count}, in order of priority");
        foreach (ObjectiveResult goal in result.Objectives)
        {
            string verdict = goal.Status switch
            {
                SolveStatus.Optimal when goal.Value != goal.Bound => $"within its tolerance of the optimum {Readable(goal.Bound)}",
                SolveStatus.Open when goal.Bound is not null => $"open, with the bound {Readable(goal.Bound)}",
                _ => WordFor(goal.Status),
            };
            context.Out.WriteLine($"  {goal.Name}{(goal.Value is null ? "" : $" = {Readable(goal.Value)}")}: {verdict}");
        }
    }

    private void PrintRanking(Model model, SolutionList list)
    {
        context.Out.WriteLine(
            $"best       {list.Solutions.Count}, {(list.IsComplete ? "and no other is better" : "the best that were proved before the stop")}");
        string Describe(ModelSolution solution) => $"{Readable(model.Objectives[^1].Evaluate([.. solution.Values]))}: {solution}";
        PrintLines(context, list.Solutions, Describe, LinesShown, "--full and --json");
    }

    private void PrintRelaxation()
    {
        if (Relaxation is not { } least)
        {
            return;
        }

        string bound = least.Bound is null ? "" : $", and at least {Readable(least.Bound)} is needed";
        context.Out.WriteLine("violation  " + least.Status switch
        {
            SolveStatus.Optimal => $"{Readable(least.Amount)} in all is the least that makes the model feasible",
            SolveStatus.Infeasible => "no violation of these rows makes the model feasible",
            _ => least.Amount is null ? $"none was found in time{bound}" : $"{Readable(least.Amount)} in all is enough{bound}",
        });
        PrintLines(context, least.Violations, violation => $"{violation}", LinesShown, "--full and --json");
        if (least.Point is { } point)
        {
            context.Out.WriteLine($"objective  {Readable(point.Objective)} at this point{(least.IsBest ? ", the best with that violation" : "")}");
            PrintValues("point", "variables", ValuesOf(point), "--full and --json");
        }
    }
}
