using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>Chooses what a learning search decides: the most active variable, towards the value that it last had or that a guide gives it.</summary>
internal sealed class Decisions
{
    private readonly Trail trail;
    private readonly bool[] isInteger;
    private readonly int[] saved;

    // For each variable, its cheap end as a value, or 0 if it has no cost.
    private readonly int[] cheap;
    private int[]? best;

    public Decisions(NormalForm form, Trail trail, bool[] isInteger)
    {
        (this.trail, this.isInteger, Order) = (trail, isInteger, new(isInteger.Length, form.Integers));
        (saved, cheap) = (new int[isInteger.Length], new int[isInteger.Length]);
        foreach ((int k, int j) in form.Objective.Variables.Index())
        {
            bool isUpper = form.Objective.Coefficients[k].Sign < 0;
            saved[j] = cheap[j] = trail.Bounds[(2 * j) + (isUpper ? 1 : 0)] == Trail.None ? 0 : isUpper ? Trail.Distant : Trail.None;
            Order.Bump(j, Math.Abs(form.Objective.Unit[k]) * 1e-3);
        }
    }

    public VariableOrder Order { get; }

    public Guide Follows { get; set; }

    /// <summary>Takes the values of a good point.</summary>
    public void Remember(Rational[] point) =>
        best = Array.ConvertAll(point, value => (int)Math.Clamp(value.IsZero ? 0 : value.ToDouble(), Trail.None, Trail.Distant));

    /// <summary>The next decision, or null if the program's integer variables are all fixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Literal? Next()
    {
        int j = Order.Top;
        for (; j >= 0 && trail.RangeOf(j) <= 0; j = Order.Top)
        {
            Order.Take();
            trail.Work += 30;
        }

        if (j < 0)
        {
            return null;
        }

        int aim = Follows == Guide.Cheap && cheap[j] != 0 ? cheap[j] : Follows != Guide.Saved && j < best?.Length ? best[j] : saved[j];
        (int lower, int upper) = (trail.Bounds[2 * j], -trail.Bounds[(2 * j) + 1]);
        aim = Math.Clamp(aim, Math.Max(lower, Trail.None + 1), Math.Min(upper, Trail.Distant - 1));
        return aim > lower ? new(2 * j, aim) : new((2 * j) + 1, -aim);
    }

    /// <summary>Is called before the trail is cut back to so many entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Release(int count)
    {
        foreach (int end in trail.Ends[count..])
        {
            int j = end >> 1;
            if (isInteger[j] && trail.RangeOf(j) == 0)
            {
                saved[j] = trail.Bounds[2 * j];
                Order.Add(j);
            }
        }

        trail.Work += 12 * (trail.Count - count);
    }

    /// <summary>Where decisions take their values from.</summary>
    internal enum Guide
    {
        /// <summary>The value that the variable last had.</summary>
        Saved,

        /// <summary>The incumbent.</summary>
        Best,

        /// <summary>The cheap end of a variable that has a cost, and otherwise the incumbent.</summary>
        Cheap,
    }
}
