namespace Ilp.Exact.Tests;

public sealed class ProgramSymmetryTests
{
    /// <summary>The rows are the edges of a random hypergraph, whose group is counted by trying all permutations.</summary>
    [Fact]
    public void The_order_of_the_group_is_that_of_brute_force()
    {
        int[][] all = [.. Arrangements([0, 1, 2, 3, 4, 5])];
        HashSet<int> orders = [];
        foreach (int seed in Enumerable.Range(0, 150))
        {
            var random = new Random(seed);
            int[] sets = [.. Enumerable.Range(0, 64).Where(set => int.PopCount(set) == 2 + (seed % 2) && random.Next(5) <= seed % 4)];
            int order = all.Count(images => sets.All(set => sets.Contains(MembersOf(set).Sum(j => 1 << images[j]))));
            ProgramRow[] rows = Array.ConvertAll(sets, set => Row([.. MembersOf(set).Select(j => (j, 1))], new(null, 1)));
            Assert.Equal(order, GroupOf(6, rows, long.MaxValue).Order);
            orders.Add(order);
        }

        Assert.True(orders.Count > 8);

        static IEnumerable<int> MembersOf(int set) => Enumerable.Range(0, 6).Where(j => ((set >> j) & 1) != 0);
    }

    [Fact]
    public void A_hundred_identical_bins_take_a_small_budget()
    {
        const int Items = 30, Bins = 100;
        IEnumerable<int> items = Enumerable.Range(0, Items), bins = Enumerable.Range(0, Bins);
        ProgramRow[] rows =
        [
            .. items.Select(i => Row([.. bins.Select(b => ((i * Bins) + b, 1))], new(1, 1))),
            .. bins.Select(b => Row([.. items.Select(i => ((i * Bins) + b, 20 + i))], new(null, 100))),
        ];
        Assert.Equal(1, GroupOf(Items * Bins, rows, 30_000_000).Order / bins.Aggregate(1.0, (product, b) => product * (b + 1)), 9);
    }

    private static IEnumerable<int[]> Arrangements(int[] items) => items.Length == 0 ? [[]]
        : items.SelectMany(first => Arrangements([.. items.Except([first])]).Select(rest => (int[])[first, .. rest]));

    private static ProgramRow Row((int Variable, int Coefficient)[] terms, Interval sides) =>
        new([.. terms.Select(term => term.Variable)], [.. terms.Select(term => (Rational)term.Coefficient)], sides);

    private static StabiliserChain GroupOf(int count, ProgramRow[] rows, long work)
    {
        Interval[] bounds = [.. Enumerable.Repeat(new Interval(0, 1), count)];
        var form = new NormalForm(new(bounds, [.. Enumerable.Repeat(true, count)], rows, Row([], default), 0, false));
        return ProgramSymmetry.Find(form, form.CreateBox(), work, CancellationToken.None);
    }
}
