using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ilp.Exact;

/// <summary>
/// Clauses of bounds on integer variables, propagated by two watched literals. They are rows of the program or lemmas. All lie
/// in one arena, each after its header, and a clause is known by its offset there.
/// </summary>
internal sealed class Clauses(Trail trail) : IPropagator
{
    private const int HeaderLength = 3;

    // For each end, the clauses with a watched literal that fails once the end reaches a threshold.
    private readonly (Watch[]? Items, int Count)[] watches = new (Watch[]?, int)[trail.Bounds.Length];
    private Literal[] arena = new Literal[256];
    private int length, propagated;

    /// <summary>The offsets of all clauses, the oldest first.</summary>
    public IEnumerable<int> All
    {
        get
        {
            for (int clause = 0; clause < length; clause += HeaderLength + this[clause].Length)
            {
                yield return clause;
            }
        }
    }

    /// <summary>Is recorded in each clause that explains something.</summary>
    public int Clock { get; set; }

    public ref Header this[int clause] => ref Unsafe.As<Literal, Header>(ref arena[clause]);

    /// <summary>The clause that a side of a row is at the present bounds, or null.</summary>
    public static Literal[]? Of(NormalRow row, int sign, Trail trail, bool[] isInteger)
    {
        if (row.Small is not { Length: > 1 } small || row.Exponent > 30 || row.Side(sign) is not { } side || side.GetBitLength() > 60)
        {
            return null;
        }

        // How much the side lacks with each variable at its worse value. Each must be able to make that up alone.
        (Int128 need, long lightest) = (sign * (long)side, long.MaxValue);
        for (int k = 0; k < small.Length; k++)
        {
            int j = row.Variables[k];
            if (!isInteger[j] || trail.RangeOf(j) != 1 || Math.Abs(trail.Bounds[2 * j]) >= Trail.Distant - 1)
            {
                return null;
            }

            need -= Math.Abs(small[k]) * trail.Bounds[(2 * j) + (sign * small[k] > 0 ? 0 : 1)];
            lightest = Math.Min(lightest, Math.Abs(small[k]));
        }

        return need <= 0 || need > lightest ? null
            : [.. row.Variables.Select((j, k) => (2 * j) + (sign * small[k] > 0 ? 0 : 1)).Select(end => new Literal(end, trail.Bounds[end] + 1))];
    }

    public static int ReasonOf(int clause) => (clause << IPropagator.KindBits) | (int)PropagatorKind.Clauses;

    /// <summary>Adds a clause, and watches its first two literals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<Literal> literals, Header header)
    {
        int clause = length;
        if ((length += HeaderLength + literals.Length) > arena.Length)
        {
            Array.Resize(ref arena, length + (length / 2));
        }

        literals.CopyTo(arena.AsSpan(clause + HeaderLength));
        this[clause] = header with { Length = literals.Length };
        if (literals.Length > 1)
        {
            AddWatch(literals[0], literals.Length == 2 ? ~clause : clause, literals[1]);
            AddWatch(literals[1], literals.Length == 2 ? ~clause : clause, literals[0]);
        }

        return clause;
    }

    /// <summary>At level 0 with nothing left to propagate, drops these clauses and those that hold, and the literals that fail.</summary>
    /// <returns>The slots of the lemmas that have gone.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> Sweep(HashSet<int> dropped)
    {
        (List<int> slots, List<Literal> open, int end) = ([], [], length);
        foreach (ref (Watch[]? Items, int Count) list in watches.AsSpan())
        {
            list.Count = 0;
        }

        length = 0;
        for (int clause = 0, next; clause < end; clause = next)
        {
            (Header header, bool holds) = (this[clause], dropped.Contains(clause));
            open.Clear();
            foreach (Literal literal in LiteralsOf(clause))
            {
                holds |= trail.Holds(literal);
                if (!trail.Holds(literal.Opposite))
                {
                    open.Add(literal);
                }
            }

            next = clause + HeaderLength + header.Length;
            if (!holds)
            {
                Add(CollectionsMarshal.AsSpan(open), header);
            }
            else if (header.IsLemma)
            {
                slots.Add(header.Number);
            }
        }

        trail.Work += (6L * end) + watches.Length;
        return slots;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Propagate()
    {
        int conflict = IPropagator.NoConflict;
        while (conflict == IPropagator.NoConflict && propagated < trail.Count)
        {
            conflict = Visit(trail.Ends[propagated++]);
        }

        return conflict;
    }

    public void Undo(int count) => propagated = Math.Min(propagated, count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Explain(int reason, int place, List<int> causes)
    {
        (int clause, int implied) = (reason >> IPropagator.KindBits, place < trail.Count ? trail.Ends[place] : -1);
        this[clause].LastUse = Clock;
        foreach (Literal literal in LiteralsOf(clause))
        {
            if (literal.End != implied && trail.PlaceOf(literal.Opposite) is >= 0 and int cause && trail[cause].Level > 0)
            {
                causes.Add(cause);
            }
        }

        trail.Work += 10 + (5 * this[clause].Length);
    }

    public void WriteStep(int reason, ReadOnlySpan<Literal> bounds, ProgramSteps steps)
    {
        if (this[reason >> IPropagator.KindBits] is { IsLemma: false } row)
        {
            steps.Tighten([new(row.Number, row.Sign)], bounds);
        }
        else
        {
            steps.Use(this[reason >> IPropagator.KindBits].Number);
        }
    }

    public void WriteLeaf(int reason, ProgramSteps steps)
    {
        Header header = this[reason >> IPropagator.KindBits];
        if (header.IsLemma)
        {
            steps.Use(header.Number);
            steps.EmptyLeaf(header.Head);
        }
        else
        {
            steps.Leaf([new(header.Number, header.Sign)]);
        }
    }

    private Span<Literal> LiteralsOf(int clause) => arena.AsSpan(clause + HeaderLength, this[clause].Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWatch(Literal literal, int clause, Literal blocker)
    {
        ref (Watch[]? Items, int Count) list = ref watches[literal.End ^ 1];
        if (list.Count == (list.Items?.Length ?? 0))
        {
            Array.Resize(ref list.Items, 2 + (2 * list.Count));
        }

        list.Items![list.Count++] = new(clause, 1 - literal.Value, blocker);
    }

    /// <summary>Finds other literals for the clauses that watch one which has failed at this end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Visit(int end)
    {
        Span<Watch> list = watches[end].Items.AsSpan(0, watches[end].Count);
        (int[] bounds, int count, int conflict, int work) = (trail.Bounds, list.Length, IPropagator.NoConflict, 15 + (5 * list.Length));

        // Unchecked: indices, and short bounds taken from 1.
        unchecked
        {
            for (int i = 0, reached = bounds[end]; i < count; i++)
            {
                (int clause, int threshold, Literal other) = list[i];
                if (bounds[other.End] >= other.Value || threshold > reached)
                {
                    continue;
                }

                if (clause >= 0)
                {
                    Span<Literal> literals = LiteralsOf(clause);
                    (other, Literal failed) = literals[0].End == (end ^ 1) ? (literals[1], literals[0]) : (literals[0], literals[1]);
                    (list[i], work) = (new(clause, threshold, other), work + 25);
                    if (bounds[other.End] >= other.Value)
                    {
                        continue;
                    }

                    int k = 2;
                    while (k < literals.Length && bounds[literals[k].End ^ 1] > -literals[k].Value)
                    {
                        k++;
                    }

                    work += k;
                    if (k < literals.Length)
                    {
                        (literals[0], literals[1], literals[k]) = (other, literals[k], failed);
                        AddWatch(literals[1], clause, other);
                        list[i--] = list[--count];
                        continue;
                    }
                }

                int reason = ReasonOf(clause < 0 ? ~clause : clause);
                if (bounds[other.End ^ 1] > -other.Value)
                {
                    conflict = reason;
                    break;
                }

                trail.Set(other, reason);
            }
        }

        (watches[end].Count, trail.Work) = (count, trail.Work + work);
        return conflict;
    }

    /// <summary>What stands before a clause's literals, of which no two have the same end.</summary>
    /// <param name="Number">The row's number in a certificate, or the lemma's slot.</param>
    /// <param name="Sign">The sign of a multiplier that takes this side of the row, or 0 for a lemma.</param>
    /// <param name="Head">The variable that the proof lists first in the lemma.</param>
    /// <param name="Glue">How many levels the lemma spanned. Fewer is better.</param>
    /// <param name="LastUse">The <see cref="Clock"/> when it last took part in a conflict.</param>
    /// <param name="Length">The number of literals.</param>
    internal record struct Header(int Number, int Sign, int Head = 0, int Glue = 0, int LastUse = 0, int Length = 0)
    {
        public readonly bool IsLemma => Sign == 0;
    }

    /// <summary>The blocker is another literal of the clause, which may spare a visit. A clause of two has its offset complemented.</summary>
    private readonly record struct Watch(int Clause, int Threshold, Literal Blocker);
}
