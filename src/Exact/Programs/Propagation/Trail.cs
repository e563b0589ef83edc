using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// The bounds of a node in the order of their setting, each with its level and its reason. Propagators see them as machine
/// integers. A longer bound reaches them weakened, and only the <see cref="Box"/> that the trail may keep in step has it whole.
/// </summary>
internal sealed class Trail
{
    /// <summary>No short bound is as large as this.</summary>
    public const int Distant = 1 << 30;

    /// <summary>The value of an end without a bound.</summary>
    public const int None = -Distant;

    /// <summary>The level of an end that has not moved.</summary>
    public const int Never = int.MaxValue;

    /// <summary>The reason of a decision, and of a bound whose step the caller writes.</summary>
    public const int Given = -1;

    private readonly Box? box;
    private readonly List<int> starts = [];

    // The places at which the box got or lost a bound that is not short.
    private readonly List<(int Place, BoundChange Change, BigInteger? Before)> longBounds = [];
    private int[] ends = new int[64];
    private Entry[] entries = new Entry[64];

    /// <summary>A trail on variables that are 0 or 1.</summary>
    public Trail(int count)
    {
        (Bounds, Places, Levels) = (new int[2 * count], new int[2 * count], new int[2 * count]);
        Array.Fill(Places, -1);
        Array.Fill(Levels, Never);
        for (int end = 1; end < Bounds.Length; end += 2)
        {
            Bounds[end] = -1;
        }
    }

    /// <summary>A trail that starts from a box, with room for some more variables, which have no bounds.</summary>
    public Trail(Box start, bool keepsInStep, int spare = 0)
        : this(start.Low.Length + spare)
    {
        box = keepsInStep ? start : null;
        Array.Fill(Bounds, None);
        for (int j = 0; j < start.Low.Length; j++)
        {
            (Bounds[2 * j], Bounds[(2 * j) + 1]) = ((int)Math.Clamp(start.Low[j], None, Distant), (int)Math.Clamp(-start.High[j], None, Distant));
        }
    }

    /// <summary>The value of each end.</summary>
    public int[] Bounds { get; }

    /// <summary>The place of each end's last entry, or -1.</summary>
    public int[] Places { get; }

    /// <summary>The level of that entry.</summary>
    public int[] Levels { get; }

    public int Count { get; private set; }

    /// <summary>The number of decisions.</summary>
    public int Depth { get; private set; }

    public ReadOnlySpan<int> Ends => ends.AsSpan(0, Count);

    /// <summary>About how many nanoseconds all who work on the node have taken. It is counted and not timed, so that runs repeat.</summary>
    public long Work { get; set; }

    public ref readonly Entry this[int place] => ref entries[place];

    public Literal LiteralAt(int place) => new(ends[place], entries[place].Value);

    public bool Holds(Literal literal) => Bounds[literal.End] >= literal.Value;

    /// <summary>The upper bound of a variable less the lower.</summary>
    public long RangeOf(int variable) => -(long)Bounds[2 * variable] - Bounds[(2 * variable) + 1];

    /// <summary>The place at which a level begins.</summary>
    public int StartOf(int level) => level == 0 ? 0 : level <= Depth ? starts[level - 1] : Count;

    /// <summary>The place at which a literal that holds came to hold, or -1 if it always has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceOf(Literal literal)
    {
        int place = Places[literal.End];
        while (place >= 0 && entries[place].Before >= literal.Value)
        {
            place = entries[place].Earlier;
        }

        return place;
    }

    /// <summary>Sets a literal that does not hold yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(Literal literal, int reason = Given)
    {
        if (box is not null)
        {
            Apply(literal.Change, literal);
        }

        Push(literal, reason);
    }

    /// <summary>Sets a bound of any length if it tightens the box, which the trail must keep in step.</summary>
    public void Set(BoundChange change)
    {
        if (box!.IsTightenedBy(change))
        {
            var literal = Literal.Within(change);
            Apply(change, literal);
            Push(literal, Given);
        }
    }

    public void Decide(Literal literal)
    {
        starts.Add(Count);
        Depth++;
        Set(literal);
    }

    /// <summary>Keeps so many entries, and the levels that they open. The propagators must have undone the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo(int count)
    {
        for (int place = Count - 1; place >= count; place--)
        {
            (int end, int before, int earlier) = (ends[place], entries[place].Before, entries[place].Earlier);
            (Bounds[end], Places[end], Levels[end]) = (before, earlier, earlier < 0 ? Never : entries[earlier].Level);
            if (box is not null)
            {
                Restore(place, new(end, before));
            }
        }

        for (Count = Math.Min(Count, count); Depth > 0 && starts[Depth - 1] >= count;)
        {
            starts.RemoveAt(--Depth);
        }
    }

    /// <summary>The bounds from a place on, at their whole length.</summary>
    public BoundChange[] ChangesSince(int first)
    {
        var changes = new BoundChange[Count - first];
        for (int k = 0; k < changes.Length; k++)
        {
            changes[k] = LiteralAt(first + k).Change;
        }

        for (int k = longBounds.Count - 1; k >= 0 && longBounds[k].Place >= first; k--)
        {
            changes[longBounds[k].Place - first] = longBounds[k].Change;
        }

        return changes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(Literal literal, int reason)
    {
        (int end, int place) = (literal.End, Count++);
        if (place == ends.Length)
        {
            Array.Resize(ref ends, 2 * place);
            Array.Resize(ref entries, 2 * place);
        }

        (ends[place], entries[place]) = (end, new(literal.Value, Bounds[end], Places[end], Depth, reason));
        (Bounds[end], Places[end], Levels[end]) = (literal.Value, place, Depth);
    }

    private void Apply(BoundChange change, Literal literal)
    {
        if (literal.Value is None or Distant || Bounds[literal.End] is None or Distant)
        {
            longBounds.Add((Count, change, (change.IsUpper ? box!.Upper : box!.Lower)[change.Variable]));
        }

        box!.Apply(change);
    }

    private void Restore(int place, Literal before)
    {
        int j = before.Variable;
        if (longBounds.Count > 0 && longBounds[^1] is (int at, _, var whole) && at == place)
        {
            longBounds.RemoveAt(longBounds.Count - 1);
            box!.Reset(j, before.IsUpper ? box.Lower[j] : whole, before.IsUpper ? whole : box.Upper[j]);
        }
        else
        {
            box!.Apply(before.Change);
        }
    }

    /// <summary>The end's new value and its last one, the place that set that or -1, and the level and the reason.</summary>
    internal readonly record struct Entry(int Value, int Before, int Earlier, int Level, int Reason);
}
