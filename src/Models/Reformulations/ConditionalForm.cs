using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Spells general constraints and semi-continuous variables out as rows that hold where a binary variable has some value. That needs
/// no bound, so a certificate states these rows and proves whatever else is drawn from them. docs/solving.md lists them.
/// </summary>
internal sealed class ConditionalForm : Restatement
{
    private readonly List<(int Switch, bool Value, ProgramRow Row)> conditions = [];

    /// <exception cref="ArgumentException">What must be binary is not.</exception>
    private ConditionalForm(Model model)
        : base(model)
    {
        model.GeneralConstraints.ToList().ForEach(Restate);
        foreach (Variable semi in model.Variables.Where(variable => variable.IsSemiContinuous))
        {
            if (AddIsOn(semi) is { } isOn)
            {
                When(isOn, true, Copy(semi).Between(semi.Lower, semi.Upper));
                When(isOn, false, Copy(semi).Between(0, 0));
            }
        }
    }

    /// <summary>The conditional form of a model that has conditions, and else its reformulation, which then rests on no bound.</summary>
    public static Restatement Of(Model model, CancellationToken cancellation) =>
        new ConditionalForm(model) is { conditions.Count: > 0 } form ? form : new Reformulation(model, cancellation);

    /// <summary>What a solve works on. VIPR and the kind <c>lazy</c> need linear rows, and a checkpoint goes on with what it began.</summary>
    public static Restatement For(Model model, SolveOptions options, CancellationToken cancellation)
    {
        bool isLinear = model.IsPlain || options.LazyRows is not null
            || (File.Exists(options.CheckpointPath) ? SearchJournal.FamilyOf(options.CheckpointPath) != ProgramProblem.ConditionalName : options.Exportable);
        return isLinear ? new Reformulation(model, cancellation) : Of(model, cancellation);
    }

    public override IntegerProgram ToProgram() => base.ToProgram().With(conditions);

    public override Rational[] Extend(IReadOnlyList<Rational> values) => [.. base.Extend(values), .. new Rational[conditions.Count]];

    private void Restate(GeneralConstraint constraint)
    {
        switch (constraint)
        {
            case IndicatorRow row:
                BinarySums.Require(AffineSum.Of(row.Indicator), row.Name);
                When(Copy(row.Indicator), row.ActiveValue, Copy(new AffineSum(row.Terms, 0)).Between(row.Lower, row.Upper));
                break;
            case SpecialOrderedSet set:
                Restate(set);
                break;
            default:
                Restate((Definition)constraint);
                break;
        }
    }

    private void Restate(SpecialOrderedSet set)
    {
        Variable[] runs = AddRuns(set);
        for (int i = 0; i < set.Members.Length && runs.Length > 0; i++)
        {
            // A member of all runs is free to be anything.
            if (RunsOf(set, runs, i) is var own && own.Length < runs.Length)
            {
                (Variable isUsed, _) = LiteralOf($"{set.Name}_use{i + 1}", new(Array.ConvertAll(own, run => new Term(run, 1)), 0));
                When(isUsed, false, Copy(set.Members[i].Variable).Between(0, 0));
            }
        }
    }

    private void Restate(Definition definition)
    {
        (string name, AffineSum[] operands, Variable result) = (definition.Name, definition.Operands, Copy(definition.Result));
        Array.ForEach(Definition.BinaryAmong(definition.Kind, operands), operand => BinarySums.Require(operand, name));
        switch (definition.Kind)
        {
            case DefinitionKind.Max:
                RestateMax(name, result, operands);
                break;
            case DefinitionKind.Min:
                RestateMax(name, -result, Array.ConvertAll(operands, operand => -operand));
                break;
            case DefinitionKind.Abs:
                Variable isNegative = AddSwitch($"{name}_negative", values => operands[0].Evaluate(values).Sign < 0);
                Add(name, result >= 0);
                Reach(name, result, Copy(operands[0]), isNegative, false);
                Reach(name, result, -Copy(operands[0]), isNegative, true);
                break;
            case DefinitionKind.Product:
                (Variable factor, bool isOne) = LiteralOf($"{name}_factor", operands[0] with { Terms = Copy(operands[0].Terms) });
                When(factor, isOne, (result - Copy(operands[1])).Between(0, 0));
                When(factor, !isOne, result.Between(0, 0));
                break;
            default:
                RestateLogic(definition);
                break;
        }
    }

    private void RestateMax(string name, LinearExpression result, AffineSum[] operands)
    {
        foreach ((AffineSum operand, Variable isChosen) in operands.Zip(AddGreatest(name, operands)))
        {
            Reach(name, result, Copy(operand), isChosen, true);
        }
    }

    /// <summary>The result is at least the operand, and no more where a switch has a value.</summary>
    private void Reach(string name, LinearExpression result, LinearExpression operand, Variable which, bool value)
    {
        Add(name, result - operand >= 0);
        When(which, value, result - operand <= 0);
    }

    /// <summary>A binary variable and the value that it has just where a binary sum on the plain model is 1. It is a new one if need be.</summary>
    private (Variable Switch, bool Value) LiteralOf(string name, AffineSum sum)
    {
        if (sum.Terms is [var (only, factor)] && BinarySums.IsBinary(AffineSum.Of(only))
            && Rational.Abs(factor) == 1 && sum.Constant == (factor.Sign > 0 ? 0 : 1))
        {
            return (only, factor.Sign > 0);
        }

        Variable equal = AddSwitch(name, values => !sum.Evaluate(values).IsZero);
        Add(name, (Copy(sum) - equal).Between(0, 0));
        return (equal, true);
    }

    /// <summary>Adds a condition for each side that the declared bounds do not imply. The first stays anyway, to mark the program.</summary>
    private void When(Variable which, bool value, Constraint constraint)
    {
        (Term[] terms, Rational constant) = constraint.Expression.Collect();
        var sum = new AffineSum(TermLists.Normalize(terms), constant);
        foreach ((AffineSum signed, Rational? limit) in new[] { (sum, constraint.Upper), (-sum, -constraint.Lower) })
        {
            if (limit is not null && (conditions.Count == 0 || !(signed.Range(variable => variable.Hull).Upper <= limit)))
            {
                conditions.Add((which.Index, value, signed.Terms.ToRow(new(null, limit - signed.Constant))));
            }
        }
    }
}
