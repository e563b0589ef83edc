namespace Ilp.Checker.Tests;

/// <summary>The rules of version 2, spelt as in <see cref="ParametricRuleTests"/>. Each false claim breaks one condition.</summary>
public sealed class ClassRuleTests
{
    private const string All = "+2 +0", Integer = "1 +1 0 0", Real = "0 +1 0 0";

    // The row 2x ≤ q, whose upper side is entry 3 of the multipliers. That of a first branch is entry 5.
    private const string Half = "+1 0 1 (q) 1 0 (2)", ByRow = "(2) 1 3 (1)", ByCase = "(1) 1 5 (1)";

    // In the odd class, the case x ≥ q contradicts the row.
    private const string Refuted = "2 (1) 2 3 (1) 0 (2)";

    public static TheoryData<string, string> TrueClaims => new()
    {
        { Classes(Tree("(q-1)")), "the objective is at most (q-1)/(2) for all q >= 3 with q = 1 (mod 2)" },
        { Classes(Shift()), "the objective is at most (q-1)/(2) for all q >= 3 with q = 1 (mod 2)" },
        { Head(Integer, Half, "n -5") + Section($"1 {All} (2) 1 3 (1)", "(q-5) (2)") + " 0", "the objective is at most (n)/(2) for all n >= -3" },
        { Head(Integer, Half) + Section($"6 {All} 1 (q^2) (1) 3 1 0 (1) (q^2+q) +2 1 (2) 1 5 (1) 1 {ByRow}", "(q^2) (1)") + " 0", "the objective is at most q^2" },
        { Head(Integer, Half) + $"1 0 1 {All} 1 (2) 1 0 (-q^2+q) (-q^2+q) (2) 0 0 0", "no bound is proved for all q >= 2, and a feasible point" },
        { Head(Integer, Half) + $"1 0 1 {All} 1 (2q) 1 0 (-2q^2) (-q) (1) 0 0 0", "no bound is proved for all q >= 2, and a feasible point" },
        { Box("+1 0 1 (100) 1 0 (1)", 201, "1 (1) 1 3 (1)", 201), "the objective is at most 201" },
    };

    public static TheoryData<string, string> FalseClaims => new()
    {
        // Covers.
        { Head(Integer, Half) + "2 +3 +0 1 " + Open(All) + " 0 0", "does not continue the pieces" },
        { Head(Integer, Half) + $"2 {All} 0 0", "does not have 0 classes" },
        { Head(Integer, Half, range: "+2 +3") + "2 +2 +3 3", "does not have 3 classes" },
        { Head(Integer, Half) + $"2 {All} 2 {Open(All)} 0 0 0", "do not end where" },
        { Head(Integer, Half) + $"2 {All} 2 {Open(All)} 0 {Open("+3 +0")} 0 0", "does not continue the pieces" },
        { Head(Integer, Half) + $"2 +2 +9 2 {Open("+2 +5")} 0 {Open("+2 +5")} 0 0", "do not end where" },
        { Head(Integer, Half, range: "+2 +8") + $"2 +2 +8 2 {Open("+2 +5")} 0 {Open("+2 +5")} 0 0", "do not end where" },
        { Head(Integer, Half) + $"{Open(All)} {Open(All)} 0", "does not continue the pieces" },
        { Head(Integer, Half) + $"2 {All} 2 {Section($"1 {All} {ByRow}", "(q-1) (1)")} 0 {Section("", "(q-1) (1)")} 0 0", "no proof is for" },
        { Classes($"1 {All} {ByRow}"), "claims more than is proved" },
        { Head(Integer, Half, "q +5") + Section($"1 {All} {ByRow}", "(q) (2)") + " 0", "claims more than is proved" },

        // Trees. With x real, or with q/2 as the floor, the bounds are false.
        { Classes(Tree("(q-1)"), Real), "not an integer" },
        { Head(Integer, Half) + Section($"6 {All} 1 (q-1) (2) 3 1 0 (1) (q-1) +2 1 (2) 1 5 (1) 2 (1) 2 3 (1) 0 (1)", "(q-1) (2)") + " 0", "may be fractional" },
        { Classes($"6 {All} 1 (q-2) (1) 3 1 0 (1) (q-1) +1 1 {ByCase} {Refuted}", bound: "(q-2) (1)"), "a leaf proves less" },
        { Classes($"6 {All} 0 3 1 0 (1) (q-1) +1 1 {ByCase} {Refuted}"), "a leaf proves less" },
        { Classes(Tree("(q-2)"), bound: "(q-2) (1)"), "no contradiction somewhere" },
        { Classes($"6 {All} 1 (q-2) (1) 3 1 0 (1) (q-2) +1 1 {ByCase} 1 {ByCase}", bound: "(q-2) (1)"), "a side that is missing" },
        { Classes($"{Tree("(q-2)", "+2 +2", above: $"1 {ByRow}", bound: "(q)")} 1 +3 +0 {ByCase}", bound: "(q-2) (1)"), "that the model lacks" },
        { Classes($"6 {All} 1 (0) (0) 1 {ByRow}"), "a denominator is zero" },

        // Shifts.
        { Head(Integer, Half) + Section(Shift("(2) 1 0 (q-1)", "+1 +1"), "(q-1) (2)") + " 0", "the shift may be fractional" },
        { Classes(Shift("(-1) 1 0 (-q+1)")), "no positive number" },
        { Classes(Shift("(q) 1 0 (q^2-q)")), "no positive number" },
        { Classes($"7 {All} (1) 0 1 {All} {ByRow} 0"), "that the model lacks" },
        { Head(Integer, "+1 0 1 (1) 1 0 (q-1)") + Section($"7 {All} (1) 0 1 {All} (q-1) 1 3 (1) 0", "(1) (1)") + " 0", "that the model lacks" },
        { Classes(Shift("(1) 1 0 (q-2)")), "other variables, bounds or rows" },
        { Classes(Shift(), Real), "other variables, bounds or rows" },
        { Classes(Shift(), bound: "(0) (1)"), "claims more than is proved" },
        { Classes(Shift(inner: "+2 +9")), "no proof is for q = 10" },
        { Classes(Shift(outer: "+2 +9")), "no proof is for q = 10" },
        { Classes(Shift(inner: "+3 +0")), "no proof is for q = 2" },

        // Boxes. For x ≤ 100 the box must reach 201, and with x ≥ 0 alone the gain has no bound.
        { Box("+1 0 1 (100) 1 0 (1)", 200, "1 (1) 1 3 (1)", 100), "the box is too small" },
        { Box("+1 1 (0) 0 1 0 (1)", 9, "0", 9), "has no multipliers" },
        { Box("+1 1 (0) 0 1 0 (1)", 9, "1 (1) 1 1 (1)", 9), "a side that is missing" },
        { Box(Half, 1000, $"1 {ByRow}", 1000), "for one q only" },
        { Box(Half, 100, $"1 {ByRow}", 100, range: "+999 +999"), "the box is too small" },
        { Box("+1 0 1 (100) 1 0 (1)", 201, "1 (1) 1 3 (1)", 100), "claims more than is proved" },
        { Box("+1 0 1 (100) 1 0 (1)", 201, "1 (1) 1 3 (1)", 201, Real), "a side that is missing" },
        { Box("+1 0 1 (100) 1 0 (1)", 201, "1 (1) 1 3 (1)", 201, range: "+2 +9"), "no proof is for q = 10" },

        // Points.
        { Head(Integer, Half) + $"1 0 1 {All} 1 (q) 1 0 (-q-1) (-q-1) (q) 0 0 0", "may be fractional" },
        { Head(Integer, Half) + $"1 0 1 {All} 1 (2q) 1 0 (-q^2) (-q) (2) 0 0 0", "may be fractional" },
        { Head(Integer, Half) + $"1 0 1 {All} 1 (4) 1 0 (-q^2+q) (-q^2+q) (4) 0 0 0", "may be fractional" },
    };

    [Theory]
    [MemberData(nameof(TrueClaims))]
    public void A_true_claim_is_accepted(string text, string claim)
    {
        CheckResult result = ParametricRuleTests.Check(text, 2);
        Assert.StartsWith(claim, result.Failure ?? result.Claim!.Split('\n')[^1], StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(FalseClaims))]
    public void A_false_claim_is_rejected(string text, string failure) =>
        Assert.Contains(failure, ParametricRuleTests.Check(text, 2).Failure, StringComparison.Ordinal);

    [Fact]
    public void A_nested_shift_a_sign_for_a_letter_and_a_tree_in_version_1_are_unreadable()
    {
        Assert.Throws<InvalidDataException>(() => ParametricRuleTests.Check(Classes($"7 {All} (1) 0 7 {All} (1) 0 0 0"), 2));
        Assert.Throws<InvalidDataException>(() => ParametricRuleTests.Check(Head(Integer, Half, "43 +0") + Open(All) + " 0", 2));
        Assert.Throws<InvalidDataException>(
            () => ParametricRuleTests.Check(Head(Integer, Half, "") + $"6 {All} 1 (q) (2) 1 {ByRow} 0 1 {All} 0 1 (q) (2) 0"));
    }

    /// <summary>Maximise x under one row.</summary>
    private static string Head(string variable, string row, string parameter = "q +0", string range = All) =>
        $"1 {variable} 1 {row} 1 +1 (0) 1 0 (1) {parameter} {range} ";

    /// <summary>The inner proof takes the upper bound that the box gives.</summary>
    private static string Box(string row, int radius, string multipliers, int bound, string variable = Integer, string range = All) =>
        Head(variable, row) + Section($"8 {range} +{radius} {multipliers} 1 {All} (1) 1 1 (1) 0", $"({bound}) (1)") + " 0";

    private static string Open(string range) => $"1 0 1 {range} 0 0 0";

    private static string Section(string proofs, string bound) => $"1 {proofs} 0 1 {All} 0 1 {bound} 0";

    /// <summary>The even q are left open. In the odd ones the row reads 2x ≤ 2q - 1, and the maximum is q - 1.</summary>
    private static string Classes(string proofs, string variable = Integer, string bound = "(q-1) (1)") =>
        Head(variable, Half) + $"2 {All} 2 {Open(All)} 0 {Section(proofs, bound)} 0 0";

    private static string Tree(string floor, string range = All, string above = Refuted, string? bound = null) =>
        $"6 {range} 1 {bound ?? floor} (1) 3 1 0 (1) {floor} +1 1 {ByCase} {above}";

    /// <summary>Seen from q - 1 the row is 2y ≤ 1, and an ordinary certificate shows y ≤ 0.</summary>
    private static string Shift(string vector = "(1) 1 0 (q-1)", string side = "+1 +1", string inner = All, string outer = All) =>
        $"7 {outer} {vector} 3 {inner} (0) +1 1 model 1 1 +0 +0 1 +0 {side} 1 0 +1 +2 1 +1 +0 1 0 +1 +1  0 1 +1 +0  L +1 0 1 +0 -1 0 0 0";
}
