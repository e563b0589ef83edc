using Ilp.Checker;
using Ilp.Exact;
using Ilp.Lp;
using Ilp.Testing;

namespace Ilp.Models.Tests;

/// <summary>Programs with conditional rows on variables that often lack bounds, against brute force and the checker.</summary>
public sealed class ConditionTests
{
    private static readonly ProgramSettings Advised = new() { Relaxation = form => new SimplexRelaxation(form) };

    // More seeds make a longer soak.
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("ILP_SEEDS"), out int seeds) ? seeds : 12;

    [Fact]
    public void Every_verdict_agrees_with_brute_force()
    {
        HashSet<(SolveStatus Relaxed, SolveStatus Whole)> seen = [];
        foreach (int seed in Enumerable.Range(0, 15 * Seeds))
        {
            IntegerProgram program = Make(seed);
            ProgramSettings settings =
                Advised with { IsEager = seed % 2 == 0, Threads = seed % 7 == 0 ? 2 : 1, Relaxation = seed % 5 == 0 ? null : Advised.Relaxation };
            SolveStatus status = AssertSolves(program, settings, seed);
            seen.Add((ProgramOracle.Solve(program with { Conditions = [] }).Status, status));
        }

        Assert.Subset(seen, new HashSet<(SolveStatus, SolveStatus)>
        {
            (SolveStatus.Unbounded, SolveStatus.Unbounded),
            (SolveStatus.Unbounded, SolveStatus.Optimal),
            (SolveStatus.Unbounded, SolveStatus.Infeasible),
            (SolveStatus.Optimal, SolveStatus.Infeasible),
        });
    }

    [Fact]
    public void The_bounds_that_a_known_point_gives_lose_no_optimum()
    {
        int linearized = 0;
        foreach (int seed in Enumerable.Range(9000, 10 * Seeds))
        {
            IntegerProgram program = Make(seed);
            if (ProgramSolver.Solve(program.WithoutObjective(), Advised, CancellationToken.None).Point is { } any)
            {
                AssertSolves(program, Advised with { IsEager = true, Start = any }, seed);
                linearized += Left(program, any) < Left(program, null) ? 1 : 0;
            }
        }

        Assert.InRange(linearized, Seeds / 2, int.MaxValue);
    }

    [Theory]
    [InlineData("c: b = 0 -> x <= 0\nBounds\nx <= 0.25", "-4 x + b >= 0")]
    [InlineData("r: 2 x - y <= 3\ns: 2 y - x <= 3\nc: b = 0 -> x <= 0", "-2 x + 7 b >= 0")]
    [InlineData("c: b = 1 -> x <= 2\nd: b = 0 -> x <= 5", "-1 x + -3 b >= -5")]
    public void A_row_that_has_a_bound_becomes_a_big_M_row(string rows, string expected)
    {
        Model model = ModelText.Read(FileFormat.Lp, $"Minimize\nx + y + b\nSubject To\n{rows}\nBinary\nb\nEnd\n");
        using var run = new SearchRun(Advised, keepsProof: false, CancellationToken.None);
        NormalForm form = Linearizer.ByRelaxation(ConditionalForm.Of(model, CancellationToken.None).ToProgram(), null, Advised.Relaxation, run).Form;
        NormalRow row = form.Rows.First(row => row.Variables.Contains(2));
        string terms = string.Join(" + ", row.Variables.Zip(row.Coefficients, (j, a) => $"{(a.IsOne ? "" : $"{a} ")}{model.Variables[j]}"));
        Assert.Equal((0, expected), (form.Program.Conditions.Length, $"{terms} >= {row.Lower}"));
    }

    [Fact]
    public void A_search_stopped_at_any_point_certifies_what_it_claims()
    {
        string path = Path.GetTempFileName();
        foreach ((int seed, int relaxations) in Enumerable.Range(0, 4 * Seeds).Select(seed => (seed, 1 + (seed % 6))))
        {
            using var stop = new CancellationTokenSource();
            int left = relaxations;
            IRelaxation Advise(NormalForm form)
            {
                (--left == 0 ? stop.CancelAsync() : Task.CompletedTask).Wait();
                return new SimplexRelaxation(form);
            }

            ProgramSolver.Solve(Make(seed), Advised with { Relaxation = Advise, Certificate = CertificateTarget.FromPath(path) }, stop.Token);
            Assert.Equal((seed, null), (seed, CertificateChecker.Check(path).Failure));
        }

        File.Delete(path);
    }

    private static int Left(IntegerProgram program, Rational[]? known)
    {
        using var run = new SearchRun(Advised, keepsProof: false, CancellationToken.None);
        return Linearizer.ByRelaxation(program, known, Advised.Relaxation, run).Form.Program.Conditions.Length;
    }

    private static SolveStatus AssertSolves(IntegerProgram program, ProgramSettings settings, int seed)
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        return ProgramOracle.AssertSolves(
            program, path => ProgramSolver.Solve(program, settings with { Certificate = CertificateTarget.FromPath(path) }, stop.Token), seed);
    }

    /// <summary>Three switches, a small integer and three continuous variables.</summary>
    private static IntegerProgram Make(int seed)
    {
        var random = new Random(seed);
        Rational Number(int size) => new(random.Next(-size, size + 1), random.Next(4) == 0 ? random.Next(2, 4) : 1);
        ProgramRow Row(int most, Interval sides)
        {
            int[] variables = [.. Enumerable.Range(0, random.Next(1, most + 1)).Select(_ =>
                random.Next(random.Next(3) == 0 ? 0 : 3, 7)).Distinct().Order()];
            return new(variables, Array.ConvertAll(variables, _ => Number(3) is { IsZero: false } value ? value : 1), sides);
        }

        Interval Range() => random.Next(6) switch { 0 => default, 1 => new(null, Number(4)), 2 => new(Number(2) - 2, Number(2) + 2), _ => new(0, null) };
        List<ProgramRow> rows = [.. Enumerable.Range(0, random.Next(3)).Select(_ =>
            Row(3, random.Next(2) == 0 ? new(Number(4), null) : new(null, Number(4))))];
        rows.AddRange(random.Next(3) == 0 ? [new([0, 1, 2], [1, 1, 1], new(1, random.Next(1, 3)))] : []);
        ProgramRow cost = Row(6, default);
        return new IntegerProgram(
                [new(0, 1), new(0, 1), new(random.Next(8) / 7, 1), new(-1, 2), Range(), Range(), Range()],
                [true, true, true, true, false, false, false],
                [.. rows],
                seed % 3 == 0 ? cost : new([0, 4, 5, 6], [Number(3) + 4, 1, 2, 1], default),
                Number(2),
                seed % 4 == 0)
            .With([.. Enumerable.Range(0, random.Next(1, 8)).Select(_ => (random.Next(3), random.Next(3) > 0, Row(2, new(null, Number(4)))))]);
    }
}
