using System.Numerics;

namespace Ilp.Exact.Tests;

public sealed class PolynomialAlgebraTests
{
    private static readonly Polynomial Q = Polynomial.Q;

    [Fact]
    public void Division_is_exact_or_fails()
    {
        Assert.Equal(Polynomial.Parse("q^4+q^2+1"), (Q.Pow(6) - 1) / ((Q * Q) - 1));
        Assert.Equal(RationalFunction.Parse("q(q-1)/2"), Q * (Q - 1) / 2);
        Assert.Contains("does not divide", Assert.Throws<ArithmeticException>(() => Q / (Q + 1)).Message, StringComparison.Ordinal);
        Assert.Throws<DivideByZeroException>(() => Q / Polynomial.Zero);
    }

    [Fact]
    public void Binomials_follow_the_rules_of_Pascal()
    {
        foreach ((int n, int k) in Enumerable.Range(0, 7).SelectMany(n => Enumerable.Range(0, 9).Select(k => (n, k))))
        {
            Assert.Equal(Polynomial.Binomial(Q + n + 1, k), Polynomial.Binomial(Q + n, k) + Polynomial.Binomial(Q + n, k - 1));
            Assert.Equal(Polynomial.GaussianBinomial(n + 1, k), (Q.Pow(k) * Polynomial.GaussianBinomial(n, k)) + Polynomial.GaussianBinomial(n, k - 1));
        }

        Assert.Equal((35, 10), (Polynomial.GaussianBinomial(4, 2).Evaluate(2), Polynomial.Binomial(Q, 3).Evaluate(5)));
    }

    [Fact]
    public void The_matrix_of_Krawtchouk_values_squares_to_a_power_of_q()
    {
        int[] all = [.. Enumerable.Range(0, 6)];
        Assert.All(all.SelectMany(k => all.Select(x => (k, x))), at => Assert.Equal(
            at.k == at.x ? Q.Pow(5) : Polynomial.Zero, Polynomial.Sum(all.Select(i => Polynomial.Krawtchouk(5, at.k, i) * Polynomial.Krawtchouk(5, i, at.x)))));
        Assert.Equal((3 * Q) - 5, Polynomial.Krawtchouk(5, 1, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => Polynomial.Krawtchouk(5, 1, 6));
    }

    [Theory]
    [InlineData("q^2+1", "n^2+1", "n^2+1")]
    [InlineData("q^2-1", "n^2-1", "n^2-1")]
    [InlineData("q(q-1)/6", "n(n-1)/6", @"\frac{n(n-1)}{6}")]
    [InlineData("-3q^10(2q-1)^4", "-3n^10(2n-1)^4", "-3n^{10}(2n-1)^4")]
    [InlineData("(q^2+q+1)^3/(q-1)^5", "(n^2+n+1)^3/((n-1)^5)", @"\frac{(n^2+n+1)^3}{(n-1)^5}")]
    [InlineData("-2/3", "-2/3", @"-\frac{2}{3}")]
    [InlineData("0", "0", "0")]
    public void A_function_is_factored_where_that_is_shorter(string function, string text, string latex) =>
        Assert.Equal((text, latex), (RationalFunction.Parse(function).ToFactoredString('n'), RationalFunction.Parse(function).ToLatex('n')));

    [Fact]
    public void Factored_text_reads_back()
    {
        var random = new Random(5);
        Polynomial Factor() => Polynomial.FromCoefficients([random.Next(-4, 5), random.Next(1, 4), random.Next(3) / 2]).Pow(random.Next(4));
        for (int i = 0; i < 200; i++)
        {
            var f = new RationalFunction(random.Next(-6, 7) * Factor() * Factor() * Factor(), random.Next(1, 4) * Factor());
            Assert.Equal(f, RationalFunction.Parse(f.ToFactoredString()));
        }
    }

    [Fact]
    public void Signs_are_decided_below_two()
    {
        Assert.True((1 - (Q + 500).Pow(2)).IsStrictlyBetter(Polynomial.Zero, QRange.Between(-1000, null)));
        Assert.False((1 - (Q + 500).Pow(2)).IsStrictlyBetter(Polynomial.Zero, QRange.Between(-499, null)));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public void Dense_equations_are_solved_in_functions(int size)
    {
        var random = new Random(size);
        Polynomial Any() => Polynomial.FromCoefficients(Enumerable.Range(0, 3).Select(_ => (BigInteger)random.Next(-1000, 1000)));
        for (int i = 0; i < 10; i++)
        {
            // q(q+1) is always even, so the values share a factor that the polynomials do not.
            (int, Polynomial)[][] rows = [.. Enumerable.Range(0, size).Select(_ => Enumerable.Range(0, size).Select(j => (j, (2 * Any()) + (Q * (Q + 1)))).ToArray())];
            Polynomial[] sides = [.. rows.Select(_ => Any())];
            FunctionVector x = new FunctionEquations(rows, sides, default).Solve()!;
            Assert.Equal(sides.Select(side => side * x.Denominator), rows.Select(row => Polynomial.Sum(row.Select(term => term.Item2 * x.Numerators[term.Item1]))));
            Assert.True(x.Denominator.Degree > 0);
        }
    }
}
