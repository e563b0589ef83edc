using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// The LP as the last propagator. It sees the bounds of the integer variables, and fails when a sum of its rounded multipliers
/// closes that box. The bounds that the sum needs explain the conflict. It gets a share of the work that follows how often it
/// fails, and always looks at a box that fixes all integer variables, since only it can judge the continuous ones.
/// </summary>
internal sealed class RelaxationPropagator(NormalForm form, Box box, Trail trail, IRelaxation adviser, BestPoint incumbent) : IPropagator
{
    private const int Reason = (int)PropagatorKind.Relaxation;

    // One solve gets so many iterations, and the share of the work lies between these.
    private const int Iterations = 500;
    private const double LeastShare = 0.03, MostShare = 4, SolvesRemembered = 50;

    // The nanoseconds that an exact vertex takes for each term.
    private const int ExactCost = 2000;

    // Exact pivots may pass over so many terms. A box that needs more is left to the tree, which would otherwise wait.
    private const long ExactTerms = 200_000;

    private readonly RowSum<BigInteger> sum = new(form.VariableCount);
    private readonly long size = form.Size;
    private Multipliers? multipliers;

    // By how much the last sum's excess could fall, and still close the box.
    private BigInteger spare;
    private double success;
    private long due, spent;

    /// <summary>Whether it may take its share. Otherwise it only judges.</summary>
    public bool IsActive { get; set; }

    public int Propagate()
    {
        if (!IsActive || trail.Work - spent < due)
        {
            return IPropagator.NoConflict;
        }

        long before = spent;
        bool fails = Fails(Iterations, CancellationToken.None);
        success += ((fails ? 1 : 0) - success) / SolvesRemembered;
        due = Math.Max(due, trail.Work - spent - (20 * (spent - before)))
            + (long)((spent - before) / Math.Clamp(40 * success * success, LeastShare, MostShare));
        return fails ? Reason : IPropagator.NoConflict;
    }

    /// <summary>Solves a box that fixes the integer variables, and offers its best point. Returns a reason that fails, if there is one.</summary>
    public int Judge(CancellationToken cancellation)
    {
        if (Fails(long.MaxValue, cancellation))
        {
            return Reason;
        }

        Rational? before = incumbent.Value;
        incumbent.Complete(j => trail.Bounds[2 * j], cancellation);
        trail.Work += ExactCost * size;
        if (incumbent.Value != before)
        {
            return IPropagator.NoConflict;
        }

        // The box ties with the incumbent, or the advice is wrong.
        trail.Work += 10 * ExactCost * size;
        return ExactSimplex.TrySolve(form, box, adviser.SaveBasis(), 2 + (ExactTerms / (size + 1)), cancellation).Multipliers is { } exact
            && Closes(exact) ? Reason : IPropagator.NoConflict;
    }

    public void Undo(int count)
    {
    }

    public void Explain(int reason, int place, List<int> causes)
    {
        List<(double Cost, int Place, BigInteger Weight)> needed = [];
        foreach (int j in form.Integers)
        {
            if (Math.Max(trail.Places[2 * j], trail.Places[(2 * j) + 1]) >= trail.StartOf(1) && sum[j] is { IsZero: false } entry
                && trail.Places[(2 * j) + (entry.Sign > 0 ? 1 : 0)] is int at && at >= trail.StartOf(1))
            {
                needed.Add((Math.Abs((double)entry) * ((double)trail[at].Value - trail[at].Before), at, BigInteger.Abs(entry)));
            }
        }

        needed.Sort((one, other) => (one.Cost, other.Place).CompareTo((other.Cost, one.Place)));
        BigInteger left = spare;
        foreach ((_, int last, BigInteger weight) in needed)
        {
            int at = last;
            while (at >= trail.StartOf(1) && trail[at].Before != Trail.None
                && weight * ((long)trail[at].Value - trail[at].Before) is var cost && cost <= left)
            {
                (left, at) = (left - cost, trail[at].Earlier);
            }

            causes.AddRange(at >= trail.StartOf(1) ? [at] : []);
        }

        Charge((4 * form.Integers.Length) + (200 * needed.Count));
    }

    public void WriteStep(int reason, ReadOnlySpan<Literal> bounds, ProgramSteps steps) => throw new InvalidOperationException("The LP sets no bound.");

    public void WriteLeaf(int reason, ProgramSteps steps) => steps.Leaf(multipliers!);

    private bool Fails(long iterations, CancellationToken cancellation)
    {
        Load();
        (long before, adviser.IterationLimit) = (adviser.Work, iterations);
        RelaxationStatus status = adviser.Solve(box, incumbent.Cutoff, cancellation);
        Charge(adviser.Work - before + (4 * form.Integers.Length));
        return status == RelaxationStatus.Infeasible ? Closes(Multipliers.Round(form.Rows, adviser.Ray, null))
            : status != RelaxationStatus.Unknown && !incumbent.MayBeat(form.Objective.Estimate(adviser.Values))
                && Closes(Multipliers.Round(form.Rows, adviser.Duals, form.Objective));
    }

    private void Load()
    {
        foreach (int j in form.Integers)
        {
            (int lower, int upper) = (trail.Bounds[2 * j], -trail.Bounds[(2 * j) + 1]);
            if (box.Low[j] != lower || box.High[j] != upper)
            {
                box.Reset(j, lower == Trail.None ? null : lower, upper == Trail.Distant ? null : upper);
            }
        }
    }

    private bool Closes(Multipliers tried)
    {
        sum.Compute(multipliers = tried, form.Objective, box);
        Charge((40 * tried.Terms.Sum(term => 10L + term.Row.Variables.Length)) + (40 * form.Objective.Variables.Length));
        Rational? limit = incumbent.Limit * tried.Weight;
        BigInteger? needed = tried.Weight.IsZero ? 1 : form.HasIntegralObjective ? limit?.Floor() + 1 : limit?.Ceiling();
        return sum.Unbounded.Count == 0 && needed is { } least && (spare = sum.Excess - least).Sign >= 0;
    }

    private void Charge(long work) => (spent, trail.Work) = (spent + work, trail.Work + work);
}
