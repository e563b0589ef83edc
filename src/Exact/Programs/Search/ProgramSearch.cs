using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ilp.Exact;

/// <summary>
/// The node solver for mixed-integer programs. The first node is the root's own work, and all others go to a thread's
/// <see cref="BoxSolver"/>. A prune shows that a box has no point better than the incumbent of that moment, so it
/// also holds for the final bound, which is no larger.
/// </summary>
internal sealed class ProgramSearch : TreeSearch<ProgramNode, (double Estimate, int Depth)>, IDisposable
{
    /// <summary>A plunge is questioned at every so many levels.</summary>
    private const int PlungeReview = 4;

    /// <summary>The nanoseconds that it takes to set up a nested search, for each term.</summary>
    public const int SetupCost = 200;

    // Finding the proved bound looks at every open node, so it gets a small share of the time.
    private const int ReviewRestFactor = 50;
    private static readonly TimeSpan ReportInterval = TimeSpan.FromSeconds(0.2), GapInterval = TimeSpan.FromSeconds(0.01);

    private readonly ProgramSettings settings;
    private readonly BoxSolver?[] workers;
    private readonly Scout scout;
    private readonly Race? race;
    private readonly Pacer reports = new(ReportInterval, 0);
    private readonly Pacer reviews;
    private Rational? provedBound;
    private ProgramRoot? root;
    private BinaryTree? binaryTree;
    private bool isRootCutShort;
    private long nodes, exactSolves, work;
    private int dives;
    private double rootFront = double.NegativeInfinity;

    private ProgramSearch(SavedProgram saved, ProgramSettings settings, SearchRun run, BestPoint? incumbent = null)
        : base(run)
    {
        settings = ConditionalOpening.SettingsFor(saved.Form, settings);
        (this.settings, Budget, Reduction, workers) = (settings, settings.WorkLimit, saved.Reduction, new BoxSolver?[run.Settings.Threads]);
        (Start, Incumbent, Pseudocosts, DiveLimit) =
            (Form, incumbent ?? new(Reduction, settings.Relaxation), saved.Pseudocosts, 200 + (10 * Form.Integers.Length));
        (scout, race) = (new(settings, Incumbent, Reduction, run, () =>
            Work), settings.HasRivals && Form.Integers.Length > 0 ? new(this, settings) : null);
        reviews = new(settings.IsCloseEnough is null ? ReportInterval : GapInterval, ReviewRestFactor);
        foreach (Rational[] start in new[] { saved.Best, settings.Start }.OfType<Rational[]>())
        {
            Incumbent.OfferStated(start);
        }

        if (saved is { Ray: not null, Best: { } origin })
        {
            Incumbent.Pin(origin);
        }

        (Roots, root, nodes, Ray) = (run.Spool is null ? [] : saved.Roots, saved.Root, saved.Nodes, saved.Ray);
        foreach (ProgramNode node in saved.Open.Cast<ProgramNode>())
        {
            Add(node);
        }
    }

    public Reduction Reduction { get; }

    /// <summary>The program that is searched.</summary>
    public NormalForm Form => Reduction.Form;

    /// <summary>What the root starts from: the whole program, or a part of it in a nested search.</summary>
    public NormalForm Start { get; private init; }

    /// <summary>Whether it only looks for points on behalf of another search, and proves nothing.</summary>
    public bool IsNested { get; private init; }

    /// <summary>Whether a nested search has dropped a node that might hold a better point.</summary>
    public bool HasDropped { get; set; }

    /// <inheritdoc cref="ProgramSettings.IsEager"/>
    public bool IsEager => settings.IsEager;

    /// <summary>Cuts below a branch need version 2 of the proof, and are worth trying only if the root's were.</summary>
    public bool MayCutInTree => !IsNested && root is { Version: > 1 } && (IsEager || CutForm.Rows.Length > CutForm.ModelRows);

    /// <summary>About how many nanoseconds it has worked. It is counted and not timed, so that runs repeat.</summary>
    public long Work => Interlocked.Read(ref work);

    /// <summary>The presolved program with the root's cuts.</summary>
    public NormalForm CutForm => root!.Form;

    public Box RootBox => root!.Box;

    public BestPoint Incumbent { get; }

    public Pseudocosts Pseudocosts { get; set; }

    /// <summary>Past this depth a dive is taken to follow an unbounded variable, and the search goes breadth first.</summary>
    public int DiveLimit { get; }

    /// <summary>An improving ray of the relaxation, which ends the search.</summary>
    public Rational[]? Ray { get; private set; }

    /// <summary>Whether the tree has branched or is over, so that it is known whether the relaxation has a ray.</summary>
    public bool IsPastRoot => root is not null && Cover().All(node => node.Depth > 0 && (node.Bound is not null || Form.Program.Conditions.Length == 0));

    /// <summary>After <see cref="Finish"/>, what proves the result.</summary>
    public ProgramProof Proof => race?.Proof ?? new(Reduction, Roots.SingleOrDefault(), root?.Version ?? 1);

    /// <summary>The kind of tree, once the root has chosen it.</summary>
    public TreeKind? Kind { get; set; }

    /// <summary>Whether the root has found a group that prunes all over the tree.</summary>
    public bool PrunesBySymmetry { get; set; }

    /// <summary>Roughly the least bound of the open nodes, as a unit objective.</summary>
    public double Front => Math.Max(rootFront, LastTaken?.Estimate ?? double.NegativeInfinity);

    /// <summary>Whether the nodes themselves are solved by learning.</summary>
    public bool LearnsAtNodes => root?.Binary?.Method == BinaryMethod.Learning;

    public ILogger Logger => settings.IsQuiet ? NullLogger.Instance : settings.Logger;

    /// <summary>Whether a thread or a split is short of nodes.</summary>
    public bool LacksCases => settings.WantsCases || (WaitingCount == 0 && Cover().Length < workers.Length);

    public bool KeepsProof => Run.Spool is not null;

    public CancellationToken Cancellation => Run.Cancellation;

    public override long Nodes => nodes;

    protected override bool IsSettled => Ray is not null || race?.IsWon == true;

    protected override bool LacksBounds => root is null && !IsSettled;

    /// <summary>The work after which it cancels its run.</summary>
    public long Budget { get; set; }

    /// <summary>Is called whenever work has been counted, with no lock held.</summary>
    public Action? OnWork { get; set; }

    /// <summary>Starts on a program, or where a saved search on it stopped. Starting takes the time of its reductions.</summary>
    public static ProgramSearch Open(IntegerProgram program, ProgramSettings settings, SearchRun run, SavedProgram? saved = null) =>
        new(saved ?? (program.Conditions.Length > 0 ? ConditionalOpening.Begin(program, settings, run)
            : Opening.Begin(program, settings, run)), settings, run);

    public IRelaxation? CreateRelaxation(NormalForm form) => settings.Relaxation?.Invoke(form);

    public void CountNode() => Interlocked.Increment(ref nodes);

    public void CountNodes(long count) => Interlocked.Add(ref nodes, count);

    /// <summary>Returns how many dives there were before.</summary>
    public int CountDive() => Interlocked.Increment(ref dives) - 1;

    /// <summary>Counts work, and ends a search once its budget is spent.</summary>
    public void AddWork(long more)
    {
        if (Interlocked.Add(ref work, more) > Budget)
        {
            Run.Cancel();
        }

        OnWork?.Invoke();
    }

    /// <summary>Searches a box for better points, without a proof and within a budget. Returns whether it got to the end, and its work.</summary>
    public (bool IsOver, long Work) Explore(NormalForm form, Box box, long limit)
    {
        var brief = new ProgramSettings
        {
            Relaxation = settings.Relaxation,
            MemoryLimit =
            settings.MemoryLimit,
            Tree = TreeKind.General,
            HasRivals = false
        };
        using var run = new SearchRun(brief, keepsProof: false, Cancellation);
        using var nested = new ProgramSearch(new(Reduction, Pseudocosts.Clone(), null, null) { Open = [new ProgramNode()] }, brief, run, Incumbent)
        {
            Start = form.Restrict(box, form.Rows, form.ModelRows),
            IsNested = true,
            Budget = limit,
            dives = CountDive(),
        };
        nested.Advance(() => false);
        nested.AddWork(SetupCost * (form.Size + (4L * form.VariableCount)));
        AddWork(nested.Work);
        return (nested.WaitingCount == 0 && !nested.HasDropped, nested.Work);
    }

    /// <summary>A search of another kind on the same program, with the same incumbent and a proof of its own.</summary>
    public ProgramSearch Rival(ProgramSettings own, SearchRun run) => new(SavedProgram.Unstarted(Reduction, run), own, run, Incumbent);

    public void CountExactSolve() => Interlocked.Increment(ref exactSolves);

    /// <summary>A new place in the proof, or null if none is kept.</summary>
    public ProofNode? NewPlace() => KeepsProof ? new() : null;

    /// <summary>Stores a node's steps, and links the cases whose proofs follow them.</summary>
    public void Fill(ProgramNode node, ReadOnlySpan<byte> steps, params ProgramNode[] cases) => Run.Spool?.Fill(node.Place!, steps, Array.ConvertAll(cases, next => next.Place!));

    /// <summary>Ends the search, because the relaxation is unbounded.</summary>
    public void StopAt(Rational[] improving) =>
        Ray = Reduction.Lift(improving, isRay: true) is var ray && Reduction.Stated.IsImprovingRay(ray)
            ? ray : throw new UnreachableException("The exact simplex gave a ray that is none.");

    /// <summary>The root's duties between its rounds, with the bound that it has proved.</summary>
    public void AttendRoot(Rational? bound)
    {
        (provedBound, rootFront) = (bound, bound is { } least ? Form.Estimate(least) : rootFront);
        Tell();
        race?.CatchUp();
        scout.Poll();
    }

    /// <summary>What is proved now. A result with a ray claims only that the ray improves, and that its point, if any, is feasible.</summary>
    public ProgramResult Finish()
    {
        EnsureBounds();
        scout.Stop();
        ProgramLog.Ended(Logger, nodes, exactSolves);
        List<ProgramNode> open = IsSettled ? [] : OpenNodes();
        return Ray is not null ? new(SolveStatus.Open, Incumbent.Point, null, nodes, Ray)
            : ProgramVerdict.Conclude(Form, Incumbent, race?.Improve(open) ?? open, nodes);
    }

    public override SavedSearch Snapshot()
    {
        // A root that cancellation has cut short is saved as not begun.
        if (isRootCutShort && settings.Journal is not null && !IsOver)
        {
            return SavedProgram.Unstarted(Reduction, Run) with { Best = Incumbent.Point };
        }

        // The incumbent is read last, so that it is at least the one that closed any node.
        List<ProgramNode> open = IsSettled ? [] : OpenNodes();
        return race is { IsWon: true, Proof: { } won }
            ? new(Reduction, new(Form.VariableCount), new(Form, Form.Bounds, won.Version), Incumbent.Point)
            {
                Roots =
                won.Tree is null ? [] : [won.Tree],
                Nodes = nodes
            }
            : new SavedProgram(Reduction, Pseudocosts, root, Incumbent.Point) { Roots = IsSettled ? [] : Roots, Open = open, Nodes = nodes, Ray = Ray };
    }

    public void Dispose()
    {
        scout.Dispose();
        race?.Dispose();
    }

    protected override IReadOnlyList<ProgramNode> Expand(ProgramNode node, int thread)
    {
        if (root is not null)
        {
            Kind ??= root.Binary is null ? TreeKind.General : TreeKind.Binary;
            race?.Turn();
            Cancellation.ThrowIfCancellationRequested();
            return root.Binary is { } plan ? LazyInitializer.EnsureInitialized(ref binaryTree, () => new(this, plan)).Solve(node, thread) : (workers[thread] ??= new(this)).Solve(node);
        }

        using IDisposable? beside = race?.UseSpareThread();
        (root, ProgramNode[] cases) = ProgramRoot.Process(this, node, settings);
        isRootCutShort = Run.IsCancelled;
        return cases;
    }

    protected override bool TryClose(ProgramNode node)
    {
        bool closes = Incumbent.Prunes(node.Bound);
        if (closes && node.Place is { Length: 0 })
        {
            Fill(node, node.Leaf);
        }

        return closes;
    }

    protected override (double, int) RankOf(ProgramNode node)
    {
        // Estimates that round to the same objective value tie, and then the deeper node is nearer a solution.
        double estimate = Form.HasIntegralObjective && Form.Objective.Exponent < 500 ? Math.Ceiling(Math.ScaleB(node.Estimate, Form.Objective.Exponent) - 1e-6) : node.Estimate;
        return (estimate, node.WasPostponed || node.Depth > DiveLimit ? node.Depth : -node.Depth);
    }

    protected override (double, int) HardnessRankOf(ProgramNode node) => (node.Estimate, node.Depth);

    /// <summary>A plunge ends once it is halfway from the best open node to the incumbent.</summary>
    protected override bool IsWorthPlunging(ProgramNode node) =>
        node.Depth <= DiveLimit && !(node.Depth % PlungeReview == 0 && LastTaken?.Estimate is { } front && double.IsFinite(front) && node.Estimate > (front + Incumbent.Cutoff) / 2);

    protected override bool MustWait(ProgramNode node) => node.WasPostponed || node.Depth > DiveLimit;

    protected override ProofNode? PlaceOf(ProgramNode node) => node.Place;

    protected override ProgramNode WithoutWarmStart(ProgramNode node) => node with { Basis = null, Snapshot = null, Form = null, Learner = null };

    protected override void Attend(ProgramNode taken)
    {
        if ((settings.Progress is not null || settings.IsCloseEnough is not null) && reviews.IsDue)
        {
            reviews.Run(() => provedBound = ProgramVerdict.LeastBound(Cover()) ?? provedBound);
        }

        Tell();
        if (root?.Binary is null)
        {
            scout.Poll();
        }
    }

    /// <summary>Reports progress, and ends the run if the gap is small enough.</summary>
    private void Tell()
    {
        if (settings.Progress is { } progress && reports.IsDue)
        {
            reports.Run(() => progress.Report(State()));
        }

        if (settings.IsCloseEnough is { } isCloseEnough && State() is { Objective: { } best, Bound: { } bound } && best != bound && isCloseEnough(best, bound))
        {
            Run.Cancel();
        }
    }

    private SolveProgress State()
    {
        Rational? value = Incumbent.Value is { } best ? Form.Restate(best) : null;
        return new(value, provedBound is not { } least ? null : Incumbent.Prunes(least) ? value : ProgramVerdict.Restate(Form, least), nodes, WaitingCount)
        {
            Point = Incumbent.Point,
        };
    }
}
