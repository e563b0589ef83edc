using System.Numerics;
using Ilp.Codes;
using Ilp.Models;

namespace Ilp.Benchmarks;

/// <summary>COIN-OR's CBC with its defaults, but no gap.</summary>
internal sealed class Cbc(string program)
{
    /// <summary>On the exported clique model at q = 2, on one thread. Writing the model is not timed.</summary>
    public static Attempt Run(CodeParameters parameters, TimeSpan limit, string scratchFile)
    {
        if (!TimedProcess.IsInstalled("cbc"))
        {
            return new(null, 0, "not installed");
        }

        // Its answer is a double, which must hold the optimum exactly.
        if (parameters.UpperGraph().Exponents.Max() > 51)
        {
            return new(null, 0, "weights too large");
        }

        ModelFile.Write(SkeletonExport.BuildModel(parameters, CliqueFormulation.IndependentSet, 2), scratchFile);
        var process = TimedProcess.Run("cbc", limit, scratchFile, "-ratioGap", "0", "-threads", "0", "-solve");
        return process.ExitCode == 0 && Read(process.Out) is { Verdict: Verdict.Optimal, Objective: { } value }
            ? new(new BigInteger(Math.Round(Math.Abs(value))), process.Seconds)
            : Attempt.Unfinished(process);
    }

    public Outcome Solve(Job job, string file, TimeSpan limit) => PeerProgram.Run(job, limit, [
        program, PeerProgram.Readable(job, file, ".mps", ".lp"), "-ratioGap", "0", "-threads", $"{(job.Threads > 1 ? job.Threads : 0)}",
        "-seconds", $"{limit.TotalSeconds:F3}", "-solve"], Read);

    private static Answer Read(string output) => PeerProgram.Field(output, "Result -") switch
    {
        "Optimal solution found" when PeerProgram.Number(output, "Objective value") is { } value => Answer.Optimum(value),
        "Problem proven infeasible" or "Linear relaxation infeasible" => new(Verdict.Infeasible),
        "Stopped on time limit" =>
            new(Verdict.Open, PeerProgram.Number(output, "Objective value"), PeerProgram.Number(output, "(?:Lower|Upper) bound")),
        null when PeerProgram.Number(output, "Optimal objective") is { } value => Answer.Optimum(value),
        _ => new(output.Contains("Problem is infeasible", StringComparison.Ordinal) ? Verdict.Infeasible : Verdict.Failed),
    };
}
