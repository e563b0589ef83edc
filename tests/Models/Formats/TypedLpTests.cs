namespace Ilp.Models.Tests;

/// <summary>LP files as people type and paste them, and as Xpress spells them.</summary>
public class TypedLpTests
{
    private readonly MessageLog log = new();

    [Theory]
    [InlineData("2 x−y <= 5", null)]
    [InlineData("2·x – y ≤ 5", null)]
    [InlineData("2×x –y⩽5", null)]
    [InlineData("2 ⋅ x— y≤5", null)]
    [InlineData("20e−1 x ＋ 10e–1 y\u00a0−\u20092y <= 5", null)]
    [InlineData("2 x\u200b - \ufeffy <= 5", "file:3: The invisible character U+200B in column 8")]
    [InlineData("2 (x + y) - 3 y <= 5", "file:3: The sum in parentheses")]
    [InlineData("2*(x+y+1)-3y <= 7", "file:3: The sum in parentheses")]
    [InlineData("5 >= -( y - 2 (x - 1/2) ) + 1", "file:3: The sum in parentheses")]
    public void What_is_unambiguous_is_read(string row, string? warning)
    {
        Assert.Equal("c: 2 x + -1 y in [,5]", ModelText.Describe(Assert.Single(Read(row).Rows)));
        AssertWarning(warning);
    }

    [Theory]
    [InlineData("x² + y <= 5", "'x²' (with U+00B2) looks like a power")]
    [InlineData("x + 10³ <= 5", "'³' (with U+00B3) looks like a power")]
    [InlineData("2 x·y <= 5", "'x·y' (with U+00B7) looks like a product")]
    [InlineData("x×2 <= 5", "'x×2' (with U+00D7) looks like a product")]
    [InlineData("2 x–3y <= 5", "'x–3y' (with U+2013) looks like a difference")]
    [InlineData("x\u00ady <= 5", "'x?y' (with U+00AD) looks like a difference")]
    [InlineData("x\u0001 <= 5", "'x?' looks like a name with a hidden character")]
    [InlineData("½x <= 5", "'½x' (with U+00BD) looks like a number")]
    [InlineData("abs(x) <= 5", "'abs(x)' looks like a function")]
    [InlineData("ABS(x - y) <= 5", "'ABS(x' looks like a function")]
    [InlineData("max(x,2y) <= 5", "'max(x,2y)' looks like a function")]
    [InlineData("|x| <= 5", "'|x|' looks like an absolute value")]
    [InlineData("|x - y| <= 5", "'|x' looks like an absolute value")]
    [InlineData("2 (x) <= 5", "'(x)' looks like a term with brackets")]
    [InlineData("(1/2)x <= 5", "'(1/2)x' looks like a term with brackets")]
    [InlineData("2 {x + y} <= 5", "'{x' looks like a piece of a sum")]
    [InlineData("2 (x\n + y) <= 5", "'(x' looks like a piece of a sum")]
    [InlineData("x + ... + y <= 5", "'...' looks like terms that were left out")]
    [InlineData("1_000x <= 5", "'1_000x' looks like a number with its digits in groups")]
    [InlineData("x + 1'000 <= 5", "'1'000' looks like a number with its digits in groups")]
    [InlineData("x!=5", "The relation 'not equal'")]
    [InlineData("x≠5", "The relation 'not equal'")]
    [InlineData("(x + y)^2 <= 5", "Quadratic terms")]
    [InlineData("(x + y)/2 <= 5", "Expected a sign or one of")]
    public void What_looks_like_a_formula_is_refused_by_name(string row, string cause) =>
        Assert.StartsWith($"file:3: {cause}", Assert.Throws<InputFormatException>(() => Read(row)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("Bounds\n |x| <= 4", "file:5: '|x|' looks like an absolute value")]
    [InlineData("Generals\n x, y", "file:5: 'x,' looks like a variable and a comma")]
    [InlineData("p.i.\n x >= 2", "file:4: Partial integers are not supported")]
    public void A_declaration_that_cannot_be_meant_is_refused(string section, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputFormatException>(() => Read($"x <= 5\n{section}")).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("z² <= 5", "file:3: 'z²' (with U+00B2) is read as one variable, but looks like a power")]
    [InlineData("abs(x) <= 5\nBounds\n abs(x) <= 9", "file:3: 'abs(x)' is read as one variable")]
    [InlineData("a(x+y) <= 5", "file:3: 'a(x+y)' is read as one variable, but looks like a multiple of a sum")]
    [InlineData("x÷2 <= 5", "file:3: 'x÷2' (with U+00F7) is read as one variable, but looks like a formula")]
    [InlineData("x + 5% <= 5", "file:3: '%' is read as one variable")]
    [InlineData("𝑥 <= 5", "file:3: '𝑥' (with U+1D465) and 'x' look alike")]
    [InlineData("\u0445 <= 5", "file:3: '\u0445' (with U+0445) and 'x' look alike")]
    [InlineData("proﬁt₁ + profit1 <= 5", "file:3: 'proﬁt₁' (with U+FB01, U+2081) and 'profit1' look alike")]
    [InlineData("x <= 5\nEnd\n[draft] x^2;\nmore", "file:5: The text after End is ignored, from '[draft] x^2;' on")]
    [InlineData("x <= 5\nints\n x", "file:5: The variable 'x' is read without an upper bound")]
    public void What_may_be_meant_is_warned_of(string row, string warning)
    {
        Assert.Single(Read(row).Rows);
        AssertWarning(warning);
    }

    [Fact]
    public void Real_names_stay_quiet()
    {
        string[] names =
        [
            "x(1,2)", "y[3]", "x(y)", "x(i+1)", "z(Köln–Bonn)", "z[a − b,m²]", "(1,2)", "(x,y)", "max(1)", "min(Jan)", "x_('a',_'b')", "x'", "x.y", "x#1",
            "größe", "東京", "λ₁", "CO₂", "a→b", "x&~y", "_000x", "x{1}", "cost$", "a|b", "bins", "gens",
        ];
        Model model = Read($"{string.Join(" + ", names)} + m² <= 5\nGenerals\n m² bins");
        Assert.Equal(["x", "y", .. names, "m²"], model.Variables.Select(variable => variable.Name));
        Assert.Empty(log.Messages);
    }

    [Fact]
    public void Doubtful_names_of_a_model_survive_a_file()
    {
        var model = new Model();
        model.Maximize(LinearExpression.Sum("x,(x,y),abs(x),(x),...,s.i.".Split(',').Select(name => model.AddBinary(name))));
        Assert.Equal(ModelText.Describe(model), ModelText.Describe(ModelText.Read(FileFormat.Lp, ModelText.Write(model, FileFormat.Lp), log)));
        Assert.Empty(log.Messages);

        // Version 0.2.0 wrote such names as they are.
        Assert.Equal(2, ModelText.Read(FileFormat.Lp, "\\ Problem name: model\nMinimize\n obj: x + abs(x)\nEnd").Variables.Count);
    }

    [Theory]
    [InlineData("Generals\n x\nbins\n y", "int x in [0,]|int y in [0,1]")]
    [InlineData("gens\nx\nBINS\ny", "int x in [0,]|int y in [0,1]")]
    [InlineData("bounds\n 2 <= x <= ∞\n y <= 4\ns.c.\n x\nints\n y", "semi x in [2,]|int y in [0,4]")]
    [InlineData("s.i.\n x\n y >= 2.5\nbounds\n 2 <= x <= 3\n y <= 9", "semi int x in [2,3]|semi int y in [5/2,9]")]
    [InlineData("bounds\n x >= 1\n y >= 5\nsemicontinuous\n x >= 3\n y >= 3", "x in [3,]|y in [5,]")]
    public void The_headings_of_Xpress_are_read(string sections, string variables)
    {
        Model model = ModelText.Read(FileFormat.Lp, $"max x + y\nsubjectto\n x + y <= 9\n{sections}\nend", log);
        Assert.Equal(variables, string.Join('|', model.Variables.Select(ModelText.Describe)));
        Assert.Empty(log.Messages);
    }

    private Model Read(string row) => ModelText.Read(FileFormat.Lp, $"max x + y\nst\n c: {row}\nEnd", log);

    private void AssertWarning(string? start) =>
        Assert.Equal(start is null ? [] : [start], log.Messages.Select(message => message[..Math.Min(message.Length, start?.Length ?? 999)]));
}
