using Ilp.Exact;

namespace Ilp.Models.Tests;

public class ParametricLpTests
{
    private const string Head = "\\ ilp:parameter q\n";

    [Theory]
    [InlineData("max (q^2 + 1) x - (q)y + (2q) + 1\nst\nend", "Maximize obj: 10 x + -3 y + 7")]
    [InlineData("max 2 x + (0.5 q - 1/2)*x + (q +\n 1 \\ one\n )/2 y\nst\nend", "Maximize obj: 3 x + 2 y + 0")]
    [InlineData("max x\nst\n c: (q) x + (q) <= - (q^2)\nend", "c: 3 x in [,-12]")]
    [InlineData("max x\nst\n (c): (1 - q) <= x + (3) y <= 5\nend", "(c): 1 x + 3 y in [-2,5]")]
    [InlineData("max x\nst\nbounds\n (-q) <= x\n x <= (q^3)\nend", "x in [-3,27]")]
    [InlineData("max x\nst\nbounds\n x = (q)\n x <= 7\nend", "x in [3,7]")]
    public void A_polynomial_may_stand_wherever_a_number_can(string text, string atThree) =>
        Assert.Contains(atThree, ModelText.Describe(ModelText.Read(FileFormat.Lp, Head + text).At(3)).Split('\n'));

    [Theory]
    [InlineData('n', "", 2)]
    [InlineData('e', " >= -4", -4)]
    [InlineData('λ', ">=7", 7)]
    public void The_parameter_has_a_letter_and_a_start(char letter, string start, int first)
    {
        string text = $"\\ ilp:parameter {letter}{start}\n" + "max (2#+1) x + 1e1*#^2 q\nst\n c: #*(#-1)/2 x <= (#)\nbounds\n q <= (3#)\nend".Replace('#', letter);
        Model read = ModelText.Read(FileFormat.Lp, text);
        Assert.All([read, ModelText.Read(FileFormat.Lp, ModelText.Write(read, FileFormat.Lp))], model =>
        {
            Assert.Equal((letter, first), (model.Parameter, (int)model.ParameterFrom));
            Assert.Subset(ModelText.Describe(model.At(3)).Split('\n').ToHashSet(), new HashSet<string> { "Maximize obj: 7 x + 90 q + 0", "c: 3 x in [,3]", "q in [0,9]" });
        });
    }

    [Fact]
    public void The_declaration_alone_makes_a_model_parametric() => Assert.True(ModelText.Read(FileFormat.Lp, $"{Head}max x\nend").IsParametric);

    [Theory]
    [InlineData("max (q^2 + 1) x\nend", "file:1: A polynomial needs the comment")]
    [InlineData("\\ ilp:parameter t2\nmax x\nend", "file:1: Expected 'ilp:parameter q'")]
    [InlineData(Head + "\\ ilp:parameter t\nmax x\nend", "file:2: A model has one parameter")]
    [InlineData("\\ ilp:parameter t\nmax (q + 1) x\nend", "file:2: In '(q + 1)': Not a polynomial in t")]
    [InlineData(Head + "max (t + 1) x\nend", "file:2: In '(t + 1)'")]
    [InlineData(Head + "max (q + 1 x\nend", "file:3: A parenthesis is not closed")]
    [InlineData(Head + "max (q + 1)/(q - 1) x\nend", "file:2: In '(q + 1)/(q - 1)': The quotient is no polynomial")]
    [InlineData(Head + "max (q + 1)^q x\nend", "file:2: In '(q + 1)^q'")]
    [InlineData(Head + "max x\nst\n x <= q^2 - 1\nend",
        "file:4: Expected the end of the row, whose right side is one number, but found '-'. A polynomial")]
    [InlineData("max (q*(q-1)/2) x\nend", "file:1: A polynomial needs the comment")]
    [InlineData(Head + "max x\nst\n b = 1 -> x <= (q)\nend", "file:4: An indicator row cannot depend on q")]
    public void Faults_are_named_with_their_line(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputFormatException>(() => ModelText.Read(FileFormat.Lp, text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(FileFormat.Mps)]
    [InlineData(FileFormat.Opb)]
    public void No_other_format_drops_q(FileFormat format) =>
        Assert.Contains("depends on q", Assert.Throws<ArgumentException>(() => ModelText.Write(ModelText.Read(FileFormat.Lp, $"{Head}max (q) x\nbin\n x\nend"), format)).Message, StringComparison.Ordinal);

    [Fact]
    public void Any_model_in_q_reads_back_the_same()
    {
        var random = new Random(31);
        var log = new MessageLog();
        RationalFunction Value() => new(Polynomial.FromCoefficients([random.Next(-2, 3), random.Next(-1, 2) * random.Next(2), random.Next(4) / 3]), Polynomial.FromConstant(random.Next(1, 4)));
        RationalFunction? Side() => random.Next(3) == 0 ? null : Value();
        IEnumerable<string> SomeNames() => random.GetItems(["x", "q", "(q)", "a b", "end", "(r"], random.Next(1, 4)).Distinct();
        for (int trial = 0; trial < 200; trial++)
        {
            var model = new Model { IsParametric = true };
            foreach (Variable variable in SomeNames().Select(name => model.AddVariable(name, null, null, random.Next(2) == 0)))
            {
                (variable.LowerInQ, variable.UpperInQ) = (Side(), Side());
            }

            ParametricTerm[] Terms() => [.. model.Variables.Select(variable => new ParametricTerm(variable, Value()))];
            SomeNames().ToList().ForEach(name => model.AddRowInQ(name, Terms(), Side(), Side()));
            model.SetObjectiveInQ((ObjectiveSense)random.Next(2), Terms(), Value());
            string text = ModelText.Write(model, FileFormat.Lp);
            Model read = ModelText.Read(FileFormat.Lp, text, log);

            // Three values fix polynomials of degree 2.
            Assert.True(read.IsParametric);
            Assert.All([2, 3, 5], q => Assert.Equal(ModelText.Describe(model.At(q)), ModelText.Describe(read.At(q))));
        }

        Assert.DoesNotContain(log.Messages, message => !message.Contains("infeasible", StringComparison.Ordinal));
    }
}
