using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Restates general constraints and semi-continuous variables as linear rows on further binary variables. The rows of
/// each imply it whatever bounds they were built from, so no point is gained. The bounds hold at every feasible point, so
/// <see cref="Restatement.Extend"/> finds values for the new variables, and no point is lost. Stored certificates are bound to the rows.
/// </summary>
internal sealed class Reformulation : Restatement
{
    private readonly Lazy<ProvedBounds> bounds;

    /// <exception cref="ArgumentException">A bound is missing, or what must be binary is not.</exception>
    public Reformulation(Model model, CancellationToken cancellation)
        : base(model)
    {
        bounds = new(() => new(model, cancellation));

        // Definitions go first, since they may prove bounds on their results that the others need.
        model.GeneralConstraints.OfType<Definition>().ToList().ForEach(Restate);
        model.GeneralConstraints.OfType<IndicatorRow>().ToList().ForEach(Restate);
        model.GeneralConstraints.OfType<SpecialOrderedSet>().ToList().ForEach(Restate);
        model.Variables.Where(variable => variable.IsSemiContinuous).ToList().ForEach(Restate);
    }

    private ProvedBounds Bounds => bounds.Value;

    /// <summary>Null if a bound is missing, or is not proved in time.</summary>
    public static Reformulation? Within(TimeSpan? limit, Model model, CancellationToken cancellation)
    {
        using CancellationTokenSource stop = Deadline.Limit(limit, cancellation);
        try
        {
            return new(model, stop.Token);
        }
        catch (Exception undecided) when (undecided is MissingBoundException or OperationCanceledException)
        {
            return null;
        }
    }

    private void Restate(IndicatorRow row)
    {
        var (sum, user) = (new AffineSum(row.Terms, 0), $"The indicator row {RationalText.Quote(row.Name)}");
        BinarySums.Require(AffineSum.Of(row.Indicator), row.Name);
        LinearExpression isIdle = row.ActiveValue ? 1 - Copy(row.Indicator) : Copy(row.Indicator);
        if (row.Upper is { } upper)
        {
            Add(row.Name, Copy(sum) <= upper + (Rational.Max(0, Bounds.Upper(sum, user) - upper) * isIdle));
        }

        if (row.Lower is { } lower)
        {
            Add(row.Name, Copy(sum) >= lower + (Rational.Min(0, Bounds.Lower(sum, user) - lower) * isIdle));
        }
    }

    private void Restate(SpecialOrderedSet set)
    {
        Variable[] members = Array.ConvertAll(set.Members, member => member.Variable);
        (Variable[] runs, string user) = (AddRuns(set), $"The set {RationalText.Quote(set.Name)}");
        for (int i = 0; i < members.Length && runs.Length > 0; i++)
        {
            var member = AffineSum.Of(members[i]);
            Switch(set.Name, Copy(members[i]), RunsOf(set, runs, i).Sum(), Bounds.Lower(member, user), Bounds.Upper(member, user));
        }
    }

    private void Restate(Variable semi)
    {
        if (AddIsOn(semi) is { } isOn)
        {
            var (sum, user) = (AffineSum.Of(semi), $"The semi-{(semi.IsInteger ? "integer" : "continuous")} variable {RationalText.Quote(semi.Name)}");
            (Rational lower, Rational upper) = (Bounds.Lower(sum, user), Bounds.Upper(sum, user));
            Switch(semi.Name, Copy(semi), isOn, Rational.Max(lower, semi.Lower ?? lower), Rational.Min(upper, semi.Upper ?? upper));
        }
    }

    private void Restate(Definition definition)
    {
        (string name, AffineSum[] operands, Variable result) = (definition.Name, definition.Operands, Copy(definition.Result));
        string user = $"The {definition.Kind.ToString().ToLowerInvariant()} {RationalText.Quote(name)}";
        Array.ForEach(Definition.BinaryAmong(definition.Kind, operands), operand => BinarySums.Require(operand, name));
        switch (definition.Kind)
        {
            case DefinitionKind.Max:
                (Rational least, Rational greatest) = RestateMax(name, AffineSum.Of(definition.Result), operands, user);
                Bounds.Tighten(definition.Result, new(least, greatest));
                break;
            case DefinitionKind.Min:
                (least, greatest) = RestateMax(name, -AffineSum.Of(definition.Result), Array.ConvertAll(operands, operand => -operand), user);
                Bounds.Tighten(definition.Result, new(-greatest, -least));
                break;
            case DefinitionKind.Abs:
                RestateAbs(definition, user);
                break;
            case DefinitionKind.And or DefinitionKind.Or:
                RestateLogic(definition);
                break;
            default:
                (least, greatest) = (Bounds.Lower(operands[1], user), Bounds.Upper(operands[1], user));
                Switch(name, result, Copy(operands[0]), least, greatest);
                Switch(name, Copy(operands[1]) - result, 1 - Copy(operands[0]), least, greatest);
                Bounds.Tighten(definition.Result, new(Rational.Min(0, least), Rational.Max(0, greatest)));
                break;
        }

        // A search on a variable without bounds need not end.
        (result.Lower, result.Upper) = (result.Lower ?? Bounds.Known(definition.Result).Lower, result.Upper ?? Bounds.Known(definition.Result).Upper);
    }

    /// <summary>The result is at least each operand, and at most a chosen one. Returns bounds on it.</summary>
    private (Rational Least, Rational Greatest) RestateMax(string name, AffineSum result, AffineSum[] operands, string user)
    {
        Rational[] lowers = Array.ConvertAll(operands, operand => Bounds.Lower(operand, user));
        Rational greatest = operands.Max(operand => Bounds.Upper(operand, user));
        Variable[] chosen = AddGreatest(name, operands);
        for (int i = 0; i < operands.Length; i++)
        {
            Switch(name, Copy(result) - Copy(operands[i]), 1 - chosen[i], 0, greatest - lowers[i]);
        }

        return (lowers.Max(), greatest);
    }

    private void RestateAbs(Definition definition, string user)
    {
        (string name, AffineSum operand, Variable result) = (definition.Name, definition.Operands[0], Copy(definition.Result));
        (Rational? lower, Rational? upper) = operand.Range(Bounds.Known);
        if (lower >= 0 || upper <= 0)
        {
            Add(name, result == (lower >= 0 ? Copy(operand) : -Copy(operand)));
            Add(name, result >= 0);
            return;
        }

        (Rational below, Rational above) = (Rational.Max(0, -Bounds.Lower(operand, user)), Rational.Max(0, Bounds.Upper(operand, user)));
        Variable isNegative = AddSwitch($"{name}_negative", values => operand.Evaluate(values).Sign < 0);
        Switch(name, result - Copy(operand), isNegative, 0, 2 * below);
        Switch(name, result + Copy(operand), 1 - isNegative, 0, 2 * above);
        Bounds.Tighten(definition.Result, new(0, Rational.Max(below, above)));
    }

    /// <summary>Holds a value at 0 where a binary expression is 0, and between two numbers where it is 1.</summary>
    private void Switch(string name, LinearExpression value, LinearExpression isOn, Rational lower, Rational upper)
    {
        Add(name, value >= lower * isOn);
        Add(name, value <= upper * isOn);
    }
}
