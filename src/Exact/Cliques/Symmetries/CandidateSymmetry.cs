using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// A node's candidates as the <see cref="AutomorphismFinder"/> sees them, with their weights and conflicts. The work is limited,
/// so the group may be smaller than the whole one.
/// </summary>
internal sealed class CandidateSymmetry : IColouredStructure
{
    // Each generator is written to the certificate and checked pair by pair. Those that are found only take memory.
    private const int MaxGenerators = 32, MaxFound = 256;

    // The work, in words read: so many refinements for each candidate, up to a limit.
    private const int RefinementsEach = 8;
    private const long MaxWork = 1 << 29;

    // Permuting the matrix costs about so many words read for each of its words.
    private const long PermuteWork = 8;

    // Shared conflicts tell little about vertices with at most so many.
    private const int FewConflicts = 16;

    private readonly ConflictMatrix conflicts;
    private readonly int[] classes;
    private readonly Orbits twins;
    private ulong[]? permuted;

    private CandidateSymmetry(ConflictMatrix conflicts, int[] classes) =>
        (this.conflicts, this.classes, twins) = (conflicts, classes, new(classes.Length));

    public int Points => classes.Length;

    /// <summary>The node with its group, if one is still to be looked for.</summary>
    public static SearchNode Examine(SearchNode node, ScaledCandidates remainder, ConflictMatrix conflicts, CancellationToken cancellation) =>
        node.MayBeSymmetric && remainder.Count <= ConflictMatrix.MaxItems && !cancellation.IsCancellationRequested
            ? node with { Group = Find(remainder, conflicts), MayBeSymmetric = false }
            : node;

    /// <summary>The group that it finds, or null for none. <paramref name="conflicts"/> is scratch.</summary>
    public static Automorphisms? Find(ScaledCandidates remainder, ConflictMatrix conflicts)
    {
        var classes = new int[remainder.CountAbove(-1, int.MaxValue)];
        for (int i = 0; i < classes.Length; i++)
        {
            classes[i] = remainder.Ranking.Classes[remainder.Positions[i]];
        }

        conflicts.Load(remainder.Ranking, remainder.Positions);
        return new CandidateSymmetry(conflicts, classes).FindGroup(remainder.Positions);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong[] Colours()
    {
        (ulong[] own, ulong[] colours, ulong[] all) = (new ulong[Points], new ulong[Points], new ulong[conflicts.Words]);
        Bits.Fill(all, Points);
        for (int v = 0; v < Points; v++)
        {
            own[v] = Bits.Mix(((ulong)classes[v] << 32) + (ulong)Bits.Count(conflicts[v]) + 1);
        }

        for (int v = 0; v < Points; v++)
        {
            ReadOnlySpan<ulong> row = conflicts[v];
            ulong sum = Bits.Mix(own[v]);

            // The neighbours tell as much as the conflicts, so the fewer are summed.
            ulong flip = 2 * Bits.Count(row) > Points ? ulong.MaxValue : 0;
            for (int w = 0; w < row.Length; w++)
            {
                for (ulong rest = (row[w] ^ flip) & all[w]; rest != 0; rest &= rest - 1)
                {
                    sum = unchecked(sum + own[(w << 6) | BitOperations.TrailingZeroCount(rest)]);
                }
            }

            colours[v] = sum;
        }

        return colours;
    }

    /// <summary>
    /// Tells vertices apart by whether they conflict with the chosen one, and by how many conflicts they share with it. On a dense
    /// matrix that says more, and costs less, than passing on every split. Only few conflicts are passed on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(ReadOnlySpan<int> cell, bool isChosen, Partition partition)
    {
        if (!isChosen)
        {
            SpreadFewConflicts(cell, partition);
            return;
        }

        ReadOnlySpan<ulong> row = conflicts[cell[0]];
        partition.Work -= (long)Points * row.Length;
        for (int u = 0; u < Points; u++)
        {
            ReadOnlySpan<ulong> other = conflicts[u];
            int shared = 0;
            for (int w = 0; w < row.Length; w++)
            {
                shared = unchecked(shared + BitOperations.PopCount(row[w] & other[w]));
            }

            partition.Touch(u, (ulong)((2 * shared) + (Bits.Has(row, u) ? 1 : 0)) << 32);
        }
    }

    public int FirstTwinOf(int point) => twins.LeaderOf(point);

    /// <summary>A wrong guess mostly fails on the row of the first vertex that it moves, so that is tested ahead of the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsAutomorphism(int[] images, Partition partition)
    {
        int moved = 0;
        while (moved < Points - 1 && images[moved] == moved)
        {
            moved++;
        }

        for (int v = 0; v < Points; v++)
        {
            if (Bits.Has(conflicts[moved], v) != Bits.Has(conflicts[images[moved]], images[v]))
            {
                return false;
            }
        }

        partition.Work -= PermuteWork * Points * conflicts.Words;
        return KeepsAll(images);
    }

    /// <summary>All members of a cell have as many conflicts, since that is part of their first colour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SpreadFewConflicts(ReadOnlySpan<int> cell, Partition partition)
    {
        foreach (int v in Bits.Count(conflicts[cell[0]]) <= FewConflicts ? cell : [])
        {
            for (int u = Bits.Next(conflicts[v], 0); u >= 0; u = Bits.Next(conflicts[v], u + 1))
            {
                partition.Touch(u, 1UL << 32);
            }

            partition.Work -= conflicts.Words;
        }
    }

    private Automorphisms? FindGroup(ReadOnlySpan<int> positions)
    {
        int[] rotation = Twins.Rotation(conflicts, classes);
        int[][] known = !Permutations.IsIdentity(rotation) && KeepsAll(rotation) ? [rotation] : [];
        Array.ForEach(known, twins.Join);
        long work = Math.Min(MaxWork, (long)RefinementsEach * (Points + 64) * Points * conflicts.Words);
        int[][] found = [.. known, .. AutomorphismFinder.FindForOrbits(this, work, MaxFound)];
        if (found.Length == 0)
        {
            return null;
        }

        // Only the orbits matter. A product of a random half of the generators joins two that belong together at least half the time.
        (Orbits all, Orbits joined, List<int[]> generators) = (Orbits.Of(Points, found), new(Points), []);
        (int[] wanted, int[] leaders, var random) = (LeadersOf(all), LeadersOf(joined), new Random(1));
        while (!leaders.AsSpan().SequenceEqual(wanted) && generators.Count < MaxGenerators)
        {
            int[] product = found.Where(_ => random.Next(2) == 0).Aggregate(Permutations.Identity(Points), Permutations.Then);
            if (!Permutations.Then(product, leaders).AsSpan().SequenceEqual(leaders))
            {
                generators.Add(product);
                joined.Join(product);
                leaders = LeadersOf(joined);
            }
        }

        return new(positions.ToArray(), generators, leaders);
    }

    private int[] LeadersOf(Orbits orbits) => Array.ConvertAll(Permutations.Identity(Points), orbits.LeaderOf);

    private bool KeepsAll(int[] images)
    {
        if (!Permutations.Then(images, classes).AsSpan().SequenceEqual(classes))
        {
            return false;
        }

        int size = Points * conflicts.Words;
        BitMatrix.Select(conflicts.Rows, conflicts.Words, images, permuted ??= new ulong[size], conflicts.Words);
        return conflicts.Rows[..size].SequenceEqual(permuted);
    }
}
