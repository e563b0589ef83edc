using System.Text.Json;
using Ilp.Codes;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary>The part of <c>ilp solve</c> for a model that depends on q.</summary>
internal static class ParametricReport
{
    private const int ValuesShown = 100;

    /// <summary>Solves, prints the pieces and, for one q, writes the solution to a path if one is given.</summary>
    public static ExitCode Solve(CommandContext context, Model model, QRange range, SolveOptions options, string? solutionPath)
    {
        if (solutionPath is not null && !range.IsSingle)
        {
            throw new ArgumentException("The model depends on q, and so does its best solution. Give --solution one q with --q.");
        }

        ParametricResult result = ParametricSolver.Solve(model, range, options, context.Cancellation);
        context.Status.Clear();
        if (context.Json)
        {
            context.WriteJson(json => Write(json, model, result, range));
        }
        else
        {
            result.Pieces.ToList().ForEach(piece => Print(context, model, piece));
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

    private static void Print(CommandContext context, Model model, ParametricPiece piece)
    {
        string? Show(RationalFunction? value) => value is { IsConstant: false } f && piece.Range.IsSingle ? $"{f} = {f.Evaluate(piece.Range.From)}" : value?.ToString();

        TextWriter output = context.Out;
        output.WriteLine(piece.Range);
        output.WriteLine($"  status     {Name(piece.Status)}");
        if (piece.Status is SolveStatus.Optimal or SolveStatus.Open)
        {
            output.WriteLine($"  objective  {Show(piece.Objective) ?? "no solution found"}");
            output.WriteLine($"  bound      {Show(piece.Bound) ?? "none proved"}");
        }

        model.NotesOn(piece).ToList().ForEach(note => output.WriteLine($"  note       {note}"));
        if (piece.Solution is { } values)
        {
            string[] lines = [.. model.Variables.Zip(values).Where(entry => !entry.Second.IsZero).Select(entry => $"    {entry.First.Name} = {Show(entry.Second)}")];
            output.WriteLine($"  {(piece.Status == SolveStatus.Unbounded ? "feasible" : "solution")}   {lines.Length} of {values.Count} variables are not 0");
            int hidden = context.Full ? 0 : Math.Max(0, lines.Length - ValuesShown);
            Array.ForEach(hidden == 0 ? lines : [.. lines[..^hidden], $"    and {hidden} more, which --full and --json give"], output.WriteLine);
        }
    }

    private static void Write(Utf8JsonWriter json, Model model, ParametricResult result, QRange range)
    {
        string? Show(RationalFunction? value) => range.IsSingle ? value?.Evaluate(range.From).ToString() : value?.ToString();
        static RationalFunction? Attained(ParametricPiece? piece) => piece?.Status == SolveStatus.Unbounded ? null : piece?.Objective;

        ParametricPiece? only = result.Pieces is [var one] ? one : null;
        json.WriteString("status", result.IsOpen ? "open" : result.Pieces.DistinctBy(piece => piece.Status).ToArray() is [var same] ? Name(same.Status) : "mixed");
        json.WriteString("objective", Show(Attained(only)));
        json.WriteString("bound", Show(only?.Bound));
        WriteSolution(json, model, only);
        json.WriteNumber("nodes", result.Nodes);
        ModelReport.WriteNotes(json, [.. result.Pieces.SelectMany(model.NotesOn).Distinct()]);
        json.WriteObjects("pieces", result.Pieces, piece =>
        {
            bool maximize = model.Objective.Sense == ObjectiveSense.Maximize;
            json.WriteRange(piece.Range);
            json.WriteString("status", Name(piece.Status));
            json.WriteString("lower", (maximize ? Attained(piece) : piece.Bound)?.ToString());
            json.WriteString("upper", (maximize ? piece.Bound : Attained(piece))?.ToString());
            WriteSolution(json, model, piece);
        });
    }

    private static void WriteSolution(Utf8JsonWriter json, Model model, ParametricPiece? piece)
    {
        if (piece?.Solution is not { } values)
        {
            json.WriteNull("solution");
            return;
        }

        json.WriteStartObject("solution");
        model.Variables.ToList().ForEach(variable => json.WriteString(variable.Name, values[variable.Index].ToString()));
        json.WriteEndObject();
    }
}
