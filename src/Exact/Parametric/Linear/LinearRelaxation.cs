using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Solves a program without its integrality, for the first part of a range of q. The basis that is optimal at the first q
/// gives solutions that are rational functions, and they hold up to the first q at which one of them has a wrong sign. There
/// are finitely many bases, and past the last root of all their functions no sign changes, so finitely many parts cover a range.
/// </summary>
internal sealed class LinearRelaxation(ParametricSearch search, ParametricProgram stated)
{
    private readonly ParametricProgram program = stated with { IsInteger = new bool[stated.VariableCount] };

    /// <summary>The answer is optimal or infeasible with multipliers, or unbounded.</summary>
    public RangeAnswer Solve(QRange rest)
    {
        var range = new RangePrefix(rest, search.Cancellation);
        return Find(program, rest.From) switch
        {
            (_, { } basis) => Optimum(basis, rest),
            (SolveStatus.Infeasible, _) => Infeasibility(rest.From, range),
            _ => Unboundedness(rest.From, range),
        };
    }

    private static QRange Proved(RangePrefix range) =>
        range.Kept ?? throw new InvalidOperationException("The solutions of a basis do not hold at the q that it was found for.");

    private (SolveStatus Status, OptimalBasis? Basis) Find(ParametricProgram linear, BigInteger q)
    {
        search.Cancellation.ThrowIfCancellationRequested();
        search.Run.Nodes++;
        return OptimalBasis.Find(linear, q, search.Settings.Relaxation, search.Cancellation);
    }

    /// <summary>Functions cost far more than numbers, so they are computed only if the basis is also optimal at the next q.</summary>
    private RangeAnswer Optimum(OptimalBasis basis, QRange rest)
    {
        ParametricProgram next = program.Frozen(rest.From + 1);
        bool lasts = !rest.IsSingle && basis.Point(next) is { } there && next.RequireFeasible(there, new(QRange.All)).IsWhole
            && new DualSolution(next, basis.Multipliers(next)).RequireBound(next.Gain, new(QRange.All)).IsWhole;
        ParametricProgram source = lasts ? program : program.Frozen(rest.From);
        (FunctionVector point, DualSolution dual) = (basis.Point(source)!, new(program, basis.Multipliers(source)));
        RationalFunction gain = program.GainOf(point);
        RangePrefix range = dual.RequireBound(program.Gain, program.RequireFeasible(point, new(rest, search.Cancellation)));
        return new(Proved(range.Zero((dual.Side - gain).Numerator)), SolveStatus.Optimal, point, gain) { Dual = dual };
    }

    private RangeAnswer Infeasibility(BigInteger q, RangePrefix range)
    {
        search.Run.Nodes++;
        DualSolution dual = new FarkasSearch(program, q, search.Settings.Relaxation, search.Cancellation).Find(search.Settings.KeepsDuals)!;
        return new(Proved(dual.RequireContradiction(range)), SolveStatus.Infeasible) { Dual = dual };
    }

    /// <summary>The point is any vertex, and the ray is a direction of gain 1 that leads towards no side.</summary>
    private RangeAnswer Unboundedness(BigInteger q, RangePrefix range)
    {
        FunctionVector Vertex(ParametricProgram linear) => Find(linear, q).Basis!.Point(linear)!;

        FunctionVector point = Vertex(program.WithoutGain());
        IEnumerable<ParametricRow> cone =
            program.Constraints.Select(row => row with { Lower = row.Lower * Polynomial.Zero, Upper = row.Upper * Polynomial.Zero });
        FunctionVector ray = Vertex(program with { Constraints = [.. cone, program.Gain with { Upper = Polynomial.One }] });
        return new(Proved(program.RequireRay(ray, program.RequireFeasible(point, range))), SolveStatus.Unbounded, point, Ray: ray);
    }
}
