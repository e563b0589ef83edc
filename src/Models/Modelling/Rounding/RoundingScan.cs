using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Collects the rounded numbers in the parts of a model. Each method returns the part with the simpler numbers, or null if it has none.</summary>
internal sealed class RoundingScan(CancellationToken cancellation)
{
    // Confirming a number costs far more than passing over one, and real data repeats its numbers.
    private readonly Dictionary<Rational, Rational> known = [];

    public List<RoundedNumber> Found { get; } = [];

    /// <summary>The terms that depend on q, together with other terms in place of the rest.</summary>
    public static ParametricTerm[] WithNumbers(IEnumerable<ParametricTerm> terms, Term[] numbers) =>
        ParametricSum.Combine([.. terms.Where(term => !term.Coefficient.IsConstant), .. ParametricSum.Widen(numbers)]);

    public Rational? Number(Rational? value, string role, string owner)
    {
        if (value is not { } written || SimplerThan(written) is not { } simple)
        {
            return null;
        }

        Found.Add(new($"{role} {owner}", written, simple));
        return simple;
    }

    public Term[]? Terms(IReadOnlyList<Term> terms, string kind, string owner)
    {
        cancellation.ThrowIfCancellationRequested();
        Term[]? simpler = null;
        for (int k = 0; k < terms.Count; k++)
        {
            (Variable variable, Rational written) = terms[k];
            if (SimplerThan(written) is { } simple)
            {
                Found.Add(new($"the coefficient of {variable} in {kind}{owner}", written, simple));
                (simpler ??= [.. terms])[k] = new(variable, simple);
            }
        }

        return simpler;
    }

    /// <summary>An end that stays as it is comes back null.</summary>
    public Interval? Sides(Rational? lower, Rational? upper, string role, string owner)
    {
        cancellation.ThrowIfCancellationRequested();
        if (lower is not { IsInteger: false } && upper is not { IsInteger: false })
        {
            return null;
        }

        Rational? low = Number(lower, lower == upper ? $"the {role}" : $"the lower {role}", owner);
        Rational? high = lower == upper ? low : Number(upper, $"the upper {role}", owner);
        return (low ?? high) is null ? null : new(low, high);
    }

    /// <summary>The weights of a special ordered set only give its order, so they do not count.</summary>
    public GeneralConstraint? Constraint(GeneralConstraint constraint)
    {
        int before = Found.Count;
        string name = constraint.Name;
        if (constraint is IndicatorRow row)
        {
            (Term[]? terms, Interval? sides) = (Terms(row.Terms, "row ", name), Sides(row.Lower, row.Upper, "side of row", name));
            return Found.Count == before ? null
                : new IndicatorRow(name, row.Indicator, row.ActiveValue, terms ?? row.Terms, sides?.Lower ?? row.Lower, sides?.Upper ?? row.Upper);
        }

        if (constraint is Definition definition)
        {
            AffineSum[] operands = Array.ConvertAll(definition.Operands, operand =>
                new AffineSum(Terms(operand.Terms, "", name) ?? operand.Terms, Number(operand.Constant, "a constant in", name) ?? operand.Constant));
            return Found.Count == before ? null : new Definition(name, definition.Kind, definition.Result, operands);
        }

        return null;
    }

    private Rational? SimplerThan(Rational written)
    {
        if (!RoundingNoise.MayBeLong(written))
        {
            return null;
        }

        return known.TryGetValue(written, out Rational earlier) ? earlier
            : RoundingNoise.SimplerThan(written) is { } simple ? known[written] = simple : null;
    }
}
