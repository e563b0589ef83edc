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

    /// <summary>The quotient, or null if it is no polynomial with integer coefficients within the limit. The divisor is not zero.</summary>
    public Poly? Over(Poly divisor)
    {
        (BigInteger[] rest, var quotient) = ([.. Coefficients], new BigInteger[Math.Max(0, Degree - divisor.Degree + 1)]);
        for (int i = quotient.Length - 1; i >= 0; i--)
        {
            quotient[i] = rest[i + divisor.Degree] / divisor[divisor.Degree];
            for (int j = 0; j <= divisor.Degree && quotient[i].GetBitLength() <= Limits.IntegerBits; j++)
            {
                CheckThread.ThrowIfStopped();
                rest[i + j] -= quotient[i] * divisor[j];
            }

            if (!rest[i + divisor.Degree].IsZero)
            {
                return null;
            }
        }

        return Array.TrueForAll(rest, c => c.IsZero) ? new(quotient) : null;
    }

    /// <summary>Values at one more consecutive integers than the degree give all the others, by sums and differences.</summary>
    public bool IsAlwaysMultipleOf(BigInteger divisor)
    {
        BigInteger[] rest = Array.ConvertAll(Coefficients, c => c % divisor);
        return Array.TrueForAll(rest, c => c.IsZero) || Enumerable.Range(0, Degree + 1).All(q =>
        {
            CheckThread.ThrowIfStopped();
            return Enumerable.Reverse(rest).Aggregate(BigInteger.Zero, (value, c) => ((value * q) + c) % divisor).IsZero;
        });
    }

    /// <summary>below^degree · f(above / below), for a degree that is at least that of f.</summary>
    public Poly Substitute(Poly above, Poly below, int degree)
    {
        (Poly result, Poly power) = (Zero, 1);
        for (int i = degree; i >= 0; i--)
        {
            (result, power) = ((result * above) + (this[i] * power), power * below);
        }

        return result;
    }

    public bool IsSame(Poly? other) => other is not null && Coefficients.AsSpan().SequenceEqual(other.Coefficients);

    public override string ToString() => ClaimText.Text(Coefficients);
}
