using Ilp.Codes;

namespace Ilp.Cli.Tests;

/// <summary>An output that the disk does not take costs neither the result nor the other outputs.</summary>
public sealed class LostOutputTests : IDisposable
{
    private const string Full = "/dev/full", Cause = $"Cannot write {Full}: No space left on device.";

    private const string Knapsack = "Maximize\n 5 x + 4 y\nSubject To\n 6 x + 4 y <= 24\n x + 2 y <= 6\nGeneral\n x y\nEnd\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("m.lp", Knapsack, 20)]
    [InlineData("packing.lp", "Maximize\n 2 x + 3 y\nSubject To\n x + y <= 1\nBinary\n x y\nEnd\n", 3)]
    [InlineData("q.lp", "\\ ilp:parameter q\nMaximize\n (q) x\nSubject To\n x <= 4\nEnd\n", 12)]
    [InlineData("g.clq", "p edge 2 0\nn 1 3\nn 2 7\n", 7)]
    public void A_lost_certificate_leaves_the_result_and_the_solution(string name, string text, int optimum)
    {
        string[] q = name == "q.lp" ? ["--q", "3"] : [];
        CliRun run = Lose(["solve", folder.Write(name, text), "--certificate", Full, "--solution", folder.PathOf("sol"), "--json", .. q]);

        Assert.Equal($"{optimum}", run.Json.GetProperty("objective").GetString());
        Assert.StartsWith($"=obj= {optimum}\n", File.ReadAllText(folder.PathOf("sol")), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_lost_solution_leaves_a_certificate_for_standard_output()
    {
        CliRun run = Lose("solve", folder.Write("m.lp", Knapsack), "--certificate", "-", "--solution", Full);
        Assert.EndsWith("maximum 20\n", CliRun.Piped(run.Bytes, "check", "-").AssertExit(0).Out, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("bound 6 4 3 --certificate", "", "Certificate: none")]
    [InlineData("prove 6 4 3 --certificate", "", "q^6+q^2+q+1")]
    [InlineData("code 6 4 3 --q 2 -o", "--codewords", "71 codewords")]
    [InlineData("subspace 4 4 2 --q 2 -o", "--words", "= 5")]
    [InlineData("diagram --rows 2,1 --delta 1 --q 2 --basis", "--svg", "bound: 3")]
    public void Each_command_prints_its_result_and_writes_its_other_file(string command, string other, string result)
    {
        string[] more = other is "" ? [] : [other, folder.PathOf("other")];
        Assert.Contains(result, Lose([.. command.Split(' '), Full, .. more]).Out, StringComparison.Ordinal);
        Assert.Equal(other is not "", File.Exists(folder.PathOf("other")));
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_merge_prints_its_bounds_and_claims_no_certificate(bool isModel)
    {
        string split = folder.PathOf("split");
        CliRun.Of(["split", .. isModel ? [folder.Write("m.lp", Knapsack)] : new[] { "6,4,3", "--q", "2" }, "--parts", "1", "-o", split]).AssertExit(0);
        CliRun.Of("work", split, "1").AssertExit(0);

        CliRun run = Lose("merge", split, "--certificate", Full);

        Assert.Contains("optimal", run.Out, StringComparison.Ordinal);
        Assert.DoesNotContain("written to", run.Out, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_lost_export_leaves_the_verdict()
    {
        CliRun.Of("bound", "6", "4", "3", "--q", "2", "--certificate", folder.PathOf("proof")).AssertExit(0);
        Assert.StartsWith("valid: ", Lose("check", folder.PathOf("proof"), "--vipr", Full).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_goes_on_past_a_cell_that_cannot_be_saved()
    {
        string blocked = Directory.CreateDirectory(folder.PathOf("n6-d4-k3.json")).FullName;

        CliRun run = CliRun.Of("table", "--n", "6..7", "--d", "4", "--k", "3", "--results", folder.Root, "--json").AssertExit(2);

        Assert.Contains($"Cannot write {blocked}", run.Error, StringComparison.Ordinal);
        Assert.Equal(2, run.Json.GetProperty("cells").GetArrayLength());
        Assert.True(File.Exists(folder.PathOf("n7-d4-k3.json")));
    }

    [SkippableFact]
    public void A_stopped_search_keeps_its_exit_code()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        CliRun run = CliRun.Of("bound", "12", "4", "6", "--time-limit", "0", "--certificate", Full);
        Assert.Contains(Cause, run.AssertExit(3).Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_library_call_without_a_logger_for_it_still_throws()
    {
        Skip.IfNot(OperatingSystem.IsLinux());
        Assert.Equal(Cause, Assert.Throws<IOException>(() => MultilevelBound.Solve(new(6, 4, 3), new() { CertificatePath = Full })).Message);
    }

    private static CliRun Lose(params string[] arguments)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), $"There is no {Full}.");
        CliRun run = CliRun.Of(arguments).AssertExit(2);
        Assert.Contains(Cause, run.Error, StringComparison.Ordinal);
        return run;
    }
}
