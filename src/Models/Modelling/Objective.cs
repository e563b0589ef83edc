using Ilp.Exact;

namespace Ilp.Models;

/// <summary>What a model optimises: a sum of terms plus a constant.</summary>
public sealed partial class Objective
{
    internal Objective(string name, ObjectiveSense sense, Term[] terms, Rational constant) =>
        (Name, Sense, Terms, Constant) = (name, sense, Array.AsReadOnly(terms), constant);

    /// <summary>The name that model files give it.</summary>
    public string Name { get; }

    /// <summary>Whether it is minimised or maximised.</summary>
    public ObjectiveSense Sense { get; }

    /// <summary>The non-zero terms, by ascending variable index.</summary>
    public IReadOnlyList<Term> Terms { get; }

    /// <summary>The constant part.</summary>
    public Rational Constant { get; }

    /// <summary>How far the objectives after this one may move it from its optimum. It is 0 at first, and cannot be negative.</summary>
    public Rational AbsoluteTolerance { get; set => field = RequireTolerance(value); }

    /// <summary>The same as a share of the optimum's size: <c>0.05m</c> is five per cent. The greater of the two tolerances counts.</summary>
    public Rational RelativeTolerance { get; set => field = RequireTolerance(value); }

    /// <summary>The value at a point, given as one value per variable index.</summary>
    public Rational Evaluate(IReadOnlyList<Rational> values) => Constant + Terms.Evaluate(values);

    /// <summary>Reads like <c>maximize 2 x + y</c>.</summary>
    public override string ToString() => $"{(Sense == ObjectiveSense.Maximize ? "maximize" : "minimize")} {Formula.Sum(TermsInQ, ConstantInQ)}";

    /// <summary>The same with other plain numbers. What depends on q stays.</summary>
    internal Objective With(Term[] terms, Rational constant)
    {
        var changed = new Objective(Name, Sense, terms, constant) { AbsoluteTolerance = AbsoluteTolerance, RelativeTolerance = RelativeTolerance };
        if (DependsOnQ)
        {
            changed.AddQ(RoundingScan.WithNumbers(TermsInQ, terms), ConstantInQ.IsConstant ? constant : ConstantInQ);
        }

        return changed;
    }

    /// <summary>The values of the terms at which it is no worse than this value, but for its tolerance.</summary>
    internal Interval SidesFor(Rational value)
    {
        Rational slack = Rational.Max(AbsoluteTolerance, RelativeTolerance * Rational.Abs(value));
        return Sense == ObjectiveSense.Maximize ? new(value - Constant - slack, null) : new(null, value - Constant + slack);
    }

    private static Rational RequireTolerance(Rational value) =>
        value.Sign >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), "A tolerance cannot be negative.");
}
