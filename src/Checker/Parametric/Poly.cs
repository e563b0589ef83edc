using System.Numerics;

namespace Ilp.Checker;

/// <summary>A polynomial in q with integer coefficients.</summary>
internal sealed class Poly(BigInteger[] coefficients)
{
    public static Poly Zero { get; } = new([]);

    /// <summary>From q^0 on, without trailing zeros.</summary>
    public BigInteger[] Coefficients { get; } = coefficients[..(Array.FindLastIndex(coefficients, c => !c.IsZero) + 1)];

    /// <summary>-1 for zero.</summary>
    public int Degree => Coefficients.Length - 1;

    public long Bytes => Coefficients.Sum(c => 16 + ByteBudget.Of(c));

    public BigInteger this[int exponent] => exponent >= 0 && exponent <= Degree ? Coefficients[exponent] : 0;

    public static implicit operator Poly(BigInteger value) => new([value]);

    public static implicit operator Poly(int value) => new([value]);

    public static Poly operator +(Poly f, Poly g) => new([.. Enumerable.Range(0, Math.Max(f.Degree, g.Degree) + 1).Select(i => f[i] + g[i])]);

    public static Poly operator -(Poly f) => new(Array.ConvertAll(f.Coefficients, c => -c));

    public static Poly operator -(Poly f, Poly g) => f + -g;

    public static Poly operator *(Poly f, Poly g)
    {
        var product = new BigInteger[Math.Max(0, f.Degree + g.Degree + 1)];
        for (int i = 0; i <= f.Degree; i++)
        {
            for (int j = 0; j <= g.Degree && !f[i].IsZero; j++)
            {
                CheckThread.ThrowIfStopped();
                product[i + j] += f[i] * g[j];
            }
        }

        return new(product);
    }

    public BigInteger At(BigInteger q) => ClaimPiece.Value(Coefficients, q);

    public bool IsSame(Poly? other) => other is not null && Coefficients.AsSpan().SequenceEqual(other.Coefficients);

    public override string ToString() => ClaimText.Text(Coefficients);
}
