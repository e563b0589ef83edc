using System.Numerics;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// What is proved of a parametric model on one range of q, or on one residue class in that range. Each of its functions is defined
/// at every such q.
/// </summary>
public sealed class ParametricPiece
{
    private readonly Model model;
    private readonly char letter;

    internal ParametricPiece(Model model, ClassAnswer part)
    {
        (Progression values, ParametricProgram program, RangeAnswer answer) = part;
        (this.model, letter, Range, Status) = (model, model.Parameter, values.At(answer.Range), answer.Status);
        Modulus = Range.IsSingle ? 1 : (int)values.Step;
        Residue = (int)((Range.From % Modulus) + Modulus) % Modulus;
        if (answer.Point is { } point)
        {
            Solution = Array.AsReadOnly([.. model.Variables.Select(variable => values.InQ(point[variable.Index]))]);
            Objective = values.InQ(program.Restate(program.GainOf(point), answer.Range));
        }

        Bound = answer.Bound is { } bound ? values.InQ(program.Restate(bound, answer.Range)) : null;
        if (answer is { Status: not SolveStatus.Open, Dual: { } dual })
        {
            DualSolution shown = Range.IsSingle ? dual with { Multipliers = dual.Multipliers.Frozen(answer.Range.From) } : dual;
            Proof = RowCombination.From(shown, Status == SolveStatus.Infeasible).Map(values.InQ);
            Farkas = Status == SolveStatus.Infeasible ? Proof.OnRows(model.Rows, factor => factor) : null;
        }
    }

    /// <summary>From the first q for which the piece holds to the last.</summary>
    public QRange Range { get; }

    /// <summary>The piece holds for the q of its range that leave <see cref="Residue"/> when divided by this. It is 1 if that is all of them.</summary>
    public int Modulus { get; }

    /// <summary>From 0 to <see cref="Modulus"/> - 1.</summary>
    public int Residue { get; }

    /// <summary>The q of the piece in the model's letter, such as <c>n &gt;= 7, n = 1 (mod 6)</c>.</summary>
    public string Condition => (Modulus == 1 ? $"{Range}" : $"{Range}, q = {Residue} (mod {Modulus})").Replace('q', letter);

    /// <summary>The verdict, which is the same at each q.</summary>
    public SolveStatus Status { get; }

    /// <summary>A point that is feasible at each q, one value per variable index, or null if none is known.</summary>
    public IReadOnlyList<RationalFunction>? Solution { get; }

    /// <summary>The objective value of <see cref="Solution"/>.</summary>
    public RationalFunction? Objective { get; }

    /// <summary>No feasible point has a better objective value. Null if no finite bound is proved, or if the piece is infeasible.</summary>
    public RationalFunction? Bound { get; }

    /// <summary>
    /// For an infeasible piece of <see cref="ParametricSolver.SolveWithDuals"/>, the rows whose multiples add up to a contradiction
    /// with the variables' bounds. A positive multiplier takes its row's lower side, and a negative one the upper. Otherwise null.
    /// </summary>
    public IReadOnlyDictionary<Row, RationalFunction>? Farkas { get; }

    /// <summary>The multipliers behind an optimal or infeasible verdict, if they were asked for.</summary>
    internal RowCombination? Proof { get; }

    private RowCombination Duals => Status == SolveStatus.Optimal
        ? Proof ?? throw new InvalidOperationException("Only the pieces of ParametricSolver.SolveWithDuals have duals.")
        : throw new InvalidOperationException($"There are no duals for {Condition}: the status is {Status}.");

    /// <summary>Whether the piece holds for <paramref name="q"/>.</summary>
    public bool Contains(BigInteger q) => Range.Contains(q) && ((q - Residue) % Modulus).IsZero;

    /// <summary>The value of a variable or an expression in <see cref="Solution"/>.</summary>
    /// <exception cref="InvalidOperationException">There is no solution.</exception>
    /// <exception cref="ArgumentException">A variable was not in the model that was solved.</exception>
    public RationalFunction ValueOf(LinearExpression expression)
    {
        IReadOnlyList<RationalFunction> values =
            Solution ?? throw new InvalidOperationException($"There is no solution for {Condition}: the status is {Status}.");
        var sum = ParametricSum.Of(expression);
        return sum.Terms.Aggregate(sum.Constant, (total, term) => total + (term.Coefficient * values[IndexOf(term.Variable)]));
    }

    /// <summary>The objective's change per unit of a row's side, as a function of q.</summary>
    /// <exception cref="InvalidOperationException">The piece is not optimal, or not from <see cref="ParametricSolver.SolveWithDuals"/>.</exception>
    /// <exception cref="ArgumentException">The row was not in the model that was solved.</exception>
    public RationalFunction DualOf(Row row)
    {
        ArgumentNullException.ThrowIfNull(row);
        return row.Index < Duals.RowCount && ReferenceEquals(model.Rows.ElementAtOrDefault(row.Index), row)
            ? Duals.Of(Duals.VariableCount + row.Index)
            : throw new ArgumentException($"The row {RationalText.Quote(row.Name)} was not in the model that was solved.");
    }

    /// <summary>The objective's change per unit of the bound at which a variable lies: its cost, less its coefficients times the duals.</summary>
    /// <exception cref="InvalidOperationException">The piece is not optimal, or not from <see cref="ParametricSolver.SolveWithDuals"/>.</exception>
    /// <exception cref="ArgumentException">The variable was not in the model that was solved.</exception>
    public RationalFunction ReducedCostOf(Variable variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        return Duals.Of(IndexOf(variable));
    }

    /// <summary>Reads like <c>q &gt;= 3: optimal, q^2+1</c>.</summary>
    public override string ToString() => $"{Condition}: " + Status switch
    {
        SolveStatus.Optimal => $"optimal, {Objective?.ToString(letter)}",
        SolveStatus.Infeasible => "infeasible",
        SolveStatus.Unbounded => "unbounded",
        _ => $"open, best {Objective?.ToString(letter) ?? "none"}, bound {Bound?.ToString(letter) ?? "none"}",
    };

    private int IndexOf(Variable variable) => variable.Index < Solution!.Count && ReferenceEquals(model.Variables[variable.Index], variable)
        ? variable.Index
        : throw new ArgumentException($"The variable {RationalText.Quote(variable.Name)} was not in the model that was solved.");
}
