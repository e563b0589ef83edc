using System.Diagnostics;
using System.Numerics;

namespace Ilp.Exact;

/// <summary>The best feasible point so far. Nothing gets in without an exact check against the program as it was stated.</summary>
internal sealed class BestPoint(Reduction reduction, Func<NormalForm, IRelaxation>? advise)
{
    /// <summary>An adviser's objective values that differ by less than this share are taken to tie.</summary>
    public const double Tie = 1e-10;

    private readonly Lock gate = new();
    private readonly NormalForm form = reduction.Form;
    private readonly Completion whole = new(reduction.Form, advise);
    private volatile Completion? reduced;
    private volatile Entry? best;
    private volatile Rational[]? pinned;

    /// <summary>In the variables of the stated program.</summary>
    public Rational[]? Point => pinned ?? best?.Point;

    /// <summary>The same in the variables that are searched. If it came from outside, it need not be feasible there.</summary>
    public Rational[]? Guide => best?.Guide;

    /// <summary>Its objective in the normal form.</summary>
    public Rational? Value => best?.Value;

    /// <summary>No better point has an objective above this.</summary>
    public Rational? Limit => best?.Limit;

    /// <summary>Roughly <see cref="Limit"/>, as a unit objective.</summary>
    public double Cutoff => best?.Cutoff ?? double.PositiveInfinity;

    /// <summary>Whether a box with this lower bound holds no better point.</summary>
    public bool Prunes(Rational? bound) => form.HasIntegralObjective ? bound > Limit : bound >= Limit;

    /// <summary>Whether an adviser's unit objective seems to leave room for a better point.</summary>
    public bool MayBeat(double estimate) => estimate < Cutoff + (HasVisibleSteps(estimate)
        ? Math.ScaleB(1e-3, -form.Objective.Exponent) + (Tie * (1 + Math.Abs(estimate)))
        : -Tie * (1 + Math.Abs(estimate)));

    /// <summary>Whether the objective is integral, in a unit that an adviser can tell from a tie. Noise in the costs makes the unit too fine.</summary>
    public bool HasVisibleSteps(double estimate) => form.HasIntegralObjective && Math.ScaleB(1, -form.Objective.Exponent) > Tie * (1 + Math.Abs(estimate));

    /// <summary>Names a smaller form, in which the points that lie in its box are completed faster.</summary>
    public void Narrow(NormalForm presolved) => reduced = new(presolved.WithoutCuts(), advise);

    /// <summary>Offers a point of the program that is searched.</summary>
    public void Offer(Rational[] point)
    {
        if (!(form.Program.Objective.Evaluate(point) * form.ObjectiveScale >= Value))
        {
            Take(reduction.Lift(point), point);
        }
    }

    /// <summary>Makes a feasible point of the stated program the last <see cref="Point"/>, since a ray starts there.</summary>
    public void Pin(Rational[] point) => pinned = reduction.Stated.IsFeasible(point) ? point : throw new UnreachableException("A ray starts at no point.");

    /// <summary>Offers a point of the stated program.</summary>
    public void OfferStated(Rational[] point) => Take(point, reduction.Project(point));

    /// <summary>Offers a good point whose integer variables have the values that they have in a rough point of the stated program.</summary>
    public void CompleteStated(Rational[] point, CancellationToken cancellation)
    {
        Rational[] guide = reduction.Project(point);
        Take(point, guide);
        Complete(j => guide[j].Floor(), cancellation);
    }

    /// <summary>Offers a good point whose integer variables have about these values, if there is one.</summary>
    public void Complete(double[] values, CancellationToken cancellation) => Complete(j => new BigInteger(double.IsFinite(values[j]) ? Math.Round(values[j]) : 0), cancellation);

    /// <summary>Offers a good point that has these values on the integer variables, if there is one.</summary>
    public void Complete(Func<int, BigInteger> valueOf, CancellationToken cancellation)
    {
        (int Variable, BigInteger Value)[] values = Array.ConvertAll(form.Integers, j => (j, valueOf(j)));
        Rational[]? point = values.Length == form.VariableCount ? Array.ConvertAll(values, entry => (Rational)entry.Value)
            : (reduced is { } smaller && smaller.Holds(values) ? smaller : whole.Holds(values) ? whole : null)?.Solve(values, this, cancellation);
        if (point is not null)
        {
            Offer(point);
        }
    }

    private void Take(Rational[] point, Rational[] guide)
    {
        Rational value = (reduction.Stated.ValueOf(point) - form.Program.Constant) * form.ObjectiveScale;
        if (!(value >= Value) && reduction.Stated.IsFeasible(point))
        {
            Rational limit = form.HasIntegralObjective ? value.Ceiling() - 1 : value;
            var entry = new Entry(point, guide, value, limit, form.Estimate(limit));
            lock (gate)
            {
                best = value >= Value ? best : entry;
            }
        }
    }

    private sealed record Entry(Rational[] Point, Rational[] Guide, Rational Value, Rational Limit, double Cutoff);
}
