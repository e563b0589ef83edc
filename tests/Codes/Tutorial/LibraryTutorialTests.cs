using System.Numerics;
using System.Text.RegularExpressions;
using Ilp.Checker;
using Ilp.Exact;
using Ilp.Models;
using Ilp.Testing;

namespace Ilp.Codes.Tests;

/// <summary>The examples of docs/library.md. Each must stand in this file word for word, and print what the page says.</summary>
public sealed partial class LibraryTutorialTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("ilp-test-").FullName;

    // It hides System.Console from the examples.
    private StringWriter Console { get; } = new() { NewLine = "\n" };

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void Every_example_on_the_page_is_in_this_file()
    {
        static string Unindented(string text) => string.Join('\n', text.Split('\n').Select(line => line.Trim()));
        string source = Unindented(File.ReadAllText(Repository.PathOf("tests/Codes/Tutorial/LibraryTutorialTests.cs")));
        string[] examples = [.. CodeBlock().Matches(Page).Skip(1).Select(block => block.Groups[1].Value)];
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains($"{Unindented(example)}\nAssertPrinted();", source));
    }

    [Fact]
    public void The_readme_opens_with_an_example_of_the_page() =>
        Assert.Contains(Assert.Single(CodeBlock().Matches(File.ReadAllText(Repository.PathOf("README.md")))).Groups[1].Value, Page);

    [Fact]
    public void A_first_model()
    {
        var model = new Model();
        Variable chairs = model.AddInteger("chairs");
        Variable planks = model.AddContinuous("planks");
        model.AddRow("wood", 2 * chairs + 3 * planks <= 9);
        model.AddRow("labour", 0.2m * chairs <= 0.9m);
        model.Maximize(2 * chairs + planks);

        SolveResult result = Solver.Solve(model, new SolveOptions { TimeLimit = TimeSpan.FromMinutes(1) });
        Console.WriteLine($"{result.Status} {result.Objective}");
        Console.WriteLine($"{result.ValueOf(chairs)} chairs, {result.ValueOf(planks)} planks");
        AssertPrinted();
    }

    [Fact]
    public void Sums_and_equations()
    {
        int[,] cost = { { 4, 6 }, { 5, 3 } };
        int[] demand = [30, 20];

        var model = new Model();
        Variable[,] ship = model.AddVariables("ship", 2, 2, VariableDomain.Integer(0, 25));
        model.AddRows("demand", demand.Select((wanted, shop) => ship.InColumn(shop).Sum() == wanted));
        model.AddRow("fair", ship.InRow(0).Sum() == ship.InRow(1).Sum() + 10);
        LinearExpression total = 100;
        total += ship.Sum((x, plant, shop) => cost[plant, shop] * x);
        model.Minimize(total);

        SolveResult result = Solver.Solve(model);
        Console.WriteLine(result);
        Console.WriteLine($"the first plant ships {result.ValueOf(ship.InRow(0).Sum())}");
        AssertPrinted();
    }

    [Fact]
    public void General_constraints()
    {
        var model = new Model();
        Variable day = model.AddSemiInteger("day", 40, 100), night = model.AddInteger("night");
        Variable crew = model.AddBinary("crew");
        model.AddRow("order", day + night == 120);
        model.AddIndicator(crew, false, night == 0);
        Variable imbalance = model.AddAbs("imbalance", day - night);
        model.Minimize(2 * day + 5 * night + 50 * crew + imbalance);

        Console.WriteLine(Solver.Solve(model));
        AssertPrinted();
    }

    [Fact]
    public void Duals_and_solving_again()
    {
        var model = new Model();
        Variable x = model.AddContinuous("x"), y = model.AddContinuous("y"), z = model.AddContinuous("z");
        Row wood = model.AddRow("wood", 2 * x + 3 * y + 3 * z <= 9);
        model.AddRow("labour", x + z <= 4);
        model.Maximize(2 * x + y + z);

        SolveResult first = Solver.Solve(model);
        wood.Upper += 1;
        SolveResult second = Solver.Solve(model, new SolveOptions { Start = first.Best });
        Console.WriteLine($"dual {first.DualOf(wood)}, reduced cost {first.ReducedCostOf(z)}");
        Console.WriteLine($"{first.Objective} became {second.Objective}");
        AssertPrinted();
    }

    [Fact]
    public void All_solutions()
    {
        var model = new Model();
        int[] coins = [1, 2, 5];
        Dictionary<int, Variable> take = model.AddVariables("take", coins, VariableDomain.Integer());
        model.AddRow(coins.Sum(coin => coin * take[coin]) == 11);
        model.Minimize(take.Values.Sum());

        Console.WriteLine($"{Solver.FindAll(model).Count} ways to pay");
        Console.WriteLine(Solver.FindAllOptimal(model).Solutions.Single());
        AssertPrinted();
    }

    [Fact]
    public void Lazy_rows()
    {
        var model = new Model();
        Variable[] x = model.AddVariables("x", 3, VariableDomain.Binary);
        model.Maximize(3 * x[0] + 4 * x[1] + 2 * x[2]);
        IEnumerable<Constraint> NoNeighbours(ModelSolution point) =>
            Enumerable.Range(0, 2).Where(i => point.ValueOf(x[i] + x[i + 1]) == 2).Select(i => x[i] + x[i + 1] <= 1);

        string proof = Path.Combine(folder, "lazy.cert");
        Console.WriteLine(Solver.Solve(model, new SolveOptions { LazyRows = NoNeighbours, CertificatePath = proof }));
        Console.WriteLine(CertificateChecker.Check(proof).Claim);
        AssertPrinted();
    }

    [Fact]
    public void Where_doubles_go_wrong()
    {
        BigInteger half = 5 * BigInteger.Pow(10, 16);
        var model = new Model();
        Variable a = model.AddBinary("a"), b = model.AddBinary("b");
        model.AddRow("capacity", half * a + (half + 1) * b <= 2 * half);
        model.Maximize(4 * a + 5 * b);

        string proof = Path.Combine(folder, "knapsack.cert");
        SolveResult result = Solver.Solve(model, new SolveOptions { CertificatePath = proof });
        Console.WriteLine($"{result.Status} {result.Objective}");
        Console.WriteLine(CertificateChecker.Check(proof).Claim);
        Console.WriteLine(CertificateBinding.Matches(proof, model));

        // The answer in double precision, checked exactly.
        Console.WriteLine(Violation.FindAll(model, [1, 1]).Single());
        AssertPrinted();
        BackendResult rounded = new ScipBackend().Solve(model, new(TimeSpan.FromMinutes(1)), CancellationToken.None);
        Assert.Equal((BackendStatus.Optimal, (Rational)9), (rounded.Status, model.Objective.Evaluate(rounded.Values)));
    }

    [Fact]
    public void Priorities_conflicts_and_alternatives()
    {
        var model = new Model();
        Variable early = model.AddInteger("early"), late = model.AddInteger("late");
        model.AddRow("cover", early + late >= 7);
        Row budget = model.AddRow("budget", 3 * early + 3 * late <= 20);
        model.Minimize(early + late);
        model.ThenMaximize(late);

        Console.WriteLine(string.Join(", ", Solver.Solve(model, new SolveOptions { FindConflict = true }).Conflict!.Rows));
        Console.WriteLine(Solver.FindLeastViolation(model, [budget]));
        budget.Upper += 1;
        Console.WriteLine(Solver.Solve(model));
        Console.WriteLine(Solver.FindBest(model, 2).Solutions[1]);
        AssertPrinted();
    }

    [Fact]
    public void Models_in_q()
    {
        Polynomial q = Polynomial.Q;
        var model = new Model();
        Variable x = model.AddBinary("x"), y = model.AddBinary("y");
        model.AddRow(x + y == 1);
        model.Maximize(q * q * x + (3 * q + 1) * y);

        foreach (ParametricPiece piece in ParametricSolver.Solve(model, QRange.All).Pieces)
        {
            Console.WriteLine($"{piece.Range}: {piece.Status} {piece.Objective}");
        }
        AssertPrinted();
    }

    [Fact]
    public void Cliques()
    {
        Polynomial[] weights = [Polynomial.Parse("q^2"), Polynomial.Parse("3q"), Polynomial.Parse("5")];
        WeightedGraph graph = WeightedGraph.FromEdges(weights, [(1, 2)]);

        foreach (CliquePiece piece in Solver.MaxWeightClique(graph, QRange.All).Pieces)
        {
            Console.WriteLine($"{piece.Range}: {piece.Lower} by {string.Join(", ", piece.Clique.Order())}, optimal: {piece.IsOptimal}");
        }
        AssertPrinted();
    }

    [Fact]
    public void Code_bounds()
    {
        BoundResult result = MultilevelBound.Solve(new CodeParameters(14, 8, 5), new BoundOptions { Range = QRange.All });

        BoundPiece piece = result.Pieces.Single();
        Console.WriteLine($"{piece.Range}: {piece.Upper}, optimal: {piece.IsOptimal}");
        Console.WriteLine($"{piece.Skeleton.Pivots.Count} pivot vectors, {piece.Lower.Evaluate(2)} at q = 2");
        AssertPrinted();
    }

    private static string Page => File.ReadAllText(Repository.PathOf("docs/library.md"));

    [GeneratedRegex("```csharp\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    private void AssertPrinted() => Assert.Contains($"```text\n{Console}```", Page);
}
