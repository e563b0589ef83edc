using Ilp.Exact;
using Ilp.Testing;
using static Ilp.Checker.Tests.SpeltCertificates;

namespace Ilp.Checker.Tests;

/// <summary>The steps R, P and Z of version 3. The variables are called x and y.</summary>
public sealed class RelaxationRuleTests
{
    // The variables that are kept, each measured from zero, and then the rows: none, or the first with both its sides.
    private const string X = "1 0 0", Both = "2 0 0 0 0", NoRow = "0", FirstRow = "1 3 1 +0 +1 0";
    private const string Swap = "G 2 0 1 0 0", One = "0..1 0..1 | 1 1 = 1 | 0 0", Covered = "0..1 0..1 | 1 1 >= 1 | 1 1";

    [Theory]
    [InlineData("0..1 0..1 | 1 1 >= 2 | 1 0", 1, $"R {X} {FirstRow} [1]  L [1; 0 1]")]
    [InlineData("2..5 | 1 <= 4 | -1", -4, $"R 1 0 2 {FirstRow} [1]  L [1; 0 -1]")]
    [InlineData("2..5 | 1 >= 4 | 1", 4, $"R 1 0 1 {FirstRow} [1]  L [1; 0 1]")]
    [InlineData("0..9 0~9 | 1 -1 = 0; 1 1 >= 3 | 0 1", 2, $"R {X} 1 1 2 +0 +1 0 +1 +1 0 [1; 0 -1]  L [1; 0 1]")]
    [InlineData("0..1 0..1 | 1 1 >= 3 | 1 1", null, $"R 0 {FirstRow} [0]  L [0; 0 1]")]
    [InlineData(Covered, 1, $"P {Both} {FirstRow} 2 0 +1 0 +1 1 +1  L [1; 0 1]  L [1; 1 1]")]
    [InlineData("0..1 0..1 | 1 0 >= 2 | 0 0", null, $"P {X} {FirstRow} 0 0  L [0; 0 1]  L [0; 1 1]")]
    [InlineData(Covered, 1, $"{Swap}  R {Both} {FirstRow} [1]  W 1 +1 1 0 -1 0  L [1; 0 1]")]
    [InlineData("0..9 | 1 >= 5; -1 >= -4 | 0", null, $"R {X} 1 4 1 +0 +1 0 1 +1 -1 0 [0]  L [0; 0 1; 0 -1]")]
    [InlineData("0~9 0~9 | 1 -1 >= 1 | 1 0", 1, "Z 2 0 0  B 0 +0 L [0; 0 1]  L [1]")]
    public void Each_step_proves_a_truth_and_needs_version_3(string model, int? bound, string steps)
    {
        Assert.True(Holds(Program(model), bound));
        byte[] certificate = Spell(Program(model), bound, steps, version: 3);
        Assert.Null(Check(certificate).Failure);
        Assert.Throws<InvalidDataException>(() => Check(Spell(Program(model), bound, steps, version: 2)));
        Assert.Contains("--exportable",
            Assert.Throws<NotSupportedException>(() => ViprExport.WriteTo(new MemoryStream(Compress(certificate)), new MemoryStream())).Message);
    }

    [Theory]
    [InlineData("0..1 | | -1", 0, $"A 1 +0 R {X} {NoRow} [1]  L [1]", "stands in an inner tree")]
    [InlineData("0..1 | | -1", 0, $"K 0 1 1 +0 R {X} {NoRow} [1]  L [1]", "stands in an inner tree")]
    [InlineData("0..1 | | -1", 0, $"A 1 +0 P {X} {NoRow} 1 0 -1 1 +0 L [1]  L [1]  L [1; 0 1]", "stands in an inner tree")]
    [InlineData("0..1 | | 1", 1, $"R {X} {NoRow} [-1]  L [1]", "weight is negative")]
    [InlineData("0..1 | | 0", 1, $"R {X} {NoRow} [0]  L [1]", "does not reach")]
    [InlineData("0..1 | | 0", null, $"V 1 0 +1  R 1 1 1 {NoRow} [0]  E 0", "bound that is not there")]
    [InlineData("0..1 0..1 | 1 1 >= 2 | 0 0", null, $"R {X} {FirstRow} [0]  L [0; 0 1]", "does not reach")]
    [InlineData("0..1 0..1 | 1 -1 <= -1 | 0 0", null, $"R {X} {FirstRow} [0]  L [0; 0 -1]", "does not reach")]
    [InlineData("0..1 0..1 | | 0 -1", 0, $"R {X} {NoRow} [1]  L [1]", "does not reach")]
    [InlineData("0..1 | | 1", 1, $"V 1 0 +1  R {X} {NoRow} [1; 0 1]  L [1]", "does not reach")]
    [InlineData("0..1 | 1 <= 1 | 1", 1, $"R {X} {NoRow} [1; 0 1]  L [1]", "does not reach")]
    [InlineData("0..1 | 1 <= 2 | 0", null, $"R {X} {FirstRow} [0]  L [0; 0 1]", "lacks the side")]
    [InlineData("0..1 | 1 >= -1 | 0", null, $"R {X} 1 3 1 +0 -1 0 [0]  L [0; 0 1]", "lacks the side")]
    [InlineData("0~1 | 2 = 1 | 0", null, $"R {X} {FirstRow} [0]  A 0 +1 L [0; 0 -1]  L [0; 0 1]", "branches on a continuous")]
    [InlineData("2..5 | | 1", 3, $"R 1 0 1 {NoRow} [1]  L [1]", "does not reach")]
    [InlineData("2..5 | | 1", 3, $"R 1 0 2 {NoRow} [1]  L [1]", "does not reach")]
    [InlineData("0..1 0..1 | 1 1 >= 1 | 1 0", 1, $"P {Both} {FirstRow} 1 0 +1 1 +1  L [1; 0 1]  L [1; 1 1]", "does not reach")]
    [InlineData("0..1 0..1 | | 1 -1", 0, $"P {X} {NoRow} 2 0 +1 0 -1 1 +0  L [1]  L [1; 0 1]", "does not reach")]
    [InlineData("1..1 | | 1", null, $"P {X} {NoRow} 1 0 +1 0  L [1]  L [0; 0 1]", "does not reach")]
    [InlineData("0..1 | | -1", 0, $"P {X} {NoRow} 1 0 +1 1 +0  W 1 +0 1 0 -1 0  L [1]  L [1]", "step 2, at depth 0: the sum of a leaf")]
    [InlineData(One, null, $"{Swap}  P {Both} {FirstRow} 1 0 -1 1 +0  W 1 +0 2 0 -1 0 +1 1 2 [1; 0 -1] L [1]", "objective worse")]
    [InlineData(One, null, $"{Swap}  R {Both} {FirstRow} [0]  W 1 +0 2 0 -1 0 +1 1 2 [1; 0 -1]  S 1 0 1 1  L [0; 0 1]", "no generator 0")]
    [InlineData(One, null, $"W 1 +0 2 0 -1 0 +1 1 2 [1; 0 -1]  R {Both} {FirstRow} [0]  {Swap}  S 1 0 1 1  L [0; 0 1]", "changes the box")]
    [InlineData("0..1 0..1 | 1 0 <= 0 | 0 -1", 0, $"K 0 1 0 +1 L [0; 0 -1]  R 1 1 0 {NoRow} [1]  U 0  L [1]", "before it is proved")]
    [InlineData("0..9 0..9 | 1 0 >= 5; 0 1 <= 4 | 0 0", null, $"R {Both} 1 4 1 +0 +1 0 1 +1 +1 0 [0]  L [0; 0 1; 0 -1]", "different terms")]
    [InlineData("0~1 | 2 = 1 | 0", null, "Z 1 0  A 0 +1 L [0; 0 -1]  L [0; 0 1]", "may not bear that")]
    [InlineData("0~1 0~1 | 1 1 = 1; 1 -1 = 0 | 0 0", null, "Z 2 0 0  A 0 +1 L [0; 0 -1; 1 -1]  L [0; 0 1; 1 1]", "may not bear that")]
    [InlineData("0~1 0~1 | 1 -1 = 0; 0 2 = 1 | 0 0", null, "Z 1 0  A 0 +1 L [0; 0 -2; 1 -1]  L [0; 0 2; 1 1]", "may not bear that")]
    [InlineData("0~1 | 1 >= 0; 2 = 1 | 0", null, "Z 1 0  A 0 +1 L [0; 1 -1]  L [0; 1 1]", "may not bear that")]
    public void A_false_claim_is_stopped_by_one_condition(string model, int? bound, string steps, string cause)
    {
        Assert.False(Holds(Program(model), bound));
        Assert.Contains(cause, Check(Spell(Program(model), bound, steps, version: 3)).Failure);
    }

    [Fact]
    public void Parts_nest_only_so_deep()
    {
        static byte[] Nested(int depth) => Spell(
            Program("0..1 | | 1"), 0,
                string.Concat(Enumerable.Repeat($"P {X} {NoRow} 1 0 +1 1 +0 ", depth).Concat(Enumerable.Repeat("L [1] ", depth + 1))), version: 3);

        Assert.True(Check(Nested(8)).IsValid);
        Assert.Contains("parts in one another", Assert.Throws<InvalidDataException>(() => Check(Nested(9))).Message);
    }

    [Fact]
    public void Weights_cannot_make_the_goal_ever_longer()
    {
        // The goal lies outside the box, so it is multiplied by each weight while the objective stays without terms.
        string steps = string.Concat(Enumerable.Repeat($"R 0 {NoRow} +1 4096 0 ", 200));
        Assert.Contains("bits in a goal",
            Assert.Throws<InvalidDataException>(() => Check(Spell(Program("0..1 | | 0"), -1, $"{steps} L [1]", version: 3))).Message);
    }

    private static bool Holds(IntegerProgram program, int? bound) =>
        ProgramOracle.Solve(program) is var (status, optimum) && (status == SolveStatus.Infeasible || optimum >= bound);
}
