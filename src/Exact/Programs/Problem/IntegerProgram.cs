using System.Numerics;

namespace Ilp.Exact;

/// <summary>A mixed-integer program as its author stated it, without names. Solutions are checked against this form.</summary>
internal sealed record IntegerProgram(Interval[] Bounds, bool[] IsInteger, ProgramRow[] Rows, ProgramRow Objective, Rational Constant, bool Maximize)
{
    /// <summary>
    /// If set, the integer variables that the others make integer, and that need no branch while any of those is fractional. It is not
    /// saved.
    /// </summary>
    public bool[]? IsImplied { get; init; }

    /// <summary>Their rows are the last rows and their slacks the last variables. What a point or a ray gives a slack does not count.</summary>
    public Condition[] Conditions { get; init; } = [];

    public int VariableCount => Bounds.Length;

    public bool HasObjective => Objective.Variables.Length > 0 || !Constant.IsZero;

    private IEnumerable<ProgramRow> PlainRows => Rows.Take(Rows.Length - Conditions.Length);

    public Rational ValueOf(IReadOnlyList<Rational> point) => Constant + Objective.Evaluate(point);

    public bool IsFeasible(IReadOnlyList<Rational> point)
    {
        if (!Enumerable.Range(0, VariableCount - Conditions.Length).All(j => Bounds[j].Contains(point[j]) && (!IsInteger[j] || point[j].IsInteger))
            || Array.Exists(Conditions, condition => condition.AppliesAt(point) && SumOf(condition, point) > Rows[condition.Row].Sides.Upper))
        {
            return false;
        }

        // Over one denominator, the sums need no greatest common divisors of long numbers.
        (BigInteger[] numerators, BigInteger denominator) = Scaling.ToIntegers([.. point]);
        if (denominator.IsOne)
        {
            return PlainRows.All(row => row.Sides.Contains(row.Evaluate(point)));
        }

        Rational[] scaled = Array.ConvertAll(numerators, numerator => (Rational)numerator);
        return PlainRows.All(row => new Interval(row.Sides.Lower * denominator, row.Sides.Upper * denominator).Contains(row.Evaluate(scaled)));
    }

    /// <summary>The terms of a conditional row without its slack, at a point or along a ray.</summary>
    public Rational SumOf(Condition condition, IReadOnlyList<Rational> point) =>
        Rows[condition.Row].Evaluate(point) - (Rows[condition.Row].Coefficients[^1] * point[condition.Slack]);

    /// <summary>Whether a feasible point can move along this direction for ever, improving the objective. Conditions are left to the caller.</summary>
    public bool IsImprovingRay(IReadOnlyList<Rational> ray)
    {
        static bool Allows(Interval sides, Rational change) => change.IsZero || (change.Sign > 0 ? sides.Upper : sides.Lower) is null;

        return Objective.Evaluate(ray).Sign == (Maximize ? 1 : -1)
            && Enumerable.Range(0, VariableCount - Conditions.Length).All(j => Allows(Bounds[j], ray[j]))
            && PlainRows.All(row => Allows(row.Sides, row.Evaluate(ray)));
    }

    /// <summary>This program, which must have no conditions yet, with rows that hold where a switch has a value. Each has only an upper side.</summary>
    public IntegerProgram With(IReadOnlyList<(int Switch, bool Value, ProgramRow Row)> conditional) => conditional.Count == 0 ? this : this with
    {
        Bounds = [.. Bounds, .. Enumerable.Repeat(new Interval(0, null), conditional.Count)],
        IsInteger = [.. IsInteger, .. new bool[conditional.Count]],
        Rows = [.. Rows, .. conditional.Select((entry, k) =>
            new ProgramRow([.. entry.Row.Variables, VariableCount + k], [.. entry.Row.Coefficients, -1], entry.Row.Sides))],
        Conditions = [.. conditional.Select((entry, k) => new Condition(entry.Switch, entry.Value, Rows.Length + k, VariableCount + k))],
    };

    /// <summary>Takes the last rows and variables for those of conditions on these switches.</summary>
    public IntegerProgram EndingIn(IReadOnlyList<(int Switch, bool Value)> switches) => this with
    {
        Conditions = [.. switches.Select((entry, k) =>
            new Condition(entry.Switch, entry.Value, Rows.Length - switches.Count + k, VariableCount - switches.Count + k))],
    };

    /// <summary>The question whether any point is feasible.</summary>
    public IntegerProgram WithoutObjective() => this with { Objective = new([], [], default), Constant = Rational.Zero };
}
