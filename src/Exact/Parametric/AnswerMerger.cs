namespace Ilp.Exact;

/// <summary>Joins the answers of neighbouring ranges where one solution serves both. At a tie, the later solution is kept.</summary>
internal static class AnswerMerger
{
    /// <summary>After cancellation, only those are joined that need no test.</summary>
    public static List<RangeAnswer> Merge(ParametricProgram program, List<RangeAnswer> answers, CancellationToken cancellation)
    {
        var later = new Stack<RangeAnswer>();
        foreach (RangeAnswer answer in Enumerable.Reverse(answers))
        {
            QRange? left = answer.Range;
            while (left is { To: { } last } range && later.TryPeek(out RangeAnswer? next))
            {
                // Different functions agree at a few q only, so those are taken one by one.
                bool isWhole = Serves(program, next, answer, range, cancellation);
                if (!isWhole && (next.Bound == answer.Bound || !Serves(program, next, answer, QRange.At(last), cancellation)))
                {
                    break;
                }

                later.Push(later.Pop() with { Range = new(isWhole ? range.From : last, next.Range.To) });
                left = isWhole ? null : new QRange(range.From, last - 1);
            }

            if (left is { } kept)
            {
                later.Push(answer with { Range = kept });
            }
        }

        List<RangeAnswer> merged = [];
        foreach (RangeAnswer answer in later)
        {
            if (merged is [.., var before] && Serves(program, before, answer, answer.Range, cancellation))
            {
                merged[^1] = before with { Range = new(before.Range.From, answer.Range.To) };
            }
            else
            {
                merged.Add(answer);
            }
        }

        return merged.ConvertAll(answer => answer is { Range.IsSingle: true, Point: { } point } ? InNumbers(program, answer, point.Frozen(answer.Range.From)) : answer);
    }

    /// <summary>A function that holds at one q only says less than its value.</summary>
    private static RangeAnswer InNumbers(ParametricProgram program, RangeAnswer answer, FunctionVector point) =>
        answer with { Point = point, Bound = answer.Status == SolveStatus.Optimal ? program.GainOf(point) : answer.Bound };

    /// <summary>Whether the multipliers that an answer keeps, if any, prove it on another range too.</summary>
    private static bool HasProof(ParametricProgram program, RangeAnswer answer, QRange part, CancellationToken cancellation) =>
        answer.Dual is not { } dual || RangePrefix.IsShown(
            part,
            range => answer.Bound is { } bound
                ? dual.RequireBound(program.Gain, range).Zero((dual.Side - bound).Numerator)
                : dual.RequireContradiction(range),
            cancellation);

    /// <summary>Whether a neighbour's answer also holds on a part of the range of another.</summary>
    private static bool Serves(ParametricProgram program, RangeAnswer neighbour, RangeAnswer answer, QRange part, CancellationToken cancellation) =>
        neighbour.Status == answer.Status && HasProof(program, neighbour, part, cancellation) && answer.Status switch
        {
            SolveStatus.Optimal => RangePrefix.IsShown(
                part, range => program.RequireFeasible(neighbour.Point!, range.Zero((neighbour.Bound - answer.Bound)!.Value.Numerator)), cancellation),
            SolveStatus.Unbounded => RangePrefix.IsShown(
                part, range => program.RequireFeasible(neighbour.Point!, program.RequireRay(neighbour.Ray!, range)), cancellation),
            _ => answer.Status == SolveStatus.Infeasible,
        };
}
