using Ilp.Checker;
using Ilp.Exact;
using Ilp.Lp;
using Ilp.Testing;

namespace Ilp.Models.Tests;

/// <summary>Runs the general search with every technique on, however small the program, against brute force and the checker.</summary>
public sealed class TechniqueTests
{
    private static readonly ProgramSettings Eager =
        new() { IsEager = true, Tree = TreeKind.General, HasRivals = false, Relaxation = form => new SimplexRelaxation(form) };

    // More seeds make a longer soak.
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("ILP_SEEDS"), out int seeds) ? seeds : 12;

    public static TheoryData<string> Kinds =>
        ["conflicts", "fixed charges", "twins", "chains", "market split", "machines", "blocks", "sparse", "tangled", "switches", "schedules"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Structured_programs_agree_with_brute_force(string kind)
    {
        foreach (int seed in Enumerable.Range(0, Seeds))
        {
            AssertSolves(StructuredPrograms.Make(kind, seed), Eager with { Relaxation = seed % 4 == 3 ? null : Eager.Relaxation, Threads = seed % 4 == 2 ? 2 : 1 }, seed);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_whole_search_with_its_rivals_agrees_with_brute_force(string kind)
    {
        foreach (int seed in Enumerable.Range(300, Seeds / 2))
        {
            AssertSolves(StructuredPrograms.Make(kind, seed), Eager with { Tree = null, HasRivals = true, Threads = 1 + (seed % 2) }, seed);
        }
    }

    [Fact]
    public void Programs_with_every_kind_of_bound_agree_with_brute_force()
    {
        foreach (int seed in Enumerable.Range(5000, 5 * Seeds))
        {
            AssertSolves(RandomPrograms.Mixed(seed), Eager, seed);
        }
    }

    [Fact]
    public void Cuts_below_branches_agree_with_brute_force()
    {
        foreach (int seed in Enumerable.Range(0, Seeds / 3))
        {
            AssertSolves(RandomPrograms.Knapsack(seed, 10), Eager, seed);
        }
    }

    [Fact]
    public void A_search_stopped_at_any_point_certifies_a_bound_that_the_optimum_meets()
    {
        IntegerProgram program = RandomPrograms.Knapsack(1, 22);
        Rational optimum = ProgramSolver.Solve(program, Eager, CancellationToken.None).Bound.Value;
        string path = Path.GetTempFileName();
        for (int relaxations = 1; relaxations < 100; relaxations += 1 + (relaxations / 2))
        {
            using var stop = new CancellationTokenSource();
            int left = relaxations;
            IRelaxation Advise(NormalForm form)
            {
                (--left == 0 ? stop.CancelAsync() : Task.CompletedTask).Wait();
                return new SimplexRelaxation(form);
            }

            ProgramResult result = ProgramSolver.Solve(program, Eager with { Relaxation = Advise, Certificate = CertificateTarget.FromPath(path) }, stop.Token);
            Assert.True(result.Bound >= optimum);
            Assert.Null(CertificateChecker.Check(path).Failure);
        }

        File.Delete(path);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_search_that_is_saved_after_every_node_ends_with_a_valid_proof(string kind)
    {
        foreach (int seed in Enumerable.Range(100, Seeds / 4))
        {
            IntegerProgram program = StructuredPrograms.Make(kind, seed);
            if (ProgramOracle.Solve(program).Status != SolveStatus.Unbounded)
            {
                ProgramOracle.AssertSolves(program, path => SolveInSteps(program, path), seed);
            }
        }
    }

    [Theory]
    [InlineData(6, -4, 7, 1)]
    [InlineData(1001, -1540, 40, 37)]
    public void An_equation_on_unbounded_integers_gets_its_least_deviation(int a, int b, int side, int deviation)
    {
        var program = new IntegerProgram(
            [default, default, new(0, null), new(0, null)], [true, true, false, false], [new([0, 1, 2, 3], [a, b, 1, -1], new(side, side))], new([2, 3], [1, 1], default), 0, false);
        string path = Path.GetTempFileName();
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        ProgramResult result = ProgramSolver.Solve(program, Eager with { IsEager = false, Certificate = CertificateTarget.FromPath(path) }, limit.Token);
        Assert.Equal((SolveStatus.Optimal, deviation), (result.Status, result.Bound));
        Assert.EndsWith($"minimum {deviation}", CertificateChecker.Check(path).Claim);
        File.Delete(path);
    }

    /// <summary>Writes the search out and reads it back between any two nodes. Without an adviser the tree is larger.</summary>
    private static ProgramResult SolveInSteps(IntegerProgram program, string path)
    {
        ProgramSettings settings = Eager with { Relaxation = program.Rows.Length % 2 == 0 ? null : Eager.Relaxation };
        using var run = new SearchRun(settings, keepsProof: true, CancellationToken.None);
        for (SavedProgram saved = null; ;)
        {
            using var search = ProgramSearch.Open(program, settings, run, saved);

            // A save forgets that a node was postponed, so a long search gets more nodes at a time.
            long nodes = search.Nodes + 1 + (search.Nodes / 200);
            search.Advance(() => search.Nodes >= nodes);
            if (search.IsOver)
            {
                using var file = CertificateFile.Create(path, ProgramEncoding.ModelKind);
                ProgramResult result = search.Finish();
                ProgramSolver.Write(file, program, result, search.Proof, run.Spool);
                file.Commit();
                return result;
            }

            using var bytes = new MemoryStream();
            search.Snapshot().Write(new(bytes), run.Spool);
            bytes.Position = 0;
            saved = SavedProgram.Read(new(bytes), _ => new(program), run.Spool);
        }
    }

    private static void AssertSolves(IntegerProgram program, ProgramSettings settings, int seed)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        ProgramOracle.AssertSolves(program, path => ProgramSolver.Solve(program, settings with { Certificate = CertificateTarget.FromPath(path) }, limit.Token), seed);
    }
}
