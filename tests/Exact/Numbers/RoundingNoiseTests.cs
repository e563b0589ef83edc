using System.Globalization;

namespace Ilp.Exact.Tests;

public class RoundingNoiseTests
{
    [Theory]
    [InlineData("0.666666666667", "2/3")]
    [InlineData("-0.666666666666", "-2/3")]
    [InlineData("0.3333333333", "1/3")]
    [InlineData("0.037037037037", "1/27")]
    [InlineData("1.66666666667", "5/3")]
    [InlineData("3333333.33333", "10000000/3")]
    [InlineData("136.98630137", "50000/365")]
    [InlineData("1.15740740741e-05", "1/86400")]
    [InlineData("3.33333333333e-40", "1/3000000000000000000000000000000000000000")]
    [InlineData("0.3333333333333333333333333333", "1/3")]
    [InlineData("30.299999999999997", "30.3")]
    [InlineData("33.7624999999999975", "33.7625")]
    [InlineData("2.9999999999999996", "3")]
    [InlineData("0.10000000000002274", "0.1")]
    [InlineData("1234.5678900000003", "1234.56789")]
    [InlineData("1234567.8900000001", "1234567.89")]
    [InlineData("0.1000000000000000055511151231257827021181583404541015625", "0.1")]
    public void A_rounded_number_stands_for_a_simple_one_that_stands_for_itself(string written, string meant)
    {
        Assert.Equal(Rational.Parse(meant), RoundingNoise.SimplerThan(Rational.Parse(written)));
        Assert.Null(RoundingNoise.SimplerThan(Rational.Parse(meant)));
    }

    [Theory]
    [InlineData("0.1428")]
    [InlineData("0.333333")]
    [InlineData("0.99999999")]
    [InlineData("1e-15")]
    [InlineData("1234567.89")]
    [InlineData("12345678.33")]
    [InlineData("1.000000000001")]
    [InlineData("0.999999999999")]
    [InlineData("0.666666666669")]
    [InlineData("3.14159265359")]
    [InlineData("1.4142135623730951")]
    [InlineData("0.00000095367431640625")]
    [InlineData("100000000000000001")]
    [InlineData("1.000000000000000000000000000001")]
    [InlineData("1000000000001/3000000000000")]
    [InlineData("1e-900")]
    public void Any_other_is_meant_as_written(string written) => Assert.Null(RoundingNoise.SimplerThan(Rational.Parse(written)));

    [Fact]
    public void Small_fractions_and_sums_of_prices_come_back_from_doubles()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 3000; trial++)
        {
            (int p, int q) = (random.Next(-999, 1000), random.Next(1, 100));
            Assert.Equal(new(p, q), Rational.Snap((double)p / q));
            Assert.Equal(new(p, q),
                Rational.Snap(double.Parse(((double)p / q).ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)));

            int[] cents = [.. Enumerable.Range(0, random.Next(1, 30)).Select(_ => random.Next(1_000_000))];
            Assert.Equal(new(cents.Sum(), 100), Rational.Snap(cents.Sum(amount => amount / 100.0)));
        }
    }

    [Fact]
    public void A_double_without_a_simple_neighbour_is_the_decimal_that_it_prints_as()
    {
        var random = new Random(2);
        double[] values = [.. Enumerable.Range(0, 5000).Select(_ => random.NextDouble() * Math.Pow(10, random.Next(-8, 4))), 1e23, double.Epsilon, 0];
        Assert.InRange(values.Count(value => Rational.Snap(value) != Rational.Parse(value.ToString("R", CultureInfo.InvariantCulture))), 0, 2);
        Assert.Throws<ArgumentOutOfRangeException>(() => Rational.Snap(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => Rational.Snap(double.PositiveInfinity));
    }
}
