using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// Depth-first branch-and-bound on a 0-1 program. A decision opens a level. Once that closes, the opposite literal joins
/// the level before, so all that a level holds follows from the decisions alone. <see cref="PathSymmetry"/> rests on that.
/// </summary>
internal sealed class DepthFirst
{
    // The search for embeddings gets half the work that subtrees at its depth have taken, once a few of those are known.
    private const int SubtreesToKnow = 3, FirstEmbeddingWork = 1_000_000, LeastEmbeddingWork = 2000;

    private readonly BinaryProgram program;
    private readonly BinaryIncumbent incumbent;
    private readonly ProgramSteps steps;
    private readonly CancellationToken cancellation;
    private readonly PathSymmetry symmetry;
    private readonly BranchRule rule;
    private readonly List<Level> levels = [new()];
    private bool isLoaded = true;

    /// <summary>Starts at the root. It has no LP until that is given its origin.</summary>
    public DepthFirst(BinaryPlan plan, BinaryIncumbent incumbent, ProgramSteps steps, CancellationToken cancellation)
    {
        (program, this.incumbent, this.steps, this.cancellation) = (plan.Program, incumbent, steps, cancellation);
        Assignment = new(program, steps);
        (symmetry, rule, Lp) = (new(plan.Chain, plan.Group, plan.Sign, Assignment, steps), new(program, plan.Sign, Assignment), new(program, Assignment, steps, cancellation));
    }

    public Assignment Assignment { get; }

    public LevelRelaxations Lp { get; }

    /// <summary>The level of the node that it started from.</summary>
    public int Floor { get; private set; }

    public long Nodes { get; private set; }

    /// <summary>Moves to the node with these literals on its levels, and keeps what it knows of the levels that it shares.</summary>
    public void Load(IReadOnlyList<int[]> path)
    {
        int kept = 0, length = 0;
        for (bool isWhole = true; isWhole && kept < path.Count && kept <= Assignment.Depth;)
        {
            ReadOnlySpan<int> own = Assignment.Trail[Assignment.StartOf(kept)..Assignment.StartOf(kept + 1)];
            if (!path[kept].AsSpan().StartsWith(own))
            {
                break;
            }

            (isWhole, length) = (own.Length == path[kept++].Length, length + own.Length);
        }

        Assignment.Rewind(length);
        symmetry.Keep(kept);
        Lp.Keep(kept);
        rule.Keep(kept);
        for (int level = Assignment.Depth; level < path.Count; level++)
        {
            if (level > Assignment.Depth)
            {
                Decide(path[level][0]);
            }

            Array.ForEach(path[level][(Assignment.Count - Assignment.StartOf(level))..], Assignment.Set);
        }

        (Floor, isLoaded) = (Assignment.Depth, true);
    }

    /// <summary>
    /// Searches for about so much work. Returns whether the node that it started from is closed. It prefers to stop as high
    /// up as it has lately been, so that it leaves few small nodes open.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(long work)
    {
        (long end, int highest) = (Assignment.Work + work, int.MaxValue);
        while (Assignment.Work < end + (Assignment.Depth > highest ? work / 2 : 0) && !cancellation.IsCancellationRequested)
        {
            highest = Assignment.Work < end - (work / 4) ? int.MaxValue : Math.Min(highest, Assignment.Depth);
            Assignment.Restrict(incumbent.Limit);
            Assignment.Work += 50;
            if (Settle())
            {
                Branch();
            }
            else if (Assignment.Depth > Floor)
            {
                Backtrack();
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Sets all that follows at the node, by the cheapest means first. Returns false if that closes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Settle()
    {
        if (isLoaded)
        {
            Assignment.WakeAll();
        }

        (bool holds, isLoaded) = (true, false);
        for (int before = -1; holds && before != Assignment.Count;)
        {
            holds = Assignment.Propagate();
            before = Assignment.Count;
            holds = holds && (symmetry.IsTrivial || symmetry.FixOrbits()) && (before != Assignment.Count || Lp.Relax()) && (before != Assignment.Count || Embed());
        }

        return holds;
    }

    /// <summary>Looks for embeddings, once at each level.</summary>
    private bool Embed()
    {
        Level level = levels[Assignment.Depth];
        if (level.WorkAtBranching is not null || symmetry.IsTrivial)
        {
            return true;
        }

        long work = level.Subtrees < SubtreesToKnow ? FirstEmbeddingWork : level.SubtreeWork / level.Subtrees / 2;
        bool holds = work < LeastEmbeddingWork || (symmetry.Embed(program.Variables, work) && symmetry.FixOrbits());
        level.WorkAtBranching = holds ? Assignment.Work : null;
        return holds;
    }

    private void Branch()
    {
        int literal = rule.Choose(Lp.Optimum);
        if (literal < 0)
        {
            incumbent.Offer([.. Enumerable.Range(0, program.Count).Select(j => Assignment.IsTrue(2 * j))]);
            return;
        }

        Nodes++;
        steps.Assume(Literal.OfBinary(literal).Change);
        Decide(literal);
    }

    private void Decide(int literal)
    {
        Assignment.Decide(literal);
        if (levels.Count == Assignment.Depth)
        {
            levels.Add(new());
        }

        levels[Assignment.Depth].WorkAtBranching = null;
    }

    private void Backtrack()
    {
        (int depth, Level level) = (Assignment.Depth, levels[Assignment.Depth]);
        if (level.WorkAtBranching is { } start)
        {
            (level.Subtrees, level.SubtreeWork) = (level.Subtrees + 1, level.SubtreeWork + Assignment.Work - start);
        }

        int decision = Assignment.DecisionOf(depth);
        Assignment.Rewind(Assignment.StartOf(depth));
        symmetry.Keep(depth);
        Lp.Keep(depth);
        rule.Keep(depth);
        Assignment.Set(decision ^ 1);
    }

    /// <summary>What the nodes at one depth have cost.</summary>
    private sealed class Level
    {
        /// <summary>Null until the present node has had its search for embeddings.</summary>
        public long? WorkAtBranching { get; set; }

        public long Subtrees { get; set; }

        public long SubtreeWork { get; set; }
    }
}
