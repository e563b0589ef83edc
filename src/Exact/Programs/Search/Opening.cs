namespace Ilp.Exact;

/// <summary>What comes before a tree: a short plain search, a first point by local search, and the reductions.</summary>
internal static class Opening
{
    /// <summary>The nanoseconds that the plain search gets.</summary>
    private const long PlainTurn = 20_000_000;

    // Local search takes turns of so many nanoseconds for each term, while each mends a tenth of the violated rows or improves the point.
    private const int JumpsPerTerm = 60, MaxJumpTurns = 30, MaxImprovements = 3;

    /// <summary>A program that the plain search settles is not reduced, so that its proof can be exported. Nor is a linear program.</summary>
    public static SavedProgram Begin(IntegerProgram program, ProgramSettings settings, SearchRun run)
    {
        var plain = SavedProgram.Unstarted(Reduction.None(new(program)), run);
        if (settings.IsExportable || (plain.Form.Integers.Length == 0 && !settings.IsEager))
        {
            return plain;
        }

        (Rational[]? best, long nodes) = (null, 0);
        if (!settings.IsEager && ProgramSearch.SetupCost * plain.Form.Size < PlainTurn / 2)
        {
            SavedProgram turn = SearchPlainly(plain.Reduction, settings, run);
            if (turn.Open.Count == 0)
            {
                return turn;
            }

            (best, nodes) = (turn.Best, turn.Nodes);
        }
        else if (!settings.IsEager)
        {
            BestPoint incumbent = Jump(plain.Reduction, settings, run.Cancellation);
            if (incumbent.Prunes(plain.Form.Objective.Least(1, plain.Form.Bounds)))
            {
                return plain with { Best = incumbent.Point };
            }

            best = incumbent.Point;
        }

        (Reduction reduction, Rational[]? guess, long more) = new Reducer(plain.Form, settings, run).Reduce();
        return SavedProgram.Unstarted(reduction, run) with { Best = best ?? guess, Nodes = nodes + more };
    }

    private static SavedProgram SearchPlainly(Reduction none, ProgramSettings settings, SearchRun run)
    {
        ProgramSettings brief = settings.ForInnerUse() with
        {
            Threads = 1,
            Start =
            settings.Start,
            IsExportable = true,
            Tree = TreeKind.General,
            HasRivals = false
        };
        using var turn = new SearchRun(brief, run.Spool, run.Cancellation);
        using var search = ProgramSearch.Open(none.Stated, brief, turn, SavedProgram.Unstarted(none, turn));
        search.Budget = PlainTurn;
        search.Advance(() => false);
        return (SavedProgram)search.Snapshot();
    }

    private static BestPoint Jump(Reduction none, ProgramSettings settings, CancellationToken cancellation)
    {
        (var incumbent, NormalForm form) = (new BestPoint(none, settings.Relaxation), none.Form);
        if (settings.Start is { } start)
        {
            incumbent.OfferStated(start);
        }

        try
        {
            var jumps = new JumpSearch(form, incumbent);
            for (int turn = 0, improvements = 0; turn < MaxJumpTurns && improvements < MaxImprovements; turn++)
            {
                (int violated, Rational? before) = (jumps.Violated, incumbent.Value);
                jumps.Run(JumpsPerTerm * (form.Size + form.VariableCount), cancellation);
                if (incumbent.Value != before)
                {
                    settings.Progress?.Report(new(form.Restate(incumbent.Value!.Value), null, 0, 0) { Point = incumbent.Point });
                    improvements += form.Integers.Length == form.VariableCount ? 1 : MaxImprovements;
                }
                else if (jumps.Violated > 0.9 * violated || cancellation.IsCancellationRequested)
                {
                    break;
                }
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The root gives the bound.
        }

        return incumbent;
    }
}
