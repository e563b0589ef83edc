using Ilp.Exact;
using Ilp.Lp;

namespace Ilp.Models.Tests;

/// <summary>The dual simplex on programs that are large enough for its vectors to be listed.</summary>
public sealed class SparseLpTests
{
    public static TheoryData<string> Kinds => ["network", "chain", "lot sizing"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void It_agrees_with_the_exact_simplex_as_bounds_change(string kind)
    {
        var random = new Random(1);
        var form = new NormalForm(Create(kind, 1500));
        var adviser = new SimplexRelaxation(form);
        for (int round = 0; round < 5; round++)
        {
            Box box = form.CreateBox();
            foreach (int j in form.Columns.Where(_ => random.Next(400) < round))
            {
                box.Reset(j, j % 2, j % 2);
            }

            AssertAgreesWithExactSimplex(form, box, adviser);
        }
    }

    [Fact]
    public void Its_work_on_a_chain_grows_about_as_the_chain_does()
    {
        static long Work(int rows)
        {
            var form = new NormalForm(Create("chain", rows));
            var adviser = new SimplexRelaxation(form);
            Assert.Equal(RelaxationStatus.Optimal, adviser.Solve(form.CreateBox(), double.PositiveInfinity, CancellationToken.None));
            return adviser.Work;
        }

        Assert.InRange(Work(16_000), 0, 10 * Work(2000));
    }

    [Fact]
    public void A_probe_gives_the_rise_of_a_solve_and_leaves_no_trace()
    {
        var form = new NormalForm(Create("lot sizing", 1500));
        (var adviser, Box box) = (new SimplexRelaxation(form), form.CreateBox());
        adviser.Solve(box, double.PositiveInfinity, CancellationToken.None);
        int[] fractional = [.. form.Integers.Where(j => adviser.Values[j] is > 0.01 and < 0.99).Take(10)];
        double before = form.Objective.Estimate(adviser.Values);
        double[] rises = [.. fractional.Select(j => adviser.Probe(j, up: true, double.PositiveInfinity))];
        Assert.Equal(10, fractional.Length);
        long iterations = adviser.Iterations;
        adviser.Solve(box, double.PositiveInfinity, CancellationToken.None);
        Assert.Equal((iterations, before), (adviser.Iterations, form.Objective.Estimate(adviser.Values)));
        foreach ((int j, double rise) in fractional.Zip(rises))
        {
            box.Reset(j, 1, 1);
            adviser.Solve(box, double.PositiveInfinity, CancellationToken.None);
            Assert.Equal(before + rise, form.Objective.Estimate(adviser.Values), 1e-4);
            box.Reset(j, 0, 1);
        }
    }

    [Fact]
    public void A_cancelled_solve_can_go_on()
    {
        var form = new NormalForm(Create("network", 1500));
        var adviser = new SimplexRelaxation(form) { IterationLimit = 1000 };
        Assert.Equal(RelaxationStatus.Unknown, adviser.Solve(form.CreateBox(), double.PositiveInfinity, CancellationToken.None));
        adviser.LoadBasis(adviser.SaveBasis());
        Assert.Throws<OperationCanceledException>(() => adviser.Solve(form.CreateBox(), double.PositiveInfinity, new CancellationToken(canceled: true)));
        adviser.IterationLimit = long.MaxValue;
        AssertAgreesWithExactSimplex(form, form.CreateBox(), adviser);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(100_000)]
    public void A_long_row_takes_one_step_however_many_ratios_tie(int values)
    {
        var random = new Random(values);
        (Interval, bool, Rational)[] items = [.. Enumerable.Range(0, 5000).Select(_ => (new Interval(0, 1), false, (Rational)(-1 - random.Next(values))))];
        ProgramRow row = SparsePrograms.Row(items.Select((_, j) => (j, (Rational)(1 + random.Next(values)))), new(null, 1001 * values));
        var form = new NormalForm(SparsePrograms.Minimise(items, [row]));
        var adviser = new SimplexRelaxation(form);
        AssertAgreesWithExactSimplex(form, form.CreateBox(), adviser);
        Assert.InRange(adviser.Iterations, 1, 2);
    }

    [Fact]
    public void The_crash_basis_holds_the_singletons_that_their_costs_drive_into_their_rows()
    {
        // Each x ≤ 10·y, and the x must add up to 25. The last y has a bound of its own that holds it back.
        (Interval, bool, Rational)[] variables =
            [.. Enumerable.Range(0, 8).Select(j => (new Interval(j == 7 ? 1 : 0, j < 4 ? null : 1), j >= 4, (Rational)(1 + j)))];
        IEnumerable<ProgramRow> links = Enumerable.Range(0, 4).Select(j => SparsePrograms.Row([(j, 1), (4 + j, -10)], new(null, 0)));
        var form = new NormalForm(SparsePrograms.Minimise(variables, [.. links, SparsePrograms.Row([(0, 1), (1, 1), (2, 1), (3, 1)], new(25, null))]));
        var adviser = new SimplexRelaxation(form) { IterationLimit = 0 };
        adviser.Solve(form.CreateBox(), double.PositiveInfinity, CancellationToken.None);
        Assert.Equal([4, 5, 6], form.Columns.Where(j => adviser.SaveBasis()[j] == BasisStatus.Basic));
        adviser.IterationLimit = long.MaxValue;
        AssertAgreesWithExactSimplex(form, form.CreateBox(), adviser);
    }

    [Fact]
    public void The_crash_basis_holds_the_columns_that_equations_define()
    {
        // Each variable is the sum of the next two, and those that are defined also share a row.
        (Interval, bool, Rational)[] variables = [.. Enumerable.Range(0, 6).Select(j => (new Interval(0, null), false, (Rational)(1 + j)))];
        IEnumerable<ProgramRow> sums = Enumerable.Range(0, 4).Select(j => SparsePrograms.Row([(j, 1), (j + 1, -1), (j + 2, -1)], new(0, 0)));
        var form = new NormalForm(SparsePrograms.Minimise(variables, [.. sums, SparsePrograms.Row([(0, 1), (1, 1), (2, 1), (3, 1)], new(25, null))]));
        var adviser = new SimplexRelaxation(form);
        AssertAgreesWithExactSimplex(form, form.CreateBox(), adviser);
        Assert.Equal(1, adviser.Iterations);
    }

    [Fact]
    public void An_exact_vertex_with_thousands_of_long_denominators_keeps_them_apart()
    {
        const int Count = 5000;
        Rational Noisy(int j) => 3 + new Rational(1 + (2 * j), 10_000_000_000_000_000);
        (Interval, bool, Rational)[] variables = [.. Enumerable.Repeat((new Interval(0, null), false, Rational.One), Count)];
        IEnumerable<ProgramRow> rows = Enumerable.Range(0, Count).Select(j => SparsePrograms.Row([(j, Noisy(j))], new(1, null)));
        var form = new NormalForm(SparsePrograms.Minimise(variables, rows));
        var adviser = new SimplexRelaxation(form);
        adviser.Solve(form.CreateBox(), double.PositiveInfinity, CancellationToken.None);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Rational[] vertex = ExactSimplex.Vertex(form, form.CreateBox(), adviser.SaveBasis(), CancellationToken.None);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4000 * Count);
        Assert.Equal(Enumerable.Range(0, Count).Select(j => 1 / Noisy(j)), vertex);
    }

    private static IntegerProgram Create(string kind, int rows) => kind switch
    {
        "network" => SparsePrograms.Network(rows, new(rows)),
        "chain" => SparsePrograms.Chain(rows, new(rows)),
        _ => SparsePrograms.LotSizing(rows / 20, 10, 0, new(rows)),
    };

    private static void AssertAgreesWithExactSimplex(NormalForm form, Box box, SimplexRelaxation adviser)
    {
        RelaxationStatus status = adviser.Solve(box, double.PositiveInfinity, CancellationToken.None);
        int blocked = status == RelaxationStatus.Infeasible ? adviser.Blocked : -1;
        Rational[] exact = ExactSimplex.Solve(form, box, adviser.SaveBasis(), blocked, CancellationToken.None).Point;
        Assert.Equal(exact is null ? RelaxationStatus.Infeasible : RelaxationStatus.Optimal, status);
        if (exact is not null)
        {
            Assert.Equal(1, form.Objective.Estimate(adviser.Values) / form.Estimate(form.Program.ValueOf(exact) * form.ObjectiveScale), 1e-8);
        }
    }
}
