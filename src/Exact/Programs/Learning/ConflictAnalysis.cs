using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ilp.Exact;

/// <summary>
/// Resolves a conflict back to its first unique implication point, and drops the bounds that the others imply. A lemma holds
/// only bounds on integer variables, so one on a continuous variable always gives way to its causes.
/// </summary>
internal sealed class ConflictAnalysis(Domain domain, bool[] isInteger, VariableOrder order)
{
    private const int MaxRecursion = 100;

    private readonly Trail trail = domain.Trail;
    private readonly List<Literal> clause = [];

    // Places on the trail: those that the lemma assumes, those that its tree derives, and scratch.
    private readonly List<int> assumed = [], chain = [], causes = [], marked = [];

    // For each end, one more than the last of its places that the lemma assumes.
    private readonly int[] strongest = new int[domain.Trail.Bounds.Length];
    private Mark[] marks = [];
    private long[] levelSeen = [];

    private enum Mark : byte
    {
        None,

        /// <summary>Assumed, or implied by what is.</summary>
        Covered,

        /// <summary>Covered, and resolved ahead of its turn.</summary>
        Derived,
        Uncovered,
    }

    public long Conflicts { get; private set; }

    /// <summary>The learnt clause. Its first literal is the one to set, and its second has the highest level of the rest.</summary>
    public ReadOnlySpan<Literal> Clause => CollectionsMarshal.AsSpan(clause);

    /// <summary>The ascending places of the bounds whose reasons lead from the clause's negation to the conflict.</summary>
    public ReadOnlySpan<int> Chain => CollectionsMarshal.AsSpan(chain);

    /// <summary>The highest level of the clause without its first literal.</summary>
    public int Level { get; private set; }

    public int Glue { get; private set; }

    /// <summary>Analyses a reason that fails. The clause is empty if that needs no decision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Analyse(int conflict)
    {
        Begin();
        Absorb(conflict, trail.Count, int.MaxValue);
        int point = -1;
        while (point < 0 && assumed.Count > 0)
        {
            point = Resolve();
        }

        foreach (int place in assumed)
        {
            levelSeen[trail[place].Level] = Conflicts;
        }

        int kept = 0;
        for (int i = 0; i < assumed.Count; i++)
        {
            if (!Follows(assumed[i], 0))
            {
                assumed[kept++] = assumed[i];
            }
        }

        CollectionsMarshal.SetCount(assumed, kept);
        if (point >= 0)
        {
            assumed.Insert(0, point);
        }

        End();
        order.Age();
    }

    /// <summary>Finds the decisions that rule out a literal, whose opposite holds above level 0. Returns the reason that fails with them.</summary>
    public int AnalyseFailure(Literal wanted)
    {
        int failure = trail.PlaceOf(wanted.Opposite), open = 0;
        Begin();
        open += Absorb(trail[failure].Reason, failure, 0);
        for (int place = failure - 1; open > 0; place--)
        {
            if (marks[place] != Mark.None)
            {
                bool isDecision = trail[place].Reason == Trail.Given;
                (isDecision ? assumed : chain).Add(place);
                open += (isDecision ? 0 : Absorb(trail[place].Reason, place, 0)) - 1;
            }
        }

        chain.RemoveAll(place => trail.Ends[place] == wanted.End);
        End();
        clause.Insert(0, wanted.Opposite);
        return trail[failure].Reason;
    }

    private void Begin()
    {
        Conflicts++;
        assumed.Clear();
        chain.Clear();
        marks = marks.Length < trail.Count ? new Mark[2 * trail.Count] : marks;
        levelSeen = levelSeen.Length <= trail.Depth ? new long[2 * (trail.Depth + 1)] : levelSeen;
    }

    /// <summary>Resolves the highest level of the assumed bounds down to one, and returns that, or -1 if none is left on that level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Resolve()
    {
        int place = assumed.Max(), level = trail[place].Level, start = trail.StartOf(level), open = assumed.RemoveAll(other => other >= start);
        for (; open > 0; place--)
        {
            if (marks[place] != Mark.Covered)
            {
                continue;
            }

            if (--open == 0 && isInteger[trail.Ends[place] >> 1])
            {
                return place;
            }

            chain.Add(place);
            open += Absorb(trail[place].Reason, place, start);
        }

        return -1;
    }

    /// <summary>Marks the causes of an entry. Returns how many new ones lie from a place on, and assumes the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Absorb(int reason, int place, int start)
    {
        int open = 0;
        causes.Clear();
        domain.Of(reason).Explain(reason, place, causes);
        for (int i = 0; i < causes.Count; i++)
        {
            (int cause, int j) = (causes[i], trail.Ends[causes[i]] >> 1);
            if (marks[cause] != Mark.None)
            {
                continue;
            }

            Note(cause, Mark.Covered);
            order.Bump(j);
            if (cause >= start)
            {
                open++;
            }
            else if (isInteger[j])
            {
                assumed.Add(cause);
            }
            else
            {
                marks[cause] = Mark.Derived;
                chain.Add(cause);
                domain.Of(trail[cause].Reason).Explain(trail[cause].Reason, cause, causes);
            }
        }

        trail.Work += 10 * causes.Count;
        return open;
    }

    /// <summary>Whether all causes of an entry are covered. If so, it joins the chain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Follows(int place, int recursion)
    {
        int reason = trail[place].Reason;
        if (reason == Trail.Given || levelSeen[trail[place].Level] != Conflicts || recursion > MaxRecursion)
        {
            return false;
        }

        (int first, bool follows) = (causes.Count, true);
        domain.Of(reason).Explain(reason, place, causes);
        for (int i = first; i < causes.Count && follows; i++)
        {
            int cause = causes[i];
            if (marks[cause] == Mark.None)
            {
                Note(cause, Follows(cause, recursion + 1) ? Mark.Covered : Mark.Uncovered);
            }

            follows = marks[cause] != Mark.Uncovered;
        }

        CollectionsMarshal.SetCount(causes, first);
        if (follows)
        {
            chain.Add(place);
        }

        return follows;
    }

    /// <summary>Builds the clause. A step would loosen a bound that is assumed, so nothing weaker on its end is assumed or derived.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void End()
    {
        foreach (int place in assumed)
        {
            strongest[trail.Ends[place]] = Math.Max(strongest[trail.Ends[place]], place + 1);
        }

        chain.RemoveAll(place => place < strongest[trail.Ends[place]]);
        chain.Sort();
        assumed.RemoveAll(place => place + 1 < strongest[trail.Ends[place]]);
        clause.Clear();
        (Level, Glue) = (0, 0);
        foreach (int place in assumed)
        {
            int level = trail[place].Level;
            clause.Add(trail.LiteralAt(place).Opposite);
            (Glue, levelSeen[level], strongest[trail.Ends[place]]) = (Glue + (levelSeen[level] == -Conflicts ? 0 : 1), -Conflicts, 0);
            if (clause.Count > 1 && level > Level)
            {
                (Level, clause[1], clause[^1]) = (level, clause[^1], clause[1]);
            }
        }

        foreach (int place in marked)
        {
            marks[place] = Mark.None;
        }

        trail.Work += 200 + (10 * marked.Count);
        marked.Clear();
    }

    private void Note(int place, Mark mark)
    {
        marks[place] = mark;
        marked.Add(place);
    }
}
