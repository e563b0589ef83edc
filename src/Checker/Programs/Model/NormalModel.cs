using System.Numerics;

namespace Ilp.Checker;

/// <summary>
/// The model as a minimisation in integers, which is what proofs refer to. Every feasible point satisfies its rows and
/// lies in its box: rows are scaled by positive factors, and only integer-valued sums have their sides rounded inwards.
/// </summary>
internal sealed class NormalModel
{
    private readonly CancellationToken cancellation;
    private readonly bool[] isInteger;
    private List<(int Row, BigInteger Value)>?[]? columns;
    private Dictionary<int, Condition>? bySlack;

    public NormalModel(StatedModel stated, CancellationToken cancellation)
    {
        (Stated, this.cancellation, isInteger) = (stated, cancellation, [.. stated.IsInteger]);
        (Lower, Upper) = ([.. new BigInteger?[stated.Variables]], [.. new BigInteger?[stated.Variables]]);
        Sources = [.. stated.Rows];
        foreach ((int j, StatedRow bounds) in stated.Bounds.Index())
        {
            (Lower[j], Upper[j]) = stated.IsInteger[j] ? (bounds.Lower?.Ceiling, bounds.Upper?.Floor) : (bounds.Lower?.Floor, bounds.Upper?.Ceiling);
            if (Lower[j] > Upper[j] || (!stated.IsInteger[j] && (bounds.Lower is { IsInteger: false } || bounds.Upper is { IsInteger: false })))
            {
                Sources.Add(bounds);
            }

            Upper[j] = Lower[j] > Upper[j] ? Lower[j] : Upper[j];
        }

        Rows = [.. Sources.Select(row => Scaled(row, ScaleOf(row)))];
        ObjectiveScale = ScaleOf(stated.Objective) * (stated.Maximise ? -1 : 1);
        Objective = Scaled(stated.Objective, ObjectiveScale);
    }

    public StatedModel Stated { get; }

    /// <summary>The stated row or bounds behind each row.</summary>
    public List<StatedRow> Sources { get; }

    /// <summary>The rows, with those of definitions and without cuts.</summary>
    public List<IntegerRow> Rows { get; }

    /// <summary>The base box. Only a step with a witness changes it.</summary>
    public List<BigInteger?> Lower { get; }

    public List<BigInteger?> Upper { get; }

    /// <summary>The number of variables, with the defined ones.</summary>
    public int Variables => Lower.Count;

    public IntegerRow Objective { get; }

    public Fraction ObjectiveScale { get; }

    public bool IsInteger(int variable) => variable >= Stated.Variables || isInteger[variable];

    public void MakeInteger(int variable) => _ = variable < isInteger.Length && (isInteger[variable] = true);

    public bool IsIntegral<T>((int Variable, T Value)[] terms) => Array.TrueForAll(terms, term => IsInteger(term.Variable));

    /// <summary>The condition that a variable is the slack of, if any.</summary>
    public Condition? ConditionOf(int slack) =>
        (bySlack ??= Stated.Conditions.ToDictionary(condition => condition.Slack)).TryGetValue(slack, out Condition found) ? found : null;

    /// <summary>Adds an integer variable that equals an integral sum. Each feasible point extends to it in exactly one way.</summary>
    public void Define((int Variable, BigInteger Value)[] terms)
    {
        Proof.Require(IsIntegral(terms), "a definition has a continuous variable");
        Stated.Hold(terms.Length + 1);
        Rows.Add(new(0, 0, [.. terms, (Variables < 2 * StatedModel.MaxVariablesOrRows ? Variables : throw Limits.Exceeded("the number of variables and definitions", 2 * StatedModel.MaxVariablesOrRows), -1)]));
        Stated.Budget.Add(Rows[^1].CountBytes());
        Lower.Add(null);
        Upper.Add(null);
    }

    /// <summary>A variable's coefficients, with -1 for the row of the objective. No definition may follow.</summary>
    public IReadOnlyList<(int Row, BigInteger Value)> ColumnOf(int variable)
    {
        if (columns is null)
        {
            columns = new List<(int, BigInteger)>?[Variables];
            for (int i = -1; i < Rows.Count; i++)
            {
                Array.ForEach((i < 0 ? Objective : Rows[i]).Terms, term => (columns[term.Variable] ??= []).Add((i, term.Value)));
            }
        }

        return columns[variable] ?? [];
    }

    /// <summary>The least positive factor that makes integers of the coefficients, and of the sides unless they can be rounded.</summary>
    public Fraction ScaleOf(StatedRow row)
    {
        Fraction unit = 0;
        foreach (Fraction value in row.Terms.Select(term => term.Value).Concat(IsIntegral(row.Terms) ? [] : [row.Lower ?? 0, row.Upper ?? 0]))
        {
            cancellation.ThrowIfCancellationRequested();
            unit = unit.IsInteger && value.IsInteger ? BigInteger.GreatestCommonDivisor(unit.Numerator, value.Numerator) : new Fraction(BigInteger.GreatestCommonDivisor(unit.Numerator * value.Denominator, value.Numerator * unit.Denominator), unit.Denominator * value.Denominator);
        }

        return unit.Sign == 0 ? 1 : 1 / unit;
    }

    private IntegerRow Scaled(StatedRow row, Fraction scale) =>
        new((row.Lower * scale)?.Ceiling, (row.Upper * scale)?.Floor, Array.ConvertAll(row.Terms, term => (term.Variable, Keep(term.Value * scale))));

    // One long denominator makes every other coefficient of its row as long.
    private BigInteger Keep(Fraction coefficient)
    {
        Stated.Budget.Add(coefficient.Bytes);
        return coefficient.Numerator;
    }
}
