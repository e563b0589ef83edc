using Ilp.Exact;
using Ilp.Models;
using Ilp.Testing;

namespace Ilp.Cli.Tests;

/// <summary>Checkpoints and splits of models and graphs.</summary>
public sealed class FileRunTests : IDisposable
{
    private static readonly SolveOptions Limited = new() { TimeLimit = TimeSpan.FromMinutes(2) };

    private readonly ScratchFolder scratch = new();

    private string Saved => scratch.PathOf("search.checkpoint");

    private string Folder => scratch.PathOf("search");

    private string Proof => scratch.PathOf("proof.ilpcert");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("knapsack")]
    [InlineData("mixed")]
    [InlineData("packing")]
    public void AModelCancelledAgainAndAgainProvesTheSame(string kind)
    {
        Model model = Sample(kind);
        Rational optimum = Solver.Solve(model, Limited).Objective.Value;
        SolveResult result;
        (double patience, int runs) = (0.5, 0);
        do
        {
            TimeSpan limit = runs == 0 ? TimeSpan.Zero : TimeSpan.FromMilliseconds(patience *= 2);
            result = Solver.Solve(model, new() { CheckpointPath = Saved, CertificatePath = Proof, Threads = 1 + (runs++ % 2), TimeLimit = limit });
            Answers.Claim(Proof);
            Assert.False(result.Objective > optimum || result.Bound < optimum);
        }
        while (result.Status == SolveStatus.Open);

        Assert.True(runs > 1);
        Assert.EndsWith($"maximum {optimum}", Answers.Claim(Proof), StringComparison.Ordinal);
        SolveResult again = Solver.Solve(model, new() { CheckpointPath = Saved, CertificatePath = Proof, TimeLimit = TimeSpan.Zero });
        Assert.Equal((SolveStatus.Optimal, optimum, result.Nodes), (again.Status, again.Objective.Value, again.Nodes));
        Assert.EndsWith($"maximum {optimum}", Answers.Claim(Proof), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASymmetricGraphCancelledAgainAndAgainProvesTheSame(bool isPolynomial)
    {
        WeightedGraph graph = Circulant(isPolynomial);
        CliqueResult straight = Solver.MaxWeightClique(graph, default, Limited), result;
        double patience = 0.5;
        do
        {
            result = Solver.MaxWeightClique(graph, default, new() { CheckpointPath = Saved, CertificatePath = Proof, TimeLimit = TimeSpan.FromMilliseconds(patience *= 2) });
            Answers.Claim(Proof);
        }
        while (!result.IsOptimal);

        Assert.Equal(straight.Pieces.Select(piece => piece.Lower), result.Pieces.Select(piece => piece.Lower));
    }

    [Fact]
    public void EveryVerdictSurvivesACheckpointAndASplit()
    {
        HashSet<SolveStatus> seen = [.. Enumerable.Range(0, 24).Select(seed =>
        {
            IntegerProgram program = RandomPrograms.Mixed(seed);
            (Model model, string saved, string folder) = (ToModel(program), scratch.PathOf($"{seed}.checkpoint"), scratch.PathOf($"{seed}"));
            Solver.Solve(model, Limited with { CheckpointPath = saved, Threads = 1 });
            ProgramOracle.AssertSolves(program, path => Plain(Solver.Solve(model, new() { CheckpointPath = saved, CertificatePath = path, TimeLimit = TimeSpan.Zero })), seed);
            SplitSolver.Split(model, folder, new() { Parts = 1, CasesPerPart = 1, Threads = 1 });
            SplitSolver.Work(folder, "1", new() { Threads = 1 });
            return ProgramOracle.AssertSolves(program, path => Plain(SplitSolver.Merge(folder, path).Result), seed);
        })];
        Assert.Equal(3, seen.Count);

        static ProgramResult Plain(SolveResult result) => new(result.Status, result.Solution?.ToArray(), result.Bound, result.Nodes);
    }

    [Fact]
    public void ACheckpointOfAnotherProblemIsRefusedAndKept()
    {
        Solver.Solve(Sample("knapsack"), new() { CheckpointPath = Saved, TimeLimit = TimeSpan.Zero });
        byte[] before = File.ReadAllBytes(Saved);
        Action[] others =
        [
            () => Solver.Solve(Sample("mixed"), Limited with { CheckpointPath = Saved }),
            () => Solver.Solve(Sample("packing"), Limited with { CheckpointPath = Saved }),
            () => Solver.MaxWeightClique(Circulant(false), default, Limited with { CheckpointPath = Saved }),
        ];
        Assert.All(others, other => Assert.Contains("another problem", Assert.Throws<InvalidDataException>(other).Message, StringComparison.Ordinal));
        CliRun.Of("bound", "8", "4", "4", "--checkpoint", Saved).AssertBadInput("another problem, a model");
        Assert.Throws<ArgumentException>(() => Solver.Solve(Sample("knapsack"), Limited with { CheckpointPath = Saved, CertificatePath = Saved }));
        Assert.Equal(before, File.ReadAllBytes(Saved));
    }

    [Theory]
    [InlineData("knapsack")]
    [InlineData("mixed")]
    [InlineData("packing")]
    [InlineData("graph")]
    public void PartsMergeToTheAnswerOfOneProcess(string kind)
    {
        string file = scratch.PathOf(kind == "graph" ? "graph.clq" : "model.lp"), proof = Path.Combine(Folder, "proof.ilpcert");
        if (kind == "graph")
        {
            GraphFile.Write(Circulant(false), file);
        }
        else
        {
            ModelFile.Write(Sample(kind), file);
        }

        string optimum = Field(CliRun.Of("solve", file, "--json", "--time-limit", "120").AssertExit(0), "objective");
        CliRun.Of("split", file, "-o", Folder, "--parts", "3", "--cases", "2", "--threads", "1", "--time-limit", kind is "graph" or "packing" ? "0" : "120").AssertExit(0);
        CliRun.Of("work", Folder, "1", "--time-limit", "0").AssertExit(3);
        CliRun.Of("split", Folder, "1", "--parts", "2", "--time-limit", "0").AssertExit(0);
        CliRun.Of("work", Folder, "1.1", "1.2", "2", "--time-limit", "120").AssertExit(0);

        // The absence of a part shows, even if the others have found all that there is.
        CliRun partial = CliRun.Of("merge", Folder, "--json").AssertExit(3);
        Assert.InRange(Rational.Parse(optimum), Rational.Parse(Field(partial, "objective")), Rational.Parse(Field(partial, "bound")));
        Assert.Contains(Field(partial, "bound"), Answers.Claim(proof), StringComparison.Ordinal);
        Assert.Contains("sbatch --array=3 ", CliRun.Of("merge", Folder).Out, StringComparison.Ordinal);

        CliRun.Of("work", Folder, "3", "--time-limit", "120").AssertExit(0);
        CliRun whole = CliRun.Of("merge", Folder, "--json").AssertExit(0);
        Assert.Equal(("optimal", optimum, optimum), (Field(whole, "status"), Field(whole, "objective"), Field(whole, "bound")));
        Assert.Contains(optimum, CliRun.Of("check", proof, "--model", file).AssertExit(0).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void ASharedPointThatIsNotFeasibleIsLeftOut()
    {
        Model model = Sample("knapsack");
        SplitSolver.Split(model, Folder, new() { Parts = 1, CasesPerPart = 2 });
        File.WriteAllLines(Path.Combine(Folder, "incumbents", "all.txt"), model.Variables.Select(x => $"{x.Index + 1} 1"));
        Assert.Contains("not feasible", CliRun.Of("work", Folder, "1").AssertExit(0).Error, StringComparison.Ordinal);
        Assert.Equal(Solver.Solve(model, Limited).Objective, SplitSolver.Merge(Folder).Result.Objective);
    }

    [Fact]
    public void OptionsOfOtherProblemsAreRefused()
    {
        string model = scratch.PathOf("model.lp"), graph = scratch.PathOf("graph.clq");
        ModelFile.Write(Sample("knapsack"), model);
        GraphFile.Write(Circulant(true), graph);
        CliRun.Of("split", model).AssertBadInput("-o FOLDER");
        CliRun.Of("split", model, "-o", Folder, "--q", "2").AssertBadInput("--q does not go with a model");
        CliRun.Of("split", model, "-o", Folder, "--weights", "upper").AssertBadInput("goes with N D K");
        CliRun.Of("split", graph, "-o", Folder).AssertBadInput("one q");
        Assert.False(Directory.Exists(Folder));
    }

    private static string Field(CliRun run, string name) => run.Json.GetProperty(name).GetString();

    /// <summary>A dense graph that a third of a turn keeps, so that searches state groups.</summary>
    private static WeightedGraph Circulant(bool isPolynomial)
    {
        (int n, var random) = (isPolynomial ? 48 : 120, new Random(5));
        bool[] joins = [.. Enumerable.Range(0, n).Select(_ => random.Next(100) < 82)];
        Polynomial[] weights = [.. Enumerable.Range(0, n).Select(v => Polynomial.FromCoefficients([20 + (v % (n / 3) * 5 % 11), isPolynomial ? 3 - (v % 4) : 0]))];
        return WeightedGraph.FromEdges(weights, from v in Enumerable.Range(0, n) from u in Enumerable.Range(0, v) where joins[Math.Min(v - u, n - v + u)] select (u, v));
    }

    private static Model Sample(string kind)
    {
        if (kind != "packing")
        {
            return Knapsack(isMixed: kind == "mixed");
        }

        (WeightedGraph graph, var model) = (Circulant(false), new Model());
        Variable[] x = [.. graph.Weights.Select((_, v) => model.AddBinary($"x{v}"))];
        (from v in x from u in x[..v.Index] where !graph.AreAdjacent(u.Index, v.Index) select u + v <= 1).ToList().ForEach(row => model.AddRow(row));
        model.SetObjective(ObjectiveSense.Maximize, [.. x.Select(v => new Term(v, new Rational(graph.Weights[v.Index][0], 2)))], 1);
        return model;
    }

    /// <summary>With five rows, the tree outlasts the short turn that comes before a split, whose work is counted and not timed.</summary>
    private static Model Knapsack(bool isMixed)
    {
        (var model, var random) = (new Model(), new Random(2));
        Variable[] x = [.. Enumerable.Range(0, 36).Select(j => model.AddVariable($"x{j}", 0, 1, isInteger: j > 0 || !isMixed))];
        LinearExpression Sum(int least, int most) => LinearExpression.Sum(x.Select(v => random.Next(least, most) * v));
        LinearExpression[] loads = [.. Enumerable.Range(0, 5).Select(_ => Sum(10, 100))];
        model.AddRows("load", loads.Select(load => load <= 25 * x.Length));
        model.Maximize(LinearExpression.Sum(loads) + Sum(0, 30));
        return model;
    }

    private static Model ToModel(IntegerProgram program)
    {
        var model = new Model();
        Variable[] x = [.. program.Bounds.Select((bounds, j) => model.AddVariable($"x{j}", bounds.Lower, bounds.Upper, program.IsInteger[j]))];
        Term[] Terms(ProgramRow row) => [.. row.Variables.Zip(row.Coefficients, (j, coefficient) => new Term(x[j], coefficient))];
        Array.ForEach(program.Rows, row => model.AddRow($"r{model.Rows.Count}", Terms(row), row.Sides.Lower, row.Sides.Upper));
        model.SetObjective(program.Maximize ? ObjectiveSense.Maximize : ObjectiveSense.Minimize, Terms(program.Objective), program.Constant);
        return model;
    }
}
