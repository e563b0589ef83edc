using Ilp.Testing;

namespace Ilp.Cli.Tests;

/// <summary>
/// Checkpoints and half-done splits of a model, a graph and a set packing in version 1 of their formats, and of reduced models in
/// version 2. They are never written again.
/// </summary>
public sealed class StoredFileRunTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public StoredFileRunTests()
    {
        Answers.CopyFolder(Repository.PathOf("tests", "Cli", "LongRuns", "FilesVersion1"), folder.Root);
        Answers.CopyFolder(Repository.PathOf("tests", "Cli", "LongRuns", "FilesVersion2"), folder.Root);
    }

    public static TheoryData<string, string> Problems => new() { { "model.lp", "1395" }, { "graph.clq", "168" }, { "packing.lp", "168" } };

    private string Proof => folder.PathOf("proof.ilpcert");

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Problems))]
    [InlineData("design.lp", "24")]
    public void ACheckpointGivesItsAnswerWithoutSearching(string file, string optimum) => AssertProves(
        file, optimum, CliRun.Of("solve", folder.PathOf(file), "--checkpoint", folder.PathOf(Path.ChangeExtension(file, "checkpoint")), "--certificate", Proof, "--json", "--time-limit", "0"));

    [Theory]
    [MemberData(nameof(Problems))]
    [InlineData("integers.lp", "475")]
    public void ASplitSearchIsFinished(string file, string optimum)
    {
        string split = folder.PathOf(Path.GetFileNameWithoutExtension(file));
        Assert.Contains("unfinished: 2", CliRun.Of("merge", split).AssertExit(3).Out, StringComparison.Ordinal);
        CliRun.Of("work", split, "2", "--time-limit", "120").AssertExit(0);
        AssertProves(file, optimum, CliRun.Of("merge", split, "--certificate", Proof, "--json"));
    }

    [Fact]
    public void ACheckpointOfALaterVersionIsRefused()
    {
        string path = folder.PathOf("design.checkpoint");
        File.WriteAllBytes(path, [.. "ilp-model-checkpoint 3"u8, .. File.ReadAllBytes(path).SkipWhile(symbol => symbol != '\n')]);
        CliRun.Of("solve", folder.PathOf("design.lp"), "--checkpoint", path).AssertBadInput("format version 3; this ilp reads up to version 2");
    }

    private void AssertProves(string file, string optimum, CliRun run)
    {
        Assert.Equal(optimum, run.AssertExit(0).Json.GetProperty("bound").GetString());
        Assert.Contains(optimum, CliRun.Of("check", Proof, "--model", folder.PathOf(file)).AssertExit(0).Out, StringComparison.Ordinal);
    }
}
