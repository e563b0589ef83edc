using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Gomory's corner relaxation, for a constant matrix. On a residue class, the vertex that solves the linear program is a constant
/// plus p(q), with polynomials p that have integer values. Seen from p(q), each side either stands still or recedes as q grows. Those
/// that stand still make a relaxation with constant constraints, which the <see cref="IntegerSweep"/> solves for all q at once.
/// Its optimum lies at a fixed distance from the vertex, so it fails the other sides at finitely many q, which are solved one by one.
/// </summary>
/// <param name="search">Takes the answers.</param>
/// <param name="vertex">A solution of the linear program, in polynomials.</param>
/// <param name="ray">If the linear program is unbounded, its ray. Then only a feasible point is sought.</param>
internal sealed class CornerRelaxation(ParametricSearch search, FunctionVector vertex, FunctionVector? ray)
{
    // After so many q at which the optimum of the relaxation has failed, one that is as good is sought near the vertex.
    private const int Failures = 4, LargestDistance = 4096;

    private readonly ParametricProgram program = search.Program;

    public static BigInteger PeriodOf(ParametricProgram program, FunctionVector vertex) =>
        Floors.Period(Enumerable.Range(0, program.VariableCount).Where(j => program.IsInteger[j]).Select(j => vertex[j]));

    /// <summary>Answers up to the end of the range, unless the run stops.</summary>
    public void Cover(QRange range)
    {
        if (search.Run.IsStopped)
        {
            return;
        }

        BigInteger period = PeriodOf(program, vertex);
        if (!period.IsOne && range.To - range.From < period)
        {
            search.SolveSingly(range.To!.Value);
        }
        else if (!period.IsOne)
        {
            search.Split(range.To, Floors.LeastPrime(period), (part, step) =>
            {
                // The q that were put off come before the range.
                QRange rest = part.Rest!.Value;
                BigInteger first = BigInteger.Max(rest.From, new Rational(range.From - step.Offset, step.Step).Ceiling());
                new CornerRelaxation(part, step.InT(vertex), ray is null ? null : step.InT(ray)).Cover(new(first, rest.To));
            });
        }
        else if (search.Reach(range) is { } part)
        {
            Solve(part);
        }
    }

    private void Solve(QRange range)
    {
        RationalFunction Moving(RationalFunction x) => x.IsConstant ? 0 : Floors.Through(x, 0, x.Evaluate(0));

        var shift = FunctionVector.From([.. Enumerable.Range(0, program.VariableCount).Select(j => Moving(vertex[j]))]);
        ParametricProgram relaxed = (ray is null ? program : program.WithoutGain()).SeenFrom(shift);
        using var inner = new BoxedSweep(search, relaxed, range);
        foreach (RangeAnswer found in inner.Solve())
        {
            int failures = 0;
            RangeAnswer answer = found with { Point = found.Point?.Plus(shift), Bound = ray is null ? found.Bound + program.GainOf(shift) : null };
            while (search.Rest is { } rest && found.Range.Contains(rest.From))
            {
                var left = new QRange(rest.From, found.Range.To);
                if (Carry(answer, left) is { } carried)
                {
                    if (carried.Bound is not null || carried.Status == SolveStatus.Infeasible)
                    {
                        search.Proof.WriteShift(carried.Range, shift, inner.Proof);
                    }

                    search.Add(carried);
                }
                else if (search.Run.IsStopped)
                {
                    search.LastPoint = answer.Point;
                    return;
                }
                else if (++failures == Failures && found.Status == SolveStatus.Optimal)
                {
                    answer = answer with { Point = Nearer(relaxed, shift, found.Bound!.Value, rest.From)?.Plus(shift) ?? answer.Point };
                }
                else
                {
                    search.SolveSingly(rest.From);
                }
            }
        }
    }

    /// <summary>A point of the relaxation that has this gain and lies close to the vertex. Among ties, the core may have taken one far away.</summary>
    private FunctionVector? Nearer(ParametricProgram relaxed, FunctionVector shift, RationalFunction gain, BigInteger q)
    {
        IntegerProgram plain = relaxed.At(q);
        Rational[] centre = [.. plain.Bounds.Select((_, j) => (vertex[j] - shift[j]).Evaluate(q))];
        for (int distance = 1; distance <= LargestDistance && !search.Run.IsStopped; distance *= 8)
        {
            Interval[] near = [.. plain.Bounds.Zip(centre, (sides, middle) => new Interval(
                Rational.Max(middle - distance, sides.Lower ?? (middle - distance)), Rational.Min(middle + distance, sides.Upper ?? (middle + distance))))];
            ProgramResult result = search.Settings.SolveProgram(plain with { Bounds = near }, null, null, null, search.Cancellation);
            search.Run.Nodes += result.Nodes;
            if (result.Point is { } values && FunctionVector.FromNumbers(values) is var point && relaxed.GainOf(point) == gain)
            {
                return point;
            }
        }

        return null;
    }

    /// <summary>The answer of the relaxation, for as many of the first q as it is the program's. Null if there are none.</summary>
    private RangeAnswer? Carry(RangeAnswer answer, QRange range)
    {
        if (answer.Status == SolveStatus.Infeasible)
        {
            return answer with { Range = range };
        }

        if (search.Run.IsStopped)
        {
            return answer.Bound is null ? null : search.Unsettled(range, answer.Point, answer.Bound);
        }

        RangePrefix? feasible = answer.Status == SolveStatus.Optimal ? program.RequireFeasible(answer.Point!, new(range, search.Cancellation)) : null;
        return feasible is null ? null
            : ray is null ? feasible.Kept is { } optimal ? answer with { Range = optimal } : null
            : program.RequireRay(ray, feasible).Kept is { } unbounded ? new(unbounded, SolveStatus.Unbounded, answer.Point, Ray: ray) : null;
    }
}
