using System.Numerics;
using Ilp.Testing;

namespace Ilp.Exact.Tests;

public class PolynomialTests
{
    [Fact]
    public void Obeys_the_equality_laws()
    {
        EqualityLaws.Check(Polynomial.Parse("q^2+1"), Polynomial.FromCoefficients([1, 0, 1, 0]), Polynomial.Parse("q^2"), Polynomial.Parse("q^2+q+1"), default);
        EqualityLaws.Check(default, Polynomial.Parse("q-q"), Polynomial.FromConstant(1));
    }

    [Theory]
    [InlineData("1 + 3*q + 2 Q^10 + q^18", "q^18+2q^10+3q+1")]
    [InlineData("-q^1+q^0", "-q+1")]
    [InlineData("q+q-2q", "0")]
    [InlineData("340282366920938463463374607431768211456q", "340282366920938463463374607431768211456q")]
    public void Reads_sums_and_writes_them_in_one_form(string text, string expected) => Assert.Equal(expected, Polynomial.Parse(text).ToString());

    [Theory]
    [InlineData("")]
    [InlineData("q^")]
    [InlineData("q^-1")]
    [InlineData("q q")]
    [InlineData("1.5q")]
    [InlineData("x+1")]
    [InlineData("q+")]
    [InlineData("q^1001")]
    [InlineData("q^99999999999")]
    public void Refuses_other_text(string text) => Assert.Throws<FormatException>(() => Polynomial.Parse(text));

    [Fact]
    public void Arithmetic_commutes_with_evaluation_and_text_round_trips()
    {
        var random = new Random(1);
        for (int i = 0; i < 300; i++)
        {
            (Polynomial f, Polynomial g, BigInteger q) = (Draw(random), Draw(random), random.NextInt64());
            Assert.Equal(f.Evaluate(q) + g.Evaluate(q), (f + g).Evaluate(q));
            Assert.Equal(f.Evaluate(q) - g.Evaluate(q), (f - g).Evaluate(q));
            Assert.Equal(f.Evaluate(q) * g.Evaluate(q), (f * g).Evaluate(q));
            Assert.Equal(q * f.Evaluate(3), (q * f).Evaluate(3));
            Assert.Equal(f, Polynomial.Parse(f.ToString()));
        }
    }

    [Fact]
    public void Finds_the_first_q_at_which_it_is_larger()
    {
        var random = new Random(2);
        for (int i = 0; i < 300; i++)
        {
            // Coefficients differ by less than 200, so no sign changes past q = 201.
            (Polynomial f, Polynomial g, int from) = (Draw(random), Draw(random), random.Next(2, 20));
            int? to = random.Next(2) == 0 ? null : from + random.Next(150);
            BigInteger? expected = Enumerable.Range(from, (to ?? 202) - from + 1).Cast<int?>().FirstOrDefault(q => f.Evaluate(q.Value) > g.Evaluate(q.Value));

            Assert.Equal(expected, f.FirstExceeding(g, new QRange(from, to)));
            Assert.Equal(expected is not null, f.IsStrictlyBetter(g, new QRange(from, to)));
        }
    }

    [Fact]
    public void Sees_a_single_far_q_between_two_ends_that_agree()
    {
        BigInteger far = BigInteger.Pow(10, 30);
        Polynomial root = Polynomial.FromCoefficients([-far, 1]), one = Polynomial.FromConstant(1);

        Assert.Equal(far, one.FirstExceeding(root * root, QRange.All));
        Assert.False(one.IsStrictlyBetter(root * root, new QRange(far + 1, null)));
    }

    [Fact]
    public void Finds_the_first_q_between_roots_past_the_first_few()
    {
        var random = new Random(3);
        for (int i = 0; i < 100; i++)
        {
            Polynomial f = Enumerable.Range(0, 4).Aggregate(Polynomial.FromConstant(-1), (product, _) => product * (Polynomial.Q - random.Next(50, 600)));
            int to = random.Next(60, 700);
            BigInteger? expected = Enumerable.Range(2, to - 1).Cast<int?>().FirstOrDefault(q => f.Evaluate(q.Value) > 0);
            Assert.Equal(expected, PolynomialSign.FirstPositive(f, new QRange(2, to)));
        }
    }

    [Fact]
    public void The_search_for_a_sign_stops_when_told()
    {
        var told = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => PolynomialSign.FirstPositive(Polynomial.Q - 1000, QRange.All, told));
        Assert.Throws<OperationCanceledException>(() => PolynomialSign.Bernstein(Polynomial.Q, 1, 2, 9, told));
    }

    private static Polynomial Draw(Random random) =>
        Polynomial.FromCoefficients(Enumerable.Range(0, random.Next(6)).Select(i => (BigInteger)random.Next(-99 >> (2 * i), 2 + (97 >> (2 * i)))));
}
