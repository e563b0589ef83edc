using System.Diagnostics;
using Ilp.Exact;

namespace Ilp.Models;

// The conditions that are no linear rows.
public sealed partial class Model
{
    private readonly List<GeneralConstraint> general = [];
    private readonly Dictionary<string, GeneralConstraint> generalByName = new(StringComparer.Ordinal);

    /// <summary>The indicator rows, special ordered sets and definitions, in the order of their creation.</summary>
    public IReadOnlyList<GeneralConstraint> GeneralConstraints => field ??= general.AsReadOnly();

    /// <summary>Whether the model has only linear rows and ordinary variables.</summary>
    internal bool IsPlain => general.Count == 0 && !variables.Exists(variable => variable.IsSemiContinuous);

    /// <summary>Adds a row that must hold where a binary variable has the given value, true standing for 1.</summary>
    /// <exception cref="ArgumentException">The name is empty or taken, the indicator is not binary, or a variable belongs to another model.</exception>
    public GeneralConstraint AddIndicator(string name, Variable indicator, bool value, Constraint constraint)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        BinarySums.Require(Own(indicator), name);
        AffineSum sum = Own(constraint.Expression);
        return AddIndicator(name, indicator, value, sum.Terms, constraint.Lower - sum.Constant, constraint.Upper - sum.Constant);
    }

    /// <summary>Adds an indicator row and names it after its position: <c>g1</c>, <c>g2</c> and so on.</summary>
    public GeneralConstraint AddIndicator(Variable indicator, bool value, Constraint constraint) =>
        AddIndicator(Unused($"g{general.Count + 1}", generalByName), indicator, value, constraint);

    /// <summary>Allows at most one of the variables not to be 0.</summary>
    /// <exception cref="ArgumentException">The name is empty or taken, or a variable repeats or belongs to another model.</exception>
    public GeneralConstraint AddSos1(string name, params IEnumerable<Variable> members) => AddSos(name, 1, [.. members.Select((member, i) => new Term(member, i + 1))]);

    /// <summary>Allows at most two of the variables not to be 0, and those must be neighbours in the order given.</summary>
    /// <exception cref="ArgumentException">The name is empty or taken, or a variable repeats or belongs to another model.</exception>
    public GeneralConstraint AddSos2(string name, params IEnumerable<Variable> members) => AddSos(name, 2, [.. members.Select((member, i) => new Term(member, i + 1))]);

    /// <summary>Adds a variable that equals the least of one or more expressions.</summary>
    public Variable AddMin(string name, params IEnumerable<LinearExpression> operands) => Define(name, DefinitionKind.Min, operands);

    /// <summary>Adds a variable that equals the greatest of one or more expressions.</summary>
    public Variable AddMax(string name, params IEnumerable<LinearExpression> operands) => Define(name, DefinitionKind.Max, operands);

    /// <summary>Adds a variable that equals the absolute value of an expression.</summary>
    public Variable AddAbs(string name, LinearExpression operand) => Define(name, DefinitionKind.Abs, [operand]);

    /// <summary>Adds a binary variable that is 1 just if all operands are. Each is a binary variable x, or its negation <c>1 - x</c>.</summary>
    public Variable AddAnd(string name, params IEnumerable<LinearExpression> operands) => Define(name, DefinitionKind.And, operands);

    /// <summary>Adds a binary variable that is 1 just if some operand is. Each is a binary variable x, or its negation <c>1 - x</c>.</summary>
    public Variable AddOr(string name, params IEnumerable<LinearExpression> operands) => Define(name, DefinitionKind.Or, operands);

    /// <summary>Adds a variable that equals an expression times a binary variable x, or times <c>1 - x</c>.</summary>
    public Variable AddProduct(string name, LinearExpression binary, LinearExpression factor) => Define(name, DefinitionKind.Product, [binary, factor]);

    /// <summary>The general constraint of this name, or null.</summary>
    public GeneralConstraint? FindGeneralConstraint(string name) => generalByName.GetValueOrDefault(name);

    /// <summary>Takes a general constraint out of the model. A variable that it defined stays.</summary>
    /// <exception cref="ArgumentException">It is not in this model.</exception>
    public void Remove(GeneralConstraint constraint)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        generalByName.Remove(general.Remove(constraint) ? constraint.Name : throw new ArgumentException($"The constraint {RationalText.Quote(constraint.Name)} is not in this model."));
    }

    /// <summary>
    /// An equivalent model that has only linear rows and ordinary variables, or this one if it is such a model. Its first
    /// variables and rows are those of this model, and binary variables and rows follow.
    /// </summary>
    /// <exception cref="ArgumentException">A bound is needed that is neither declared nor implied by the rows. The message names the variable.</exception>
    public Model Reformulate(CancellationToken cancellation = default) => new Reformulation(this, cancellation).Plain;

    internal IndicatorRow AddIndicator(string name, Variable indicator, bool value, Term[] terms, Rational? lower, Rational? upper)
    {
        RequireOwn(indicator);
        return Add(new IndicatorRow(name, indicator, value, Own(terms), lower, upper));
    }

    /// <summary>The coefficients are the weights. Members of equal weight keep their order.</summary>
    internal SpecialOrderedSet AddSos(string name, int type, Term[] members)
    {
        HashSet<Variable> seen = [];
        foreach ((Variable member, _) in members)
        {
            RequireOwn(member);
            if (!seen.Add(member))
            {
                throw new ArgumentException($"The set {RationalText.Quote(name)} lists {RationalText.Quote(member.Name)} twice.");
            }
        }

        return Add(new SpecialOrderedSet(name, type, [.. members.OrderBy(member => member.Coefficient)]));
    }

    internal Definition AddDefinition(string name, DefinitionKind kind, Variable result, AffineSum[] operands)
    {
        RequireOwn(result);
        RequireOperands(name, kind, operands);
        return Add(new Definition(name, kind, result, Array.ConvertAll(operands, operand => operand with { Terms = Own(operand.Terms) })));
    }

    /// <summary>Gives a copy of this model, with variables of its own, the general constraints and the semi-continuous variables.</summary>
    internal void CopyGeneralTo(Model copy)
    {
        Variable Twin(Variable variable) => copy.variables[variable.Index];
        Term[] Twins(Term[] terms) => Array.ConvertAll(terms, term => term with { Variable = Twin(term.Variable) });

        variables.ForEach(variable => Twin(variable).IsSemiContinuous = variable.IsSemiContinuous);
        general.ForEach(constraint => copy.Add<GeneralConstraint>(constraint switch
        {
            IndicatorRow row => new IndicatorRow(row.Name, Twin(row.Indicator), row.ActiveValue, Twins(row.Terms), row.Lower, row.Upper),
            SpecialOrderedSet set => new SpecialOrderedSet(set.Name, set.Type, Twins(set.Members)),
            Definition definition => new Definition(definition.Name, definition.Kind, Twin(definition.Result), [.. definition.Operands.Select(sum => sum with { Terms = Twins(sum.Terms) })]),
            _ => throw new UnreachableException(),
        }));
    }

    private static void RequireOperands(string name, DefinitionKind kind, AffineSum[] operands)
    {
        if (kind switch { DefinitionKind.Min or DefinitionKind.Max => operands.Length == 0, DefinitionKind.Abs => operands.Length != 1, DefinitionKind.Product => operands.Length != 2, _ => false })
        {
            throw new ArgumentException($"{RationalText.Quote(name)} cannot be the {kind.ToString().ToLowerInvariant()} of {operands.Length} operands.");
        }
    }

    private Variable Define(string name, DefinitionKind kind, IEnumerable<LinearExpression> expressions)
    {
        AffineSum[] operands = [.. expressions.Select(Own)];
        RequireOperands(name, kind, operands);
        bool isLogical = kind is DefinitionKind.And or DefinitionKind.Or;
        Array.ForEach(Definition.BinaryAmong(kind, operands), operand => BinarySums.Require(operand, name));
        Variable result = isLogical ? AddBinary(name) : AddVariable(name, kind == DefinitionKind.Abs ? 0 : null, null, Array.TrueForAll(operands, operand => operand.IsIntegral));
        Add(new Definition(Unused(name, generalByName), kind, result, operands));
        return result;
    }

    private T Add<T>(T constraint)
        where T : GeneralConstraint => (T)Register(constraint.Name, constraint, general, generalByName, "general constraint");
}
