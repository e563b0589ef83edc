using Ilp.Exact;

namespace Ilp.Models.Tests;

public class DualTests
{
    private static readonly SolveOptions Limited = new() { TimeLimit = TimeSpan.FromMinutes(1), Threads = 1 };

    [Fact]
    public void The_duals_give_a_bound_that_equals_the_optimum_found_by_elimination()
    {
        int optimal = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Rational Number(int least, int most) => new(random.Next(least, most + 1), random.Next(1, 4));
            Rational? Side(int least, int most) => random.Next(4) == 0 ? null : Number(least, most);
            var model = new Model();
            Variable[] x = [.. Enumerable.Range(0, 3).Select(j => model.AddContinuous($"x{j}", Side(-3, 0), Side(0, 5)))];
            model.AddRows("r", Enumerable.Range(0, 3).Select(_ => x.Sum(v => Number(-3, 3) * v)).Select(sum => random.Next(5) == 0 ? sum == Number(-1, 1) : sum.Between(Side(-4, 0), Side(0, 4))));
            (seed % 2 == 0 ? (Action<LinearExpression>)model.Maximize : model.Minimize)(x.Sum(v => Number(-3, 3) * v) + 7);

            SolveResult result = Solver.Solve(model, Limited);
            if (Testing.ProgramOracle.Solve(model.ToProgram()).Optimum is not { } optimum)
            {
                Assert.Throws<InvalidOperationException>(() => result.DualOf(model.Rows[0]));
                continue;
            }

            // The objective is this sum of rows and variables, and each part is at most, or at least, its side.
            Rational? Worth(Rational price, Rational? lower, Rational? upper) => price.IsZero ? 0 : price * (price.Sign > 0 == (seed % 2 == 0) ? upper : lower);
            LinearExpression priced = model.Rows.Sum(row => result.DualOf(row) * row.Terms.Sum(term => term.Coefficient * term.Variable)) + x.Sum(v => result.ReducedCostOf(v) * v);
            Rational? bound = model.Rows.Select(row => Worth(result.DualOf(row), row.Lower, row.Upper))
                .Concat(x.Select(v => Worth(result.ReducedCostOf(v), v.Lower, v.Upper))).Aggregate((Rational?)7, (sum, part) => sum + part);
            Assert.Equal(model.Objective.Terms, model.Own(priced).Terms);
            Assert.Equal((seed, optimum), (seed, bound));
            optimal++;
        }

        Assert.InRange(optimal, 100, 199);
    }

    [Fact]
    public void Duals_that_break_an_optimality_condition_are_refused()
    {
        var model = new Model();
        Variable x = model.AddContinuous("x");
        model.AddRow(x <= 2);
        model.AddRow(x <= 3);
        model.Maximize(x);
        Rational[]? Verify(Rational value, params Rational[] duals) => DualPrices.Verify(model.ToProgram(), [value], duals);

        Assert.Equal([0], Verify(2, 1, 0));
        Assert.All([Verify(2, 0, 1), Verify(2, 2, 0), Verify(2, 0, 0), Verify(3, 0, 1), Verify(1, 1, 0), Verify(2, 2, -1)], Assert.Null);
    }

    [Fact]
    public void A_result_keeps_the_duals_of_the_model_as_it_was_solved()
    {
        var model = new Model();
        Variable x = model.AddContinuous("x");
        Row loose = model.AddRow(x <= 5), tight = model.AddRow(2 * x <= 3);
        model.Maximize(x);
        SolveResult before = Solver.Solve(model, Limited);
        model.Remove(loose);
        model.SetCoefficient(tight, x, 4);

        Assert.Equal((0, 0.5m, 0.25m), ((int)before.DualOf(loose), (decimal)before.DualOf(tight), (decimal)Solver.Solve(model, Limited).DualOf(tight)));
        Assert.Throws<ArgumentException>(() => before.DualOf(model.AddRow(x <= 9)));
        model.ThenMinimize(x);
        Assert.Contains("one objective", Assert.Throws<InvalidOperationException>(() => Solver.Solve(model, Limited).DualOf(tight)).Message);
    }
}
