using System.Numerics;
using System.Text.Json.Serialization;

namespace Ilp.Exact;

/// <summary>A quotient of polynomials in q, in lowest terms. Numbers and polynomials convert to it. The default value is zero.</summary>
[JsonConverter(typeof(RationalFunctionJsonConverter))]
public readonly struct RationalFunction : IEquatable<RationalFunction>
{
    // Zero stands for one, so that the default value is valid.
    private readonly Polynomial divisor;

    /// <summary>The quotient of two polynomials.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public RationalFunction(Polynomial numerator, Polynomial denominator)
    {
        if (denominator.Degree < 0)
        {
            throw new DivideByZeroException();
        }

        if (numerator.Degree >= 0 && denominator != Polynomial.One)
        {
            Polynomial common = denominator.SignAtInfinity * PolynomialDivision.Gcd(numerator, denominator);
            (numerator, denominator) = (PolynomialDivision.Divide(numerator, common)!.Value, PolynomialDivision.Divide(denominator, common)!.Value);
            divisor = denominator == Polynomial.One ? default : denominator;
        }

        Numerator = numerator;
    }

    /// <summary>The numerator.</summary>
    public Polynomial Numerator { get; }

    /// <summary>The denominator, whose leading coefficient is positive.</summary>
    public Polynomial Denominator => divisor.Degree < 0 ? Polynomial.One : divisor;

    /// <summary>Whether it is zero for every q.</summary>
    public bool IsZero => Numerator.Degree < 0;

    /// <summary>Whether the denominator is a number.</summary>
    public bool IsPolynomial => divisor.Degree <= 0;

    /// <summary>Whether it does not depend on q.</summary>
    public bool IsConstant => IsPolynomial && Numerator.Degree <= 0;

    /// <summary>The same number.</summary>
    public static implicit operator RationalFunction(long value) => Polynomial.FromConstant(value);

    /// <summary>The same number.</summary>
    public static implicit operator RationalFunction(Rational value) => new(Polynomial.FromConstant(value.Numerator), Polynomial.FromConstant(value.Denominator));

    /// <summary>The same polynomial.</summary>
    public static implicit operator RationalFunction(Polynomial value) => new(value, Polynomial.One);

    /// <summary>The value of a constant.</summary>
    /// <exception cref="InvalidCastException">It depends on q.</exception>
    public static explicit operator Rational(RationalFunction value) =>
        value.IsConstant ? value.Evaluate(0) : throw new InvalidCastException($"{value} depends on q. Evaluate gives its value at one q.");

    /// <summary>The negative.</summary>
    public static RationalFunction operator -(RationalFunction value) => new(-value.Numerator, value.Denominator);

    /// <summary>The sum.</summary>
    public static RationalFunction operator +(RationalFunction left, RationalFunction right) =>
        left.IsZero ? right
        : right.IsZero ? left
        : left.divisor == right.divisor ? new(left.Numerator + right.Numerator, left.Denominator)
        : new((left.Numerator * right.Denominator) + (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    /// <summary>The difference.</summary>
    public static RationalFunction operator -(RationalFunction left, RationalFunction right) => left + -right;

    /// <summary>The product.</summary>
    public static RationalFunction operator *(RationalFunction left, RationalFunction right) => new(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static RationalFunction operator /(RationalFunction left, RationalFunction right) => new(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    /// <summary>Whether they are the same function.</summary>
    public static bool operator ==(RationalFunction left, RationalFunction right) => left.Equals(right);

    /// <summary>Whether they are different functions.</summary>
    public static bool operator !=(RationalFunction left, RationalFunction right) => !left.Equals(right);

    /// <summary>Reads <c>(q^2+1)/(q-1)</c>, a polynomial or a number. Coefficients may be fractions or decimals.</summary>
    /// <exception cref="FormatException">The text is none of these.</exception>
    public static RationalFunction Parse(string text) => PolynomialParser.Parse(text);

    /// <summary>The value at <paramref name="q"/>.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero there.</exception>
    public Rational Evaluate(BigInteger q) => new(Numerator.Evaluate(q), Denominator.Evaluate(q));

    /// <inheritdoc/>
    public bool Equals(RationalFunction other) => Numerator == other.Numerator && divisor == other.divisor;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is RationalFunction other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Numerator, divisor);

    /// <summary>Reads <c>1/3</c> for a number, <c>q^2+1</c> if the denominator is one, and <c>(q^2+1)/(q-1)</c> otherwise.</summary>
    public override string ToString() => IsConstant ? Evaluate(0).ToString() : divisor.Degree < 0 ? Numerator.ToString() : $"({Numerator})/({divisor})";

    /// <summary>The same text, with another letter for q.</summary>
    /// <exception cref="ArgumentException">That is no Latin or Greek letter.</exception>
    public string ToString(char parameter) => ToString().Replace('q', FunctionText.RequireLetter(parameter));

    /// <summary>Reads like <c>q^4(q-1)^3/10</c> where factors make the text shorter.</summary>
    /// <exception cref="ArgumentException">The parameter is no Latin or Greek letter.</exception>
    public string ToFactoredString(char parameter = 'q') => FunctionText.Factored(this, parameter);

    /// <summary>A formula for LaTeX's math mode, factored where that is shorter.</summary>
    /// <exception cref="ArgumentException">The parameter is no Latin or Greek letter.</exception>
    public string ToLatex(char parameter = 'q') => FunctionText.Latex(this, parameter);
}
