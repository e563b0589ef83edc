using System.Text;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>The names, sums and ranges of a model in LaTeX. Formulas are for inline math, which TeX can break across lines.</summary>
internal sealed class LatexFormulas(char letter)
{
    private readonly Dictionary<RationalFunction, string> written = [];

    /// <summary>A user's text in typewriter type. No character of it is a command, and one outside ASCII is given by its number.</summary>
    public static string Name(string text) => $@"\texttt{{{string.Concat(text.EnumerateRunes().Select(Escape))}}}";

    public string Value(RationalFunction value) => written.TryGetValue(value, out string? text) ? text : written[value] = value.ToLatex(letter);

    public string Sum(IEnumerable<ParametricTerm> terms, RationalFunction constant = default)
    {
        var text = new StringBuilder();
        foreach ((RationalFunction factor, string name) in terms.Select(term => (term.Coefficient, Name(term.Variable.Name))).Append((constant, "")))
        {
            if (!factor.IsZero)
            {
                bool isNegative = factor.Numerator.SignAtInfinity < 0;
                string size = Value(isNegative ? -factor : factor);
                size = FunctionText.IsSum(size) || size.Contains('/', StringComparison.Ordinal) ? $"({size})" : size;
                text.Append(isNegative ? "\n  - " : text.Length > 0 ? "\n  + " : "");
                text.Append(name.Length == 0 ? size : size == "1" ? name : $@"{size}\,{name}");
            }
        }

        return text.Length == 0 ? "0" : text.ToString().TrimStart();
    }

    /// <summary>Null if there is no side.</summary>
    public string? Compare(string sum, RationalFunction? lower, RationalFunction? upper) => (lower, upper) switch
    {
        ({ } low, { } high) => low == high ? $"{sum} = {Value(low)}" : $@"{Value(low)} \le {sum} \le {Value(high)}",
        ({ } low, null) => $@"{sum} \ge {Value(low)}",
        (null, { } high) => $@"{sum} \le {Value(high)}",
        _ => null,
    };

    /// <summary>With its dollar signs.</summary>
    public string Condition(ParametricPiece piece)
    {
        string q = FunctionText.Latex(letter), residue = piece.Modulus == 1 ? "" : $@" with ${q} \equiv {piece.Residue} \pmod{{{piece.Modulus}}}$";
        return $"${Compare(q, (Rational)piece.Range.From, (Rational?)piece.Range.To)}${residue}";
    }

    private static string Escape(Rune c) => c.Value switch
    {
        < ' ' or > '~' => $@"\symbol{{60}}U+{c.Value:X4}\symbol{{62}}",
        '_' or '%' or '&' or '#' or ' ' => $@"\{c}",
        '\\' or '{' or '}' or '$' or '^' or '~' or '`' or '"' => $@"{{\symbol{{{c.Value}}}}}",
        _ => $"{c}",
    };
}
