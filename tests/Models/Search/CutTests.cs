using System.Numerics;
using Ilp.Exact;
using Ilp.Lp;

namespace Ilp.Models.Tests;

public sealed class CutTests
{
    [Theory]
    [InlineData(13)]
    [InlineData(16)]
    [InlineData(40)]
    public void Noise_in_the_last_digits_costs_no_cuts(int digits)
    {
        (int proposed, int proved, _) = Cut(SparsePrograms.LotSizing(5, 8, new Rational(1, BigInteger.Pow(10, digits)), new(1)), rounds: 4);
        Assert.InRange(proposed, 40, int.MaxValue);
        Assert.Equal(proposed, proved);
    }

    [Fact]
    public void The_work_of_separation_grows_as_the_rows_get_longer_and_not_as_their_square()
    {
        // The budget is met exactly, and holds every amount. So the chain from each short row could take it in.
        static long Work(int count)
        {
            (Interval, bool, Rational)[] variables =
                [.. Enumerable.Range(0, 2 * count).Select(j => (new Interval(0, j < count ? 10 : 1), j >= count, (Rational)(1 + (j % 7))))];
            IEnumerable<ProgramRow> needs =
                Enumerable.Range(0, count).Select(j => SparsePrograms.Row([(j, 1), ((j + 1) % count, 1), (count + j, 3)], new(5, null)));
            ProgramRow budget = SparsePrograms.Row(Enumerable.Range(0, count).Select(j => (j, Rational.One)), new(2 * count, 2 * count));
            return Cut(SparsePrograms.Minimise(variables, [.. needs, budget]), rounds: 1).Work;
        }

        Assert.InRange(Work(8000), 0, 12 * Work(1000));
    }

    /// <summary>How many cuts some rounds propose and prove, and the work of finding them.</summary>
    private static (int Proposed, int Proved, long Work) Cut(IntegerProgram program, int rounds)
    {
        var form = new NormalForm(program);
        var steps = new ProgramSteps(false);
        (Box box, int proposed, long work) = (form.CreateBox(), 0, 0);
        var certifier = new CutCertifier(form, box, steps, form.Rows.Length);
        for (int round = 0; round < rounds; round++)
        {
            var adviser = new SimplexRelaxation(form);
            Assert.Equal(RelaxationStatus.Optimal, adviser.Solve(box, double.PositiveInfinity, CancellationToken.None));
            long before = adviser.Work;
            NormalRow[] cuts = [.. adviser.ProposeCuts(box, CancellationToken.None).Select(cut => certifier.Certify(cut, form.Rows, adviser.Values))];
            form = form with { Rows = [.. form.Rows, .. cuts.OfType<NormalRow>()] };
            (proposed, work) = (proposed + cuts.Length, work + adviser.Work - before);
        }

        return (proposed, form.Rows.Length - form.ModelRows, work);
    }
}
