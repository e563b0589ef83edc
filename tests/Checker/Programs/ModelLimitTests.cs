using System.Numerics;
using static Ilp.Checker.Tests.SpeltCertificates;

namespace Ilp.Checker.Tests;

/// <summary>What docs/model-certificates.md says of limits, of empty claims and of the order of tests in a step S.</summary>
public sealed class ModelLimitTests
{
    // No point meets x + y ≥ 3, which any leaf can show.
    private const string Never = "0..1 0..1 | 1 1 >= 3 | 0 0", Leaf = "L [0; 0 1]";

    // One variable in 0..1, no rows and no objective.
    private const string Bare = "1 1 +1 +0 +1 +1  0  0 +1 +0 0";

    private static readonly string Long = Int(BigInteger.One << 200_000);

    [Theory]
    [InlineData("0 0", true)]
    [InlineData("1 0 0", false)]
    [InlineData("0 1 +1 +0 L +1 0 0", false)]
    public void A_claim_without_a_point_and_a_bound_proves_nothing(string claim, bool isEmpty)
    {
        byte[] model = Spell($"{Bare} {claim} 0");
        Assert.All(
            [Check(model), Check([.. Spell(Bare, "lazy"), .. model])],
            result => Assert.Equal((true, isEmpty, !isEmpty), (result.IsValid, result.ProvesNothing, result.IsComplete)));
    }

    [Theory]
    [InlineData("0", true)]
    [InlineData("1 1 +1 0 0 1 +1", false)]
    public void A_parametric_claim_proves_nothing_only_if_no_piece_does(string point, bool isEmpty)
    {
        CheckResult result = Check(Spell($"0 0 1 +1 0 0  +2 +0  0  1 +2 +2 {point} 0  1 +3 +0 0 0  0", "parametric"));
        Assert.Equal((true, isEmpty, !isEmpty), (result.IsValid, result.ProvesNothing, result.IsComplete));
    }

    // The first image loosens y ≥ 1 to y ≥ 0. That was the image of the first assumption, which is not tested again.
    [Theory]
    [InlineData("S 1 0 2 0 0", null)]
    [InlineData("S 1 0 1 0  S 1 0 1 0", "without the assumptions that it rests on")]
    public void A_symmetry_step_tests_each_assumption_once(string steps, string? failure)
    {
        CheckResult result = Check(Spell(Program(Never), null, $"G 2 0 1 0 0  A 0 +1  A 0 +0  A 2 +1  {steps} {Leaf} {Leaf} {Leaf} {Leaf}"));
        Assert.Equal(failure is null, result.IsValid);
        Assert.EndsWith(failure ?? "is infeasible", result.Failure ?? result.Claim, StringComparison.Ordinal);
    }

    [Fact]
    public void A_lemma_has_at_most_two_literals_for_each_variable()
    {
        static byte[] Lemma(int literals) =>
            Spell(Program(Never), null, $"K 0 {literals} {string.Join(' ', Enumerable.Repeat("0 +1", literals))} {Leaf} {Leaf}");

        Assert.True(Check(Lemma(4)).IsValid);
        AssertPastLimit(Lemma(5), "bounds in a lemma may be at most 4");
    }

    [Fact]
    public void A_packing_has_at_most_65536_variables() =>
        AssertPastLimit(Spell($"65537 {string.Join(' ', Enumerable.Repeat("1 +1 +0 +1 +1", 65537))} 0  0 +1 +0 0", "packing"),
            "vertices may be at most 65536");

    [Fact]
    public void Long_bounds_count_while_their_branch_is_open()
    {
        string uses = string.Join(' ', Enumerable.Repeat("U 0", 3000));
        byte[] Proof(string between) => Spell(Program(Never), null, $"K 0 1 0 -{Long[1..]} {Leaf}  B 1 +0 {uses} {between} {uses} {Leaf} {Leaf}");

        Assert.True(Check(Proof($"{Leaf} B 1 +1")).IsValid);
        AssertPastLimit(Proof(""), "long integers in the bounds on one path");
    }

    [Fact]
    public void One_long_multiplier_counts_for_each_term_of_its_row()
    {
        const int Terms = 30_000;
        string variables = string.Join(' ', Enumerable.Repeat("1 +1 +0 +1 +1", Terms)), row = string.Join(' ', Enumerable.Repeat("0 +1 +1", Terms));
        AssertPastLimit(Spell($"{Terms} {variables} 1 +1 -1 +0 {Terms} {row}  0 +1 +0 0  0 2  L +0 0 1 +0 {Long} 0  0"), "long integers in a sum");
    }

    [Fact]
    public void Arithmetic_on_polynomials_stops_when_told()
    {
        var f = new Poly([1, 2, 3]);
        Assert.All(
            new Func<object>[] { () => f * f, () => f.At(2), f.ToString, () => new Fraction(2, 4) },
            work => Assert.Throws<OperationCanceledException>(() => CheckThread.Run(work, new CancellationToken(canceled: true))));
    }

    private static void AssertPastLimit(byte[] content, string limit) =>
        Assert.Contains(limit, Assert.Throws<InvalidDataException>(() => Check(content)).Message, StringComparison.Ordinal);
}
