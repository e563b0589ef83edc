namespace Ilp.Exact;

/// <summary>What decides which tree a 0-1 program starts with, the other being its rival. Only sizes, coefficients and the group are looked at.</summary>
internal static class BinaryTraits
{
    public const int MaxSymmetricVariables = 4096;

    private const int MaxPlainVariables = 200, MaxPlainWeight = 3;
    private const long MaxTableau = 1 << 20;

    /// <summary>Whether a search for its group may be worth the time.</summary>
    public static bool IsSmall(this BinaryProgram program) => program.Count <= MaxSymmetricVariables;

    public static bool FitsTableau(this BinaryProgram program) => program.IsSmall() && (long)program.Count * Math.Min(program.Count, program.Rows.Length) <= MaxTableau;

    /// <summary>Whether it is small and only counts things. Cuts and best-first search do little for such a program.</summary>
    public static bool IsPlain(this BinaryProgram program) => program.Count <= MaxPlainVariables && program.Rows.All(row => row.Heaviest <= MaxPlainWeight);

    /// <summary>Whether the LP says nothing: there is no objective, and halves meet every row that has a choice, as they do clauses.</summary>
    public static bool IsLpSilent(this BinaryProgram program) =>
        program.Objective.Total == 0 && program.Rows.Skip(1).All(row => row.Literals.Length == 1 || row.Total <= 2 * row.Capacity);

    /// <summary>Whether the group is large and most variables have several images, so that symmetry prunes all over the tree.</summary>
    public static bool IsRichlySymmetric(this BinaryProgram program, StabiliserChain chain) => chain.Order >= 20
        && program.Variables.CountBy(Orbits.Of(program.Count, chain.Generators).LeaderOf).Sum(orbit => orbit.Value >= 4 ? orbit.Value : 0) >= 0.8 * program.Variables.Length;

    /// <summary>The sign of the literals that are rarer in a good point, or without one of those that the rows resist more.</summary>
    public static int RarerSign(this BinaryProgram program, bool[]? point)
    {
        double Resistance(int sign) => program.Rows.Skip(1).Sum(row => Math.ScaleB(row.Literals.Count(literal => literal % 2 == sign), -3 * Math.Max(0, row.Capacity) / Math.Max(1, row.Heaviest)));

        return (point is null ? Resistance(1) > Resistance(0) : 2 * program.Variables.Count(j => point[j]) > program.Variables.Length) ? 1 : 0;
    }
}
