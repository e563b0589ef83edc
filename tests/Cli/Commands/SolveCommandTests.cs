using System.Text.Json;

namespace Ilp.Cli.Tests;

public sealed class SolveCommandTests : IDisposable
{
    private const string Mixed = "Maximize\n obj: 2 x + y\nSubject To\n wood: 2 x + 3 y <= 9\n labour: 2 x <= 9\nGeneral\n x\nEnd\n";
    private const string Infeasible = "Minimize\n x\nSubject To\n low: x + y >= 4\n idle: x - y <= 8\n high: x + y <= 3\nEnd\n";
    private const string Graph = "p edge 3 1\nn 1 q^2\nn 2 2q\nn 3 4\ne 2 3\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void It_proves_a_model_and_writes_files_that_check()
    {
        (string model, string certificate, string solution) = (folder.Write("m.lp", Mixed), folder.PathOf("m.cert"), folder.PathOf("m.sol"));
        CliRun run = Solve(model, "--json", "--certificate", certificate, "--solution", solution).AssertExit(0);
        Assert.StartsWith("""{"status":"optimal","objective":"25/3","bound":"25/3","solution":{"x":"4","y":"1/3"}""", run.Out);
        Assert.Equal("=obj= 25/3\nx 4\ny 1/3\n", File.ReadAllText(solution));
        Assert.Contains("has the maximum 25/3", CliRun.Of("check", certificate, "--model", model).AssertExit(0).Out);
        Assert.Contains("not about", CliRun.Of("check", certificate, "--model", folder.Write("other.lp", Infeasible)).AssertExit(1).Out);
        Assert.StartsWith("feasible", Solve(model, "--check-solution", solution).AssertExit(0).Out);
        Assert.Equal(4, Directory.GetFiles(folder.Root).Length);
    }

    [Fact]
    public void A_rounded_solution_is_refused_by_the_name_of_its_row()
    {
        (string model, string solution) = (folder.Write("m.lp", Mixed), folder.Write("m.sol", "x 4\ny 0.33333334\n"));
        Assert.Contains("row wood is 9.00000002, above 9 by 0.00000002", Solve(model, "--check-solution", solution).AssertExit(1).Out);
        Assert.Equal("wood", Solve(model, "--check-solution", solution, "--json").Json.GetProperty("violations")[0].GetProperty("row").GetString());
    }

    [Fact]
    public void Infeasible_and_unbounded_are_proved_answers()
    {
        JsonElement json = Solve(folder.Write("i.lp", Infeasible), "--conflict", "--json").AssertExit(0).Json;
        Assert.Equal(("infeasible", """["low","high"]"""), (json.GetProperty("status").GetString(), json.GetProperty("conflict").GetRawText()));
        Assert.StartsWith("""{"status":"unbounded","objective":null,"bound":null""", Solve(folder.Write("u.lp", "Maximize\n x\nSubject To\n x - y <= 1\nEnd\n"), "--json").AssertExit(0).Out);
    }

    [Fact]
    public void With_no_time_it_exits_3_and_certifies_what_it_has()
    {
        CliRun run = CliRun.Of("solve", folder.Write("m.lp", Mixed), "--time-limit", "0", "--certificate", folder.PathOf("m.cert")).AssertExit(3);
        Assert.Contains("status     open", run.Out);
        Assert.Contains("at most 11", CliRun.Of("check", folder.PathOf("m.cert")).AssertExit(0).Out);
    }

    [Fact]
    public void A_graph_with_polynomial_weights_is_solved_for_all_q_or_for_one()
    {
        string graph = folder.Write("g.clq", Graph);
        JsonElement pieces = Solve(graph, "--json", "--certificate", folder.PathOf("g.cert")).AssertExit(0).Json.GetProperty("pieces");
        Assert.Equal(["2: 2q+4 [2,3]", "4: q^2 [1]"], pieces.EnumerateArray().Select(piece => $"{piece.GetProperty("qFrom")}: {piece.GetProperty("lower")} {piece.GetProperty("clique")}"));
        CliRun.Of("check", folder.PathOf("g.cert"), "--model", graph).AssertExit(0);
        Assert.StartsWith("""{"status":"optimal","objective":"10","bound":"10","solution":{"x2":"1","x3":"1"}""", Solve(graph, "--q", "3", "--json").AssertExit(0).Out);
    }

    [Fact]
    public void Duals_are_the_change_per_unit_of_a_side()
    {
        string model = folder.Write("m.lp", Mixed.Replace("General\n x\n", "", StringComparison.Ordinal).Replace("2 x <= 9", "2 x <= 8", StringComparison.Ordinal));
        Assert.EndsWith("""
            "duals":{"wood":"1/3","labour":"2/3"},"reducedCosts":{"x":"0","y":"0"}}
            """, Solve(model, "--duals", "--json").AssertExit(0).Out.TrimEnd());
        Assert.Contains("duals      2 of 2 duals are not 0\n  wood = 1/3\n", Solve(model, "--duals").Out);
        Assert.Equal(JsonValueKind.Null, Solve(folder.Write("i.lp", Infeasible), "--duals", "--json").AssertExit(0).Json.GetProperty("duals").ValueKind);
    }

    [Fact]
    public void All_optimal_solutions_are_counted_only_when_the_list_is_complete()
    {
        string model = folder.Write("m.lp", "Maximize\n x + y\nSubject To\n 2 x + 2 y <= 5\nGeneral\n x y\nEnd\n");
        Assert.EndsWith("""
            "count":"3","solutions":[{"x":"0","y":"2"},{"x":"1","y":"1"},{"x":"2","y":"0"}]}
            """, Solve(model, "--all", "--json").AssertExit(0).Out.TrimEnd());
        Assert.Contains("count      3\n  y = 2\n  x = 1, y = 1\n", Solve(model, "--all").Out);
        JsonElement cut = Solve(model, "--all", "--max-solutions", "2", "--json").AssertExit(3).Json;
        Assert.Equal((JsonValueKind.Null, 2), (cut.GetProperty("count").ValueKind, cut.GetProperty("solutions").GetArrayLength()));
    }

    [Fact]
    public void A_model_that_only_rounding_makes_infeasible_says_by_how_little()
    {
        string model = folder.Write("r.lp", "Minimize\nx\nst\n0.1 x + 0.2 y = 0.30000000000000004\nBinary\nx y\nEnd\n");
        string text = Solve(model).AssertExit(0).Out;
        Assert.Contains("near miss  a point fails by only 0.00000000000000004, and none by less", text);
        Assert.Contains("--conflict", text);
        Assert.Equal("1/25000000000000000", Solve(model, "--json").Json.GetProperty("nearMiss").GetProperty("amount").GetString());
        Assert.DoesNotContain("near miss", Solve(folder.Write("i.lp", Infeasible)).Out);
    }

    [Fact]
    public void Models_and_solutions_pass_through_standard_streams()
    {
        string model = folder.Write("m.lp", Mixed);
        CliRun run = CliRun.Piped(Mixed, "solve", "-", "--solution", "-").AssertExit(0);
        Assert.Equal("=obj= 25/3\nx 4\ny 1/3\n", run.Out);
        Assert.StartsWith("feasible", CliRun.Piped(run.Out, "solve", model, "--check-solution", "-").AssertExit(0).Out);
        Assert.Contains("objective  7\n", CliRun.Piped("x 3\ny 1\n", "solve", model, "--start", "-", "--time-limit", "0").AssertExit(3).Out);
        CliRun.Piped(Mixed, "solve", "-", "--check-solution", "-").AssertBadInput("Only one input");
    }

    [Theory]
    [InlineData("m.lp", Mixed)]
    [InlineData("g.clq", Graph)]
    public void A_stopped_search_resumes_from_its_checkpoint(string name, string content)
    {
        (string problem, string saved, string proof) = (folder.Write(name, content), folder.PathOf("saved"), folder.PathOf("proof"));
        CliRun.Of("solve", problem, "--checkpoint", saved, "--time-limit", "0").AssertExit(3);
        Assert.True(File.Exists(saved));
        Solve(problem, "--checkpoint", saved, "--checkpoint-interval", "5", "--certificate", proof).AssertExit(0);
        CliRun.Of("check", proof, "--model", problem).AssertExit(0);
    }

    [Fact]
    public void A_file_with_general_constraints_is_solved_and_checked_in_its_own_variables()
    {
        string model = folder.Write("m.lp", "Maximize\n x - 3 b\nSubject To\n cap: x <= 8\n link: b = 0 -> x <= 2\nBinary\n b\nSemi-continuous\n x\nBounds\n x >= 3\nEnd\n");
        Assert.Contains("""
            "objective":"5","bound":"5","solution":{"x":"8","b":"1"},
            """, Solve(model, "--json", "--certificate", folder.PathOf("proof")).AssertExit(0).Out);
        CliRun.Of("check", folder.PathOf("proof"), "--model", model).AssertExit(0);
        Assert.Contains("indicator row link is 4, above 2 by 2", Solve(model, "--check-solution", folder.Write("m.sol", "x 4\n")).AssertExit(1).Out);
    }

    [Fact]
    public void A_model_in_q_is_solved_in_pieces_and_has_duals_at_one_q()
    {
        string model = folder.Write("q.lp", "\\ ilp:parameter q\nMaximize\n (q) x + 3 y\nSubject To\n one: x + y <= 1\nEnd\n");
        Assert.Equal(2, Solve(model, "--json").AssertExit(0).Json.GetProperty("pieces").GetArrayLength());
        Assert.Equal("7", Solve(model, "--q", "7", "--duals", "--json").AssertExit(0).Json.GetProperty("duals").GetProperty("one").GetString());
        Solve(model, "--conflict").AssertBadInput("--conflict needs one value of q");
    }

    [Fact]
    public void A_note_that_changed_the_model_is_in_the_verdict()
    {
        string written = folder.PathOf("m.mps");
        CliRun.Of("convert", folder.Write("m.lp", Mixed), written).AssertExit(0);
        Assert.Contains("\nnote       ", Solve(written).Out);
        Assert.Equal(1, Solve(written, "--json").Json.GetProperty("notes").GetArrayLength());
    }

    [Fact]
    public void Bad_requests_are_refused_before_the_search()
    {
        (string model, string graph) = (folder.Write("m.lp", Mixed), folder.Write("g.clq", Graph));
        Solve(model, "--q", "2").AssertBadInput("--q does not go with a model");
        Solve(model, "--duals", "--all").AssertBadInput("--duals does not go with --all");
        Solve(model, "--all").AssertBadInput("'y' is continuous");
        Solve(model, "--max-solutions", "2").AssertBadInput("needs --all");
        Solve(model, "--gap", "1%").AssertBadInput("--gap takes a share");
        Solve(model, "--checkpoint-interval", "1").AssertBadInput("needs --checkpoint");
        Solve(model, "--checkpoint", model).AssertBadInput("it is the input");
        Solve(graph, "--conflict").AssertBadInput("--conflict does not go with a graph");
        Solve(graph, "--solution", folder.PathOf("g.sol")).AssertBadInput("depends on q");
        Solve(model, "--solution", model).AssertBadInput("it is the input");
        Solve(model, "--certificate", folder.PathOf("missing/m.cert")).AssertBadInput("folder does not exist");
        Solve(folder.PathOf("missing.mps")).AssertBadInput("missing.mps");
        Assert.Equal(Mixed, File.ReadAllText(model));
    }

    private static CliRun Solve(params string[] arguments) => CliRun.Of(["solve", .. arguments, "--time-limit", "60"]);
}
