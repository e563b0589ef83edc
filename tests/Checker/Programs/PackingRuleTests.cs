using static Ilp.Checker.Tests.SpeltCertificates;

namespace Ilp.Checker.Tests;

public sealed class PackingRuleTests
{
    private const string Pair = "0..1 0..1 | 1 1 <= 1 | -1 -1";

    // At q = 2, with the empty clique and the bound 1: with vertex 0 nothing is left, and without it only vertex 1.
    private const string Proof = "Q +2 +2  1 +2 +2 0 1 +1 0  0 B 0 A L A L  0";

    [Theory]
    [InlineData(Pair, -1)]
    [InlineData(Pair, -2)]
    [InlineData("0..1 0..1 | -3 -3 >= -4 | -5 -5", -5)]
    public void A_packing_proof_ends_a_tree(string program, int bound) =>
        Assert.Contains($"at least {bound},", Check(Spell(Program(program), bound, Proof, version: 3)).Claim);

    [Theory]
    [InlineData(Pair, 0, Proof, "does not reach the claimed bound")]
    [InlineData("0..1 0..1 | 1 1 <= 1 | -5 -5", -4, Proof, "does not reach the claimed bound")]
    [InlineData(Pair, null, Proof, "cannot show that no point is feasible")]
    [InlineData(Pair, 0, "Q +2 +2  1 +2 +2 0 0 0  0 B 0 A L A L  0", "piece 1")]
    [InlineData(Pair, 0, "Q +2 +2 0", "no piece")]
    [InlineData("0..1 0..1 | | -1 -1", -1, Proof, "piece 1")]
    [InlineData("0..1 0..1 | 1 1 <= 2 | -1 -1", -1, Proof, "no set packing")]
    [InlineData("0..1 0..1 | 1 -1 <= 1 | -1 -1", -1, Proof, "no set packing")]
    [InlineData("0..1 0..2 | 1 0 <= 1 | 0 -1", -1, Proof, "no set packing")]
    [InlineData("-1..1 0..1 | 1 1 <= 1 | 1 -1", -1, Proof, "no set packing")]
    [InlineData("0..1 0~1 | 1 1 <= 1 | -1 -1", -1, Proof, "no set packing")]
    [InlineData(Pair, -1, $"V 1 0 +1 {Proof}", "no set packing")]
    [InlineData(Pair, -1, $"B 0 +0 {Proof} {Proof}", "inner tree")]
    public void A_false_claim_is_rejected(string program, int? bound, string steps, string cause) =>
        Assert.Contains(cause, Check(Spell(Program(program), bound, steps, version: 3)).Failure);

    [Fact]
    public void Version_2_has_no_such_step() => Assert.Throws<InvalidDataException>(() => Check(Spell(Program(Pair), -1, Proof)));
}
