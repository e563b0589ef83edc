namespace Ilp.Exact;

/// <summary>Holds the slack of a condition at 0 once its switch is on, and turns the switch off once the slack is above 0.</summary>
internal sealed class ConditionPropagator : IPropagator
{
    private readonly Trail trail;
    private readonly Condition[] conditions;
    private readonly ILookup<int, int> byEnd;

    // The conditions that the first box calls on, for which no entry will.
    private readonly int[] standing;

    // The place of each bound that an entry led to, and that entry. If only the bound is undone, the entry is followed up again.
    private readonly Stack<(int Place, int Cause)> made = [];
    private int seen;

    public ConditionPropagator(Trail trail, Condition[] conditions)
    {
        (this.trail, this.conditions) = (trail, conditions);
        byEnd = conditions.SelectMany((condition, k) => new[] { (condition.When.End, k), (End: 2 * condition.Slack, k) })
            .ToLookup(use => use.End, use => use.k);
        standing = [.. Enumerable.Range(0, conditions.Length).Where(k => Consequence(conditions[k]) is not null)];
    }

    public int Propagate()
    {
        foreach (int k in standing)
        {
            if (!Follow(k))
            {
                return ReasonOf(k);
            }
        }

        for (; seen < trail.Count; seen++)
        {
            foreach (int k in byEnd[trail.Ends[seen]])
            {
                int place = trail.Count;
                if (!Follow(k))
                {
                    return ReasonOf(k);
                }

                if (trail.Count > place)
                {
                    made.Push((place, seen));
                }
            }

            trail.Work += 10;
        }

        return IPropagator.NoConflict;
    }

    public void Undo(int count)
    {
        for (seen = Math.Min(seen, count); made.Count > 0 && made.Peek().Place >= count;)
        {
            seen = Math.Min(seen, made.Pop().Cause);
        }
    }

    public void Explain(int reason, int place, List<int> causes)
    {
        Condition condition = conditions[reason >> IPropagator.KindBits];
        foreach (Literal cause in (ReadOnlySpan<Literal>)[condition.When, Loose(condition)])
        {
            if (trail.Holds(cause) && trail.PlaceOf(cause) is >= 0 and int at && at < place && trail[at].Level > 0)
            {
                causes.Add(at);
            }
        }
    }

    public void WriteStep(int reason, ReadOnlySpan<Literal> bounds, ProgramSteps steps)
    {
        int k = reason >> IPropagator.KindBits;
        if (bounds[0] == conditions[k].Then)
        {
            steps.Imply(k);
            return;
        }

        steps.Assume(conditions[k].When.Change);
        WriteLeaf(reason, steps);
    }

    public void WriteLeaf(int reason, ProgramSteps steps)
    {
        steps.Imply(reason >> IPropagator.KindBits);
        steps.EmptyLeaf(conditions[reason >> IPropagator.KindBits].Slack);
    }

    private static int ReasonOf(int condition) => (condition << IPropagator.KindBits) | (int)PropagatorKind.Conditions;

    /// <summary>Bounds are integers, so this is the least one that keeps a slack from 0.</summary>
    private static Literal Loose(Condition condition) => new(2 * condition.Slack, 1);

    private Literal? Consequence(Condition condition)
    {
        Literal? due = trail.Holds(condition.When) ? condition.Then : trail.Holds(Loose(condition)) ? condition.When.Opposite : null;
        return due is { } bound && !trail.Holds(bound) ? bound : null;
    }

    /// <summary>Returns false if the condition cannot hold.</summary>
    private bool Follow(int k)
    {
        if (trail.Holds(conditions[k].When) && trail.Holds(Loose(conditions[k])))
        {
            return false;
        }

        if (Consequence(conditions[k]) is { } bound)
        {
            trail.Set(bound, ReasonOf(k));
        }

        return true;
    }
}
