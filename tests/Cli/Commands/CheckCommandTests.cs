using System.IO.Compression;
using System.Text.Json;

namespace Ilp.Cli.Tests;

public sealed class CheckCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public void A_valid_certificate_prints_its_claim()
    {
        string path = Certificate();
        Assert.StartsWith("valid: M̄_q(6,4;3) = q^6+q^2+q+1 for all q >= 2\n", CliRun.Of("check", path).AssertExit(0).Out, StringComparison.Ordinal);
        JsonElement json = CliRun.Of("check", path, "--json").AssertExit(0).Json;
        Assert.True(json.GetProperty("valid").GetBoolean());
        Assert.True(json.GetProperty("complete").GetBoolean());
        Assert.StartsWith("M̄_q(6,4;3) = q^6+q^2+q+1", json.GetProperty("claim").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void An_invalid_proof_exits_1_and_names_the_step()
    {
        string path = folder.PathOf("false.ilpcert");
        using (var gzip = new GZipStream(File.Create(path), CompressionLevel.Fastest))
        {
            // The claim that (6,4;3) weighs 0 at q = 2, with a bare leaf as its proof.
            gzip.Write([.. "ilp-certificate 1 code\n"u8, 6, 4, 3, 4, 4, 1, 4, 4, 0, 0, 0, 0, (byte)'L', 0]);
        }

        Assert.StartsWith("invalid: piece 1: proof 1: step 1 (leaf, at byte 35): ", CliRun.Of("check", path).AssertExit(1).Out, StringComparison.Ordinal);
        JsonElement json = CliRun.Of("check", path, "--json", "--vipr", folder.PathOf("out.vipr")).AssertExit(1).Json;
        Assert.False(json.GetProperty("valid").GetBoolean());
        Assert.Equal(JsonValueKind.Null, json.GetProperty("claim").ValueKind);
        Assert.Contains("still open", json.GetProperty("failure").GetString(), StringComparison.Ordinal);
        Assert.False(File.Exists(folder.PathOf("out.vipr")));
    }

    [Fact]
    public void An_unreadable_file_exits_2()
    {
        string path = Certificate();
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^3]);
        CliRun.Of("check", path).AssertBadInput("cut off");
        CliRun.Of("check", folder.Write("empty", "")).AssertBadInput("empty");
        CliRun.Of("check", folder.Write("notes.txt", "some notes")).AssertBadInput("certificate");
        CliRun.Of("check", folder.PathOf("missing")).AssertBadInput("missing");
        CliRun.Of("check", folder.Root).AssertBadInput("folder");
    }

    [Fact]
    public void Vipr_export_needs_one_q()
    {
        string output = folder.PathOf("out.vipr");
        CliRun.Of("check", Certificate(), "--vipr", output).AssertBadInput("--q");
        CliRun.Of("check", Certificate("--q", "2"), "--vipr", output).AssertExit(0);
        Assert.Contains("RTP range 71 71", File.ReadAllLines(output));
    }

    [Fact]
    public void A_code_too_large_to_verify_is_not_called_valid()
    {
        string path = folder.PathOf("basis.json");
        CliRun.Of("diagram", "--rows", "9,9,9,9,9,9,9,9,9", "--delta", "5", "--q", "7", "--basis", path).AssertExit(0);

        CliRun run = CliRun.Of("check", path).AssertExit(0);

        Assert.StartsWith("only partly verified: ", run.Out, StringComparison.Ordinal);
        Assert.StartsWith("warning: The distance is not verified", run.Error, StringComparison.Ordinal);
        Assert.False(CliRun.Of("check", path, "--complete", "--json").AssertExit(3).Json.GetProperty("complete").GetBoolean());
    }

    [Fact]
    public void A_certificate_that_claims_nothing_is_not_called_valid()
    {
        string path = folder.PathOf("empty.ilpcert");
        using (var gzip = new GZipStream(File.Create(path), CompressionLevel.Fastest))
        {
            // A model without variables and rows, then no point and no verdict.
            gzip.Write([.. "ilp-certificate 1 model\n"u8, 0, 0, 0, 2, 0, 0, 0, 0, 0]);
        }

        Assert.StartsWith("proves nothing: ", CliRun.Of("check", path).AssertExit(0).Out, StringComparison.Ordinal);
        JsonElement json = CliRun.Of("check", path, "--complete", "--json").AssertExit(3).Json;
        Assert.Equal((false, true), (json.GetProperty("complete").GetBoolean(), json.GetProperty("provesNothing").GetBoolean()));
    }

    [Fact]
    public void The_verdict_says_when_a_note_changed_the_model()
    {
        string plain = folder.Write("m.lp", "Maximize\n obj: x\nSubject To\n c: x <= 3\nEnd\n"), noted = folder.PathOf("m.mps"), proof = folder.PathOf("proof");
        CliRun.Of("convert", plain, noted).AssertExit(0);
        CliRun.Of("solve", plain, "--certificate", proof).AssertExit(0);

        Assert.Contains("as changed by its ilp: notes", CliRun.Of("check", proof, "--model", noted).AssertExit(0).Out, StringComparison.Ordinal);
        Assert.NotEmpty(CliRun.Of("check", proof, "--model", noted, "--json").Json.GetProperty("notes").EnumerateArray());
        Assert.DoesNotContain("notes", CliRun.Of("check", proof, "--model", plain).AssertExit(0).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void A_check_that_is_stopped_gives_no_verdict() => Assert.Empty(CliRun.Of("check", Certificate(), "--time-limit", "0").AssertExit(3).Out);

    public void Dispose() => folder.Dispose();

    private string Certificate(params string[] options)
    {
        CliRun.Of(["bound", "6", "4", "3", "--certificate", folder.PathOf("proof.ilpcert"), .. options]).AssertExit(0);
        return folder.PathOf("proof.ilpcert");
    }
}
