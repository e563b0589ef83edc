using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ilp.Exact;

/// <summary>How sides are laid out. They are added at level 0, and numbered in that order.</summary>
internal sealed partial class RowPropagator
{
    // The sum of a side stays below the first over all short bounds, so a capacity can be cut down to the second without effect.
    private const long LargestSum = 1L << 59, LargestCapacity = 1L << 61;

    private readonly List<long> weights = [];

    // The uses of each end: where they begin, how many there are, and how many fit there.
    private readonly (int Start, int Count, int Room)[] columns = new (int, int, int)[trail.Bounds.Length];
    private Use[] uses = [];
    private Side[] sides = [];
    private Term[] terms = [];
    private int termCount, useCount;

    /// <summary>The number of sides.</summary>
    public int Count { get; private set; }

    /// <summary>In how many sides a variable stands.</summary>
    public int DegreeOf(int variable) => columns[2 * variable].Count + columns[(2 * variable) + 1].Count;

    /// <summary>Makes room for both sides of these rows, before any side is added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reserve(ReadOnlySpan<NormalRow> rows)
    {
        (int[] degrees, int count) = (new int[columns.Length], 0);
        foreach (NormalRow row in rows)
        {
            (int lower, int upper) = (row.Lower is null ? 0 : 1, row.Upper is null ? 0 : 1);
            count += lower + upper;
            for (int k = 0; k < row.Variables.Length; k++)
            {
                int end = EndOf(row, k, -1);
                (degrees[end], degrees[end ^ 1]) = (degrees[end] + upper, degrees[end ^ 1] + lower);
            }
        }

        Reserve(degrees, count);
    }

    /// <summary>Makes room for so many sides, with each end in so many of them.</summary>
    public void Reserve(int[] degrees, int count)
    {
        for (int end = 0; end < columns.Length; end++)
        {
            (columns[end], useCount) = ((useCount, 0, degrees[end]), useCount + degrees[end]);
        }

        (uses, terms, sides, counters) = (new Use[useCount], new Term[useCount], new Side[count], new Counter[count]);
    }

    /// <summary>Adds the side of a row that a multiplier of this sign takes, if it has that side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(NormalRow row, int sign)
    {
        if (row.Side(sign) is not { } side)
        {
            return;
        }

        (double total, double sizes) = (0, 0);
        for (int k = 0; k < row.Variables.Length; k++)
        {
            int j = row.Variables[k];
            double size = Math.Max(1, Math.Max(Math.Abs(trail.Bounds[2 * j]), Math.Abs(trail.Bounds[(2 * j) + 1])));
            (total, sizes) = (total + (Math.Abs(row.Unit[k]) * size), sizes + size);
        }

        // If the sum might not fit, the counted weights are scaled and rounded. They then only tell when the side is worth a look.
        bool isExact = row.Small is not null && Math.ScaleB(total, row.Exponent) < LargestSum;
        double scale = isExact ? 0 : LargestSum / 2 / total;
        Span<Term> own = Extend(row.Variables.Length);
        for (int k = 0; k < own.Length; k++)
        {
            own[k] = new() { End = EndOf(row, k, sign), Weight = isExact ? Math.Abs(row.Small![k]) : (long)(Math.Abs(row.Unit[k]) * scale) };
        }

        long capacity = isExact ? (long)BigInteger.Clamp(-sign * side, -LargestCapacity, LargestCapacity)
            : (long)Math.Clamp(scale * (sign > 0 ? -row.UnitLower : row.UnitUpper), -LargestCapacity, LargestCapacity);
        Finish(new() { Capacity = capacity, Id = row.Id, Sign = sign, Row = isExact ? null : row }, own, isExact
            ? 0 : (long)(2 * sizes) + (LargestSum >> 40));
    }

    /// <summary>Adds a side of a 0-1 program.</summary>
    public void Add(BinaryRow row)
    {
        Span<Term> own = Extend(row.Literals.Length);
        long capacity = row.Capacity;
        for (int k = 0; k < own.Length; k++)
        {
            own[k] = new() { End = row.Literals[k], Weight = row.Weights[k] };
            capacity -= (row.Literals[k] & 1) * row.Weights[k];
        }

        Finish(new() { Capacity = capacity, Id = row.Id, Sign = row.Sign }, own, 0);
    }

    /// <summary>Gives the side of a row that was added with this sign another value, which is no weaker.</summary>
    public void Replace(int index, NormalRow row, int sign)
    {
        ref Side side = ref sides[index];
        if (side.Row is null)
        {
            Lower(index, side.Capacity - (long)BigInteger.Clamp(-sign * row.Side(sign)!.Value, -LargestCapacity, LargestCapacity));
            return;
        }

        (int place, Term heaviest) = terms.Skip(side.Start).Take(side.Length).Index().MaxBy(term => term.Item.Weight);
        double capacity = (sign > 0 ? -row.UnitLower : row.UnitUpper) * heaviest.Weight / Math.Abs(row.Unit[place]);
        side.Row = row;
        Lower(index, side.Capacity - (long)Math.Clamp(capacity, -LargestCapacity, LargestCapacity));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOf(NormalRow row, int place, int sign) =>
        (2 * row.Variables[place]) + ((row.Small is { } small ? Math.Sign(small[place]) : row.Coefficients[place].Sign) == sign ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Use> UsesOf(int end) => uses.AsSpan(columns[end].Start, columns[end].Count);

    private Span<Term> Extend(int length)
    {
        if (termCount + length > terms.Length)
        {
            Array.Resize(ref terms, termCount + length + (termCount / 2));
        }

        return terms.AsSpan(termCount, length);
    }

    /// <summary>Counts a side's room, and puts first the exact terms that can use up most of it. The room may be off by the error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(Side side, Span<Term> own, long error)
    {
        if (counted < trail.Count)
        {
            CountEntries(wakes: true);
        }

        if (Count == sides.Length)
        {
            Array.Resize(ref sides, 16 + (2 * Count));
            Array.Resize(ref counters, sides.Length);
        }

        (var counter, bool isSorted, long widest) = (new Counter { Room = side.Capacity }, true, 0);
        for (int k = 0; k < own.Length; k++)
        {
            (int end, long weight) = (own[k].End, own[k].Weight);
            own[k].Range = isInteger[end >> 1] || (continuousToo && side.Id >= 0) ? (uint)Math.Max(0, trail.RangeOf(end >> 1)) : 0;
            widest = Math.Max(widest, Math.Max(1, weight) * own[k].Range);
            (counter.Room, counter.Unbounded) =
                (counter.Room - (weight * trail.Bounds[end]), counter.Unbounded + (trail.Bounds[end] == Trail.None ? 1 : 0));
            isSorted &= k == 0 || own[k - 1].Reach >= own[k].Reach;
            AddUse(end, new(Count, weight));
        }

        if (!isSorted && side.Row is null)
        {
            own.Sort();
        }

        (side.Start, side.Length, counter.Widest) = (termCount, own.Length, error + widest);
        (sides[Count], counters[Count], termCount) = (side, counter, termCount + own.Length);
        trail.Work += 20 + (15 * own.Length);
        Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUse(int end, Use use)
    {
        ref (int Start, int Count, int Room) column = ref columns[end];
        if (column.Count == column.Room)
        {
            int room = 2 + (2 * column.Room);
            if (useCount + room > uses.Length)
            {
                Array.Resize(ref uses, useCount + room + (useCount / 2));
            }

            Array.Copy(uses, column.Start, uses, useCount, column.Count);
            (column.Start, column.Room, useCount) = (useCount, room, useCount + room);
        }

        uses[column.Start + column.Count++] = use;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Use(int Side, long Weight);

    private struct Side
    {
        public long Capacity;
        public int Start, Length, Id, Sign;

        // The row, if the weights are not its own. The terms are then in its order.
        public NormalRow? Row;

        public readonly Citation Citation => new(Id, Id < 0 ? 1 : Sign);
    }

    private struct Term : IComparable<Term>
    {
        public long Weight;
        public int End;

        // The variable's range when the side was added, or 0 if it gets no bounds.
        public uint Range;

        public readonly long Reach => Weight * Range;

        public readonly int CompareTo(Term other) => Reach != other.Reach ? other.Reach.CompareTo(Reach) : End.CompareTo(other.End);
    }
}
