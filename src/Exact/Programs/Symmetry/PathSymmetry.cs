using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ilp.Exact;

/// <summary>
/// Orbital fixing and isomorphism pruning along a path of decisions. What was set at level i follows from the first i
/// decisions. So if a symmetry takes those decisions to true literals, it takes all that was set up to level i to literals
/// that must hold too. With all decisions that is the orbital fixing of Ostrowski, Linderoth, Rossi and Smriglio, and with
/// fewer it is Margot's pruning. It needs nothing from other nodes, so they can be solved in any order.
/// </summary>
/// <param name="chain">The whole group, in whose generators steps are spelt.</param>
/// <param name="group">The subgroup that keeps the program.</param>
/// <param name="sign">Each decision sets a literal 2j + sign.</param>
/// <param name="assignment">The node.</param>
/// <param name="steps">Takes the proof.</param>
internal sealed class PathSymmetry(StabiliserChain chain, Subgroup group, int sign, Assignment assignment, ProgramSteps steps)
{
    private readonly List<Level> levels = [];
    private readonly Random random = new(1);
    private readonly List<int> word = [], sources = [], tracked = [];
    private readonly int[] baseImages = new int[chain.Base.Length];

    // The embedding under way is the product of these moves, null for none. It takes the tracked variables to their images.
    // Those with the value that decisions give come first, and the free ones after them.
    private readonly int[]?[] moves = new int[chain.Degree + 1][], images = new int[chain.Degree + 2][];
    private int chosen;
    private long deadline;
    private Orbits? orbits;

    private enum Outcome
    {
        Searched,
        Automorphism,
        Conflict,
        OutOfWork,
    }

    public bool IsTrivial => group.IsTrivial;

    /// <summary>Forgets all but so many levels.</summary>
    public void Keep(int count) => levels.RemoveRange(Math.Min(count, levels.Count), Math.Max(0, levels.Count - count));

    /// <summary>Sets the images of true literals under the node's symmetries. On a conflict it writes a leaf and returns false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FixOrbits()
    {
        List<Automorphism> automorphisms = LevelAt(assignment.Depth).Automorphisms;
        for (int before = -1; before != assignment.Count;)
        {
            before = assignment.Count;
            foreach (Automorphism automorphism in automorphisms)
            {
                int crossed = -1;
                sources.Clear();
                assignment.Work += 2 * (assignment.Count - automorphism.Done);
                for (; automorphism.Done < assignment.Count && crossed < 0; automorphism.Done++)
                {
                    int literal = assignment.Trail[automorphism.Done], image = (2 * automorphism.Images[literal >> 1]) + (literal & 1);
                    if (!assignment.IsTrue(image))
                    {
                        sources.Add(literal);
                        crossed = TrySet(image) ? -1 : image >> 1;
                    }
                }

                if (sources.Count > 0 && steps.IsRecording)
                {
                    steps.Images(automorphism.Word ??= Spell(automorphism.Images), CollectionsMarshal.AsSpan(sources));
                }

                if (crossed >= 0)
                {
                    steps.EmptyLeaf(crossed);
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>
    /// Within a limit of work, looks for all ways to take the first decisions to true literals, and sets what follows. Those
    /// that take all decisions become symmetries of the node. On a conflict it writes a leaf and returns false.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Embed(int[] variables, long work)
    {
        LevelAt(assignment.Depth);
        tracked.Clear();
        foreach (int literal in assignment.Trail)
        {
            if ((literal & 1) == sign)
            {
                tracked.Add(literal >> 1);
            }
        }

        chosen = tracked.Count;
        foreach (int j in variables)
        {
            if (assignment.IsFree(j))
            {
                tracked.Add(j);
            }
        }

        (deadline, orbits) = (assignment.Work + work, null);
        tracked.CopyTo(images[0] ??= new int[chain.Degree]);
        return SearchBesideIdentity(0) != Outcome.Conflict;
    }

    private Level LevelAt(int depth)
    {
        while (levels.Count <= depth)
        {
            Subgroup parent = levels.Count == 0 ? group : levels[^1].Group;
            Transversal? transversal = levels.Count == 0 || parent.IsTrivial ? null : new(parent, assignment.DecisionOf(levels.Count) >> 1);
            var level = new Level(transversal?.Stabiliser(random) ?? parent, transversal is { Size: > 1 } ? transversal : null);
            foreach (int[] element in level.Group.Elements)
            {
                level.Automorphisms.Add(new(element) { Done = assignment.StartOf(levels.Count) });
            }

            assignment.Work += transversal is null ? 0 : chain.Degree * (level.Transversal is null ? 4L : 8 + (8 * level.Group.Elements.Length));
            levels.Add(level);
        }

        return levels[depth];
    }

    /// <summary>Searches the embeddings that keep the first decisions in place. A symmetry found on the way spares the candidates in its orbits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome SearchBesideIdentity(int depth)
    {
        if (depth == assignment.Depth || levels[depth].Group.IsTrivial)
        {
            return Outcome.Searched;
        }

        moves[depth] = null;
        Outcome outcome = SearchBesideIdentity(depth + 1);
        if (levels[depth + 1].Transversal is not { } transversal)
        {
            return outcome;
        }

        int decided = assignment.DecisionOf(depth + 1) >> 1;
        for (int i = 0; i < chosen && outcome <= Outcome.Automorphism; i++)
        {
            int candidate = tracked[i];
            if (candidate != decided && transversal.Contains(candidate) && !IsLikeEarlier(i, decided))
            {
                outcome = Search(depth + 1, Move(depth, transversal.ToPoint(candidate), images[0]!));
            }
        }

        return outcome;
    }

    private bool IsLikeEarlier(int index, int decided)
    {
        bool isLike = orbits is not null && orbits.LeaderOf(tracked[index]) == orbits.LeaderOf(decided);
        for (int i = 0; i < index && orbits is not null && !isLike; i++)
        {
            isLike = orbits.LeaderOf(tracked[index]) == orbits.LeaderOf(tracked[i]);
        }

        return isLike;
    }

    /// <summary>Goes on from an embedding under which so many decisions are images of true literals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome Search(int depth, int[] current)
    {
        int[] setAt = assignment.Levels;
        for (int i = 0; i < chosen; i++)
        {
            if (setAt[(2 * current[i]) + 1 - sign] <= depth)
            {
                return Conclude(depth, i, (2 * current[i]) + 1 - sign);
            }
        }

        if ((assignment.Work += 8 + (2 * chosen)) > deadline)
        {
            return Outcome.OutOfWork;
        }

        (bool isLeaf, Outcome outcome) = (true, Outcome.Searched);
        if (depth < assignment.Depth)
        {
            (Transversal? transversal, int decided) = (levels[depth + 1].Transversal, assignment.DecisionOf(depth + 1) >> 1);
            for (int i = 0; i < chosen && outcome == Outcome.Searched; i++)
            {
                if (current[i] == decided)
                {
                    (isLeaf, moves[depth]) = (false, null);
                    outcome = Search(depth + 1, current);
                }
                else if (transversal is not null && transversal.Contains(current[i]))
                {
                    (isLeaf, outcome) = (false, Search(depth + 1, Move(depth, transversal.ToPoint(current[i]), current)));
                }
            }
        }

        return !isLeaf ? outcome : depth == assignment.Depth ? KeepAutomorphism() : FixFree(depth, current);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Move(int depth, int[] move, int[] current)
    {
        Span<int> next = (images[depth + 1] ??= new int[chain.Degree]).AsSpan(0, tracked.Count);
        for (int i = 0; i < next.Length; i++)
        {
            next[i] = move[current[i]];
        }

        (moves[depth], assignment.Work) = (move, assignment.Work + next.Length);
        return images[depth + 1]!;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome FixFree(int depth, int[] current)
    {
        (int[] setAt, int count) = (assignment.Levels, tracked.Count);
        assignment.Work += count - chosen;
        for (int i = chosen; i < count; i++)
        {
            int literal = (2 * current[i]) + 1 - sign;
            if (setAt[literal] <= depth && Conclude(depth, i, literal) == Outcome.Conflict)
            {
                return Outcome.Conflict;
            }
        }

        return Outcome.Searched;
    }

    /// <summary>A tracked variable has been taken to that of a literal which was set by this depth, so it gets the same value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome Conclude(int depth, int index, int source)
    {
        int literal = (2 * tracked[index]) + (source & 1);
        if (assignment.IsTrue(literal))
        {
            return Outcome.Searched;
        }

        if (steps.IsRecording)
        {
            chain.Base.CopyTo(baseImages, 0);
            ApplyMoves(depth, baseImages);
            chain.SpellInverse(baseImages, word);
            steps.Images(CollectionsMarshal.AsSpan(word), [source]);
        }

        assignment.Work += 20 * baseImages.Length;
        if (TrySet(literal))
        {
            return Outcome.Searched;
        }

        steps.EmptyLeaf(literal >> 1);
        return Outcome.Conflict;
    }

    private Outcome KeepAutomorphism()
    {
        int[] embedding = Permutations.Identity(chain.Degree);
        ApplyMoves(assignment.Depth, embedding);
        levels[assignment.Depth].Automorphisms.Add(new(Permutations.Inverse(embedding)));
        (orbits ??= new(chain.Degree)).Join(embedding);
        assignment.Work += 12L * chain.Degree;
        return Outcome.Automorphism;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyMoves(int depth, int[] points)
    {
        foreach (int[]? move in moves.AsSpan(0, depth))
        {
            for (int i = 0; move is not null && i < points.Length; i++)
            {
                points[i] = move[points[i]];
            }
        }
    }

    private int[] Spell(int[] permutation)
    {
        for (int i = 0; i < baseImages.Length; i++)
        {
            baseImages[i] = Array.IndexOf(permutation, chain.Base[i]);
        }

        chain.SpellInverse(baseImages, word);
        return [.. word];
    }

    private bool TrySet(int literal)
    {
        bool isFree = assignment.IsFree(literal >> 1);
        if (isFree)
        {
            assignment.Set(literal);
        }

        return isFree;
    }

    /// <summary>A symmetry that takes the decisions to true literals.</summary>
    private sealed class Automorphism(int[] images)
    {
        public int[] Images => images;

        public int[]? Word { get; set; }

        /// <summary>So many literals of the trail have had their images set.</summary>
        public int Done { get; set; }
    }

    /// <summary>The stabiliser of the decisions so far, and the orbit of the last one under the stabiliser before, unless that is a single point.</summary>
    private sealed record Level(Subgroup Group, Transversal? Transversal)
    {
        public List<Automorphism> Automorphisms { get; } = [];
    }
}
