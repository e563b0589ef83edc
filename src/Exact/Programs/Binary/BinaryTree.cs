using System.Diagnostics;

namespace Ilp.Exact;

/// <summary>
/// Solves the nodes of a 0-1 program for the search kernel, each for a short turn. What a turn leaves open comes back as
/// ordinary nodes whose path has one run of changes for each level, so they are saved, split and closed like any others.
/// </summary>
internal sealed class BinaryTree
{
    /// <summary>The first turns are short, so that all threads soon have nodes.</summary>
    private const long FirstTurn = 2_000_000, LongestTurn = 250_000_000;

    /// <summary>Local search gets one part in so many of the work.</summary>
    private const int WalkShare = 12;

    /// <summary>And this part goes to turns of a single branch on the weakest node, which raise the bound of a run that is stopped.</summary>
    private const int BoundShare = 30, MaxSingleBranches = 20_000;

    /// <summary>The tableaux get one cell for so many bytes of the memory limit.</summary>
    private const int BytesPerCell = 128;

    private readonly ProgramSearch search;
    private readonly BinaryPlan plan;
    private readonly BinaryIncumbent incumbent;
    private readonly Worker?[] workers;
    private readonly Lock walking = new();
    private PointSearch? points;
    private long work, boundWork, singleBranches;

    public BinaryTree(ProgramSearch search, BinaryPlan plan) =>
        (this.search, this.plan, incumbent, workers) = (search, plan, IncumbentOf(search, plan.Program), new Worker?[search.Run.Settings.Threads]);

    /// <summary>An incumbent that passes its points on to the search's, and starts from its limit.</summary>
    public static BinaryIncumbent IncumbentOf(ProgramSearch search, BinaryProgram program)
    {
        Box box = search.Form.Bounds;
        var incumbent = new BinaryIncumbent(program, point =>
        {
            search.Incumbent.Offer([.. point.Select((isOne, j) => (Rational)(isOne && box.High[j] > 0 ? 1 : (int)box.Low[j]))]);
            _ = search.Incumbent.Value <= program.Offset + program.Objective.LoadAt(point) ? 0 : throw new UnreachableException("A 0-1 point failed the exact check.");
        });
        if (search.Incumbent.Guide is { } start)
        {
            incumbent.Offer(Array.ConvertAll(start, value => !value.IsZero));
        }

        return incumbent;
    }

    /// <summary>The node with a better bound, if the sum gives one.</summary>
    public static ProgramNode Bounded(ProgramNode node, DualBound sum, BinaryProgram program, bool keepsProof)
    {
        Rational bound = program.Offset + new Rational(sum.Least, DualBound.Scale);
        var leaf = new ProgramSteps(keepsProof);
        leaf.Leaf(sum.Sum);
        return bound <= node.Bound ? node : node with { Bound = bound, Leaf = leaf.Written.ToArray() };
    }

    /// <summary>Returns the nodes that replace this one, the deepest first.</summary>
    public ProgramNode[] Solve(ProgramNode node, int thread)
    {
        Worker worker = workers[thread] ??= new(this);
        long turn = Math.Clamp(Interlocked.Read(ref work) / 8, FirstTurn, LongestTurn);
        if (search.Incumbent.Limit is { } limit)
        {
            incumbent.Restrict((int)limit.Numerator - plan.Program.Offset);
        }

        worker.Steps.Clear();
        ProgramNode[] cases = plan.Method == BinaryMethod.Learning ? Learn(node, worker.Steps, turn) : Descend(node, worker.Search, turn);
        search.Fill(node, worker.Steps.Written, cases);
        Walk();
        return cases;
    }

    private static int[][] LevelsOf(ProgramNode node)
    {
        List<int[]> levels = [];
        for (ProgramNode.Trail? trail = node.Path; trail is not null; trail = trail.Earlier)
        {
            levels.Add(Array.ConvertAll(trail.Changes, change => (2 * change.Variable) + (change.IsUpper ? 1 : 0)));
        }

        levels.Reverse();
        return levels.Count == 0 ? [[]] : [.. levels];
    }

    private static ProgramNode.Trail Extend(ProgramNode.Trail? path, ReadOnlySpan<int> literals) =>
        new(Array.ConvertAll(literals.ToArray(), literal => Literal.OfBinary(literal).Change), path);

    /// <summary>Each level of the path is left open with the opposite of the decision below it, and the last as it is.</summary>
    private ProgramNode[] Descend(ProgramNode node, DepthFirst descent, long turn)
    {
        Assignment assignment = descent.Assignment;
        (long workBefore, long nodesBefore) = (assignment.Work, descent.Nodes);
        descent.Load(LevelsOf(node));
        bool isSingle = descent.Lp.Origin is not null && boundWork < (work - LongestTurn) / BoundShare && singleBranches < MaxSingleBranches;
        bool isClosed = descent.Run(isSingle ? 1 : turn);
        Interlocked.Add(ref boundWork, isSingle ? assignment.Work - workBefore : 0);
        Interlocked.Add(ref singleBranches, isSingle ? 1 : 0);
        Count(assignment.Work - workBefore, descent.Nodes - nodesBefore);
        (Stack<ProgramNode> cases, ProgramNode.Trail? path) = ([], null);
        for (int level = 0; level <= assignment.Depth && !isClosed; level++)
        {
            ReadOnlySpan<int> literals = assignment.Trail[assignment.StartOf(level)..assignment.StartOf(level + 1)];
            if (level >= descent.Floor)
            {
                node = descent.Lp.Origin is null ? node : Bounded(node, descent.Lp.BoundAt(level), plan.Program, search.KeepsProof);
                ProgramNode open = Case(node, Extend(path, level < assignment.Depth ? [.. literals, assignment.DecisionOf(level + 1) ^ 1] : literals), level + 1);

                // With bounds to go by, each case waits its turn in the queue.
                cases.Push(descent.Lp.Origin is null ? open : open with { Estimate = Math.ScaleB(open.Bound!.Value.ToDouble(), -search.Form.Objective.Exponent), WasPostponed = true });
            }

            path = Extend(path, literals);
        }

        return [.. cases];
    }

    /// <summary>The node goes on as one case, which keeps what was learnt. It branches only when more cases are wanted.</summary>
    private ProgramNode[] Learn(ProgramNode node, ProgramSteps steps, long turn)
    {
        Learner learner = node.Learner ?? new(search.Form, search.Incumbent, node.Path);
        (long workBefore, long conflictsBefore) = (learner.Search.Work, learner.Search.Conflicts);
        bool isClosed = learner.Run(turn, steps, search.Cancellation);
        Count(learner.Search.Work - workBefore, learner.Search.Conflicts - conflictsBefore);
        if (isClosed)
        {
            return [];
        }

        ProgramNode.Trail facts = learner.Path;
        if (!search.LacksCases || learner.Search.Suggest() is not { } literal)
        {
            return [Case(node, facts, Math.Max(1, node.Depth)) with { Learner = learner }];
        }

        steps.Assume(literal.Change);
        learner.Search.Assume(literal);
        return [Case(node, new([literal.Change], facts), node.Depth + 1) with { Learner =
            learner }, Case(node, new([literal.Opposite.Change], facts), node.Depth + 1)];
    }

    private ProgramNode Case(ProgramNode parent, ProgramNode.Trail path, int depth) => new() { Place = search.NewPlace(), Path = path, Depth = depth, Bound = parent.Bound, Leaf = parent.Leaf };

    private void Count(long done, long nodes)
    {
        Interlocked.Add(ref work, done);
        search.AddWork(done);
        search.CountNodes(nodes);
    }

    private void Walk()
    {
        if (walking.TryEnter())
        {
            try
            {
                (points ??= new(plan.Plain, plan.Group, incumbent, seed: 2)).RunUntil(Interlocked.Read(ref work) / WalkShare, search.Cancellation);
            }
            finally
            {
                walking.Exit();
            }
        }
    }

    /// <summary>What one thread keeps from turn to turn.</summary>
    private sealed class Worker(BinaryTree tree)
    {
        public ProgramSteps Steps { get; } = new(tree.search.KeepsProof);

        public DepthFirst Search => field ??= Start();

        private DepthFirst Start()
        {
            var descent = new DepthFirst(tree.plan, tree.incumbent, Steps, tree.search.Cancellation);
            descent.Lp.MaxCells = Math.Min(descent.Lp.MaxCells, tree.search.Run.Memory.Limit / BytesPerCell / tree.workers.Length);
            if ((descent.Lp.Origin = tree.plan.Origin) is null && tree.plan.Method == BinaryMethod.Relaxing)
            {
                descent.Lp.SolveOrigin();
            }

            return descent;
        }
    }
}
