using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Passes on the progress of a search, and with it the result that would stand if the search never returned.</summary>
internal sealed class InterimResults(IProgress<SolveProgress> progress, IProgress<SolveResult> listener, Model model) : IProgress<SolveProgress>
{
    private ProgramResult known = new(SolveStatus.Open, null, null, 0);

    /// <summary>Null unless the listener wants results.</summary>
    public static InterimResults? For(IProgress<SolveProgress>? progress, Model model, IntegerProgram program, Rational[]? start)
    {
        InterimResults? interim = progress is IProgress<SolveResult> listener ? new(progress, listener, model) : null;
        interim?.Report(interim.known with { Point = start is not null && program.IsFeasible(start) ? start : null });
        return interim;
    }

    public void Report(SolveProgress value)
    {
        Report(known with { Point = value.Point ?? known.Point, Bound = value.Bound ?? known.Bound, Nodes = value.Nodes });
        progress.Report(value);
    }

    public void Report(ProgramResult result) => listener.Report(new(model, known = result));
}
