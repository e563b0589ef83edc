using System.Numerics;
using Ilp.Exact;
using Ilp.Models;
using Microsoft.Extensions.Logging;

namespace Ilp.Checker.Tests;

/// <summary>The solver knows the checker's limits, and writes no certificate past them without saying so.</summary>
public sealed class WriterLimitTests : IDisposable
{
    private static readonly Polynomial Q = Polynomial.Q;

    private readonly string path = Path.Combine(Directory.CreateTempSubdirectory("ilp-test-").FullName, "proof");
    private readonly Warnings log = [];
    private readonly Model model = new();

    private SolveOptions Options => new() { CertificatePath = path, Logger = log, Threads = 1 };

    public void Dispose() => Directory.Delete(Path.GetDirectoryName(path)!, recursive: true);

    [Fact]
    public void Both_sides_have_the_same_numbers() => Assert.All(
        [
            (Limits.Degree, CheckerLimits.Degree), (Limits.ParametricDegree, CheckerLimits.ParametricDegree),
            (Limits.IntegerBits, CheckerLimits.IntegerBits), (Limits.Pieces, CheckerLimits.Pieces),
            (StatedModel.MaxVariablesOrRows, CheckerLimits.VariablesOrRows), (StatedModel.MaxTerms, CheckerLimits.Terms),
            (ParametricModel.MaxPolynomialBytes, CheckerLimits.PolynomialBytes), (Limits.WeightBytes, CheckerLimits.PolynomialBytes),
        ],
        pair => Assert.Equal(pair.Item1, pair.Item2));

    [Fact]
    public void An_optimum_of_degree_1200_is_certified()
    {
        model.Maximize(Q.Pow(600) * AddUpTo(Q.Pow(600)));
        Assert.Equal(Q.Pow(1200), CheckedSolver.Solve(model, options: Options).Pieces.Single().Bound);
        Assert.Empty(log);
    }

    [Fact]
    public void A_degree_that_only_the_result_passes_is_reported()
    {
        model.Maximize(Polynomial.FromPower(Limits.ParametricDegree) * AddUpTo(Q));
        Assert.True(ParametricSolver.Solve(model, default, Options).IsOptimal);
        AssertWarnedAndRefused("degree");
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    public void The_longest_integer_is_accepted_and_a_longer_one_is_reported(int excess)
    {
        // The optimum is a product of two numbers of the model, and its zigzag code has two bits more than this exponent.
        int exponent = (7 * CheckerLimits.IntegerBytes) - 1 + excess;
        model.Maximize((BigInteger.One << 100) * model.AddInteger("x", 0, BigInteger.One << (exponent - 100)));

        Assert.Equal(SolveStatus.Optimal, Solver.Solve(model, Options).Status);

        if (excess == 0)
        {
            AssertWarnedAndRefused("bits");
            return;
        }

        Assert.Equal((0, true), (log.Count, CertificateChecker.Check(path).IsValid));
    }

    [Theory]
    [InlineData("model", "bits")]
    [InlineData("graph", "bits of q")]
    [InlineData("goals", "degree 1024")]
    public void A_problem_past_a_limit_is_refused_before_its_search(string kind, string limit)
    {
        Variable x = model.AddInteger("x", 0, kind == "model" ? BigInteger.One << 300_000 : 1);
        model.Maximize(kind == "goals" ? Polynomial.FromPower(1025) * x : x);
        Func<object> solve = kind switch
        {
            "model" => () => Solver.Solve(model, Options),
            "graph" => () => Solver.MaxWeightClique(WeightedGraph.FromEdges([Polynomial.FromPower(1000)], []), QRange.At(BigInteger.Pow(10, 99)), Options),
            _ => () => ParametricSolver.Solve(model, default, Options),
        };

        Assert.Contains(limit, Assert.Throws<ArgumentException>(solve).Message, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(Path.GetDirectoryName(path)!));
    }

    private Variable AddUpTo(Polynomial upper)
    {
        Variable x = model.AddContinuous("x", 0, null);
        model.AddRow(x <= upper);
        return x;
    }

    private void AssertWarnedAndRefused(string limit)
    {
        Assert.Contains(limit, Assert.Single(log), StringComparison.Ordinal);
        Assert.Contains("past a limit", Assert.Throws<InvalidDataException>(() => CertificateChecker.Check(path)).Message, StringComparison.Ordinal);
    }

    private sealed class Warnings : List<string>, ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            Add(formatter(state, exception));
    }
}
