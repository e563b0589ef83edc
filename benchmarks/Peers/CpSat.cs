using System.Diagnostics;
using System.Globalization;
using Google.OrTools.Sat;
using Ilp.Models;

namespace Ilp.Benchmarks;

/// <summary>CP-SAT on a model with integer variables and coefficients. It runs as a child process, in which only the file's reader is ours.</summary>
internal static class CpSat
{
    /// <summary>The first argument of a child process.</summary>
    public const string Verb = "--cp-sat";

    /// <summary>
    /// The better of two settings: the whole portfolio sharing the cores, and a worker for each core with the full LP.
    /// The second gets only the time that would beat the first.
    /// </summary>
    public static Outcome Solve(Job job, string file, TimeSpan limit)
    {
        Outcome Run(string settings, TimeSpan time) =>
            PeerProgram.Run(job, time, ["dotnet", typeof(CpSat).Assembly.Location, Verb, settings, $"{time.TotalSeconds:R}", file], Read);

        Outcome first = Run("num_workers:8", limit);
        Outcome second = Run($"num_workers:{job.Threads} linearization_level:2", TimeSpan.FromSeconds(first.Finished ?? limit.TotalSeconds));
        return second.Finished is not null || (first.Finished is null && Gap(second.Answer) < Gap(first.Answer)) ? second : first;

        static double Gap(Answer answer) => Math.Abs((answer.Objective - answer.Bound) ?? double.PositiveInfinity);
    }

    /// <summary>The child process.</summary>
    public static int Serve(string settings, string seconds, string file)
    {
        var clock = Stopwatch.StartNew();
        Model model = ModelFile.Read(file).Reformulate();
        IEnumerable<Models.Term> terms = model.Rows.SelectMany(row => row.Terms).Concat(model.Objective.Terms);
        if (ScaledModel.From(model, out _) is null || terms.Any(term => !term.Coefficient.IsInteger))
        {
            Console.Error.WriteLine("(not integral)");
            return 1;
        }

        const long Far = 1L << 40;
        var program = new CpModel();
        IntVar[] x = [.. model.Variables.Select(v => program.NewIntVar((long)(v.Lower?.Ceiling() ?? -Far), (long)(v.Upper?.Floor() ?? Far), ""))];
        LinearExpr Sum(IReadOnlyList<Models.Term> sum) =>
            LinearExpr.WeightedSum(sum.Select(term => x[term.Variable.Index]), sum.Select(term => (long)term.Coefficient));
        foreach (Row row in model.Rows)
        {
            program.AddLinearConstraint(Sum(row.Terms), (long)(row.Lower?.Ceiling() ?? long.MinValue), (long)(row.Upper?.Floor() ?? long.MaxValue));
        }

        int sign = model.Objective.Sense == ObjectiveSense.Maximize ? -1 : 1;
        program.Minimize(sign * Sum(model.Objective.Terms));
        double left = Math.Max(0, double.Parse(seconds, CultureInfo.InvariantCulture) - clock.Elapsed.TotalSeconds);
        using var solver = new CpSolver { StringParameters = $"relative_gap_limit:0 absolute_gap_limit:0 max_time_in_seconds:{left:F3} {settings}" };
        CpSolverStatus status = solver.Solve(program);
        Console.WriteLine($"status {status}");
        if (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            double constant = model.Objective.Constant.ToDouble();
            Console.WriteLine($"objective {(sign * solver.ObjectiveValue) + constant:R}\nbound {(sign * solver.BestObjectiveBound) + constant:R}");
        }

        return 0;
    }

    private static Answer Read(string output) => new(
        PeerProgram.Field(output, "status") switch
        {
            nameof(CpSolverStatus.Optimal) => Verdict.Optimal,
            nameof(CpSolverStatus.Infeasible) => Verdict.Infeasible,
            nameof(CpSolverStatus.Feasible) or nameof(CpSolverStatus.Unknown) => Verdict.Open,
            _ => Verdict.Failed,
        },
        PeerProgram.Number(output, "objective"),
        PeerProgram.Number(output, "bound"));
}
