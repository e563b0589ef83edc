using System.Numerics;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Builds the linear model of a Boolean problem. A literal is a variable's position from 1, negative for its negation.
/// Products, soft constraints and <c>!=</c> get binary variables of their own, after those of the file. The model's
/// <see cref="FileOrigin"/> learns how to give them values.
/// </summary>
internal sealed class BooleanModelBuilder
{
    /// <summary>The most variables in a file. A header or one literal can ask for any number of them.</summary>
    public const int MaxVariables = 10_000_000;

    private readonly Model model = new();
    private readonly Dictionary<string, Variable> products = new(StringComparer.Ordinal);
    private readonly List<Term> costs = [];
    private Rational fixedCost;
    private int constraints;

    public BooleanModelBuilder(IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            model.AddBinary(name);
        }
    }

    /// <summary>Turns a sum of products of literals into linear terms and a constant.</summary>
    public (Term[] Terms, Rational Constant) Linear(IEnumerable<(Rational Coefficient, int[] Literals)> sum)
    {
        List<Term> terms = [];
        Rational constant = 0;
        foreach ((Rational coefficient, int[] factors) in sum)
        {
            int[] literals = factors.Length > 1 ? [.. factors.Distinct().OrderBy(Math.Abs).ThenBy(Math.Sign)] : factors;
            if (literals is [] or [< 0])
            {
                constant += coefficient;
            }

            if (literals.Length > 0)
            {
                terms.Add(literals is [var only] ? new(VariableOf(only), only < 0 ? -coefficient : coefficient) : new(Product(literals), coefficient));
            }
        }

        return (TermLists.Normalize([.. terms]), constant);
    }

    /// <summary>Adds a clause, soft if it has a weight. One that holds a literal and its negation says nothing.</summary>
    public void AddClause(int[] literals, Rational? weight)
    {
        HashSet<int> distinct = [.. literals];
        if (!distinct.Any(literal => distinct.Contains(-literal)))
        {
            Add(TermLists.Normalize([.. distinct.Select(literal => new Term(VariableOf(literal), Math.Sign(literal)))]), 1 - distinct.Count(literal => literal < 0), null, weight);
        }
    }

    /// <summary>Adds a constraint. With a weight, it may be violated at that cost.</summary>
    public void Add(Term[] terms, Rational? lower, Rational? upper, Rational? weight)
    {
        string name = $"r{++constraints}";
        bool Fails(Rational activity) => activity < lower || activity > upper;
        if (weight is not { } cost)
        {
            model.AddRow(name, terms, lower, upper);
        }
        else if (terms.Length <= 1)
        {
            AddUnitCost(terms, Fails, cost);
        }
        else if (!cost.IsZero)
        {
            // Where the constraint is waived, each side moves to the least or greatest value that the sum can take.
            Variable waived = Waiver(terms, Fails, cost);
            if (lower is { } least)
            {
                model.AddRow(name, [.. terms, new(waived, Rational.Max(0, least - Total(terms, -1)))], least, null);
            }

            if (upper is { } most)
            {
                model.AddRow(lower is null ? name : $"{name}_upper", [.. terms, new(waived, Rational.Min(0, most - Total(terms, 1)))], null, most);
            }
        }
    }

    /// <summary>Adds the constraint that a sum is not this value. With a weight, it may be violated at that cost.</summary>
    public void AddUnequal(Term[] terms, Rational value, Rational? weight)
    {
        string name = $"r{++constraints}";
        bool Fails(Rational activity) => activity == value;
        if (weight is { } cost && (terms.Length <= 1 || cost.IsZero))
        {
            AddUnitCost(cost.IsZero ? [] : terms, Fails, cost);
            return;
        }

        // The sum is either above the value or below it. The side that is not chosen, or is waived, moves out of the way.
        (Rational least, Rational most) = (Beyond(terms, value, 1), Beyond(terms, value, -1));
        (Rational down, Rational up) = (Rational.Max(0, least - Total(terms, -1)), Rational.Max(0, Total(terms, 1) - most));
        Variable above = Fresh($"above{constraints}", point => terms.Evaluate(point) > value);
        Term[] waived = weight is { } price ? [new(Waiver(terms, Fails, price), -up)] : [];
        model.AddRow(name, [.. terms, new(above, -down)], least - down, null);
        model.AddRow($"{name}_upper", [.. terms, new(above, -up), .. waived], null, most);
    }

    /// <summary>The nearest number above (1) or below (-1) a value that is a multiple of the unit in which the sum moves.</summary>
    public static Rational Beyond(Term[] terms, Rational value, int direction)
    {
        BigInteger scale = Scaling.ToIntegers([.. terms.Select(term => term.Coefficient)]).Denominator;
        return new(direction > 0 ? (value * scale).Floor() + 1 : (value * scale).Ceiling() - 1, scale);
    }

    /// <summary>The model with this objective.</summary>
    public Model Finish(ObjectiveSense sense, Term[] terms, Rational constant)
    {
        model.SetObjective(sense, terms, constant);
        return model;
    }

    /// <summary>The model that minimises the cost of the violated constraints, which may have a limit.</summary>
    public Model Finish(Rational? mostCost = null)
    {
        if (mostCost is not null)
        {
            model.AddRow("top", [.. costs], null, mostCost - fixedCost);
        }

        return Finish(ObjectiveSense.Minimize, [.. costs], fixedCost);
    }

    /// <summary>The sum of the coefficients that have this sign.</summary>
    public static Rational Total(IEnumerable<Term> terms, int sign) => terms.Where(term => term.Coefficient.Sign == sign).Aggregate(Rational.Zero, (sum, term) => sum + term.Coefficient);

    private Variable VariableOf(int literal) => model.Variables[Math.Abs(literal) - 1];

    private Variable Fresh(string name, Func<IReadOnlyList<Rational>, bool> isOne)
    {
        Variable added = model.AddBinary(model.UnusedVariableName(name));
        model.Origin.Added.Add(added.Index, isOne);
        return added;
    }

    private Variable Waiver(Term[] terms, Predicate<Rational> fails, Rational cost)
    {
        Variable waived = Fresh($"violated{constraints}", point => fails(terms.Evaluate(point)));
        costs.Add(new(waived, cost));
        return waived;
    }

    /// <summary>A soft constraint in at most one variable is a term of the objective.</summary>
    private void AddUnitCost(Term[] terms, Predicate<Rational> fails, Rational cost)
    {
        Rational CostAt(Rational activity) => fails(activity) ? cost : 0;
        fixedCost += CostAt(0);
        costs.AddRange(terms.Select(term => term with { Coefficient = CostAt(term.Coefficient) - CostAt(0) }));
    }

    /// <summary>The product is at most each factor, and 1 if all are.</summary>
    private Variable Product(int[] literals)
    {
        string key = string.Join(' ', literals);
        if (!products.TryGetValue(key, out Variable? product))
        {
            string name = string.Join('&', literals.Select(literal => $"{(literal < 0 ? "~" : "")}{VariableOf(literal).Name}"));
            products[key] = product = Fresh(name, point => Array.TrueForAll(literals, literal => point[Math.Abs(literal) - 1].IsZero == literal < 0));
            Term[] factors = [.. literals.Select(literal => new Term(VariableOf(literal), -Math.Sign(literal)))];
            for (int i = 0; i < literals.Length; i++)
            {
                model.AddRow($"and{products.Count}_{i + 1}", [new(product, 1), factors[i]], null, literals[i] < 0 ? 1 : 0);
            }

            model.AddRow($"and{products.Count}", [new(product, 1), .. factors], 1 - literals.Count(literal => literal > 0), null);
        }

        return product;
    }
}
