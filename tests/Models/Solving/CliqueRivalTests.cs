using System.IO.Compression;
using Ilp.Checker;
using Ilp.Exact;
using Ilp.Lp;
using Ilp.Testing;

namespace Ilp.Models.Tests;

public sealed class CliqueRivalTests : IDisposable
{
    private static readonly SolveOptions Limited = new() { TimeLimit = TimeSpan.FromMinutes(2), Threads = 1 };

    private readonly string folder = Directory.CreateTempSubdirectory("ilp-test-").FullName;

    private string Certificate => Path.Combine(folder, "model.cert");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void Its_proofs_agree_with_brute_force()
    {
        int wins = 0;
        foreach (int seed in Enumerable.Range(0, 60))
        {
            IntegerProgram program = RandomPrograms.Packing(seed);
            var settings = new ProgramSettings
            {
                // Without reductions, which would leave nothing of so small a program.
                IsExportable = true,
                OuterRival = search => new Watched(CliqueRival.For(search), proof => wins += proof is null ? 0 : 1),
            };
            ProgramOracle.AssertSolves(
                program, path => ProgramSolver.Solve(program, settings with { Certificate = CertificateTarget.FromPath(path) }, CancellationToken.None), seed);
        }

        Assert.InRange(wins, 30, 60);
    }

    [Theory]
    [InlineData("total", 1)]
    [InlineData("slack", 1)]
    [InlineData("total", 2)]
    public void A_packing_in_disguise_keeps_its_optimum_and_its_saved_proof(string spelling, int threads)
    {
        Rational? optimum = Solver.Solve(RandomPackings.IndependentSet(90, 0.3, 1), Limited).Objective;
        SolveOptions options = Limited with { Threads = threads, CertificatePath = Certificate, CheckpointPath = Path.Combine(folder, "saved") };

        // The second run has only the checkpoint.
        foreach (TimeSpan? limit in new[] { Limited.TimeLimit, TimeSpan.Zero })
        {
            SolveResult result = Solver.Solve(RandomPackings.IndependentSet(90, 0.3, 1, spelling), options with { TimeLimit = limit });
            Assert.Equal((SolveStatus.Optimal, optimum), (result.Status, result.Objective));
            Assert.EndsWith($"maximum {optimum}", CertificateChecker.Check(Certificate).Claim);
        }
    }

    [Fact]
    public void A_dense_packing_stays_with_the_clique_search_after_its_first_turn()
    {
        Assert.Equal(SolveStatus.Optimal, Solver.Solve(RandomPackings.IndependentSet(190, 0.15, 1), Limited with { CertificatePath = Certificate }).Status);
        using var content = new StreamReader(new GZipStream(File.OpenRead(Certificate), CompressionMode.Decompress));
        Assert.Equal("ilp-certificate 1 packing", content.ReadLine());
    }

    [Fact]
    public void A_stopped_run_certifies_its_bound()
    {
        using var stop = new CancellationTokenSource();
        (IntegerProgram program, int turns) = (RandomPackings.IndependentSet(160, 0.15, 2, "total").ToProgram(), 0);
        Watched rival = null;
        ProgramResult result = ProgramSolver.Solve(
            program,
            new()
            {
                Certificate = CertificateTarget.FromPath(Certificate),
                Relaxation = form => new SimplexRelaxation(form),
                OuterRival = search => rival = new(CliqueRival.For(search), _ => (++turns == 3 ? stop : null)?.Cancel()),
            },
            stop.Token);
        Assert.Equal(SolveStatus.Open, result.Status);
        Assert.EndsWith($"bound {result.Bound})", rival.Inner.ToString());
        Assert.Contains($"at most {result.Bound},", CertificateChecker.Check(Certificate).Claim);
    }

    /// <summary>Goes first, and reports each turn.</summary>
    private sealed record Watched(IRival Inner, Action<ProgramProof?> OnTurn) : IRival, IDisposable
    {
        public long Work => Inner.Work;

        public long HeadStart => 1_000_000_000;

        public double ShareOf(double stall) => Inner.ShareOf(stall);

        public ProgramProof? Advance(long work)
        {
            ProgramProof? proof = Inner.Advance(work);
            OnTurn(proof);
            return proof;
        }

        public (ProgramNode Node, ProgramProof Proof)? Rest() => Inner.Rest();

        public void Dispose() => ((IDisposable)Inner).Dispose();
    }
}
