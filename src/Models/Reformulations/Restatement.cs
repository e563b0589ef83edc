using Ilp.Exact;

namespace Ilp.Models;

/// <summary>A model in the terms of the exact core, with further binary variables that say which case of each general constraint holds.</summary>
internal abstract class Restatement
{
    private readonly List<Func<IReadOnlyList<Rational>, bool>> switches = [];

    /// <summary>Copies the variables, the rows and the objective, unless that is all there is.</summary>
    protected Restatement(Model model)
    {
        (Stated, Plain) = (model, model);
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
    }

    public Model Stated { get; }

    /// <summary>The model's variables and linear rows, and then the new ones.</summary>
    public Model Plain { get; }

    /// <summary>A program of the caller's own, which opens with the variables of <see cref="Plain"/>.</summary>
    public virtual IntegerProgram ToProgram() => Plain.LinearPart();

    /// <summary>The point of the program that stands for a point of the model. It is feasible just if that is.</summary>
    public virtual Rational[] Extend(IReadOnlyList<Rational> values)
    {
        // A switch may depend on those before it.
        List<Rational> point = [.. values];
        switches.ForEach(isOn => point.Add(isOn(point) ? Rational.One : Rational.Zero));
        return [.. point];
    }

    /// <summary>The switches of the runs that hold a member of a set.</summary>
    protected static Variable[] RunsOf(SpecialOrderedSet set, Variable[] runs, int member) =>
        runs[Math.Max(0, member - set.Type + 1)..Math.Min(runs.Length, member + 1)];

    /// <summary>A conjunction is the disjunction of the negations.</summary>
    protected void RestateLogic(Definition definition)
    {
        LinearExpression Signed(LinearExpression value) => definition.Kind == DefinitionKind.And ? 1 - value : value;
        (string name, LinearExpression result) = (definition.Name, Signed(Copy(definition.Result)));
        LinearExpression[] operands = Array.ConvertAll(definition.Operands, operand => Signed(Copy(operand)));
        Array.ForEach(operands, operand => Add(name, result >= operand));
        Add(name, result <= operands.Sum());
        Add(name, result.Between(0, 1));
    }

    /// <summary>A switch for each run of neighbours that may be used. There is none if the set says nothing, or one row says it all.</summary>
    protected Variable[] AddRuns(SpecialOrderedSet set)
    {
        Variable[] members = Array.ConvertAll(set.Members, member => member.Variable);
        if (members.Length <= set.Type)
        {
            return [];
        }

        if (set.Type == 1 && Array.TrueForAll(members, member => BinarySums.IsBinary(AffineSum.Of(member))))
        {
            Add(set.Name, members.Sum(Copy) <= 1);
            return [];
        }

        return AddChoice(set.Name, members.Length - set.Type + 1, values => set.HeaviestRun(values).First);
    }

    /// <summary>Switches of which that of a greatest operand is on.</summary>
    protected Variable[] AddGreatest(string name, AffineSum[] operands) =>
        AddChoice(name, operands.Length, values => Enumerable.Range(0, operands.Length).MaxBy(i => operands[i].Evaluate(values)));

    /// <summary>The switch of a semi-continuous variable, or null if its bounds allow 0 anyway.</summary>
    protected Variable? AddIsOn(Variable semi) =>
        new Interval(semi.Lower, semi.Upper).Contains(0) ? null : AddSwitch($"{semi.Name}_on", values => !values[semi.Index].IsZero);

    protected Variable AddSwitch(string name, Func<IReadOnlyList<Rational>, bool> isOn)
    {
        switches.Add(isOn);
        return Plain.AddBinary(Plain.UnusedVariableName(name));
    }

    /// <summary>Adds a row, unless the bounds in the plain model say as much.</summary>
    protected void Add(string name, Constraint constraint)
    {
        (Term[] terms, Rational constant) = constraint.Expression.Collect();
        (Rational? least, Rational? greatest) = new AffineSum(terms = TermLists.Normalize(terms), constant).Range(variable => variable.Hull);
        if ((constraint.Lower is { } lower && !(least >= lower)) || (constraint.Upper is { } upper && !(greatest <= upper)))
        {
            Plain.AddRow(Plain.UnusedRowName($"{name}_r{Plain.Rows.Count + 1}"), terms, constraint.Lower - constant, constraint.Upper - constant);
        }
    }

    protected Variable Copy(Variable variable) => Plain.Variables[variable.Index];

    protected Term[] Copy(IReadOnlyList<Term> terms) => [.. terms.Select(term => term with { Variable = Copy(term.Variable) })];

    protected LinearExpression Copy(AffineSum sum) => sum.Terms.Sum(term => term.Coefficient * Copy(term.Variable)) + sum.Constant;

    /// <summary>Switches of which exactly one is on.</summary>
    private Variable[] AddChoice(string name, int count, Func<IReadOnlyList<Rational>, int> choose)
    {
        // Switches are asked in their order, so the first chooses for all.
        int chosen = 0;
        Variable[] choice = [.. Enumerable.Range(0, count).Select(i => AddSwitch($"{name}_pick{i + 1}", values => (i == 0 ? chosen = choose(values) : chosen) == i))];
        Add(name, choice.Sum() == 1);
        return choice;
    }
}
