using Ilp.Exact;

namespace Ilp.Models;

/// <summary>A search that answers a question on the way to a result. It leaves no certificate, checkpoint or log.</summary>
internal static class SideSearch
{
    public static ProgramResult Solve(IntegerProgram program, SolveOptions? options, CancellationToken cancellation) =>
        new ProvedRun(program, new SolveOptions { Threads = 1, MemoryLimit = options?.MemoryLimit }).Solve(cancellation);

    public static ProgramResult Solve(Model model, SolveOptions options, CancellationToken cancellation)
    {
        try
        {
            return Solve(ConditionalForm.Of(model, cancellation).ToProgram(), options, cancellation);
        }
        catch (OperationCanceledException)
        {
            return new(SolveStatus.Open, null, null, 0);
        }
    }
}
