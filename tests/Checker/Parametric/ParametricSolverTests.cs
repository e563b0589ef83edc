using System.Numerics;
using Ilp.Codes;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Checker.Tests;

public sealed class ParametricSolverTests
{
    private static readonly Polynomial Q = Polynomial.Q;

    private readonly Model model = new();

    [Fact]
    public void A_tie_goes_to_the_later_piece()
    {
        (Variable x, Variable y) = (model.AddInteger("x", 0, 4), model.AddInteger("y", 0, 4));
        model.AddRow(x + y <= 5);
        model.Maximize((Q * Q * x) + (3 * Q * y));
        ParametricResult result = Expect("q = 2: optimal, q^2+12q", "q >= 3: optimal, 4q^2+3q");
        Assert.Equal((4 * Q) + 1, result.PieceAt(9).ValueOf((Q * x) + y));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void One_exceptional_q_far_out_is_found(bool isInteger)
    {
        BigInteger far = BigInteger.Pow(10, 9);
        model.Minimize(((2 * (Q - far).Pow(2)) - 1) * model.AddVariable("x", 0, 1, isInteger));
        Expect($"2 <= q <= {far - 1}: optimal, 0", $"q = {far}: optimal, {(2 * (Q - far).Pow(2)) - 1}", $"q >= {far + 1}: optimal, 0");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_model_may_be_unbounded_for_some_q_only(bool isInteger)
    {
        model.Maximize(((Q - 10) * (1000 - Q) * model.AddVariable("x", 0, null, isInteger)) + Q);
        Expect("2 <= q <= 10: optimal, q", "11 <= q <= 999: unbounded", "q >= 1000: optimal, q");
    }

    [Fact]
    public void A_pole_ends_a_piece()
    {
        Variable x = model.AddContinuous("x", null, null);
        model.AddRow(((Q - 5) * x).EqualTo(Q));
        model.Maximize(x);
        Expect("2 <= q <= 4: optimal, (q)/(q-5)", "q = 5: infeasible", "q >= 6: optimal, (q)/(q-5)");
    }

    [Fact]
    public void A_pole_between_integers_does_not()
    {
        Variable x = model.AddContinuous("x", -Q, Q * Q);
        model.AddRow((((2 * Q) - 9) * x).EqualTo(1));
        model.Minimize(x);
        Expect("q >= 2: optimal, (1)/(2q-9)");
    }

    [Theory]
    [InlineData(6, 3, "q^4")]
    [InlineData(9, 5, "q^5")]
    [InlineData(32, 8, "q^25")]
    public void Delsartes_bound_ends_at_that_of_Singleton(int n, int d, string last)
    {
        Polynomial Krawtchouk(int k, int i) => Polynomial.Krawtchouk(n, k, i);

        Variable[] a = [.. Enumerable.Range(d, n - d + 1).Select(i => model.AddContinuous($"A{i}", 0, null))];
        Enumerable.Range(1, n).ToList().ForEach(k => model.AddRow(LinearExpression.Sum(a.Select((count, i) => Krawtchouk(k, d + i) * count)) >= -Krawtchouk(k, 0)));
        model.Maximize(LinearExpression.Sum(a) + 1);
        ParametricResult result = CheckedSolver.Solve(model);
        Assert.Equal(last, result.Pieces[^1].Objective.ToString());
        Assert.All(Enumerable.Range(2, 10), q => Assert.Equal(Solver.Solve(model.At(q)).Objective, result.PieceAt(q).Objective?.Evaluate(q)));
    }

    [Theory]
    [InlineData(CliqueFormulation.IndependentSet)]
    [InlineData(CliqueFormulation.Counting)]
    [InlineData(CliqueFormulation.Edge)]
    public void One_skeleton_model_serves_all_q(CliqueFormulation formulation)
    {
        ParametricResult result = CheckedSolver.Solve(SkeletonExport.BuildParametricModel(new(7, 4, 3), formulation));
        Assert.Equal("q >= 2: optimal, q^8+q^4+q^3+q^2+2q+1", result.ToString());
    }

    [Fact]
    public void General_constraints_go_with_q_in_the_objective()
    {
        (Variable x, Variable y) = (model.AddContinuous("x", 0, 1), model.AddContinuous("y", 0, 10));
        model.AddSos1("either", x, y);
        model.Maximize((Q * x) + y);
        Assert.Equal(2, Expect("2 <= q <= 9: optimal, 10", "q >= 10: optimal, q").Pieces[0].Solution!.Count);
        Assert.Equal(12, Solver.Solve(model.At(12)).Objective);
    }

    [Fact]
    public void What_cannot_be_done_is_refused()
    {
        Variable x = model.AddInteger("x", 0, Q);
        model.Maximize(Q * x);
        Assert.Contains("linear program", Assert.Throws<ArgumentException>(() => ParametricSolver.SolveWithDuals(model)).Message, StringComparison.Ordinal);
        Assert.Contains("checkpoint", Assert.Throws<ArgumentException>(() => ParametricSolver.Solve(model, new(2, 3), new() { CheckpointPath = "run" })).Message, StringComparison.Ordinal);
        Assert.Contains("depends on q", Assert.Throws<ArgumentException>(() => Solver.Solve(model)).Message, StringComparison.Ordinal);
        Assert.Contains("another model", Assert.Throws<ArgumentException>(() => new Model().Maximize(Q * x)).Message, StringComparison.Ordinal);
        Assert.Contains("polynomials", Assert.Throws<ArgumentException>(() => x.UpperInQ = new RationalFunction(Q, Q + 1)).Message, StringComparison.Ordinal);
        Assert.Equal(9, CheckedSolver.Solve(model, new(2, 3)).PieceAt(3).Objective?.Evaluate(3));
    }

    private ParametricResult Expect(params string[] pieces)
    {
        ParametricResult result = CheckedSolver.Solve(model);
        Assert.Equal(pieces, result.Pieces.Select(piece => piece.ToString()));
        return result;
    }
}
