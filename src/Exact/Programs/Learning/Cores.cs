using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Raises the lower bound by cores, as OLL does for MaxSAT (Andres, Kaufmann, Matheis and Schaub). The objective is a sum of ends with
/// positive weights, and the search assumes that the heavy ones stay where they are. If some cannot all stay, their sum becomes a
/// defined variable that takes over their least weight and is higher by one. The objective stays the same function throughout,
/// so the defining rows add up to a proof of its bound.
/// </summary>
internal sealed class Cores
{
    private readonly Domain domain;
    private readonly Trail trail;
    private readonly long[] weights;

    // The ends that have had weight, and the sum that turns the program's objective into them.
    private readonly List<int> ends = [];
    private readonly List<Citation> sum = [new(-1, 1)];

    // The cores that wait for their definition, with the weight that each has taken. Delaying them keeps cores disjoint.
    private readonly List<(int[] Ends, long Weight, long Least)> pending = [];
    private int nextVariable, nextRow;
    private long threshold;
    private bool isTooLong;

    private Cores(NormalForm form, Domain domain, ProgramSteps definitions)
    {
        (this.domain, trail, Definitions, weights) = (domain, domain.Trail, definitions, new long[domain.Trail.Bounds.Length]);
        (nextVariable, nextRow) = (form.VariableCount, form.Rows.Length);
        foreach ((int j, long cost) in form.Objective.Variables.Zip(form.Objective.Small!))
        {
            ends.Add((2 * j) + (cost > 0 ? 0 : 1));
            weights[ends[^1]] = Math.Abs(cost);
        }

        threshold = weights.Max() / 2;
    }

    /// <summary>The steps that define the sums. They must stand before all others.</summary>
    public ProgramSteps Definitions { get; }

    /// <summary>What to decide first, in this order.</summary>
    public List<Literal> Assumptions { get; } = [];

    /// <summary>The lower bound on the objective at the last <see cref="Harden"/>, which <see cref="Sum"/> proves.</summary>
    public long Bound { get; private set; } = long.MinValue;

    public Citation[] Sum => [.. sum];

    /// <summary>Whether there is room for no further definition.</summary>
    public bool IsFull => isTooLong || nextVariable + pending.Count >= weights.Length / 2;

    /// <summary>How many variables a search on this form should keep spare for definitions. It is 0 unless cores apply.</summary>
    public static int SpareFor(NormalForm form, Box box)
    {
        NormalRow cost = form.Objective;
        double span = cost.Variables.Select((j, k) => Math.Abs(cost.Unit[k]) * Math.Max(-box.Low[j], box.High[j])).Sum();
        bool isShort = cost.Variables.Sum(j => Math.Max(-box.Low[j], box.High[j])) < 1 << 24 && Math.ScaleB(span, cost.Exponent) < 1L << 56;
        return form.HasIntegralObjective && cost.Small is [_, ..] && isShort ? Math.Min(1000 + (4 * cost.Variables.Length), 100_000) : 0;
    }

    public static Cores For(NormalForm form, Domain domain, bool isRecording) => new(form, domain, new(isRecording));

    /// <summary>At level 0, lists the assumptions afresh.</summary>
    public void Assume()
    {
        Assumptions.Clear();
        ends.RemoveAll(end => weights[end] == 0);
        Assumptions.AddRange(ends.Where(end =>
            weights[end] > threshold && trail.RangeOf(end >> 1) > 0).OrderByDescending(end => weights[end]).Select(Stay));
        trail.Work += 60 * ends.Count;
    }

    /// <summary>At level 0, takes a lemma that one of some assumed ends rises. Those that are left without weight are no longer assumed.</summary>
    public void Relax(ReadOnlySpan<Literal> core)
    {
        int[] members = Array.ConvertAll(core.ToArray(), literal => literal.End);
        if (isTooLong |= members.Sum(end => (long)Math.Max(Math.Abs(trail.Bounds[end]), Math.Abs(trail.Bounds[end ^ 1]))) >= Trail.Distant)
        {
            return;
        }

        long weight = members.Min(end => weights[end]);
        Array.ForEach(members, end => weights[end] -= weight);
        pending.Add((members, weight, core.ToArray().Sum(literal => literal.Value - 1L)));
        Assumptions.RemoveAll(assumption => weights[assumption.End ^ 1] <= threshold);
        trail.Work += 5 * Assumptions.Count;
    }

    /// <summary>At level 0 with all propagated, defines the sums that wait. Returns for each the bound that its core rules out.</summary>
    public List<Literal> Define(ProgramSteps steps)
    {
        List<Literal> ruledOut = [];
        foreach ((int[] members, long weight, long least) in pending)
        {
            int z = nextVariable++;
            var row = NormalRow.From(nextRow++, [.. members.Select(end =>
                KeyValuePair.Create(end >> 1, (BigInteger)(end % 2 == 0 ? 1 : -1))), new(z, -1)], 0, 0);
            Definitions.Define(row.Variables[..^1], row.Coefficients[..^1]);
            foreach (int side in (ReadOnlySpan<int>)[0, 1])
            {
                var bound = new Literal((2 * z) + side, members.Sum(end => trail.Bounds[end ^ side]));
                steps.Tighten([new(row.Id, side == 0 ? -1 : 1)], [bound]);
                trail.Set(bound);
            }

            domain.Rows.Add(row, 1);
            domain.Rows.Add(row, -1);
            ends.Add(2 * z);
            sum.Add(new(row.Id, weights[2 * z] = weight));
            ruledOut.Add(new((2 * z) + 1, (int)-least));
        }

        pending.Clear();
        return ruledOut;
    }

    /// <summary>Is called when all assumptions hold at some point. Returns false if there is nothing more to assume.</summary>
    public bool Widen()
    {
        long next = ends.Where(end => weights[end] <= threshold && trail.RangeOf(end >> 1) > 0).Max(end => (long?)weights[end]) ?? 0;
        threshold = pending.Count > 0 ? threshold : next / 2;
        return pending.Count > 0 || next > 0;
    }

    /// <summary>At level 0 with no sum waiting, takes the bound, and sets what it implies within a limit. Returns false after a leaf.</summary>
    public bool Harden(long? limit, ProgramSteps steps)
    {
        Bound = ends.Sum(end => weights[end] * trail.Bounds[end]);
        if (limit - Bound is not { } gap)
        {
            return true;
        }

        if (gap < 0)
        {
            steps.Leaf(Sum);
            return false;
        }

        Literal[] bounds = [.. ends.Where(end => weights[end] * trail.RangeOf(end >> 1) > gap)
            .Select(end => new Literal(end ^ 1, -trail.Bounds[end] - (int)(gap / weights[end])))];
        steps.Tighten(Sum, bounds);
        Array.ForEach(bounds, bound => trail.Set(bound));
        trail.Work += 20 * ends.Count;
        return true;
    }

    private Literal Stay(int end) => new(end ^ 1, -trail.Bounds[end]);
}
