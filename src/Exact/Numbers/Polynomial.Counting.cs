using System.Numerics;

namespace Ilp.Exact;

// The polynomials that count subsets, subspaces and words.
public readonly partial struct Polynomial
{
    /// <summary>The binomial coefficient of <paramref name="top"/> over <paramref name="k"/>, such as q(q-1)/2. It is 0 for a negative k.</summary>
    public static RationalFunction Binomial(Polynomial top, int k)
    {
        (Polynomial falling, BigInteger factorial) = (k < 0 ? Zero : One, 1);
        for (int i = 0; i < k; i++)
        {
            (falling, factorial) = (falling * (top - i), factorial * (i + 1));
        }

        return new(falling, FromConstant(factorial));
    }

    /// <summary>The number of subspaces of dimension <paramref name="k"/> in GF(q)^<paramref name="n"/>, for n ≥ 0. It is 0 unless 0 ≤ k ≤ n.</summary>
    public static Polynomial GaussianBinomial(int n, int k)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(n);
        return k < 0 || k > n
            ? Zero
            : Enumerable.Range(0, Math.Min(k, n - k)).Aggregate(One, (count, i) => (FromPower(n - i) - 1) * count / (FromPower(i + 1) - 1));
    }

    /// <summary>
    /// The Krawtchouk polynomial K_k(x) for words of length n over q letters: the sum of (-1)^j (q-1)^(k-j) C(x, j) C(n-x, k-j) over j.
    /// Both <paramref name="k"/> and <paramref name="x"/> lie between 0 and <paramref name="n"/>.
    /// </summary>
    public static Polynomial Krawtchouk(int n, int k, int x)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(k);
        ArgumentOutOfRangeException.ThrowIfNegative(x);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(k, n);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(x, n);
        static BigInteger Choose(int top, int count) => Binomial(FromConstant(top), count).Numerator[0];

        return Enumerable.Range(0, k + 1).Aggregate(Zero, (sum, j) => (sum * (Q - 1)) + (BigInteger.Pow(-1, j) * Choose(x, j) * Choose(n - x, k - j)));
    }
}
