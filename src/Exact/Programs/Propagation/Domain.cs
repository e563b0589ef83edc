using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>A trail with its propagators: a box that can be tightened, propagated and loosened again. Every search has one.</summary>
internal sealed class Domain
{
    private readonly IPropagator?[] byKind = new IPropagator?[1 << IPropagator.KindBits];
    private readonly Box? box;
    private IPropagator[] inOrder = [];
    private Literal[] run = [];

    /// <summary>A domain whose rows are still to be added.</summary>
    public Domain(Trail trail, bool[] isInteger, bool continuousToo)
    {
        (Trail, Rows) = (trail, new(trail, isInteger, continuousToo));
        Add(PropagatorKind.Rows, Rows);
    }

    /// <param name="form">The rows, of which the model's are propagated. No row may have crossed sides.</param>
    /// <param name="box">The box, which from now on only the domain may change.</param>
    /// <param name="continuousToo">Whether continuous variables get bounds too, rounded outwards.</param>
    public Domain(NormalForm form, Box box, bool continuousToo)
        : this(new Trail(box, keepsInStep: true), form.IsInteger, continuousToo)
    {
        this.box = box;
        if (form.Program.Conditions.Length > 0)
        {
            Add(PropagatorKind.Conditions, new ConditionPropagator(Trail, form.Program.Conditions));
        }

        Rows.Reserve(form.Rows.AsSpan(0, form.ModelRows));
        foreach (NormalRow row in form.Rows.AsSpan(0, form.ModelRows))
        {
            // The rows of defined variables are dense and imply next to nothing, once those variables have bounds.
            if (continuousToo || row.Variables is not [.., int last] || last < form.Program.VariableCount)
            {
                Rows.Add(row, 1);
                Rows.Add(row, -1);
            }
        }
    }

    public Trail Trail { get; }

    public RowPropagator Rows { get; }

    public Box Box => box!;

    /// <summary>The number of changes in force, to come back to.</summary>
    public int Mark => Trail.Count;

    /// <inheritdoc cref="Trail.Work"/>
    public long Work => Trail.Work;

    public void Add(PropagatorKind kind, IPropagator propagator)
    {
        byKind[(int)kind] = propagator;
        inOrder = [.. byKind.OfType<IPropagator>()];
    }

    /// <summary>Applies a change if it tightens the box.</summary>
    public void Set(BoundChange change) => Trail.Set(change);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Undo(int mark)
    {
        foreach (IPropagator propagator in inOrder)
        {
            propagator.Undo(mark);
        }

        Trail.Undo(mark);
    }

    /// <summary>Runs the propagators, always the cheapest that has work. Returns a reason that fails, if any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FindConflict()
    {
        Rows.Begin(yields: inOrder[0] != Rows);
        for (int next = 0; next < inOrder.Length;)
        {
            int before = Trail.Count, conflict = inOrder[next].Propagate();
            if (conflict != IPropagator.NoConflict)
            {
                return conflict;
            }

            next = next > 0 && Trail.Count > before ? 0 : next + 1;
        }

        return IPropagator.NoConflict;
    }

    /// <summary>Follows up the changes, and writes the steps if there is a place for them. Returns whether it closed the box with a leaf.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Propagate(ProgramSteps? steps)
    {
        int first = Trail.Count, conflict = FindConflict();
        if (steps is { IsRecording: true })
        {
            WriteSteps(first, Trail.Count, steps);
            if (conflict != IPropagator.NoConflict)
            {
                Of(conflict).WriteLeaf(conflict, steps);
            }
        }

        return conflict != IPropagator.NoConflict;
    }

    /// <summary>Writes the steps of the entries between two places, but for those that are given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteSteps(int first, int end, ProgramSteps steps)
    {
        run = run.Length < end - first ? new Literal[2 * (end - first)] : run;
        for (int place = first; place < end;)
        {
            (int reason, int count) = (Trail[place].Reason, 0);
            for (; place < end && Trail[place].Reason == reason; place++)
            {
                run[count++] = Trail.LiteralAt(place);
            }

            if (reason != Trail.Given)
            {
                Of(reason).WriteStep(reason, run.AsSpan(0, count), steps);
            }
        }
    }

    /// <summary>The propagator that gave a reason.</summary>
    public IPropagator Of(int reason) => byKind[reason & ((1 << IPropagator.KindBits) - 1)]!;
}
