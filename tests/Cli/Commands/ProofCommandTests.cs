using System.Text.Json;
using Ilp.Models.Tests;
using Ilp.Testing;

namespace Ilp.Cli.Tests;

/// <summary><c>ilp solve</c> with residue classes, multipliers and <c>--format latex</c>.</summary>
public sealed class ProofCommandTests : IDisposable
{
    private const string Floor = "\\ ilp:parameter n >= 0\nMaximize\n obj: x\nSubject To\n c: 2 x <= (n)\nGeneral\n x\nEnd\n";
    private const string Linear = "\\ ilp:parameter n\nMaximize\n obj: (n) x\nSubject To\n c: (n - 1) x <= 1\n d: 8 x >= 2\nEnd\n";
    private const string Crossing = "Minimize\n obj: x\nSubject To\n a: 2 x + 2 y >= 6\n spare: x - y <= 9\n b: 3 x + 3 y <= 6\nEnd\n";
    private const string OddNames = "Minimize\n obj: 2 a_1 + 3 b%$#&\nSubject To\n r{}~: a_1 + b%$#& >= 2.5\n größe: a_1 <= 1\nEnd\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Pieces_name_their_class_in_the_users_letter()
    {
        (string model, string proof) = (folder.Write("m.lp", Floor), folder.PathOf("proof"));
        Assert.Equal(
            """
            [{"qFrom":0,"qTo":null,"modulus":2,"residue":0,"status":"optimal","lower":"(n)/(2)","upper":"(n)/(2)","solution":{"x":"(n)/(2)"}},
            {"qFrom":1,"qTo":null,"modulus":2,"residue":1,"status":"optimal","lower":"(n-1)/(2)","upper":"(n-1)/(2)","solution":{"x":"(n-1)/(2)"}}]
            """.ReplaceLineEndings(""),
            CliRun.Of("solve", model, "--json", "--certificate", proof).AssertExit(0).Json.GetProperty("pieces").GetRawText());
        Assert.Contains("(n-1)/(2) for all n >= 1 with n = 1 (mod 2)", CliRun.Of("check", proof, "--model", model).AssertExit(0).Out, StringComparison.Ordinal);
        Assert.StartsWith("-5 <= n <= -1\n  status     infeasible\n", CliRun.Of("solve", model, "--q", "-5..").AssertExit(0).Out, StringComparison.Ordinal);
        Assert.StartsWith("n >= 2, n = 0 (mod 2)\n", CliRun.Of("solve", model, "--q", "2..").AssertExit(0).Out, StringComparison.Ordinal);
        CliRun.Of("solve", model, "--duals").AssertBadInput("one value of q");
    }

    [Fact]
    public void Each_piece_has_its_duals_or_its_Farkas_combination()
    {
        JsonElement pieces = CliRun.Of("solve", folder.Write("m.lp", Linear), "--duals", "--json").AssertExit(0).Json.GetProperty("pieces");
        Assert.Equal("""{"c":"(n)/(n-1)","d":"0"}""", pieces[0].GetProperty("duals").GetRawText());
        Assert.Equal((6, """{"c":"-8","d":"n-1"}"""), (pieces[1].GetProperty("qFrom").GetInt32(), pieces[1].GetProperty("farkas").GetRawText()));
    }

    [Fact]
    public void An_infeasible_program_has_a_Farkas_combination()
    {
        string model = folder.Write("m.lp", Crossing);
        Assert.Equal("""{"a":"3","b":"-2"}""", CliRun.Of("solve", model, "--duals", "--json").AssertExit(0).Json.GetProperty("farkas").GetRawText());
        Assert.Contains("an upper\n  a = 3\n  b = -2\n", CliRun.Of("solve", model, "--duals").AssertExit(0).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Floor, @"The maximum is $\frac{n-1}{2}$ for $n \ge 1$ with $n \equiv 1 \pmod{2}$.")]
    [InlineData(Linear, @"row \texttt{c} (${}\le 1$)\quad times\quad $\frac{n}{n-1}$")]
    [InlineData(Crossing, @"These rows add up to $0 \ge 6$")]
    [InlineData(OddNames, @"\texttt{b\%{\symbol{36}}\#\&}")]
    public void The_document_has_the_result_and_the_proof(string model, string part) => Assert.Contains(part, Latex(model), StringComparison.Ordinal);

    [SkippableFact]
    public void The_documents_and_that_of_the_example_compile()
    {
        foreach (string text in new[] { Floor, Linear, Crossing, OddNames }.Select(Latex).Append(File.ReadAllText(Repository.PathOf("examples/Output/DelsarteProof.txt"))))
        {
            string log = OutsideProgram.Run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", $"-output-directory={folder.Root}", folder.Write("m.tex", text));
            Assert.Contains("Output written", log, StringComparison.Ordinal);
            Assert.DoesNotContain("Overfull", log, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void What_a_document_cannot_hold_is_refused()
    {
        CliRun.Of("solve", folder.Write("m.lp", Crossing), "--format", "latex", "--conflict").AssertBadInput("does not go with --format latex");
        CliRun.Of("solve", folder.Write("g.clq", "p edge 2 1\ne 1 2\n"), "--format", "latex").AssertBadInput("does not go with a graph");
        CliRun.Of("solve", folder.Write("m.lp", Crossing), "--format", "html").AssertBadInput("text or latex");
    }

    private string Latex(string model) => CliRun.Of("solve", folder.Write("m.lp", model), "--format", "latex").AssertExit(0).Out;
}
