using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// In LP and OPB nearly any word is a new variable, so <c>abs(x)</c> or <c>x²</c> would change the model unnoticed. Such a
/// name is judged when all are known: it is refused if it is made of other variables, and otherwise warned of. A
/// declaration counts one step in its favour.
/// </summary>
/// <param name="input">Takes the errors and warnings.</param>
/// <param name="remedy">How the format marks a name as meant.</param>
internal sealed partial class DoubtfulNames(LineReader input, string remedy)
{
    private static readonly SearchValues<char> Harmless = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_#");

    private readonly List<(string Name, long Line)> unusual = [];

    private enum Doubt
    {
        None,
        Slight,
        Strong,
    }

    /// <summary>Notes the first use of a name.</summary>
    public void Meet(string name, long line)
    {
        if (MayMislead(name))
        {
            unusual.Add((name, line));
        }
    }

    /// <summary>Whether some other names could make this one doubtful, so that a writer does well to avoid it.</summary>
    public static bool CouldBeDoubted(string name) => MayMislead(name) && Judge(name, _ => true, hasOpenBracket: true).Doubt != Doubt.None;

    public void Check(Func<string, bool> isVariable, Func<string, bool> isDeclared)
    {
        bool hasOpenBracket = unusual.Exists(use => Balance(use.Name) > 0) && unusual.Exists(use => Balance(use.Name) < 0);
        Dictionary<string, string> folded = [];
        foreach ((string name, long line) in unusual)
        {
            string codes = Ascii.IsValid(name) ? "" : $" (with {Typography.CodePoints(name)})", quoted = RationalText.Quote(name) + codes;
            (Doubt doubt, string look) = Judge(name, isVariable, hasOpenBracket);
            doubt -= doubt != Doubt.None && isDeclared(name) ? 1 : 0;
            if (doubt == Doubt.Strong)
            {
                throw input.Error($"{quoted} looks like {look}. If it is a name, {remedy}.", line);
            }

            if (doubt == Doubt.Slight)
            {
                input.Warn($"looks like {look}", $"{quoted} is read as one variable, but looks like {look}.", line);
            }
            else if (codes.Length > 0 && Typography.Fold(name) is var plain
                && (plain != name && isVariable(plain) ? plain : folded.TryAdd(plain, name) ? null : folded[plain]) is { } twin)
            {
                input.Warn("twin", $"{quoted} and {RationalText.Quote(twin)} look alike, but are read as two variables.", line);
            }
        }
    }

    // Large models have millions of names such as x(1,2), which are not worth keeping.
    private static bool MayMislead(string name) => name.AsSpan().ContainsAnyExcept(Harmless) && !Indexed().IsMatch(name);

    private static int Balance(string name) => name.Sum(c => c is '(' or '{' or '[' ? 1 : c is ')' or '}' or ']' ? -1 : 0);

    private static (Doubt Doubt, string Look) Judge(string name, Func<string, bool> isVariable, bool hasOpenBracket)
    {
        // An index may hold any sign.
        string outside = Index().Replace(name, "");
        bool Has(string signs) => outside.AsSpan().ContainsAny(signs);
        bool AreVariables(string text) => Operand().Matches(text) is { Count: > 0 } operands && operands.All(operand => isVariable(operand.Value));
        Doubt ifMadeOfVariables = AreVariables(name) || !name.Any(char.IsLetter) ? Doubt.Strong : Doubt.Slight;
        if (Call().Match(name) is { Success: true } call && call.Groups["arguments"].Value is var arguments && arguments.Any(char.IsLetter))
        {
            Doubt otherwise = call.Groups["rare"].Success || Balance(name) != 0 ? Doubt.Slight : Doubt.None;
            return (AreVariables(arguments) ? Doubt.Strong : otherwise, "a function, which cannot stand in a sum");
        }

        return name switch
        {
            ['|', ..] or [.., '|'] => (ifMadeOfVariables, "an absolute value, which cannot stand in a sum"),
            _ when Balance(name) != 0 => (hasOpenBracket ? Doubt.Strong : Doubt.Slight, "a piece of a sum in brackets, which must be multiplied out"),
            ['(' or '{', ..] when !name.Contains(',', StringComparison.Ordinal) && AreVariables(name) =>
                (Doubt.Strong, "a term with brackets, which must be left out"),
            [.., ','] => (isVariable(name[..^1]) ? Doubt.Strong : Doubt.Slight, "a variable and a comma, where only spaces separate"),
            _ when name.All(c => c is '.' or '…' or '⋯') => (Doubt.Strong, "terms that were left out"),
            _ when Has(PolynomialParser.Superscripts + "^") => (ifMadeOfVariables, "a power, which is not linear"),
            _ when Has(Typography.Crosses) => (ifMadeOfVariables, "a product; write * after a coefficient"),
            _ when Has(Typography.Dashes + "\u00ad＋") => (ifMadeOfVariables, "a difference or a sum; write - or +"),
            [> '\x7f' and var first, ..] when char.IsNumber(first) => (ifMadeOfVariables, "a number; write it in the digits 0 to 9"),
            _ when outside.Any(IsHidden) => (ifMadeOfVariables, "a name with a hidden character"),
            _ when outside.Any(IsOperator) && Operand().Matches(name).Any(operand => isVariable(operand.Value)) => (Doubt.Slight, "a formula"),
            _ when Product().Match(name) is { Success: true } product && AreVariables(product.Groups["sum"].Value) =>
                (Doubt.Slight, "a multiple of a sum"),
            _ => (name.EnumerateRunes().Any(rune => !rune.IsBmp || Rune.IsLetterOrDigit(rune)) ? Doubt.None : Doubt.Slight, "a sign"),
        };
    }

    private static bool IsHidden(char c) => char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.PrivateUse;

    private static bool IsOperator(char c) => !char.IsAscii(c) && char.GetUnicodeCategory(c) == UnicodeCategory.MathSymbol;

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_.#]*(\([0-9,_]*\)|\[[A-Za-z0-9,_]*\])*$")]
    private static partial Regex Indexed();

    [GeneratedRegex(@"(?<=\w)(\([^()]*\)|\[[^\[\]]*\])")]
    private static partial Regex Index();

    [GeneratedRegex(@"[\p{L}_][\w.#]*(\([^()]*\)|\[[^\[\]]*\])*")]
    private static partial Regex Operand();

    [GeneratedRegex(@"^((?<rare>abs|sqrt)|min|max|sum|exp|log|ln|sin|cos|pow|floor|ceil|round)[({](?<arguments>.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Call();

    [GeneratedRegex(@"^\w+\((?<sum>[^(),+*-]+[+*-][^(),]+)\)$")]
    private static partial Regex Product();
}
