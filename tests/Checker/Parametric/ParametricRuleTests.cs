using System.Globalization;
using System.Numerics;
using System.Text;
using Ilp.Exact;

namespace Ilp.Checker.Tests;

/// <summary>Certificates spelt out from the specification: a bare number is a uint, a signed one an int, a letter a step and (q+1) a poly.</summary>
public sealed class ParametricRuleTests
{
    private const string All = "+2 +0", NoPoint = "0", Free = "+1 0 0", FromZero = "+1 1 (0) 0", Unit = "+1 1 (0) 1 (1)";

    // Maximise (q - 5)x for x from 0 to 1. From q = 5 on, the maximum is q - 5.
    private const string Slope = "0  1 +1 (0) 1 0 (q-5)", Real = $"1 0 {Unit} {Slope}", Whole = $"1 1 {Unit} {Slope}", AtOne = "1 (1) 1 0 (1) (q-5) (1)";

    // Maximise qx + qy with x + y ≤ 1, and the cover of both that proves q.
    private const string Pair = "+1 0 1 (1) 2 0 (1) 0 (1)", Cover = "0 (q) 1 0 C 0 +0 0 1 2 2 +0 +1 L 0";

    public static TheoryData<string, string> TrueClaims => new()
    {
        { $"{Real} +5 +0  1 +5 +0 (1) 1 1 (q-5)  0 1 +5 +0 {AtOne} 1 (q-5) (1) 0", "the maximum is q-5 for all q >= 5" },
        { $"{Real} +2 +5  1 +2 +5 (-1) 1 0 (q-5)  0 1 +2 +5 {NoPoint} 1 (q) (2) 0", "the objective is at most (q)/(2) for 2 <= q <= 5, and no feasible point is given" },
        { Crossing(6, "2 0 (1) 0 (1)"), "no point is feasible for all q >= 6" },
        { Horner(5, Box(1, 1), Box(0, 0)), "the objective is at most q-5 for all q >= 5, and no feasible point is given" },
        { Bound(Whole, "+5 +7", $"3 +5 +7 (q-5) +1 2 {Box(0, 0)} {Box(2, 2)}", "(q-5)"), "the objective is at most q-5 for 5 <= q <= 7, and no feasible point is given" },
        { $"1 1 +3 1 (1) 1 (2) {Slope} {All}  4 {All} model 1 1 +3 +1 +3 +2 0 1 +1 +0 0  0 2 L +0 0 1 +0 -1 0 0  0 1 {All} {NoPoint} 2 0", "no point is feasible for all q >= 2" },
        { Packing(), "the objective is at most q for all q >= 2, and no feasible point is given" },
        { Packing(row: "+1 1 (-1) 0 2 0 (-1) 0 (-1)"), "the objective is at most q for all q >= 2, and no feasible point is given" },
        { Ray(6, FromZero), "the objective is unbounded for all q >= 6" },
    };

    public static TheoryData<string, string> FalseClaims => new()
    {
        // Multipliers.
        { Bound(Real, All, $"1 {All} (1) 1 1 (q-5)", "(q-5)"), "is negative somewhere" },
        { Bound(Real, All, $"1 {All} (2q-9) 1 1 (2q^2-19q+45)", "(q-5)"), "is negative somewhere" },
        { Bound(Real, All, $"1 {All} (0) 0", "(0)"), "a denominator is zero" },
        { Bound($"1 0 {FromZero} {Slope}", "+6 +0", "1 +6 +0 (1) 1 1 (q-5)", "(q-5)"), "a side that is missing" },
        { Bound(Real, "+6 +0", "1 +6 +0 (1) 1 1 (1)", "(1)"), "do not add up to the objective" },
        { Bound(Real, "+2 +4", "1 +2 +4 (1) 1 2 (1)", "(-1)"), "that the model lacks" },
        { Crossing(5, "2 0 (1) 0 (1)"), "no contradiction somewhere" },
        { Crossing(2, "1 0 (1)"), "do not cancel every variable" },

        // Embedded models.
        { Horner(2, Box(1, 1), Box(-3, 0)), "does not reach its goal" },
        { Horner(2, Box(1, 1), Box(-3, -3)), "the sum of a leaf does not reach" },
        { Horner(2, Box(1, 1), Box(-3, -3, sense: "0 +1 +0")), "does not maximise its goal" },
        { Horner(2, Box(1, 1), Box(-3, -3, sense: "1 +1 -3")), "does not maximise its goal" },
        { Bound(Whole, "+6 +6", $"3 +6 +6 (0) +1 0 {Box(0, 0)}", "(0)"), "does not maximise its goal" },
        { Bound(Whole, "+6 +0", $"3 +6 +0 (1) +1 1 {Box(1, 1)} {Box(1, 1)}", "(1)"), "does not reach its goal" },
        { Bound(Whole, "+6 +6", $"3 +6 +6 (1) +2 0 {Box(1, 1)}", "(1)"), "does not reach its goal" },
        { Bound(Whole, "+6 +0", $"3 +6 +0 (1) +1 0 {Box(1, 1)}", "(1)"), "method 0 cannot prove" },
        { Bound(Whole, "+5 +7", $"3 +5 +7 (0) +1 2 {Box(0, 0)} {Box(2, 2)}", "(0)"), "does not reach its goal" },
        { Bound(Whole, "+6 +6", $"3 +6 +6 (0) +1 0 {Box(1, 0, variable: "1 +1 +0 +1 +0")}", "(0)"), "other variables, bounds or rows" },
        { Bound($"1 0 +2 1 (0) 1 (1) {Slope}", "+6 +6", $"3 +6 +6 (0) +1 0 {Box(1, 0, variable: "1 +1 +0 +2 +1")}", "(0)"), "other variables, bounds or rows" },
        { Bound(Whole, "+6 +6", $"3 +6 +6 (1) +1 0 {Box(1, 1, rows: "1 +0 +1 +0 1 0 +1 +1")}", "(1)"), "other variables, bounds or rows" },
        { Bound($"1 1 +1 1 (0) 1 (q-1) 0  1 +1 (0) 1 0 (1)", All, $"3 {All} (1) +1 1 {Box(1, 1)}", "(1)"), "can stand for one q only" },
        { $"{Whole} {All}  4 {All} {Box(1, 1)}  0 1 {All} {NoPoint} 2 0", "not proved infeasible" },

        // Cliques.
        { Packing(row: "+1 0 1 (2) 2 0 (1) 0 (1)"), "adjacent" },
        { Packing(row: "+1 1 (-2) 0 2 0 (-1) 0 (-1)"), "adjacent" },
        { Packing(row: "+1 0 1 (3) 2 0 (2) 0 (1)"), "adjacent" },
        { Packing(row: "+1 0 1 (q) 2 0 (1) 0 (1)"), "adjacent" },
        { Packing(row: "+1 0 1 (1) 3 0 (1) 0 (1) 0 (1)"), "adjacent" },
        { Packing(y: $"0 {Unit}"), "not binary" },
        { Packing(y: "1 +1 1 (0) 1 (2)"), "not binary" },
        { Packing(y: "1 +1 1 (-1) 1 (1)"), "not binary" },
        { Packing(y: "1 +1 1 (0) 1 (q)"), "not binary" },
        { Packing(multipliers: "(-1) 0"), "have a denominator" },
        { Packing(range: "+2 +9"), "for another range" },

        // Pieces.
        { $"{Real} {All} 0 1 {All} 1 (1000000) 1 0 (q) (q^2-5q) (1000000) 0 0", "violates the bounds of variable 0" },
        { $"{Real} {All} 0 1 {All} 1 (q^2-2000q+999999) 1 0 (1) (q-5) (q^2-2000q+999999) 0 0", "a denominator is zero" },
        { $"{Real} {All} 0 1 {All} 1 (2q^2-4000q+1999999) 1 0 (1) (q-5) (2q^2-4000q+1999999) 0 0", "violates the bounds of variable 0" },
        { $"{Whole} {All} 0 1 {All} 1 (2) 1 0 (1) (q-5) (2) 0 0", "may be fractional" },
        { $"{Whole} {All} 0 1 {All} 1 (q+1) 1 0 (1) (q-5) (q+1) 0 0", "may be fractional" },
        { $"{Real} {All} 0 1 {All} 1 (1) 1 0 (1) (2q-7) (1) 0 0", "another objective value" },
        { $"{Real} {All} 0 1 {All} 1 (1) 1 0 (1) (0) (0) 0 0", "a denominator is zero" },
        { Bound(Real, "+5 +0", "1 +5 +0 (1) 1 1 (q-5)", "(1000)"), "claims more than is proved" },
        { $"{Real} +5 +0  1 +5 +0 (1) 1 1 (q-5)  0 1 +5 +0 {NoPoint} 1 (0) (0) 0", "a denominator is zero" },
        { $"{Real} +5 +0  1 +5 +0 (1) 1 1 (q-5)  0 1 +5 +0 {NoPoint} 2 0", "claims more than is proved" },
        { Bound(Real, All, "1 +5 +0 (1) 1 1 (q-5)", "(q-5)"), "no proof is for q = 2" },
        { Bound(Real, All, "1 +2 +5 (1) 1 0 (5-q)", "(0)"), "no proof is for q = 6" },
        { Bound(Real, All, "1 +2 +3 (1) 1 0 (5-q)  1 +5 +0 (1) 1 1 (q-5)", "(q)"), "no proof is for q = 4" },
        { Bound(Real, All, "1 +5 +0 (1) 1 1 (q-5)  1 +2 +4 (1) 1 0 (5-q)", "(q)"), "does not lie past the proof before" },
        { $"{Real} {All} 0 1 +2 +3 {NoPoint} 0  1 +5 +0 {NoPoint} 0 0", "does not continue the pieces" },
        { $"{Real} {All} 0 1 +2 +3 {NoPoint} 0 0", "do not end where" },
        { Ray(5, FromZero), "does not improve" },
        { Ray(6, Unit), "the ray leaves the bounds" },
        { Ray(6, Free, point: NoPoint), "from no feasible point" },
        { Ray(6, FromZero, ray: "(-1) 1 0 (1)"), "the ray leaves the bounds" },
    };

    [Theory]
    [MemberData(nameof(TrueClaims))]
    public void A_true_claim_is_accepted(string text, string claim)
    {
        CheckResult result = Check(text);
        Assert.Equal(claim, result.Failure ?? result.Claim!.Split('\n')[1]);
    }

    [Theory]
    [MemberData(nameof(FalseClaims))]
    public void A_false_claim_is_rejected(string text, string failure) => Assert.Contains(failure, Check(text).Failure, StringComparison.Ordinal);

    [Fact]
    public void A_missing_goal_or_a_scale_of_zero_is_unreadable()
    {
        Assert.Throws<InvalidDataException>(() => Check(Horner(2, Box(1, 1), "")));
        Assert.Throws<InvalidDataException>(() => Check($"1 0 +0 0 0 {Slope} {All} 0 1 {All} {NoPoint} 0 0"));
    }

    private static string Bound(string model, string range, string proofs, string bound) => $"{model} {range} {proofs} 0 1 {range} {NoPoint} 1 {bound} (1) 0";

    /// <summary>q ≤ x ≤ 5 cannot hold.</summary>
    private static string Crossing(int from, string multipliers) => $"1 0 +1 1 (q) 1 (5) {Slope} +{from} +0  2 +{from} +0 (1) {multipliers}  0 1 +{from} +0 {NoPoint} 2 0";

    /// <summary>An ordinary certificate that bounds a multiple of one variable by its box.</summary>
    private static string Box(int factor, int bound, string variable = "1 +1 +0 +1 +1", string rows = "0", string sense = "1 +1 +0") =>
        $"model 1 {variable} {rows} {sense} {(factor == 0 ? "0" : $"1 0 +1 {factor:+0;-0}")}  0 1 +1 {bound:+0;-0}  L +1 0 0 0";

    private static string Horner(int from, string first, string second) => Bound(Whole, $"+{from} +0", $"3 +{from} +0 (q-5) +1 1 {first} {second}", "(q-5)");

    private static string Packing(string y = $"1 {Unit}", string row = Pair, string multipliers = "(1) 0", string range = All) =>
        Bound($"3 1 {Unit} {y} 0 {Free}  1 {row}  1 +1 (0) 2 0 (q) 0 (q)", All, $"5 {All} {multipliers} {range} 1 {range} {Cover}", "(q)");

    private static string Ray(int from, string bounds, string point = AtOne, string ray = "(1) 1 0 (1)") => $"1 1 {bounds} {Slope} +{from} +0 0 1 +{from} +0 {point} 3 {ray} 0";

    internal static CheckResult Check(string text, int version = 1)
    {
        using var stream = new MemoryStream();
        var encoder = new ProofEncoder(stream);
        foreach (string word in $"parametric {text}".Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            Action write = word switch
            {
                "parametric" or "model" => () => stream.Write(Encoding.ASCII.GetBytes($"ilp-certificate {(word == "model" ? 1 : version)} {word}\n")),
                ['(', .. var inner, ')'] => () => encoder.Polynomial(Polynomial.Parse(inner)),
                ['+' or '-', ..] => () => encoder.Int(BigInteger.Parse(word, CultureInfo.InvariantCulture)),
                _ => () => encoder.UInt(char.IsLetter(word[0]) ? word[0] : long.Parse(word, CultureInfo.InvariantCulture)),
            };
            write();
        }

        return Draft.Check(Draft.Zip(stream.ToArray()));
    }
}
