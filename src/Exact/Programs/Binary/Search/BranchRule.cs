using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// Decides the literal that presses hardest on the rows: it fills those with little room, and settles those with few ways
/// left. That keeps a search in one corner of the program, where conflicts come soon. The LP only breaks ties, which measured
/// better than following its values or the sizes of orbits.
/// </summary>
internal sealed class BranchRule(BinaryProgram program, int sign, Assignment assignment)
{
    private const double TieBreak = 1e-3;

    /// <summary>What a row counts that has room for so many more literals.</summary>
    private static readonly double[] Urgency = [.. Enumerable.Range(0, 8).Select(more => Math.ScaleB(8, -3 * more))];

    private readonly double[] pressures = new double[program.Count];
    private readonly int[] free = new int[program.Count];

    // The rows that can still be overloaded come first. For some levels of the path it is known how many those are.
    private readonly int[] rows = [.. Enumerable.Range(1, program.Rows.Length - program.Cuts - 1)];
    private readonly Stack<(int Level, int Count)> live = [];

    /// <summary>Forgets all but so many levels.</summary>
    public void Keep(int count)
    {
        while (live.TryPeek(out (int Level, int) top) && top.Level >= count)
        {
            live.Pop();
        }
    }

    /// <summary>The literal, or -1 if no variable is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(DenseSimplex? lp)
    {
        Array.Clear(pressures);
        int count = live.Count == 0 ? rows.Length : live.Peek().Count;
        for (int i = count - 1; i >= 0; i--)
        {
            if (!Press(program.Rows[rows[i]], assignment.RoomOf(rows[i])))
            {
                count--;
                (rows[i], rows[count]) = (rows[count], rows[i]);
            }
        }

        Keep(assignment.Depth);
        live.Push((assignment.Depth, count));

        (int best, double most) = (-1, double.NegativeInfinity);
        foreach (int j in program.Variables)
        {
            double score = pressures[j] + (lp?.ValueOf((2 * j) + sign) is { } value && double.IsFinite(value) ? TieBreak * value : 0);
            (best, most) = score > most && assignment.IsFree(j) ? ((2 * j) + sign, score) : (best, most);
        }

        assignment.Work += 2L * program.Count;
        return best;
    }

    /// <summary>Returns whether the row can still be overloaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Press(BinaryRow row, int room)
    {
        (int[] literals, int[] weights, int count, int excess) = (row.Literals, row.Weights, 0, -room);
        for (int k = 0; k < literals.Length; k++)
        {
            int isFree = assignment.IsFree(literals[k] >> 1) ? 1 : 0;
            (free[count], count, excess) = (k, count + isFree, excess + (isFree * weights[k]));
        }

        for (int i = 0; i < count && excess > 0; i++)
        {
            (int literal, int weight) = (literals[free[i]], weights[free[i]]);
            pressures[literal >> 1] += (literal & 1) == sign
                ? Urgency[Math.Min(weight == 1 ? room : room / weight, Urgency.Length - 1)] * excess / row.Heaviest
                : Math.Min(1, (double)weight / excess) / count;
        }

        assignment.Work += 4 + (3 * literals.Length);
        return excess > 0;
    }
}
