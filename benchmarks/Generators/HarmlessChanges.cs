using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Benchmarks;

/// <summary>Other ways to type the same model. None changes its optimum, so none should change its time by much.</summary>
internal sealed class HarmlessChanges
{
    /// <summary>The name of the copy in which nothing is changed.</summary>
    public const string Plain = "plain";

    private static readonly Rational[] Factors = [1, -1, 2, 3, -7, 100, new(1, 10), new(-5, 4)];

    private static readonly OrderedDictionary<string, Action<HarmlessChanges>> Changes = new()
    {
        [Plain] = change => change.Copy(),
        ["unrelated"] = change => change.AddUnrelatedRow(),
        ["total"] = change => change.NameObjective(isEquation: true),
        ["epigraph"] = change => change.NameObjective(isEquation: false),
        ["slack"] = change => change.Copy(restate: change.WithSlack),
        ["scaled"] = change => change.Copy(restate: line => [line.Times(Factors[change.random.Next(Factors.Length)])]),
        ["complemented"] = change => change.Copy(change.Complement),
        ["copied"] = change => change.CopyVariables(),
        ["shifted"] = change => change.Copy(change.Shift),
        ["redundant"] = change => change.AddRedundantRows(),
        ["fixed"] = change => change.AddFixedVariable(),
        ["activity"] = change => change.NameActivity(),
        ["shuffled"] = change => change.Shuffle(),
    };

    private readonly Model source, target = new();
    private readonly Random random;

    /// <summary>What stands in the target for each variable of the source.</summary>
    private readonly LinearExpression[] images;

    private HarmlessChanges(Model source, int seed) =>
        (this.source, random, images) = (source, new(seed), new LinearExpression[source.Variables.Count]);

    public static IEnumerable<string> Names => Changes.Keys;

    /// <summary>A changed copy. General constraints are first replaced by their rows.</summary>
    public static Model Apply(string name, Model model, int seed)
    {
        var change = new HarmlessChanges(model.Reformulate(), seed);
        Changes[name](change);
        return change.target;
    }

    /// <summary>Fills the target, with another image for each variable or other rows for each row if these are given.</summary>
    private void Copy(Func<Variable, LinearExpression>? imageOf = null, Func<Line, Line[]>? restate = null)
    {
        AddVariables(source.Variables, imageOf ?? Same);
        AddRows(source.Rows.Select(LineOf).SelectMany(restate ?? (line => [line])));
        Optimise(Objective());
    }

    private void AddUnrelatedRow()
    {
        Copy();
        target.AddRow((2 * Add(0, 10, isInteger: true)) + (3 * Add(0, 10, isInteger: false)) >= 7);
    }

    private void NameObjective(bool isEquation)
    {
        Copy();
        Variable total = Add(null, null, isInteger: false);
        LinearExpression excess = source.Objective.Sense == ObjectiveSense.Maximize ? total - Objective() : Objective() - total;
        target.AddRow(isEquation ? excess.EqualTo(0) : excess <= 0);
        Optimise(total);
    }

    private Line[] WithSlack(Line line) => line switch
    {
        { Upper: { } upper } when line.Lower != upper => [new(line.Sum + Add(0, upper - line.Lower, isInteger: false), upper, upper)],
        { Lower: { } lower, Upper: null } => [new(line.Sum - Add(0, null, isInteger: false), lower, lower)],
        _ => [line],
    };

    /// <summary>A third of the variables count downwards. An integer one is mirrored at an integer.</summary>
    private LinearExpression Complement(Variable x)
    {
        Rational mirror = ((x.Lower + x.Upper) ?? 0).Floor();
        return random.Next(3) > 0 ? Same(x) : mirror - Add(mirror - x.Upper, mirror - x.Lower, x.IsInteger);
    }

    private LinearExpression Shift(Variable x)
    {
        int offset = random.Next(-5, 6);
        return Add(x.Lower + offset, x.Upper + offset, x.IsInteger) - offset;
    }

    /// <summary>A third of the variables get a twin, which takes their place in every other row.</summary>
    private void CopyVariables()
    {
        AddVariables(source.Variables, Same);
        Optimise(Objective());
        AddRows(source.Rows.Where(row => row.Index % 2 == 0).Select(LineOf));
        foreach (Variable x in source.Variables.Where(_ => random.Next(3) == 0))
        {
            LinearExpression twin = Same(x);
            target.AddRow((twin - images[x.Index]).EqualTo(0));
            images[x.Index] = twin;
        }

        AddRows(source.Rows.Where(row => row.Index % 2 == 1).Select(LineOf));
    }

    /// <summary>Of every twenty rows, about one is repeated, one is repeated with weaker sides, and one is added to another.</summary>
    private void AddRedundantRows() => Copy(restate: line => random.Next(20) switch
    {
        0 => [line, line],
        1 => [line, new(line.Sum, line.Lower - 1, line.Upper + 1)],
        2 => [line, line.Plus(LineOf(source.Rows[random.Next(source.Rows.Count)]))],
        _ => [line],
    });

    private void AddFixedVariable()
    {
        Variable two = Add(2, 2, isInteger: true);
        Copy(restate: line => [random.Next(5) > 0 ? line : line.Plus(new Line(two, 2, 2).Times(random.Next(1, 4)))]);
    }

    /// <summary>One row becomes the definition of a variable, which takes its sides as bounds.</summary>
    private void NameActivity()
    {
        (int chosen, int index) = (random.Next(source.Rows.Count), 0);
        Copy(restate: line => [index++ == chosen ? new(line.Sum - Add(line.Lower, line.Upper, isInteger: false), 0, 0) : line]);
    }

    private void Shuffle()
    {
        AddVariables(source.Variables.OrderBy(_ => random.Next()), Same);
        AddRows(source.Rows.OrderBy(_ => random.Next()).Select(LineOf));
        Optimise(Objective());
    }

    private void AddVariables(IEnumerable<Variable> variables, Func<Variable, LinearExpression> imageOf)
    {
        foreach (Variable x in variables)
        {
            images[x.Index] = imageOf(x);
        }
    }

    private void AddRows(IEnumerable<Line> lines) =>
        target.AddAll(lines.Where(line => (line.Lower ?? line.Upper) is not null).Select(line => line.Sum.Between(line.Lower, line.Upper)));

    private Variable Add(Rational? lower, Rational? upper, bool isInteger) => target.AddVariable($"v{target.Variables.Count}", lower, upper, isInteger);

    private LinearExpression Same(Variable x) => Add(x.Lower, x.Upper, x.IsInteger);

    private Line LineOf(Row row) => new(Image(row.Terms), row.Lower, row.Upper);

    private LinearExpression Objective() => Image(source.Objective.Terms) + source.Objective.Constant;

    private LinearExpression Image(IReadOnlyList<Term> terms) =>
        LinearExpression.Sum(terms.Select(term => term.Coefficient * images[term.Variable.Index]));

    private void Optimise(LinearExpression objective)
    {
        Action<LinearExpression> optimise = source.Objective.Sense == ObjectiveSense.Maximize ? target.Maximize : target.Minimize;
        optimise(objective);
    }

    /// <summary>A row in the target's variables. A missing side is infinite.</summary>
    private sealed record Line(LinearExpression Sum, Rational? Lower, Rational? Upper)
    {
        public Line Times(Rational factor) =>
            factor > 0 ? new(factor * Sum, factor * Lower, factor * Upper) : new(factor * Sum, factor * Upper, factor * Lower);

        public Line Plus(Line other) => new(Sum + other.Sum, Lower + other.Lower, Upper + other.Upper);
    }
}
