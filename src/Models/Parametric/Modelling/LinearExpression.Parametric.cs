using Ilp.Exact;

namespace Ilp.Models;

public partial class LinearExpression
{
    /// <summary>A constant that depends on q, as in <c>x + y &lt;= q + 1</c>.</summary>
    public static implicit operator LinearExpression(Polynomial value) => value.Degree > 0 ? new ParametricSum([], value) : Zero + (Rational)value[0];

    /// <summary>A multiple that depends on q, as in <c>q * q * x</c>.</summary>
    public static LinearExpression operator *(Polynomial factor, LinearExpression value) => factor.Degree > 0 ? ParametricSum.Of(value).Times(factor) : (Rational)factor[0] * value;

    /// <summary>A multiple that depends on q.</summary>
    public static LinearExpression operator *(LinearExpression value, Polynomial factor) => factor * value;

    /// <summary>A constant with fractional coefficients, as in <c>3 * x &lt;= Polynomial.Binomial(q, 2)</c>.</summary>
    /// <exception cref="ArgumentException">Its denominator depends on q.</exception>
    public static implicit operator LinearExpression(RationalFunction value) =>
        ParametricSum.AsFunction(value) is { } function ? new ParametricSum([], function) : Zero + (Rational)value;

    /// <summary>A multiple with fractional coefficients, as in <c>q * (q - 1) / 2 * x</c>.</summary>
    /// <exception cref="ArgumentException">The factor's denominator depends on q.</exception>
    public static LinearExpression operator *(RationalFunction factor, LinearExpression value) =>
        ParametricSum.AsFunction(factor) is { } function ? ParametricSum.Of(value).Times(function) : (Rational)factor * value;

    /// <summary>A multiple with fractional coefficients.</summary>
    /// <exception cref="ArgumentException">The factor's denominator depends on q.</exception>
    public static LinearExpression operator *(LinearExpression value, RationalFunction factor) => factor * value;
}
