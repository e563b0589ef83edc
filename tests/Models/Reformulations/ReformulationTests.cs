using Ilp.Checker;
using Ilp.Exact;

namespace Ilp.Models.Tests;

public sealed class ReformulationTests : IDisposable
{
    private static readonly SolveOptions Limited = new() { TimeLimit = TimeSpan.FromMinutes(1), Threads = 1 };

    private readonly string certificate = Path.GetTempFileName();

    public void Dispose() => File.Delete(certificate);

    [Fact]
    public void A_point_is_feasible_just_if_some_setting_of_the_switches_makes_it_so()
    {
        int feasible = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var sample = new RandomModel(seed, isInteger: seed % 3 == 0, constructs: 1);
            var reformulation = new Reformulation(sample.Model, CancellationToken.None);
            IntegerProgram plain = reformulation.Plain.LinearPart();
            int switches = plain.VariableCount - sample.Model.Variables.Count;
            foreach ((int index, Rational[] right) in sample.Grid().Index())
            {
                // Where the right point is feasible, the last variable also tries wrong values.
                Rational[] shifts = sample.Allows(right) && right.Length > 5 ? [0, -1, 1] : [0];
                foreach (Rational[] point in shifts.Select(Rational[] (shift) => [.. right[..^1], right[^1] + shift]))
                {
                    bool isAllowed = sample.Allows(point);
                    bool extends = isAllowed ? plain.IsFeasible(reformulation.Extend(point))
                        : Enumerable.Range(0, 1 << switches).Any(bits => plain.IsFeasible([.. point, .. Enumerable.Range(0, switches).Select(k => (Rational)((bits >> k) & 1))]));
                    Assert.Equal((seed, index, isAllowed, isAllowed), (seed, index, extends, sample.Model.IsFeasible(point)));
                    feasible += isAllowed ? 1 : 0;
                }
            }
        }

        Assert.InRange(feasible, 300, 10_000);
    }

    [Fact]
    public void Nested_constructs_are_solved_and_certified_as_brute_force_says()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var sample = new RandomModel(seed, isInteger: true, constructs: 4);
            Rational?[] values = [.. sample.Solutions().Select(point => (Rational?)sample.Model.Objective.Evaluate(point))];
            Rational? optimum = sample.Model.Objective.Sense == ObjectiveSense.Maximize ? values.Max() : values.Min();

            SolveResult result = Solver.Solve(sample.Model, Limited with { CertificatePath = seed % 4 == 0 ? certificate : null });

            Assert.Equal((seed, optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, optimum), (seed, result.Status, result.Objective));
            Assert.True(optimum is null || sample.Allows([.. result.Solution]));
            Assert.True(seed % 4 != 0 || (CertificateChecker.Check(certificate).IsValid && CertificateBinding.Matches(certificate, sample.Model)));
        }
    }

    [Fact]
    public void A_bound_that_an_export_lacks_names_the_variable()
    {
        string Refusal(Action<Model, Variable, Variable> add)
        {
            var model = new Model();
            add(model, model.AddContinuous("small", 0, 1), model.AddContinuous("flow"));
            return Assert.ThrowsAny<ArgumentException>(() => Solver.Solve(model, Limited with { Exportable = true })).Message;
        }

        Assert.Equal(
            "The indicator row 'link' needs an upper bound on 'flow'. None is declared, and the linear rows imply none.",
            Refusal((model, small, flow) => model.AddIndicator("link", model.AddBinary("open"), false, small + flow <= 0)));
        Assert.Contains("an upper bound on 'flow'", Refusal((model, small, flow) => model.AddSos1("s", small, flow)));
        Assert.Contains("an upper bound on 'flow'", Refusal((model, small, flow) => model.AddMax("m", small, -flow)));
        Assert.Contains("an upper bound on 'flow'", Refusal((model, small, flow) => model.AddAbs("a", small - flow)));
        Assert.Contains("a lower bound on 'free'", Refusal((model, _, _) => model.AddProduct("p", model.AddBinary("b"), model.AddContinuous("free", null, 1))));
        Assert.Contains("an upper bound on 'lot'", Refusal((model, _, _) => model.AddSemiContinuous("lot", 2, null)));
    }

    [Fact]
    public void A_bound_that_only_several_rows_imply_together_is_found()
    {
        var model = new Model();
        Variable x = model.AddContinuous("x", null, null), y = model.AddContinuous("y", null, null);
        model.AddRow((x + y).Between(-1, 3));
        model.AddRow((x - y).Between(-6, 2));
        model.Maximize(model.AddAbs("size", x));
        Assert.Equal((Rational)3.5m, Solver.Solve(model, Limited).Objective);
    }

    [Fact]
    public void A_conflict_does_not_lean_on_the_bound_of_a_row_that_it_leaves_out()
    {
        var model = new Model();
        Variable x = model.AddInteger("x", 0, 100), on = model.AddBinary("on");
        model.AddRow("cap", x <= 5);
        model.AddRow("need", x + (10 * on) >= 8);
        model.AddRow("also", x >= 1);
        model.AddIndicator("idle", on, true, x <= 0);
        model.AddSos1("spare", model.AddBinary("a"), on);

        ConflictingRows conflict = Solver.Solve(model, Limited with { FindConflict = true }).Conflict;

        Assert.Equal(("cap need also", "idle", true), (string.Join(' ', conflict.Rows), string.Join(' ', conflict.GeneralConstraints), conflict.IsMinimal));
    }

    [Fact]
    public void A_certificate_is_not_about_a_model_whose_general_constraint_differs()
    {
        static Model Build(int side)
        {
            var model = new Model();
            Variable x = model.AddInteger("x", 0, 9), on = model.AddBinary("on");
            model.AddIndicator(on, true, x <= side);
            model.Maximize(x + (9 * on));
            return model;
        }

        Solver.Solve(Build(3), Limited with { CertificatePath = certificate });
        Assert.Equal((true, false), (CertificateBinding.Matches(certificate, Build(3)), CertificateBinding.Matches(certificate, Build(4))));
    }

    [Fact]
    public void The_rows_stay_as_they_are_because_stored_certificates_are_bound_to_them()
    {
        var model = new Model();
        Variable b = model.AddBinary("b"), x = model.AddContinuous("x", -1), lot = model.AddSemiInteger("lot", 2, 7);
        model.AddRow("cap", (2 * x) + lot <= 9);
        model.AddIndicator("i", b, false, x + lot == 1);
        model.AddSos2("s", b, x, lot);
        model.AddMin("least", x, lot - 3);
        model.AddAbs("size", x);
        model.AddAnd("both", b, model.AddOr("any", 1 - b));
        model.AddProduct("p", b, x);
        Assert.Equal(
            """
            minimize 0
            subject to
              cap: 2 x + lot <= 9
              least_r2: least_pick1 + least_pick2 = 1
              least_r3: x - least >= 0
              least_r4: x - least + 15/2 least_pick1 <= 15/2
              least_r5: lot - least >= 3
              least_r6: lot - least + 7 least_pick2 <= 10
              size_r7: -x + size >= 0
              size_r8: -x + size - 2 size_negative <= 0
              size_r9: x + size >= 0
              size_r10: x + size + 9 size_negative <= 9
              any_r11: b + any >= 1
              any_r12: b + any <= 1
              both_r13: b - both >= 0
              both_r14: any - both >= 0
              both_r15: b + any - both <= 1
              p_r16: b + p >= 0
              p_r17: -9/2 b + p <= 0
              p_r18: -b + x - p >= -1
              p_r19: 9/2 b + x - p <= 9/2
              i_r20: -21/2 b + x + lot <= 1
              i_r21: 2 b + x + lot >= 1
              s_r22: s_pick1 + s_pick2 = 1
              s_r23: b - s_pick1 <= 0
              s_r24: x + s_pick1 + s_pick2 >= 0
              s_r25: x - 9/2 s_pick1 - 9/2 s_pick2 <= 0
              s_r26: lot - 7 s_pick2 <= 0
              lot_r27: lot - 2 lot_on >= 0
              lot_r28: lot - 7 lot_on <= 0
            with
              b binary
              x >= -1
              0 <= lot <= 7, integer
              -3 <= least <= 4
              0 <= size <= 9/2
              any binary
              both binary
              -1 <= p <= 9/2
              least_pick1 binary
              least_pick2 binary
              size_negative binary
              s_pick1 binary
              s_pick2 binary
              lot_on binary
            """,
            model.Reformulate().ToString());
    }

    [Fact]
    public void Violations_name_the_construct_and_the_amount()
    {
        var model = new Model();
        Variable b = model.AddBinary("b"), x = model.AddContinuous("x"), lot = model.AddSemiContinuous("lot", 2, 7);
        model.AddIndicator("i", b, true, x <= 1);
        model.AddSos1("s", b, x);
        model.AddMax("top", x, 2);
        Assert.Equal(
            ["variable lot is 0.25, above 0 by 0.25", "indicator row i is 3, above 1 by 2", "SOS1 s has 2 members that are not 0, too much by 1", "variable top is 2, off max(x, 2) by 1"],
            Violation.FindAll(model, [1, 3, 0.25m, 2]).Select(violation => $"{violation}"));
    }

    [Fact]
    public void What_must_be_binary_is_checked_when_it_is_added_and_again_when_it_is_solved()
    {
        var model = new Model();
        Variable b = model.AddBinary("b"), n = model.AddInteger("n", 0, 2);
        Assert.Throws<ArgumentException>(() => model.AddIndicator(n, true, b <= 0));
        Assert.Throws<ArgumentException>(() => model.AddAnd("and", b, n));
        Assert.Throws<ArgumentException>(() => model.AddProduct("p", b / 2, n));
        Assert.Throws<ArgumentException>(() => model.AddSos1("s", b, n, b));
        Assert.Throws<ArgumentException>(() => model.AddMax("m"));
        Assert.Throws<ArgumentException>(() => model.AddAbs("a", new Model().AddBinary("b")));
        Assert.Equal((2, 0), (model.Variables.Count, model.GeneralConstraints.Count));
        model.AddIndicator(b, true, n <= 0);
        b.Upper = 2;
        Assert.Contains("'b' to be binary", Assert.Throws<ArgumentException>(() => Solver.Solve(model)).Message);
    }
}
