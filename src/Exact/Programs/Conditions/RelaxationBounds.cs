using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Bounds that only several rows give together, from the duals of an LP. One LP that maximises the sum of many variables, each from
/// the bound that it has, bounds them all, and propagation then sharpens that. A free variable needs an LP of its own.
/// </summary>
/// <param name="rows">The program and its box.</param>
/// <param name="limit">A value of the normal objective that some feasible point attains, if one is known. Worse points are given up.</param>
/// <param name="advise">Makes an LP adviser.</param>
internal sealed class RelaxationBounds(ConditionalRows rows, Rational? limit, Func<NormalForm, IRelaxation>? advise)
{
    // It solves so many LPs and those that fit in so many terms, and gives up after so many that are unbounded.
    private const int FreeSolves = 12, MaxRays = 8;
    private const long FreeTerms = 2_000_000;

    private readonly NormalRow? cutoff = limit is { } value
        ? new(-1, rows.Form.Objective.Variables, rows.Form.Objective.Coefficients, null, value.Ceiling())
        : null;

    private readonly HashSet<int> hopeless = [];
    private long solves = FreeSolves + (FreeTerms / (rows.Form.Size + rows.Form.VariableCount));
    private int rays;

    /// <summary>Bounds as many of these ends as it can.</summary>
    public void Run(IEnumerable<int> ends, CancellationToken cancellation)
    {
        NormalRow[] known =
        [
            .. rows.Plain,
            .. rows.Sides.Where((_, k) => rows.Domain.Trail.Holds(rows.Conditions[k].Then)),
            .. cutoff is null ? [] : new[] { cutoff },
        ];
        HashSet<int> blocked = [.. known.SelectMany(BlockedEnds)];
        List<int> wanted = [.. ends.Where(blocked.Contains).Distinct().Order()];
        for (; !rows.IsInfeasible && solves > 0 && rays < MaxRays; solves--)
        {
            cancellation.ThrowIfCancellationRequested();
            wanted.RemoveAll(end => !rows.Lacks(end) || hopeless.Contains(end));
            if (wanted.Count == 0)
            {
                return;
            }

            int[] aim = wanted.FindAll(end => !rows.Lacks(end ^ 1)) is [_, ..] anchored ? [.. anchored] : [wanted[0]];
            var target = new NormalRow(-1, Array.ConvertAll(aim, end => end / 2),
                Array.ConvertAll(aim, end => (BigInteger)(1 - (2 * (end % 2)))), null, null);
            Solve(rows.Form with { Rows = known, ModelRows = known.Length, Objective = target }, aim, cancellation);
        }
    }

    private static IEnumerable<int> BlockedEnds(NormalRow row) =>
        Enumerable.Range(0, row.Variables.Length).Select(place => ConditionalRows.RisingEnd(row, place))
        .SelectMany(end => (row.Upper is null ? [] : new[] { end }).Concat(row.Lower is null ? [] : [end ^ 1]));

    private void Solve(NormalForm lp, int[] aim, CancellationToken cancellation)
    {
        IRelaxation? adviser = advise?.Invoke(lp);
        if (adviser?.Solve(rows.Box, double.PositiveInfinity, cancellation) == RelaxationStatus.Optimal
            && Apply(Multipliers.Round(lp.Rows, adviser.Duals, lp.Objective)) && !Array.Exists(aim, rows.Lacks))
        {
            return;
        }

        ExactOutcome outcome = ExactSimplex.Solve(lp, rows.Box, adviser?.SaveBasis(), -1, cancellation);
        if (outcome.Ray is { } ray)
        {
            hopeless.UnionWith(Enumerable.Range(0, lp.VariableCount).Where(j => !ray[j].IsZero).Select(j => (2 * j) + (ray[j].Sign > 0 ? 1 : 0)));
            rays++;
        }
        else if (outcome.Point is null || !Apply(outcome.Multipliers!))
        {
            solves = 0;
        }
    }

    /// <summary>Tightens by the duals without their target, and returns whether that set anything. The cutoff's is the objective's weight.</summary>
    private bool Apply(Multipliers duals)
    {
        var sum = new Multipliers(-duals.Terms.Find(term => term.Row == cutoff).Value, duals.Terms.FindAll(term => term.Row != cutoff));
        Aggregation result = rows.Sum.Sum(sum, rows.Form.Objective, rows.Box);
        List<BoundChange> changes = result.IsContradiction || result.Bound > cutoff?.Upper ? []
            : result.Tighten(rows.Box, cutoff?.Upper ?? 0, continuousToo: true);
        rows.Tighten(sum, changes);
        return changes.Count > 0;
    }
}
