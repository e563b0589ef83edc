using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Bounds that hold because they hold in each case of a disjunction, as a maximum is at most the greatest bound of its operands. The
/// cases are the two values of a switch, or switches of which a row wants at least one.
/// </summary>
internal sealed class CaseBounds
{
    // Past so many passes, one must gain a bound that was missing to earn another.
    private const int FreePasses = 3, MaxPasses = 50;

    private readonly ConditionalRows rows;

    // The ends of the switches, and the row that wants one of them unless they are opposites. They come in the order of their conditions.
    private readonly (int[] Ends, NormalRow? Row)[] disjunctions;

    public CaseBounds(ConditionalRows rows)
    {
        this.rows = rows;
        IEnumerable<(int[], NormalRow?)> pairs = rows.Conditions.Select(condition => condition.Switch).Distinct()
            .Select(j => (new[] { 2 * j, (2 * j) + 1 }, (NormalRow?)null));
        IEnumerable<(int[], NormalRow?)> choices = rows.Plain
            .Where(row => row.Lower > 0 && row.Variables.Length > 0 && Array.TrueForAll(row.Coefficients, entry => entry.Sign > 0))
            .Select(row => (Array.ConvertAll(row.Variables, j => 2 * j), (NormalRow?)row));
        disjunctions = [.. pairs.Concat(choices).Where(entry => Array.TrueForAll(entry.Item1, end => rows.Under(end).Any()))
            .OrderBy(entry => rows.Under(entry.Item1[0]).First())];
    }

    /// <summary>The ends that every case of some disjunction limits by other variables.</summary>
    public HashSet<int> LimitedEnds()
    {
        IEnumerable<int> Limited(int end) => rows.Under(end).Select(k => rows.Sides[k])
            .SelectMany(side => side.Variables.Select((_, place) => ConditionalRows.RisingEnd(side, place)));
        return [.. disjunctions.SelectMany(entry => entry.Ends.Select(Limited).Aggregate((common, next) => [.. common.Intersect(next)]))];
    }

    public void Run(CancellationToken cancellation)
    {
        for (int pass = 1; pass <= MaxPasses; pass++)
        {
            (int mark, bool hasGained) = (rows.Domain.Mark, false);
            foreach ((int[] ends, NormalRow? row) in disjunctions.TakeWhile(_ => !rows.IsInfeasible))
            {
                cancellation.ThrowIfCancellationRequested();
                hasGained |= Bound(ends, row);
            }

            if (!hasGained && (pass >= FreePasses || rows.Domain.Mark == mark))
            {
                return;
            }
        }
    }

    /// <summary>Returns whether it set a bound that was missing.</summary>
    private bool Bound(int[] ends, NormalRow? choice)
    {
        List<Dictionary<int, (BoundChange Bound, int Condition)>> cases = [];
        foreach (int end in ends)
        {
            cases.Add(BoundsUnder(end));
            if (cases[^1].Count == 0)
            {
                return false;
            }
        }

        bool hasGained = false;
        foreach (int end in cases[0].Keys.Order().Where(end => cases.TrueForAll(bounds => bounds.ContainsKey(end))))
        {
            BoundChange bound = cases.Select(bounds => bounds[end].Bound).MaxBy(change => change.IsUpper ? change.Value : -change.Value);
            if (rows.IsInfeasible || !rows.Box.IsTightenedBy(bound)
                || (bound.IsUpper ? bound.Value < rows.Box.Lower[end / 2] : bound.Value > rows.Box.Upper[end / 2]))
            {
                continue;
            }

            int sign = bound.IsUpper ? -1 : 1;
            var derived = new NormalRow(rows.NextRow++, [bound.Variable], [sign], sign * bound.Value, null);
            rows.Steps.Derive(derived, [.. cases.Select(bounds => bounds[end].Condition).Select(k =>
                (k, new Multipliers(BigInteger.Abs(rows.Sides[k].CoefficientOf(bound.Variable)), [(rows.Sides[k], -1)])))]);
            if (choice is null)
            {
                rows.Steps.EmptyLeaf(ends[0] / 2);
            }
            else
            {
                rows.Steps.Leaf(new Multipliers(0, [(choice, 1)]));
            }

            hasGained |= rows.Lacks(end);
            rows.Tighten(new(0, [(derived, 1)]), [bound]);
        }

        return hasGained;
    }

    /// <summary>For each end, the best bound that one row of a case gives it.</summary>
    private Dictionary<int, (BoundChange Bound, int Condition)> BoundsUnder(int end)
    {
        Dictionary<int, (BoundChange Bound, int Condition)> best = [];
        foreach (int k in rows.Under(end))
        {
            NormalRow side = rows.Sides[k];
            int[] open = [.. Enumerable.Range(0, side.Variables.Length).Where(place => rows.Lacks(ConditionalRows.RisingEnd(side, place) ^ 1)).Take(2)];
            if (open.Length > 1)
            {
                continue;
            }

            BigInteger room = side.Upper!.Value - (open.Length == 0 ? side : side.Without(j => j == side.Variables[open[0]])).Least(1, rows.Box)!.Value;
            foreach (int place in open.Length == 0 ? Enumerable.Range(0, side.Variables.Length) : open)
            {
                (int j, BigInteger a, int rising) = (side.Variables[place], side.Coefficients[place], ConditionalRows.RisingEnd(side, place));
                Rational limit = new Rational(room, a) + ((a.Sign > 0 ? rows.Box.Lower : rows.Box.Upper)[j] ?? 0);
                var bound = new BoundChange(j, a.Sign > 0, (a.Sign > 0) == rows.Form.IsInteger[j] ? limit.Floor() : limit.Ceiling());
                if (rows.Box.IsTightenedBy(bound)
                    && !(best.TryGetValue(rising, out (BoundChange Bound, int) known) && a.Sign * (known.Bound.Value - bound.Value) <= 0))
                {
                    best[rising] = (bound, k);
                }
            }
        }

        return best;
    }
}
