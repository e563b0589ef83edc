using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Proves bounds on the rows of a program's conditions, and restates it with a big-M row for each that has one. If no condition is
/// left, the result is a plain program and gets the whole search. Each of its points is feasible in the given one.
/// </summary>
internal static class Linearizer
{
    /// <summary>Uses the bounds that propagation gives. Cancellation only leaves more conditions.</summary>
    public static Reduction ByPropagation(IntegerProgram program, SearchRun run) => Run(program, null, run);

    /// <summary>Solves LPs for bounds too. Given a feasible point, those need hold only for the points that are as good.</summary>
    public static Reduction ByRelaxation(IntegerProgram program, Rational[]? known, Func<NormalForm, IRelaxation>? advise, SearchRun run) =>
        Run(program, rows => new(rows, known is null ? null : program.Objective.Evaluate(known) * rows.Form.ObjectiveScale, advise), run);

    private static Reduction Run(IntegerProgram program, Func<ConditionalRows, RelaxationBounds>? relax, SearchRun run)
    {
        var form = new NormalForm(program);
        if (Array.Exists(form.Rows, row => row.Lower > row.Upper))
        {
            return Reduction.None(form);
        }

        var rows = new ConditionalRows(form, new(run.Spool is not null));
        try
        {
            Bound(rows, relax?.Invoke(rows), run.Cancellation);
        }
        catch (OperationCanceledException) when (run.IsCancelled)
        {
            // The steps so far are valid.
        }

        return Restate(rows, run);
    }

    private static void Bound(ConditionalRows rows, RelaxationBounds? relaxation, CancellationToken cancellation)
    {
        IEnumerable<int[]> Unbounded() => rows.Sides.Where((_, k) => rows.IsUnbounded(k))
            .Select(side => side.Variables.Select((_, place) => ConditionalRows.RisingEnd(side, place)).ToArray());

        var cases = new CaseBounds(rows);
        rows.Domain.Rows.WakeAll();
        rows.Propagate();
        cases.Run(cancellation);
        if (relaxation is null || !Unbounded().Any())
        {
            return;
        }

        // What a disjunction limits has no bound in the LP, but gets one from the other ends of the variables beside it.
        HashSet<int> limited = cases.LimitedEnds();
        relaxation.Run(
            Unbounded().SelectMany(ends => Array.Exists(ends, end => rows.Lacks(end) && limited.Contains(end))
                ? ends.Concat(ends.Select(end => end ^ 1)) : ends)
                .Where(end => !limited.Contains(end)),
            cancellation);
        cases.Run(cancellation);
        relaxation.Run(Unbounded().SelectMany(ends => ends), cancellation);
        cases.Run(cancellation);
    }

    private static Reduction Restate(ConditionalRows rows, SearchRun run)
    {
        (NormalForm form, Box box, var switched) = (rows.Form, rows.Box, new SwitchedRows(rows));
        (List<NormalRow> kept, List<Condition> left) = ([.. rows.Plain], []);
        foreach ((int k, Condition condition) in rows.Conditions.Index().Where(entry => !rows.Domain.Trail.Holds(entry.Item.When.Opposite)))
        {
            if (rows.Domain.Trail.Holds(condition.Then))
            {
                kept.Add(rows.Sides[k]);
            }
            else if (run.IsCancelled || !box.IsUnit(condition.Switch) || rows.IsUnbounded(k))
            {
                left.Add(condition);
            }
            else if (!switched.IsImplied(k))
            {
                kept.Add(switched.Derive(k));
            }
        }

        Dictionary<int, NormalRow> summed = left.Count == 0 ? SummedSwitches.Find(rows) : [];
        int[] variables = [.. Enumerable.Range(0, rows.Conditions[0].Slack).Except(summed.Keys), .. left.Select(condition => condition.Slack)];
        IEnumerable<NormalRow> all = kept.Except(summed.Values).Concat(left.Select(condition => form.Rows[condition.Row]));
        var relaxed = new Relaxed(variables, new Origin[variables.Length], [.. all.Select(row => (SummedSwitches.Without(summed, row), true, true))]);
        Multipliers objective = new(1, []);
        IntegerProgram restated = relaxed.ToProgram(form, box, objective, CancellationToken.None)
            .EndingIn([.. left.Select(entry => (entry.Switch, entry.Value))]);
        rows.Steps.Restate(relaxed, objective);
        Stage.Elimination[] solved = [.. summed.Select(entry => new Stage.Elimination(entry.Key, IsInteger: true, new(0, 1), 0, [entry.Value]))];
        Stage stage = new(form.VariableCount, Array.ConvertAll(variables, j => (j, BigInteger.Zero, 1)), [], solved);
        return new(form.Program, new(restated), [stage], rows.Steps.Take(), Reduction.Restating);
    }
}
