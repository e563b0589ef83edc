namespace Ilp.Exact;

/// <summary>
/// The root's work on a 0-1 program: an incumbent, cuts in orbits, and the choice of a method. Between rounds of growing
/// work on the cuts it tries the search itself, so that an easy program does not wait for them.
/// </summary>
internal sealed class BinaryRoot(BinaryPlan plan, int firstRow, BinaryIncumbent incumbent, bool isRecording, CancellationToken cancellation)
{
    private const long SymmetryWork = 300_000_000, FirstWalk = 10_000_000;
    private static readonly long[] Rounds = [20_000_000, 150_000_000, 1_000_000_000];

    private readonly PointSearch points = new(plan.Program, plan.Group, incumbent);
    private OrbitCuts? cuts;
    private long trialNodes, trialWork;

    public BinaryPlan Plan { get; private set; } = plan;

    /// <summary>The steps with which the proof begins.</summary>
    public ProgramSteps Steps { get; } = new(isRecording);

    public long Nodes => trialNodes + (cuts?.Nodes ?? 0);

    public long Work => trialWork + points.Work + (cuts?.Work ?? 0);

    /// <summary>
    /// The plan with which a root starts, or null if the program does not fit or, unless one is wanted, looks better left to the general
    /// search.
    /// </summary>
    public static BinaryPlan? Consider(NormalForm form, bool mayUseSymmetry, bool isWanted, CancellationToken cancellation)
    {
        if (BinaryProgram.From(form) is not { Variables.Length: > 0 } program || !(program.IsLpSilent() || program.FitsTableau()))
        {
            return null;
        }

        StabiliserChain chain = mayUseSymmetry && program.IsSmall()
            ? ProgramSymmetry.Find(form, form.Bounds, SymmetryWork, cancellation) : StabiliserChain.Trivial(program.Count);
        BinaryMethod? method = (program.IsLpSilent(), program.IsRichlySymmetric(chain)) switch
        {
            (true, true) => BinaryMethod.Propagating,
            (true, false) => BinaryMethod.Learning,
            (false, bool isRich) => isRich || isWanted || program.IsPlain() ? BinaryMethod.Relaxing : null,
        };
        return method is { } chosen ? new(program, chain, chain.Sample(new(1)), 0, chosen) : null;
    }

    /// <summary>Returns whether the steps close the whole tree. Cancellation only cuts the work short.</summary>
    /// <param name="attend">Is called between the pieces of the work.</param>
    public bool Process(Action attend)
    {
        points.RunUntil(FirstWalk, cancellation);
        Plan = Plan with { Sign = Plan.Program.RarerSign(incumbent.Point) };
        cuts = new(Plan, firstRow, isRecording, cancellation);
        ProgramSteps? closing = Plan.Method == BinaryMethod.Relaxing ? Strengthen(cuts, attend) : null;
        cuts.WriteTo(Steps);
        Steps.Append(closing is null ? [] : closing.Written);
        return closing is not null;
    }

    /// <summary>Returns the steps of a trial that closes the tree, if one does.</summary>
    private ProgramSteps? Strengthen(OrbitCuts cuts, Action attend)
    {
        BinaryProgram plain = Plan.Program;
        bool isRich = plain.IsRichlySymmetric(Plan.Chain) && !Plan.Group.IsTrivial;
        var waiting = new Queue<SumOrbit>(isRich ? cuts.Parts() : []);
        foreach (long work in Rounds)
        {
            points.RunUntil(work / 4, cancellation);
            while (waiting.Count > 0 && !cancellation.IsCancellationRequested && cuts.Bound(waiting.Peek(), work))
            {
                waiting.Dequeue();
                attend();
            }

            (DepthFirst trial, ProgramSteps steps) = Relax(plain.With(cuts.Cuts));
            if (isRich && work == Rounds[0] && trial.Lp.Optimum is { } optimum)
            {
                Array.ForEach([.. cuts.Roundings(optimum.Point)], orbit => cuts.Bound(orbit, work));
                (trial, steps) = Relax(plain.With(cuts.Cuts));
            }

            bool isClosed = trial.Run(waiting.Count > 0 && work < Rounds[^1] ? 4 * work : Rounds[0]);
            (trialNodes, trialWork) = (trialNodes + trial.Nodes, trialWork + trial.Assignment.Work);
            if (isClosed || waiting.Count == 0 || cancellation.IsCancellationRequested)
            {
                Plan = Plan with { Method = trial.Lp.IsIdle && !isRich ? BinaryMethod.Learning : Plan.Method };
                return isClosed ? steps : null;
            }

            attend();
        }

        return null;
    }

    /// <summary>Takes the program into the plan, with its LP solved, and starts a search on it.</summary>
    private (DepthFirst Search, ProgramSteps Steps) Relax(BinaryProgram program)
    {
        var steps = new ProgramSteps(isRecording);
        var search = new DepthFirst(Plan with { Program = program }, incumbent, steps, cancellation);
        if (Plan.Origin is null || program.Rows.Length != Plan.Program.Rows.Length)
        {
            search.Lp.SolveOrigin();
        }

        Plan = Plan with { Program = program, Origin = search.Lp.Origin ??= Plan.Origin };
        return (search, steps);
    }
}
