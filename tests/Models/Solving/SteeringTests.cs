using Ilp.Exact;

namespace Ilp.Models.Tests;

/// <summary>Starts, gap limits, solving again, and near misses.</summary>
public class SteeringTests
{
    private static readonly SolveOptions Limited = new() { TimeLimit = TimeSpan.FromMinutes(1), Threads = 1 };

    [Fact]
    public async Task A_start_is_the_incumbent_of_a_search_that_has_no_time()
    {
        var model = new Model();
        Variable x = model.AddInteger("x", 0, 9), y = model.AddInteger("y", 0, 9), top = model.AddMax("top", x, y);
        Row cap = model.AddRow(x + y <= 5);
        model.Maximize((2 * x) + y - (top / 2));
        SolveResult first = await Solver.SolveAsync(model, Limited);
        cap.Upper = 12;

        SolveResult second = await Solver.SolveAsync(model, Limited with { Start = first.Best }, new CancellationToken(canceled: true));

        Assert.Equal(("Optimal 15/2: x = 5, top = 5", SolveStatus.Open, first.Objective), ($"{first}", second.Status, second.Objective));
        Assert.Equal((Rational)11, second.ValueOf(x + top + 1));
        Assert.Equal((Rational)16.5m, Solver.Solve(model, Limited with { Start = first.Best }).Objective);
    }

    [Fact]
    public void A_start_is_completed_or_mended_or_ignored_with_its_fault()
    {
        var model = new Model();
        Variable n = model.AddInteger("n", 0, 9), z = model.AddContinuous("z");
        model.AddRow("third", 3 * z == n);
        var log = new MessageLog();
        Rational[]? Complete(Dictionary<Variable, Rational> start) =>
            StartPoint.Complete(model, new Reformulation(model, CancellationToken.None), Limited with { Start = start, Logger = log }, CancellationToken.None);

        Assert.Equal([2, new(2, 3)], Complete(new() { [n] = 2 }));
        Assert.Equal([1, new(1, 3)], Complete(new() { [n] = 1, [z] = 0.333m }));
        Assert.Null(Complete(new() { [n] = 12, [z] = 4 }));
        Assert.Equal("The start is ignored: variable n is 12, above 9 by 3.", Assert.Single(log.Messages));
        Assert.Throws<ArgumentException>(() => Complete(new() { [new Model().AddBinary("n")] = 1 }));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_gap_limit_ends_a_hard_search_with_the_status_open(bool isRelative)
    {
        // A market split: the bound stays at 100 for far longer than the time limit.
        var (model, random) = (new Model(), new Random(1));
        Variable[] x = model.AddVariables("x", 60, VariableDomain.Binary), slack = model.AddVariables("slack", 7, VariableDomain.Continuous());
        model.AddRows("split", slack.Select(rest => x.Sum(v => random.Next(100) * v) + rest == 1500));
        model.Minimize(slack.Sum() + 100);
        using var backstop = new CancellationTokenSource(TimeSpan.FromMinutes(1));

        SolveResult result = Solver.Solve(model, isRelative ? new() { RelativeGap = 0.95m, Threads = 1 } : new() { AbsoluteGap = 1900, Threads = 1 }, backstop.Token);

        Assert.Equal((SolveStatus.Open, false), (result.Status, backstop.IsCancellationRequested));
        Assert.InRange((result.Objective - result.Bound).Value, Rational.One, 1900);
    }

    [Fact]
    public void A_near_miss_is_the_least_one_and_only_within_the_tolerance()
    {
        static NearMiss? Miss(Func<Model, Variable, Constraint> row)
        {
            var model = new Model();
            model.AddRow(row(model, model.AddInteger("n", 0, 5)));
            SolveResult result = Solver.Solve(model, Limited with { FindNearMiss = true });
            Assert.Equal(SolveStatus.Infeasible, result.Status);
            return result.NearMiss;
        }

        NearMiss thirds = Miss((_, n) => 0.3333333m * n == 1);
        Assert.Equal((0.0000001m, true, "n = 3"), ((decimal)thirds.Amount, thirds.IsLeast, $"{thirds.Point}"));
        Assert.Equal("variable m is 3, above 2.9999999 by 0.0000001", $"{Miss((model, _) => model.AddInteger("m", 0, 2.9999999m) >= 3).Violations.Single()}");
        Assert.Equal(0.000001m, (decimal)Miss((model, n) => model.AddContinuous("z", 1.000002m, 1) >= n).Amount);
        Assert.Null(Miss((_, n) => 0.333m * n == 1));
        Assert.Null(Miss((_, n) => 2 * n == 1));
    }
}
