using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// The substitution q = Step · t + Offset. It turns a residue class, or a range that starts below 2, into a range of t ≥ 2, so
/// the search for all q works on it unchanged.
/// </summary>
internal sealed record Progression(BigInteger Step, BigInteger Offset)
{
    public static Progression Identity { get; } = new(1, 0);

    /// <summary>The progression that has this value at t = 2.</summary>
    public static Progression From(BigInteger first, BigInteger step) => new(step, first - (2 * step));

    public BigInteger At(BigInteger t) => (Step * t) + Offset;

    /// <summary>From the first q to the last.</summary>
    public QRange At(QRange range) => QRange.Between(At(range.From), range.To is { } last ? At(last) : null);

    /// <summary>The t from 2 on whose q are at most the last.</summary>
    public QRange Until(BigInteger? last) => new(2, (last - Offset) / Step);

    /// <summary>The substitution that is this one, followed by another for t.</summary>
    public Progression Then(Progression inner) => new(Step * inner.Step, At(inner.Offset));

    /// <summary>A polynomial in q as one in t.</summary>
    public Polynomial InT(Polynomial f) => this == Identity ? f : f.Substitute(Polynomial.FromCoefficients([Offset, Step]), Polynomial.One, f.Degree);

    public FunctionVector InT(FunctionVector vector) => new(Array.ConvertAll(vector.Numerators, InT), InT(vector.Denominator));

    public ParametricProgram InT(ParametricProgram program) => this == Identity ? program : program with
    {
        Constraints = Array.ConvertAll(program.Constraints, InT),
        Gain = InT(program.Gain),
        Constant = InT(program.Constant),
    };

    /// <summary>A function of t as one of q.</summary>
    public RationalFunction InQ(RationalFunction f)
    {
        Polynomial Restated(Polynomial g) =>
            g.Substitute(Polynomial.Q - Offset, Polynomial.FromConstant(Step), Math.Max(f.Numerator.Degree, f.Denominator.Degree));

        return this == Identity || f.IsConstant ? f : new(Restated(f.Numerator), Restated(f.Denominator));
    }

    private ParametricRow InT(ParametricRow row) => row with
    {
        Coefficients = Array.ConvertAll(row.Coefficients, InT),
        Lower = row.Lower is { } lower ? InT(lower) : null,
        Upper = row.Upper is { } upper ? InT(upper) : null,
    };
}
