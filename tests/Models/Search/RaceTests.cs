using Ilp.Checker;
using Ilp.Exact;
using Ilp.Lp;
using Microsoft.Extensions.Logging;

namespace Ilp.Models.Tests;

/// <summary>Programs on which the tree that their traits favour is far slower than a rival.</summary>
public sealed class RaceTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("ilp-test-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(1, true)]
    public void Learning_proves_a_job_shop_with_continuous_times(int threads, bool isSaved)
    {
        var log = new Lines();
        var options = new SolveOptions
        {
            Threads = threads,
            Logger = log,
            CertificatePath =
            Path.Combine(folder, "proof"),
            CheckpointPath = isSaved ? Path.Combine(folder, "saved") : null
        };
        SolveResult result = Solver.Solve(JobShop(7, 7), options);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.EndsWith($"minimum {result.Objective}", CertificateChecker.Check(options.CertificatePath).Claim);
        Assert.True(threads > 1 || log.Exists(line => line.StartsWith("The search was ended by learning", StringComparison.Ordinal)));
        if (isSaved)
        {
            SolveResult again = Solver.Solve(JobShop(7, 7), options);
            Assert.Equal((result.Nodes, result.Objective), (again.Nodes, again.Objective));
            Assert.EndsWith($"minimum {result.Objective}", CertificateChecker.Check(options.CertificatePath).Claim);
        }
    }

    [Fact]
    public void A_race_on_one_thread_repeats_exactly()
    {
        byte[][] proofs = [.. Enumerable.Range(0, 2).Select(run =>
        {
            string path = Path.Combine(folder, $"proof{run}");
            ProgramSolver.Solve(JobShop(6, 7).ToProgram(), new() { Relaxation = form =>
                new SimplexRelaxation(form), Certificate = CertificateTarget.FromPath(path) }, default);
            return File.ReadAllBytes(path);
        })];
        Assert.Equal(proofs[0], proofs[1]);
    }

    private static Model JobShop(int jobs, int machines)
    {
        (var model, var random, int horizon) = (new Model(), new Random(jobs), 100 * jobs * machines);
        Variable span = model.AddContinuous("span", 0, horizon);
        (Variable Start, int Length)[][] tasks = [.. Enumerable.Range(0, jobs).Select(job =>
            Enumerable.Range(0, machines).Select(machine => (model.AddContinuous($"s{job}_{machine}", 0, horizon), random.Next(1, 100))).ToArray())];
        for (int job = 0; job < jobs; job++)
        {
            (Variable Start, int Length)[] route = [.. tasks[job].OrderBy(_ => random.Next()), (span, 0)];
            for (int k = 0; k < machines; k++)
            {
                model.AddRow($"route{job}_{k}", route[k].Start + route[k].Length <= route[k + 1].Start);
                for (int other = 0; other < job; other++)
                {
                    (Variable first, var one, var two) = (model.AddBinary($"y{job}_{other}_{k}"), tasks[job][k], tasks[other][k]);
                    model.AddRow($"before{job}_{other}_{k}", one.Start + one.Length <= two.Start + (horizon * (1 - first)));
                    model.AddRow($"after{job}_{other}_{k}", two.Start + two.Length <= one.Start + (horizon * first));
                }
            }
        }

        model.Minimize(span);
        return model;
    }

    private sealed class Lines : List<string>, ILogger
    {
        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter)
        {
            lock (this)
            {
                Add(formatter(state, exception));
            }
        }
    }
}
