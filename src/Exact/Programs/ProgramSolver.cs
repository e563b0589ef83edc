namespace Ilp.Exact;

/// <summary>
/// Proves the status of a mixed-integer program by branch-and-bound. An improving ray of the relaxation leaves only the
/// question of feasibility: the ray is rational, so a multiple of it leads from any feasible point to another.
/// </summary>
internal static class ProgramSolver
{
    // Checkpoints store these names, so they never change.
    private const string OptimumKey = "optimum", FeasibilityKey = "feasibility";

    /// <summary>Cancellation never throws. It gives the status open, with what is proved by then.</summary>
    public static ProgramResult Solve(IntegerProgram program, ProgramSettings settings, CancellationToken cancellation)
    {
        using CertificateFile? file = settings.Certificate?.Open(ProgramEncoding.ModelKind);
        using var run = new SearchRun(settings, keepsProof: file is not null, cancellation);
        (ProgramResult result, ProgramProof proof) = Search(OptimumKey, program, settings, run);
        if (result.Ray is { } ray)
        {
            (result, proof) = result.Point is not null ? (result, proof)
                : Search(FeasibilityKey, program.WithoutObjective(), ForFeasibility(settings), run);
            result = WithRay(result, ray);
        }

        settings.Journal?.Flush();
        if (file is not null)
        {
            Write(file, program, result, proof, run.Spool!);
            file.Complete(result.Status != SolveStatus.Open, settings.Logger);
        }

        return result;
    }

    public static ProgramSettings ForFeasibility(ProgramSettings settings) => settings with { Progress = null, PointAdviser = null, IsCloseEnough = null };

    /// <summary>The result for a program whose relaxation has this ray, given that of the search for any point.</summary>
    public static ProgramResult WithRay(ProgramResult any, Rational[] ray) =>
        any.Point is null ? any with { Bound = null } : any with { Status = SolveStatus.Unbounded, Bound = null, Ray = ray };

    /// <summary>Writes the body of a certificate.</summary>
    public static void Write(CertificateFile file, IntegerProgram program, ProgramResult result, ProgramProof proof, ProofSpool spool)
    {
        file.Version = proof.Version;
        ProgramEncoding.WriteProgram(file.Stream, program);
        if (ProgramEncoding.WriteClaim(file.Stream, result, program.Conditions.Length))
        {
            proof.WriteTo(file.Stream, spool);
        }

        CertificateHead.WriteEnd(file.Stream);
    }

    private static (ProgramResult Result, ProgramProof Proof) Search(string key, IntegerProgram program, ProgramSettings settings, SearchRun run)
    {
        // An opening that was cut short may have left conditions that it would settle, so it is done again.
        var saved = (SavedProgram?)settings.Journal?.Find(key);
        using ProgramSearch search = saved is { Root: null, Form.Program.Conditions: [_, ..] }
            ? ProgramSearch.Open(program, settings with { Start = saved.Best ?? settings.Start }, run)
            : ProgramSearch.Open(program, settings, run, saved);
        if (settings.Journal is { } journal)
        {
            journal.Advance(key, search);
        }
        else
        {
            search.Advance(() => false);
        }

        return (search.Finish(), search.Proof);
    }
}
