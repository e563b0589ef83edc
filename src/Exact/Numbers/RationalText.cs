using System.Buffers;
using System.Globalization;
using System.Numerics;

namespace Ilp.Exact;

/// <summary>The written forms of a <see cref="Rational"/>. No digit passes through floating point.</summary>
internal static class RationalText
{
    private const int DigitsInLong = 18;

    private static readonly SearchValues<char> Mantissa = SearchValues.Create("0123456789.");

    /// <summary>The length of the decimal that starts the text, with its exponent.</summary>
    public static int DecimalLength(ReadOnlySpan<char> text)
    {
        int length = text.IndexOfAnyExcept(Mantissa) is >= 0 and int end ? end : text.Length;
        int digits = length + (text[length..] is [_, '+' or '-', ..] ? 2 : 1);
        if (digits < text.Length && text[length] is 'e' or 'E' && char.IsAsciiDigit(text[digits]))
        {
            return text[digits..].IndexOfAnyExceptInRange('0', '9') is >= 0 and int count ? digits + count : text.Length;
        }

        return length;
    }

    /// <summary>Returns null on success, or else the cause.</summary>
    public static string? Read(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        if (text.Length > Rational.MaxParsedLength)
        {
            return $"A number has {text.Length} characters; the limit is {Rational.MaxParsedLength}.";
        }

        ReadOnlySpan<char> rest = text.Trim();
        bool negative = TakeSign(ref rest);
        ReadOnlySpan<char> whole = TakeDigits(ref rest);
        if (Take(ref rest, "/"))
        {
            ReadOnlySpan<char> below = TakeDigits(ref rest);
            if (whole.IsEmpty || !rest.IsEmpty || !below.ContainsAnyExcept('0'))
            {
                return NotANumber(text);
            }

            value = new Rational(negative ? -Integer(whole, []) : Integer(whole, []), Integer(below, []));
            return null;
        }

        ReadOnlySpan<char> fraction = Take(ref rest, ".") ? TakeDigits(ref rest) : [];
        int exponent = 0;
        if (whole.IsEmpty && fraction.IsEmpty)
        {
            return NotANumber(text);
        }

        if (Take(ref rest, "eE"))
        {
            bool small = TakeSign(ref rest);
            ReadOnlySpan<char> digits = TakeDigits(ref rest);
            if (digits.IsEmpty || !rest.IsEmpty)
            {
                return NotANumber(text);
            }

            if (!int.TryParse(digits, CultureInfo.InvariantCulture, out exponent) || exponent > Rational.MaxParsedExponent)
            {
                return $"The exponent of {Quote(text)} is past the limit of {Rational.MaxParsedExponent}.";
            }

            exponent = small ? -exponent : exponent;
        }

        if (!rest.IsEmpty)
        {
            return NotANumber(text);
        }

        fraction = fraction.TrimEnd('0');
        exponent -= fraction.Length;
        BigInteger mantissa = negative ? -Integer(whole, fraction) : Integer(whole, fraction);
        value = exponent == 0 ? mantissa : exponent > 0 ? mantissa * BigInteger.Pow(10, exponent) : new Rational(mantissa, BigInteger.Pow(10, -exponent));
        return null;
    }

    /// <summary>All digits of the value, without an exponent, or null if they never end.</summary>
    public static string? ToDecimal(Rational value)
    {
        if (value.IsInteger)
        {
            return value.ToString();
        }

        int twos = (int)BigInteger.TrailingZeroCount(value.Denominator);
        int fives = 0;
        for (BigInteger rest = value.Denominator >> twos; !rest.IsOne; rest /= 5, fives++)
        {
            if (!(rest % 5).IsZero)
            {
                return null;
            }
        }

        int places = Math.Max(twos, fives);
        BigInteger scaled = BigInteger.Abs(value.Numerator) * BigInteger.Pow(10, places) / value.Denominator;
        string digits = scaled.ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        return $"{(value.Sign < 0 ? "-" : "")}{digits[..^places]}.{digits[^places..]}";
    }

    /// <summary>A user's text, short and printable enough for a one-line message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > 40 ? $"{text[..40]}..." : text.ToString();
        return $"'{string.Concat(shown.Select(c => char.IsControl(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format ? '?' : c))}'";
    }

    private static string NotANumber(ReadOnlySpan<char> text) => $"{Quote(text)} is not a number.";

    private static bool Take(ref ReadOnlySpan<char> rest, string anyOf)
    {
        bool found = !rest.IsEmpty && anyOf.Contains(rest[0], StringComparison.Ordinal);
        rest = found ? rest[1..] : rest;
        return found;
    }

    private static bool TakeSign(ref ReadOnlySpan<char> rest) => !Take(ref rest, "+") && Take(ref rest, "-");

    private static ReadOnlySpan<char> TakeDigits(scoped ref ReadOnlySpan<char> rest)
    {
        int length = 0;
        while (length < rest.Length && char.IsAsciiDigit(rest[length]))
        {
            length++;
        }

        ReadOnlySpan<char> digits = rest[..length];
        rest = rest[length..];
        return digits;
    }

    private static BigInteger Integer(ReadOnlySpan<char> high, ReadOnlySpan<char> low) => high.Length + low.Length > DigitsInLong
        ? BigInteger.Parse(string.Concat(high, low), CultureInfo.InvariantCulture)
        : Append(Append(0, high), low);

    private static long Append(long value, ReadOnlySpan<char> digits)
    {
        foreach (char digit in digits)
        {
            value = (value * 10) + (digit - '0');
        }

        return value;
    }
}
