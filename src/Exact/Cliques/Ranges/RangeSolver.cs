using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Covers a range of q with proved pieces. Searches at single q suggest the clique that is heaviest for all large q.
/// One tree with Horner goals then proves it from some q on, or yields a clique that moves that q up. What lies below
/// is solved q by q or, if it is long, halved until Bernstein goals prove each part.
/// </summary>
internal sealed class RangeSolver(SearchContext context, List<WeighedClique> known)
{
    /// <summary>The first search is this far into the range, where trees are small and the optimum is mostly the final one.</summary>
    private const int FirstProbe = 3;

    /// <summary>A problem whose first search takes no more nodes is tried with one tree for its whole range.</summary>
    private const int EasyNodes = 20;

    private readonly int degree = Math.Max(0, context.Graph.Weights.Select(weight => weight.Degree).DefaultIfEmpty().Max());
    private readonly TreeScheduler trees = new(context);
    private readonly Dictionary<BigInteger, ProvedPiece> points = [];
    private readonly List<ProvedPiece> pieces = [];

    private bool IsCancelled => context.Cancellation.IsCancellationRequested;

    public List<ProvedPiece> Solve(QRange range)
    {
        if (degree == 0 && !range.IsSingle)
        {
            // With constant weights the only Horner goal is the weight itself.
            return [AtPoint(range.From) with { Range = range, Method = ProofMethod.Horner }];
        }

        BigInteger end = IsShort(range) ? range.To!.Value : SolveTail(range) - 1;
        if (end >= range.From)
        {
            SolveInterval(range.From, end);
        }

        return [.. pieces.OrderBy(piece => piece.Range.From)];
    }

    /// <summary>The polynomial with non-negative coefficients whose Horner sums just reach these bounds.</summary>
    private static Polynomial Envelope(BigInteger[] bounds, BigInteger q)
    {
        var coefficients = new BigInteger[bounds.Length];
        BigInteger sum = BigInteger.Zero;
        for (int j = bounds.Length - 1; j >= 0; j--)
        {
            coefficients[j] = BigInteger.Max(0, bounds[j] - (sum * q));
            sum = (sum * q) + coefficients[j];
        }

        return Polynomial.FromCoefficients(coefficients);
    }

    private static bool IsShort(QRange range) => range.To - range.From <= FirstProbe;

    /// <summary>Proves a last piece of the range, and returns its first q; one past the end if there is no such piece.</summary>
    private BigInteger SolveTail(QRange range)
    {
        BigInteger probe = range.From + FirstProbe;
        AtPoint(probe);
        while (true)
        {
            WeighedClique claim = known.Aggregate((best, next) => (next.Weight - best.Weight).SignAtInfinity > 0 ? next : best);

            // The first q of a range is by far its hardest, so unless all is easy it gets a tree of its own.
            BigInteger from = FirstDominating(claim.Weight, range.From + (context.Nodes > EasyNodes ? 1 : 0));
            if (from > range.To)
            {
                return range.To.Value + 1;
            }

            var tail = new QRange(from, range.To);
            SearchOutcome outcome = Search($"Horner from {from}", Goals.Horner(degree, from), claim, isClaim: true, tail);
            if (outcome.Refutation is not { } better)
            {
                pieces.Add(new(tail, claim, outcome.IsClosed ? claim.Weight : Envelope(outcome.Bounds, from), ProofMethod.Horner, [outcome.Proof]));
                return from;
            }

            if (IsCancelled)
            {
                pieces.Add(Unfinished(tail));
                return from;
            }

            if ((better.Weight - claim.Weight).SignAtInfinity > 0)
            {
                probe = BigInteger.Max(probe + 1 + (probe / 4), FirstDominating(better.Weight, range.From));
                AtPoint(probe);
            }
        }
    }

    /// <summary>The least q from <paramref name="least"/> on at which no known clique has a greater Horner sum.</summary>
    private BigInteger FirstDominating(Polynomial weight, BigInteger least)
    {
        Polynomial[] excesses = [.. known.Select(clique => clique.Weight - weight).Where(excess => excess.SignAtInfinity < 0)];
        (BigInteger low, BigInteger high) = (least, least);
        while (!Dominates(high))
        {
            (low, high) = (high + 1, 2 * high);
        }

        while (low < high)
        {
            BigInteger middle = (low + high) / 2;
            (low, high) = Dominates(middle) ? (low, middle) : (middle + 1, high);
        }

        return high;

        bool Dominates(BigInteger q) => excesses.All(excess => Goals.Horner(degree, q).ValuesOf(excess).All(sum => sum.Sign <= 0));
    }

    /// <summary>Works downwards, since larger q are quicker and their cliques are good starts for smaller ones.</summary>
    private void SolveInterval(BigInteger from, BigInteger to)
    {
        if (to - from <= degree + FirstProbe && !(IsCancelled && to - from > FirstProbe))
        {
            for (BigInteger q = to; q >= from; q--)
            {
                pieces.Add(AtPoint(q));
            }
        }
        else if (IsCancelled)
        {
            pieces.Add(Unfinished(new(from, to)));
        }
        else if (!TryBernstein(from, to))
        {
            BigInteger middle = (from + to) / 2;
            SolveInterval(middle + 1, to);
            SolveInterval(from, middle);
        }
    }

    private bool TryBernstein(BigInteger from, BigInteger to)
    {
        WeighedClique claim = AtPoint((from + to) / 2).Clique;
        Goals[] goals = [.. Enumerable.Range(0, degree + 1).Select(index => Goals.Bernstein(index, degree, from, to))];
        if (goals.Any(goal => known.Any(clique => goal.ValuesOf(clique.Weight - claim.Weight)[0].Sign > 0)))
        {
            return false;
        }

        var trees = new List<ProofTree?>();
        foreach ((int index, Goals goal) in goals.Index())
        {
            SearchOutcome outcome = Search($"Bernstein {index} on {from}..{to}", goal, claim, isClaim: true, new(from, to));
            if (!outcome.IsClosed)
            {
                return false;
            }

            trees.Add(outcome.Proof);
        }

        pieces.Add(new(new(from, to), claim, claim.Weight, ProofMethod.Bernstein, [.. trees]));
        return true;
    }

    /// <summary>A quick bound for a range that time ran out on. No claim is made, so none can be refuted.</summary>
    private ProvedPiece Unfinished(QRange range)
    {
        SearchOutcome outcome = Search($"Horner from {range.From}", Goals.Horner(degree, range.From), BestAt(range.From), isClaim: false, range);
        return new(range, BestAt(range.From), Envelope(outcome.Bounds, range.From), ProofMethod.Horner, [outcome.Proof]);
    }

    private ProvedPiece AtPoint(BigInteger q)
    {
        if (!points.TryGetValue(q, out ProvedPiece? piece))
        {
            SearchOutcome outcome = Search($"point {q}", Goals.AtPoint(q), BestAt(q), isClaim: false, QRange.At(q));
            points[q] = piece = ProvedPiece.AtPoint(q, outcome);
        }

        return piece;
    }

    private WeighedClique BestAt(BigInteger q) => known.MaxBy(clique => clique.Weight.Evaluate(q))!;

    /// <summary>Runs one tree. The name of its goals is stored in checkpoints, so it must determine them and never change.</summary>
    private SearchOutcome Search(string name, Goals goals, WeighedClique start, bool isClaim, QRange range)
    {
        SearchOutcome outcome = trees.Run(name, goals, start, isClaim, range);
        known.Add(outcome.Refutation ?? outcome.Best);
        return outcome;
    }
}
