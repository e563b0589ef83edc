using Ilp.Checker;
using Ilp.Exact;

namespace Ilp.Models.Tests;

/// <summary>The best solutions, the least violation, and duals at fixed integers.</summary>
public class PlanningTests
{
    private static readonly SolveOptions Limited = new() { TimeLimit = TimeSpan.FromMinutes(1), Threads = 1 };

    [Fact]
    public void The_best_solutions_are_those_of_brute_force()
    {
        int cut = 0;
        for (int seed = 0; seed < 80; seed++)
        {
            var sample = new RandomModel(seed, isInteger: true, constructs: seed % 3);
            (Model model, Rational[][] all, int count) = (sample.Model, sample.Solutions(), seed % 4 == 0 ? 40 : 1 + (seed % 7));
            Rational[] values = [.. all.Select(model.Objective.Evaluate)
                .OrderBy(value => model.Objective.Sense == ObjectiveSense.Maximize ? -value : value)];
            SolutionList list = Solver.FindBest(model, count, Limited);
            Assert.True(list.IsComplete);
            Assert.Equal(values.Take(count), list.Solutions.Select(solution => solution.Objective));
            Assert.All(list.Solutions, solution => Assert.True(sample.Allows([.. solution.Values])));
            Assert.Distinct(list.Solutions.Select(solution => $"{solution}"));
            cut += all.Length > count ? 1 : 0;
        }

        Assert.InRange(cut, 15, 79);
    }

    [Fact]
    public void Each_of_the_best_has_its_best_continuous_values_and_integers_need_no_bounds()
    {
        var model = new Model();
        Variable n = model.AddInteger("n", null, null), gap = model.AddContinuous("gap");
        model.AddRow(gap >= n - 0.3m);
        model.AddRow(gap >= 0.3m - n);
        model.Minimize(gap);
        Assert.Equal(
            ["gap = 3/10", "n = 1, gap = 7/10", "n = -1, gap = 13/10", "n = 2, gap = 17/10"],
            Solver.FindBest(model, 4, Limited).Solutions.Select(solution => $"{solution}"));

        SolveOptions lazy = Limited with { LazyRows = _ => [n <= 0] };
        Assert.Equal([0, -1, -2], Solver.FindBest(model, 3, lazy).Solutions.Select(solution => (int)solution[n]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Solver.FindBest(model, 0));
        Assert.Throws<ArgumentException>(() => Solver.FindBest(model, 2, Limited with { AbsoluteGap = 1 }));

        using var stop = new CancellationTokenSource();
        IEnumerable<Constraint> StopAtTwo(ModelSolution point)
        {
            if (point[n] == 2)
            {
                stop.Cancel();
            }

            return [];
        }

        SolutionList stopped = Solver.FindBest(model, 100, Limited with { LazyRows = StopAtTwo }, stop.Token);
        Assert.False(stopped.IsComplete);
        Assert.Equal(new[] { 0, 1, -1, 2 }.Take(Math.Max(2, stopped.Solutions.Count)), stopped.Solutions.Select(solution => (int)solution[n]));
    }

    [Fact]
    public void The_least_violation_and_the_best_point_with_it_are_those_of_brute_force()
    {
        int violated = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var (sample, random) = (new RandomModel(seed, isInteger: true, constructs: seed % 2), new Random(seed));
            Model model = sample.Model;
            Rational? Side() => random.Next(4) == 0 ? null : new Rational(random.Next(-6, 7), random.Next(1, 3));
            Row[] soft = model.AddRows("soft", [.. Enumerable.Range(0, 3).Select(_ =>
                model.Variables.Sum(x => random.Next(-2, 3) * x).Between(Side(), Side()))]);
            Rational Weight(Row row) => new(1 + (row.Index % 3), 2);
            Rational Amount(Rational[] point) => soft.Aggregate(Rational.Zero, (sum, row) => sum
                + (Weight(row) * (Rational.Max(0, row.Lower - row.Evaluate(point) ?? 0) + Rational.Max(0, row.Evaluate(point) - row.Upper ?? 0))));

            (string before, Rational[][] all) = ($"{model}", sample.Solutions());
            LeastViolation least = Solver.FindLeastViolation(model, soft, Weight, Limited);
            Assert.Equal((all.Length == 0 ? SolveStatus.Infeasible : SolveStatus.Optimal, before), (least.Status, $"{model}"));
            if (all.Length > 0)
            {
                Rational amount = all.Min(Amount);
                Rational[] values = [.. all.Where(point => Amount(point) == amount).Select(model.Objective.Evaluate)];
                Assert.Equal((amount, amount, true), (least.Amount.Value, least.Bound.Value, least.IsBest));
                Assert.Equal(model.Objective.Sense == ObjectiveSense.Maximize ? values.Max() : values.Min(), least.Point.Objective);
                Assert.All(least.Violations, violation => Assert.Contains(violation.Row, soft));
                violated += least.Violations.Count > 0 ? 1 : 0;
            }
        }

        Assert.InRange(violated, 20, 59);
    }

    [Fact]
    public void The_certificate_of_a_least_violation_is_about_the_relaxed_model()
    {
        var (model, path) = (new Model(), Path.GetTempFileName());
        Variable x = model.AddContinuous("x", 0, 1);
        Row row = model.AddRow("demand", 3 * x >= 4.5m);
        LeastViolation least = Solver.FindLeastViolation(model, [row], options: Limited with { CertificatePath = path });
        Assert.Equal("Optimal 3/2: row demand is 3, below 4.5 by 1.5", $"{least}");
        Assert.EndsWith("has the minimum 3/2", CertificateChecker.Check(path).Claim);
        Assert.True(CertificateBinding.Matches(path, least.Relaxed));
        File.Delete(path);

        Assert.Contains("positive", Assert.Throws<ArgumentException>(() => Solver.FindLeastViolation(model, [row], _ => 0)).Message);
        Assert.Contains("not in this model", Assert.Throws<ArgumentException>(() => Solver.FindLeastViolation(new(), [row])).Message);
    }

    [Fact]
    public void The_duals_of_a_mixed_model_are_those_with_its_integers_fixed()
    {
        var model = new Model();
        Variable open = model.AddBinary("open"), make = model.AddContinuous("make"), buy = model.AddContinuous("buy");
        Row demand = model.AddRow("demand", make + buy >= 10), capacity = model.AddRow("capacity", make <= 8 * open);
        model.Minimize((5 * open) + make + (3 * buy));
        SolveResult result = Solver.Solve(model, Limited);
        Assert.Equal([3, -2, -11, 0], [result.DualOf(demand), result.DualOf(capacity), result.ReducedCostOf(open), result.ReducedCostOf(make)]);
    }

    [Fact]
    public void With_general_constraints_a_dual_is_a_change_that_the_optimum_can_make()
    {
        var model = new Model();
        Variable x = model.AddSemiContinuous("x", 2, 9), y = model.AddContinuous("y", 0, 9), on = model.AddBinary("on");
        Row total = model.AddRow("total", x + y >= 7);
        model.AddIndicator(on, true, y <= 1);
        model.Minimize(model.AddMax("peak", 2 * x, y) + (3 * model.AddAbs("off", y - 5)) - (20 * on));
        SolveResult result = Solver.Solve(model, Limited);
        total.Lower += 1;
        Assert.Equal((2, 2), ((int)result.DualOf(total), (int)(Solver.Solve(model, Limited).Objective - result.Objective)));

        // Duals are handed out only once they prove the point optimal in the program that is left.
        int priced = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            Model sample = new RandomModel(seed, isInteger: false, constructs: 1 + (seed % 3)).Model;
            if (Solver.Solve(sample, Limited) is { Status: SolveStatus.Optimal } optimum)
            {
                Row cap = sample.FindRow("cap");
                Rational gain = optimum.DualOf(cap) * (sample.Objective.Sense == ObjectiveSense.Maximize ? 1 : -1);
                Assert.True(gain.IsZero || (gain > 0 && cap.Evaluate(optimum.Solution) == cap.Upper));
                priced += gain.Sign;
            }
        }

        Assert.InRange(priced, 1, 149);
    }
}
