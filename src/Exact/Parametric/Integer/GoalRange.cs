using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// A range of q with a method that proves a polynomial non-negative on it. The method's goals are linear maps from
/// polynomials to integers: the partial sums of Horner's rule at the first q, or the Bernstein coefficients on the range.
/// </summary>
internal sealed record GoalRange(QRange Range, ProofMethod Method, Func<Polynomial, BigInteger>[] Goals)
{
    /// <summary>Has a goal for each of the exponents, in their order.</summary>
    public static GoalRange Horner(QRange range, int[] exponents) =>
        new(range, ProofMethod.Horner, Array.ConvertAll<int, Func<Polynomial, BigInteger>>(exponents, level => f => f.EvaluateFrom(level, range.From)));

    public static GoalRange Bernstein(BigInteger from, BigInteger to, int degree, CancellationToken cancellation)
    {
        Dictionary<Polynomial, Polynomial> forms = [];
        Polynomial FormOf(Polynomial f) =>
            forms.TryGetValue(f, out Polynomial form) ? form : forms[f] = PolynomialSign.Bernstein(f, degree, from, to, cancellation);

        return new(new(from, to), ProofMethod.Bernstein, [.. Enumerable.Range(0, degree + 1).Select<int, Func<Polynomial, BigInteger>>(j => f => FormOf(f)[j])]);
    }

    /// <summary>Whether the method proves all these polynomials non-negative.</summary>
    public bool Proves(Polynomial[] leads) => leads.All(lead => Goals.All(goal => goal(lead).Sign >= 0));
}
