using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Solves a program that has the same feasible points on a whole range, and sees to it that this ends. Where integer variables lack
/// bounds, branching might not. But if the linear relaxation is bounded, there is an optimum, if there is any point, within n + 1
/// times the greatest subdeterminant of the origin (Meyer).
/// </summary>
/// <param name="outer">The search that asks.</param>
/// <param name="program">Its program, or a relaxation of that.</param>
/// <param name="range">One q, unless the constraints are constant.</param>
internal sealed class BoxedSweep(ParametricSearch outer, ParametricProgram program, QRange range) : IDisposable
{
    /// <summary>A box is wide, and hides from the core that a direction is free. So a program first has this long without one.</summary>
    private static readonly TimeSpan TurnWithoutBox = TimeSpan.FromSeconds(1);

    private readonly Progression? values = ReferenceEquals(program, outer.Program) ? outer.Class : null;

    /// <summary>The proofs of the answers.</summary>
    public ParametricProof Proof { get; private set; } = outer.Proof.Nested();

    /// <summary>Answers for the whole range. If one is open, the run has stopped.</summary>
    public List<RangeAnswer> Solve()
    {
        bool lacksBounds = program.IsInteger.Zip(program.Constraints).Any(variable => variable is (true, { Lower: null } or { Upper: null }));
        List<RangeAnswer> answers = (lacksBounds && outer.Run.NeedsBoxes ? null : TryDirectly(lacksBounds))
            ?? new ParametricSearch(outer.Run, program, range, Proof).Answer(SolveInBox);
        outer.Run.IsStopped |= answers.Exists(answer => answer.Status == SolveStatus.Open);
        return answers;
    }

    public void Dispose() => Proof.Dispose();

    /// <summary>Hadamard's inequality bounds the subdeterminants by the lengths of the longest rows, with their sides.</summary>
    private static BigInteger RadiusOf(ParametricProgram program)
    {
        static BigInteger SquaredLength(ParametricRow row)
        {
            BigInteger[] entries = [.. row.Coefficients.Select(c => c[0]), row.Lower?[0] ?? 0, row.Upper?[0] ?? 0];
            BigInteger common = Scaling.CommonDivisor(entries);
            return common.IsZero ? 1 : entries.Aggregate(BigInteger.Zero, (sum, entry) => sum + BigInteger.Pow(entry / common, 2));
        }

        BigInteger square = program.Constraints.Select(SquaredLength).OrderDescending().Take(program.VariableCount)
            .Aggregate(BigInteger.One, BigInteger.Multiply);
        return (BigInteger)(program.VariableCount + 1) << (int)((square.GetBitLength() + 1) / 2);
    }

    private List<RangeAnswer> Sweep(ParametricRun run, ParametricProgram stated, QRange part, ParametricProof proof) =>
        new ParametricSearch(run, stated, part, proof) { Class = values }.Answer(search => new IntegerSweep(search).Run());

    /// <summary>Null if the turn has ended first.</summary>
    private List<RangeAnswer>? TryDirectly(bool isTimed)
    {
        using var turn = CancellationTokenSource.CreateLinkedTokenSource(outer.Cancellation);
        turn.CancelAfter(isTimed ? TurnWithoutBox : Timeout.InfiniteTimeSpan);
        using var run = new ParametricRun(outer.Settings, turn.Token);
        List<RangeAnswer> answers = Sweep(run, program, range, Proof);
        outer.Run.Nodes += run.Nodes;
        if (!turn.IsCancellationRequested || outer.Run.IsStopped || answers.TrueForAll(answer => answer.Status != SolveStatus.Open))
        {
            return answers;
        }

        Proof.Dispose();
        (Proof, outer.Run.NeedsBoxes) = (outer.Proof.Nested(), true);
        return null;
    }

    private void SolveInBox(ParametricSearch search)
    {
        BigInteger radius = RadiusOf(program.Frozen(range.From));
        Polynomial End(int sign, ParametricRow bounds) => Polynomial.FromConstant(sign * radius * bounds.Scale);
        ParametricRow[] boxed = [.. program.Constraints.Select((row, j) => j < program.VariableCount && program.IsInteger[j]
            ? row with { Lower = row.Lower ?? End(-1, row), Upper = row.Upper ?? End(1, row) }
            : row)];
        while (!search.Run.IsStopped && search.Rest is { } rest)
        {
            RangeAnswer linear = new LinearRelaxation(search, program).Solve(rest);
            if (linear.Status == SolveStatus.Infeasible)
            {
                search.AddWithDual(linear);
                continue;
            }

            // Where the relaxation has a ray, any point makes the program unbounded.
            using ParametricProof inner = search.Proof.Nested();
            ParametricProgram bounded = (linear.Ray is null ? program : program.WithoutGain()) with { Constraints = boxed };
            List<RangeAnswer> answers = Sweep(search.Run, bounded, linear.Range, inner);
            if (linear.Ray is null || answers[0].Status == SolveStatus.Infeasible)
            {
                search.Proof.WriteBox(linear.Range, radius, answers[0].Status == SolveStatus.Infeasible ? null : linear.Dual, inner);
                answers.ForEach(search.Add);
            }
            else
            {
                search.Add(answers[0].Point is { } point ? linear with { Point = point } : new(linear.Range, SolveStatus.Open));
            }
        }
    }
}
