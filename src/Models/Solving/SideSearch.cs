using Ilp.Exact;

namespace Ilp.Models;

/// <summary>A search that answers a question on the way to a result. It leaves no certificate, checkpoint or log.</summary>
internal static class SideSearch
{
    /// <summary>Patience is counted work, so that a busy machine gives the same answer. Exact LPs are not counted, so the clock may still end it.</summary>
    private const int ClockFactor = 10;

    public static ProgramResult Solve(IntegerProgram program, SolveOptions? options, CancellationToken cancellation) =>
        RunOn(program, options).Solve(cancellation);

    public static ProgramResult Solve(IntegerProgram program, SolveOptions? options, TimeSpan patience, CancellationToken cancellation)
    {
        using var trial = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        trial.CancelAfter(ClockFactor * patience);
        return (RunOn(program, options) with { WorkLimit = (long)patience.TotalNanoseconds / 2, MayUseCliques = false }).Solve(trial.Token);
    }

    public static ProgramResult Solve(Model model, SolveOptions options, TimeSpan patience, CancellationToken cancellation)
    {
        try
        {
            return Solve(ConditionalForm.Of(model, cancellation).ToProgram(), options, patience, cancellation);
        }
        catch (OperationCanceledException)
        {
            return new(SolveStatus.Open, null, null, 0);
        }
    }

    private static ProvedRun RunOn(IntegerProgram program, SolveOptions? options) =>
        new(program, new SolveOptions { Threads = 1, MemoryLimit = options?.MemoryLimit });
}
