namespace Ilp.Models;

/// <summary>The spellings of an objective's direction.</summary>
internal static class SenseWords
{
    public static ObjectiveSense? Parse(ReadOnlySpan<char> word) => word.ToString().ToUpperInvariant() switch
    {
        "MAX" or "MAXIMIZE" or "MAXIMISE" or "MAXIMUM" => ObjectiveSense.Maximize,
        "MIN" or "MINIMIZE" or "MINIMISE" or "MINIMUM" => ObjectiveSense.Minimize,
        _ => null,
    };

    /// <summary>Whether this opens the MPS section for the direction: OBJSENSE, or one of the forms that writers cut short or misspell.</summary>
    public static bool IsMpsHeading(ReadOnlySpan<char> word) => word.ToString().ToUpperInvariant() is "OBJSENSE" or "OBJSENCE" or "OBJSENS" or "OBJSEN";
}
