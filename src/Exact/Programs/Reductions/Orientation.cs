using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// Writes things that look alike in the same way, so that a symmetry which complements variables or negates rows becomes a plain
/// permutation. Colours of literals and sides are refined, and each variable and row is turned as most of its colour are. Colours
/// are hashes, and any turn is sound. A variable whose two literals look alike cannot be told which way to turn.
/// </summary>
internal static class Orientation
{
    private const int MaxRounds = 6;

    /// <summary>The whole program with its turns, or null if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Relaxed? Find(NormalForm form, Box box)
    {
        NormalRow[] rows = [.. form.Rows, form.Objective];
        bool[] isBinary = [.. Enumerable.Range(0, form.VariableCount).Select(j => form.IsInteger[j] && box.IsUnit(j))];
        ulong[] colours = new ulong[2 * form.VariableCount], sides = new ulong[2 * rows.Length];
        for (int end = 0; end < colours.Length; end++)
        {
            colours[end] = isBinary[end >> 1] ? 1
                : Mix(box.Lower[end >> 1], Mix(box.Upper[end >> 1], (ulong)((end & 1) + (form.IsInteger[end >> 1] ? 2 : 4))));
        }

        // A side's colour begins with its room when no literal presses on it. That is the same however they are written.
        ulong[] rooms = new ulong[sides.Length];
        ulong[][] factors = Array.ConvertAll(rows, row => Array.ConvertAll(row.Coefficients, a => Mix(BigInteger.Abs(a), 0) | 1));
        for (int side = 0; side < sides.Length; side++)
        {
            (NormalRow row, int sign) = (rows[side >> 1], side % 2 == 0 ? 1 : -1);
            BigInteger? room = -sign * row.Side(sign);
            for (int k = 0; k < row.Variables.Length && room is not null; k++)
            {
                room += isBinary[row.Variables[k]] && row.Coefficients[k].Sign == sign ? BigInteger.Abs(row.Coefficients[k]) : 0;
            }

            rooms[side] = room is not null || side == sides.Length - 1 ? Mix(room, 0) | 1 : 0;
        }

        for (int round = 0, classes = 0; round < MaxRounds && classes < (classes = colours.Distinct().Count()); round++)
        {
            colours = Refine(rows, factors, rooms, colours, sides);
        }

        bool[] mirrors = Turns(colours, form.VariableCount), negates = Turns(sides, form.Rows.Length);
        Origin[] origins = [.. mirrors.Select((turns, j) => turns && isBinary[j] ? Origin.Upper : Origin.Zero)];
        return !origins.Contains(Origin.Upper) && !negates.Contains(true) ? null
            : new(Permutations.Identity(form.VariableCount), origins, [.. form.Rows.Select((row, i) =>
                (new List<(NormalRow, BigInteger)> { (row, negates[i] ? -1 : 1) }, true, true))]);
    }

    private static ulong Mix(BigInteger? value, ulong seed) => Hashes.Mix(Hashes.Mix(seed) ^ unchecked((ulong)(value?.GetHashCode() ?? long.MaxValue)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong[] Refine(NormalRow[] rows, ulong[][] factors, ulong[] rooms, ulong[] colours, ulong[] sides)
    {
        // Unchecked: hashes.
        unchecked
        {
            ulong[] next = new ulong[colours.Length];
            for (int side = 0; side < sides.Length; side++)
            {
                (NormalRow row, ulong[] own, ulong hash) = (rows[side >> 1], factors[side >> 1], rooms[side]);
                int length = hash == 0 ? 0 : own.Length;
                int EndAt(int k) => (2 * row.Variables[k]) + ((row.Unit[k] > 0) == (side % 2 == 0) ? 1 : 0);
                for (int k = 0; k < length; k++)
                {
                    hash += own[k] * Hashes.Mix(colours[EndAt(k)]);
                }

                sides[side] = hash = Hashes.Mix(hash);
                for (int k = 0; k < length; k++)
                {
                    next[EndAt(k)] += own[k] * hash;
                }
            }

            for (int end = 0; end < next.Length; end++)
            {
                next[end] = Hashes.Mix(next[end] + Hashes.Mix(colours[end] + Hashes.Mix(colours[end ^ 1])));
            }

            return next;
        }
    }

    /// <summary>For each of the first pairs of colours, whether most pairs of those two colours have them the other way round.</summary>
    private static bool[] Turns(ulong[] colours, int count)
    {
        (ulong, ulong) KeyOf(int k) => (Math.Min(colours[2 * k], colours[(2 * k) + 1]), Math.Max(colours[2 * k], colours[(2 * k) + 1]));
        int OrderOf(int k) => Math.Sign(colours[2 * k].CompareTo(colours[(2 * k) + 1]));
        Dictionary<(ulong, ulong), int> votes = Enumerable.Range(0, count).AggregateBy(KeyOf, 0, (sum, k) => sum + OrderOf(k)).ToDictionary();
        return [.. Enumerable.Range(0, count).Select(k => OrderOf(k) == (votes[KeyOf(k)] >= 0 ? -1 : 1))];
    }
}
