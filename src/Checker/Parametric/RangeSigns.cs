using System.Numerics;

namespace Ilp.Checker;

/// <summary>
/// Decides signs of polynomials at all integers of a range. The substitution q = a + x, or q = (a + bx)/(1 + x) with the
/// denominator cleared, maps x ≥ 0 onto a part of the range. If it leaves no negative coefficient, the polynomial is not
/// negative there. Otherwise the part is halved, down to single integers.
/// </summary>
internal sealed class RangeSigns(ClaimRange range, CancellationToken cancellation)
{
    public ClaimRange Range => range;

    public bool IsNonNegative(Poly f)
    {
        var parts = new Stack<ClaimRange>([range]);
        while (parts.TryPop(out ClaimRange part))
        {
            cancellation.ThrowIfCancellationRequested();
            (BigInteger a, BigInteger? b) = part;
            if (f.Degree * (b ?? a).GetBitLength() > Limits.IntegerBits * 4L)
            {
                throw Limits.Exceeded("the number of bits in q times the degree", Limits.IntegerBits * 4L);
            }

            if (f.At(a).Sign < 0 || (b is null && f[f.Degree].Sign < 0))
            {
                return false;
            }

            if (!part.IsSingle && HasNegative(f) && HasNegative(f.Substitute(new([a, b ?? 1]), b is null ? 1 : new Poly([1, 1]), f.Degree)))
            {
                BigInteger middle = (a + b) / 2 ?? 2 * a;
                parts.Push(new(middle + 1, b));
                parts.Push(new(a, middle));
            }
        }

        return true;
    }

    public bool IsZero(Poly f) => IsNonNegative(f) && IsNonNegative(-f);

    /// <summary>A polynomial that has the sign of the denominator at every q. The denominator must be nowhere zero.</summary>
    public Poly SignOf(Poly denominator) =>
        IsNonNegative(denominator - 1) ? 1
        : IsNonNegative((denominator * denominator) - 1) ? denominator
        : throw new InvalidProofException($"a denominator is zero somewhere in {range}");

    private static bool HasNegative(Poly f) => Array.Exists(f.Coefficients, c => c.Sign < 0);
}
