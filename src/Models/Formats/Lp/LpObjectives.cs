using System.Text.RegularExpressions;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Reads what follows <c>multi-objectives</c>: for each objective a name, attributes such as <c>Priority=2</c>, and a sum.</summary>
internal sealed partial class LpObjectives(LineReader input, LpScanner scanner, LpSums sums)
{
    private LpTokenKind Next => scanner.Current.Kind;

    /// <summary>The length of the word <c>multi-objectives</c> if the text starts with it, and otherwise 0.</summary>
    public static int HeadingLength(ReadOnlySpan<char> text) => LengthOf(Heading(), text);

    /// <summary>The same for a word and its equals sign. No sum has one, so it is an attribute.</summary>
    public static int AttributeLength(ReadOnlySpan<char> text) => LengthOf(Attribute(), text);

    public RankedObjectives Read(ObjectiveSense sense)
    {
        scanner.Take();
        var ranked = new RankedObjectives(sense);
        do
        {
            LpToken label = Next == LpTokenKind.Label ? scanner.Take() : throw scanner.Expected("the name of an objective, with a colon");
            if (ranked.Has(label.Text))
            {
                throw input.Error($"Two objectives are named {label}.", label.Line);
            }

            ObjectiveRank rank = ReadRank().Checked(input, label.Line);
            Rational constant = sums.ReadSum().Value.Number;
            ranked.Add(label.Text, new([.. sums.Terms], constant), rank);
        }
        while (Next == LpTokenKind.Label);

        return ranked;
    }

    private static int LengthOf(Regex pattern, ReadOnlySpan<char> text)
    {
        Regex.ValueMatchEnumerator matches = pattern.EnumerateMatches(text);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    [GeneratedRegex(@"^multi-objectives?(?=\s|\\|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Heading();

    [GeneratedRegex(@"^[A-Za-z]+\s*=")]
    private static partial Regex Attribute();

    private ObjectiveRank ReadRank()
    {
        (ObjectiveRank rank, HashSet<string> seen) = (ObjectiveRank.Default, []);
        while (Next == LpTokenKind.Attribute)
        {
            LpToken word = scanner.Take();
            string key = word.Text.ToUpperInvariant();
            rank = !seen.Add(key) ? throw input.Error($"The objective has {word} twice.", word.Line) : key switch
            {
                "PRIORITY" => rank with { Priority = sums.ReadNumber() },
                "WEIGHT" => rank with { Weight = sums.ReadNumber() },
                "ABSTOL" => rank with { AbsoluteTolerance = sums.ReadNumber() },
                "RELTOL" => rank with { RelativeTolerance = sums.ReadNumber() },
                _ => throw input.Error($"{word} is no attribute of an objective; expected Priority, Weight, AbsTol or RelTol.", word.Line),
            };
        }

        // In "Weight=2 x", the number could as well be meant as a coefficient.
        return seen.Count > 0 && scanner.OnSameLine ? throw scanner.Expected("a new line between an objective's attributes and its terms") : rank;
    }
}
