using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// Finds automorphisms by individualising points and refining colours, as McKay's nauty does. Colours only guide the search: each
/// permutation is tested exactly.
/// </summary>
internal sealed class AutomorphismFinder
{
    private readonly IColouredStructure structure;
    private readonly Partition partition;
    private readonly CancellationToken cancellation;
    private readonly List<Level> firstPath = [];
    private readonly List<int[]> generators = [];
    private Orbits orbits;

    // Without it, an automorphism moves as little as it can.
    private Random? random;

    // The place of each point at the end of the first path, which tells its cell at every level.
    private int[] firstPlaces = [];

    private AutomorphismFinder(IColouredStructure structure, long work, CancellationToken cancellation) =>
        (this.structure, partition, orbits, this.cancellation) = (structure, new(structure, work), new(structure.Points), cancellation);

    private bool CanWork => partition.Work > 0 && !cancellation.IsCancellationRequested;

    /// <summary>
    /// A base with strong generators, but for twins. The base is settled from its last point upwards, so when the work or the
    /// generators run out the result is a whole stabiliser in the group. The work is in about nanoseconds.
    /// </summary>
    public static (int[] Base, int[][] Generators) FindChain(IColouredStructure structure, long work, int mostGenerators, CancellationToken cancellation)
    {
        var finder = new AutomorphismFinder(structure, work, cancellation);
        (int settled, int strong) = finder.Descend() ? finder.SettleUpTo(0, mostGenerators) : (finder.firstPath.Count, 0);
        return ([.. finder.firstPath.Skip(settled).Select(level => level.Point)], [.. finder.generators[..strong]]);
    }

    /// <summary>
    /// Automorphisms that give the group's orbits together with the twins, as far as the work goes. A few random ones that move the
    /// first base point mostly join all points of a colour, and then no stabiliser is needed.
    /// </summary>
    public static List<int[]> FindForOrbits(IColouredStructure structure, long work, int mostGenerators)
    {
        var finder = new AutomorphismFinder(structure, work, CancellationToken.None) { random = new(1) };
        if (finder.Descend() && finder.firstPath.Count > 0 && finder.Settle(0) && !finder.JoinsEveryCell()
            && finder.firstPath.TrueForAll(level => finder.partition.Individualise(level.Point)))
        {
            (finder.random, finder.orbits) = (null, new(structure.Points));
            finder.SettleUpTo(1, mostGenerators);
        }

        return finder.generators;
    }

    /// <summary>Returns the highest level that is settled, and the number of generators by then.</summary>
    private (int Level, int Generators) SettleUpTo(int top, int mostGenerators)
    {
        (int settled, int strong) = (firstPath.Count, 0);
        while (settled > top && strong < mostGenerators && Settle(settled - 1))
        {
            (settled, strong) = (settled - 1, generators.Count);
        }

        return (settled, strong);
    }

    /// <summary>Adds the twins to the orbits, and tells whether these are then the cells.</summary>
    private bool JoinsEveryCell()
    {
        int[] points = Permutations.Identity(structure.Points);
        Array.ForEach(points, point => orbits.Join(point, structure.FirstTwinOf(point)));
        return Array.TrueForAll(points, point => orbits.LeaderOf(point) == orbits.LeaderOf(partition.Members(partition.CellOf(point))[0]));
    }

    /// <summary>Individualises the first point of a largest cell, until only twins share a cell.</summary>
    private bool Descend()
    {
        for (bool goesOn = partition.Refine(); goesOn && CanWork; goesOn = partition.Individualise(firstPath[^1].Point))
        {
            if (LargestCell() is not { } cell)
            {
                firstPlaces = [.. partition.Places[..structure.Points]];
                return true;
            }

            firstPath.Add(new(cell, partition.Members(cell).ToArray().Min(), partition.Mark));
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? LargestCell()
    {
        (int? largest, int longest) = (null, 1);
        for (int cell = 0; cell < structure.Points; cell += partition.Members(cell).Length, partition.Work -= 2)
        {
            ReadOnlySpan<int> members = partition.Members(cell);
            (largest, longest) = members.Length > longest && !AreTwins(members) ? (cell, members.Length) : (largest, longest);
        }

        partition.Work -= longest;
        return largest;
    }

    private bool AreTwins(ReadOnlySpan<int> cell)
    {
        int same = 1;
        while (same < cell.Length && structure.FirstTwinOf(cell[same]) == structure.FirstTwinOf(cell[0]))
        {
            same++;
        }

        return same == cell.Length;
    }

    /// <summary>Completes the orbit of a base point under the stabiliser of the earlier ones. Returns false if the work runs out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Settle(int depth)
    {
        Level level = firstPath[depth];
        partition.Undo(level.Before);
        int[] candidates = [.. partition.Members(level.Cell)];
        Array.Sort(candidates);
        HashSet<int> twins = [structure.FirstTwinOf(level.Point)];
        foreach (int point in candidates)
        {
            // The first of each orbit stands for the others, and the base point is the first of all.
            if (orbits.LeaderOf(point) == point && twins.Add(structure.FirstTwinOf(point)) && CanWork && Match(depth, point, depth) is { } images)
            {
                generators.Add(images);
                orbits.Join(images);
            }
        }

        return CanWork;
    }

    /// <summary>Follows the first path from a level on, with another point in the place of that level's own.</summary>
    private int[]? Match(int depth, int point, int top)
    {
        int[]? images = null;
        if (partition.Individualise(point))
        {
            // Most generators move little, and are guessed long before the end of the path. The guesses grow rarer with the depth.
            bool isLast = depth == firstPath.Count - 1;
            images = (isLast || (random is null && int.IsPow2(depth - top + 1)))
                && Guess() is { } guess && structure.IsAutomorphism(guess, partition) ? guess
                : isLast ? null : MatchAny(depth + 1, top);
        }

        partition.Undo(firstPath[depth].Before);
        return images;
    }

    /// <summary>Tries each point of a level's cell, and first a random one or the level's own.</summary>
    private int[]? MatchAny(int depth, int top)
    {
        Level level = firstPath[depth];
        ReadOnlySpan<int> members = partition.Members(level.Cell);
        int first = random is not null ? members[random.Next(members.Length)] : partition.CellOf(level.Point) == level.Cell ? level.Point : members[0];
        int[]? images = Match(depth, first, top);
        foreach (int point in images is null ? partition.Members(level.Cell).ToArray() : [])
        {
            images ??= point != first && CanWork ? Match(depth, point, top) : null;
        }

        return images;
    }

    /// <summary>Takes each cell of the first path to the one now in its place. It fixes what it can, and else keeps the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[]? Guess()
    {
        // The points that have come into each cell form a list. Its entries count from 1.
        (int[] images, int[] heads, int[] next) = (new int[structure.Points], new int[structure.Points], new int[structure.Points]);
        for (int point = images.Length - 1; point >= 0; point--)
        {
            if ((images[point] = partition.CellAt(firstPlaces[point])) != partition.CellOf(point))
            {
                (next[point], heads[partition.CellOf(point)]) = (heads[partition.CellOf(point)], point + 1);
            }
        }

        partition.Work -= 6L * images.Length;
        for (int point = 0; point < images.Length; point++)
        {
            int cell = images[point];
            if ((images[point] = cell == partition.CellOf(point) ? point : heads[cell] - 1) < 0)
            {
                return null;
            }

            heads[cell] = images[point] == point ? heads[cell] : next[images[point]];
        }

        return images;
    }

    /// <summary>A base point, its cell, and the partition before it was individualised.</summary>
    private readonly record struct Level(int Cell, int Point, (int Splits, int Traced) Before);
}
