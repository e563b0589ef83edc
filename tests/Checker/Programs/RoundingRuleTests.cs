using static Ilp.Checker.Tests.SpeltCertificates;

namespace Ilp.Checker.Tests;

/// <summary>The step Z, and rows of a relaxation whose sides come from two sums.</summary>
public sealed class RoundingRuleTests
{
    private const string Differences = "0~9 0~9 0..1 | 1 -1 0 >= 0; 0 1 -1 >= 0; 0 1 1 >= 1 | 1 0 0", ByDifferences = "L [2; 0 2; 1 1; 2 1]";

    [Theory]
    [InlineData(Differences, "Z 2 0 0", ByDifferences)]
    [InlineData("0~9 0..9 | 1 -1 = 0; 2 0 >= 1 | 1 0", "Z 1 0", "L [2; 1 1]")]
    public void Rounding_makes_the_objective_integral(string program, string rounding, string leaf)
    {
        Assert.Null(Check(Spell(Program(program), 1, $"{rounding} {leaf}", version: 3)).Failure);
        Assert.Contains("does not reach", Check(Spell(Program(program), 1, leaf, version: 3)).Failure);
    }

    /// <summary>Each optimum is a half less than the claim.</summary>
    [Theory]
    [InlineData("0~9 | 2 >= 1 | 1", 1, "Z 1 0 L [2; 0 1]")]
    [InlineData("0~9 | 2 = 1 | 1", 1, "Z 1 0 L [2; 0 1]")]
    [InlineData("0~9 | 1 >= 0; 2 >= 1 | 1", 1, "Z 1 0 L [2; 1 1]")]
    [InlineData("1/2~9 | | 1", 1, "Z 1 0 L [2; 0 1]")]
    [InlineData("0~9 0~9 | 1 1 = 1; 2 0 >= 1 | 1 0", 1, "Z 2 0 0 L [2; 1 1]")]
    [InlineData("0~9 0~9 | 1 -1 >= 0; 0 2 >= 1 | 1 0", 1, "Z 1 0 L [2; 0 2; 1 1]")]
    [InlineData("0~9 0~9 | 1 -1 = 0; 0 2 >= 1 | 1 0", 1, "Z 2 0 0 L [2; 0 2; 1 1]")]
    [InlineData("0~9 1~9 | 2 -1 >= 0 | 1 0", 1, "Z 2 0 0 L [2; 0 1]")]
    [InlineData("0~9 0~9 0~9 | 1 1 0 >= 1; 0 1 1 >= 1; 1 0 1 >= 1 | 1 1 1", 2, "Z 3 0 0 0 L [2; 0 1; 1 1; 2 1]")]
    public void A_variable_that_may_need_a_fraction_is_not_rounded(string program, int bound, string steps) =>
        Assert.Contains("a variable is rounded in a row", Check(Spell(Program(program), bound, steps, version: 3)).Failure);

    [Theory]
    [InlineData("Z 2 0 0", 2)]
    [InlineData("T [0; 0 1] 0 Z 2 0 0", 3)]
    public void It_stands_only_first_and_in_version_3(string steps, int version) =>
        Assert.Throws<InvalidDataException>(() => Check(Spell(Program(Differences), 1, $"{steps} {ByDifferences}", version)));

    [Theory]
    [InlineData("0..9 0..9 | 1 1 >= 5; -1 -1 >= -4 | 0 0", "")]
    [InlineData("0..9 0..9 | 1 1 >= 5; -1 1 >= -4 | 0 0", "the two sums of a row have different terms")]
    public void Two_sums_give_one_row_only_if_their_terms_agree(string program, string failure)
    {
        CheckResult check = Check(Spell(Program(program), null, "R 2 0 0 0 0 1 4 1 +0 +1 0 1 +1 -1 0 [0] L [0; 0 1; 0 -1]", version: 3));
        Assert.Equal(failure, (check.Failure ?? "").Split(": ")[^1]);
    }
}
