using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// The relaxation does not see a conditional row until its switch is fixed, so its optimum may break the row with the switch at a whole
/// value. This finds such switches for one thread to branch on, and now and then turns them off to get a feasible point.
/// </summary>
internal sealed class BrokenConditions(ProgramSearch search, Box box)
{
    private const double Tolerance = 1e-7;

    // Repairs are tried at nodes that double in number, and at least this often.
    private const int RepairInterval = 64;

    private readonly IntegerProgram program = search.Form.Program;
    private readonly NormalRow[] sides = ConditionalRows.SidesOf(search.Form);
    private long points;

    private Domain Domain => field ??= new(search.CutForm, search.RootBox.Clone(), continuousToo: true);

    private Locks Locks => field ??= new(search.CutForm);

    /// <summary>The free switch that is on at an adviser's point and whose row that misses most, or -1.</summary>
    public int Find(double[] values)
    {
        (int found, double most) = (-1, 0);
        foreach ((int k, Condition condition) in program.Conditions.Index())
        {
            if (box.IsUnit(condition.Switch) && (values[condition.Switch] > 0.5) == condition.Value && Excess(k, values) is var excess && excess > most)
            {
                (found, most) = (condition.Switch, excess);
            }
        }

        return found;
    }

    /// <summary>A free switch that is not off at a point, and whose row the point misses or a ray from it leaves, or -1.</summary>
    public int Find(Rational[] point, Rational[]? ray) => program.Conditions
        .Where(condition => box.IsUnit(condition.Switch) && point[condition.Switch] != (condition.Value ? Rational.Zero : Rational.One))
        .Where(condition => program.SumOf(condition, point) > program.Rows[condition.Row].Sides.Upper
            || (ray is not null && program.SumOf(condition, ray).Sign > 0))
        .Select(condition => condition.Switch).FirstOrDefault(-1);

    /// <summary>If it is time to, turns off the switches of the rows that a point misses, as far as propagation allows, and rounds the rest.</summary>
    public void Repair(Func<double[]> point)
    {
        if (!BitOperations.IsPow2(++points) && points % RepairInterval != 0)
        {
            return;
        }

        (double[] values, long before) = (point(), Domain.Work);
        for (int k = 0; k < sides.Length && !search.Cancellation.IsCancellationRequested; k++)
        {
            (Condition condition, int mark) = (program.Conditions[k], Domain.Mark);
            if (Domain.Box.IsUnit(condition.Switch) && Excess(k, values) > 0)
            {
                Domain.Set(condition.When.Opposite.Change);
                Domain.Undo(Domain.Propagate(null) ? mark : Domain.Mark);
            }
        }

        FixAndPropagate.Run(search.CutForm, Domain, Locks, values, FixAndPropagate.Rule.SmallFirst, search.Incumbent, search.Cancellation);
        Domain.Undo(0);
        search.AddWork(Domain.Work - before);
    }

    /// <summary>Ends the search if a ray of the relaxation keeps the rows that apply at a feasible point of the stated program.</summary>
    public bool StopsAt(Rational[] ray, Rational[]? origin)
    {
        (IntegerProgram stated, Rational[] lifted) = (search.Reduction.Stated, search.Reduction.Lift(ray, isRay: true));
        if (origin is null || Array.Exists(stated.Conditions, condition => condition.AppliesAt(origin) && stated.SumOf(condition, lifted).Sign > 0))
        {
            return false;
        }

        // Another thread may have a pair of its own.
        lock (search.Incumbent)
        {
            search.Incumbent.Pin(origin);
            search.StopAt(ray);
        }

        return true;
    }

    private double Excess(int k, double[] values) => sides[k].Estimate(values) - sides[k].UnitUpper - (Tolerance * (1 + Math.Abs(sides[k].UnitUpper)));
}
