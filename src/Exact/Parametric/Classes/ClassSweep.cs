using System.Numerics;
using Microsoft.Extensions.Logging;

namespace Ilp.Exact;

/// <summary>
/// Solves a mixed-integer program with q in its constraints, for a range of any length. Each step looks at the first q that it has
/// not seen, and finds an argument that holds from there on: a <see cref="CornerRelaxation"/> if the matrix is constant, and
/// otherwise a <see cref="BranchTree"/>. Where that holds only briefly, the q are solved one by one. The last few of those are
/// put off, so that they can join the pieces of a split that follows.
/// </summary>
internal sealed partial class ClassSweep(ParametricSearch search)
{
    /// <summary>A certificate cannot hold more pieces.</summary>
    private const int MaxModulus = CheckerLimits.Pieces;

    private const int MaxPutOff = 16;

    // With q in the matrix, the pieces below the last may be as many as the coefficients are large. After so many steps, the
    // q up to the square of the next are left open, and it has a few more.
    private const int FirstSteps = 2048, FurtherSteps = 32;

    private readonly ParametricProgram program = search.Program;

    public void Run()
    {
        bool isConstant = program.Constraints.All(row => !row.HasQInTerms);
        BigInteger next = 0;
        for (long steps = FirstSteps; search.Rest is { } rest && !search.Run.IsStopped; steps--)
        {
            next = BigInteger.Max(next, rest.From);
            if (!rest.Contains(next) || next - rest.From > MaxPutOff)
            {
                search.SolveSingly(rest.From);
            }
            else if (steps <= 0 && !isConstant)
            {
                LeaveOpen(new(next, BigInteger.Min(next * next, rest.To ?? (next * next))));
                steps = FurtherSteps;
            }
            else
            {
                var ahead = new QRange(next, rest.To);
                next = (isConstant ? ByCorner(ahead) : ByTree(ahead)).To + 1 ?? next;
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The answer would need about {Modulus} residue classes, and {Limit} are the limit, so it is left open.")]
    private static partial void LogModulus(ILogger logger, BigInteger modulus, int limit);

    /// <summary>Returns the q that it has dealt with or put off.</summary>
    private QRange ByCorner(QRange ahead)
    {
        RangeAnswer linear = new LinearRelaxation(search, program).Solve(ahead);
        if (linear.Point is not { } vertex)
        {
            AddRelaxed(linear);
            return linear.Range;
        }

        search.LastMultipliers = linear.Dual?.Multipliers;
        BigInteger period = CornerRelaxation.PeriodOf(program, vertex);
        if (period > MaxModulus && !(linear.Range.To - linear.Range.From < ParametricSearch.MaxSingleValues))
        {
            Warn(period);
            AddRelaxed(linear);
        }
        else if (!Floors.IsShort(linear.Range, period))
        {
            new CornerRelaxation(search, vertex, linear.Ray).Cover(linear.Range);
        }

        return linear.Range;
    }

    /// <inheritdoc cref="ByCorner"/>
    private QRange ByTree(QRange ahead)
    {
        var tree = new BranchTree(search, ahead, MaxModulus);
        RangeAnswer? answer = tree.Grow();
        if (tree.Period > 1)
        {
            search.Split(tree.Range.To, Floors.LeastPrime(tree.Period), (part, _) => new ClassSweep(part).Run());
        }
        else if (answer is not null && (answer.Status != SolveStatus.Open || !Floors.IsShort(answer.Range, FirstSteps / 4))
            && search.Reach(answer.Range) is { } part)
        {
            tree.Write(part, answer);
            search.Add(answer.Status == SolveStatus.Open ? search.Unsettled(part, answer.Point, answer.Bound) : answer with { Range = part });
        }

        return tree.Range;
    }

    private void LeaveOpen(QRange range)
    {
        while (search.Reach(range) is { } part)
        {
            AddRelaxed(new LinearRelaxation(search, program).Solve(part));
        }
    }

    /// <summary>Answers with what the linear relaxation shows.</summary>
    private void AddRelaxed(RangeAnswer linear)
    {
        if (search.Reach(linear.Range) is { } part)
        {
            RangeAnswer answer = linear.Status == SolveStatus.Infeasible ? linear : search.Unsettled(part, null, linear.Bound);
            search.AddWithDual(answer with { Range = part, Dual = linear.Dual });
        }
    }

    private void Warn(BigInteger period)
    {
        if (!search.Run.HasWarned)
        {
            LogModulus(search.Settings.Logger, period, MaxModulus);
        }

        search.Run.HasWarned = true;
    }
}
