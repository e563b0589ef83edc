using System.Text.Json;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Cli;

// The multipliers that refute a model, and the result as a LaTeX document.
internal sealed partial class ModelReport
{
    private (string Name, Rational Value)[]? farkas;
    private bool isFarkasLate;

    public enum Format
    {
        Text,
        Latex,
    }

    /// <summary>Writes the result in place of the text, if that is asked for.</summary>
    public LatexReport? Latex { get; set; }

    /// <summary>A writer whose document says what has changed the model.</summary>
    public static LatexReport LatexFor(Model model, IEnumerable<string> notes, IReadOnlyList<RoundedNumber>? snapped) =>
        new(model) { Notes = [.. notes.Select(note => $"{note}, by an ilp: note in the file"), .. (snapped ?? []).Select(number => $"snapped: {number}")] };

    public static string FarkasHeading(int rows) => rows == 0
        ? "farkas     the two sides of a row, or the two bounds of a variable, contradict each other"
        : $"farkas     this sum of {(rows == 1 ? "1 row" : $"{rows} rows")} cannot hold within the bounds; + takes a lower side, - an upper";

    /// <summary>Finds the Farkas combination, if the model has one. False if the time ran out.</summary>
    public bool TryRefute(SolveResult result)
    {
        try
        {
            farkas = result.Status == SolveStatus.Infeasible
                ? result.FindFarkas(context.Cancellation)?.Select(entry => (entry.Key.Name, entry.Value)).ToArray()
                : null;
        }
        catch (OperationCanceledException)
        {
            isFarkasLate = true;
        }

        return !isFarkasLate;
    }

    private void WriteFarkas(Utf8JsonWriter json, SolveResult result, bool wantsDuals)
    {
        if (wantsDuals && result.Status == SolveStatus.Infeasible)
        {
            WriteValues(json, "farkas", farkas);
        }
    }

    private void PrintFarkas()
    {
        (string Name, Rational Value)[] used = Array.FindAll(farkas ?? [], entry => !entry.Value.IsZero);
        context.Out.WriteLine(farkas is not null ? FarkasHeading(used.Length)
            : isFarkasLate ? "farkas     not found in time"
            : "farkas     none, since the linear rows can hold in real numbers");
        PrintLines(context, used, entry => $"{entry.Name} = {entry.Value}", LinesShown, "--full and --json");
    }
}
