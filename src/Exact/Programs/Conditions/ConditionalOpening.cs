namespace Ilp.Exact;

/// <summary>
/// How a program with conditions begins. Those whose rows have bounds become big-M rows. For the others a short search looks for a
/// point, since the points that are as good mostly do have bounds. Any that are left then are branched on.
/// </summary>
internal static class ConditionalOpening
{
    // The short search gets so many nanoseconds and so many for each term, and so many times that while it has no point.
    private const int LeastTurn = 10_000_000, TurnPerTerm = 500, TurnsWithoutPoint = 20;

    /// <summary>Witnesses, symmetry, the 0-1 tree and the rivals know no conditions.</summary>
    public static ProgramSettings SettingsFor(NormalForm form, ProgramSettings settings) =>
        form.Program.Conditions.Length == 0 ? settings : settings with { IsExportable = true, Tree = TreeKind.General, HasRivals = false };

    public static SavedProgram Begin(IntegerProgram program, ProgramSettings settings, SearchRun run)
    {
        Reduction bounded = Linearizer.ByPropagation(program, run);
        (Rational[]? best, long nodes) = (null, 0);
        if (bounded.Form.Program.Conditions.Length > 0 && !settings.IsEager)
        {
            SavedProgram tried = SearchBriefly(SavedProgram.Unstarted(bounded, run), settings, run);
            if (tried.Open.Count == 0)
            {
                return tried;
            }

            (best, nodes) = (tried.Best, tried.Nodes);
        }

        Rational[]? Projected() => best is null ? null : bounded.Project(best);
        best ??= settings.Start is { } start && program.IsFeasible(start) ? start : null;
        if (bounded.Form.Program.Conditions.Length > 0)
        {
            bounded = Join(bounded, Linearizer.ByRelaxation(bounded.Form.Program, Projected(), settings.Relaxation, run));
        }

        SavedProgram rest = bounded.Form.Program.Conditions.Length > 0 ? SavedProgram.Unstarted(Reduction.None(bounded.Form), run)
            : Opening.Begin(bounded.Form.Program, settings with { Start = Projected() }, run);
        Rational[]? found = rest.Best is { } point ? bounded.Lift(point) : null;
        bool isBetter = found is not null && (best is null || (program.ValueOf(found) - program.ValueOf(best)).Sign == (program.Maximize ? 1 : -1));
        return rest with
        {
            Reduction = Join(bounded, rest.Reduction),
            Best = isBetter ? found : best,
            Ray = rest.Ray is { } ray ? bounded.Lift(ray, isRay: true) : null,
            Nodes = nodes + rest.Nodes,
        };
    }

    private static SavedProgram SearchBriefly(SavedProgram unstarted, ProgramSettings settings, SearchRun run)
    {
        ProgramSettings brief = settings.ForInnerUse() with { Threads = 1, Start = settings.Start };
        long due = LeastTurn + (TurnPerTerm * unstarted.Form.Size);
        using var turn = new SearchRun(brief, run.Spool, run.Cancellation);
        using var search = ProgramSearch.Open(unstarted.Reduction.Stated, brief, turn, unstarted);
        search.OnWork = () => search.Budget = search.Incumbent.Value is null ? TurnsWithoutPoint * due : due;
        search.Advance(() => false);
        return (SavedProgram)search.Snapshot();
    }

    private static Reduction Join(Reduction first, Reduction second) =>
        new(first.Stated, second.Form, [.. first.Stages, .. second.Stages], [.. first.Steps, .. second.Steps], Reduction.Restating);
}
