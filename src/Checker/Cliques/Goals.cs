using System.Numerics;

namespace Ilp.Checker;

/// <summary>
/// The goals of one proof. Each method multiplies the coefficient of q^i by a positive factor that grows with i. Goal j
/// adds the terms from i = j on, and so is <see cref="Unit"/>(j) times the format's L_j. Only Horner has goals past 0.
/// </summary>
internal sealed class Goals
{
    private readonly BigInteger[] factors;

    private Goals(BigInteger[] factors, int count) => (this.factors, Count) = (factors, count);

    public int Count { get; }

    /// <summary>The goals of each proof that a method needs for a range.</summary>
    public static IEnumerable<Goals> Of(long method, ClaimRange range, int degree)
    {
        if (degree > Limits.Degree)
        {
            throw Limits.Exceeded("the degree of a goal", Limits.Degree);
        }

        if ((degree + 1) * (method == 2 ? range.To ?? 0 : range.From).GetBitLength() > Limits.IntegerBits && degree > 0)
        {
            throw Limits.Exceeded("the number of bits in q times one more than the degree", Limits.IntegerBits);
        }

        var powers = new BigInteger[degree + 1];
        for (int i = 0; i <= degree; i++)
        {
            powers[i] = i == 0 ? 1 : powers[i - 1] * range.From;
        }

        return method switch
        {
            0 when range.IsSingle => [new(powers, 1)],
            1 => [new(powers, degree + 1)],
            2 when range.To is { } to => Bernstein(range.From, to, powers),
            _ => throw new InvalidProofException($"method {method} cannot prove a bound for {range}"),
        };
    }

    /// <summary>a^j for Horner's goal j, and 1 for the only goal of the other methods.</summary>
    public BigInteger Unit(int goal) => goal == 0 ? 1 : factors[goal];

    /// <summary>Unit(j) · L_j(f) for each goal j.</summary>
    public BigInteger[] Values(BigInteger[] f)
    {
        var values = new BigInteger[Count];
        BigInteger sum = 0;
        for (int i = f.Length - 1; i >= 0; i--)
        {
            CheckThread.ThrowIfStopped();
            sum += f[i] * factors[i];
            values[Math.Min(i, Count - 1)] = sum;
        }

        return values;
    }

    /// <summary>The format's W: what a vertex of this weight counts in a cover of this level.</summary>
    public BigInteger CoverWeight(BigInteger[] f, int level)
    {
        BigInteger sum = 0;
        for (int i = level; i < f.Length; i++)
        {
            CheckThread.ThrowIfStopped();

            // With degree 0 Horner has one goal too, and then dropping a negative coefficient or a negative sum is the same.
            sum += f[i].IsZero || (Count > 1 && f[i].Sign < 0) ? 0 : f[i] * factors[i - level];
        }

        return BigInteger.Max(0, sum);
    }

    // Factor i of proof j is the coefficient of x^j in p_i = (a + bx)^i (1 + x)^(D-i), and (1 + x) p_i = (a + bx) p_(i-1).
    private static IEnumerable<Goals> Bernstein(BigInteger a, BigInteger b, BigInteger[] factors)
    {
        int degree = factors.Length - 1;
        yield return new(factors, 1);
        for (int j = 1; j <= degree; j++)
        {
            CheckThread.ThrowIfStopped();
            BigInteger[] before = factors;
            factors = new BigInteger[degree + 1];
            factors[0] = before[0] * (degree - j + 1) / j;
            for (int i = 1; i <= degree; i++)
            {
                factors[i] = (a * factors[i - 1]) + (b * before[i - 1]) - before[i];
            }

            yield return new(factors, 1);
        }
    }
}
