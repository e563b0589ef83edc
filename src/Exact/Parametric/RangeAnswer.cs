namespace Ilp.Exact;

/// <summary>What is proved of a parametric program on one range of q.</summary>
/// <param name="Range">The q for which it holds.</param>
/// <param name="Status">The verdict.</param>
/// <param name="Point">A point that is feasible at each q.</param>
/// <param name="Bound">No feasible point has a greater gain.</param>
/// <param name="Ray">For an unbounded range, a direction along which the point improves for ever.</param>
internal sealed record RangeAnswer(QRange Range, SolveStatus Status, FunctionVector? Point = null, RationalFunction? Bound = null, FunctionVector? Ray = null)
{
    /// <summary>Multipliers that prove the bound, or the infeasibility, at each q.</summary>
    public DualSolution? Dual { get; init; }

    /// <summary>Optimal if the point attains the bound on the whole range, and otherwise open.</summary>
    public static RangeAnswer Between(ParametricProgram program, QRange range, FunctionVector? point, RationalFunction? bound) =>
        point is not null && bound is { } limit && program.GainOf(point) is var gain && new RangePrefix(range).Zero((gain - limit).Numerator).IsWhole
            ? new(range, SolveStatus.Optimal, point, gain)
            : new(range, SolveStatus.Open, point, bound);
}
