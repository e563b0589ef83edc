using System.Numerics;
using System.Text;

namespace Ilp.Exact;

/// <summary>The written form of a <see cref="Polynomial"/>.</summary>
internal static class PolynomialText
{
    public static string Format(Polynomial value) => Format(value, 1, "");

    /// <summary>Writes a polynomial with fractional coefficients, such as <c>1/2 q^2 + 3 q - 1</c>.</summary>
    public static string FormatRational(RationalFunction value) =>
        value.IsPolynomial ? Format(value.Numerator, value.Denominator[0], " ") : throw new ArgumentException($"{value} is no polynomial.");

    public static Polynomial Parse(string text) => ParseRational(text) is var value && value.Denominator == Polynomial.One
        ? value.Numerator
        : throw new FormatException("The coefficients must be integers; scale them.");

    /// <summary>Reads a polynomial whose coefficients may be decimals or fractions, such as <c>0.5 q^2 - 1/3</c> or <c>q(q-1)/2</c>.</summary>
    public static RationalFunction ParseRational(string text) => PolynomialParser.Parse(text) is { IsPolynomial: true } value
        ? value
        : throw new FormatException("The quotient is no polynomial; clear the denominators in q.");

    private static string Format(Polynomial value, BigInteger denominator, string gap)
    {
        var text = new StringBuilder();
        for (int i = value.Degree; i >= 0; i--)
        {
            if (value[i].IsZero)
            {
                continue;
            }

            var size = new Rational(BigInteger.Abs(value[i]), denominator);
            text.Append(text.Length > 0 ? $"{gap}{(value[i].Sign < 0 ? '-' : '+')}{gap}" : value[i].Sign < 0 ? "-" : "");
            text.Append(i == 0 ? size.ToString() : size == Rational.One ? "" : size.ToString() + gap);
            text.Append(i == 0 ? "" : i == 1 ? "q" : $"q^{i}");
        }

        return text.Length == 0 ? "0" : text.ToString();
    }
}
