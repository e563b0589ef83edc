using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Reads the bounds and the lists of variables of an LP file. They may come in any order, so some apply only at the end.</summary>
internal sealed class LpDeclarations(LineReader input, LpScanner scanner, LpSums sums, Model model)
{
    private readonly HashSet<Variable> binaries = [];
    private readonly Dictionary<Variable, Rational> thresholds = [];
    private readonly List<(Variable Variable, long Line)> xpressIntegers = [];

    private LpTokenKind Next => scanner.Current.Kind;

    /// <summary>Reads a variable of the list under this heading. Xpress may give a semi-continuous one its threshold: <c>x &gt;= 2</c>.</summary>
    public void ReadListed(LpToken heading)
    {
        Variable variable = sums.ReadDeclared();
        Declare(variable, heading);
        if (heading.Section is LpSection.SemiContinuous or LpSection.SemiIntegers && scanner.Current is { Kind: LpTokenKind.Relation, Text: ">" })
        {
            scanner.Take();
            thresholds[variable] = sums.ReadNumber();
        }
    }

    public void Declare(Variable variable, LpToken heading)
    {
        variable.IsInteger |= heading.Section != LpSection.SemiContinuous;
        variable.IsSemiContinuous |= heading.Section is LpSection.SemiContinuous or LpSection.SemiIntegers;
        if (heading.Section == LpSection.Binaries)
        {
            binaries.Add(variable);
        }
        else if (heading.Text.Equals("ints", StringComparison.OrdinalIgnoreCase))
        {
            xpressIntegers.Add((variable, scanner.PreviousLine));
        }
    }

    /// <summary>Reads <c>x free</c>, or <c>[number relation] x [relation number]</c>.</summary>
    public void ReadBound()
    {
        ((LpValue, bool) Side, string Relation)? left = Next != LpTokenKind.Name || sums.AtInfinity ? sums.ReadLeftBound() : null;
        Variable variable = sums.ReadDeclared();
        static LpValue? Of(Rational? number, RationalFunction? function) =>
            function is { } inQ ? LpValue.Of(inQ) : number is { } value ? new(value) : null;
        (LpValue? Lower, LpValue? Upper) bounds =
            (Of(variable.Lower, variable.DependsOnQ ? variable.LowerInQ : null), Of(variable.Upper, variable.DependsOnQ ? variable.UpperInQ : null));
        if (left is { } first)
        {
            sums.Restrict(ref bounds, LpRows.Reversed(first.Relation), first.Side);
            if (Next == LpTokenKind.Relation)
            {
                sums.Restrict(ref bounds, sums.ReadSecondRelation(first.Relation), sums.ReadSide(LpSums.Direction(first.Relation)));
            }
        }
        else if (scanner.Current.Text.Equals("free", StringComparison.OrdinalIgnoreCase))
        {
            scanner.Take();
            bounds = (null, null);
        }
        else
        {
            string relation = sums.ReadRelation();
            sums.Restrict(ref bounds, relation, sums.ReadSide(LpSums.Direction(relation)));
        }

        model.Origin.HugeBounds!.Drop(isRow: false, variable.Name, sums.TakeDropped());
        if (scanner.HasParameter)
        {
            (variable.LowerInQ, variable.UpperInQ) = (bounds.Lower?.Whole, bounds.Upper?.Whole);
        }
        else
        {
            (variable.Lower, variable.Upper) = (bounds.Lower?.Number, bounds.Upper?.Number);
        }
    }

    public void Finish()
    {
        foreach (Variable variable in binaries)
        {
            RequireNumbers(variable, "binary");
            (variable.Lower, variable.Upper) = (Rational.Max(variable.Lower ?? 0, 0), Rational.Min(variable.Upper ?? 1, 1));
        }

        // Beside a threshold, a positive lower bound is an ordinary one, and so rules out 0.
        foreach ((Variable variable, Rational threshold) in thresholds)
        {
            RequireNumbers(variable, "semi-continuous");
            (variable.IsSemiContinuous, variable.Lower) = (!(variable.Lower > 0), Rational.Max(variable.Lower ?? threshold, threshold));
        }

        foreach ((Variable variable, long line) in xpressIntegers.Where(entry => entry.Variable.UpperInQ is null))
        {
            input.Warn(
                "ints",
                $"The variable {RationalText.Quote(variable.Name)} is read without an upper bound; under ints, Xpress gives it the bound 1.", line);
        }

        foreach (Variable variable in model.Variables.Where(v => v.Lower == Rational.Zero && v.Upper < 0 && !v.IsSemiContinuous))
        {
            input.Warn(
                "negative",
                $"The variable {RationalText.Quote(variable.Name)} has a negative upper bound and the lower bound 0, so the model is infeasible.");
        }
    }

    private void RequireNumbers(Variable variable, string kind)
    {
        if (variable.DependsOnQ)
        {
            throw input.Error($"The {kind} variable {RationalText.Quote(variable.Name)} has a bound in q; state that as a row.");
        }
    }
}
