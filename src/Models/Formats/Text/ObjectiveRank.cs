using Ilp.Exact;

namespace Ilp.Models;

/// <summary>The four attributes that Gurobi and CPLEX give each of several objectives.</summary>
internal sealed record ObjectiveRank(Rational Priority, Rational Weight, Rational AbsoluteTolerance, Rational RelativeTolerance)
{
    public static ObjectiveRank Default { get; } = new(0, 1, 0, 0);

    /// <summary>A file has one sense, that of the first objective. The weight -1 stands for the other.</summary>
    public static ObjectiveRank Of(Model model, int index)
    {
        Objective goal = model.Objectives[index];
        return new(model.Objectives.Count - index, goal.Sense == model.Objective.Sense ? 1 : -1, goal.AbsoluteTolerance, goal.RelativeTolerance);
    }

    /// <summary>The attributes after the name of an N row, or null if no number follows it.</summary>
    public static ObjectiveRank? FromMps(scoped Fields fields, LineReader input)
    {
        if (fields.Count < 3 || !Rational.TryParse(fields[2], out _))
        {
            return null;
        }

        return fields.Count == 6
            ? new ObjectiveRank(input.ReadNumber(fields[2]), input.ReadNumber(fields[3]), input.ReadNumber(fields[4]), input.ReadNumber(fields[5]))
                .Checked(input, input.Number)
            : throw input.Error("One of several objectives has four numbers after its name: priority, weight, absolute and relative tolerance.");
    }

    public ObjectiveRank Checked(LineReader input, long line) =>
        AbsoluteTolerance < 0 || RelativeTolerance < 0 ? throw input.Error("The tolerance of an objective cannot be negative.", line) : this;

    public string ToMps() => $"{Priority} {Weight} {Formula.Number(AbsoluteTolerance)} {Formula.Number(RelativeTolerance)}";

    public string ToLp() => $"Priority={Priority} Weight={Weight} AbsTol={Formula.Number(AbsoluteTolerance)} RelTol={Formula.Number(RelativeTolerance)}";
}
