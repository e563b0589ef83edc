using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// The linear program that is left of a model once its choices are made as at an optimal point: integer variables are fixed,
/// and each general constraint keeps the linear piece on which the point lies. All its points are feasible in the model, and
/// the optimal point is one of them, so that is its optimum too. No big-M enters it, so none shows in the duals.
/// </summary>
internal sealed class FixedIntegers
{
    private readonly Rational[] point;
    private readonly Interval[] bounds;
    private readonly List<Row> rows;

    private FixedIntegers(Model model, Rational[] point)
    {
        (this.point, rows) = (point, [.. model.Rows]);
        bounds = [.. model.Variables.Select(BoundsOf)];
        foreach (GeneralConstraint constraint in model.GeneralConstraints)
        {
            Restate(constraint);
        }
    }

    /// <summary>The duals of that program, for the model as it is now. A linear program is left as it is.</summary>
    /// <param name="model">The constraints, lazy rows included.</param>
    /// <param name="goal">The objective.</param>
    /// <param name="point">The optimal point.</param>
    public static DualPrices PricesOf(Model model, Objective goal, Rational[] point)
    {
        var left = new FixedIntegers(model, point);
        ProgramRow[] rows = [.. left.rows.Select(row => row.Terms.ToRow(new(row.Lower, row.Upper)))];
        bool maximize = goal.Sense == ObjectiveSense.Maximize;
        return new(new(left.bounds, new bool[point.Length], rows, goal.Terms.ToRow(default), goal.Constant, maximize), [.. left.rows], point);
    }

    private Interval BoundsOf(Variable variable)
    {
        (Interval declared, Rational value) = (new(variable.Lower, variable.Upper), point[variable.Index]);
        return variable.IsInteger || !declared.Contains(value) ? new(value, value) : declared;
    }

    private void Restate(GeneralConstraint constraint)
    {
        switch (constraint)
        {
            case IndicatorRow row when point[row.Indicator.Index] == (row.ActiveValue ? 1 : 0):
                Add(row.Name, new(row.Terms, 0), row.Lower, row.Upper);
                break;
            case SpecialOrderedSet set:
                int first = set.HeaviestRun(point).First;
                set.Members.Where((_, i) => i < first || i >= first + set.Type).ToList().ForEach(member => bounds[member.Variable.Index] = new(0, 0));
                break;
            case Definition definition:
                Restate(definition);
                break;
        }
    }

    private void Restate(Definition definition)
    {
        (Variable result, AffineSum[] operands) = (definition.Result, definition.Operands);
        Rational value = point[result.Index];
        AffineSum Excess(AffineSum operand) => new([new(result, 1), .. (-operand).Terms], -operand.Constant);
        if (definition.Kind is DefinitionKind.And or DefinitionKind.Or
            || (definition.Kind == DefinitionKind.Product && operands[0].Evaluate(point).IsZero))
        {
            bounds[result.Index] = new(value, value);
            return;
        }

        // The result equals one operand, and is on the right side of the others.
        operands = definition.Kind switch { DefinitionKind.Abs => [operands[0], -operands[0]], DefinitionKind.Product => [operands[1]], _ => operands };
        int chosen = Array.FindIndex(operands, operand => operand.Evaluate(point) == value);
        bool isLeast = definition.Kind == DefinitionKind.Min;
        foreach ((int i, AffineSum operand) in operands.Index())
        {
            Add(definition.Name, Excess(operand), i == chosen || !isLeast ? 0 : null, i == chosen || isLeast ? 0 : null);
        }
    }

    private void Add(string name, AffineSum sum, Rational? lower, Rational? upper) =>
        rows.Add(new(rows.Count, name, TermLists.Normalize([.. sum.Terms]), lower - sum.Constant, upper - sum.Constant));
}
