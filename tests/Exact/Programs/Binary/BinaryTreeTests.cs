using System.IO.Compression;
using Ilp.Checker;
using Ilp.Testing;
using static Ilp.Testing.SymmetricPrograms;

namespace Ilp.Exact.Tests;

public sealed class BinaryTreeTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("ilp-test-").FullName;
    private readonly CancellationTokenSource limit = new(TimeSpan.FromMinutes(3));

    private string Certificate => Path.Combine(folder, "model.cert");

    public void Dispose()
    {
        limit.Dispose();
        Directory.Delete(folder, recursive: true);
    }

    [Fact]
    public void The_whole_group_is_found_in_any_order()
    {
        (IntegerProgram Program, double Order)[] known = [(Design(12, 3, 2, seed: 5), 479_001_600), (Cap(4), 81.0 * 80 * 78 * 72 * 54), (Pigeons(6), 720.0 * 5040), (Progression(20), 2), (Clauses(30, 120, 1), 1)];
        Assert.All(known, entry => Assert.Equal(entry.Order, GroupOf(entry.Program, long.MaxValue).Order));
    }

    [Theory]
    [InlineData(long.MaxValue)]
    [InlineData(36_000)]
    public void A_word_spells_the_inverse_even_in_a_group_that_was_cut_short(long work)
    {
        (StabiliserChain chain, var random, List<int> word) = (GroupOf(Pigeons(7), work), new Random(1), []);
        Assert.Equal((true, work == long.MaxValue), (chain.Order > 1, chain.Order == 5040.0 * 40320));
        for (int trial = 0; trial < 20; trial++)
        {
            int[] element = Permutations.Then(chain.Next(random), chain.Generators[trial % chain.Generators.Length]);
            chain.SpellInverse(Permutations.Then(chain.Base, element), word);
            Assert.True(Permutations.IsIdentity(word.Aggregate(element, (product, letter) => Permutations.Then(product, chain.Generators[letter]))));
        }
    }

    /// <summary>No local search helps here, so a prune that loses the optimum would show.</summary>
    [Theory]
    [InlineData((int)BinaryMethod.Relaxing)]
    [InlineData((int)BinaryMethod.Propagating)]
    public void Each_method_alone_agrees_with_brute_force(int method)
    {
        HashSet<bool> verdicts = [];
        foreach (int seed in Enumerable.Range(200 * method, 120))
        {
            IntegerProgram program = seed % 5 == 4 ? Clauses(13, 40 + (seed % 30), seed, hasCosts: seed % 2 == 0) : Small(seed);
            (var form, StabiliserChain chain, var steps) = (new NormalForm(program), GroupOf(program, long.MaxValue), new ProgramSteps(isRecording: true));
            var plan = new BinaryPlan(BinaryProgram.From(form), chain, chain.Sample(new(seed)), seed / 6 % 2, (BinaryMethod)method);
            var incumbent = new BinaryIncumbent(plan.Program);
            var descent = new DepthFirst(plan, incumbent, steps, limit.Token);
            descent.Lp.MaxCells = seed % 4 == 0 ? 100 : descent.Lp.MaxCells;
            Array.ForEach(chain.Generators, steps.Generator);
            _ = plan.Method == BinaryMethod.Relaxing ? descent.Lp.SolveOrigin() : 0;
            Assert.True(descent.Run(1L << 40));

            Rational? optimum = incumbent.Point is null ? null : form.Restate(plan.Program.Offset + incumbent.Limit + 1);
            Assert.Equal((seed, BruteForce(program)), (seed, optimum));
            Assert.Equal((seed, null), (seed, Replay(program, optimum, steps.Written).Failure));
            verdicts.Add(optimum is null);
        }

        Assert.Equal(2, verdicts.Count);
    }

    [Fact]
    public void The_solver_agrees_with_brute_force()
    {
        foreach (int seed in Enumerable.Range(1000, 36))
        {
            IntegerProgram program = seed % 7 == 3 ? Clauses(14, 65, seed) : Small(seed);
            Assert.Equal((seed, BruteForce(program)), (seed, Prove(program).Bound));
        }
    }

    [Theory]
    [InlineData(8, 5, 4, false, 20)]
    [InlineData(9, 4, 3, false, 25)]
    [InlineData(10, 3, 2, false, 17)]
    [InlineData(11, 3, 2, true, 17)]
    [InlineData(11, 4, 3, true, 35)]
    public void Designs_take_few_nodes(int v, int k, int t, bool isPacking, int optimum)
    {
        ProgramResult result = Prove(Design(v, k, t, isPacking));
        Assert.Equal(optimum, result.Bound);
        Assert.InRange(result.Nodes, 1, 1000);
    }

    [Fact]
    public void Symmetry_refutes_the_pigeons_at_once() => Assert.InRange(Prove(Pigeons(12)).Nodes, 1, 100);

    [Fact]
    public void Learning_gets_a_turn_at_a_model_without_an_objective()
    {
        // The row of at most one in five is violated by halves, so the LP is not known to be silent.
        IntegerProgram clauses = Clauses(210, 1400, 2);
        ProgramSolver.Solve(clauses with { Rows = [.. clauses.Rows, new([0, 1, 2, 3, 4], [1, 1, 1, 1, 1], new(null, 1))] }, Settings(1) with
        {
            Tree =
            TreeKind.General,
            HasRivals = true
        }, limit.Token);
        Assert.EndsWith("is infeasible", CertificateChecker.Check(Certificate).Claim);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Turns_and_threads_leave_one_proof(int threads)
    {
        Assert.Equal(20, Prove(Cap(4), threads).Bound);
        Assert.Equal(16, Prove(Progression(46), threads).Bound);
        ProgramResult learnt = Prove(Clauses(170, 765, 1), threads);
        Assert.Equal((SolveStatus.Infeasible, true), (learnt.Status, learnt.Nodes > 2500));
    }

    [Fact]
    public void A_search_that_is_stopped_proves_its_bound()
    {
        ProgramResult result = ProgramSolver.Solve(Progression(64), Settings(2) with { IsCloseEnough = (_, _) => true }, limit.Token);
        Assert.Equal(SolveStatus.Open, result.Status);
        Assert.Contains($"at most {result.Bound},", CertificateChecker.Check(Certificate).Claim);

        result = ProgramSolver.Solve(Design(10, 5, 3), Settings(1), new CancellationToken(canceled: true));
        Assert.Contains($"at least {result.Bound},", CertificateChecker.Check(Certificate).Claim);
    }

    [Fact]
    public void An_exportable_search_uses_no_symmetry()
    {
        foreach (IntegerProgram program in new[] { Design(6, 3, 2), Pigeons(4) })
        {
            ProgramSolver.Solve(program, Settings(1), limit.Token);
            Assert.Throws<NotSupportedException>(() => ViprExport.Write(Certificate, Certificate + ".vipr"));
            ProgramSolver.Solve(program, Settings(1) with { IsExportable = true }, limit.Token);
            Assert.True(ViprExport.Write(Certificate, Certificate + ".vipr").IsValid);
        }
    }

    [Fact]
    public void Orbital_branching_bounds_the_whole_orbit()
    {
        IntegerProgram program = Design(5, 2, 1, isPacking: true);
        var form = new NormalForm(program);
        OrbitalBranching.Cases cases = OrbitalBranching.Find(form, form.CreateBox(), limit.Token).Split(3, 0, form.CreateBox(), isRecording: true);
        Assert.Equal((9, 12), (cases.Bounds.Count, cases.Stabiliser.Order));

        // A search closes the upper case, and the orbit's bounds leave the lower one nothing.
        var steps = new ProgramSteps(isRecording: true);
        steps.Append(OrbitalBranching.Find(form, form.CreateBox(), limit.Token).Declaration);
        steps.Assume(new(3, IsUpper: false, 1));
        Assert.True(new Learner(form, new(Reduction.None(form), null), new([new(3, IsUpper: false, 1)], null)).Run(1L << 40, steps, limit.Token));
        steps.Append(cases.Steps);
        steps.Leaf([new(-1, 1)]);
        Assert.Null(Replay(program, 2, steps.Written).Failure);
    }

    private static StabiliserChain GroupOf(IntegerProgram program, long work) => new NormalForm(program) is var form ? ProgramSymmetry.Find(form, form.CreateBox(), work, default) : null;

    private static CheckResult Replay(IntegerProgram program, Rational? bound, ReadOnlySpan<byte> steps)
    {
        using var file = new MemoryStream();
        using (var content = new BufferedStream(new GZipStream(file, CompressionLevel.Fastest, leaveOpen: true)))
        {
            content.Write("ilp-certificate 2 model\n"u8);
            ProgramEncoding.WriteProgram(content, program);
            ProgramEncoding.WriteClaim(content, new(bound is null ? SolveStatus.Infeasible : SolveStatus.Open, null, bound, 0));
            content.Write([.. steps, 0]);
        }

        file.Position = 0;
        return CertificateChecker.Check(file);
    }

    private ProgramSettings Settings(int threads) =>
        new() { Tree = TreeKind.Binary, HasRivals = false, IsEager = true, Threads = threads, Certificate = CertificateTarget.FromPath(Certificate) };

    private ProgramResult Prove(IntegerProgram program, int threads = 1)
    {
        ProgramResult result = ProgramSolver.Solve(program, Settings(threads), limit.Token);
        CheckResult check = CertificateChecker.Check(Certificate);
        Assert.EndsWith(result.Status == SolveStatus.Infeasible ? "is infeasible" : $"imum {result.Bound}", check.Claim ?? check.Failure);
        return result;
    }
}
