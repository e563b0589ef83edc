using Ilp.Exact;

namespace Ilp.Models.Tests;

public class PolynomialSpellingTests
{
    [Theory]
    [InlineData("q**2", "q^2")]
    [InlineData("(q-1)^2", "q^2-2q+1")]
    [InlineData("(q - 1)**2*(q + 1)", "q^3-q^2-q+1")]
    [InlineData("q*(q-1)/2", "(q^2-q)/(2)")]
    [InlineData("q(q−1)(q+1)", "q^3-q")]
    [InlineData("q^2/2", "(q^2)/(2)")]
    [InlineData("3*q**2/4", "(3q^2)/(4)")]
    [InlineData("1/2 q^2", "(q^2)/(2)")]
    [InlineData("2 (q + 1)", "2q+2")]
    [InlineData("2^3*q^{10}", "8q^10")]
    [InlineData("(q + 1)*q", "q^2+q")]
    [InlineData("2q²", "2q^2")]
    [InlineData("(q^3-1)/(q-1)", "q^2+q+1")]
    [InlineData("(-q^2 + -(1 - q)^(2))", "-2q^2+2q-1")]
    public void A_coefficient_is_multiplied_out(string text, string expected)
    {
        Assert.Equal(expected, RationalFunction.Parse(text).ToString());
        foreach (string coefficient in new[] { text, $"({text})" })
        {
            Model model = ModelText.Read(FileFormat.Lp, $"\\ ilp:parameter q\nmax {coefficient} x\nst\n {coefficient}*x <= {coefficient}\nend");
            Row row = Assert.Single(model.Rows);
            RationalFunction?[] read = [Assert.Single(model.Objective.TermsInQ).Coefficient, Assert.Single(row.TermsInQ).Coefficient, row.UpperInQ];
            Assert.All(read, value => Assert.Equal(expected, value.ToString()));
        }
    }

    [Theory]
    [InlineData("q^2/2q", "may or may not belong to the divisor")]
    [InlineData("q^2^3", "expected an operator at character 4")]
    [InlineData("2^q", "expected a whole exponent")]
    [InlineData("(q+1", "expected an operator or ')'")]
    [InlineData("1/(q-q)", "denominator is zero")]
    [InlineData("(q^600)^2", "degree exceeds")]
    [InlineData("((9^1000)^1000)^1000", "too large")]
    [InlineData("q(q-1)/2", "must be integers")]
    [InlineData("1/q", "no polynomial")]
    public void Faults_are_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => Polynomial.Parse(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_limits_allow_the_highest_power_and_stop_deep_nesting()
    {
        Assert.Equal((Polynomial.Q + 1).Pow(1000), Polynomial.Parse("(q+1)^1000"));
        Assert.Throws<FormatException>(() => Polynomial.Parse(new string('(', 100_000)));
    }

    [Fact]
    public void A_graph_takes_them_too() =>
        Assert.Equal("q^2-2q+1 q^3", ModelText.Describe(ModelText.ReadGraph("p edge 2 0\nn 1 (q − 1)^2\nn 2 q**3"u8.ToArray())));
}
