using System.Numerics;
using Ilp.Checker;
using Ilp.Exact;
using Ilp.Lp;
using Ilp.Testing;
using Microsoft.Extensions.Logging;

namespace Ilp.Models.Tests;

public sealed class SolverTests : IDisposable
{
    private static readonly SolveOptions Limited = new() { TimeLimit = TimeSpan.FromMinutes(1), Threads = 1 };

    private readonly string certificate = Path.GetTempFileName();

    public void Dispose() => File.Delete(certificate);

    [Fact]
    public void Mixed_models_agree_with_brute_force() => Enumerable.Range(2000, 300).ToList().ForEach(seed => AssertSolves(RandomPrograms.Mixed(seed), seed));

    [Fact]
    public void A_graph_that_only_the_LP_can_prove_is_left_to_it()
    {
        // The conflicts are the edges of a 9-cube, so the LP is exact and a colouring is far off.
        var graph = WeightedGraph.FromEdges(
            Enumerable.Range(1, 512).Select(v => Polynomial.FromConstant((v % 200) + 1)),
            from v in Enumerable.Range(0, 512) from u in Enumerable.Range(0, v) where !int.IsPow2(u ^ v) select (u, v));

        CliqueResult result = Solver.MaxWeightClique(graph, options: new() { TimeLimit = TimeSpan.FromMinutes(1), Threads = 1 });

        Assert.True(result.IsOptimal);
        Assert.InRange(result.Nodes, 0, 100_000);
    }

    [Fact]
    public void Knapsacks_agree_with_brute_force() => Enumerable.Range(0, 12).ToList().ForEach(seed => AssertSolves(RandomPrograms.Knapsack(seed, 10), seed));

    [Fact]
    public void Set_packings_go_to_the_clique_engine_and_agree_with_brute_force()
    {
        foreach (int seed in Enumerable.Range(0, 60))
        {
            Assert.NotNull(SetPacking.Recognize(RandomPrograms.Packing(seed)));
            AssertSolves(RandomPrograms.Packing(seed), seed);
        }
    }

    [Fact]
    public void A_far_bound_does_not_weaken_the_safe_dual_bound()
    {
        IntegerProgram program = RandomPrograms.Knapsack(0, 10);
        ProgramRow[] rows = [.. program.Rows.Select(row => new ProgramRow([.. row.Variables, 10], [.. row.Coefficients, 1], new(1000, null)))];
        var form = new NormalForm(new([.. program.Bounds, new(0, BigInteger.Pow(10, 12))], [.. program.IsInteger, false], rows, new([10], [1], default), 0, false));
        (var relaxation, Box box) = (new SimplexRelaxation(form), form.CreateBox());
        Assert.Equal(RelaxationStatus.Optimal, relaxation.Solve(box, double.PositiveInfinity, CancellationToken.None));
        Rational? bound = new Aggregation(form).Sum(Multipliers.Round(form.Rows, relaxation.Duals, form.Objective), form.Objective, box).Bound;
        Assert.InRange(relaxation.Values[10] - bound.Value.ToDouble(), 0, 1e-3);
    }

    [Fact]
    public void A_search_stopped_at_any_point_certifies_a_valid_bound()
    {
        IntegerProgram program = RandomPrograms.Knapsack(1, 16);
        Rational? optimum = Solver.Solve(ToModel(program), Limited).Objective;
        List<ProgramResult> results = [];
        for (int solves = 1; results is not [.., { Status: SolveStatus.Optimal }]; solves += (solves + 1) / 2)
        {
            using var stop = new CancellationTokenSource(Limited.TimeLimit.Value);
            int left = solves;
            var settings = new ProgramSettings { Certificate = CertificateTarget.FromPath(certificate), Relaxation = form => new Watched(form, _ => (--left == 0 ? stop.CancelAsync() : Task.CompletedTask).Wait()) };
            results.Add(ProgramSolver.Solve(program, settings, stop.Token));
            Assert.True(results[^1].Bound >= optimum);
            Assert.Contains($" {results[^1].Bound}", CertificateChecker.Check(certificate).Claim);
        }

        Assert.Contains(results, result => result is { Status: SolveStatus.Open, Point: not null });
    }

    [Fact]
    public void Advice_that_is_nearly_right_changes_no_answer()
    {
        foreach (int seed in Enumerable.Range(0, 40))
        {
            var random = new Random(seed);
            void Spoil(IRelaxation honest)
            {
                foreach (double[] values in new[] { honest.Values, honest.Duals, honest.Ray }.Where(values => values.Length > 0))
                {
                    values[random.Next(values.Length)] *= 1 + Math.Pow(10, -random.Next(12));
                }
            }

            IntegerProgram program = seed < 10 ? RandomPrograms.Knapsack(seed, 8) : RandomPrograms.Mixed(seed);
            using var limit = new CancellationTokenSource(Limited.TimeLimit.Value);
            ProgramOracle.AssertSolves(program, path => ProgramSolver.Solve(program, new() { Certificate = CertificateTarget.FromPath(path), Relaxation = form => new Watched(form, Spoil) }, limit.Token), seed);
        }
    }

    [Theory]
    [InlineData("Optimal", 0)]
    [InlineData("Optimal", 1)]
    [InlineData("Infeasible", null)]
    [InlineData("Unbounded", null)]
    public void A_lying_back_end_is_contradicted_aloud(string status, int? value)
    {
        IntegerProgram program = RandomPrograms.Knapsack(0, 8);
        Model model = ToModel(program);
        var log = new Warnings();
        var advice = new BackendAdvice(model, _ => new Liar(new(Enum.Parse<BackendStatus>(status), value is null ? null : [.. Enumerable.Repeat((Rational)value.Value, 8)])), log);

        // Nothing may settle the program before the general root asks: no first turn, reduction, rival or second thread.
        var settings = new ProgramSettings
        {
            PointAdviser = advice.Propose,
            PointAdviserDelay = TimeSpan.Zero,
            IsExportable = true,
            HasRivals = false,
            Tree = TreeKind.General,
            Threads = 1,
        };
        ProgramResult proved = ProgramSolver.Solve(program, settings, CancellationToken.None);
        advice.Review(new(model, proved, null));
        Assert.Equal(ProgramOracle.Solve(program), (proved.Status, proved.Bound));
        Assert.Contains("the exact core has proved that wrong", Assert.Single(log));
    }

    [Fact]
    public void A_conflict_is_infeasible_and_needs_each_of_its_rows()
    {
        IntegerProgram[] infeasible = [.. Enumerable.Range(0, 200).Select(RandomPrograms.Mixed)
            .Where(program => program.Bounds.Zip(program.IsInteger).All(v => !v.Second || v.First != default) && ProgramOracle.Solve(program).Status == SolveStatus.Infeasible)];
        Assert.True(infeasible.Length > 10);
        foreach (IntegerProgram program in infeasible)
        {
            ConflictingRows conflict = Solver.Solve(ToModel(program), Limited with { FindConflict = true }).Conflict;
            SolveStatus With(IEnumerable<Row> rows) => ProgramOracle.Solve(program with { Rows = [.. rows.Select(row => program.Rows[row.Index])] }).Status;
            Assert.True(conflict.IsMinimal);
            Assert.Equal(SolveStatus.Infeasible, With(conflict.Rows));
            Assert.All(conflict.Rows, row => Assert.NotEqual(SolveStatus.Infeasible, With(conflict.Rows.Except([row]))));
        }
    }

    [Fact]
    public void A_certificate_matches_only_its_own_problem()
    {
        IntegerProgram program = RandomPrograms.Knapsack(0, 5);
        Solver.Solve(ToModel(program), Limited with { CertificatePath = certificate });
        Assert.True(CertificateBinding.Matches(certificate, ToModel(program)));
        IntegerProgram[] others = [program with { Maximize = false }, program with { Constant = 1 }, program with { Rows = program.Rows[1..] }, program with { IsInteger = new bool[5] }];
        Assert.All(others, other => Assert.False(CertificateBinding.Matches(certificate, ToModel(other))));

        Polynomial[] weights = [Polynomial.Parse("q"), Polynomial.FromConstant(BigInteger.Pow(10, 30)), Polynomial.Parse("2")];
        Solver.MaxWeightClique(WeightedGraph.FromEdges(weights, [(0, 2)]), QRange.At(1000), Limited with { CertificatePath = certificate });
        Assert.True(CertificateBinding.Matches(certificate, WeightedGraph.FromEdges(weights, [(2, 0)])));
        Assert.False(CertificateBinding.Matches(certificate, WeightedGraph.FromEdges(weights, [(1, 2)])));
        Assert.False(CertificateBinding.Matches(certificate, ToModel(program)));
    }

    private static Model ToModel(IntegerProgram program)
    {
        var model = new Model();
        Variable[] x = [.. program.Bounds.Select((bounds, j) => model.AddVariable($"x{j}", bounds.Lower, bounds.Upper, program.IsInteger[j]))];
        Term[] Terms(ProgramRow row) => [.. row.Variables.Zip(row.Coefficients, (j, a) => new Term(x[j], a))];
        Array.ForEach(program.Rows, row => model.AddRow($"r{model.Rows.Count}", Terms(row), row.Sides.Lower, row.Sides.Upper));
        model.SetObjective(program.Maximize ? ObjectiveSense.Maximize : ObjectiveSense.Minimize, Terms(program.Objective), program.Constant);
        return model;
    }

    private static void AssertSolves(IntegerProgram program, int seed) => ProgramOracle.AssertSolves(
        program,
        path =>
        {
            SolveResult result = Solver.Solve(ToModel(program), Limited with { CertificatePath = path, Threads = 1 + (seed % 3) });
            return new(result.Status, result.Solution?.ToArray(), result.Bound, result.Nodes);
        },
        seed);

    private sealed class Liar(BackendResult claim) : IBackend
    {
        public string Name => "Liar";

        public BackendResult Solve(Model model, BackendSettings settings, CancellationToken cancellation) => claim;
    }

    private sealed class Warnings : List<string>, ILogger
    {
        public IDisposable BeginScope<TState>(TState state) where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) => Add(formatter(state, exception));
    }

    /// <summary>The real adviser, with something done to it after each solve.</summary>
    private sealed class Watched(NormalForm form, Action<IRelaxation> afterSolve) : IRelaxation
    {
        private readonly SimplexRelaxation honest = new(form);

        public double[] Values => honest.Values;

        public double[] Duals => honest.Duals;

        public double[] Ray => honest.Ray;

        public int Blocked => honest.Blocked;

        public long Iterations => honest.Iterations;

        public BasisStatus[] SaveBasis() => honest.SaveBasis();

        public void LoadBasis(BasisStatus[] basis) => honest.LoadBasis(basis);

        public double Probe(int variable, bool up, double cutoff) => honest.Probe(variable, up, cutoff);

        public IEnumerable<SplitCut> ProposeCuts(Box box, CancellationToken cancellation) => honest.ProposeCuts(box, cancellation);

        public RelaxationStatus Solve(Box box, double cutoff, CancellationToken cancellation)
        {
            RelaxationStatus status = honest.Solve(box, cutoff, cancellation);
            afterSolve(honest);
            return status;
        }
    }
}
