using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Fixes one integer variable after another near a guide, and propagates, without solving any LP on the way. The guide may be
/// rough, so this also serves while the root's LP is unsolved.
/// </summary>
internal static class FixAndPropagate
{
    /// <summary>The orders and directions that it can follow.</summary>
    internal enum Rule
    {
        /// <summary>The least values first, each to the nearest integer. What must rise is left to propagation, as suits a covering.</summary>
        SmallFirst,

        /// <summary>The greatest values first, and upwards, as suits a packing or a partition.</summary>
        LargeFirst,

        /// <summary>Each in the direction that fewer rows resist.</summary>
        Safest,
    }

    /// <summary>Offers the point that it reaches, if any, and restores the domain.</summary>
    public static void Run(NormalForm form, Domain domain, Locks locks, double[] guide, Rule rule, BestPoint incumbent, CancellationToken cancellation)
    {
        (Box box, int start, int[] order) = (domain.Box, domain.Mark, [.. form.Integers]);
        double Near(int j) => Math.Clamp(Math.Abs(guide[j]) < Box.Narrow ? guide[j] : 0, box.Low[j], box.High[j]);
        Array.Sort(Array.ConvertAll(order, j => rule == Rule.SmallFirst ? Near(j) - (1e-6 * locks.Costs[j]) : -Near(j)), order);
        order = form.Program.IsImplied is null ? order : [.. order.OrderBy(form.IsImplied)];
        if (Array.TrueForAll(order, j => box.IsFixed(j) || (!cancellation.IsCancellationRequested && Fix(j))))
        {
            incumbent.Complete(j => box.Lower[j]!.Value, cancellation);
        }

        domain.Undo(start);

        bool Fix(int j)
        {
            double near = Near(j), value = rule == Rule.SmallFirst ? Math.Round(near)
                : rule == Rule.LargeFirst ? Math.Ceiling(near - 1e-6)
                : locks.Up[j] <= locks.Down[j] ? Math.Max(Math.Ceiling(near - 1e-6), box.IsUnit(j) && locks.Up[j] < locks.Down[j] ? 1 : near - 1) : Math.Floor(near + 1e-6);
            return double.IsFinite(value) && (Try(j, new(value)) || Try(j, new(value + 1)) || Try(j, new(value - 1)));
        }

        bool Try(int j, BigInteger value)
        {
            int mark = domain.Mark;
            if (value < box.Lower[j] || value > box.Upper[j])
            {
                return false;
            }

            domain.Set(new(j, IsUpper: true, value));
            domain.Set(new(j, IsUpper: false, value));
            bool fails = domain.Propagate(null);
            domain.Undo(fails ? mark : domain.Mark);
            return !fails;
        }
    }
}
