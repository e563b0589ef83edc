using System.Numerics;
using System.Text.RegularExpressions;

namespace Ilp.Exact;

/// <summary>Writes a rational function for people: factored where that is shorter, as text or for LaTeX's math mode.</summary>
internal static partial class FunctionText
{
    // TeX cannot break a fraction, so one that is longer than this is written with a slash.
    private const int LongestFraction = 60;

    private const string Greek = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";

    private static readonly string[] GreekNames = ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
        + "upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega").Split(' ');

    /// <summary>A Latin letter, or a Greek one that TeX has a name for.</summary>
    public static bool IsLetter(char letter) => char.IsAsciiLetter(letter) || Greek.Contains(letter, StringComparison.Ordinal);

    public static char RequireLetter(char letter) =>
        IsLetter(letter) ? letter : throw new ArgumentException($"The parameter must be a Latin or Greek letter, not {RationalText.Quote($"{letter}")}.");

    public static string Factored(RationalFunction value, char letter)
    {
        bool isQuotient = value.Denominator != Polynomial.One;
        (string above, string below) = (Shortest(value.Numerator, isQuotient), Shortest(value.Denominator));
        bool hasFactors = above != value.Numerator.ToString() || below != value.Denominator.ToString();
        return (!hasFactors ? value.ToString() : isQuotient ? Slashed(above, below) : above).Replace('q', RequireLetter(letter));
    }

    public static string Latex(RationalFunction value, char letter)
    {
        bool isQuotient = value.Denominator != Polynomial.One, isNegative = isQuotient && value.Numerator.SignAtInfinity < 0;
        (string above, string below) = (Shortest(isNegative ? -value.Numerator : value.Numerator, isQuotient), Shortest(value.Denominator));
        string text = below == "1" ? above : Math.Max(above.Length, below.Length) > LongestFraction ? Slashed(above, below) : $@"\frac{{{above}}}{{{below}}}";
        return (isNegative ? "-" : "") + LongExponent().Replace(text, "^{$1}").Replace("q", Latex(letter), StringComparison.Ordinal);
    }

    public static string Latex(char letter) =>
        Greek.IndexOf(RequireLetter(letter), StringComparison.Ordinal) is >= 0 and int index ? $@"{{\{GreekNames[index]}}}" : $"{letter}";

    /// <summary>Whether a sign stands outside all brackets, past the first character.</summary>
    public static bool IsSum(string text)
    {
        int depth = 0;
        return text.Index().Any(c => (depth += c.Item is '(' or '{' ? 1 : c.Item is ')' or '}' ? -1 : 0) == 0 && c.Index > 0 && c.Item is '+' or '-');
    }

    private static string Slashed(string above, string below) =>
        $"{(IsSum(above) ? $"({above})" : above)}/{(below.All(char.IsAsciiDigit) ? below : $"({below})")}";

    /// <summary>A sum that is a factor pays for its parentheses.</summary>
    private static string Shortest(Polynomial f, bool isFactor = false) =>
        f.Degree < 0 ? "0" : PolynomialFactors.Forms(f).Select(Product).MinBy(text => text.Length + (isFactor && IsSum(text) ? 2 : 0))!;

    private static string Product((BigInteger Number, (Polynomial Root, int Exponent)[] Powers) form) => form switch
    {
        (_, []) => $"{form.Number}",
        ({ IsOne: true }, [(var only, 1)]) => $"{only}",
        _ => (form.Number.IsOne ? "" : form.Number == -1 ? "-" : $"{form.Number}") + string.Concat(
            form.Powers.Select(power => (power.Root == Polynomial.Q ? "q" : $"({power.Root})") + (power.Exponent > 1 ? $"^{power.Exponent}" : ""))),
    };

    [GeneratedRegex(@"\^([0-9]{2,})")]
    private static partial Regex LongExponent();
}
