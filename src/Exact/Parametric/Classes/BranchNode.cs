namespace Ilp.Exact;

/// <summary>A case of a <see cref="BranchTree"/>.</summary>
/// <param name="program">The program with a row for each branch above.</param>
/// <param name="linear">The answer for its linear relaxation.</param>
/// <param name="slides">How many of those branches are on a sum whose range may grow with q.</param>
internal sealed class BranchNode(ParametricProgram program, RangeAnswer linear, int slides)
{
    public ParametricProgram Program => program;

    public RangeAnswer Linear => linear;

    public int Slides => slides;

    /// <summary>The cases Sum ≤ Floor and Sum ≥ Floor + 1. Null for a leaf.</summary>
    public (ParametricRow Sum, RationalFunction Floor, BranchNode Below, BranchNode Above)? Branch { get; set; }
}
