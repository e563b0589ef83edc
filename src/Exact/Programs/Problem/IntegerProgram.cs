using System.Numerics;

namespace Ilp.Exact;

/// <summary>A mixed-integer program as its author stated it, without names. Solutions are checked against this form.</summary>
internal sealed record IntegerProgram(Interval[] Bounds, bool[] IsInteger, ProgramRow[] Rows, ProgramRow Objective, Rational Constant, bool Maximize)
{
    /// <summary>If set, the integer variables that the others make integer, and that need no branch while any of those is fractional. It is not saved.</summary>
    public bool[]? IsImplied { get; init; }

    public int VariableCount => Bounds.Length;

    public bool HasObjective => Objective.Variables.Length > 0 || !Constant.IsZero;

    public Rational ValueOf(IReadOnlyList<Rational> point) => Constant + Objective.Evaluate(point);

    public bool IsFeasible(IReadOnlyList<Rational> point)
    {
        if (!Enumerable.Range(0, VariableCount).All(j => Bounds[j].Contains(point[j]) && (!IsInteger[j] || point[j].IsInteger)))
        {
            return false;
        }

        // Over one denominator, the sums need no greatest common divisors of long numbers.
        (BigInteger[] numerators, BigInteger denominator) = Scaling.ToIntegers([.. point]);
        if (denominator.IsOne)
        {
            return Rows.All(row => row.Sides.Contains(row.Evaluate(point)));
        }

        Rational[] scaled = Array.ConvertAll(numerators, numerator => (Rational)numerator);
        return Rows.All(row => new Interval(row.Sides.Lower * denominator, row.Sides.Upper * denominator).Contains(row.Evaluate(scaled)));
    }

    /// <summary>Whether a feasible point can move along this direction for ever, improving the objective.</summary>
    public bool IsImprovingRay(IReadOnlyList<Rational> ray)
    {
        static bool Allows(Interval sides, Rational change) => change.IsZero || (change.Sign > 0 ? sides.Upper : sides.Lower) is null;

        return Objective.Evaluate(ray).Sign == (Maximize ? 1 : -1)
            && Enumerable.Range(0, VariableCount).All(j => Allows(Bounds[j], ray[j]))
            && Rows.All(row => Allows(row.Sides, row.Evaluate(ray)));
    }

    /// <summary>The question whether any point is feasible.</summary>
    public IntegerProgram WithoutObjective() => this with { Objective = new([], [], default), Constant = Rational.Zero };
}
