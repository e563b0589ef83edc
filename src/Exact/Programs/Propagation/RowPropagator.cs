using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ilp.Exact;

/// <summary>
/// Propagates sides of rows by the room left in them. A side says Σ weight·end ≤ capacity with positive weights, so its room is
/// the capacity less that sum at the bounds, and no end can rise by more than room/weight. An end without a bound counts at
/// <see cref="Trail.None"/>. That cancels out of its own bound, and nothing else is concluded from such a side.
/// </summary>
internal sealed partial class RowPropagator(Trail trail, bool[] isInteger, bool continuousToo) : IPropagator
{
    // Two rows can push a bound on for ever, so a run visits each side only about this often.
    private const int VisitsPerSide = 10;

    // Below a decision, a continuous variable must lose this part of its range.
    private const int LeastPart = 16;

    // In a side of more terms than this, it is remembered how many of the first are fixed.
    private const int LongSide = 64;

    private readonly Queue<int> waiting = [];
    private readonly Dictionary<int, (int Terms, int Place, long Epoch)> fixedTerms = [];
    private Counter[] counters = [];
    private long visits;
    private bool yields;

    // The entries before this are counted in the rooms.
    private int counted;

    // The counts to which the trail has been cut back, each with the number of that cut. Both ascend.
    private readonly List<(int Count, long Epoch)> cuts = [];
    private long epoch;

    public long RoomOf(int side) => counters[side].Room;

    /// <summary>Lowers a capacity. The next run looks at the side.</summary>
    public void Lower(int side, long amount)
    {
        (sides[side].Capacity, counters[side].Room) = (sides[side].Capacity - amount, counters[side].Room - amount);
        Wake(side);
    }

    /// <summary>Has the next run look at a side, if it may imply anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wake(int side)
    {
        ref Counter counter = ref counters[side];
        if (counter.Room < counter.Widest && counter.Unbounded <= 1 && !counter.IsWaiting)
        {
            counter.IsWaiting = true;
            waiting.Enqueue(side);
        }
    }

    /// <summary>Has the next run follow up a bound that is counted already.</summary>
    public void Wake(BoundChange change)
    {
        foreach (Use use in UsesOf(Literal.Within(change).End))
        {
            Wake(use.Side);
        }
    }

    public void WakeAll()
    {
        for (int side = 0; side < Count; side++)
        {
            Wake(side);
        }
    }

    /// <summary>Counts the new entries without following them up, for bounds that are known to be propagated.</summary>
    public void Absorb() => CountEntries(wakes: false);

    /// <summary>Starts a run. One that yields returns after each side that sets something, so that cheaper propagators go first.</summary>
    public void Begin(bool yields) => (this.yields, visits) = (yields, VisitsPerSide * (Count + 2L));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Propagate()
    {
        for (CountEntries(wakes: true); waiting.TryDequeue(out int side);)
        {
            counters[side].IsWaiting = false;
            visits--;
            if (!(sides[side].Row is null ? Visit(side) : VisitLong(side)))
            {
                return ReasonOf(side);
            }

            if (counted < trail.Count)
            {
                if (yields)
                {
                    break;
                }

                CountEntries(wakes: true);
            }
        }

        return IPropagator.NoConflict;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo(int count)
    {
        if (count >= trail.Count)
        {
            return;
        }

        Counter[] all = counters;
        for (; counted > count; counted--)
        {
            ref readonly Trail.Entry entry = ref trail[counted - 1];
            (long rise, int opened) = ((long)entry.Value - entry.Before, entry.Before == Trail.None && entry.Value != Trail.None ? 1 : 0);
            foreach (Use use in UsesOf(trail.Ends[counted - 1]))
            {
                // Unchecked: a side's sum over any short bounds fits.
                ref Counter counter = ref all[use.Side];
                (counter.Room, counter.Unbounded) = unchecked((counter.Room + (use.Weight * rise), counter.Unbounded + opened));
            }
        }

        while (waiting.TryDequeue(out int side))
        {
            all[side].IsWaiting = false;
        }

        if (fixedTerms.Count > 0)
        {
            while (cuts.Count > 0 && cuts[^1].Count >= count)
            {
                cuts.RemoveAt(cuts.Count - 1);
            }

            cuts.Add((count, ++epoch));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Explain(int reason, int place, List<int> causes)
    {
        ref readonly Side side = ref sides[reason >> IPropagator.KindBits];
        ReadOnlySpan<Term> own = terms.AsSpan(side.Start, side.Length);
        (int implied, int first, long spare) = (place < trail.Count ? trail.Ends[place] ^ 1 : -1, causes.Count, -side.Capacity - 1);
        weights.Clear();
        foreach (ref readonly Term term in own)
        {
            (int at, int value) = (trail.Places[term.End], trail.Bounds[term.End]);
            for (; at >= place; at = trail[at].Earlier)
            {
                value = trail[at].Before;
            }

            if (term.End == implied)
            {
                // The side fails one step beyond the new bound, or for a continuous variable anywhere beyond it.
                spare += (isInteger[implied >> 1] ? term.Weight : 1) - (term.Weight * trail[place].Value);
                continue;
            }

            spare += term.Weight * value;
            if (at >= 0 && trail[at].Level > 0)
            {
                causes.Add(at);
                weights.Add(term.Weight);
            }
        }

        trail.Work += 4 * own.Length;
        Weaken(causes, first, side.Row is null ? spare : 0);
    }

    public void WriteStep(int reason, ReadOnlySpan<Literal> bounds, ProgramSteps steps) =>
        steps.Tighten([sides[reason >> IPropagator.KindBits].Citation], bounds);

    public void WriteLeaf(int reason, ProgramSteps steps) => steps.Leaf([sides[reason >> IPropagator.KindBits].Citation]);

    private static int ReasonOf(int side) => (side << IPropagator.KindBits) | (int)PropagatorKind.Rows;

    /// <summary>Takes back the lightest causes, or goes to earlier bounds of their ends, for as long as the side has that to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weaken(List<int> causes, int first, long spare)
    {
        Span<int> places = CollectionsMarshal.AsSpan(causes)[first..];
        int count = places.Length;
        for (int k = count - 1; k >= 0 && spare > 0; k--)
        {
            int at = places[k];
            while (at >= 0 && trail[at] is { Level: > 0, Before: not Trail.None } entry
                && weights[k] * ((long)entry.Value - entry.Before) is var cost && cost <= spare)
            {
                (spare, at) = (spare - cost, entry.Earlier);
            }

            places[k] = at >= 0 && trail[at].Level > 0 ? at : places[--count];
        }

        CollectionsMarshal.SetCount(causes, first + count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountEntries(bool wakes)
    {
        Counter[] all = counters;
        for (; counted < trail.Count; counted++)
        {
            ref readonly Trail.Entry entry = ref trail[counted];
            (long rise, int closed) = ((long)entry.Value - entry.Before, entry.Before == Trail.None && entry.Value != Trail.None ? 1 : 0);
            ReadOnlySpan<Use> column = UsesOf(trail.Ends[counted]);
            trail.Work += 8 + (2 * column.Length);
            foreach (Use use in column)
            {
                // Unchecked: a side's sum over any short bounds fits.
                ref Counter counter = ref all[use.Side];
                (counter.Room, counter.Unbounded) = unchecked((counter.Room - (use.Weight * rise), counter.Unbounded - closed));
                if (counter.Room < counter.Widest && wakes)
                {
                    Wake(use.Side);
                }
            }
        }
    }

    /// <summary>Sets what a side implies. Returns false if it cannot hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Visit(int index)
    {
        (long room, bool isBounded, int[] bounds) = (counters[index].Room, counters[index].Unbounded == 0, trail.Bounds);
        if (room < 0 || visits < 0)
        {
            return !(isBounded && room < 0);
        }

        ReadOnlySpan<Term> own = terms.AsSpan(sides[index].Start, sides[index].Length);
        int first = own.Length > LongSide ? FixedTerms(index, own) : 0, k = first;
        for (; k < own.Length && own[k].Reach > room; k++)
        {
            (int end, long weight) = (own[k].End, own[k].Weight);
            if (weight * (-(long)bounds[end ^ 1] - bounds[end]) > room && (isBounded || bounds[end] == Trail.None))
            {
                Imply(end, room < weight ? (0, room > 0) : (room / weight, room % weight > 0), index);
            }
        }

        trail.Work += 8 + (2 * (k - first));
        return true;
    }

    /// <summary>The same for a side whose counted weights are only rough.</summary>
    private bool VisitLong(int index) =>
        sides[index] is var side && side.Row!.Small is not null && side.Row.Side(side.Sign)!.Value.GetBitLength() < 120 && side.Length < 1 << 24
        ? VisitLong<Int128>(index)
        : VisitLong<BigInteger>(index);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool VisitLong<T>(int index)
        where T : struct, IBinaryInteger<T>
    {
        (NormalRow row, int sign, bool isBounded, int[] bounds) = (sides[index].Row!, sides[index].Sign, counters[index].Unbounded == 0, trail.Bounds);
        ReadOnlySpan<Term> own = terms.AsSpan(sides[index].Start, sides[index].Length);
        T WeightOf(int k) => typeof(T) == typeof(Int128) ? T.CreateTruncating(Math.Abs(row.Small![k])) : T.CreateChecked(BigInteger.Abs(row.Coefficients[k]));

        T room = T.CreateChecked(-sign * row.Side(sign)!.Value);
        for (int k = 0; k < own.Length; k++)
        {
            room = bounds[own[k].End] == 0 ? room : room - (WeightOf(k) * T.CreateTruncating(bounds[own[k].End]));
        }

        trail.Work += (typeof(T) == typeof(Int128) ? 12 : 100) * own.Length;
        for (int k = 0; k < own.Length && !T.IsNegative(room) && visits >= 0; k++)
        {
            (int end, long range) = (own[k].End, own[k].Range == 0 ? 0 : trail.RangeOf(own[k].End >> 1));
            if (range > 0 && (isBounded || bounds[end] == Trail.None) && WeightOf(k) is var weight && weight * T.CreateTruncating(range) > room)
            {
                (T steps, T rest) = T.DivRem(room, weight);
                Imply(end, (long.CreateChecked(steps), !T.IsZero(rest)), index);
            }
        }

        return !(isBounded && T.IsNegative(room));
    }

    /// <summary>Sets the bound which says that an end can rise by so many whole steps, and perhaps a part of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Imply(int end, (long Steps, bool HasPart) rise, int side)
    {
        bool isWhole = isInteger[end >> 1];
        long value = -(trail.Bounds[end] + rise.Steps + (rise.HasPart && !isWhole ? 1 : 0)), gain = value - trail.Bounds[end ^ 1];
        if (gain > 0 && value < Trail.Distant && (isWhole || trail.Depth == 0 || LeastPart * gain >= trail.RangeOf(end >> 1)))
        {
            trail.Set(new(end ^ 1, (int)value), ReasonOf(side));
        }
    }

    /// <summary>How many of a side's first terms are fixed. Without that, filling a long row would take the square of its length.</summary>
    private int FixedTerms(int side, ReadOnlySpan<Term> own)
    {
        ref (int Terms, int Place, long Epoch) known = ref CollectionsMarshal.GetValueRefOrAddDefault(fixedTerms, side, out _);
        int later = cuts.Count;
        while (later > 0 && cuts[later - 1].Epoch > known.Epoch && cuts[later - 1].Count >= known.Place)
        {
            later--;
        }

        (int count, int place) = later > 0 && cuts[later - 1].Epoch > known.Epoch ? (0, 0) : (known.Terms, known.Place);
        int first = count;
        for (; count < own.Length && trail.RangeOf(own[count].End >> 1) == 0; count++)
        {
            place = Math.Max(place, 1 + Math.Max(trail.Places[own[count].End], trail.Places[own[count].End ^ 1]));
        }

        trail.Work += 20 + (2 * (count - first));
        known = (count, place, epoch);
        return count;
    }

    private struct Counter
    {
        // The room, and the most of it that one variable can use up.
        public long Room, Widest;
        public int Unbounded;
        public bool IsWaiting;
    }
}
