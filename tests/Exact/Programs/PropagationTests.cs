using System.Numerics;
using Ilp.Testing;

namespace Ilp.Exact.Tests;

public sealed class PropagationTests
{
    [Fact]
    public void Undoing_restores_bounds_of_any_length()
    {
        BigInteger huge = BigInteger.Pow(10, 30);
        var program = new IntegerProgram([new(-huge, huge), default, new(0, 5)], [true, true, true],
            [new([1, 2], [1, -1], new(null, 0))], new([], [], default), 0, false);
        var domain = new Domain(new(program), new NormalForm(program).CreateBox(), continuousToo: false);
        BoundChange[] changes = [new(0, IsUpper: false, huge / 2), new(0, IsUpper: false, huge - 1),
            new(1, IsUpper: false, -huge), new(2, IsUpper: true, 3)];
        Array.ForEach(changes, domain.Set);
        Assert.False(domain.Propagate(null));
        Assert.Equal([.. changes, new(1, IsUpper: true, 3)], domain.Trail.ChangesSince(0));

        domain.Undo(1);
        Assert.Equal([huge / 2, null, 0], domain.Box.Lower);
        domain.Undo(0);
        Assert.Equal([-huge, null, 0, huge, null, 5], domain.Box.Lower.Concat(domain.Box.Upper));
    }

    /// <summary>The rows are long enough for their fixed terms to be remembered, which each step back must take into account.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(17)]
    [InlineData(40)]
    public void A_long_row_implies_just_what_its_room_allows_after_any_steps_back(int digits)
    {
        var random = new Random(digits);
        BigInteger[] weights = [.. Enumerable.Range(0, 150).Select(_ => (random.Next(1, 60) * BigInteger.Pow(10, digits)) + random.Next(2))];
        BigInteger capacity = 150 * BigInteger.Pow(10, digits);
        NormalForm form = Knapsack(weights, capacity);
        (var domain, List<int> marks) = (new Domain(form, form.CreateBox(), continuousToo: false), []);
        for (int step = 0; step < 600; step++)
        {
            int[] free = [.. form.Columns.Where(j => !domain.Box.IsFixed(j))];
            if (free.Length == 0 || (marks.Count > 0 && random.Next(4) == 0))
            {
                int level = random.Next(marks.Count);
                domain.Undo(marks[level]);
                marks.RemoveRange(level, marks.Count - level);
                continue;
            }

            marks.Add(domain.Mark);
            domain.Set(new(free[random.Next(free.Length)], IsUpper: false, 1));
            Assert.False(domain.Propagate(null));
            BigInteger room = capacity - form.Columns.Aggregate(BigInteger.Zero, (sum, j) => sum + (weights[j] * domain.Box.Lower[j].Value));
            Assert.All(form.Columns.Where(j => domain.Box.Low[j] == 0), j => Assert.Equal(weights[j] > room ? 0 : 1, domain.Box.High[j]));
        }
    }

    [Fact]
    public void Filling_a_long_row_takes_work_in_proportion_to_its_length()
    {
        const int Count = 20_000;
        NormalForm form = Knapsack([.. Enumerable.Range(1, Count).Select(j => (BigInteger)j)], Count);
        var domain = new Domain(form, form.CreateBox(), continuousToo: false);
        for (int j = 0; !domain.Box.IsFixed(j); j++)
        {
            domain.Set(new(j, IsUpper: false, 1));
            Assert.False(domain.Propagate(null));
        }

        Assert.Equal((Count, true), (domain.Mark, domain.Work < 50 * Count));
    }

    [Fact]
    public void Local_search_finds_a_point_of_clauses_and_of_a_cover_without_an_LP()
    {
        foreach (IntegerProgram program in new[] { SymmetricPrograms.Clauses(400, 1400, 1), SymmetricPrograms.Design(9, 4, 3) })
        {
            var incumbent = new BestPoint(Reduction.None(new(program)), null);
            new JumpSearch(new(program), incumbent).Run(20_000_000, CancellationToken.None);
            Assert.True(program.IsFeasible(incumbent.Point));
        }
    }

    private static NormalForm Knapsack(BigInteger[] weights, BigInteger capacity)
    {
        var row = new ProgramRow(Permutations.Identity(weights.Length), Array.ConvertAll(weights, weight => (Rational)weight), new(null, capacity));
        return new(new IntegerProgram(Array.ConvertAll(weights, _ =>
            new Interval(0, 1)), Array.ConvertAll(weights, _ => true), [row], new([], [], default), 0, false));
    }
}
