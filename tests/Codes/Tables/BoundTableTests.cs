using Ilp.Exact;

namespace Ilp.Codes.Tests;

public sealed class BoundTableTests : IDisposable
{
    // Version 1 of the format, which must stay readable.
    private const string OpenSample = """
        {"format":"ilp-table-cell","version":1,"n":6,"d":4,"k":3,"weights":"upper","pieces":[{"qFrom":2,"qTo":null,"status":"open","lower":"q^6+1","upper":"4q^6","skeleton":[56,7]}],"nodes":1,"seconds":0.5,"certified":true}
        """;

    private static readonly CodeParameters Small = new(6, 4, 3);

    private readonly string folder = Directory.CreateTempSubdirectory("ilp-test-").FullName;

    private string SmallFile => Path.Combine(folder, "n6-d4-k3.json");

    private TableOptions Options => new() { ResultsFolder = folder, CellTimeLimit = TimeSpan.FromMinutes(1) };

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void Selects_the_cells_with_d_at_most_2k_at_most_n() =>
        Assert.Equal(["(5,4;2)", "(6,4;2)", "(6,4;3)", "(6,6;3)"], BoundTable.Select([6, 5], [4, 5, 6, 8], [1, 2, 3, 4]).Select(cell => cell.ToString()));

    [Fact]
    public void A_rerun_repeats_open_cells_and_skips_finished_ones()
    {
        File.WriteAllText(SmallFile, OpenSample);

        TableCell first = BoundTable.Compute([Small], Options).Single(), second = BoundTable.Compute([Small], Options).Single();

        Assert.Equal((true, false, false), (first.Result.IsOptimal, first.IsReused, first.IsCertified));
        Assert.True(second.IsReused);
        Assert.Equal(first.Result.Pieces.Single().Skeleton.Pivots, second.Result.Pieces.Single().Skeleton.Pivots);
        Assert.Equal([SmallFile], Directory.GetFiles(folder));
    }

    [Fact]
    public void A_finished_cell_is_searched_again_only_if_its_certificate_is_wanted_and_was_never_checked()
    {
        var certificates = new List<string>();
        TableOptions certifying = Options with { CheckCertificate = (path, _, stop) => Record(certificates, path, stop) };
        BoundTable.Compute([Small], Options);

        Assert.True(BoundTable.Compute([Small], certifying).Single() is { IsReused: false, IsCertified: true });
        Assert.True(BoundTable.Compute([Small], certifying).Single() is { IsReused: true, IsCertified: false, IsTrusted: true, WasCertifiedEarlier: true });
        Assert.False(File.Exists(Assert.Single(certificates)));
    }

    [Fact]
    public void No_time_stops_a_cell_before_it_starts_and_not_when_a_timer_fires()
    {
        (var cell, var bound) = (new CodeParameters(10, 4, 5), new BoundOptions { Threads = 1 });
        BoundResult stopped = MultilevelBound.Solve(cell, bound, new CancellationToken(canceled: true));

        BoundResult result = BoundTable.Compute([cell], new() { Bound = bound, CellTimeLimit = TimeSpan.Zero }).Single().Result;

        Assert.Equal(stopped.Pieces.Select(piece => (piece.Lower, piece.Upper)), result.Pieces.Select(piece => (piece.Lower, piece.Upper)));
        Assert.Equal(stopped.Nodes, result.Nodes);
    }

    [Fact]
    public void A_rejected_certificate_saves_nothing()
    {
        Assert.Throws<CertificateRejectedException>(() => BoundTable.Compute([Small], Options with { CheckCertificate = (_, _, _) => false }));
        Assert.Empty(Directory.GetFiles(folder));
    }

    [Fact]
    public void A_certificate_that_the_checker_cannot_read_leaves_the_cell_saved_but_uncertified()
    {
        Assert.False(BoundTable.Compute([Small], Options with { CheckCertificate = (_, _, _) => throw new InvalidDataException("Too deep.") }).Single().IsCertified);
        Assert.True(CellStore.Read(SmallFile) is { IsCertified: false, Result.IsOptimal: true });
    }

    [Fact]
    public void Two_open_results_keep_the_better_of_each_bound_at_each_q()
    {
        TableCell merged = BoundTable.Better(Open("56 7", "q^6+4q^2", certified: true), Open("56", "q^6+q^3", certified: false));

        Assert.Equal(
            ["2 <= q <= 4: q^6+1 to q^6+q^3", "q >= 5: q^6+1 to q^6+4q^2"],
            merged.Result.Pieces.Select(piece => $"{piece.Range}: {piece.Lower} to {piece.Upper}"));
        Assert.False(merged.IsCertified);
    }

    [Fact]
    public void A_worse_rerun_changes_nothing_and_a_contradiction_is_loud()
    {
        TableCell saved = Open("56 38", "q^6+2q^2", certified: true);

        Assert.Same(saved, BoundTable.Better(saved, Open("56", "4q^6", certified: false)));
        Assert.Throws<InvalidOperationException>(() => BoundTable.Better(saved, Open("56", "q^6+1", certified: false)));
    }

    [Theory]
    [InlineData("\"version\":1", "\"version\":2", "version 1")]
    [InlineData("[56,7]", "[56,52]", "distance 2")]
    [InlineData("q^6+1", "q^6+2", "does not weigh")]
    [InlineData("4q^6", "q^6", "more than the upper bound")]
    [InlineData("\"qFrom\":2", "\"qFrom\":3", "another problem")]
    [InlineData("\"nodes\":1,", "", "missing")]
    [InlineData("true}", "tr", "no usable table cell")]
    public void A_damaged_cell_is_refused_and_left_untouched(string part, string replacement, string cause)
    {
        string damaged = OpenSample.Replace(part, replacement, StringComparison.Ordinal);
        File.WriteAllText(SmallFile, damaged);

        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => BoundTable.Compute([Small], Options)).Message, StringComparison.Ordinal);
        Assert.Equal(damaged, File.ReadAllText(SmallFile));
    }

    private static bool Record(List<string> certificates, string path, CancellationToken stop)
    {
        certificates.Add(path);
        return Checker.CertificateChecker.Check(path, null, stop).IsValid;
    }

    private static TableCell Open(string pivots, string upper, bool certified)
    {
        var skeleton = SkeletonCode.Parse(Small, pivots);
        return new(new BoundResult(Small, DiagramWeights.Upper, [new(QRange.All, skeleton, skeleton.Weight, Polynomial.Parse(upper))]), TimeSpan.Zero, certified);
    }
}
