using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Reads the parts of an LP file's statements: sums, sides, relations and variables.</summary>
internal sealed class LpSums(LineReader input, LpScanner scanner, LpNames names, Model model)
{
    private readonly Dictionary<Variable, long> onlyDeclared = [];
    private readonly HashSet<Variable> declared = [];
    private readonly DoubtfulNames doubtful = new(input, "list it under Bounds");
    private readonly List<Rational> dropped = [];

    /// <summary>The terms of the last sum whose coefficients are numbers.</summary>
    public List<Term> Terms { get; } = [];

    /// <summary>Its other terms.</summary>
    public List<ParametricTerm> TermsInQ { get; } = [];

    public bool IsEmpty => Terms.Count == 0 && TermsInQ.Count == 0;

    public bool AtInfinity => Next == LpTokenKind.Name && FileNumbers.IsInfinityWord(scanner.Current.Text);

    public bool AtTerm => Next is LpTokenKind.Number or LpTokenKind.Name or LpTokenKind.Open;

    private LpTokenKind Next => scanner.Current.Kind;

    /// <summary>Which way a number on the right of this relation bounds what is on its left: 1 from above, -1 from below.</summary>
    public static int Direction(string relation) => relation == "<" ? 1 : relation == ">" ? -1 : 0;

    /// <summary>Reads a sum and returns its constant, which only on its own can be infinite.</summary>
    public (LpValue Value, bool IsInfinite) ReadSum(bool loneNumberEndsLine = false)
    {
        Terms.Clear();
        TermsInQ.Clear();
        return ReadTerms(null, loneNumberEndsLine);
    }

    /// <summary>Reads a side. One that bounds a variable has the <see cref="Direction"/> in which it does.</summary>
    public (LpValue Value, bool IsInfinite) ReadSide(int boundDirection = 0) => ToSide(TakeSide(), boundDirection);

    /// <summary>Reads the side and the relation before a variable.</summary>
    public ((LpValue Value, bool IsInfinite) Side, string Relation) ReadLeftBound()
    {
        ((int, LpToken) side, string relation) = (TakeSide(), ReadRelation());
        return (ToSide(side, -Direction(relation)), relation);
    }

    /// <summary>The numbers that were read as infinite since the last call.</summary>
    public Rational[] TakeDropped()
    {
        Rational[] taken = [.. dropped];
        dropped.Clear();
        return taken;
    }

    /// <summary>A finite number without q.</summary>
    public Rational ReadNumber()
    {
        int sign = ReadSigns();
        return scanner.Current is { Kind: LpTokenKind.Number, Value.InQ: null } ? sign * scanner.Take().Value.Number : throw scanner.Expected("a number");
    }

    public string ReadRelation() => Next == LpTokenKind.Relation ? scanner.Take().Text : throw scanner.Expected("a sign or one of <=, >= and =");

    public string ReadSecondRelation(string first) =>
        first != "=" && scanner.Current.Text == first ? scanner.Take().Text : throw scanner.Expected("two inequalities in the same direction");

    /// <summary>Sets the sides that a relation names, with the side on its right.</summary>
    public void Restrict(ref (LpValue? Lower, LpValue? Upper) range, string relation, (LpValue Value, bool IsInfinite) side)
    {
        LpValue? Bound(int direction) => input.ToBound(new Side(side.Value.Number, side.IsInfinite), direction, scanner.PreviousLine) is null ? null : side.Value;
        range = (relation == "<" ? range.Lower : Bound(-1), relation == ">" ? range.Upper : Bound(1));
    }

    /// <summary>The variable is made before the scanner moves on, since the scanner asks whether a keyword names one.</summary>
    public Variable ReadVariable()
    {
        string name = CurrentName();
        Variable variable = onlyDeclared.Count == 0 && scanner.Known is { } known ? known : Use(name, scanner.Current.Line);
        names.Use(variable, scanner.Take());
        return variable;
    }

    /// <summary>Reads a variable in a list or a bound, which is no use of it.</summary>
    public Variable ReadDeclared()
    {
        names.CheckDeclared(scanner.Current, model, input);
        Variable? variable = model.FindVariable(CurrentName());
        if (variable is null)
        {
            onlyDeclared[variable = AddVariable(scanner.Current.Text, scanner.Current.Line)] = scanner.Current.Line;
        }

        declared.Add(variable);
        names.Use(variable, scanner.Take());
        return variable;
    }

    /// <summary>The variable that a constraint or the objective calls by this name.</summary>
    public Variable Use(string name, long line)
    {
        Variable variable = model.FindVariable(name) ?? AddVariable(name, line);
        if (onlyDeclared.Count > 0)
        {
            onlyDeclared.Remove(variable);
        }

        return variable;
    }

    /// <summary>Refuses or warns of the names that may not be meant as variables.</summary>
    public void CheckNames()
    {
        doubtful.Check(
            name => model.FindVariable(name) is not null,
            name => scanner.IsGenerated
                || (model.FindVariable(name) is { } variable && declared.Contains(variable) && !onlyDeclared.ContainsKey(variable)));
        foreach ((Variable variable, long line) in onlyDeclared.OrderBy(entry => entry.Key.Index))
        {
            input.Warn("unused", $"The variable {RationalText.Quote(variable.Name)} is in no row and not in the objective; it may be misspelt.", line);
        }
    }

    private string CurrentName() =>
        Next == LpTokenKind.Name && !scanner.Current.Text.Equals("nan", StringComparison.OrdinalIgnoreCase) ? scanner.Current.Text : throw scanner.Expected("a variable");

    private void ReadTerm(LpValue coefficient)
    {
        if (coefficient.InQ is null)
        {
            Terms.Add(new(ReadVariable(), coefficient.Number));
        }
        else
        {
            TermsInQ.Add(new(ReadVariable(), coefficient.Whole));
        }

        if (Next == LpTokenKind.Times)
        {
            throw input.Error("Quadratic terms are not supported, and a coefficient stands before its variable.", scanner.Current.Line);
        }
    }

    /// <summary>Within parentheses there is a factor, and no number depends on q.</summary>
    private (LpValue Value, bool IsInfinite) ReadTerms(Rational? factor, bool loneNumberEndsLine)
    {
        LpValue constant = default;
        for (bool first = true; Next == LpTokenKind.Sign || (first && AtTerm); first = false)
        {
            int sign = ReadSigns();
            if (AtInfinity)
            {
                scanner.Take();
                return first && Next != LpTokenKind.Name && (Next == LpTokenKind.Relation || loneNumberEndsLine)
                    ? (new(sign), true)
                    : throw input.Error("A coefficient or constant cannot be infinite.", scanner.PreviousLine);
            }

            LpToken? number = Next == LpTokenKind.Number ? scanner.Take() : null;
            LpValue value = number?.Value ?? new(1);
            value = factor is { } outer ? new(sign * outer * value.Number) : sign < 0 ? -value : value;
            bool endsHere = first && loneNumberEndsLine && !scanner.OnSameLine;
            if (number is { } lone && (endsHere || Next is not (LpTokenKind.Name or LpTokenKind.Times or LpTokenKind.Open)))
            {
                if (endsHere || (first && Next == LpTokenKind.Relation))
                {
                    return ToSide((sign, lone), 0);
                }

                constant += value;
                continue;
            }

            if (number is not null && Next == LpTokenKind.Times)
            {
                scanner.Take();
            }

            if (Next == LpTokenKind.Open)
            {
                constant += ReadParentheses(value.Number);
            }
            else
            {
                ReadTerm(value);
            }
        }

        return (constant, false);
    }

    private LpValue ReadParentheses(Rational factor)
    {
        input.Warn("parentheses", "The sum in parentheses is multiplied out; other solvers read a parenthesis as part of a name.", scanner.Take().Line);
        LpValue constant = ReadTerms(factor, loneNumberEndsLine: false).Value;
        _ = Next == LpTokenKind.Close ? scanner.Take() : throw scanner.Expected("a sign or ')'");
        return constant;
    }

    private (int Sign, LpToken Token) TakeSide() =>
        (ReadSigns(), Next == LpTokenKind.Number || AtInfinity ? scanner.Take() : throw scanner.Expected("a number"));

    private (LpValue, bool) ToSide((int Sign, LpToken Token) read, int boundDirection)
    {
        if (read.Token.Kind == LpTokenKind.Name)
        {
            return (new(read.Sign), true);
        }

        LpValue value = read.Sign < 0 ? -read.Token.Value : read.Token.Value;
        Side side = input.ToSide(value.Number, read.Token.Text.AsSpan().ContainsAny('e', 'E'), read.Token.Line, boundDirection);
        if (side.IsInfinite)
        {
            dropped.Add(side.Value);
        }

        return (value, side.IsInfinite);
    }

    private int ReadSigns()
    {
        int sign = 1;
        while (Next == LpTokenKind.Sign)
        {
            sign = scanner.Take().Text == "-" ? -sign : sign;
        }

        return sign;
    }

    private Variable AddVariable(string name, long line)
    {
        if (name.LastIndexOf('/') is >= 0 and int slash && Rational.TryParse(name.AsSpan(slash + 1), out _))
        {
            input.Warn("slash", $"{RationalText.Quote(name)} is read as one name. A fraction stands before its variable, as in 1/3 x.", line);
        }

        if (scanner.IsParameter(name))
        {
            input.Warn("parameter", $"Outside parentheses, {name} is read as a variable. The parameter is written ({name}).", line);
        }

        doubtful.Meet(name, line);
        return model.AddContinuous(name, 0, null);
    }
}
