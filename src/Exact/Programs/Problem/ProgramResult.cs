namespace Ilp.Exact;

/// <summary>What the exact core proved of a program.</summary>
/// <param name="Status">The verdict.</param>
/// <param name="Point">The best feasible point found.</param>
/// <param name="Bound">No feasible point has a better objective value.</param>
/// <param name="Nodes">How many nodes were bounded.</param>
/// <param name="Ray">For an unbounded program, a direction along which the point improves for ever.</param>
internal sealed record ProgramResult(SolveStatus Status, Rational[]? Point, Rational? Bound, long Nodes, Rational[]? Ray = null);
