using Ilp.Checker;
using Ilp.Testing;

namespace Ilp.Exact.Tests;

public sealed class ProgramSolverTests
{
    [Fact]
    public void Without_advisers_it_agrees_with_brute_force()
    {
        SolveStatus[] seen = [.. Enumerable.Range(0, 200).Select(seed => AssertSolves(RandomPrograms.Mixed(seed), new(), seed))];
        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], seen.Distinct().Order());
    }

    [Fact]
    public void With_advice_that_is_noise_it_agrees_with_brute_force()
    {
        foreach (int seed in Enumerable.Range(1000, 150))
        {
            AssertSolves(RandomPrograms.Mixed(seed), new() { Relaxation = form => new NoisyRelaxation(form, new Random(seed)), Threads = 1 + (seed % 2) }, seed);
        }
    }

    [Theory]
    [InlineData(2, -2, 1, SolveStatus.Infeasible)]
    [InlineData(3, -5, 1, SolveStatus.Unbounded)]
    public void An_unbounded_relaxation_leaves_the_question_of_feasibility(int a, int b, int side, SolveStatus expected)
    {
        var program = new IntegerProgram([default, default], [true, true], [new([0, 1], [a, b], new(side, side))], new([0], [1], default), 0, true);
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        Assert.Equal(expected, ProgramSolver.Solve(program, new(), limit.Token).Status);
    }

    [Fact]
    public void Equations_are_refuted_exactly_if_they_have_no_integer_solution()
    {
        var random = new Random(1);
        string path = Path.GetTempFileName();
        foreach (int trial in Enumerable.Range(0, 40))
        {
            // The last row is a sum of the others plus 3·(x0 + x3), so shifting its side by 1 leaves no integer point.
            int[] point = [.. Enumerable.Range(0, 4).Select(_ => random.Next(-5, 6))], all = [0, 1, 2, 3];
            int[][] matrix = [.. Enumerable.Range(0, 2).Select(_ => all.Select(_ => random.Next(1, 9)).ToArray())];
            matrix = [.. matrix, [.. all.Select(j => matrix[0][j] + (2 * matrix[1][j]) + (j % 3 == 0 ? 3 : 0))]];
            ProgramRow[] rows = [.. matrix.Select((a, i) => (a, Side: all.Sum(j => a[j] * point[j]) + (i == 2 ? trial % 2 : 0)))
                .Select(row => new ProgramRow(all, [.. row.a.Select(entry => (Rational)entry)], new(row.Side, row.Side)))];
            var program = new IntegerProgram(new Interval[4], [true, true, true, true], rows, new([], [], default), 0, false);
            var form = new NormalForm(program);
            var steps = new ProgramSteps(isRecording: false);
            if (trial % 2 == 0)
            {
                Assert.False(IntegerEquations.Refute(form, form.CreateBox(), steps, CancellationToken.None));
                continue;
            }

            using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
            ProgramSolver.Solve(program, new() { Certificate = CertificateTarget.FromPath(path) }, limit.Token);
            Assert.EndsWith("is infeasible", CertificateChecker.Check(path).Claim);
        }

        File.Delete(path);
    }

    [Fact]
    public void A_search_that_is_cancelled_at_once_still_certifies_the_bound_of_the_box()
    {
        IntegerProgram program = RandomPrograms.Knapsack(0, 12);
        string path = Path.GetTempFileName();
        ProgramResult result = ProgramSolver.Solve(program, new() { Certificate = CertificateTarget.FromPath(path) }, new CancellationToken(canceled: true));
        CheckResult check = CertificateChecker.Check(path);
        File.Delete(path);
        Assert.Equal((SolveStatus.Open, program.ValueOf([.. Enumerable.Repeat(Rational.One, 12)])), (result.Status, result.Bound));
        Assert.Contains($"at most {result.Bound}", check.Claim);
    }

    private static SolveStatus AssertSolves(IntegerProgram program, ProgramSettings settings, int seed)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        return ProgramOracle.AssertSolves(program, path => ProgramSolver.Solve(program, settings with { Certificate = CertificateTarget.FromPath(path) }, limit.Token), seed);
    }

    /// <summary>Gives any status, point, duals, basis and cuts, with infinities and NaN among them.</summary>
    private sealed class NoisyRelaxation(NormalForm form, Random random) : IRelaxation
    {
        public double[] Values => Noise(form.VariableCount);

        public double[] Duals => Noise(form.Rows.Length);

        public double[] Ray => Noise(form.Rows.Length);

        public int Blocked => random.Next(-2, 12);

        public long Iterations => 0;

        public BasisStatus[] SaveBasis() => [.. Enumerable.Range(0, form.VariableCount + form.Rows.Length).Select(_ => (BasisStatus)random.Next(4))];

        public void LoadBasis(BasisStatus[] basis) => random.Shuffle(basis);

        public RelaxationStatus Solve(Box box, double cutoff, CancellationToken cancellation) => random.Next(2) == 0 ? RelaxationStatus.Optimal : (RelaxationStatus)random.Next(4);

        public double Probe(int variable, bool up, double cutoff) => Noise(1)[0];

        public IEnumerable<SplitCut> ProposeCuts(Box box, CancellationToken cancellation) => Enumerable.Range(0, 10).Select(_ => new SplitCut(
            [.. Values.Index()], [(random.Next(-1, 5), random.Next(-2, 3))], random.Next(-3, 4), [.. Duals.Index(), (-1, Noise(1)[0])], [.. Duals.Index(), (-1, Noise(1)[0])]));

        private double[] Noise(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(12) == 0
            ? random.GetItems([double.NaN, double.PositiveInfinity, double.MinValue, double.Epsilon, 1e30], 1)[0]
            : random.Next(-8, 9) / 2.0)];
    }
}
