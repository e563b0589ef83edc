using System.Numerics;
using Ilp.Exact;

namespace Ilp.Models;

public sealed partial class Model
{
    /// <summary>Whether q stands in the model, or its file declares q. <see cref="ParametricSolver"/> solves such a model.</summary>
    public bool IsParametric { get => field || Objective.DependsOnQ || HasQInConstraints; internal set; }

    /// <summary>The letter for q in files, results and certificates. <see cref="Polynomial.Q"/> stands for the parameter, whatever its letter.</summary>
    /// <exception cref="ArgumentException">It is no Latin or Greek letter.</exception>
    public char Parameter { get; set => field = FunctionText.RequireLetter(value); } = 'q';

    /// <summary>The integer at which the parameter starts when no range is asked for. The default is 2.</summary>
    public BigInteger ParameterFrom { get; set; } = 2;

    /// <summary>Whether the model has only continuous variables and linear rows, so that multipliers prove its result.</summary>
    public bool IsLinearProgram => IsPlain && !variables.Exists(variable => variable.IsInteger);

    internal bool HasQInConstraints => variables.Exists(variable => variable.DependsOnQ) || rows.Exists(row => row.DependsOnQ);

    /// <summary>Adds a continuous variable whose upper bound depends on q.</summary>
    public Variable AddContinuous(string name, Rational? lower, Polynomial upper) => AddVariableInQ(name, lower, upper, isInteger: false);

    /// <summary>Adds a continuous variable whose lower bound depends on q.</summary>
    public Variable AddContinuous(string name, Polynomial lower, Rational? upper) => AddVariableInQ(name, lower, upper, isInteger: false);

    /// <summary>Adds a continuous variable whose bounds depend on q.</summary>
    public Variable AddContinuous(string name, Polynomial lower, Polynomial upper) => AddVariableInQ(name, lower, upper, isInteger: false);

    /// <summary>Adds an integer variable whose upper bound depends on q.</summary>
    public Variable AddInteger(string name, Rational? lower, Polynomial upper) => AddVariableInQ(name, lower, upper, isInteger: true);

    /// <summary>Adds an integer variable whose lower bound depends on q.</summary>
    public Variable AddInteger(string name, Polynomial lower, Rational? upper) => AddVariableInQ(name, lower, upper, isInteger: true);

    /// <summary>Adds an integer variable whose bounds depend on q.</summary>
    public Variable AddInteger(string name, Polynomial lower, Polynomial upper) => AddVariableInQ(name, lower, upper, isInteger: true);

    /// <summary>A copy of the model with a number in place of q. Its variables and rows have the same names and indices.</summary>
    public Model At(BigInteger q)
    {
        Term[] TermsAt(Model copy, IEnumerable<ParametricTerm> terms) => [.. terms.Select(term => new Term(copy.variables[term.Variable.Index], term.Coefficient.Evaluate(q)))];

        var plain = new Model(Name) { Origin = Origin };
        variables.ForEach(variable => plain.AddVariable(variable.Name, variable.LowerInQ?.Evaluate(q), variable.UpperInQ?.Evaluate(q), variable.IsInteger));
        rows.ForEach(row => plain.AddRow(row.Name, TermsAt(plain, row.TermsInQ), row.LowerInQ?.Evaluate(q), row.UpperInQ?.Evaluate(q)));
        plain.SetObjective(Objective.Sense, TermsAt(plain, Objective.TermsInQ), Objective.ConstantInQ.Evaluate(q), Objective.Name);
        plain.SetObjectives(objectives.Count > 1 ? plain.CopyObjectivesOf(this) : plain.objectives);
        CopyGeneralTo(plain);
        return plain;
    }

    /// <summary>What <see cref="SolveResult.Notes"/> are to a result, for one piece of this model's answer.</summary>
    public IReadOnlyList<string> NotesOn(ParametricPiece piece)
    {
        ArgumentNullException.ThrowIfNull(piece);
        bool Passes(IEnumerable<ParametricTerm> sum, Rational limit)
        {
            RationalFunction excess =
                sum.Aggregate((RationalFunction)(-limit), (total, term) => total + (term.Coefficient * piece.ValueOf(term.Variable)));
            return (limit.Sign * excess.Numerator * excess.Denominator).IsStrictlyBetter(Polynomial.Zero, piece.Range);
        }

        return Origin.HugeBounds?.NotesOn(this, piece.Status, piece.Solution is null ? null : Passes) ?? [];
    }

    /// <summary>Refuses a model in which q stands, for work that would see only its plain numbers.</summary>
    internal void RequireNumbers()
    {
        if (Objective.DependsOnQ || HasQInConstraints)
        {
            throw new ArgumentException("The model depends on q, and this needs numbers: give a value of q. In C#, that is model.At(q), and ParametricSolver.Solve takes a range.");
        }
    }

    internal Row AddRowInQ(string name, Constraint constraint)
    {
        var sum = ParametricSum.Of(constraint.Expression);
        return AddRowInQ(name, sum.Terms, (RationalFunction?)constraint.Lower - sum.Constant, (RationalFunction?)constraint.Upper - sum.Constant);
    }

    internal Row AddRowInQ(string name, ParametricTerm[] terms, RationalFunction? lower, RationalFunction? upper)
    {
        terms = OwnInQ(terms);
        return AddRow(name, NumbersOf(terms), ParametricSum.AsNumber(lower), ParametricSum.AsNumber(upper)).WithQ(terms, lower, upper);
    }

    internal void SetObjectiveInQ(ObjectiveSense sense, LinearExpression objective)
    {
        var sum = ParametricSum.Of(objective);
        SetObjectiveInQ(sense, sum.Terms, sum.Constant);
    }

    internal void SetObjectiveInQ(ObjectiveSense sense, ParametricTerm[] terms, RationalFunction constant, string name = DefaultObjectiveName)
    {
        terms = OwnInQ(terms);
        SetObjective(sense, NumbersOf(terms), ParametricSum.AsNumber(constant) ?? Rational.Zero, name);
        Objective.AddQ(terms, constant);
    }

    private static Term[] NumbersOf(ParametricTerm[] terms) => [.. terms.Where(term => term.Coefficient.IsConstant).Select(term => new Term(term.Variable, (Rational)term.Coefficient))];

    private Variable AddVariableInQ(string name, RationalFunction? lower, RationalFunction? upper, bool isInteger)
    {
        Variable variable = AddVariable(name, null, null, isInteger);
        (variable.LowerInQ, variable.UpperInQ) = (lower, upper);
        return variable;
    }

    private ParametricTerm[] OwnInQ(ParametricTerm[] terms)
    {
        Own(Array.ConvertAll(terms, term => new Term(term.Variable, Rational.One)));
        return ParametricSum.Combine(terms);
    }
}
