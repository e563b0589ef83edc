namespace Ilp.Exact;

/// <summary>What the root leaves to all nodes: the presolved program with its cuts, the tightened box, and the version of the proof.</summary>
internal sealed record ProgramRoot(NormalForm Form, Box Box, int Version)
{
    /// <summary>A run that is cancelled still presolves up to so many terms, for a better bound than the box gives.</summary>
    private const int QuickTerms = 100_000;

    /// <summary>If set, the nodes go to <see cref="BinaryTree"/>.</summary>
    public BinaryPlan? Binary { get; init; }

    /// <summary>Chooses the tree and does its root's work. Cancellation only cuts that short.</summary>
    public static (ProgramRoot Root, ProgramNode[] Cases) Process(ProgramSearch search, ProgramNode node, ProgramSettings settings)
    {
        Rational? least = search.Start.Objective.Least(1, search.Start.Bounds);
        if (search.Incumbent.Prunes(least) || (search.Run.IsCancelled && search.Start.Size > QuickTerms))
        {
            var steps = new ProgramSteps(search.KeepsProof);
            steps.Leaf([new(-1, 1)]);
            search.CountNodes(search.Run.IsCancelled ? 0 : 1);
            ProgramNode top = new() { Place = search.NewPlace(), Bound = least, Leaf = steps.Take(), NextRow = search.Form.Rows.Length };
            search.Fill(node, [], top);
            return (new(search.Start, search.Start.Bounds, 1), [top]);
        }

        BinaryPlan? plan = settings.Tree == TreeKind.General ? null
            : BinaryRoot.Consider(search.Form, !settings.IsExportable, settings.Tree is not null, search.Cancellation);
        search.Kind = plan is null ? TreeKind.General : TreeKind.Binary;
        search.PrunesBySymmetry = plan?.Program.IsRichlySymmetric(plan.Chain) == true;
        return plan is null ? ProcessGeneral(search, node, settings) : ProcessBinary(search, node, plan);
    }

    private static (ProgramRoot Root, ProgramNode[] Cases) ProcessGeneral(ProgramSearch search, ProgramNode node, ProgramSettings settings)
    {
        var steps = new ProgramSteps(search.KeepsProof);
        search.AttendRoot(null);
        (NormalForm form, Box box, ProgramNode? top) = new RootSolver(search, settings, steps).Run();
        ProgramNode[] cases = top is null ? [] : [top with { Place = search.NewPlace() }];
        search.CountNodes(top is not null && search.Incumbent.Prunes(top.Bound) ? 1 : 0);
        search.Fill(node, steps.Written, cases);
        return (new(form, box, steps.Version), cases);
    }

    private static (ProgramRoot Root, ProgramNode[] Cases) ProcessBinary(ProgramSearch search, ProgramNode node, BinaryPlan plan)
    {
        var root = new BinaryRoot(plan, search.Form.Rows.Length, BinaryTree.IncumbentOf(search, plan.Program), search.KeepsProof, search.Cancellation);
        long counted = 0;
        bool isClosed = root.Process(() =>
        {
            search.AddWork(root.Work - counted);
            counted = root.Work;
            search.AttendRoot(null);
        });
        plan = root.Plan;
        DualBound sum = new DualBound(plan.Program, new(plan.Program, root.Steps), root.Steps).OfDuals(plan.Origin, 0);
        ProgramNode[] cases = isClosed ? [] : [BinaryTree.Bounded(new() { Place = search.NewPlace() }, sum, plan.Program, search.KeepsProof)];
        search.Fill(node, root.Steps.Written, cases);
        search.CountNodes(1 + root.Nodes);
        search.AddWork(root.Work - counted);
        search.AttendRoot(cases.FirstOrDefault()?.Bound);
        ProgramLog.Plan(search.Logger, plan.Chain.Order, plan.Program.Cuts, plan.Method);
        return (new(search.Form, search.Form.Bounds, 2) { Binary = plan }, cases);
    }
}
