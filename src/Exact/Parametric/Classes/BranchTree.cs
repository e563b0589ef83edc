using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Branch-and-bound for many q at once. It takes its decisions at the first q of a range, and cuts the range off where one of them
/// would change. A branch is x ≤ p(q) or x ≥ p(q) + 1, where p is the floor of a rational function: a polynomial with integer values,
/// perhaps only on a residue class. Such a tree can grow with q, so the branches that may cause that are limited.
/// </summary>
internal sealed class BranchTree(ParametricSearch search, QRange ahead, int maxModulus)
{
    // The sliding branches in a tree and on a path, and all branches on a path.
    private const int MaxSlides = 100, MaxSlidesOnPath = 16, MaxDepth = 1000;

    // Each class grows a tree of its own, so a deep branch may ask for a small modulus only.
    private const int ShallowSlides = 2, DeepModulus = 120;

    private readonly ParametricProgram program = search.Program;
    private readonly BigInteger q = ahead.From;
    private readonly PriorityQueue<BranchNode, (Rational Loss, int Slides, int Height)> open = new();
    private readonly List<RationalFunction> leafBounds = [];
    private BranchNode? root;
    private RangeAnswer? best;

    /// <summary>The gain over its content, if it has only integer variables. Nodes are ranked by its floor.</summary>
    private ParametricRow? integerGain;
    private int slides;

    /// <summary>The q for which the tree holds so far.</summary>
    public QRange Range { get; private set; } = ahead;

    /// <summary>Above 1 if the tree has stopped at a floor that needs residue classes.</summary>
    public BigInteger Period { get; private set; } = 1;

    private bool IsGivenUp => Period > 1 || Floors.IsShort(Range, 1);

    /// <summary>The answer for <see cref="Range"/>. Null if that has become short, or must be split.</summary>
    public RangeAnswer? Grow()
    {
        RangeAnswer linear = Relax(program);
        search.LastMultipliers = linear.Status == SolveStatus.Optimal ? linear.Dual!.Multipliers : null;
        ParametricProgram bounded = linear.Ray is null ? program : program.WithoutGain();
        integerGain = Primitive(bounded.Gain);
        root = Enqueue(new(bounded, linear.Ray is null ? linear : Relax(bounded), 0));
        while (!IsGivenUp && open.TryDequeue(out BranchNode? node, out _))
        {
            if (node.Linear.Bound!.Value.Evaluate(q) <= best?.Bound!.Value.Evaluate(q) || !TryBranch(node))
            {
                leafBounds.Add(node.Linear.Bound.Value);
            }
        }

        if (IsGivenUp)
        {
            return null;
        }

        if (leafBounds.Count == 0 || linear.Ray is not null)
        {
            return leafBounds.Count == 0 ? new(Range, SolveStatus.Infeasible)
                : best is null ? new(Range, SolveStatus.Open)
                : new(Range, SolveStatus.Unbounded, best.Point, Ray: linear.Ray);
        }

        RationalFunction bound = leafBounds.MaxBy(leaf => (leaf.Evaluate(q), leaf == best?.Bound));
        Narrow(range => leafBounds.Distinct().Aggregate(range, (kept, leaf) => kept.NonNegative(SignOf(bound - leaf))));
        return IsGivenUp ? null : RangeAnswer.Between(program, Range, best?.Point, bound);
    }

    /// <summary>Writes the proof of the answer for a part of its range, if it needs one.</summary>
    public void Write(QRange part, RangeAnswer answer)
    {
        if (answer.Bound is not null || answer.Status == SolveStatus.Infeasible)
        {
            search.Proof.WriteTree(part, answer.Bound, root!);
        }
    }

    private static Polynomial SignOf(RationalFunction f) => f.Numerator * f.Denominator;

    private static RationalFunction ValueOf(ParametricRow sum, FunctionVector point) => new(sum.Evaluate(point.Numerators), point.Denominator);

    private static ParametricRow Unit(int variable) => new([variable], [Polynomial.One], null, null, 1);

    private void Narrow(Func<RangePrefix, RangePrefix> require) => Range = require(new(Range, search.Cancellation)).Kept ?? QRange.At(q);

    private RangeAnswer Relax(ParametricProgram part)
    {
        RangeAnswer linear = new LinearRelaxation(search, part).Solve(Range);
        Range = linear.Range;
        return linear;
    }

    private BranchNode Enqueue(BranchNode node)
    {
        if (node.Linear.Bound is { } bound)
        {
            Rational promise = integerGain is null ? bound.Evaluate(q) : ValueOf(integerGain, node.Linear.Point!).Evaluate(q).Floor();
            open.Enqueue(node, (-promise, node.Slides, -node.Program.Constraints.Length));
        }

        return node;
    }

    /// <summary>False if the node stays a leaf: its point is feasible, or a limit is reached.</summary>
    private bool TryBranch(BranchNode node)
    {
        FunctionVector point = node.Linear.Point!;
        int[] fractional = [.. Enumerable.Range(0, program.VariableCount).Where(j => program.IsInteger[j] && !Floors.IsInteger(point[j]))];
        if (fractional.Length == 0)
        {
            (best, search.LastPoint) = (node.Linear, point);
            return false;
        }

        ParametricRow? closing = ClosingSum(node), rounding = closing ?? TightSums(point).FirstOrDefault();
        ParametricRow sum = rounding ?? Unit(fractional.MinBy(j => point[j].Numerator.Degree - point[j].Denominator.Degree));
        RationalFunction value = ValueOf(sum, point), trend = PolynomialDivision.PolynomialPart(value);
        int sliding = closing is null && sum.Variables.Any(j => program.Constraints[j] is not { HasQ: false, Lower: not null, Upper: not null }) ? 1 : 0;
        BigInteger period = Floors.Period(trend);
        if (Floors.IsShort(Range, period))
        {
            Range = QRange.At(q);
            return true;
        }

        if ((sliding > 0 && (node.Slides >= MaxSlidesOnPath || slides++ >= MaxSlides))
            || node.Program.Constraints.Length - program.Constraints.Length >= MaxDepth
            || (period > 1 && period * search.Class!.Step > (node.Slides < ShallowSlides ? maxModulus : DeepModulus)))
        {
            return false;
        }

        RationalFunction floor = Floors.Through(trend, q, value.Evaluate(q));
        if ((Period = period).IsOne)
        {
            Narrow(range => range.NonNegative(SignOf(value - floor) - 1).NonNegative(SignOf(floor + 1 - value) - 1));
        }

        BranchNode Case(RationalFunction? lower, RationalFunction? upper)
        {
            // Both cases have the denominator of the floor as their scale.
            var row = ParametricRow.FromFractions(sum.Variables, Array.ConvertAll(sum.Coefficients, c => (RationalFunction)c), lower, upper);
            ParametricProgram part = node.Program with { Constraints = [.. node.Program.Constraints, row] };
            return Enqueue(new(part, Relax(part), node.Slides + sliding));
        }

        node.Branch = IsGivenUp ? null : (sum, floor, Case(null, floor), Case(floor + 1, null));
        return true;
    }

    /// <summary>The gain over its content, if rounding that down leaves the node nothing better than the best point.</summary>
    private ParametricRow? ClosingSum(BranchNode node) =>
        best is not null && integerGain is { } sum && ValueOf(sum, node.Linear.Point!).Evaluate(q) is { IsInteger: false } value
        && value.Floor() <= ValueOf(sum, best.Point!).Evaluate(q) ? sum : null;

    /// <summary>The rows, over their contents, that are tight at a fractional side. One case of such a branch is infeasible, so it is a cut.</summary>
    private IEnumerable<ParametricRow> TightSums(FunctionVector point) =>
        from row in program.Constraints.Skip(program.VariableCount)
        where row.Variables.Length > 1 && ValueOf(row, point) is var activity && (activity == row.Lower || activity == row.Upper)
        let sum = Primitive(row)
        where sum is not null && !Floors.IsInteger(ValueOf(sum, point))
        select sum;

    /// <summary>The terms over their greatest common divisor, which is positive at q. Null unless there are terms, all of integer variables.</summary>
    private ParametricRow? Primitive(ParametricRow row)
    {
        if (row.Variables.Length == 0 || !row.Variables.All(j => program.IsInteger[j]))
        {
            return null;
        }

        Polynomial common = row.Coefficients.Aggregate(PolynomialDivision.Gcd);
        int sign = common.Evaluate(q).Sign;
        return sign == 0 ? null : new(row.Variables, Array.ConvertAll(row.Coefficients, c => sign * c / common), null, null, 1);
    }
}
