using Ilp.Exact;

namespace Ilp.Models.Tests;

public class SnapTests
{
    private static readonly Rational Rounded = 0.666666666667m, TwoThirds = new(2, 3);

    [Fact]
    public void A_solve_warns_and_changes_nothing_until_it_is_asked_to()
    {
        var (model, log) = (new Model(), new MessageLog());
        Variable x = model.AddInteger("x", 0, 10);
        model.AddRow("wood", Rounded * x <= 2);
        model.Maximize(x);
        var options = new SolveOptions { Logger = log, Threads = 1, TimeLimit = TimeSpan.FromMinutes(1) };

        Assert.Equal(2, Solver.Solve(model, options).Objective);
        Assert.Contains("the coefficient of x in row wood, 0.666666666667, is within rounding of 2/3", Assert.Single(log.Messages));
        Assert.Equal((Rounded, TwoThirds), model.Snap().Select(number => (number.Written, number.Simple)).Single());
        Assert.Equal(3, Solver.Solve(model, options).ValueOf(x));
        Assert.Single(log.Messages);
    }

    [Fact]
    public void Every_place_of_a_number_is_reached()
    {
        static Model Build(Rational c)
        {
            var model = new Model();
            Variable x = model.AddContinuous("x", -c, c), b = model.AddBinary("b");
            model.AddRow("range", (c * x + 0.1428m * b).Between(-c, c));
            model.AddRow("equation", x == c);
            model.AddIndicator("if", b, true, c * x <= c);
            model.AddAbs("size", c * x + c);
            model.Maximize(c * x + c);
            model.ThenMinimize(c * b).AbsoluteTolerance = 2;
            return model;
        }

        foreach (Rational written in new[] { Rounded, (Rational)(2.0 / 3) })
        {
            Model model = Build(written);
            Assert.Equal(13, model.FindRoundedNumbers().Count);
            Assert.Throws<OperationCanceledException>(() => model.Snap(new(canceled: true)));
            Assert.Equal($"{Build(written)}", $"{model}");
            Assert.Equal(13, model.Snap().Count);
            Assert.Equal($"{Build(TwoThirds)}", $"{model}");
            Assert.Equal(2, model.Objectives[1].AbsoluteTolerance);
            Assert.Same(model.GeneralConstraints[0], model.FindGeneralConstraint("if"));
        }
    }

    [Fact]
    public void What_depends_on_q_stays()
    {
        static Model Build(Rational c)
        {
            var model = new Model();
            Variable x = model.AddContinuous("x", c, Polynomial.Q), y = model.AddContinuous("y");
            model.AddRow("row", (Polynomial.Q * x) + (c * y) <= c);
            model.Maximize((c * x) + (Polynomial.Q * y) + c);
            return model;
        }

        Model model = Build(Rounded);
        Assert.Equal(5, model.Snap().Count);
        Assert.Equal($"{Build(TwoThirds)}", $"{model}");
    }
}
