namespace Ilp.Benchmarks;

/// <summary>The program <c>highs</c> with its defaults, but no gap.</summary>
internal sealed class Highs(string program)
{
    public Outcome Solve(Job job, string file, TimeSpan limit)
    {
        string options = job.ScratchFile("highs.txt");
        File.WriteAllLines(options, [
            "mip_rel_gap = 0", "mip_abs_gap = 0", $"threads = {job.Threads}", $"time_limit = {limit.TotalSeconds:F3}",
            $"log_file = {job.ScratchFile("highs.log")}"]);
        return PeerProgram.Run(job, limit, [program, "--options_file", options, PeerProgram.Readable(job, file, ".mps", ".lp")], Read);
    }

    /// <summary>The report on a linear program has other labels, and its objective before the end is not that of a solution.</summary>
    private static Answer Read(string output) => PeerProgram.Field(output, "(?:Model status|Status)") switch
    {
        "Optimal" when PeerProgram.Number(output, "(?:Primal bound|Objective value)") is { } value => Answer.Optimum(value),
        "Infeasible" => new(Verdict.Infeasible),
        "Unbounded" => new(Verdict.Unbounded),
        "Time limit reached" => new(Verdict.Open, PeerProgram.Number(output, "Primal bound"), PeerProgram.Number(output, "Dual bound")),
        _ => new(Verdict.Failed),
    };
}
