using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// The several objectives of a file. The highest priority comes first. Those of one priority are added up, each times its
/// weight, and keep the greatest of their tolerances. One that stands alone with a negative weight gets the other sense.
/// </summary>
internal sealed class RankedObjectives(ObjectiveSense sense)
{
    private readonly List<(string Name, AffineSum Sum, ObjectiveRank Rank)> stated = [];

    public bool Has(string name) => stated.Exists(goal => goal.Name == name);

    public void Add(string name, AffineSum sum, ObjectiveRank rank) => stated.Add((name, sum, rank));

    public void AddTo(Model model) =>
        model.SetObjectives(stated.GroupBy(goal => goal.Rank.Priority).OrderByDescending(level => level.Key).Select(level => Blend([.. level])));

    private Objective Blend((string Name, AffineSum Sum, ObjectiveRank Rank)[] level)
    {
        int sign = level is [{ Rank.Weight.Sign: < 0 }] ? -1 : 1;
        Term[] terms = [.. level.SelectMany(goal => goal.Sum.Terms.Select(term =>
            term with { Coefficient = sign * goal.Rank.Weight * term.Coefficient }))];
        Rational constant = level.Aggregate(Rational.Zero, (sum, goal) => sum + (sign * goal.Rank.Weight * goal.Sum.Constant));
        ObjectiveSense direction = sense == ObjectiveSense.Minimize == sign > 0 ? ObjectiveSense.Minimize : ObjectiveSense.Maximize;
        return new(string.Join('+', level.Select(goal => goal.Name)), direction, TermLists.Normalize(terms), constant)
        {
            AbsoluteTolerance = level.Max(goal => goal.Rank.AbsoluteTolerance),
            RelativeTolerance = level.Max(goal => goal.Rank.RelativeTolerance),
        };
    }
}
