using System.ComponentModel;
using System.Runtime.CompilerServices;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>A mixed-integer linear program with exact coefficients of any size. It knows no solver. Names are case-sensitive.</summary>
/// <param name="name">The name that model files give it.</param>
public sealed partial class Model(string name = "model")
{
    private const string NoRowOfIdentity = "For two variables, x == y asks whether they are the same. Write x.EqualTo(y) or x - y == 0.";

    private readonly List<Variable> variables = [];
    private readonly List<Row> rows = [];
    private readonly Dictionary<string, Variable> variablesByName = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Row> rowsByName = new(StringComparer.Ordinal);

    /// <summary>The name that model files give it.</summary>
    public string Name { get; internal set; } = name ?? throw new ArgumentNullException(nameof(name));

    /// <summary>The variables, in the order of their creation.</summary>
    public IReadOnlyList<Variable> Variables => field ??= variables.AsReadOnly();

    /// <summary>The rows, in the order of their creation.</summary>
    public IReadOnlyList<Row> Rows => field ??= rows.AsReadOnly();

    internal FileOrigin Origin { get; set; } = new();

    /// <summary>Adds a named row, as in <c>AddRow("capacity", 3 * x + 2 * y &lt;= 7)</c>.</summary>
    /// <exception cref="ArgumentException">The name is empty or taken, or a variable belongs to another model.</exception>
    public Row AddRow(string name, Constraint constraint)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        LinearExpression expression = constraint.Expression;
        if (expression.HasQ)
        {
            return objectives.Count > 1 ? throw new ArgumentException(OneObjectiveInQ) : AddRowInQ(name, constraint);
        }

        (Term[] terms, Rational constant) = expression.Collect();
        return AddRow(name, terms, constraint.Lower - constant, constraint.Upper - constant);
    }

    /// <summary>Adds a row and names it after its position: <c>r1</c>, <c>r2</c> and so on.</summary>
    public Row AddRow(Constraint constraint) => AddRow(UnusedRowName($"r{rows.Count + 1}"), constraint);

    /// <summary>It exists only to explain the mistake.</summary>
    [Obsolete(NoRowOfIdentity, error: true), EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public Row AddRow(string name, bool identity) => throw new NotSupportedException(NoRowOfIdentity);

    /// <summary>It exists only to explain the mistake.</summary>
    [Obsolete(NoRowOfIdentity, error: true), EditorBrowsable(EditorBrowsableState.Never), OverloadResolutionPriority(-1)]
    public Row AddRow(bool identity) => throw new NotSupportedException(NoRowOfIdentity);

    /// <summary>Adds a row for each constraint, named like <c>demand_0</c>.</summary>
    public Row[] AddRows(string name, IEnumerable<Constraint> constraints) => [.. constraints.Select((constraint, i) => AddRow(name + Suffix(i), constraint))];

    /// <summary>Changes one coefficient of a row. Zero takes the variable out of it.</summary>
    /// <exception cref="ArgumentException">The row or the variable is not in this model.</exception>
    public void SetCoefficient(Row row, Variable variable, Rational coefficient)
    {
        RequireOwn(row);
        RequireOwn(variable);
        ParametricTerm[] terms = ParametricSum.Combine([.. row.TermsInQ.Where(term => term.Variable != variable), new(variable, coefficient)]);
        row.Terms = Array.AsReadOnly(NumbersOf(terms));
        row.WithQ(terms, row.LowerInQ, row.UpperInQ);
    }

    /// <summary>Takes a row out of the model. The rows after it move up.</summary>
    /// <exception cref="ArgumentException">The row is not in this model.</exception>
    public void Remove(Row row)
    {
        RequireOwn(row);
        rows.RemoveAt(row.Index);
        rowsByName.Remove(row.Name);
        for (int i = row.Index; i < rows.Count; i++)
        {
            rows[i].Index = i;
        }
    }

    /// <summary>The variable of this name, or null.</summary>
    public Variable? FindVariable(string name) => variablesByName.GetValueOrDefault(name);

    /// <summary>The row of this name, or null.</summary>
    public Row? FindRow(string name) => rowsByName.GetValueOrDefault(name);

    /// <summary>The objective, the rows, the general constraints and the variables, one on each line.</summary>
    public override string ToString() => string.Join('\n', [
        string.Join("\nthen ", objectives),
        "subject to",
        .. rows.Select(row => $"  {row.Describe()}"),
        .. general.Select(constraint => $"  {constraint.Describe()}"),
        "with",
        .. variables.Select(variable => $"  {variable.Describe()}")]);

    internal string UnusedVariableName(string name) => Unused(name, variablesByName);

    internal string UnusedRowName(string name) => Unused(name, rowsByName);

    internal Variable? FindVariable(ReadOnlySpan<char> name) =>
        variablesByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out Variable? variable) ? variable : null;

    internal Variable AddVariable(string name, Rational? lower, Rational? upper, bool isInteger) =>
        Register(name, new Variable(variables.Count, name, lower, upper, isInteger), variables, variablesByName, "variable");

    /// <summary>Adds a row without building expressions. The model keeps the array.</summary>
    internal Row AddRow(string name, Term[] terms, Rational? lower, Rational? upper) =>
        Register(name, new Row(rows.Count, name, Own(terms), lower, upper), rows, rowsByName, "row");

    /// <summary>Whether a point, given as one value per variable index, meets every condition exactly.</summary>
    internal bool IsFeasible(IReadOnlyList<Rational> values) => values.Count == variables.Count && !Violation.Find(this, values).Any();

    /// <summary>The terms and the constant of an expression in this model's variables.</summary>
    internal AffineSum Own(LinearExpression expression)
    {
        ArgumentNullException.ThrowIfNull(expression);
        (Term[] terms, Rational constant) = expression.Collect();
        return new(Own(terms), constant);
    }

    /// <summary>A model with the very same variables, some of the constraints, and no objective. Nothing may be removed from it.</summary>
    internal Model Restrict(IEnumerable<Row> keptRows, IEnumerable<GeneralConstraint> keptGeneral)
    {
        var part = new Model(Name);
        variables.ForEach(variable => Register(variable.Name, variable, part.variables, part.variablesByName, "variable"));
        keptRows.ToList().ForEach(row => Register(row.Name, row, part.rows, part.rowsByName, "row"));
        keptGeneral.ToList().ForEach(constraint => part.Add(constraint));
        return part;
    }

    private static string Unused<T>(string name, Dictionary<string, T> taken)
    {
        while (taken.ContainsKey(name))
        {
            name += "_";
        }

        return name;
    }

    private static T Register<T>(string name, T item, List<T> list, Dictionary<string, T> byName, string kind)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (!byName.TryAdd(name, item))
        {
            throw new ArgumentException($"The model already has a {kind} named {RationalText.Quote(name)}.");
        }

        list.Add(item);
        return item;
    }

    private Term[] Own(Term[] terms)
    {
        foreach ((Variable variable, _) in terms)
        {
            RequireOwn(variable);
        }

        return TermLists.Normalize(terms);
    }

    private void RequireOwn(Variable variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        if (variable.Index >= variables.Count || variables[variable.Index] != variable)
        {
            throw new ArgumentException($"The variable {RationalText.Quote(variable.Name)} belongs to another model.");
        }
    }

    internal void RequireOwn(Row row)
    {
        ArgumentNullException.ThrowIfNull(row);
        if (FindRow(row.Name) != row)
        {
            throw new ArgumentException($"The row {RationalText.Quote(row.Name)} is not in this model.");
        }
    }
}
