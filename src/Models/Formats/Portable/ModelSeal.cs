using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// A digest that binds notes to the model that they were written for. It covers what the file says, not how: layout,
/// line ends, encoding, other comments and the spelling of numbers may change.
/// </summary>
internal static class ModelSeal
{
    private const int Bytes = 16;

    public static string Of(Model written, IEnumerable<string> notes)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string line in Lines(written).Concat(notes))
        {
            hash.AppendData(Encoding.UTF8.GetBytes($"{line}\n"));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, Bytes);
    }

    // Files that users keep hold digests of these lines, so their form is fixed.
    private static IEnumerable<string> Lines(Model model) => model.Variables
        .Select(v => $"{(v.IsSemiContinuous ? "semi-" : "")}{(v.IsInteger ? "integer" : "continuous")} {v.Name} {(v.DependsOnQ ? $"{v.LowerInQ} {v.UpperInQ}" : $"{v.Lower} {v.Upper}")}")
        .Concat(model.Objectives.Select(goal => Line(goal) + (model.Objectives.Count > 1
            ? $" within {goal.AbsoluteTolerance} {goal.RelativeTolerance}" : "")))
        .Concat(model.Rows.Select(row => $"row {row.Name} {(row.DependsOnQ ? $"{row.LowerInQ} {row.UpperInQ}{Sum(row.TermsInQ)}" : $"{row.Lower} {row.Upper}{Sum(row.Terms)}")}"))
        .Concat(model.GeneralConstraints.Select(Line));

    private static string Line(Objective goal) =>
        $"{(goal.Sense == ObjectiveSense.Maximize ? "max" : "min")} {goal.Name} {(goal.DependsOnQ ? $"{goal.ConstantInQ}{Sum(goal.TermsInQ)}" : $"{goal.Constant}{Sum(goal.Terms)}")}";

    private static string Line(GeneralConstraint constraint) => constraint switch
    {
        IndicatorRow row => $"if {row.Name} {row.Indicator.Name} {(row.ActiveValue ? 1 : 0)} {row.Lower} {row.Upper}{Sum(row.Terms)}",
        SpecialOrderedSet set => $"sos{set.Type} {set.Name}{Sum(set.Members)}",
        Definition definition => $"{GeneralStatements.WordOf(definition.Kind)} {definition.Name} {definition.Result.Name}{string.Concat(definition.Operands.Select(sum => $" {sum.Constant}{Sum(sum.Terms)}"))}",
        _ => throw new UnreachableException(),
    };

    private static string Sum(IEnumerable<ParametricTerm> terms) => string.Concat(terms.Select(term => $" {term.Coefficient} {term.Variable.Name}"));

    private static string Sum(IEnumerable<Term> terms)
    {
        var sum = new StringBuilder();
        foreach ((Variable variable, Rational coefficient) in terms)
        {
            sum.Append(' ').Append(coefficient == Rational.One ? "1" : coefficient.ToString()).Append(' ').Append(variable.Name);
        }

        return sum.ToString();
    }
}
