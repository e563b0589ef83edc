using System.Numerics;
using Ilp.Exact;
using Ilp.Lp;

namespace Ilp.Models.Tests;

/// <summary>Each reduction and family of cuts on the smallest program that shows it. <see cref="TechniqueTests"/> checks their proofs.</summary>
public sealed class ReductionTests
{
    private readonly ProgramSteps steps = new(isRecording: false);

    [Theory]
    [InlineData("a: 20 x + 3 y + 2 z >= 4\nb: x + y + z + w <= 3", "4 3 2 0 >= 4; 1 1 1 1 <= 3")]
    [InlineData("a: x + y <= 1\nb: y + z <= 1\nc: x + z <= 1", "-1 -1 -1 0 >= -1")]
    [InlineData("a: x + y + z <= 2\nb: - x - y - z >= -2\nc: x + y + z + w <= 4", "1 1 1 0 <= 2")]
    public void Presolve_rewrites_rows(string rows, string expected) => Assert.Equal(expected, string.Join("; ", Presolve(Read("x + y + z + w", rows), dual: false).Rows.Select(Show)));

    [Theory]
    [InlineData("a: x - y <= 0\nb: x + y <= 1", 0, 0)]
    [InlineData("a: x - z <= 0\nb: y - z <= 0\nc: x + y >= 1", 2, 1)]
    public void Probing_fixes_what_no_single_row_does(string rows, int variable, int value)
    {
        Box box = Presolve(Read("x + y + z + w", rows), dual: false).CreateBox();
        Assert.Equal((value, value), (box.Low[variable], box.High[variable]));
    }

    [Fact]
    public void A_dominated_column_and_a_free_one_are_fixed()
    {
        Box box = Presolve(Read("2 x + y + 3 z + w", "a: x + y + z = 1"), dual: true).CreateBox();
        Assert.Equal([0, 0, 1, 1], box.Low);
        Assert.Equal(box.Low, box.High);
    }

    [Fact]
    public void A_clique_across_rows_is_cut()
    {
        NormalForm form = Read("x + y + z + w", "a: 5 x + 4 y + w <= 8\nb: y + z <= 1\nc: x + z <= 1");
        var graph = new LiteralGraph(form.Rows, form, form.CreateBox(), Certifier(form, form.CreateBox()));
        Assert.Equal("-1 -1 -1 0 >= -1", Show(Assert.Single(ConflictCuts.Separate(graph, form, [0.5, 0.5, 0.5, 0], CancellationToken.None))));
    }

    [Fact]
    public void An_aggregated_switch_is_taken_apart()
    {
        NormalForm form = Read("x + y + z + w", "a: y + z - 10 x <= 0", "Bounds\ny <= 4\nz <= 6\nBinary\nx w");
        Assert.Equal("4 -1 0 0 >= 0", Show(Assert.Single(ImpliedBoundCuts.Separate(form, form.CreateBox(), [0.4, 4, 0, 0], Certifier(form, form.CreateBox())))));
    }

    [Theory]
    [InlineData("a: x + y <= 1\nb: y + z <= 1\nc: x + z <= 1", new[] { 0.5, 0.5, 0.5, 0 }, "-1 -1 -1 0 >= -1")]
    [InlineData("a: 7 x + 7 y + 7 z + 8 w <= 17", new[] { 0.8, 0.8, 0.8, 0.025 }, "-1 -1 -1 -1 >= -2")]
    public void Odd_cycles_and_covers_are_cut_without_the_tableau(string rows, double[] point, string expected)
    {
        NormalForm form = Read("x + y + z + w", rows);
        SplitCut cut = new CutSeparator(form, form.CreateBox(), point).Separate([], CancellationToken.None).First();
        Assert.Equal(expected, Show(Certifier(form, form.CreateBox()).Certify(cut, form.Rows, point)));
    }

    [Fact]
    public void A_cover_of_light_items_bounds_the_number_of_all()
    {
        NormalForm form = Read("x + y + z + w", "a: 10 x + 11 y + 19 z + 20 w <= 20");
        Assert.Equal("-1 -1 -1 -1 >= -1",
            Show(Assert.Single(CardinalityCuts.Separate(form, form.Bounds, [1, 10 / 11.0, 0, 0], Certifier(form, form.Bounds)))));
    }

    [Fact]
    public void A_row_that_does_not_follow_is_not_derived()
    {
        NormalForm form = Read("x + y + z + w", "a: 2 x + 2 y >= 1");
        CutCertifier certifier = Certifier(form, form.CreateBox());
        var sum = new Multipliers(1, [(form.Rows[0], 1)]);
        Assert.Null(certifier.Prove([new(0, 1), new(1, 1)], 2, certifier.NoSplit, sum, sum));
        Assert.Equal(1, certifier.NextId);
    }

    [Fact]
    public void The_thinnest_direction_of_an_equation_is_its_own()
    {
        NormalForm form = Read("- z - w + 0 x + 0 y", "a: 6 x - 4 y + z - w = 7", "Bounds\nx free\ny free\nGeneral\nx y");
        Assert.Equal([3, 2], ThinDirections.Find(form).Reduce(CancellationToken.None)[^1].Coefficients.Select(BigInteger.Abs));
    }

    private static NormalForm Read(string objective, string rows, string kinds = "Binary\nx y z w")
    {
        using var text = new MemoryStream(System.Text.Encoding.ASCII.GetBytes($"Maximize\n{objective}\nSubject To\n{rows}\n{kinds}\nEnd\n"));
        return new(ProblemFile.ReadFrom(text, "small.lp").Model.ToProgram());
    }

    private static string Show(NormalRow row) =>
        $"{string.Join(' ', Enumerable.Range(0, 4).Select(row.CoefficientOf))} {(row.Lower == row.Upper ? "=" : row.Lower is null ? "<=" : ">=")} {row.Lower ?? row.Upper}";

    private CutCertifier Certifier(NormalForm form, Box box) => new(form, box, steps, form.Rows.Length);

    private NormalForm Presolve(NormalForm form, bool dual)
    {
        Box box = form.CreateBox();
        return new Presolver(box, steps, Certifier(form, box), dual ? new(form, steps) : null, _ =>
            { }).Run(form, isThorough: true, CancellationToken.None);
    }
}
