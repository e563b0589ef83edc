using Ilp.Exact;
using Ilp.Models;
using Microsoft.Extensions.Logging;
using Ilp.Testing;

namespace Ilp.Cli.Tests;

/// <summary>Checkpoints and splits of the models that the 0-1 search takes.</summary>
public sealed class BinaryRunTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Proof => scratch.PathOf("proof.ilpcert");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("covering", "minimum 17")]
    [InlineData("clauses", "is infeasible")]
    public void PartsMergeToOneProof(string kind, string claim)
    {
        string folder = scratch.PathOf("search");
        SplitSolver.Split(Sample(kind), folder, new() { Parts = 2, CasesPerPart = 2, Threads = 1 });
        SplitSolver.Work(folder, "2", new() { Threads = 1 });
        Assert.Equal(SolveStatus.Open, SplitSolver.Merge(folder, Proof).Result.Status);
        Answers.Claim(Proof);
        SplitSolver.Work(folder, "1", new() { Threads = 2 });
        SplitSolver.Merge(folder, Proof);
        Assert.EndsWith(claim, Answers.Claim(Proof), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("covering", "minimum 17")]
    [InlineData("clauses", "is infeasible")]
    public void ASearchStoppedInItsTreeResumes(string kind, string claim)
    {
        var options = new SolveOptions { CheckpointPath = scratch.PathOf("search.checkpoint"), CertificatePath = Proof, Threads = 1, TimeLimit = TimeSpan.FromMinutes(3) };
        using var stop = new CancellationTokenSource();
        Assert.Equal(SolveStatus.Open, Solver.Solve(Sample(kind), options with { Logger = new Stopper(stop) }, stop.Token).Status);
        Answers.Claim(Proof);
        Solver.Solve(Sample(kind), options with { Threads = 2 });
        Assert.EndsWith(claim, Answers.Claim(Proof), StringComparison.Ordinal);
    }

    private static Model Sample(string kind)
    {
        (var model, var random) = (new Model(), new Random(3));
        int[] blocks = [.. Enumerable.Range(0, 1 << 10).Where(set => int.PopCount(set) == 5)];
        Variable[] x = [.. Enumerable.Range(0, kind == "covering" ? blocks.Length : 190).Select(j => model.AddBinary($"x{j}"))];
        if (kind == "covering")
        {
            model.AddRows("triple", Enumerable.Range(0, 1 << 10).Where(set => int.PopCount(set) == 3).Select(triple => LinearExpression.Sum(x.Where((_, j) => (blocks[j] & triple) == triple)) >= 1));
            model.Minimize(LinearExpression.Sum(x));
        }
        else
        {
            model.AddRows("clause", Enumerable.Range(0, 860).Select(_ => LinearExpression.Sum(x.OrderBy(_ => random.Next()).Take(3).Select(v => random.Next(2) == 0 ? 1 * v : 1 - v)) >= 1));
        }

        return model;
    }

    /// <summary>Cancels at the first turn of a rival after the root, which comes by counted work.</summary>
    private sealed class Stopper(CancellationTokenSource stop) : ILogger
    {
        private bool isPastRoot;

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter)
        {
            isPastRoot |= eventId.Name == nameof(ProgramLog.Plan);
            (isPastRoot && eventId.Name == nameof(ProgramLog.Turn) ? stop : null)?.Cancel();
        }
    }
}
