using System.Numerics;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Checker.Tests;

/// <summary>Adds up the multipliers as a reader would, on the model as it was written.</summary>
public sealed class MultiplierTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(-4)]
    public void The_multipliers_of_each_piece_prove_it_at_each_q(int first)
    {
        HashSet<SolveStatus> seen = [];
        foreach (Model model in Enumerable.Range(0, 40).Select(seed => new RandomModels(seed).Mixed(0, 3, qInRows: true)))
        {
            foreach (ParametricPiece piece in CheckedSolver.Solve(model, QRange.Between(first, null), withDuals: true).Pieces)
            {
                seen.Add(piece.Status);
                foreach (BigInteger q in new[] { piece.Range.From, piece.Range.From + 1, piece.Range.To ?? BigInteger.Pow(10, 30) }.Where(piece.Contains))
                {
                    if (piece.Status == SolveStatus.Optimal)
                    {
                        RequireOptimal(model.At(q), [.. model.Rows.Select(row => piece.DualOf(row).Evaluate(q))], piece.Bound!.Value.Evaluate(q));
                    }
                    else if (piece.Status == SolveStatus.Infeasible)
                    {
                        RequireContradiction(model.At(q), [.. model.Rows.Select(row => piece.Farkas!.GetValueOrDefault(row).Evaluate(q))]);
                    }
                }
            }
        }

        Assert.Equal(3, seen.Count);
    }

    [Fact]
    public void An_infeasible_program_has_integer_multipliers_on_rows_that_are_all_needed()
    {
        int refuted = 0;
        foreach (Model model in Enumerable.Range(0, 150).Select(seed => new RandomModels(seed).Growing(0, 2, qInMatrix: false).At(-3)))
        {
            if (Solver.Solve(model) is { Status: SolveStatus.Infeasible } result)
            {
                IReadOnlyDictionary<Row, Rational> farkas = result.FindFarkas()!;
                RequireContradiction(model, [.. model.Rows.Select(row => farkas.GetValueOrDefault(row))]);
                Assert.All(farkas.Values, y => Assert.True(y.IsInteger));
                Assert.All(farkas.Keys, left => Assert.NotEqual(
                    SolveStatus.Infeasible, Solver.Solve(model.Restrict(farkas.Keys.Where(row => row != left), [])).Status));
                refuted++;
            }
        }

        Assert.InRange(refuted, 20, 150);
    }

    [Fact]
    public void MacWilliams_identities_rule_out_a_binary_code_of_length_16_dimension_9_and_distance_5()
    {
        var model = new Model();
        Dictionary<int, Variable> a = Enumerable.Range(5, 12).ToDictionary(i => i, i => model.AddContinuous($"A{i}", 0, null));
        model.AddRow(LinearExpression.Sum(a.Values).EqualTo(511));
        for (int k = 1; k <= 16; k++)
        {
            Rational Krawtchouk(int i) => Polynomial.Krawtchouk(16, k, i).Evaluate(2);
            model.AddRow((LinearExpression.Sum(a.Select(count => Krawtchouk(count.Key) * count.Value)) + Krawtchouk(0)).EqualTo(512 * model.AddContinuous($"B{k}", 0, null)));
        }

        IReadOnlyDictionary<Row, Rational> farkas = Solver.Solve(model).FindFarkas()!;
        RequireContradiction(model, [.. model.Rows.Select(row => farkas.GetValueOrDefault(row))]);
        Assert.InRange(farkas.Count, 1, 10);
    }

    [Fact]
    public void There_are_none_where_only_integrality_fails_or_none_were_asked_for()
    {
        var model = new Model();
        Variable x = model.AddInteger("x", 0, 9);
        Row row = model.AddRow((2 * x).EqualTo(3));
        Assert.Null(Solver.Solve(model).FindFarkas());
        row.Upper = 4;
        Assert.Throws<InvalidOperationException>(() => Solver.Solve(model).FindFarkas());
        Assert.Throws<InvalidOperationException>(() => ParametricSolver.Solve(model).Pieces[0].DualOf(row));
    }

    /// <summary>How far the sum of the rows exceeds what the target can be within the bounds. The sign turns a maximum into a minimum.</summary>
    private static Rational Excess(Model model, Rational[] y, IEnumerable<Term> target, int sign)
    {
        Rational[] rest = new Rational[model.Variables.Count];
        foreach ((Variable variable, Rational a) in model.Rows.SelectMany(row => row.Terms.Select(term => term with { Coefficient = -y[row.Index] * term.Coefficient })).Concat(target))
        {
            rest[variable.Index] += a;
        }

        Rational Taken(Rational factor, Rational? lower, Rational? upper) => factor.IsZero ? 0 : factor * (sign * factor.Sign > 0 ? lower : upper)!.Value;
        return model.Rows.Select(row => Taken(y[row.Index], row.Lower, row.Upper))
            .Concat(model.Variables.Select(x => Taken(rest[x.Index], x.Lower, x.Upper))).Aggregate(Rational.Zero, (sum, term) => sum + term);
    }

    private static void RequireOptimal(Model model, Rational[] duals, Rational optimum) => Assert.Equal(
        optimum, model.Objective.Constant + Excess(model, duals, model.Objective.Terms, model.Objective.Sense == ObjectiveSense.Maximize ? -1 : 1));

    private static void RequireContradiction(Model model, Rational[] y) =>
        Assert.True(y.All(factor => factor.IsZero) && model.Variables.Any(x => x.Lower > x.Upper) || Excess(model, y, [], 1) > 0);
}
