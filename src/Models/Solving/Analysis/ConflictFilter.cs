using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Shrinks an infeasible model by deleting runs of constraints, long ones first. A run goes only if the exact core proves
/// the rest infeasible. Fewer rows can make a harder problem, so each trial has a limit, and an undecided row stays.
/// Each trial is reformulated afresh, since the bounds that a deleted row implied no longer hold.
/// </summary>
internal static class ConflictFilter
{
    public static ConflictingRows Find(Model model, SolveOptions options, TimeSpan patience, CancellationToken cancellation)
    {
        object[] kept = [.. model.Rows, .. model.GeneralConstraints];
        bool isMinimal = true;
        for (int run = Math.Max(1, kept.Length / 2); run > 0; run /= 2)
        {
            for (int start = 0; start < kept.Length && !cancellation.IsCancellationRequested;)
            {
                object[] rest = [.. kept.Take(start), .. kept.Skip(start + run)];
                Model trial = model.Restrict(rest.OfType<Row>(), rest.OfType<GeneralConstraint>());
                SolveStatus status = SideSearch.Solve(trial, options, patience, cancellation).Status;
                (kept, start) = status == SolveStatus.Infeasible ? (rest, start) : (kept, start + run);
                isMinimal &= run > 1 || status != SolveStatus.Open;
            }
        }

        return new([.. kept.OfType<Row>()], [.. kept.OfType<GeneralConstraint>()], isMinimal && !cancellation.IsCancellationRequested);
    }
}
