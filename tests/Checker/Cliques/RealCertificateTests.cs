using Ilp.Codes;
using Ilp.Exact;

namespace Ilp.Checker.Tests;

public sealed class RealCertificateTests
{
    [Theory]
    [InlineData(14, 8, 5, "M̄_q(14,8;5) = q^18+q^10+q^3+1 for all q >= 2\n")]
    [InlineData(12, 4, 6, " for q = 2\n")]
    [InlineData(9, 4, 6, "M̄_q(9,4;6) = q^12+")]
    [InlineData(6, 2, 3, "= q^9+q^8+2q^7+3q^6+3q^5+3q^4+3q^3+2q^2+q+1 for all q >= 2\n")]
    [InlineData(7, 8, 3, "M̄_q(7,8;3) = 1 for all q >= 2\n")]
    [InlineData(5, 4, 0, "M̄_q(5,4;0) = 1 for all q >= 2\n")]
    [InlineData(40, 4, 2, "M̄_q(40,4;2) = q^38+q^36+")]
    public void A_proof_for_all_q_checks(int n, int d, int k, string claimed)
    {
        CheckResult result = Draft.Check(Solved.Code(n, d, k));
        Assert.True(result.IsValid, result.Failure);
        Assert.Contains(claimed, result.Claim, StringComparison.Ordinal);
        Assert.Contains("for all q >= ", result.Claim, StringComparison.Ordinal);
        Assert.DoesNotContain("<= M̄", result.Claim, StringComparison.Ordinal);
    }

    [Fact]
    public void A_proof_on_92378_vertices_checks_for_all_q()
    {
        string claim = Draft.Check(Solved.Code(new CodeParameters(19, 10, 9), new() { Threads = 2 })).Claim;
        Assert.Contains("= 1125899942641584 for q = 2\n", claim, StringComparison.Ordinal);
        Assert.Contains("M̄_q(19,10;9) = q^50+q^25+q^21+2q^16+2q^12+3q^11+q^9+q^8+q for all q >= 3\n", claim, StringComparison.Ordinal);
    }

    [Fact]
    public void A_proof_with_balls_fails_without_them()
    {
        var draft = Draft.Parse(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Samples", "code-sharp.ilpcert")));
        Assert.True(draft.Check().IsValid);
        draft.Steps('K').ToList().ForEach(cover => cover.Balls = []);
        Assert.Contains("sharp cover", draft.Check().Failure, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cell_that_the_paper_leaves_open_checks_from_two_threads()
    {
        CheckResult result = Draft.Check(Solved.Code(new CodeParameters(13, 4, 6), new() { Range = QRange.At(2), Threads = 2 }));
        Assert.True(result.IsValid, result.Failure);
        Assert.Contains("= 38328704901 for q = 2\n", result.Claim, StringComparison.Ordinal);
        Assert.StartsWith("M̄_q(13,4;6) = ", result.Claim, StringComparison.Ordinal);
    }

    [Fact]
    public void A_stopped_search_proves_two_bounds_and_no_optimum()
    {
        CheckResult result = Draft.Check(Solved.Code(new CodeParameters(12, 4, 6), new() { Threads = 1 }, stopped: true));
        Assert.True(result.IsValid, result.Failure);
        Assert.Contains(" <= M̄_q(12,4;6) <= ", result.Claim, StringComparison.Ordinal);
    }

    [Fact]
    public void Listed_exponents_are_named_in_the_claim()
    {
        int[] exponents = [.. Oracle.Exponents([8, 4, 4]).Select(e => e / 2)];
        string claim = Draft.Check(Solved.Code(new CodeParameters(8, 4, 4), new() { Threads = 1 }, exponents)).Claim;
        Assert.StartsWith("W_q(8,4;4) = q^6+", claim, StringComparison.Ordinal);
        Assert.Contains("exponents listed in the certificate", claim, StringComparison.Ordinal);
        Assert.DoesNotContain("M̄", claim, StringComparison.Ordinal);
    }

    [Fact]
    public void Proofs_for_random_graphs_check_and_are_true()
    {
        foreach (int seed in Enumerable.Range(0, 40))
        {
            byte[] file = Solved.Graph(Solved.RandomGraph(seed, seed % 20, seed % 3), seed % 4 == 0 ? new(3, 500) : QRange.All);
            Assert.Null(Draft.Check(file).Failure);
            Oracle.AssertTrue(Draft.Parse(file));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_proof_for_a_symmetric_graph_fails_without_its_permutations(int degree)
    {
        Draft draft = Draft.Parse(Solved.SymmetricGraph(degree));
        Assert.Null(draft.Check().Failure);
        Assert.Contains(draft.Steps('P'), step => step.Generators.Length > 0);
        draft.Steps('P').ToList().ForEach(step => step.Generators = []);
        Assert.False(draft.Check().IsValid);
    }

    [Fact]
    public void Proofs_from_every_kind_of_step_check_and_fail_below_the_optimum()
    {
        foreach (Draft draft in PlainProofs.All.Select(Draft.Parse))
        {
            Assert.Null(draft.Check().Failure);
            draft.Pieces[0].Upper = [Oracle.Optimum(draft, draft.Pieces[0], 2) - 1];
            Assert.False(draft.Check().IsValid);
        }

        Assert.All("CADSBR", letter => Assert.Contains(PlainProofs.All, file => Draft.Parse(file).Steps(letter).Any()));
    }
}
