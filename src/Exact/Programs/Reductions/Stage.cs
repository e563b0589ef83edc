using System.Numerics;

namespace Ilp.Exact;

/// <summary>How the points of one relaxation become points of the program before it.</summary>
/// <param name="Count">The variables of that program.</param>
/// <param name="Kept">For each variable of the relaxation, the old one, which is the offset plus the sign times the new.</param>
/// <param name="Values">The variables that are given values other than 0.</param>
/// <param name="Solved">Those that rows decide, in any order.</param>
internal sealed record Stage(
    int Count, (int Variable, BigInteger Offset, int Sign)[] Kept, (int Variable, Rational Value)[] Values, Stage.Elimination[] Solved)
{
    /// <summary>The point of the program, or with <paramref name="isRay"/> the same for a direction, which sees every constant as 0.</summary>
    public Rational[] Lift(Rational[] reduced, bool isRay)
    {
        var point = new Rational[Count];
        foreach ((int index, (int j, BigInteger offset, int sign)) in Kept.Index())
        {
            Rational value = sign > 0 ? reduced[index] : -reduced[index];
            point[j] = isRay || offset.IsZero ? value : value + offset;
        }

        foreach ((int j, Rational value) in isRay ? [] : Values)
        {
            point[j] = value;
        }

        foreach (Elimination entry in Solved)
        {
            point[entry.Variable] = entry.ValueAt(point, isRay);
        }

        return point;
    }

    public Rational[] Project(Rational[] point) =>
        Array.ConvertAll(Kept, entry =>
            entry.Sign < 0 ? entry.Offset - point[entry.Variable] : entry.Offset.IsZero ? point[entry.Variable] : point[entry.Variable] - entry.Offset);

    /// <summary>A variable takes a value that its bounds and rows allow: the highest for a positive push, the lowest for a negative one.</summary>
    internal sealed record Elimination(int Variable, bool IsInteger, Interval Bounds, int Push, NormalRow[] Rows)
    {
        /// <summary>The point must have 0 for the variable.</summary>
        public Rational ValueAt(Rational[] point, bool isRay)
        {
            Rational? Seen(Rational? side) => isRay && side is not null ? 0 : side;
            (Rational? lower, Rational? upper) = (Seen(Bounds.Lower), Seen(Bounds.Upper));
            foreach (NormalRow row in Rows)
            {
                (Rational rest, Rational a) = (0, row.CoefficientOf(Variable));
                for (int k = 0; k < row.Variables.Length; k++)
                {
                    rest = point[row.Variables[k]].IsZero ? rest : rest + (row.Coefficients[k] * point[row.Variables[k]]);
                }

                (Rational? least, Rational? most) = ((Seen(row.Side(a.Sign)) - rest) / a, (Seen(row.Side(-a.Sign)) - rest) / a);
                (lower, upper) = (least is null || lower > least ? lower : least, most is null || upper < most ? upper : most);
            }

            (lower, upper) = IsInteger && !isRay ? (lower?.Ceiling(), upper?.Floor()) : (lower, upper);
            return (Push > 0 ? upper ?? lower : lower ?? upper) ?? 0;
        }
    }
}
