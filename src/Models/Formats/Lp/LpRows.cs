using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Reads the rows of an LP file, indicator rows among them. They join the model last, when all given names are known.</summary>
internal sealed class LpRows(LineReader input, LpScanner scanner, LpSums sums, GeneralStatements general)
{
    private readonly List<(string? Name, long Line, Term[] Terms, ParametricTerm[] TermsInQ, LpValue? Lower, LpValue? Upper, Rational[] Dropped)>
        rows = [];

    public int Count => rows.Count;

    private LpTokenKind Next => scanner.Current.Kind;

    public static string Reversed(string relation) => relation == "<" ? ">" : relation == ">" ? "<" : relation;

    /// <summary>Reads <c>[name:] [variable = value -&gt;] comparison</c>.</summary>
    public void Read(bool isCut)
    {
        long line = scanner.Current.Line;
        string? name = Next == LpTokenKind.Label ? scanner.Take().Text : null;
        if (Next == LpTokenKind.SetType)
        {
            throw input.Error("A special ordered set belongs under the heading SOS.", line);
        }

        (LpValue? lower, LpValue? upper) = ReadComparison();
        (Variable Variable, Rational Value)? indicator = null;
        if (Next == LpTokenKind.Arrow)
        {
            indicator = sums.Terms is [var only] && only.Coefficient == Rational.One && !DependsOnQ(sums.TermsInQ.Count, lower, upper) && lower?.Number is { } value && upper?.Number == value
                ? (only.Variable, value)
                : throw input.Error("Before an arrow stands a binary variable with its value, as in b = 1.", line);
            scanner.Take();
            (lower, upper) = ReadComparison();
        }

        if (scanner.OnSameLine && Next is not (LpTokenKind.Label or LpTokenKind.Heading))
        {
            throw scanner.Expected("the end of the row, whose right side is one number");
        }

        Rational[] dropped = sums.TakeDropped();
        if (isCut)
        {
            input.WarnOfUserCut(line);
        }
        else if (indicator is { } condition)
        {
            Term[] terms = DependsOnQ(sums.TermsInQ.Count, lower, upper) ? throw input.Error("An indicator row cannot depend on q.", line) : [.. sums.Terms];
            general.AddIndicator(name, line, condition.Variable, condition.Value, terms, lower?.Number, upper?.Number, dropped);
        }
        else
        {
            rows.Add((name, line, [.. sums.Terms], sums.TermsInQ.ToArray(), lower, upper, dropped));
        }
    }

    public void AddTo(Model model)
    {
        var names = new PortableNames(FileFormat.Lp, rows.Select(row => row.Name).OfType<string>());
        foreach ((string? given, long line, Term[] terms, ParametricTerm[] termsInQ, LpValue? lower, LpValue? upper, Rational[] dropped) in rows)
        {
            string name = given is null || model.FindRow(given) is not null ? names.Invent(given ?? $"r{model.Rows.Count + 1}") : given;
            if (given is not null && name != given)
            {
                input.Warn("repeated", $"The row name {RationalText.Quote(given)} is taken, so this row is called {name}.", line);
            }

            model.Origin.HugeBounds!.Drop(isRow: true, name, dropped);
            if (DependsOnQ(termsInQ.Length, lower, upper))
            {
                model.AddRowInQ(name, [.. ParametricSum.Widen(terms), .. termsInQ], lower?.Whole, upper?.Whole);
            }
            else
            {
                model.AddRow(name, terms, lower?.Number, upper?.Number);
            }
        }
    }

    private static bool DependsOnQ(int termsInQ, LpValue? lower, LpValue? upper) => termsInQ > 0 || lower?.InQ is not null || upper?.InQ is not null;

    /// <summary>Reads <c>sum relation number</c>, or <c>number relation sum [relation number]</c>, and returns the limits on the sum's terms.</summary>
    private (LpValue? Lower, LpValue? Upper) ReadComparison()
    {
        (LpValue? Lower, LpValue? Upper) sides = (null, null);
        (LpValue Value, bool IsInfinite) sum = sums.ReadSum();
        string relation = sums.ReadRelation();
        if (!sums.IsEmpty)
        {
            sums.Restrict(ref sides, relation, sums.ReadSide());
        }
        else
        {
            sums.Restrict(ref sides, Reversed(relation), sum);
            sum = Next == LpTokenKind.Sign || sums.AtTerm ? sums.ReadSum(loneNumberEndsLine: true) : throw scanner.Expected("a number or a variable");
            if (Next == LpTokenKind.Relation)
            {
                sums.Restrict(ref sides, sums.ReadSecondRelation(relation), sums.ReadSide());
            }
        }

        if (sum.IsInfinite && sums.IsEmpty)
        {
            // An empty row against an infinite side, as in "0 >= -inf".
            sides = (null, null);
            sums.Restrict(ref sides, relation, sum);
            return sides;
        }

        return (sides.Lower - sum.Value, sides.Upper - sum.Value);
    }
}
