using Ilp.Exact;
using Ilp.Testing;
using static Ilp.Checker.Tests.SpeltCertificates;

namespace Ilp.Checker.Tests;

/// <summary>Conditional rows and the steps I and D. The first variables are the switches, and "0=1: 0 1 &lt;= 2" holds where the first is 1.</summary>
public sealed class ConditionRuleTests
{
    // With b and x: x is 0 unless b is 1. In the second model x is at most 2 or at most 3.
    private const string Charge = "0..1 0~5 | 0 1 >= 1 | 3 1", IsOff = "0=0: 0 1 <= 0", Most = "0..1 0~9 | | 0 -1", Caps = "0=1: 0 1 <= 2; 0=0: 0 1 <= 3";

    [Theory]
    [InlineData(Charge, IsOff, 4, "B 0 +0 I 0 L [0; 0 1; 1 -1]  L [1; 0 1]")]
    [InlineData(Charge, IsOff, 4, "D 2 0 +5 0 -1 +0 1 0 [1; 1 -1] L [1]  T [0; 0 1; 2 1] 1 0 +1  L [1; 0 1]")]
    [InlineData(Most, Caps, -3, "D 1 1 -1 -3 2 0 [1; 0 -1] 1 [1; 1 -1] E 0  L [1; 2 1]")]
    [InlineData(Charge, IsOff, 4, "D 1 0 +1 +1 1 0 [0; 0 1; 1 -1] L [1]  L [1; 0 1; 2 3]")]
    [InlineData(Charge, IsOff, 4, "R 3 0 0 0 0 0 0  2 3 1 +0 +1 0 3 1 +1 +1 0 [1]  B 0 +0 I 0 L [0; 0 1; 1 -1]  L [1; 0 1]")]
    [InlineData(Charge, IsOff, 4, "T [1] 1 1 +4  D 2 0 +4 0 -1 +0 1 0 [1; 1 -1] L [1]  T [0; 0 1; 2 1] 1 0 +1  L [1; 0 1]")]
    public void Each_step_proves_a_truth_and_needs_version_3(string model, string conditions, int bound, string steps)
    {
        IntegerProgram program = Conditional(model, conditions);
        Assert.Equal(bound, ProgramOracle.Solve(program).Optimum);
        Assert.Null(Check(Spell(program, bound, steps, version: 3)).Failure);
        Assert.Throws<InvalidDataException>(() => Check(Spell(program, bound, steps, version: 2)));
    }

    [Theory]
    [InlineData(Charge, IsOff, null, "I 0  L [0; 0 1; 1 -1]", "where it need not hold")]
    [InlineData(Charge, IsOff, null, "A 0 +1 I 0 L [0; 0 1; 1 -1]  I 0  L [0; 0 1; 1 -1]", "where it need not hold")]
    [InlineData(Charge, IsOff, null, "B 0 +0 I 0 L [0; 0 1; 1 -1]  L [0; 0 1; 1 -1]", "step 4, at depth 0: the sum of a leaf")]
    [InlineData(Charge, IsOff, null, "I 1", "no condition 1")]
    [InlineData("0~1 0~5 | 0 1 >= 1 | 0 0", "0=0: 0 1 <= 0; 0=1: 0 1 <= 0", null, "D 0 +1 2 0 [0; 0 1; 1 -1] 1 [0; 0 1; 2 -1] E 0  L [0; 3 1]", "not on an integer")]
    [InlineData(Most, Caps, -2, "D 1 1 -1 -2 2 0 [1; 0 -1] 1 [1; 1 -1] E 0  L [1; 2 1]", "where a condition applies")]
    [InlineData(Most, Caps, -2, "D 1 1 -1 -2 2 0 [1; 0 -1] 1 [1; 0 -1] E 0  L [1; 2 1]", "where a condition applies")]
    [InlineData(Most, Caps, -2, "D 1 1 -1 -2 2 0 [1; 0 -1] 1 [0] E 0  L [1; 2 1]", "where a condition applies")]
    [InlineData(Most, Caps, -2, "D 1 1 -1 -2 1 0 [1; 0 -1] E 0  L [1; 2 1]", "where none")]
    [InlineData(Most, Caps, -2, "D 1 1 -1 -2 1 0 [1; 0 -1] L [1; 0 -1]  L [1; 2 1]", "where none")]
    [InlineData(Most, Caps, -2, "D 1 1 -1 -3 2 0 [1; 0 -1] 1 [1; 1 -1] E 0  E 0", "do not cross")]
    [InlineData(Most, Caps, -2, "A 0 +1 D 1 1 -1 -2 1 0 [1; 0 -1] E 0 L [1; 2 1]  L [1; 2 1]", "there is no row 2")]
    [InlineData(Charge, IsOff, null, "W 1 +0 1 0 -1 0  I 0  L [0; 0 1; 1 -1]", "witness stands in a model with conditions")]
    [InlineData("0..1 0..1 | 1 1 = 1 | 0 0", "0=1: 0 0 <= -1", null, "G 2 0 1 0 0  A 0 +1 I 0 L [0; 1 -1]  S 1 0 1 1  L [0; 0 1]", "generator stands in a model with")]
    [InlineData("0..1 0~5 | 1 0 >= 1; 0 1 >= 1 | 0 0", IsOff, null, "T [0; 0 1] 1 0 +1  R 3 0 1 0 0 0 0  2 3 1 +1 +1 0 3 1 +2 +1 0 [0]  I 0", "no condition 0")]
    [InlineData(Charge, IsOff, null, "R 2 1 0 0 0  2 3 1 +0 +1 0 3 1 +1 +1 0 [0]  I 0", "no condition 0")]
    [InlineData(Charge, IsOff, 5, "T [1] 1 1 +0  L [0; 0 1]", "does not follow from its sum")]
    public void A_false_claim_is_stopped_by_one_condition(string model, string conditions, int? bound, string steps, string cause)
    {
        IntegerProgram program = Conditional(model, conditions);
        Assert.True(program.IsInteger[0] ? ProgramOracle.Solve(program).Optimum is { } optimum && !(optimum >= bound) : program.IsFeasible([0.5m, 1, 0, 0]));
        Assert.Contains(cause, Check(Spell(program, bound, steps, version: 3)).Failure);
    }

    [Fact]
    public void The_objective_bounds_a_continuous_variable_only_in_version_3()
    {
        byte[] Proof(int version) => Spell(Program("0~9 | 1 >= 4 | 1"), 3, "T [1] 1 0 +3  L [0; 0 1]", version);
        Assert.Equal((false, true), (Check(Proof(2)).IsValid, Check(Proof(3)).IsValid));
    }

    // The model maximises x, which is at most 2 where b is 1. The switch b is an integer without bounds.
    [Theory]
    [InlineData("1 1 1 +1 +7  0", null)]
    [InlineData("1 2 0 +1 +1 0 +1 +2  0", null)]
    [InlineData("1 2 0 +1 +1 0 +1 +3  0", "the solution violates row 0")]
    [InlineData("1 3 0 +1 +1 0 +1 +3 0 +1 +1  0", "variable that the model lacks")]
    [InlineData("1 0  3 1 1 +1 +1", null)]
    [InlineData("1 1 0 +1 +1  3 1 1 +1 +1", "the ray leaves row 0")]
    [InlineData("1 0  3 2 0 +1 +1 0 +1 +1", "moves the variable of a condition")]
    public void A_point_and_its_ray_keep_the_rows_that_apply(string claim, string? failure)
    {
        CheckResult result = Check(Spell($"2  1 +0 +0  0 +0 +0  0  3 +1 +0 1 1 +1 +1  1 0 +1 +1 +2 1 1 +1 +1  {claim} 0", version: 3));
        Assert.Contains(failure ?? "rows: 1, conditional: 1", failure is null ? result.Claim : result.Failure);
    }

    [Fact]
    public void Neither_VIPR_nor_lazy_rows_take_conditions()
    {
        IntegerProgram program = Conditional(Charge, IsOff);
        byte[] inner = Spell(program, 0, "L [1]", version: 3);
        Assert.Contains("--exportable",
            Assert.Throws<NotSupportedException>(() => ViprExport.WriteTo(new MemoryStream(Compress(inner)), new MemoryStream())).Message);

        // The outer model has the slack as a variable of its own, so the claim would hide the condition.
        using var outer = new MemoryStream();
        ProgramEncoding.WriteProgram(outer, program with { Conditions = [] });
        Assert.Contains("conditional rows", Assert.Throws<InvalidDataException>(() => Check([.. Spell("", "lazy"), .. outer.ToArray(), .. inner])).Message);
    }

    private static IntegerProgram Conditional(string model, string conditions) => Program(model).With(
        [.. conditions.Split("; ").Select(text => (text[0] - '0', text[2] == '1', Program($"| {text[4..]} |").Rows[0]))]);
}
