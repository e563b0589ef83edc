using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// One thread's solver of boxes: it closes a node or branches on it. The adviser's duals are tried first, as a safe bound. The
/// exact simplex takes over where they fail: at a tie with the incumbent, beside a free variable, or when the advice is
/// missing or wrong.
/// </summary>
internal sealed class BoxSolver
{
    private const double Integrality = 1e-7;

    // Rounded cuts turn ties with the incumbent into near ties, which even the exact simplex cannot close. After so many, cuts are given up.
    private const int ExactBranchingsTolerated = 50;

    // A bound for the children may lose this share of the node's gap to rounding.
    private const double RoundingLoss = 0.01;

    // Strong branching gets so many iterations, and then this part of all.
    private const int FirstProbeIterations = 50_000, ProbePart = 3;

    // The nanoseconds that a node takes besides its LP and its propagation, and for each term of its safe bound.
    private const int NodeCost = 3000, TermCost = 2;

    private readonly ProgramSearch search;
    private readonly BestPoint incumbent;
    private readonly NormalForm rootForm, plainForm;
    private readonly Box box;
    private readonly Domain domain;
    private readonly PathLoader loader;
    private readonly Advisers advisers;
    private readonly ProgramSteps steps;
    private readonly SafeBound safe;
    private readonly TreeCuts cuts;
    private readonly BrokenConditions? conditions;
    private readonly List<int> fractional = [];
    private readonly Func<SafeBound, bool> closes, isSharp;
    private readonly long nodeCost;

    // The node in hand as it came, its rows, and what its adviser takes its optimum to be.
    private ProgramNode given = new();
    private NormalForm form;
    private double estimate;

    // The basis that an adviser holds, so that a plunge does not load it.
    private (IRelaxation? Adviser, byte[]? Snapshot) loaded;
    private long nodes, probeIterations, reportedWork;
    private int exactBranchings;

    public BoxSolver(ProgramSearch search)
    {
        (this.search, incumbent, form, rootForm, plainForm, box) = (search, search.Incumbent, search.CutForm, search.CutForm, search.CutForm.WithoutCuts(), search.RootBox.Clone());
        (domain, advisers, steps, nodeCost) = (new(form, box, continuousToo: false), new(search), new(search.KeepsProof), NodeCost + (TermCost * form.Size));
        (loader, safe, cuts) = (new(domain), new(form, box, steps), new(search, advisers, box, steps));
        conditions = form.Program.Conditions.Length > 0 ? new(search, box) : null;
        closes = sum => sum.IsContradiction || incumbent.Prunes(sum.Bound);
        isSharp = sum => sum.Bound is { } bound && (incumbent.MayBeat(estimate)
            ? form.Estimate(bound) >= estimate - Math.Min(RoundingLoss * (incumbent.Cutoff - estimate), 1e-4 * Math.Abs(estimate))
            : incumbent.Prunes(bound));
    }

    private long Work => advisers.Work + domain.Work + (nodes * nodeCost);

    private PointFinder Finder => field ??= new(rootForm, search.RootBox, search);

    /// <summary>Returns the nodes that replace this one, the one to dive into first.</summary>
    public ProgramNode[] Solve(ProgramNode node)
    {
        search.CountNode();
        search.AddWork(Work - reportedWork);
        (given, reportedWork, nodes) = (node, Work, nodes + 1);
        steps.Clear();
        loader.Load(node);
        if (domain.Propagate(steps.IsRecording ? steps : null))
        {
            Learn(double.PositiveInfinity);
            return Close();
        }

        form = node.Form ?? rootForm;
        if (exactBranchings > ExactBranchingsTolerated && form.Rows.Length > form.ModelRows)
        {
            (node, form) = (node with { Form = plainForm, Snapshot = null, Basis = node.Basis is null ? null : plainForm.Carry(node.Basis, form) }, plainForm);
        }

        return advisers.For(form) is { } adviser ? FollowAdvice(node, adviser, isFirstTry: true) : SolveExactly(node, node.Basis, -1);
    }

    private ProgramNode[] FollowAdvice(ProgramNode node, IRelaxation adviser, bool isFirstTry)
    {
        if (node.Snapshot is not null && (adviser, node.Snapshot) != loaded)
        {
            adviser.Restore(node.Snapshot);
        }
        else if (node.Basis?.Length == form.VariableCount + form.Rows.Length)
        {
            adviser.LoadBasis(node.Basis);
        }

        loaded = default;
        RelaxationStatus status = adviser.Solve(box, incumbent.Cutoff, search.Cancellation);
        estimate = status == RelaxationStatus.Infeasible ? double.PositiveInfinity : form.Objective.Estimate(adviser.Values);
        if (isFirstTry)
        {
            Learn(estimate);
        }

        if (status == RelaxationStatus.CutOff)
        {
            if (Closes(adviser.Duals, hasTarget: true))
            {
                return Close();
            }

            status = adviser.Solve(box, double.PositiveInfinity, search.Cancellation);
            estimate = form.Objective.Estimate(adviser.Values);
        }

        return status switch
        {
            RelaxationStatus.Optimal => FollowOptimum(node, adviser, mayCut: isFirstTry),
            RelaxationStatus.Infeasible when ClosesByRay(adviser) => Close(),
            _ => SolveExactly(node, adviser.SaveBasis(), status == RelaxationStatus.Infeasible ? adviser.Blocked : -1),
        };
    }

    private ProgramNode[] FollowOptimum(ProgramNode node, IRelaxation adviser, bool mayCut)
    {
        double[] values = adviser.Values;
        double tie = BestPoint.Tie * (1 + Math.Abs(estimate));
        ListFractional(values);
        conditions?.Repair(() => values);
        int broken = fractional.Count == 0 ? conditions?.Find(values) ?? -1 : -1;
        if (fractional.Count == 0 && broken < 0 && search.Form.Integers.Length > 0 && incumbent.MayBeat(estimate))
        {
            incumbent.Complete(values, search.Cancellation);
        }

        safe.Sum(form.Rows, adviser.Duals, hasTarget: true, isSharp);
        if (WritesLeaf())
        {
            return Close();
        }

        Rational? bound = safe.Bound;
        bool seemsPruned = estimate >= incumbent.Cutoff + (incumbent.HasVisibleSteps(estimate)
            ? Math.Max(Math.ScaleB(1e-3, -form.Objective.Exponent), bound is null ? 0 : 1e3 * tie) : -tie);
        if ((fractional.Count == 0 && broken < 0) || seemsPruned
            || (bound is null && (node.Depth == 0 || node.Bound is null)) || node.Depth > search.DiveLimit)
        {
            // A postponed node keeps the leaf and the rows that it came with, since any others rest on steps that are dropped.
            return node.WasPostponed || search.IsNested || bound is null || !(estimate >= incumbent.Cutoff - tie) ? SolveExactly(node, adviser.SaveBasis(), -1)
                : [given with { WasPostponed = true, Estimate = estimate, Distance = 0, Basis = null, Snapshot = ReferenceEquals(form, given.Form ?? rootForm) ? adviser.Snapshot() : given.Snapshot }];
        }

        node = Inherit(node, estimate, null, adviser.Snapshot(), fixes: broken < 0);
        loaded = (adviser, node.Snapshot);
        if (broken >= 0)
        {
            return Branch(node, broken, 0, Math.Round(values[broken]));
        }

        for (int k = fractional.Count - 1; k >= 0 && node.Fixings.Count > 0; k--)
        {
            _ = Splits(fractional[k], values[fractional[k]]) || fractional.Remove(fractional[k]);
        }

        if (fractional.Count == 0)
        {
            return SolveExactly(node, adviser.SaveBasis(), -1);
        }

        if (mayCut && exactBranchings <= ExactBranchingsTolerated && cuts.Strengthen(node, form, Work) is { Form: { } stronger } cut)
        {
            return FollowAdvice(cut, advisers.For(form = stronger)!, isFirstTry: false);
        }

        if (node.Depth > 0)
        {
            Finder.AtNode(box, form, adviser, Work);
        }

        long before = advisers.Iterations;
        int variable = form.BranchesOnDefinitions && fractional[^1] >= form.Program.VariableCount ? fractional[^1]
            : search.Pseudocosts.Choose(fractional, adviser, incumbent.Cutoff, probeIterations < FirstProbeIterations + (before / ProbePart), search.Cancellation);
        probeIterations += advisers.Iterations - before;
        return Branch(node, variable, new BigInteger(Math.Floor(values[variable])), values[variable] - Math.Floor(values[variable]));
    }

    private ProgramNode[] SolveExactly(ProgramNode node, BasisStatus[]? basis, int blocked)
    {
        if (search.IsNested)
        {
            // It proves nothing, so it may drop a node that would be slow to settle.
            search.HasDropped |= node.Depth > search.DiveLimit || incumbent.MayBeat(estimate);
            return [];
        }

        // A reduced cost may have turned a switch on.
        if (conditions is not null && domain.Propagate(steps.IsRecording ? steps : null))
        {
            return Close();
        }

        search.CountExactSolve();
        ExactOutcome outcome = ExactSimplex.Solve(form, box, basis, blocked, search.Cancellation);
        if (outcome.Ray is { } direction && conditions is not null)
        {
            return FollowRay(node, direction, basis);
        }

        if (outcome.Ray is { } ray)
        {
            search.StopAt(ray[..form.Program.VariableCount]);
            return [given];
        }

        Rational[]? point = outcome.Point;
        (int Variable, double Part)[] parts = point is null ? [] : [.. form.Integers.Where(j => !point[j].IsInteger).Select(j => (j, (point[j] - point[j].Floor()).ToDouble()))];
        int broken = point is not null && parts.Length == 0 ? conditions?.Find(point, null) ?? -1 : -1;
        if (broken >= 0)
        {
            conditions!.Repair(() => Array.ConvertAll(point!, value => value.ToDouble()));
        }
        else if (point is not null && parts.Length == 0)
        {
            incumbent.Offer(point[..form.Program.VariableCount]);
        }

        safe.Sum(outcome.Multipliers!);
        if (WritesLeaf())
        {
            return Close();
        }

        if ((parts.Length == 0 && broken < 0) || safe.Bound is not { } bound)
        {
            throw new UnreachableException("The exact simplex left a node without a verdict.");
        }

        if (broken >= 0)
        {
            return Branch(Inherit(node, form.Estimate(bound), outcome.Basis, null, fixes: false), broken, 0, point![broken].ToDouble());
        }

        exactBranchings++;
        (int variable, double part) = parts[^1].Variable >= form.Program.VariableCount ? parts[^1] : parts.MaxBy(candidate => Math.Min(candidate.Part, 1 - candidate.Part));
        return Branch(Inherit(node, form.Estimate(bound), outcome.Basis, null), variable, point![variable].Floor(), part);
    }

    /// <summary>
    /// With conditions, a ray of the relaxation settles nothing until there is a feasible point whose conditions it keeps. So this takes
    /// any point of the relaxation, and branches without a bound on whatever that or the ray breaks.
    /// </summary>
    private ProgramNode[] FollowRay(ProgramNode node, Rational[] ray, BasisStatus[]? basis)
    {
        ExactOutcome any = ExactSimplex.Solve(form with { Objective = form.Objective.Without(_ => true) }, box, basis, -1, search.Cancellation);
        Rational[] point = any.Point ?? throw new UnreachableException("The exact simplex gave a ray and no point.");
        int broken = conditions!.Find(point, ray), variable = broken >= 0 ? broken : form.Integers.FirstOrDefault(j => !point[j].IsInteger, -1);
        conditions.Repair(() => Array.ConvertAll(point, value => value.ToDouble()));
        if (conditions.StopsAt(ray, variable < 0 ? search.Reduction.Lift(point) : incumbent.Point))
        {
            return [given];
        }

        BigInteger threshold = broken >= 0 ? 0 : point[variable].Floor();
        return Branch(node with { Fixings = [], Basis = any.Basis, Snapshot = null }, variable, threshold, (point[variable] - threshold).ToDouble());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListFractional(double[] values)
    {
        fractional.Clear();
        foreach (int j in form.Integers)
        {
            if (Math.Abs(values[j] - Math.Round(values[j])) > Integrality && Splits(j, values[j]))
            {
                fractional.Add(j);
            }
        }

        if (form.Program.IsImplied is not null && !fractional.TrueForAll(form.IsImplied))
        {
            fractional.RemoveAll(form.IsImplied);
        }
    }

    /// <summary>Whether both sides of a branch at this value are smaller than the box, and neither is empty.</summary>
    private bool Splits(int variable, double value) => value > box.Low[variable] && value < box.High[variable];

    /// <summary>Writes the last sum as a leaf if it closes the node.</summary>
    private bool WritesLeaf()
    {
        bool isClosed = closes(safe);
        steps.Append(isClosed ? safe.EncodeLeaf() : []);
        return isClosed;
    }

    private bool Closes(double[] multipliers, bool hasTarget)
    {
        safe.Sum(form.Rows, multipliers, hasTarget, closes);
        return WritesLeaf();
    }

    private bool ClosesByRay(IRelaxation adviser) => Closes(adviser.Ray, hasTarget: false) || (incumbent.Value is not null && ClosesAlongRay(adviser));

    /// <summary>Rounding errors in a ray can point towards missing bounds. The duals have a margin against that, so this goes from them along it.</summary>
    private bool ClosesAlongRay(IRelaxation adviser)
    {
        double length = 1 / adviser.Ray.Select(Math.Abs).Append(double.Epsilon).Max();
        return Array.Exists([1e1, 1e3, 1e5], step => Closes([.. adviser.Duals.Zip(adviser.Ray, (dual, ray) => dual + (step * length * ray))], hasTarget: true));
    }

    /// <summary>Takes what the last sum gives: a bound for the children, and reduced-cost fixings.</summary>
    private ProgramNode Inherit(ProgramNode node, double value, BasisStatus[]? basis, byte[]? snapshot, bool fixes = true)
    {
        List<BoundChange> fixings = safe.Fix(fixes ? incumbent.Limit : null);
        foreach (BoundChange fixing in fixings)
        {
            domain.Set(fixing);
        }

        (Rational? bound, byte[] leaf) = safe.Bound is null || safe.Bound <= node.Bound ? (node.Bound, node.Leaf) : (safe.Bound, safe.EncodeLeaf());
        return node with { Fixings = fixings.Count == 0 ? [] : fixings.ToArray(), Bound = bound, Leaf = leaf, Estimate = value, Basis = basis, Snapshot = snapshot };
    }

    private ProgramNode[] Branch(ProgramNode node, int variable, BigInteger threshold, double part)
    {
        ProgramNode.Trail path = loader.Extend(node);
        ProgramNode Child(bool up) => node with
        {
            Path = path,
            Branch = new BoundChange(variable, !up, up ? threshold + 1 : threshold),
            Depth = node.Depth + 1,
            Distance = up ? 1 - part : part,
            WasPostponed = false,
            Place = search.NewPlace(),
        };

        (ProgramNode down, ProgramNode up) = (Child(up: false), Child(up: true));
        if (node.Group?.Split(variable, threshold, box, steps.IsRecording) is { } orbit)
        {
            // Once the upper case is closed, the lower one holds for the whole orbit.
            up = up with { Group = orbit.Stabiliser };
            down = down with { Path = new([.. orbit.Bounds], path), Fixings = [.. down.Fixings, .. orbit.Bounds], Place = down.Place is null ? null : new() { Opening = orbit.Steps } };
            steps.Assume(up.Branch!.Value);
            search.Fill(given, steps.Take(), up, down);
        }
        else
        {
            steps.Assume(down.Branch!.Value);
            search.Fill(given, steps.Take(), down, up);
        }

        return part < (variable < form.Program.VariableCount ? 0.3 : 0.5) ? [down, up] : [up, down];
    }

    private ProgramNode[] Close()
    {
        search.Fill(given, steps.Take());
        return [];
    }

    private void Learn(double value)
    {
        if (given is { Branch: { } branch, Distance: > 1e-4 })
        {
            search.Pseudocosts.Record(branch.Variable, !branch.IsUpper, (value - given.Estimate) / given.Distance);
        }
    }
}
