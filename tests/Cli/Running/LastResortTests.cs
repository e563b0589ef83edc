using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Cli.Tests;

public class LastResortTests
{
    private static readonly CancellationToken Told = new(canceled: true);

    [Theory]
    [InlineData(0, 3)]
    [InlineData(100, 108)]
    [InlineData(86_400, 86_433)]
    public void A_longer_run_gets_longer_to_wind_up(int told, int due) =>
        Assert.Equal(TimeSpan.FromSeconds(due), LastResort.DueAfter(TimeSpan.FromSeconds(told), LastResort.Short));

    [Fact]
    public async Task It_waits_while_files_are_written_and_then_makes_the_last_report()
    {
        (var done, int looks) = (new TaskCompletionSource<int>(), 0);
        var resort = new LastResort(report => report(), () => ++looks < 3 ? TimeSpan.Zero : TimeSpan.MaxValue);

        resort.Arm(TimeSpan.Zero, () => done.SetResult(-1), CancellationToken.None);
        resort.Arm(TimeSpan.Zero, () => done.SetResult(looks), Told);

        Assert.Equal(3, await done.Task);
    }

    [Fact]
    public void A_solve_tells_its_start_and_then_its_verdict()
    {
        var model = new Model();
        Variable x = model.AddInteger("x", 0, 9);
        model.AddRow(2 * x <= 9);
        model.Maximize(x);
        var heard = new Listener();

        Solver.Solve(model, new() { Progress = heard, Start = new Dictionary<Variable, Rational> { [x] = 1 } });

        Assert.Equal((SolveStatus.Open, 1), (heard[0].Status, heard[0].Objective.Value));
        Assert.Equal((SolveStatus.Optimal, 4), (heard[^1].Status, heard[^1].Objective.Value));
        Assert.All(heard, result => Assert.False(result.Bound < 4));
    }

    private sealed class Listener : List<SolveResult>, IProgress<SolveResult>, IProgress<SolveProgress>
    {
        public void Report(SolveResult value) => Add(value);

        public void Report(SolveProgress value)
        {
        }
    }
}
