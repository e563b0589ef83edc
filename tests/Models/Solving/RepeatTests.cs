using Ilp.Exact;
using Ilp.Lp;

namespace Ilp.Models.Tests;

/// <summary>A run on one thread repeats exactly, however fast the machine is at the time.</summary>
public sealed class RepeatTests : IDisposable
{
    private readonly string certificate = Path.GetTempFileName();

    public void Dispose() => File.Delete(certificate);

    [Theory]
    [InlineData(150, 0.2, "total")]
    [InlineData(190, 0.03, "plain")]
    public void A_packing_gets_the_same_nodes_and_certificate(int vertices, double density, string spelling) => AssertRepeats(() =>
    {
        SolveResult result = Solver.Solve(RandomPackings.IndependentSet(vertices, density, 1, spelling), new() { Threads = 1, CertificatePath = certificate });
        Assert.Equal(SolveStatus.Optimal, result.Status);
        return (result.Nodes, Convert.ToHexString(File.ReadAllBytes(certificate)));
    });

    [Fact]
    public void The_point_adviser_is_asked_at_the_same_moment() => AssertRepeats(() =>
    {
        using var stop = new CancellationTokenSource();
        var settings = new ProgramSettings
        {
            Relaxation = form => new SimplexRelaxation(form),
            Tree = TreeKind.General,
            PointAdviserDelay = TimeSpan.FromMilliseconds(10),
            PointAdviser = (_, _, _) =>
            {
                stop.Cancel();
                return (null, true);
            },
        };
        ProgramResult result = ProgramSolver.Solve(RandomPackings.IndependentSet(150, 0.1, 1).ToProgram(), settings, stop.Token);
        Assert.True(stop.IsCancellationRequested);
        return (result.Nodes, result.Bound);
    });

    [Theory]
    [InlineData("CP-SAT")]
    [InlineData("SCIP")]
    public void A_back_end_stops_at_the_same_point(string name) => AssertRepeats(() =>
    {
        IBackend backend = name == "SCIP" ? new ScipBackend() : new CpSatBackend();
        var settings = new BackendSettings(TimeSpan.FromSeconds(name == "SCIP" ? 0.01 : 0.2)) { CountsWork = true };
        BackendResult result = backend.Solve(RandomPackings.IndependentSet(120, 0.1, 1), settings, CancellationToken.None);
        Assert.Equal(BackendStatus.Stopped, result.Status);
        return string.Join(' ', result.Values);
    });

    private static void AssertRepeats<T>(Func<T> run)
    {
        T alone = run();
        using var done = new CancellationTokenSource();
        var busy = new Thread(() =>
        {
            while (!done.IsCancellationRequested)
            {
                Thread.SpinWait(1000);
            }
        });
        busy.Start();
        try
        {
            Assert.Equal(alone, run());
        }
        finally
        {
            done.Cancel();
            busy.Join();
        }
    }
}
