using System.Numerics;
using static Ilp.Checker.Tests.Step;

namespace Ilp.Checker.Tests;

/// <summary>Tiny proofs at the edge of each rule of the format.</summary>
public sealed class RuleTests
{
    private static readonly BigInteger Big = BigInteger.One << 200;

    [Fact]
    public void Scaled_weights_round_up_and_bounds_round_down()
    {
        AssertValid(Edgeless([[7]], [7], Cover(0, 3, 0, (63, [0])), Leaf));
        AssertFails("still open", Edgeless([[7]], [7], Cover(0, 3, 0, (64, [0])), Leaf));
        AssertValid(Edgeless([[Big + 1]], [2 * Big], Cover(0, -200, 0, (2, [0])), Leaf));
        AssertFails("residual", Edgeless([[Big + 1]], [2 * Big], Cover(0, -200, 0, (1, [0])), Leaf));
        AssertFails("still open", Edgeless([[Big + 1]], [(2 * Big) - 1], Cover(0, -200, 0, (2, [0])), Leaf));
    }

    [Fact]
    public void Sums_past_64_bits_are_exact()
    {
        BigInteger sum = 5 * (BigInteger)long.MaxValue;
        Step cover = Cover(0, 0, long.MaxValue, [.. Enumerable.Repeat<(long, int[])>((long.MaxValue, [0]), 4)]);
        AssertValid(Edgeless([[sum]], [sum], cover, Leaf));
        AssertFails("residual", Edgeless([[sum + 1]], [sum + 1], cover, Leaf));
        AssertFails("still open", Edgeless([[sum]], [sum - 1], cover, Leaf));
        AssertFails("residual", Edgeless([[Big]], [Big], cover, Leaf));
    }

    [Fact]
    public void A_list_may_not_count_a_vertex_twice() => AssertFails("twice", Edgeless([[2], [2]], [1], Cover(0, 0, 0, (1, [0, 0])), Leaf));

    [Fact]
    public void Multipliers_do_not_outlive_their_cover() => AssertFails("residual", Edgeless([[2]], [1], Cover(0, 0, 0, (2, [0])), Cover(0, 0, 0), Leaf));

    [Fact]
    public void The_empty_clique_counts()
    {
        AssertValid(Edgeless([[-5]], [], All, Leaf));
        AssertFails("still open", Edgeless([[-5]], [-1], All, Cover(0, 0, 0), Leaf));
        AssertFails("still open", Edgeless([[-5], [3]], [2], All, Leaf));
    }

    [Fact]
    public void A_goal_closed_in_a_branch_stays_open_outside() => AssertFails("step 4 (leaf", Edgeless([[1], [2]], [1], Branch(0, All, Leaf), Leaf));

    [Fact]
    public void A_drop_needs_its_cover_a_candidate_and_enough_slack()
    {
        Step cover = Cover(0, 0, 0, (5, [0, 1, 2]), (1, [1]));
        AssertValid(Edgeless([[4], [5], [5]], [5], cover, Drop(0, 1), All, Leaf));
        AssertFails("(drop", Edgeless([[4], [5], [5]], [5], cover, Drop(0, 2), All, Leaf));
        AssertFails("does not follow a cover", Edgeless([[4], [5], [5]], [5], cover, Drop(0), Drop(1), All, Leaf));
        AssertFails("no candidate", Edgeless([[4], [5], [5]], [5], cover, Drop(0), cover, Drop(0), All, Leaf));
        AssertFails("no candidate", Edgeless([[4], [5], [5]], [5], cover, Drop(0), Branch(0, All, Leaf), All, Leaf));
    }

    [Fact]
    public void Horner_needs_every_goal()
    {
        // 10q + 1 exceeds q^2 at q = 2, but not for ever.
        AssertValid(Edgeless([[0, 0, 1]], [1, 10], All, Leaf));
        AssertFails("goal 2 is still open", Over(0, 1, Edgeless([[0, 0, 1]], [1, 10], Cover(0, 0, 4), All, Leaf)));
    }

    [Fact]
    public void A_cover_closes_no_goal_below_its_level()
    {
        AssertValid(Over(0, 1, Edgeless([[3, 1]], [3, 1], Cover(1, 0, 1), Cover(0, 0, 5), Leaf)));
        AssertFails("goal 0 is still open", Over(0, 1, Edgeless([[3, 1]], [0, 1], Cover(1, 0, 1), Leaf)));
        AssertFails("(drop", Over(0, 1, Edgeless([[3, 1]], [0, 1], Cover(1, 0, 1), Drop(0), All, Leaf)));
        AssertFails("level 2", Over(0, 1, Edgeless([[3, 1]], [3, 1], Cover(2, 0, 1), Leaf)));
    }

    [Fact]
    public void Horner_covers_ignore_negative_coefficients() => AssertFails("residual", Over(0, 1, Edgeless([[-2, 1]], [], Cover(0, 0, 0), Leaf)));

    [Fact]
    public void Bernstein_sees_between_the_ends_of_its_range()
    {
        // The weight is 0 at q = 2 and q = 10, and 16 at q = 6. Its middle Bernstein coefficient is 32.
        AssertValid(Over(10, 2, Edgeless([[-20, 12, -1]], [32], All, Leaf), proofs: 3));
        AssertFails("proof 2", Over(10, 2, Edgeless([[-20, 12, -1]], [31], All, Leaf), proofs: 3));
        AssertFails("method 2 cannot", Over(0, 2, Edgeless([[-20, 12, -1]], [32], All, Leaf), proofs: 3));
    }

    [Theory]
    [InlineData(7, 4, 3, 7)]
    [InlineData(7, 4, 4, 7)]
    [InlineData(8, 4, 4, 14)]
    [InlineData(14, 8, 5, 8)]
    [InlineData(7, 8, 3, 1)]
    public void The_rest_counts_as_often_as_Johnsons_bound(int n, int d, int k, int cap)
    {
        int[] flat = new int[Oracle.Words([n, d, k]).Length];
        AssertValid(Code([n, d, k], flat, cap, 0, Cover(0, 0, 1), Leaf));
        AssertFails("still open", Code([n, d, k], flat, cap - 1, 0, Cover(0, 0, 1), Leaf));
    }

    [Fact]
    public void Listed_exponents_may_not_pass_their_bound()
    {
        AssertFails("exponent 1 of vertex 0", Code([3, 4, 1], [1, 0, 0], 9, 0, All, Leaf));
        Draft draft = Code([3, 4, 1], null, 9, 0, All, Leaf);
        draft.Pieces[0].Mark = 3;
        AssertFails("there is none", draft);
    }

    // The words of (3,2;1) are 001, 010 and 100, all adjacent, with exponents 0, 1 and 2.
    [Fact]
    public void A_block_raises_weights_and_refining_it_lowers_them_again()
    {
        AssertValid(Code([3, 2, 1], null, 9, 2, All, Leaf));
        AssertFails("still open", Code([3, 2, 1], null, 8, 2, All, Leaf));
        AssertValid(Code([3, 2, 1], null, 7, 2, Refine((0, [All, Leaf]), (1, null))));
        AssertFails("not earlier", Code([3, 2, 1], null, 7, 2, Refine((1, null), (1, null))));
        AssertFails("fewer than two", Code([3, 2, 1], null, 7, 1, Refine((0, [All, Leaf]))));
        AssertFails("no block", Code([3, 2, 1], null, 99, 4, All, Leaf));
    }

    [Fact]
    public void A_case_of_a_refine_step_needs_a_symmetry_to_be_skipped()
    {
        AssertFails("(refine", Code([3, 2, 1], null, 99, 2, Branch(2, All, Leaf), Refine((0, [All, Leaf]), (1, null))));
        AssertFails("(refine", Code([3, 2, 1], null, 99, 2, Branch(1, All, Leaf), Refine((0, [All, Leaf]), (1, null))));
    }

    [Fact]
    public void A_swap_outside_the_block_must_keep_the_weights()
    {
        AssertValid(Code([3, 2, 1], null, 99, 2, Swaps((1, 2)), All, Leaf));
        AssertFails("another weight", Code([3, 2, 1], null, 99, 0, Swaps((1, 2)), All, Leaf));
        AssertValid(Code([3, 2, 1], [0, 0, 2], 99, 0, Swaps((2, 3)), All, Leaf));
        AssertFails("leaves the block", Code([3, 2, 1], [0, 0, 2], 99, 2, Swaps((2, 3)), All, Leaf));
        AssertFails("leaves the coordinates", Code([3, 2, 1], null, 99, 3, Swaps((0, 1)), All, Leaf));
        AssertFails("only a code", Edgeless([[1]], [1], Swaps(), All, Leaf));
    }

    [Fact]
    public void A_swap_must_fix_the_chosen_vertices_whose_weight_is_relaxed()
    {
        // Vertex 4 is 1010, which outweighs 0110. Its only neighbour is vertex 1.
        static Draft After(params Step[] steps) => Code([4, 4, 2], null, 99, 2, Branch(4, [Branch(1, All, Leaf), .. steps]), All, Leaf);
        AssertValid(After(Refine((0, [All, Leaf]), (0, [All, Leaf]))));
        AssertFails("moves the chosen", After(Refine((0, [All, Leaf]), (1, null))));
        AssertFails("moves the chosen", After(Swaps((1, 2)), All, Leaf));
        AssertFails("leaves the block", After(Swaps((1, 3)), All, Leaf));
    }

    [Fact]
    public void A_sharp_cover_caps_the_size_by_the_second_Johnson_bound_less_the_chosen()
    {
        // A code for (10, 6, 5) has at most six words, which the first bound does not show.
        int[] ones = new int[252];
        AssertValid(Code([10, 6, 5], ones, 6, 0, Sharp(0, 0, 1, []), Leaf));
        AssertFails("still open", Code([10, 6, 5], ones, 5, 0, Sharp(0, 0, 1, []), Leaf));
        AssertFails("still open", Code([10, 6, 5], ones, 6, 0, Cover(0, 0, 1), Leaf));
        AssertValid(Code([10, 6, 5], ones, 6, 0, Branch(0, Sharp(0, 0, 1, []), Leaf), Sharp(0, 0, 1, []), Leaf));
        AssertFails("only a code", Edgeless([[1]], [1], Sharp(0, 0, 1, []), Leaf));
    }

    [Fact]
    public void A_ball_pays_each_word_its_depth_and_costs_what_the_chosen_leave()
    {
        // Seen from the middle, each word of (10, 6, 5) is 2048 deep, and the ball holds 6 times that.
        (int[] ones, int[] middle) = (new int[252], [.. Enumerable.Repeat(32, 10)]);
        Step Ball(long multiplier, int[] centre) => Sharp(0, 12, 0, [(multiplier, centre)]);
        AssertValid(Code([10, 6, 5], ones, 6, 0, Branch(0, Ball(2, middle), Leaf), Ball(2, middle), Leaf));
        AssertFails("still open", Code([10, 6, 5], ones, 5, 0, Ball(2, middle), Leaf));
        AssertFails("step 3 (leaf", Code([10, 6, 5], ones, 5, 0, Branch(0, Ball(2, middle), Leaf), All, Leaf));
        AssertFails("residual above", Code([10, 6, 5], ones, 6, 0, Ball(1, middle), Leaf));
        AssertFails("residual above", Code([10, 6, 5], ones, 6, 0, Ball(2, [33, .. middle[1..]]), Leaf));
    }

    [Fact]
    public void A_branch_does_not_inherit_swaps()
    {
        AssertFails("no candidate", Code([3, 2, 1], null, 99, 3, Swaps((2, 3)), Branch(0, All, Leaf), Branch(1, All, Leaf), All, Leaf));
        AssertValid(Code([3, 2, 1], null, 99, 3, Swaps((2, 3)), Branch(2, Branch(0, All, Leaf), Branch(1, All, Leaf), All, Leaf), All, Leaf));
    }

    [Fact]
    public void A_permutation_rearranges_candidates_of_equal_weight()
    {
        static Draft With(int[] listed, int[] targets) => Edgeless([[1], [1], [1], [2]], [9], Branch(2, All, Leaf), Permutations((listed, targets)), All, Leaf);
        AssertValid(With([0, 1], [1, 0]));
        AssertFails("differ in weight", With([0, 3], [3, 0]));
        AssertFails("no candidate", With([0, 2], [2, 0]));
        AssertFails("same distinct", With([0], [1]));
        AssertFails("same distinct", With([0, 1], [1, 1]));
        AssertFails("same distinct", With([0, 0, 1], [1, 0, 0]));
        AssertFails("same distinct", With([0, 0, 1], [1, 0]));
        AssertFails("swaps instead", Code([3, 2, 1], null, 99, 0, Permutations(), All, Leaf));
    }

    [Fact]
    public void A_permutation_must_keep_the_edges_among_the_candidates_and_no_others()
    {
        // The only edge joins 1 and 2, so the bound 1 is false until that edge is gone.
        static Draft With(int upper, params Step[] tree)
        {
            Draft draft = Edgeless([[1], [1], [1]], [upper], tree);
            draft.SmallerNeighbours[2] = [1];
            return draft;
        }

        Step exchange = Permutations(([0, 1], [1, 0]));
        AssertFails("is an edge", With(1, exchange, Branch(0, All, Leaf), All, Leaf));
        AssertValid(With(2, Branch(2, All, Leaf), exchange, Branch(0, All, Leaf), All, Leaf));
    }

    [Fact]
    public void The_orbits_of_permutations_hold_until_the_next_such_step_and_not_in_branches()
    {
        static Draft With(params Step[] tree) => Edgeless([[1], [1], [1], [1], [1]], [1], [Permutations(([0, 1], [1, 0]), ([1, 2, 3], [2, 3, 1])), .. tree]);
        AssertValid(With(Branch(3, All, Leaf), All, Leaf));
        AssertValid(With(Cover(0, 0, 0, (2, [0, 1, 2, 3, 4])), Drop(0), All, Leaf));
        AssertFails("still open", With(Permutations(), Branch(3, All, Leaf), All, Leaf));

        // A star with the centre 2.
        Draft star = Edgeless([[1], [1], [1]], [2], Permutations(([0, 1], [1, 0])), Branch(2, Branch(0, All, Leaf), Branch(1, All, Leaf), All, Leaf), All, Leaf);
        star.SmallerNeighbours[2] = [0, 1];
        AssertValid(star);
    }

    private static Draft Edgeless(BigInteger[][] weights, BigInteger[] upper, params Step[] tree) =>
        new() { Weights = weights, SmallerNeighbours = [.. weights.Select(_ => Array.Empty<int>())], Pieces = [new() { Upper = upper, Proofs = [(0, [.. tree])] }] };

    private static Draft Code(int[] code, int[] exponents, int upper, int block, params Step[] tree) =>
        new() { Code = code, Pieces = [new() { Mark = exponents is null ? 1 : 2, Exponents = exponents, Upper = [upper], Proofs = [(block, [.. tree])] }] };

    private static Draft Over(int to, int method, Draft draft, int proofs = 1)
    {
        Draft.Piece piece = draft.Pieces[0];
        (draft.To, piece.To, piece.Method, piece.Proofs) = (to, to, method, [.. Enumerable.Repeat(piece.Proofs[0], proofs)]);
        return draft;
    }

    private static void AssertValid(Draft draft) => Assert.Null(draft.Check().Failure);

    private static void AssertFails(string cause, Draft draft) => Assert.Contains(cause, draft.Check().Failure, StringComparison.Ordinal);
}
