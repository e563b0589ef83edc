using Ilp.Exact;

namespace Ilp.Models;

// The objective, and those that follow it in order of priority.
public sealed partial class Model
{
    private const string DefaultObjectiveName = "obj";
    private const string OneObjectiveInQ = "A model that depends on q can have only one objective.";

    private readonly List<Objective> objectives = [new(DefaultObjectiveName, ObjectiveSense.Minimize, [], 0)];

    /// <summary>The objective, or the first of several. At first it is to minimise zero.</summary>
    public Objective Objective => objectives[0];

    /// <summary>All objectives, the most important first. Each is optimised among the points at which those before it are at their optima.</summary>
    public IReadOnlyList<Objective> Objectives => field ??= objectives.AsReadOnly();

    /// <summary>Replaces the objective, and any that follow it.</summary>
    public void Minimize(LinearExpression objective) => SetObjective(ObjectiveSense.Minimize, objective);

    /// <summary>Replaces the objective, and any that follow it.</summary>
    public void Maximize(LinearExpression objective) => SetObjective(ObjectiveSense.Maximize, objective);

    /// <summary>Adds an objective that counts less than those so far. They are named <c>obj</c>, <c>obj2</c> and so on.</summary>
    /// <exception cref="ArgumentException">The model or the expression depends on q, or a variable belongs to another model.</exception>
    public Objective ThenMinimize(LinearExpression objective) => Then(ObjectiveSense.Minimize, objective);

    /// <inheritdoc cref="ThenMinimize"/>
    public Objective ThenMaximize(LinearExpression objective) => Then(ObjectiveSense.Maximize, objective);

    /// <summary>Replaces the objectives without building expressions. The model keeps the array.</summary>
    internal void SetObjective(ObjectiveSense sense, Term[] terms, Rational constant, string name = DefaultObjectiveName) =>
        SetObjectives([new(name, sense, Own(terms), constant)]);

    /// <summary>Replaces the objectives by one or more whose terms are normalised and in this model's variables.</summary>
    internal void SetObjectives(IEnumerable<Objective> ranked)
    {
        Objective[] given = [.. ranked];
        objectives.Clear();
        objectives.AddRange(given);
    }

    /// <summary>The objectives of a model whose variables are the first ones of this, in this model's variables.</summary>
    internal Objective[] CopyObjectivesOf(Model source) =>
        [.. source.objectives.Select(goal =>
            goal.With([.. goal.Terms.Select(term => term with { Variable = variables[term.Variable.Index] })], goal.Constant))];

    /// <summary>Refuses several objectives for work that would see only the first.</summary>
    internal void RequireOneObjective(string user)
    {
        if (objectives.Count > 1)
        {
            throw new ArgumentException($"{user} needs one objective, and the model has {objectives.Count}.");
        }
    }

    private Objective Then(ObjectiveSense sense, LinearExpression objective)
    {
        ArgumentNullException.ThrowIfNull(objective);
        AffineSum sum = objective.HasQ || IsParametric ? throw new ArgumentException(OneObjectiveInQ) : Own(objective);
        string name = Unused($"{DefaultObjectiveName}{objectives.Count + 1}", objectives.ToDictionary(goal => goal.Name));
        objectives.Add(new(name, sense, sum.Terms, sum.Constant));
        return objectives[^1];
    }

    private void SetObjective(ObjectiveSense sense, LinearExpression objective)
    {
        ArgumentNullException.ThrowIfNull(objective);
        if (objective.HasQ)
        {
            SetObjectiveInQ(sense, objective);
            return;
        }

        (Term[] terms, Rational constant) = objective.Collect();
        SetObjective(sense, terms, constant);
    }
}
