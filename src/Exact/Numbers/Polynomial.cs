using System.Numerics;
using System.Text.Json.Serialization;

namespace Ilp.Exact;

/// <summary>A polynomial in q with integer coefficients of any size. The default value is zero.</summary>
[JsonConverter(typeof(PolynomialJsonConverter))]
public readonly partial struct Polynomial : IEquatable<Polynomial>
{
    /// <summary>The largest exponent that <see cref="Parse"/> accepts.</summary>
    public const int MaxParsedDegree = 1000;

    // Lowest power first, with no trailing zero.
    private readonly BigInteger[]? coefficients;

    private Polynomial(BigInteger[] owned)
    {
        int length = owned.Length;
        while (length > 0 && owned[length - 1].IsZero)
        {
            length--;
        }

        coefficients = length == owned.Length ? owned : owned[..length];
    }

    /// <summary>The zero polynomial.</summary>
    public static Polynomial Zero => default;

    /// <summary>The polynomial q, from which operators build the others: <c>q * q - 3 * q + 1</c>.</summary>
    public static Polynomial Q { get; } = FromPower(1);

    /// <summary>The highest exponent with a non-zero coefficient, or -1 for zero.</summary>
    public int Degree => (coefficients?.Length ?? 0) - 1;

    /// <summary>The coefficient of q^<paramref name="exponent"/>.</summary>
    public BigInteger this[int exponent] => exponent >= 0 && exponent <= Degree ? coefficients![exponent] : BigInteger.Zero;

    internal static Polynomial One { get; } = FromPower(0);

    /// <summary>The sign of the values at all large q.</summary>
    internal int SignAtInfinity => this[Degree].Sign;

    /// <summary>The polynomial with these coefficients, that of q^0 first.</summary>
    public static Polynomial FromCoefficients(IEnumerable<BigInteger> coefficients) => new([.. coefficients]);

    /// <summary>A constant.</summary>
    public static Polynomial FromConstant(BigInteger value) => new([value]);

    /// <summary>q^<paramref name="exponent"/>, for an exponent ≥ 0.</summary>
    public static Polynomial FromPower(int exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(exponent);
        var result = new BigInteger[exponent + 1];
        result[exponent] = BigInteger.One;
        return new(result);
    }

    /// <summary>Reads an expression such as <c>q^18 + 2q^10 - 3*q + 1</c> or <c>q(q - 1)**2</c>.</summary>
    /// <exception cref="FormatException">The text is no polynomial with integer coefficients.</exception>
    public static Polynomial Parse(string text) => PolynomialText.Parse(text);

    /// <summary>The sum of <paramref name="terms"/>.</summary>
    public static Polynomial Sum(IEnumerable<Polynomial> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        BigInteger[] sum = [];
        foreach (Polynomial term in terms)
        {
            Array.Resize(ref sum, Math.Max(sum.Length, term.Degree + 1));
            for (int i = 0; i <= term.Degree; i++)
            {
                if (!term.coefficients![i].IsZero)
                {
                    sum[i] += term.coefficients[i];
                }
            }
        }

        return new(sum);
    }

    /// <summary>The sum.</summary>
    public static Polynomial operator +(Polynomial left, Polynomial right) => Combine(left, right, BigInteger.Add);

    /// <summary>The difference.</summary>
    public static Polynomial operator -(Polynomial left, Polynomial right) => Combine(left, right, BigInteger.Subtract);

    /// <summary>The sum.</summary>
    public static Polynomial operator +(Polynomial left, BigInteger right) => left + FromConstant(right);

    /// <summary>The sum.</summary>
    public static Polynomial operator +(BigInteger left, Polynomial right) => FromConstant(left) + right;

    /// <summary>The difference.</summary>
    public static Polynomial operator -(Polynomial left, BigInteger right) => left - FromConstant(right);

    /// <summary>The difference.</summary>
    public static Polynomial operator -(BigInteger left, Polynomial right) => FromConstant(left) - right;

    /// <summary>The negative.</summary>
    public static Polynomial operator -(Polynomial value) => Zero - value;

    /// <summary>A multiple.</summary>
    public static Polynomial operator *(Polynomial value, BigInteger factor) => factor * value;

    /// <summary>A multiple.</summary>
    public static Polynomial operator *(BigInteger factor, Polynomial value) => Combine(value, Zero, (c, _) => factor * c);

    /// <summary>The product.</summary>
    public static Polynomial operator *(Polynomial left, Polynomial right)
    {
        var result = new BigInteger[Math.Max(0, left.Degree + right.Degree + 1)];
        for (int i = 0; i <= left.Degree; i++)
        {
            for (int j = 0; j <= right.Degree && !left[i].IsZero; j++)
            {
                result[i + j] += left[i] * right[j];
            }
        }

        return new(result);
    }

    /// <summary>The exact quotient, as in <c>(q.Pow(6) - 1) / (q * q - 1)</c>. A <see cref="RationalFunction"/> holds any other.</summary>
    /// <exception cref="ArithmeticException">The divisor is zero, or the quotient is no polynomial with integer coefficients.</exception>
    public static Polynomial operator /(Polynomial left, Polynomial right) => right.Degree < 0
        ? throw new DivideByZeroException()
        : PolynomialDivision.Divide(left, right)
            ?? throw new ArithmeticException($"{right} does not divide {left} with integer coefficients. A RationalFunction can hold the quotient.");

    /// <summary>The quotient by a number, as in <c>q * (q - 1) / 2</c>. Its coefficients may be fractions.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static RationalFunction operator /(Polynomial left, BigInteger right) => new(left, FromConstant(right));

    /// <summary>Whether all coefficients agree.</summary>
    public static bool operator ==(Polynomial left, Polynomial right) => left.Equals(right);

    /// <summary>Whether some coefficient differs.</summary>
    public static bool operator !=(Polynomial left, Polynomial right) => !left.Equals(right);

    /// <summary>This polynomial to a power ≥ 0.</summary>
    public Polynomial Pow(int exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(exponent);
        Polynomial root = exponent < 2 ? One : Pow(exponent / 2);
        return exponent % 2 == 0 ? root * root : root * root * this;
    }

    /// <summary>The value at <paramref name="q"/>.</summary>
    public BigInteger Evaluate(BigInteger q) => EvaluateFrom(0, q);

    /// <summary>Whether this polynomial exceeds <paramref name="other"/> at some q of <paramref name="range"/>.</summary>
    public bool IsStrictlyBetter(Polynomial other, QRange range) => FirstExceeding(other, range) is not null;

    /// <summary>The least q of <paramref name="range"/> at which this polynomial exceeds <paramref name="other"/>, if any.</summary>
    internal BigInteger? FirstExceeding(Polynomial other, QRange range) => PolynomialSign.FirstPositive(this - other, range);

    /// <summary>below^degree · f(above / below), for a degree that is at least that of f.</summary>
    internal Polynomial Substitute(Polynomial above, Polynomial below, int degree, CancellationToken cancellation = default)
    {
        (Polynomial result, Polynomial power) = (Zero, One);
        for (int i = degree; i >= 0; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            (result, power) = ((result * above) + (this[i] * power), power * below);
        }

        return result;
    }

    /// <summary>The sum of c_i q^(i - level) over i ≥ level: what Horner's rule holds on reaching that level.</summary>
    internal BigInteger EvaluateFrom(int level, BigInteger q)
    {
        BigInteger value = BigInteger.Zero;
        for (int i = Degree; i >= level; i--)
        {
            value = (value * q) + coefficients![i];
        }

        return value;
    }

    /// <inheritdoc/>
    public bool Equals(Polynomial other) => coefficients == other.coefficients || coefficients.AsSpan().SequenceEqual(other.coefficients);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Polynomial other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Degree, this[Degree], this[Degree - 1], this[Degree / 2], this[0]);

    /// <summary>Reads like <c>q^18+2q^10+3q+1</c>.</summary>
    public override string ToString() => PolynomialText.Format(this);

    private static Polynomial Combine(Polynomial left, Polynomial right, Func<BigInteger, BigInteger, BigInteger> operation)
    {
        var result = new BigInteger[Math.Max(left.Degree, right.Degree) + 1];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = operation(left[i], right[i]);
        }

        return new(result);
    }
}
