namespace Ilp.Exact;

/// <summary>
/// Restates a program until its structure shows: without slacks, defined variables and rows that say nothing, without the parts
/// that can be solved apart, and with like things written alike. Each restatement is a program of its own, so whatever
/// comes after it, such as the search for symmetry, knows nothing of how the model was written.
/// </summary>
internal sealed class Reducer(NormalForm stated, ProgramSettings settings, SearchRun run)
{
    // The rounds may pass over so many terms, and this many for each that the program has.
    private const long FreeTerms = 1_000_000, TermsPerTerm = 3;
    private const int MaxRounds = 40, MaxRoundings = 2;

    // A round is cheap up to so many terms. Past that it must take out this part of them to earn another.
    private const long CheapTerms = 100_000, LeastPart = 20;

    private readonly ProgramSteps steps = new(run.Spool is not null);
    private readonly List<Stage> stages = [];
    private readonly IntegerProgram program = stated.Program;
    private NormalForm form = stated;

    private Reduction Current => new(program, form, [.. stages], steps.Written.ToArray(), stages.Count == 0 ? 1 : Reduction.Restating);

    /// <summary>Returns the reduction, any point of the stated program that turned up, and the parts' nodes. Cancellation only cuts it short.</summary>
    public (Reduction Reduction, Rational[]? Guess, long Nodes) Reduce()
    {
        // A lattice is found from equations, which must keep their slacks for that.
        if (!CanGoOn() || ThinDirections.Find(form) is not null)
        {
            return (Current, null, 0);
        }

        (Rational[]? guess, long nodes) = (null, 0);
        try
        {
            Eliminate();
            for (int round = 0; round < MaxRoundings && CanGoOn() && ImpliedIntegers.Find(form) is [_, ..] whole; round++)
            {
                var trial = new ProgramSteps(steps.IsRecording);
                trial.Round(whole);
                Restate(form.WithIntegers(whole), Relaxed.Whole(form.Columns, form.Rows), form.Bounds, new(1, []), trial, [], []);
                steps.Append(trial.Written);
            }

            if (CanGoOn() && Components.Find(form, form.Bounds) is { } components && components.Solve(settings, run, steps) is var (left, objective))
            {
                Restate(form, left, form.Bounds, objective, steps, components.Values, []);
                (guess, nodes) = (components.Guess is { } point ? Current.Lift(point) : null, components.Nodes);
            }

            if (form.Integers.Length > 0 && form.VariableCount <= OrbitalBranching.MaxVariables
                && !run.IsCancelled && Orientation.Find(form, form.Bounds) is { } turned)
            {
                Restate(form, turned, form.Bounds, new(1, []), steps, [], []);
            }
        }
        catch (OperationCanceledException) when (run.IsCancelled)
        {
            // The stages so far are whole.
        }

        if (!settings.IsQuiet && stages.Count > 0)
        {
            ProgramLog.Reduced(settings.Logger, stages.Count, form.Rows.Length, form.VariableCount);
        }

        return (Current, guess, nodes);
    }

    private bool HasCrossedRow() => Array.Exists(form.Rows, row => row.Lower > row.Upper);

    private bool CanGoOn() => !run.IsCancelled && !HasCrossedRow();

    /// <summary>The first round does not propagate, since a bound that a row implies would hide that its variable is free.</summary>
    private void Eliminate()
    {
        long terms = FreeTerms + (TermsPerTerm * form.Size);
        for (int round = 0; round < MaxRounds && (terms -= form.Size) >= 0 && !HasCrossedRow(); round++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            (var trial, Box box, long size) = (new ProgramSteps(steps.IsRecording), form.CreateBox(), form.Size + form.VariableCount);
            var certifier = new CutCertifier(form, box, trial, form.Rows.Length);
            NormalForm? presolved = round == 0 ? WithoutSums(box)
                : new Presolver(box, trial, certifier, round == 1 && size < CheapTerms ? new(form, trial) : null, _ => { }).Run(form, isThorough: false, run.Cancellation);
            if (presolved is null)
            {
                // The root will find the same contradiction.
                return;
            }

            run.Cancellation.ThrowIfCancellationRequested();
            presolved = round == 0 ? presolved : Disaggregation.Apply(presolved, box, certifier);
            var eliminations = new Eliminations(presolved, box);
            Relaxed relaxed = eliminations.Find(run.Cancellation);
            long gain = eliminations.Gain + Math.Max(0, form.Size - presolved.Size) + certifier.NextId - form.Rows.Length;
            bool pays = gain > 0 && (size < CheapTerms || gain * LeastPart >= size);
            if (pays || (round > 0 && gain * LeastPart * 3 >= size))
            {
                Restate(form, relaxed, box, eliminations.Objective, trial, eliminations.Values, eliminations.Solved);
                steps.Append(trial.Written);
            }

            if (!pays && round > 0)
            {
                return;
            }
        }
    }

    private NormalForm WithoutSums(Box box)
    {
        NormalRow[] kept = SummedRows.Drop(form);
        return form.Restrict(box, kept, kept.Length);
    }

    private void Restate(
        NormalForm from, Relaxed relaxed, Box box, Multipliers objective, ProgramSteps proof, List<(int, Rational)> values, List<Stage.Elimination> solved)
    {
        // Steps that are in the proof already must get their restatement, whatever the time.
        var next = new NormalForm(relaxed.ToProgram(from, box, objective, proof == steps ? CancellationToken.None : run.Cancellation));
        proof.Restate(relaxed, objective);
        var kept = relaxed.Variables.Select((j, index) => (j, relaxed.OffsetOf(index, box), relaxed.Origins[index] == Origin.Upper ? -1 : 1));
        stages.Add(new(form.VariableCount, [.. kept], [.. values], [.. solved]));
        form = next;
    }
}
