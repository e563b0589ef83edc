using System.Globalization;
using System.Numerics;
using System.Text.Json.Serialization;

namespace Ilp.Exact;

/// <summary>An exact fraction of any size, in lowest terms with a positive denominator. The default value is zero.</summary>
[JsonConverter(typeof(RationalJsonConverter))]
public readonly struct Rational : IEquatable<Rational>, IComparable<Rational>, IComparable, IFormattable
{
    /// <summary>The most characters that <see cref="Parse"/> accepts.</summary>
    public const int MaxParsedLength = 20_000;

    /// <summary>The largest power of ten, positive or negative, that <see cref="Parse"/> accepts after an <c>e</c>.</summary>
    public const int MaxParsedExponent = 1000;

    // Zero stands for one, so that the default value is valid and integers are quick to recognise.
    private readonly BigInteger divisor;

    /// <summary>The quotient of two integers.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        BigInteger common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        common = denominator.Sign < 0 ? -common : common;
        (Numerator, divisor) = common.IsOne ? (numerator, denominator) : (numerator / common, denominator / common);
        divisor = divisor.IsOne ? BigInteger.Zero : divisor;
    }

    private Rational(BigInteger integer) => Numerator = integer;

    private Rational(BigInteger coprimeNumerator, in Rational withDenominator) => (Numerator, divisor) = (coprimeNumerator, withDenominator.divisor);

    /// <summary>Zero.</summary>
    public static Rational Zero => default;

    /// <summary>One.</summary>
    public static Rational One => new(BigInteger.One);

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, at least one.</summary>
    public BigInteger Denominator => IsInteger ? BigInteger.One : divisor;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    /// <summary>Whether the value is zero.</summary>
    public bool IsZero => Numerator.IsZero;

    /// <summary>Whether the denominator is one.</summary>
    public bool IsInteger => divisor.IsZero;

    /// <summary>The same number.</summary>
    public static implicit operator Rational(int value) => new(value);

    /// <summary>The same number.</summary>
    public static implicit operator Rational(long value) => new(value);

    /// <summary>The same number.</summary>
    public static implicit operator Rational(BigInteger value) => new(value);

    /// <summary>The same number: <c>0.1m</c> is 1/10.</summary>
    public static implicit operator Rational(decimal value) => Parse(value.ToString(CultureInfo.InvariantCulture));

    /// <inheritdoc cref="FromDouble"/>
    public static explicit operator Rational(double value) => FromDouble(value);

    /// <inheritdoc cref="ToDouble"/>
    public static explicit operator double(Rational value) => value.ToDouble();

    /// <summary>The nearest decimal.</summary>
    /// <exception cref="OverflowException">The value is too large.</exception>
    public static explicit operator decimal(Rational value) => RationalFormat.ToDecimal(value, RationalFormat.Round);

    /// <summary>The integer part: a fraction is cut off towards zero.</summary>
    public static explicit operator BigInteger(Rational value) => value.Numerator / value.Denominator;

    /// <summary>The integer part: a fraction is cut off towards zero.</summary>
    /// <exception cref="OverflowException">The value is too large.</exception>
    public static explicit operator long(Rational value) => (long)(BigInteger)value;

    /// <summary>The integer part: a fraction is cut off towards zero.</summary>
    /// <exception cref="OverflowException">The value is too large.</exception>
    public static explicit operator int(Rational value) => (int)(BigInteger)value;

    /// <summary>The negative.</summary>
    public static Rational operator -(Rational value) => new(-value.Numerator, withDenominator: value);

    /// <summary>The sum.</summary>
    public static Rational operator +(Rational left, Rational right) =>
        left.IsInteger ? new(right.IsInteger ? left.Numerator + right.Numerator : (left.Numerator * right.divisor) + right.Numerator, withDenominator: right)
        : right.IsInteger ? right + left
        : left.divisor == right.divisor ? new(left.Numerator + right.Numerator, denominator: left.divisor)
        : new((left.Numerator * right.divisor) + (right.Numerator * left.divisor), denominator: left.divisor * right.divisor);

    /// <summary>The difference.</summary>
    public static Rational operator -(Rational left, Rational right) => left + -right;

    /// <summary>The product.</summary>
    public static Rational operator *(Rational left, Rational right) => left.IsInteger && right.IsInteger
        ? new(left.Numerator * right.Numerator)
        : new(left.Numerator * right.Numerator, denominator: left.Denominator * right.Denominator);

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static Rational operator /(Rational left, Rational right) => new(left.Numerator * right.Denominator, denominator: left.Denominator * right.Numerator);

    /// <summary>Whether the values agree.</summary>
    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    /// <summary>Whether the values differ.</summary>
    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    /// <summary>Whether the left value is the smaller.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left value is the greater.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left value is at most the right.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left value is at least the right.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <summary>
    /// The number that a finite double stands for, and the way to bring data into a model. It is the decimal that the double
    /// prints as, or a much simpler number within its rounding: 1/10 for <c>0.1</c>, 2/3 for <c>2.0 / 3</c>, and 30.3 for <c>10.1 + 20.2</c>.
    /// </summary>
    public static Rational Snap(double value)
    {
        Rational printed = double.IsFinite(value) ? Parse(value.ToString("R", CultureInfo.InvariantCulture)) : FromDouble(value);
        return RoundingNoise.SimplerThan(printed) ?? printed;
    }

    /// <summary>The exact binary value of a finite double. That of 0.1 is not 1/10, so for data use <see cref="Snap"/>.</summary>
    public static Rational FromDouble(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new ArgumentOutOfRangeException(nameof(value), "Only a finite number is rational.");
        }

        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        var mantissa = new BigInteger(Math.ScaleB(value, -exponent));
        return exponent >= 0 ? new(mantissa << exponent) : new(mantissa, denominator: BigInteger.One << -exponent);
    }

    /// <summary>Reads <c>-3</c>, <c>0.125</c>, <c>1.5e-7</c> or <c>22/7</c> exactly, in any culture.</summary>
    /// <exception cref="FormatException">The text is no such number, or is past a limit.</exception>
    public static Rational Parse(ReadOnlySpan<char> text) => RationalText.Read(text, out Rational value) is { } fault ? throw new FormatException(fault) : value;

    /// <summary>Like <see cref="Parse"/>, but returns false instead of throwing.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value) => RationalText.Read(text, out value) is null;

    /// <summary>The absolute value.</summary>
    public static Rational Abs(Rational value) => value.Sign < 0 ? -value : value;

    /// <summary>The smaller value.</summary>
    public static Rational Min(Rational left, Rational right) => left <= right ? left : right;

    /// <summary>The greater value.</summary>
    public static Rational Max(Rational left, Rational right) => left >= right ? left : right;

    /// <summary>The greatest integer that is not above the value.</summary>
    public BigInteger Floor() => IsInteger ? Numerator : (Numerator / divisor) - (Sign < 0 ? 1 : 0);

    /// <summary>The least integer that is not below the value.</summary>
    public BigInteger Ceiling() => IsInteger ? Numerator : Floor() + 1;

    /// <summary>A double within one unit in the last place; infinite if the value is too large.</summary>
    public double ToDouble()
    {
        if (IsInteger || (Numerator.GetBitLength() <= 53 && divisor.GetBitLength() <= 53))
        {
            return (double)Numerator / (double)Denominator;
        }

        int shift = (int)(divisor.GetBitLength() - Numerator.GetBitLength()) + 62;
        return Math.ScaleB((double)(long)(shift >= 0 ? (Numerator << shift) / divisor : Numerator / (divisor << -shift)), -shift);
    }

    /// <inheritdoc/>
    public int CompareTo(Rational other) =>
        divisor == other.divisor ? Numerator.CompareTo(other.Numerator)
        : Sign != other.Sign ? Sign.CompareTo(other.Sign)
        : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <inheritdoc/>
    int IComparable.CompareTo(object? obj) => obj switch
    {
        null => 1,
        Rational other => CompareTo(other),
        _ => throw new ArgumentException("A Rational compares only with a Rational.", nameof(obj)),
    };

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && divisor == other.divisor;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Numerator, divisor);

    /// <summary>Reads <c>p</c> for an integer and <c>p/q</c> otherwise.</summary>
    public override string ToString() => IsInteger ? Numerator.ToString(CultureInfo.InvariantCulture) : FormattableString.Invariant($"{Numerator}/{divisor}");

    /// <summary>
    /// Formats as <see cref="decimal"/> does, rounding the exact value once, with halves away from zero. <c>F</c>, <c>N</c>,
    /// <c>E</c> and <c>G</c> take any size and precision. No format, or a bare <c>G</c>, gives <c>p/q</c> in every culture.
    /// </summary>
    /// <exception cref="FormatException">The format is unknown, or is another one and needs more digits than a decimal has.</exception>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        format is null or "" or "G" or "g" or "R" or "r" ? ToString() : RationalFormat.Format(this, format, NumberFormatInfo.GetInstance(formatProvider));

    /// <summary>Formats in the current culture, as in <c>ToString("F2")</c>.</summary>
    /// <exception cref="FormatException">The format is unknown.</exception>
    public string ToString(string? format) => ToString(format, null);

    /// <summary>All decimal digits, such as <c>0.125</c>, in every culture. Null if they never end.</summary>
    public string? ToDecimalString() => RationalText.ToDecimal(this);
}
