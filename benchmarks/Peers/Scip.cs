namespace Ilp.Benchmarks;

/// <summary>The program <c>scip</c> with its defaults, which allow no gap, in floating point or in its exact mode.</summary>
internal sealed class Scip(string program, bool isExact)
{
    public Outcome Solve(Job job, string file, TimeSpan limit)
    {
        string[] steps =
        [
            .. isExact ? ["set exact enable TRUE"] : (string[])[], "set timing reading TRUE", $"set limits time {limit.TotalSeconds:F3}",
            $"read \"{PeerProgram.Readable(job, file, ".mps", ".lp", ".opb", ".cnf")}\"", "optimize", "quit",
        ];
        return PeerProgram.Run(job, limit, [program, "-c", string.Join(' ', steps)], Read);
    }

    private static Answer Read(string output)
    {
        bool hasSolution = PeerProgram.Field(output, "Primal Bound")?.Contains("(0 solutions", StringComparison.Ordinal) == false;
        double? objective = hasSolution ? PeerProgram.Number(output, "Primal Bound") : null;
        return PeerProgram.Field(output, "SCIP Status") switch
        {
            "problem is solved [optimal solution found]" => new(Verdict.Optimal, objective, objective),
            "problem is solved [infeasible]" => new(Verdict.Infeasible),
            "problem is solved [unbounded]" => new(Verdict.Unbounded),
            null => new(Verdict.Failed),
            _ => new(Verdict.Open, objective, PeerProgram.Number(output, "Dual Bound")),
        };
    }
}
