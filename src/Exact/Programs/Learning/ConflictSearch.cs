using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// Conflict-driven learning on one box of any program, with the restarts of Audemard and Simon. A learnt clause is a lemma whose
/// tree is the chain of reasons that led to its conflict. The lemmas stand at the box's own place in the proof, so only this
/// search, and a case that inherits it, may cite them.
/// </summary>
internal sealed class ConflictSearch
{
    private const int ShortestRun = 20;
    private const double RecentConflicts = 32, AllConflicts = 8192, RestartMargin = 1.15;

    // The nanoseconds that the exact check of a point takes for each term.
    private const int CheckCost = 40;

    private readonly NormalForm form;
    private readonly BestPoint incumbent;
    private readonly Domain domain;
    private readonly Trail trail;
    private readonly Decisions decisions;
    private readonly ConflictAnalysis analysis;
    private readonly Lemmas lemmas;
    private readonly RelaxationPropagator? relaxation;
    private readonly long size;

    private ProgramSteps steps = null!;
    private Rational? limit;
    private double recentGlue;
    private long lastRestart;
    private int objectiveSide = -1;

    // The entries of level 0 before this are in the proof's box. So many assumptions held when each level was opened.
    private int written;
    private readonly List<int> heldAt = [];
    private bool assumes;

    /// <param name="form">The rows, none with crossed sides.</param>
    /// <param name="box">Where it searches. The proof has these bounds.</param>
    /// <param name="incumbent">Gets its points, and limits the objective.</param>
    /// <param name="adviser">An LP on the form, without which continuous variables cannot be judged.</param>
    /// <param name="cores">If not null, it may define variables, and this says whether that is recorded. The form must have no cuts.</param>
    public ConflictSearch(NormalForm form, Box box, BestPoint incumbent, IRelaxation? adviser, bool? cores = null)
    {
        int spare = cores is null ? 0 : Cores.SpareFor(form, box);
        bool[] isInteger = [.. form.IsInteger, .. Enumerable.Repeat(true, spare)];
        (this.form, this.incumbent, trail, size) = (form, incumbent, new(box, keepsInStep: false, spare), form.Size);
        (domain, var clauses, decisions) = (new(trail, isInteger, continuousToo: true), new Clauses(trail), new(form, trail, isInteger));
        (analysis, lemmas) = (new(domain, isInteger, decisions.Order), new(domain, clauses));
        domain.Add(PropagatorKind.Clauses, clauses);
        foreach (NormalRow row in form.Rows.AsSpan(0, form.ModelRows))
        {
            foreach (int sign in (ReadOnlySpan<int>)[1, -1])
            {
                if (Clauses.Of(row, sign, trail, isInteger) is { } clause)
                {
                    clauses.Add(clause, new(row.Id, sign));
                }
                else
                {
                    domain.Rows.Add(row, sign);
                }
            }
        }

        domain.Rows.WakeAll();
        trail.Work += 30 * size;
        Cores = spare > 0 ? Cores.For(form, domain, cores!.Value) : null;
        if (adviser is not null)
        {
            domain.Add(PropagatorKind.Relaxation, relaxation = new(form, box.Clone(), trail, adviser, incumbent));
        }
    }

    public long Conflicts => analysis.Conflicts;

    public long Work => trail.Work;

    /// <summary>How many levels its lemmas have usually spanned.</summary>
    public double Glue { get; private set; }

    /// <summary>Whether it has met a box that it can neither close nor split, such as one with a bound past the short ones.</summary>
    public bool IsStuck { get; private set; }

    public Cores? Cores { get; }

    /// <summary>Between runs, the bounds that it has added to the box.</summary>
    public BoundChange[] Facts => trail.ChangesSince(0);

    public int FactCount => trail.StartOf(1);

    /// <summary>Between runs, takes a bound that the proof has set. It must tighten the box, and not empty it.</summary>
    public void Assume(Literal literal)
    {
        trail.Set(literal);
        written = trail.Count;
    }

    /// <summary>The bound that it would decide next, if any.</summary>
    public Literal? Suggest() => decisions.Next();

    /// <summary>Searches in one style for about so much work. Returns whether the box is closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(long work, LearningStyle style, ProgramSteps proof, CancellationToken cancellation)
    {
        (steps, long end, assumes) = (proof, Work + work, style == LearningStyle.Cores && Cores is { IsFull: false });
        decisions.Follows = style switch
        {
            LearningStyle.NearBest =>
            Decisions.Guide.Best,
            LearningStyle.Greedy => Decisions.Guide.Cheap,
            _ => Decisions.Guide.Saved
        };
        relaxation?.IsActive = style == LearningStyle.Relaxing;
        bool isOpen = Restart(settles: true);
        while (isOpen && !IsStuck && Work < end && !cancellation.IsCancellationRequested)
        {
            int conflict = Propagate();
            isOpen = conflict != IPropagator.NoConflict ? Learn(conflict) : Advance(cancellation);
        }

        return !(isOpen && Restart(settles: true));
    }

    private int Propagate()
    {
        int conflict = domain.FindConflict();
        if (trail.Depth == 0)
        {
            domain.WriteSteps(written, trail.Count, steps);
            written = trail.Count;
        }

        return conflict;
    }

    /// <summary>Goes back to level 0, takes the incumbent's limit, and perhaps settles the cores. Returns false after a leaf.</summary>
    private bool Restart(bool settles)
    {
        Backjump(0);
        lastRestart = Conflicts;
        if (incumbent.Limit is { } lower && lower != limit)
        {
            // For the objective of a mixed program it is enough that the sum at the bounds, an integer, reaches the limit.
            (limit, NormalRow cost) = (lower, form.Objective);
            var side = new NormalRow(-1, cost.Variables, cost.Coefficients, null, form.HasIntegralObjective
                ? lower.Floor() : lower.Ceiling() - 1, cost.Exponent);
            if (objectiveSide < 0)
            {
                objectiveSide = domain.Rows.Count;
                domain.Rows.Add(side, -1);
            }

            domain.Rows.Replace(objectiveSide, side, -1);
            decisions.Remember(incumbent.Guide!);
            trail.Work += 30 * form.VariableCount;
        }

        if (!HoldsAtRoot())
        {
            return false;
        }

        if (lemmas.IsReductionDue)
        {
            lemmas.Reduce();
        }

        return !settles || Cores is null || SettleCores(Cores);
    }

    private bool HoldsAtRoot() => Propagate() is var conflict && (conflict == IPropagator.NoConflict || Learn(conflict));

    private bool SettleCores(Cores cores)
    {
        List<Literal> ruledOut = cores.Define(steps);
        written = trail.Count;
        if (!ruledOut.TrueForAll(Refute))
        {
            return false;
        }

        if (!HoldsAtRoot() || !cores.Harden(limit is { } most ? (long)BigInteger.Clamp(most.Floor(), -(1L << 60), 1L << 60) : null, steps))
        {
            return false;
        }

        written = trail.Count;
        bool holds = HoldsAtRoot();
        assumes &= !cores.IsFull;
        cores.Assume();
        return holds;
    }

    /// <summary>At level 0, learns the opposite of a bound if propagation refutes it. Returns false if that closes the box.</summary>
    private bool Refute(Literal bound)
    {
        while (HoldsAtRoot())
        {
            if (trail.Holds(bound) || trail.Holds(bound.Opposite))
            {
                return true;
            }

            Decide(bound, 0);
            if (Propagate() is var conflict && conflict == IPropagator.NoConflict)
            {
                Backjump(0);
                return true;
            }

            if (!Learn(conflict))
            {
                break;
            }
        }

        return false;
    }

    /// <summary>Decides a bound, unless it is time to restart or none is left. Returns false after a leaf that closes the box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Advance(CancellationToken cancellation)
    {
        trail.Work += 50;
        int held = !assumes || trail.Depth == 0 ? 0 : heldAt[trail.Depth - 1];
        for (; assumes && held < Cores!.Assumptions.Count; held++)
        {
            Literal assumption = Cores.Assumptions[held];
            if (trail.Holds(assumption.Opposite))
            {
                return TakeCore(assumption);
            }

            if (!trail.Holds(assumption))
            {
                Decide(assumption, held + 1);
                return true;
            }
        }

        if (lemmas.IsReductionDue)
        {
            return Restart(settles: false);
        }

        if (Conflicts >= lastRestart + ShortestRun && recentGlue > RestartMargin * Glue)
        {
            lastRestart = Conflicts;
            Backjump(assumes ? heldAt.FindLastIndex(count => count != int.MaxValue) + 1 : 0);
            return true;
        }

        if (decisions.Next() is { } decision)
        {
            Decide(decision, int.MaxValue);
            return true;
        }

        return Judge(cancellation);
    }

    /// <summary>Deals with a box that fixes all integer variables.</summary>
    private bool Judge(CancellationToken cancellation)
    {
        int conflict = IPropagator.NoConflict;
        if (form.Integers.Length < form.Columns.Length)
        {
            conflict = relaxation?.Judge(cancellation) ?? conflict;
        }
        else
        {
            incumbent.Complete(j => trail.Bounds[2 * j], cancellation);
            trail.Work += CheckCost * (size + form.VariableCount);
        }

        IsStuck = conflict == IPropagator.NoConflict && incumbent.Limit == limit;
        if (conflict != IPropagator.NoConflict && !Learn(conflict))
        {
            return false;
        }

        if (incumbent.Limit == limit)
        {
            return true;
        }

        Backjump(0);
        assumes = assumes && Cores!.Widen();
        return Restart(settles: assumes);
    }

    /// <summary>Learns from an assumption that fails.</summary>
    private bool TakeCore(Literal assumption)
    {
        if (trail[trail.PlaceOf(assumption.Opposite)].Level > 0)
        {
            int conflict = analysis.AnalyseFailure(assumption), reason = lemmas.Learn(analysis, conflict, steps);
            if (analysis.Clause.Length > 1)
            {
                Backjump(0);
                Cores!.Relax(analysis.Clause);
                return !Cores.IsFull || Restart(settles: true);
            }

            Backjump(0);
            trail.Set(assumption.Opposite, reason);
        }

        Backjump(0);
        bool holds = HoldsAtRoot();
        Cores!.Assume();
        return holds;
    }

    /// <summary>Returns false if the conflict closes the box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Learn(int conflict)
    {
        analysis.Analyse(conflict);
        if (analysis.Clause.IsEmpty)
        {
            lemmas.Derive(analysis, conflict, steps);
            return false;
        }

        int reason = lemmas.Learn(analysis, conflict, steps);
        recentGlue += (analysis.Glue - recentGlue) / Math.Min(Conflicts, RecentConflicts);
        Glue += (analysis.Glue - Glue) / Math.Min(Conflicts, AllConflicts);
        Backjump(analysis.Level);
        trail.Set(analysis.Clause[0], reason);
        return true;
    }

    private void Decide(Literal literal, int held)
    {
        heldAt.Add(held);
        trail.Decide(literal);
    }

    private void Backjump(int level)
    {
        if (level < trail.Depth)
        {
            decisions.Release(trail.StartOf(level + 1));
            domain.Undo(trail.StartOf(level + 1));
            heldAt.RemoveRange(level, heldAt.Count - level);
        }
    }
}
