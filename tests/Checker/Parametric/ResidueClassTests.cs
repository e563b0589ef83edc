using System.Numerics;
using Ilp.Exact;
using Ilp.Models;
using Microsoft.Extensions.Logging;

namespace Ilp.Checker.Tests;

/// <summary>Integer programs with q in their constraints, for all q.</summary>
public sealed class ResidueClassTests
{
    private static readonly Polynomial Q = Polynomial.Q;

    private readonly Model model = new();

    [Theory]
    [InlineData(2, 0, 2)]
    [InlineData(3, 0, 0)]
    [InlineData(2, 1, -7)]
    public void With_a_constant_matrix_every_q_is_settled_as_the_plain_solve_does(int integers, int continuous, int first)
    {
        ParametricResult[] results =
            [.. Enumerable.Range(0, 25).Select(seed => Compare(new RandomModels(seed).Growing(integers, continuous, qInMatrix: false), first))];
        Assert.DoesNotContain(results, result => result.IsOpen);
        Assert.Contains(results, result => result.Pieces.Any(piece => piece.Modulus > 2));
        Assert.Equal(3, results.SelectMany(result => result.Pieces).DistinctBy(piece => piece.Status).Count());
    }

    [Fact]
    public void With_q_in_the_matrix_most_close_and_all_bounds_hold() =>
        Assert.InRange(Enumerable.Range(0, 12).Count(seed => !Compare(new RandomModels(seed).Growing(2, 0, qInMatrix: true), 2).IsOpen), 9, 12);

    [Fact]
    public void A_floor_has_a_piece_for_each_class()
    {
        Variable x = model.AddInteger("x", 0, null);
        model.AddRow(2 * x <= Q);
        model.Maximize(x);
        Expect("q >= 2, q = 0 (mod 2): optimal, (q)/(2)", "q >= 3, q = 1 (mod 2): optimal, (q-1)/(2)");
    }

    [Fact]
    public void A_polynomial_with_integer_values_needs_no_classes()
    {
        model.Maximize(model.AddInteger("x", 0, null));
        model.AddRow(model.Variables[0] <= Polynomial.Binomial(Q, 3));
        Expect("q >= 2: optimal, (q^3-3q^2+2q)/(6)");
    }

    [Fact]
    public void Parity_is_proved_where_branching_would_grow_with_q()
    {
        (Variable x, Variable y) = (model.AddInteger("x", 0, Q * Q), model.AddInteger("y", 0, Q * Q));
        model.AddRow(((2 * x) - (2 * y)).EqualTo(Q));
        model.Minimize(x + y);
        Expect("q >= 2, q = 0 (mod 2): optimal, (q)/(2)", "q >= 3, q = 1 (mod 2): infeasible");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_box_ends_the_search_of_an_endless_strip_without_integers(int cost)
    {
        // Without z the rows read 21y - 15x = 4q - 19, which has solutions only for q = 1 (mod 3).
        (Variable x, Variable y, Variable z) = (model.AddInteger("x", 0, null), model.AddInteger("y", 0, null), model.AddContinuous("z", 0, null));
        model.AddRow(((3 * y) - x - (2 * z)).EqualTo(-5));
        model.AddRow(((3 * y) - (5 * x) + (5 * z)).EqualTo((2 * Q) + 3));
        model.Minimize(cost * (x + y));
        ParametricResult result = CheckedSolver.Solve(model);
        Assert.All([2, 3, 4, 5, 999, 1000, 1001], q => Assert.Equal(
            q % 3 != 1 ? SolveStatus.Infeasible : cost > 0 ? SolveStatus.Optimal : SolveStatus.Unbounded, result.PieceAt(q).Status));
    }

    [Fact]
    public void A_far_bound_does_not_draw_the_point_away_from_the_vertex()
    {
        (Variable x, Variable y) = (model.AddInteger("x", null, null), model.AddInteger("y", 0, 2));
        (Variable u, Variable v) = (model.AddContinuous("u", 0, null), model.AddContinuous("v", 0, 1_000_000_008));
        model.AddRow(((2 * x) + (3 * y) + (2 * u) + v - (Q * (Q - 1))).Between(6, 7));
        model.AddRow((4 * x) + (3 * y) + (3 * u) - (2 * v) <= -8);
        model.Maximize((2 * y) + (3 * u) + (4 * v));
        ParametricResult result = CheckedSolver.Solve(model);
        Assert.All(result.Pieces, piece => Assert.Equal(SolveStatus.Unbounded, piece.Status));
        Assert.InRange(result.Pieces.Count, 1, 50);
    }

    [Fact]
    public void The_bound_for_partial_spreads_is_the_floor_of_a_quotient()
    {
        Variable x = model.AddInteger("x", 0, null);
        model.AddRow(Polynomial.GaussianBinomial(3, 1) * x <= Polynomial.GaussianBinomial(8, 1));
        model.Maximize(x);
        Expect("q >= 2: optimal, q^5+q^2");
    }

    [Fact]
    public void A_tree_that_grows_with_q_leaves_an_open_piece_with_a_bound()
    {
        // The best point lies about q steps from the vertex.
        (Variable x, Variable y, Variable z) = (model.AddInteger("x", 0, null), model.AddInteger("y", 0, null), model.AddContinuous("z", 0, null));
        model.AddRow(((((2 * Q) + 1) * x) - (((2 * Q) - 1) * y) + (z / 1000)).EqualTo(1));
        model.AddRow(z <= 1);
        model.Minimize(x);
        ParametricPiece last = Compare(model, 2).Pieces[^1];
        Assert.Equal((SolveStatus.Open, null), (last.Status, last.Range.To));
        Assert.NotNull(last.Bound);
    }

    [Fact]
    public void A_modulus_past_the_limit_leaves_the_bound_of_the_relaxation()
    {
        model.Maximize(model.AddInteger("x", 0, null));
        model.AddRow(1_000_003 * model.Variables[0] <= Q);
        Expect("q >= 2: open, best 0, bound (q)/(1000003)");
    }

    [Fact]
    public void A_run_that_is_stopped_among_many_classes_gives_each_the_bound_of_the_relaxation()
    {
        model.Maximize(model.AddInteger("x", 0, null) + Q);
        model.AddRow(211 * model.Variables[0] <= Q * Q);
        using var stop = new CancellationTokenSource();
        ParametricResult result = CheckedSolver.Solve(model, default, new() { Logger = new ClassStop(stop) }, stop: stop.Token);
        Assert.Equal("(q^2+211q)/(211)", $"{result.PieceAt(212 + (211 * 1000)).Bound}");
    }

    [Fact]
    public void A_long_range_has_classes_and_a_short_one_keeps_its_single_values()
    {
        model.Maximize(model.AddInteger("x", 0, null));
        model.AddRow(3 * model.Variables[0] <= Q);
        Assert.Equal([999_998, 999_999, 1_000_000], CheckedSolver.Solve(model, new(2, 1_000_000)).Pieces.Select(piece => piece.Range.To).Order());
        Assert.All(CheckedSolver.Solve(model, new(2, 20)).Pieces, piece => Assert.Equal(1, piece.Modulus));
    }

    [Fact]
    public void The_parameter_has_any_letter_and_starts_anywhere()
    {
        (model.Parameter, model.ParameterFrom) = ('n', -3);
        model.Maximize(Q * model.AddInteger("x", -1, 2));
        Assert.Equal(["-3 <= n <= -1: optimal, -n", "n >= 0: optimal, 2n"], ParametricSolver.Solve(model).Pieces.Select(piece => $"{piece}"));
        Assert.Equal(2, CheckedSolver.Solve(model, QRange.Between(-3, 5)).Pieces.Count);
        Assert.Throws<ArgumentException>(() => model.Parameter = '+');
    }

    private static ParametricResult Compare(Model model, int first)
    {
        ParametricResult result = CheckedSolver.Solve(model, QRange.Between(first, null));
        int sign = model.Objective.Sense == ObjectiveSense.Maximize ? 1 : -1;
        IEnumerable<BigInteger> ends = result.Pieces.Where((_, i) => i % (1 + (result.Pieces.Count / 4)) == 0)
            .SelectMany(piece => new[] { piece.Range.From, piece.Range.To ?? (piece.Range.From + (piece.Modulus * BigInteger.Pow(10, 20))) });
        foreach (BigInteger q in ends.Concat([first + 1, first + 5, 97, 1000, 1_000_001]).Distinct())
        {
            (ParametricPiece piece, Model plain) = (result.PieceAt(q), model.At(q));
            if (piece.Solution?.Select(value => value.Evaluate(q)).ToArray() is { } point)
            {
                Assert.Empty(Violation.FindAll(plain, point));
                Assert.Equal(piece.Objective!.Value.Evaluate(q), plain.Objective.Evaluate(point));
            }

            // What does not close for all q may be hard at a large one too.
            if (piece.Status != SolveStatus.Open || q <= 1000)
            {
                SolveResult expected = Solver.Solve(plain, new SolveOptions { Threads = 1, TimeLimit = TimeSpan.FromMinutes(1) });
                Assert.Contains(piece.Status, new[] { expected.Status, SolveStatus.Open });
                Assert.False(sign * (expected.Objective - piece.Bound?.Evaluate(q)) > 0);
                Assert.True(piece.Status != SolveStatus.Optimal || piece.Objective!.Value.Evaluate(q) == expected.Objective);
            }
        }

        return result;
    }

    private void Expect(params string[] pieces) => Assert.Equal(pieces, CheckedSolver.Solve(model).Pieces.Select(piece => piece.ToString()));

    /// <summary>Cancels at the first answer of a class.</summary>
    private sealed class ClassStop(CancellationTokenSource stop) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            if (!stop.IsCancellationRequested && formatter(state, exception).Contains("steps of 211", StringComparison.Ordinal))
            {
                stop.Cancel();
            }
        }
    }
}
