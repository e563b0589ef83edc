using System.Numerics;

namespace Ilp.Checker;

/// <summary>A verified piece: for each q of the range the clique weighs <paramref name="Lower"/>, and none weighs more than <paramref name="Upper"/>.</summary>
internal sealed record ClaimPiece(ClaimRange Range, int[] Clique, BigInteger[] Lower, BigInteger[] Upper, bool ListedExponents)
{
    public bool IsOptimal => Range.IsSingle ? Value(Lower, Range.From) == Value(Upper, Range.From) : Lower.AsSpan().SequenceEqual(Upper);

    public static BigInteger Value(BigInteger[] f, BigInteger q)
    {
        BigInteger value = 0;
        for (int i = f.Length - 1; i >= 0; i--)
        {
            CheckThread.ThrowIfStopped();
            value = (value * q) + f[i];
        }

        return value;
    }
}
