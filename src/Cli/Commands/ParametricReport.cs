using System.Text.Json;
using Ilp.Codes;
using Ilp.Exact;
using Ilp.Models;
using Named = (string Name, Ilp.Exact.RationalFunction Value);

namespace Ilp.Cli;

/// <summary>The part of <c>ilp solve</c> for a model that depends on q.</summary>
internal static class ParametricReport
{
    private const int ValuesShown = 100;

    /// <summary>Solves, prints the pieces and, for one q, writes the solution to a path if one is given.</summary>
    public static ExitCode Solve(
        CommandContext context, Model model, QRange range, SolveOptions options, string? solutionPath, bool wantsDuals, LatexReport? latex)
    {
        if (solutionPath is not null && !range.IsSingle)
        {
            throw new ArgumentException("The model depends on q, and so does its best solution. Give --solution one q with --q.");
        }

        model.ParameterFrom = range.From;
        ParametricResult result = wantsDuals || (latex is not null && model.IsLinearProgram)
            ? ParametricSolver.SolveWithDuals(model, range, options, context.Cancellation)
            : ParametricSolver.Solve(model, range, options, context.Cancellation);
        context.Status.Clear();
        if (context.Json)
        {
            context.WriteJson(json => Write(json, model, result, range, wantsDuals));
        }
        else if (latex is not null)
        {
            context.Out.Write(latex.Write(result));
        }
        else
        {
            result.Pieces.ToList().ForEach(piece => Print(context, model, piece, wantsDuals));
            context.Out.WriteLine($"nodes      {result.Nodes}");
        }

        if (solutionPath is not null && result.Pieces[0].Solution is { } values)
        {
            SolutionFile.Write(model.At(range.From), [.. values.Select(value => value.Evaluate(range.From))], solutionPath);
        }
        else if (solutionPath is not null)
        {
            context.Status.Note($"There is no solution, so {solutionPath} was not written.");
        }

        return result.IsOpen ? ExitCode.Open : ExitCode.Success;
    }

    private static string Name(SolveStatus status) => status.ToString().ToLowerInvariant();

    private static Named[]? SolutionOf(Model model, ParametricPiece? piece) =>
        piece?.Solution is { } values ? [.. model.Variables.Select(variable => (variable.Name, values[variable.Index]))] : null;

    private static Named[]? DualsOf(Model model, ParametricPiece piece) =>
        piece.Status == SolveStatus.Optimal ? [.. model.Rows.Select(row => (row.Name, piece.DualOf(row)))] : null;

    private static Named[]? ReducedCostsOf(Model model, ParametricPiece piece) =>
        piece.Status == SolveStatus.Optimal ? [.. model.Variables.Select(variable => (variable.Name, piece.ReducedCostOf(variable)))] : null;

    private static Named[]? FarkasOf(ParametricPiece piece) => piece.Farkas?.Select(entry => (entry.Key.Name, entry.Value)).ToArray();

    private static void Print(CommandContext context, Model model, ParametricPiece piece, bool wantsDuals)
    {
        TextWriter output = context.Out;
        string? Show(RationalFunction? value) =>
            value is { IsConstant: false } f && piece.Range.IsSingle
                ? $"{f.ToFactoredString(model.Parameter)} = {f.Evaluate(piece.Range.From)}"
                : value?.ToFactoredString(model.Parameter);
        void PrintValues(Named[]? values, Func<int, int, string> heading)
        {
            if (values is not null)
            {
                Named[] used = Array.FindAll(values, entry => !entry.Value.IsZero);
                int hidden = context.Full ? 0 : Math.Max(0, used.Length - ValuesShown);
                output.WriteLine($"  {heading(used.Length, values.Length)}");
                Array.ForEach(used[..^hidden], entry => output.WriteLine($"    {entry.Name} = {Show(entry.Value)}"));
                output.Write(hidden == 0 ? "" : $"    and {hidden} more, which --full and --json give{output.NewLine}");
            }
        }

        output.WriteLine(piece.Condition);
        output.WriteLine($"  status     {Name(piece.Status)}");
        if (piece.Status is SolveStatus.Optimal or SolveStatus.Open)
        {
            output.WriteLine($"  objective  {Show(piece.Objective) ?? "no solution found"}");
            output.WriteLine($"  bound      {Show(piece.Bound) ?? "none proved"}");
        }

        model.NotesOn(piece).ToList().ForEach(note => output.WriteLine($"  note       {note}"));
        string label = piece.Status == SolveStatus.Unbounded ? "feasible" : "solution";
        PrintValues(SolutionOf(model, piece), (used, all) => $"{label}   {used} of {all} variables are not 0");
        if (wantsDuals)
        {
            PrintValues(DualsOf(model, piece), (used, all) => $"duals      {used} of {all} duals are not 0");
            PrintValues(ReducedCostsOf(model, piece), (used, all) => $"reduced    {used} of {all} reduced costs are not 0");
            PrintValues(FarkasOf(piece), (used, _) => ModelReport.FarkasHeading(used));
        }
    }

    private static void Write(Utf8JsonWriter json, Model model, ParametricResult result, QRange range, bool wantsDuals)
    {
        string? Text(RationalFunction? value) => value?.ToString(model.Parameter);
        string? Show(RationalFunction? value) => range.IsSingle ? value?.Evaluate(range.From).ToString() : Text(value);
        void WriteValues(string name, Named[]? values)
        {
            if (values is null)
            {
                json.WriteNull(name);
                return;
            }

            json.WriteStartObject(name);
            Array.ForEach(values, entry => json.WriteString(entry.Name, Text(entry.Value)));
            json.WriteEndObject();
        }

        static RationalFunction? Attained(ParametricPiece? piece) => piece?.Status == SolveStatus.Unbounded ? null : piece?.Objective;

        ParametricPiece? only = result.Pieces is [var one] ? one : null;
        json.WriteString("status", result.IsOpen ? "open" : result.Pieces.DistinctBy(piece => piece.Status).ToArray() is [var same] ? Name(same.Status) : "mixed");
        json.WriteString("objective", Show(Attained(only)));
        json.WriteString("bound", Show(only?.Bound));
        WriteValues("solution", SolutionOf(model, only));
        json.WriteNumber("nodes", result.Nodes);
        ModelReport.WriteNotes(json, [.. result.Pieces.SelectMany(model.NotesOn).Distinct()]);
        json.WriteObjects("pieces", result.Pieces, piece =>
        {
            bool maximize = model.Objective.Sense == ObjectiveSense.Maximize;
            json.WriteRange(piece.Range);
            if (piece.Modulus > 1)
            {
                json.WriteNumber("modulus", piece.Modulus);
                json.WriteNumber("residue", piece.Residue);
            }

            json.WriteString("status", Name(piece.Status));
            json.WriteString("lower", Text(maximize ? Attained(piece) : piece.Bound));
            json.WriteString("upper", Text(maximize ? piece.Bound : Attained(piece)));
            WriteValues("solution", SolutionOf(model, piece));
            if (piece.Farkas is not null)
            {
                WriteValues("farkas", FarkasOf(piece));
            }
            else if (wantsDuals)
            {
                WriteValues("duals", DualsOf(model, piece));
                WriteValues("reducedCosts", ReducedCostsOf(model, piece));
            }
        });
    }
}
