using System.Numerics;
using Ilp.Exact;
using Ilp.Models;
using Microsoft.Extensions.Logging;

namespace Ilp.Checker.Tests;

/// <summary>Holds the pieces against an oracle at the first q, at the ends of each piece and far out.</summary>
public sealed class BruteForceTests
{
    private const int Seeds = 30;

    [Theory]
    [InlineData(3, 0, false, null, 2)]
    [InlineData(2, 2, false, null, 3)]
    [InlineData(2, 1, false, 40, 2)]
    [InlineData(2, 1, true, 6, 3)]
    [InlineData(2, 1, true, null, 3)]
    [InlineData(0, 3, false, null, 3)]
    [InlineData(0, 3, true, null, 3)]
    [InlineData(0, 2, true, 30, 3)]
    [InlineData(0, 2, true, 2, 3)]
    public void Models_agree_with_brute_force(int integers, int continuous, bool qInRows, int? lastQ, int statusesSeen)
    {
        ParametricResult[] results = [.. Enumerable.Range(0, Seeds).Select(seed => Compare(new RandomModels(seed).Mixed(integers, continuous, qInRows), new(2, lastQ)))];
        Assert.DoesNotContain(results, result => result.IsOpen);
        Assert.InRange(results.SelectMany(result => result.Pieces).DistinctBy(piece => piece.Status).Count(), statusesSeen, 3);
    }

    [Fact]
    public void Set_packings_with_counts_agree_with_brute_force() =>
        Assert.All(Enumerable.Range(0, Seeds), seed => Assert.True(Compare(new RandomModels(seed).Packing(), default).IsOptimal));

    [Fact]
    public void A_run_that_is_stopped_anywhere_keeps_valid_bounds()
    {
        int open = 0;
        for (int seed = 0; seed < 2 * Seeds; seed++)
        {
            var models = new RandomModels(seed);
            using var stopper = new Stopper(seed % 5);
            open += Compare((seed % 3) switch { 0 => models.Packing(), 1 => models.Mixed(3, 1, false), _ => models.Mixed(0, 3, true) }, default, stopper).IsOpen ? 1 : 0;
        }

        Assert.InRange(open, Seeds / 2, 2 * Seeds);
    }

    [Fact]
    public void A_run_by_classes_that_is_stopped_anywhere_keeps_valid_bounds()
    {
        int open = 0;
        for (int seed = 0; seed < 2 * Seeds; seed++)
        {
            using var stopper = new Stopper(seed % 7);
            open += Compare(new RandomModels(seed).Mixed(2, 1, true), default, stopper).IsOpen ? 1 : 0;
        }

        Assert.InRange(open, Seeds / 3, 2 * Seeds);
    }

    private static ParametricResult Compare(Model model, QRange range, Stopper? stopper = null)
    {
        ParametricResult result = CheckedSolver.Solve(model, range, new() { Logger = stopper, TimeLimit = TimeSpan.FromMinutes(1) }, stop: stopper?.Token ?? default);
        int sign = model.Objective.Sense == ObjectiveSense.Maximize ? 1 : -1;
        foreach (ParametricPiece piece in result.Pieces)
        {
            (BigInteger from, BigInteger to) = (piece.Range.From, piece.Range.To ?? (piece.Range.From << 60));
            foreach (BigInteger q in new[] { from, from + piece.Modulus, from + (7 * piece.Modulus), (from + to) / 2, to }.Distinct().Where(piece.Contains))
            {
                Model plain = model.At(q);
                (SolveStatus status, Rational? optimum) = EliminationOracle.Solve(plain);
                Assert.Contains(piece.Status, new[] { status, SolveStatus.Open });
                Assert.False(sign * (optimum - piece.Bound?.Evaluate(q)) > 0 || (status == SolveStatus.Unbounded && piece.Bound is not null));
                Assert.True(piece.Status != SolveStatus.Optimal || (piece.Objective == piece.Bound && piece.Objective!.Value.Evaluate(q) == optimum));
                if (piece.Solution?.Select(value => value.Evaluate(q)).ToArray() is { } point)
                {
                    Assert.Empty(Violation.FindAll(plain, point));
                    Assert.Equal(piece.Objective!.Value.Evaluate(q), plain.Objective.Evaluate(point));
                }
            }
        }

        return result;
    }

    /// <summary>Cancels at one of the log's messages, or at once.</summary>
    private sealed class Stopper : CancellationTokenSource, ILogger
    {
        private int left;

        public Stopper(int messages)
        {
            left = messages + 1;
            Count();
        }

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) => Count();

        private void Count()
        {
            if (Interlocked.Decrement(ref left) == 0)
            {
                Cancel();
            }
        }
    }
}
