using System.Text.Json;

namespace Ilp.Cli.Tests;

/// <summary><c>--snap</c>, several objectives, <c>--best</c>, <c>--relax</c>, and <c>--duals</c> of a mixed model.</summary>
public sealed class PlanningCommandTests : IDisposable
{
    private const string BigM = """
        Minimize
         cost: 500 y0 + 500 y1 + s0
        Subject To
         bal0: x0 - s0 = 10.1
         bal1: s0 + x1 = 20.2
         link0: x0 - 30.299999999999997 y0 <= 0
         link1: x1 - 20.2 y1 <= 0
        Binary
         y0 y1
        End
        """;

    private const string Ranked = "Maximize multi-objectives\n served: Priority=2\n x + y\n cost: Priority=1 Weight=-1\n 3 x + 2 y\n"
        + "Subject To\n x + y <= 4.5\n y <= 3\nGeneral\n x y\nEnd\n";

    private const string Rota =
        "Minimize\n x + 2 y\nSubject To\n cover[a,b]: x + y >= 7\n balance: x - y <= 2\n budget: 3 x + 3 y <= 20\nGeneral\n x y\nEnd\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_rounded_number_is_named_and_replaced_only_on_request()
    {
        (string model, string plain, string snapped) = (folder.Write("m.lp", BigM), folder.PathOf("plain"), folder.PathOf("snapped"));
        CliRun run = Solve(model, "--certificate", plain);
        Assert.Contains("objective  1000\n", run.Out);
        Assert.Matches("^warning: .*y0 in row link0, -30.299999999999997, .* -30.3.*--snap.*\n$", run.Error);

        run = Solve(model, "--snap", "--certificate", snapped, "--solution", folder.PathOf("m.sol"));
        Assert.Matches("(?s)objective  520.2\n.*1 rounded number replaced\n.*link0", run.Out);
        Assert.Empty(run.Error);
        const string Listed = """[{"place":"the coefficient of y0 in row link0","from":"-30.299999999999997","to":"-303/10"}]""";
        Assert.Equal(Listed, Solve(model, "--snap", "--json").Json.GetProperty("snapped").GetRawText());
        Assert.Equal(Listed, CliRun.Of("check", snapped, "--model", model, "--snap", "--json").AssertExit(0).Json.GetProperty("snapped").GetRawText());
        Assert.Contains("link0", CliRun.Of("check", snapped, "--model", model, "--snap").AssertExit(0).Out);
        Assert.Contains("--snap", CliRun.Of("check", snapped, "--model", model).AssertExit(1).Out);
        CliRun.Of("check", plain, "--model", model).AssertExit(0);
        CliRun.Of("check", plain, "--model", model, "--snap").AssertExit(1);
        CliRun.Of("check", plain, "--snap").AssertBadInput("--snap needs --model");
        Solve(model, "--snap", "--check-solution", folder.PathOf("m.sol"));
        Assert.Contains("--snap", CliRun.Of("solve", model, "--check-solution", folder.PathOf("m.sol")).AssertExit(1).Error);
    }

    [Fact]
    public void A_model_in_q_is_snapped_too()
    {
        string model = folder.Write("q.lp", "\\ ilp:parameter q\nMaximize\n x\nSubject To\n 0.333333333333 x <= (q)\nEnd\n");
        Assert.Contains("--snap", Solve(model).Error);
        Assert.Matches("(?s) 3q.*1 rounded number replaced", Solve(model, "--snap", "--certificate", folder.PathOf("c")).Out);
        CliRun.Of("check", folder.PathOf("c"), "--model", model, "--snap").AssertExit(0);
    }

    [Fact]
    public void Each_objective_is_proved_and_checked()
    {
        (string model, string proof) = (folder.Write("m.lp", Ranked), folder.PathOf("proof"));
        Assert.Equal(
            """[{"name":"served","status":"optimal","value":"4","bound":"4"},{"name":"cost","status":"optimal","value":"9","bound":"9"}]""",
            Solve(model, "--certificate", proof, "--json").Json.GetProperty("objectives").GetRawText());
        Assert.Contains("  served = 4: optimal\n  cost = 9: optimal\n", Solve(model).Out);
        Assert.Matches("(?s)^valid: .*served.*maximum 4\n.*cost.*minimum 9\n$",
            CliRun.Of("check", proof, "--model", model, "--complete").AssertExit(0).Out);

        string other = folder.Write("other.lp", Ranked.Replace("3 x", "4 x", StringComparison.Ordinal));
        Assert.Contains("proof.2 is not about the objective cost", CliRun.Of("check", proof, "--model", other).AssertExit(1).Out);
        File.Delete($"{proof}.2");
        Assert.Contains("No optimum is proved for cost", CliRun.Of("check", proof, "--model", model, "--complete").AssertExit(3).Out);

        CliRun.Of("solve", model, "--duals").AssertBadInput("--duals needs one objective");
        CliRun.Of("solve", model, "--certificate", "-").AssertBadInput("a file for each objective");
        CliRun.Of("solve", folder.Write("proof.2", Ranked), "--certificate", proof).AssertBadInput("it is the input");
        CliRun.Of("convert", model, folder.PathOf("m.clq")).AssertBadInput("one objective");
    }

    [Fact]
    public void A_mixed_model_has_best_solutions_and_duals()
    {
        string model = folder.Write("m.lp", BigM);
        JsonElement json = Solve(model, "--snap", "--best", "5", "--json").Json;
        Assert.Equal(("2", """["2601/5","1000"]"""), (json.GetProperty("count").GetString(), json.GetProperty("values").GetRawText()));
        Assert.Equal("1", json.GetProperty("solutions")[1].GetProperty("y1").GetString());
        Assert.Contains("best       1, and no other is better\n  520.2: y0 = 1", Solve(model, "--snap", "--best", "1").Out);
        CliRun.Of("solve", model, "--best", "0").AssertBadInput("--best takes a number from 1 up");
        CliRun.Of("solve", model, "--best", "2", "--gap", "0.1").AssertBadInput("--gap does not go with --best");

        json = Solve(folder.Write("w.lp", "Maximize\n 2 x + y\nSubject To\n wood: 2 x + 3 y <= 9\nGeneral\n x\nEnd\n"), "--duals", "--json").Json;
        Assert.Equal(("""{"wood":"1/3"}""", """{"x":"4/3","y":"0"}"""),
            (json.GetProperty("duals").GetRawText(), json.GetProperty("reducedCosts").GetRawText()));
        Assert.True(json.GetProperty("integersFixed").GetBoolean());
    }

    [Fact]
    public void An_infeasible_model_gets_the_least_violation_of_the_rows_named()
    {
        string model = folder.Write("m.lp", Rota);
        string least = Solve(model, "--relax", "b*", "--json").Json.GetProperty("leastViolation").GetRawText();
        Assert.StartsWith("""{"status":"optimal","amount":"1","bound":"1","violations":[{"row":"budget","value":"21","amount":"1"}]""", least);
        Assert.EndsWith("""],"objective":"10","isBest":true,"point":{"x":"4","y":"3"}}""", least);
        Assert.Matches("(?s)infeasible.*violation  2 in all.*row cover.a,b. is 6, below 7 by 1", Solve(model, "--relax", "*=3,cover[a,b]=2").Out);
        Assert.Contains("no violation of these rows", Solve(model, "--relax", "balance").Out);
        Assert.Contains("row budget", Solve(model, "--relax", "budget", "--relax", "balance").Out);
        Assert.DoesNotContain("violation", Solve(folder.Write("f.lp", BigM), "--relax", "*").Out);
        CliRun.Of("solve", model, "--relax", "budgt").AssertBadInput("'budgt', and the model has no such row");
        CliRun.Of("solve", model, "--relax", "budget=0").AssertBadInput("a positive weight");
    }

    private static CliRun Solve(params string[] arguments) => CliRun.Of(["solve", .. arguments, "--time-limit", "60", "--threads", "1"]).AssertExit(0);
}
