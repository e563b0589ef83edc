using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Restates general constraints and semi-continuous variables as linear rows on further binary variables. The rows of
/// each imply it whatever bounds they were built from, so no point is gained. The bounds hold at every feasible point, so
/// <see cref="Extend"/> finds values for the new variables, and no point is lost. docs/solving.md lists the rows.
/// </summary>
internal sealed class Reformulation
{
    private readonly List<Func<IReadOnlyList<Rational>, bool>> switches = [];
    private readonly Lazy<ProvedBounds> bounds;

    /// <exception cref="ArgumentException">A bound is missing, or what must be binary is not.</exception>
    public Reformulation(Model model, CancellationToken cancellation)
    {
        (Plain, bounds) = (model, new(() => new(model, cancellation)));
        if (model.IsPlain)
        {
            return;
        }

        if (model.HasQInConstraints)
        {
            throw new ArgumentException("With general constraints or semi-continuous variables, q may stand only in the objective, since their bounds must be numbers.");
        }

        Plain = new Model(model.Name) { IsParametric = model.IsParametric };
        foreach (Variable variable in model.Variables)
        {
            (Rational? lower, Rational? upper) = variable.IsSemiContinuous ? variable.Hull : new(variable.Lower, variable.Upper);
            Plain.AddVariable(variable.Name, lower, upper, variable.IsInteger);
        }

        Objective goal = model.Objective;
        Plain.SetObjectiveInQ(goal.Sense, [.. goal.TermsInQ.Select(term => term with { Variable = Copy(term.Variable) })], goal.ConstantInQ, goal.Name);
        Plain.SetObjectives(model.Objectives.Count > 1 ? Plain.CopyObjectivesOf(model) : Plain.Objectives);
        model.Rows.ToList().ForEach(row => Plain.AddRow(row.Name, Copy(row.Terms), row.Lower, row.Upper));

        // Definitions go first, since they may prove bounds on their results that the others need.
        model.GeneralConstraints.OfType<Definition>().ToList().ForEach(Restate);
        model.GeneralConstraints.OfType<IndicatorRow>().ToList().ForEach(Restate);
        model.GeneralConstraints.OfType<SpecialOrderedSet>().ToList().ForEach(Restate);
        model.Variables.Where(variable => variable.IsSemiContinuous).ToList().ForEach(Restate);
    }

    /// <summary>The model's variables and rows, and then the new ones.</summary>
    public Model Plain { get; }

    private ProvedBounds Bounds => bounds.Value;

    /// <summary>The point of <see cref="Plain"/> that stands for a point of the model. It is feasible just if that is.</summary>
    public Rational[] Extend(IReadOnlyList<Rational> values) => [.. values, .. switches.Select(isOn => isOn(values) ? Rational.One : Rational.Zero)];

    private void Restate(IndicatorRow row)
    {
        var (sum, user) = (new AffineSum(row.Terms, 0), $"The indicator row {RationalText.Quote(row.Name)}");
        BinarySums.Require(AffineSum.Of(row.Indicator), row.Name);
        LinearExpression isIdle = row.ActiveValue ? 1 - Copy(row.Indicator) : Copy(row.Indicator);
        if (row.Upper is { } upper)
        {
            Add(row.Name, Copy(sum) <= upper + (Rational.Max(0, Bounds.Upper(sum, user) - upper) * isIdle));
        }

        if (row.Lower is { } lower)
        {
            Add(row.Name, Copy(sum) >= lower + (Rational.Min(0, Bounds.Lower(sum, user) - lower) * isIdle));
        }
    }

    /// <summary>A switch for each run of neighbours that may be used.</summary>
    private void Restate(SpecialOrderedSet set)
    {
        Variable[] members = Array.ConvertAll(set.Members, member => member.Variable);
        if (members.Length <= set.Type)
        {
            return;
        }

        if (set.Type == 1 && Array.TrueForAll(members, member => BinarySums.IsBinary(AffineSum.Of(member))))
        {
            Add(set.Name, members.Sum(Copy) <= 1);
            return;
        }

        Variable[] runs = AddChoice(set.Name, members.Length - set.Type + 1, values => set.HeaviestRun(values).First);
        string user = $"The set {RationalText.Quote(set.Name)}";
        for (int i = 0; i < members.Length; i++)
        {
            var member = AffineSum.Of(members[i]);
            Switch(set.Name, Copy(members[i]), runs[Math.Max(0, i - set.Type + 1)..Math.Min(runs.Length, i + 1)].Sum(), Bounds.Lower(member, user), Bounds.Upper(member, user));
        }
    }

    private void Restate(Variable semi)
    {
        if (!new Interval(semi.Lower, semi.Upper).Contains(0))
        {
            var (sum, user) = (AffineSum.Of(semi), $"The semi-{(semi.IsInteger ? "integer" : "continuous")} variable {RationalText.Quote(semi.Name)}");
            (Rational lower, Rational upper) = (Bounds.Lower(sum, user), Bounds.Upper(sum, user));
            Variable isOn = AddSwitch($"{semi.Name}_on", values => !values[semi.Index].IsZero);
            Switch(semi.Name, Copy(semi), isOn, Rational.Max(lower, semi.Lower ?? lower), Rational.Min(upper, semi.Upper ?? upper));
        }
    }

    private void Restate(Definition definition)
    {
        (string name, AffineSum[] operands, Variable result) = (definition.Name, definition.Operands, Copy(definition.Result));
        string user = $"The {definition.Kind.ToString().ToLowerInvariant()} {RationalText.Quote(name)}";
        Array.ForEach(Definition.BinaryAmong(definition.Kind, operands), operand => BinarySums.Require(operand, name));
        switch (definition.Kind)
        {
            case DefinitionKind.Max:
                (Rational least, Rational greatest) = RestateMax(name, AffineSum.Of(definition.Result), operands, user);
                Bounds.Tighten(definition.Result, new(least, greatest));
                break;
            case DefinitionKind.Min:
                (least, greatest) = RestateMax(name, -AffineSum.Of(definition.Result), Array.ConvertAll(operands, operand => -operand), user);
                Bounds.Tighten(definition.Result, new(-greatest, -least));
                break;
            case DefinitionKind.Abs:
                RestateAbs(definition, user);
                break;
            case DefinitionKind.And:
                RestateOr(name, 1 - result, [.. operands.Select(operand => 1 - Copy(operand))]);
                break;
            case DefinitionKind.Or:
                RestateOr(name, result, Array.ConvertAll(operands, Copy));
                break;
            default:
                (least, greatest) = (Bounds.Lower(operands[1], user), Bounds.Upper(operands[1], user));
                Switch(name, result, Copy(operands[0]), least, greatest);
                Switch(name, Copy(operands[1]) - result, 1 - Copy(operands[0]), least, greatest);
                Bounds.Tighten(definition.Result, new(Rational.Min(0, least), Rational.Max(0, greatest)));
                break;
        }

        // A search on a variable without bounds need not end.
        (result.Lower, result.Upper) = (result.Lower ?? Bounds.Known(definition.Result).Lower, result.Upper ?? Bounds.Known(definition.Result).Upper);
    }

    /// <summary>The result is at least each operand, and at most a chosen one. Returns bounds on it.</summary>
    private (Rational Least, Rational Greatest) RestateMax(string name, AffineSum result, AffineSum[] operands, string user)
    {
        Rational[] lowers = Array.ConvertAll(operands, operand => Bounds.Lower(operand, user));
        Rational greatest = operands.Max(operand => Bounds.Upper(operand, user));
        Variable[] chosen = AddChoice(name, operands.Length, values => Enumerable.Range(0, operands.Length).MaxBy(i => operands[i].Evaluate(values)));
        for (int i = 0; i < operands.Length; i++)
        {
            Switch(name, Copy(result) - Copy(operands[i]), 1 - chosen[i], 0, greatest - lowers[i]);
        }

        return (lowers.Max(), greatest);
    }

    private void RestateAbs(Definition definition, string user)
    {
        (string name, AffineSum operand, Variable result) = (definition.Name, definition.Operands[0], Copy(definition.Result));
        (Rational? lower, Rational? upper) = operand.Range(Bounds.Known);
        if (lower >= 0 || upper <= 0)
        {
            Add(name, result == (lower >= 0 ? Copy(operand) : -Copy(operand)));
            Add(name, result >= 0);
            return;
        }

        (Rational below, Rational above) = (Rational.Max(0, -Bounds.Lower(operand, user)), Rational.Max(0, Bounds.Upper(operand, user)));
        Variable isNegative = AddSwitch($"{name}_negative", values => operand.Evaluate(values).Sign < 0);
        Switch(name, result - Copy(operand), isNegative, 0, 2 * below);
        Switch(name, result + Copy(operand), 1 - isNegative, 0, 2 * above);
        Bounds.Tighten(definition.Result, new(0, Rational.Max(below, above)));
    }

    private void RestateOr(string name, LinearExpression result, LinearExpression[] operands)
    {
        Array.ForEach(operands, operand => Add(name, result >= operand));
        Add(name, result <= operands.Sum());
        Add(name, result.Between(0, 1));
    }

    /// <summary>Holds a value at 0 where a binary expression is 0, and between two numbers where it is 1.</summary>
    private void Switch(string name, LinearExpression value, LinearExpression isOn, Rational lower, Rational upper)
    {
        Add(name, value >= lower * isOn);
        Add(name, value <= upper * isOn);
    }

    /// <summary>Switches of which exactly one is on.</summary>
    private Variable[] AddChoice(string name, int count, Func<IReadOnlyList<Rational>, int> choose)
    {
        // Switches are asked in their order, so the first chooses for all.
        int chosen = 0;
        Variable[] choice = [.. Enumerable.Range(0, count).Select(i => AddSwitch($"{name}_pick{i + 1}", values => (i == 0 ? chosen = choose(values) : chosen) == i))];
        Add(name, choice.Sum() == 1);
        return choice;
    }

    private Variable AddSwitch(string name, Func<IReadOnlyList<Rational>, bool> isOn)
    {
        switches.Add(isOn);
        return Plain.AddBinary(Plain.UnusedVariableName(name));
    }

    /// <summary>Adds a row, unless the bounds in the plain model say as much.</summary>
    private void Add(string name, Constraint constraint)
    {
        (Term[] terms, Rational constant) = constraint.Expression.Collect();
        (Rational? least, Rational? greatest) = new AffineSum(terms = TermLists.Normalize(terms), constant).Range(variable => variable.Hull);
        if ((constraint.Lower is { } lower && !(least >= lower)) || (constraint.Upper is { } upper && !(greatest <= upper)))
        {
            Plain.AddRow(Plain.UnusedRowName($"{name}_r{Plain.Rows.Count + 1}"), terms, constraint.Lower - constant, constraint.Upper - constant);
        }
    }

    private Variable Copy(Variable variable) => Plain.Variables[variable.Index];

    private Term[] Copy(IReadOnlyList<Term> terms) => [.. terms.Select(term => term with { Variable = Copy(term.Variable) })];

    private LinearExpression Copy(AffineSum sum) => sum.Terms.Sum(term => term.Coefficient * Copy(term.Variable)) + sum.Constant;
}
