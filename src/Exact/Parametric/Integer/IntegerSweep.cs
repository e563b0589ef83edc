using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Solves a mixed-integer program for a range of q. The first open q is solved on its own. Then the best known point is
/// claimed optimal for as long a range as the other known points and rays allow, and each goal of that range is an
/// ordinary program. If one yields a better point or a ray, that becomes known and the claim is made anew. The integer
/// hull has finitely many vertices and rays, and from some q on Horner's goals order them as their gains do, so the sweep ends.
/// </summary>
internal sealed class IntegerSweep(ParametricSearch search)
{
    private readonly ParametricProgram program = search.Program;
    private readonly bool hasFixedPoints = !search.Program.HasQInConstraints;
    private readonly Dictionary<RationalFunction, Rational[]> points = [];
    private readonly HashSet<Polynomial> rayGains = [];

    /// <summary>0 and the exponents that occur in the gain, the highest first.</summary>
    private readonly int[] exponents = [.. search.Program.Gain.Coefficients.Distinct()
        .SelectMany(f => Enumerable.Range(0, f.Degree + 1).Where(i => !f[i].IsZero)).Append(0).Distinct().OrderDescending()];

    private bool IsStopped => search.Run.IsStopped;

    /// <summary>Answers until it is done or stopped, and leaves the search the best point known for the rest.</summary>
    public void Run()
    {
        foreach (Rational[] point in PackingRelaxation.Recognize(program)?.Solve(search) ?? [])
        {
            Remember(point);
        }

        try
        {
            Sweep();
        }
        finally
        {
            search.LastPoint = search.Rest is { } left && BestAt(left.From) is { } best ? FunctionVector.FromNumbers(points[best]) : null;
        }
    }

    private static Rational Image(Func<Polynomial, BigInteger> goal, RationalFunction gain) => new(goal(gain.Numerator), gain.Denominator[0]);

    private void Sweep()
    {
        while (search.Rest is { } rest && !IsStopped)
        {
            SolveFirst(rest);
            while (hasFixedPoints && search.Rest is { } next && Claim(next) is var (gain, goals))
            {
                if (!IsRefuted(gain, goals))
                {
                    break;
                }
            }
        }
    }

    private RationalFunction? BestAt(BigInteger q) => points.Count == 0 ? null : points.Keys.MaxBy(gain => (gain.Evaluate(q), gain.Evaluate(q + 1)));

    private FunctionVector Remember(Rational[] point)
    {
        var vector = FunctionVector.FromNumbers(point);
        points[program.GainOf(vector)] = point;
        return vector;
    }

    private (ProgramResult Result, FunctionVector? Point, FunctionVector? Ray) Solve(IntegerProgram plain, BigInteger? q, Func<Polynomial, BigInteger> goal)
    {
        Rational[]? start = points.Count == 0 ? null : points.MaxBy(known => Image(goal, known.Key)).Value;
        ProgramResult result = search.Settings.SolveProgram(plain, q is { } t ? search.Class?.At(t) : null, start, search.Proof.Embedded, search.Cancellation);
        search.Run.Nodes += result.Nodes;
        search.Run.IsStopped |= result.Status == SolveStatus.Open;
        FunctionVector? ray = result.Status == SolveStatus.Unbounded ? FunctionVector.FromNumbers(result.Ray!) : null;
        if (ray is not null)
        {
            rayGains.Add(program.Gain.Evaluate(ray.Numerators));
        }

        return (result, result.Point is null ? null : Remember(result.Point), ray);
    }

    /// <summary>Answers for the first q, and for as many more as that run speaks of.</summary>
    private void SolveFirst(QRange rest)
    {
        BigInteger q = rest.From;
        (ProgramResult result, FunctionVector? point, FunctionVector? ray) = Solve(program.At(q), q, f => f.Evaluate(q));
        QRange range = hasFixedPoints && (exponents is [0] || result.Status == SolveStatus.Infeasible) ? rest : QRange.At(q);
        if (ray is not null)
        {
            QRange unbounded = program.RequireFeasible(point!, program.RequireRay(ray, new(rest, search.Cancellation))).Kept!.Value;
            search.Add(new(unbounded, SolveStatus.Unbounded, point, Ray: ray));
        }
        else if (result.Status == SolveStatus.Infeasible)
        {
            search.Proof.WriteInfeasibility(range);
            search.Add(new(range, SolveStatus.Infeasible));
        }
        else if (result.Bound is { } bound)
        {
            search.Proof.WriteGoals(range, bound, range.IsSingle ? ProofMethod.Point : ProofMethod.Horner);
            search.Add(RangeAnswer.Between(program, range, point, bound));
        }

        search.Proof.Discard();
    }

    /// <summary>The gain to claim and the goals that nothing known refutes. Null if solving q by q takes fewer runs.</summary>
    private (RationalFunction Gain, GoalRange Goals)? Claim(QRange rest)
    {
        if (IsStopped || rest.To - rest.From < exponents.Length || BestAt(rest.From) is not { } best)
        {
            return null;
        }

        Polynomial[] leads = [.. points.Keys.Select(gain => (best - gain).Numerator), .. rayGains.Select(gain => -gain)];
        if (GoalRange.Horner(rest, exponents) is var horner && horner.Proves(leads))
        {
            return (best, horner);
        }

        if (leads.Aggregate(new RangePrefix(rest, search.Cancellation), (range, lead) => range.NonNegative(lead)).Kept is not { } unbeaten)
        {
            return null;
        }

        for (BigInteger to = unbeaten.To ?? HornerStart(leads, rest.From) - 1; to - rest.From > exponents[0] && !IsStopped; to = (rest.From + to) / 2)
        {
            if (GoalRange.Bernstein(rest.From, to, exponents[0], search.Cancellation) is var bernstein && bernstein.Proves(leads))
            {
                return (best, bernstein);
            }
        }

        return null;
    }

    /// <summary>A q from which Horner's goals prove these polynomials, none of which is negative for large q.</summary>
    private BigInteger HornerStart(Polynomial[] leads, BigInteger q)
    {
        while (!GoalRange.Horner(new(q, null), exponents).Proves(leads))
        {
            search.Cancellation.ThrowIfCancellationRequested();
            q *= 2;
        }

        return q;
    }

    /// <summary>Runs the goals, and answers for their range unless one is stopped or finds something better.</summary>
    private bool IsRefuted(RationalFunction gain, GoalRange goals)
    {
        IntegerProgram plain = program.At(goals.Range.From);
        foreach (Func<Polynomial, BigInteger> goal in goals.Goals)
        {
            ProgramResult result = Solve(plain with { Objective = program.Gain.Map(goal) }, null, goal).Result;
            if (!(result.Bound <= Image(goal, gain)))
            {
                search.Proof.Discard();
                return result.Status != SolveStatus.Open;
            }
        }

        search.Proof.WriteGoals(goals.Range, gain, goals.Method);
        search.Add(new(goals.Range, SolveStatus.Optimal, FunctionVector.FromNumbers(points[gain]), gain));
        return false;
    }
}
