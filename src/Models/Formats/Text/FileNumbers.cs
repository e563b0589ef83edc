using System.Numerics;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Numbers as model files spell them.</summary>
internal static class FileNumbers
{
    /// <summary>From this size on, all solvers take a bound or a right-hand side for infinite.</summary>
    public static Rational Infinity { get; } = BigInteger.Pow(10, 30);

    public static bool IsInfinityWord(ReadOnlySpan<char> text) =>
        text is "∞" || text.Equals("inf", StringComparison.OrdinalIgnoreCase) || text.Equals("infinity", StringComparison.OrdinalIgnoreCase);

    /// <summary>The length of the decimal that starts the text. Digits in groups are refused, since <c>_000</c> would pass for a variable.</summary>
    public static int NumberLength(this LineReader input, ReadOnlySpan<char> text)
    {
        int length = RationalText.DecimalLength(text);
        return text[length..] is ['_' or '\'' or '’', >= '0' and <= '9', ..]
            ? throw input.Error($"{RationalText.Quote(text[..LpNames.PlainLength(text)])} looks like a number with its digits in groups; "
                + "write them together, or put a space before a name.")
            : length;
    }

    /// <summary>An exact finite number. Fortran's D may stand for E, and a typeset minus for the plain one.</summary>
    public static Rational ReadNumber(this LineReader input, ReadOnlySpan<char> text, long? line = null)
    {
        string? fault = RationalText.Read(text, out Rational value);
        return fault is null || Rational.TryParse(Retyped(text), out value) ? value : throw input.Error(fault, line);
    }

    /// <summary>A bound or a right-hand side. A number written out in full is always finite, so that no size is out of reach.</summary>
    public static Side ReadSide(this LineReader input, ReadOnlySpan<char> text, int boundDirection = 0)
    {
        if (IsInfinityWord(text is ['+' or '-' or '−', .. var rest] ? rest : text))
        {
            return new Side(text[0] is '-' or '−' ? -1 : 1, IsInfinite: true);
        }

        Rational value = input.ReadNumber(text);
        return input.ToSide(value, text.ContainsAny("eEdD"), boundDirection: boundDirection);
    }

    /// <summary>
    /// Writers such as Pyomo put 1e20 or 10E20 for a variable that has no bound, so that is read as none. For this the caller
    /// gives the direction in which the number bounds a variable: -1 from below, 1 from above.
    /// </summary>
    public static Side ToSide(this LineReader input, Rational value, bool hasExponent, long? line = null, int boundDirection = 0)
    {
        Rational size = Rational.Abs(value);
        bool infinite = hasExponent && size >= (value.Sign == boundDirection ? HugeBounds.Least : Infinity);
        if (infinite && size != Infinity)
        {
            string what = size < Infinity ? "A bound of size 1e20 or more" : "A bound or right-hand side past 1e30";
            input.Warn("infinity", $"{what} is read as infinite; write all its digits to keep it finite.", line);
        }
        else if (!infinite && size >= HugeBounds.Least)
        {
            input.Warn("huge", "A bound or right-hand side of size 1e20 or more is read as finite, though other solvers take it as infinite; write inf for no limit.", line);
        }

        return new Side(value, infinite);
    }

    /// <summary>The side as a lower (-1) or an upper (+1) bound, null where it bounds nothing.</summary>
    public static Rational? ToBound(this LineReader input, Side side, int direction, long? line = null) =>
        !side.IsInfinite ? side.Value
        : side.Value.Sign == direction ? null
        : throw input.Error($"No value is {(direction < 0 ? "at least +" : "at most -")}infinity. From 1e30 on, a number is finite only if all its digits are written.", line);

    /// <summary>All digits of a number that has a finite decimal form.</summary>
    public static string Format(Rational value) => RationalText.ToDecimal(value) ?? throw new InvalidOperationException($"{value} has no decimal form.");

    private static string Retyped(ReadOnlySpan<char> text) =>
        string.Concat(text.ToString().Select(c => c is 'D' or 'd' ? 'e' : Typography.Dashes.Contains(c, StringComparison.Ordinal) ? '-' : c));
}
