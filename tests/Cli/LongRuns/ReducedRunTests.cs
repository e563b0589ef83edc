using Ilp.Exact;
using Ilp.Models;
using Microsoft.Extensions.Logging;

namespace Ilp.Cli.Tests;

/// <summary>Checkpoints and splits of models in whose place a reduced program is searched.</summary>
public sealed class ReducedRunTests : IDisposable
{
    private static readonly SolveOptions Limited = new() { Threads = 1, TimeLimit = TimeSpan.FromMinutes(3) };

    private readonly ScratchFolder scratch = new();

    private string Proof => scratch.PathOf("proof.ilpcert");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void PartsMergeToAProofOfTheStatedModel(bool isSymmetric)
    {
        (Model model, string folder) = (Sample(isSymmetric), scratch.PathOf("search"));
        SplitSolver.Split(model, folder, new() { Parts = 2, CasesPerPart = 2, Threads = 1 });
        AssertIsReduced(Path.Combine(folder, "1.task"));
        SplitSolver.Work(folder, "2", new() { Threads = 1 });
        Assert.Equal(SolveStatus.Open, SplitSolver.Merge(folder, Proof).Result.Status);
        Answers.Claim(Proof);
        SplitSolver.Work(folder, "1", new() { Threads = 2 });
        AssertProves(model, SplitSolver.Merge(folder, Proof).Result);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ASearchStoppedAfterItsReductionResumes(bool isSymmetric)
    {
        Model model = Sample(isSymmetric);
        SolveOptions options = Limited with { CheckpointPath = scratch.PathOf("search.checkpoint"), CertificatePath = Proof };
        using var stop = new CancellationTokenSource();
        Assert.Equal(SolveStatus.Open, Solver.Solve(model, options with { Logger = new Stopper(stop) }, stop.Token).Status);
        Assert.StartsWith("ilp-model-checkpoint 2\n", File.ReadAllText(options.CheckpointPath), StringComparison.Ordinal);
        Assert.Equal("ilp-certificate 3 model", Answers.FirstLine(Proof));
        Answers.Claim(Proof);
        AssertProves(model, Solver.Solve(model, options));
        AssertProves(model, Solver.Solve(model, options with { TimeLimit = TimeSpan.Zero }));
    }

    /// <summary>A covering design, or random covering rows on integers, with a slack in each row and a mixed part that stands apart.</summary>
    private static Model Sample(bool isSymmetric)
    {
        (var model, var random) = (new Model(), new Random(3));
        int[] Sets(int size) => [.. Enumerable.Range(0, 1 << 10).Where(set => int.PopCount(set) == size)];
        int[] blocks = Sets(5);
        Variable[] x = [.. Enumerable.Range(0, isSymmetric ? blocks.Length : 40).Select(j => model.AddInteger($"x{j}", 0, isSymmetric ? 1 : 3))];
        IEnumerable<(LinearExpression Sum, int Need)> rows = isSymmetric
            ? Sets(3).Select(triple => (LinearExpression.Sum(x.Where((_, j) => (blocks[j] & triple) == triple)), 1))
            : Enumerable.Range(0, 30).Select(_ => (LinearExpression.Sum(x.Select(v => random.Next(3) > 0 ? 0 * v : random.Next(5, 30) * v)), 100));
        model.AddRows("need", [.. rows.Select((row, i) => (row.Sum - model.AddContinuous($"slack{i}")).EqualTo(row.Need))]);
        (Variable u, Variable w) = (model.AddInteger("u", 0, 10), model.AddContinuous("w", 0, 1));
        model.AddRow((2 * u) + (3 * w) >= 8);
        model.Minimize(LinearExpression.Sum(x.Select(v => (isSymmetric ? 1 : random.Next(20, 30)) * v)) + u + (3 * w));
        return model;
    }

    private static void AssertIsReduced(string task)
    {
        using var folder = new FolderReader((_, reader) => ProgramProblem.Read(reader));
        var saved = (SavedProgram)PartFile.Read(task, PartName.Whole(Path.GetDirectoryName(task)).Child(1), folder).Search;
        Assert.True(saved.Form.VariableCount < saved.Reduction.Stated.VariableCount);
        Assert.NotEmpty(saved.Open);
    }

    private void AssertProves(Model model, SolveResult result)
    {
        ModelFile.Write(model, scratch.PathOf("model.lp"));
        Assert.Equal((SolveStatus.Optimal, model.Variables.Count), (result.Status, result.Solution.Count));
        Assert.EndsWith($"minimum {result.Objective}", Answers.Claim(Proof), StringComparison.Ordinal);
        Assert.Equal("ilp-certificate 3 model", Answers.FirstLine(Proof));
        CliRun.Of("check", Proof, "--model", scratch.PathOf("model.lp")).AssertExit(0);
    }

    /// <summary>Cancels a search when it tells of its reductions.</summary>
    private sealed class Stopper(CancellationTokenSource stop) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            if (eventId.Name == nameof(ProgramLog.Reduced))
            {
                stop.Cancel();
            }
        }
    }
}
