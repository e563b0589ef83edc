using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// A <see cref="Domain"/> as a search on a 0-1 program sees it. A literal is an end at its top, and each row is a side of the same
/// number.
/// </summary>
internal sealed class Assignment
{
    /// <summary>The limit while the objective has none.</summary>
    public const int NoLimit = 1 << 28;

    private readonly Domain domain;
    private readonly Trail trail;
    private readonly ProgramSteps steps;

    public Assignment(BinaryProgram program, ProgramSteps steps)
    {
        (this.steps, trail) = (steps, new(program.Count));
        (domain, Levels) = (new(trail, [.. Enumerable.Repeat(true, program.Count)], continuousToo: false), trail.Levels);
        domain.Rows.Reserve(Array.ConvertAll(program.Columns, column => column.Length), program.Rows.Length);
        Array.ForEach([program.Objective with { Capacity = NoLimit }, .. program.Rows.AsSpan(1)], domain.Rows.Add);
    }

    /// <summary>The level at which each literal became true, or <see cref="Exact.Trail.Never"/>.</summary>
    public int[] Levels { get; }

    /// <inheritdoc cref="Exact.Trail.Depth"/>
    public int Depth => trail.Depth;

    public int Count => trail.Count;

    public ReadOnlySpan<int> Trail => trail.Ends;

    /// <summary>The most load that the objective may have.</summary>
    public int Limit { get; private set; } = NoLimit;

    /// <inheritdoc cref="Exact.Trail.Work"/>
    public long Work
    {
        get => trail.Work;
        set => trail.Work = value;
    }

    /// <summary>The capacity of a row less its load, after propagation.</summary>
    public int RoomOf(int row) => (int)domain.Rows.RoomOf(row);

    public bool IsTrue(int literal) => Levels[literal] != Exact.Trail.Never;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int variable) => (Levels[2 * variable] & Levels[(2 * variable) + 1]) == Exact.Trail.Never;

    public int StartOf(int level) => trail.StartOf(level);

    /// <summary>The literal that opened a level above 0.</summary>
    public int DecisionOf(int level) => Trail[StartOf(level)];

    public void Restrict(int limit)
    {
        domain.Rows.Lower(0, Math.Max(0, Limit - limit));
        Limit = Math.Min(Limit, limit);
    }

    /// <summary>Makes a literal of a free variable true. The caller writes the step.</summary>
    public void Set(int literal) => trail.Set(Literal.OfBinary(literal));

    public void Decide(int literal) => trail.Decide(Literal.OfBinary(literal));

    /// <summary>Keeps so many literals, and the levels that they open.</summary>
    public void Rewind(int count) => domain.Undo(count);

    /// <summary>Has the next propagation look at every row, as is needed once for a node that was set up from outside.</summary>
    public void WakeAll() => domain.Rows.WakeAll();

    /// <summary>Sets what the rows imply. On a conflict it writes a leaf and returns false.</summary>
    public bool Propagate() => !domain.Propagate(steps);
}
