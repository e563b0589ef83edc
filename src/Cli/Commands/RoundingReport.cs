using System.Text.Json;
using Ilp.Codes;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary>Says which numbers <c>--snap</c> replaced, or could.</summary>
internal static class RoundingReport
{
    private const int LinesShown = 10;

    /// <summary>Replaces the rounded numbers of a model, and sees to it that the command's JSON lists them.</summary>
    public static IReadOnlyList<RoundedNumber> Snap(CommandContext context, Model? model)
    {
        IReadOnlyList<RoundedNumber> replaced = model?.Snap(context.Interrupt) ?? [];
        context.MoreJson += json => Write(json, replaced);
        return replaced;
    }

    /// <summary>For the work that does not go through <see cref="Solver"/>, which warns by itself.</summary>
    public static void Warn(CommandContext context, Model model)
    {
        if (model.FindRoundedNumbers(context.Interrupt) is [var first, ..])
        {
            context.Status.Warn($"A number seems rounded: {first}. The result is exact for the digits as written. --snap takes the simpler numbers.");
        }
    }

    /// <summary>Null stands for no <c>--snap</c>, and prints nothing.</summary>
    public static void Print(CommandContext context, IReadOnlyList<RoundedNumber>? replaced)
    {
        if (replaced is null || context.Json)
        {
            return;
        }

        context.Out.WriteLine(replaced.Count == 0
            ? "snapped    no number seems rounded, so this is about the model as written"
            : $"snapped    this is about the model with {replaced.Count} rounded number{(replaced.Count == 1 ? "" : "s")} replaced");
        ModelReport.PrintLines(context, replaced, number => $"{number}", LinesShown, "--full and --json");
    }

    private static void Write(Utf8JsonWriter json, IReadOnlyList<RoundedNumber> replaced) => json.WriteObjects("snapped", replaced, number =>
    {
        json.WriteString("place", number.Place);
        json.WriteString("from", number.Written.ToDecimalString());
        json.WriteString("to", number.Simple.ToString());
    });
}
