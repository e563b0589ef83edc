namespace Ilp.Models;

/// <summary>The spellings of the LP format's section headings.</summary>
internal static class LpKeywords
{
    private const int LongestWord = 15;

    /// <summary>The section that a heading of one word, or of two words joined by a space, starts.</summary>
    public static LpSection? Find(ReadOnlySpan<char> heading) => heading.Length > 2 * LongestWord ? null : heading.ToString().ToUpperInvariant() switch
    {
        "SUBJECT TO" or "SUCH THAT" or "ST" or "S.T." or "ST." or "S.T" or "SUBJECTTO" or "SUCHTHAT" => LpSection.Rows,
        "LAZY CONSTRAINTS" or "DELAYED ROWS" => LpSection.Rows,
        "BOUNDS" or "BOUND" => LpSection.Bounds,
        "GENERAL" or "GENERALS" or "GEN" or "GENS" or "INTEGER" or "INTEGERS" or "INT" or "INTS" => LpSection.Integers,
        "BINARY" or "BINARIES" or "BIN" or "BINS" => LpSection.Binaries,
        "SEMI" or "SEMIS" or "SEMI-CONTINUOUS" or "SEMI CONTINUOUS" or "SEMICONTINUOUS" or "S.C." => LpSection.SemiContinuous,
        "SEMI-INTEGER" or "SEMI INTEGER" or "SEMI-INTEGERS" or "SEMI INTEGERS" or "S.I." => LpSection.SemiIntegers,
        "PARTIAL INTEGER" or "PARTIAL INTEGERS" or "P.I." => LpSection.PartialIntegers,
        "SOS" or "SOS1" or "SOS2" => LpSection.Sos,
        "GENERAL CONSTRAINTS" or "GENERAL CONSTRAINT" or "GENCONS" => LpSection.GeneralConstraints,
        "PWLOBJ" or "PWL" => LpSection.Piecewise,
        "USER CUTS" or "USER CUT" or "MODEL CUTS" => LpSection.UserCuts,
        "END" => LpSection.End,
        _ => null,
    };

    /// <summary>A quick test that rules out most names: a heading opens with a letter, and only SOS1 and SOS2 end in a digit.</summary>
    public static bool MayOpen(ReadOnlySpan<char> word) => char.IsAsciiLetter(word[0]) && (!char.IsAsciiDigit(word[^1]) || word is ['S' or 's', _, _, _]);

    /// <summary>Whether the section is a list of variables.</summary>
    public static bool IsList(LpSection? section) => section is LpSection.Integers or LpSection.Binaries or LpSection.SemiContinuous or LpSection.SemiIntegers;

    /// <summary>Whether one writer would use both headings: in the same letter case, and both cut short, both plural or both singular.</summary>
    public static bool AreAlike(LpToken heading, LpToken other)
    {
        static (bool, bool) Case(string word) => (char.IsUpper(word[0]), char.IsUpper(word[^1]));
        static int Form(string word) => word.Length <= 4 ? 0 : word[^1] is 's' or 'S' ? 1 : 2;
        static bool HasForms(LpToken token) => token.Section is LpSection.Integers or LpSection.Binaries;
        return Case(heading.Text) == Case(other.Text) && (!HasForms(heading) || !HasForms(other) || Form(heading.Text) == Form(other.Text));
    }

    /// <summary>Whether some solver could take this name for a keyword or a number.</summary>
    public static bool IsReserved(string name) =>
        Find(name) is not null || SenseWords.Parse(name) is not null || FileNumbers.IsInfinityWord(name)
        || name.ToUpperInvariant() is "FREE" or "SUBJECT" or "SUCH" or "LAZY" or "USER" or "NAN" or "PARTIAL";
}
