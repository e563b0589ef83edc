using Ilp.Exact;

namespace Ilp.Models;

/// <summary>The numbers of an LP file: decimals and <c>p/q</c>.</summary>
internal static class LpNumbers
{
    /// <summary>Reads the decimal at the position, and a divisor after it. Returns where they end.</summary>
    public static int ReadDecimal(LineReader input, int position, out LpValue value)
    {
        int end = position + input.NumberLength(input.Line[position..]);
        value = new(input.ReadNumber(input.Line[position..end]));
        return ReadDivisor(input, position, end, ref value);
    }

    public static string Format(Rational value) => RationalText.ToDecimal(value) ?? value.ToString();

    public static string Format(RationalFunction value, char letter) =>
        value.IsConstant ? Format((Rational)value) : $"({PolynomialText.FormatRational(value).Replace('q', letter)})";

    private static int ReadDivisor(LineReader input, int start, int end, ref LpValue value)
    {
        if (input.Line[end..].TrimStart() is not ['/', .. var tail] || tail.TrimStart() is not ([>= '0' and <= '9', ..] and var below))
        {
            return end;
        }

        Rational divisor = input.ReadNumber(below[..input.NumberLength(below)]);
        end = input.Line.Length - below.Length + input.NumberLength(below);
        value = divisor.IsZero ? throw input.Error($"{RationalText.Quote(input.Line[start..end])} divides by zero.") : new(value.Number / divisor);
        return end;
    }
}
