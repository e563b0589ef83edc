using System.Numerics;

namespace Ilp.Checker;

/// <summary>
/// The values Step · t + Offset of the model's parameter. A section of a certificate is about the model with that in place of
/// the parameter, and calls t q. Its claims are restated in the parameter itself, under the letter that its author gave it.
/// </summary>
internal sealed record ResidueClass(char Letter, BigInteger Step, BigInteger Offset)
{
    public bool IsIdentity => Step.IsOne && Offset.IsZero;

    public BigInteger At(BigInteger t) => (Step * t) + Offset;

    /// <summary>Every so many values of t, numbered from 2 at the first.</summary>
    public ResidueClass Every(int count, BigInteger first) => this with { Step = Step * count, Offset = At(first - (2 * count)) };

    /// <summary>A polynomial in the parameter as one in t.</summary>
    public Poly InT(Poly f) => Limited(f, f.Degree).Substitute(new([Offset, Step]), 1, f.Degree);

    public string Show(ClaimRange range)
    {
        string ends = $"{new ClaimRange(At(range.From), range.To is { } last ? At(last) : null)}";
        return (Step.IsOne || range.IsSingle ? ends : $"{ends} with q = {((Offset % Step) + Step) % Step} (mod {Step})").Replace('q', Letter);
    }

    public string Show(Quotient f)
    {
        if (!IsIdentity)
        {
            int degree = Math.Max(f.Numerator.Degree, f.Denominator.Degree);
            Poly[] both = [.. new[] { f.Numerator, f.Denominator }.Select(g => Limited(g, degree).Substitute(new([-Offset, 1]), Step, degree))];
            BigInteger common = both.SelectMany(g => g.Coefficients).Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
            both = Array.ConvertAll(both, g => new Poly(Array.ConvertAll(g.Coefficients, c => c / common)));
            f = new(both[0], both[1]);
        }

        return $"{f}".Replace('q', Letter);
    }

    private Poly Limited(Poly f, int degree) => degree * (Step + BigInteger.Abs(Offset)).GetBitLength() <= Limits.IntegerBits
        ? f
        : throw Limits.Exceeded("the number of bits in a residue class times the degree", Limits.IntegerBits);
}
