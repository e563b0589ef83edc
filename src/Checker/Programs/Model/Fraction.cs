using System.Numerics;

namespace Ilp.Checker;

/// <summary>A rational number in lowest terms, with a positive denominator.</summary>
internal readonly record struct Fraction
{
    public Fraction(BigInteger numerator, BigInteger denominator)
    {
        CheckThread.ThrowIfStopped();
        if (denominator.IsOne)
        {
            (Numerator, Denominator) = (numerator, denominator);
            return;
        }

        BigInteger common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (Numerator, Denominator) = (numerator / common, denominator / common);
        if (Denominator.GetBitLength() > Limits.IntegerBits)
        {
            throw Limits.Exceeded("the number of bits in a denominator", Limits.IntegerBits);
        }
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public int Sign => Numerator.Sign;

    public bool IsInteger => Denominator.IsOne;

    public BigInteger Floor => (Numerator / Denominator) - (Sign < 0 && !IsInteger ? 1 : 0);

    public BigInteger Ceiling => Floor + (IsInteger ? 0 : 1);

    /// <inheritdoc cref="ByteBudget.Of(BigInteger)"/>
    public long Bytes => ByteBudget.Of(Numerator) + ByteBudget.Of(Denominator);

    public static implicit operator Fraction(BigInteger value) => new(value, 1);

    public static implicit operator Fraction(int value) => new(value, 1);

    public static implicit operator ViprNumber(Fraction value) => new(value.Numerator, value.Denominator);

    public static Fraction operator +(Fraction a, Fraction b) => new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Fraction operator -(Fraction a, Fraction b) => a + (b * -1);

    public static Fraction operator *(Fraction a, Fraction b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Fraction operator /(Fraction a, Fraction b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static bool operator <(Fraction a, Fraction b) => a.Numerator * b.Denominator < b.Numerator * a.Denominator;

    public static bool operator >(Fraction a, Fraction b) => b < a;

    public override string ToString() => IsInteger ? $"{Numerator}" : $"{Numerator}/{Denominator}";
}
