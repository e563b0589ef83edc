namespace Ilp.Exact;

/// <summary>
/// Multipliers for the sides of a program: entry 2k for the negated lower side of constraint k, and 2k + 1 for its upper
/// side. Where none is negative, their sum is an inequality that all feasible points meet. An equation allows either sign.
/// </summary>
internal sealed record DualSolution(ParametricProgram Program, FunctionVector Multipliers)
{
    /// <summary>The right side of the inequality.</summary>
    public RationalFunction Side => new(Polynomial.Sum(Used.Select(used => used.Factor * (used.IsUpper ? used.Row.Upper : used.Row.Lower)!.Value)), Multipliers.Denominator);

    /// <summary>The constraints past the bounds that have a multiplier.</summary>
    public IEnumerable<int> Rows => Enumerable.Range(Program.VariableCount, Program.Constraints.Length - Program.VariableCount)
        .Where(k => Multipliers.Numerators[IndexOf(k, isUpper: false)].Degree >= 0 || Multipliers.Numerators[IndexOf(k, isUpper: true)].Degree >= 0);

    private IEnumerable<(ParametricRow Row, bool IsUpper, Polynomial Factor)> Used => Multipliers.Numerators.Index().Where(y => y.Item.Degree >= 0)
        .Select(y => (Program.Constraints[y.Index / 2], y.Index % 2 == 1, y.Index % 2 == 1 ? y.Item : -y.Item));

    public static int IndexOf(int constraint, bool isUpper) => (2 * constraint) + (isUpper ? 1 : 0);

    /// <summary>Pays each power of q in the gain from the variable's bounds. Null if a bound is missing.</summary>
    public static DualSolution? FromBounds(ParametricProgram program)
    {
        var multipliers = new RationalFunction[2 * program.Constraints.Length];
        foreach ((int j, Polynomial gain) in program.Gain.Terms)
        {
            ParametricRow bounds = program.Constraints[j];
            Polynomial rising = Polynomial.FromCoefficients(Enumerable.Range(0, gain.Degree + 1).Select(i => gain[i].Sign > 0 ? gain[i] : 0)), falling = rising - gain;
            if ((rising.Degree >= 0 && bounds.Upper is null) || (falling.Degree >= 0 && bounds.Lower is null))
            {
                return null;
            }

            (multipliers[IndexOf(j, isUpper: true)], multipliers[IndexOf(j, isUpper: false)]) = (new(rising, bounds.Coefficients[0]), new(falling, bounds.Coefficients[0]));
        }

        return new(program, FunctionVector.From(multipliers));
    }

    /// <summary>What the inequality leaves of each variable's coefficient in a target, times the denominator.</summary>
    public Polynomial[] Remainder(ParametricRow? target)
    {
        var rest = new Polynomial[Program.VariableCount];
        foreach ((ParametricRow row, Polynomial factor) in Used.Select(used => (used.Row, -used.Factor)).Concat(target is null ? [] : [(target, Multipliers.Denominator)]))
        {
            foreach ((int j, Polynomial coefficient) in row.Terms)
            {
                rest[j] += factor * coefficient;
            }
        }

        return rest;
    }

    /// <summary>Narrows a range to where the inequality is valid and cannot hold.</summary>
    public RangePrefix RequireContradiction(RangePrefix range)
    {
        RationalFunction side = Side;
        return RequireBound(null, range).NonNegative((-side.Numerator * side.Denominator) - 1);
    }

    /// <summary>Narrows a range to where the inequality is valid and reads target ≤ <see cref="Side"/>. No target stands for zero.</summary>
    public RangePrefix RequireBound(ParametricRow? target, RangePrefix range)
    {
        Polynomial sign = range.Defined(Multipliers.Denominator);
        foreach ((_, bool isUpper, Polynomial factor) in Used.Where(used => !used.Row.IsEquation))
        {
            range.NonNegative((isUpper ? factor : -factor) * sign);
        }

        return Remainder(target).Aggregate(range, (kept, rest) => kept.Zero(rest));
    }
}
