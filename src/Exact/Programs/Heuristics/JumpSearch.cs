using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// Local search on any program, with no LP, after the Feasibility Jump of Luteberget and Sartor and the Local-MIP of Lin, Zou and
/// Cai. A move takes one variable just far enough to meet a violated row. It is scored by the weights of the rows that it mends
/// and breaks, and where no move scores, the violated rows gain weight. The objective is one more row, just below the incumbent.
/// </summary>
internal sealed class JumpSearch
{
    private const int RowsSampled = 4, MovesPerRow = 16, TriesPerMove = 6, MostReweighted = 200;
    private const long Decimals = 10_000_000;
    private const double Tolerance = 1e-9, Farthest = 1e9;

    // The nanoseconds that the exact check of a point takes for each term, and its completion if it has continuous variables.
    private const int CheckCost = 40, CompletionCost = 600;

    private readonly NormalForm form;
    private readonly BestPoint incumbent;
    private readonly NormalRow[] rows;
    private readonly ColumnView columns;
    private readonly double[] point, low, high;
    private readonly State[] states;

    // The step from which each variable may fall again, and rise.
    private readonly long[] allowed;
    private readonly List<int> violated = [];
    private readonly Random random = new(1);
    private readonly long size;
    private Rational? aimedBelow;
    private long step;

    public JumpSearch(NormalForm form, BestPoint incumbent)
    {
        (this.form, this.incumbent, Box box, rows) = (form, incumbent, form.Bounds, [.. form.Rows, form.Objective]);
        (low, high, columns, states, allowed) =
            (box.Low, box.High, new(rows, form.VariableCount), new State[rows.Length], new long[2 * form.VariableCount]);
        (point, size) = ([.. low.Select((least, j) =>
            Math.Clamp(Math.Clamp(0, least, high[j]), -Box.Narrow, Box.Narrow))], form.Size + form.VariableCount);
        foreach ((int i, NormalRow row) in rows.Index())
        {
            double slack = Math.Min(Tolerance, form.IsIntegral(row.Variables) ? Math.ScaleB(0.25, -row.Exponent) : 1);
            states[i] = new() { Lower = row.UnitLower - slack, Upper = row.UnitUpper + slack, Weight = 1, Place = -1 };
        }

        Recount();
        Work += 20 * size;
    }

    public long Work { get; private set; }

    /// <summary>How many rows the present point violates.</summary>
    public int Violated => violated.Count;

    /// <summary>Searches for about so much work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(long work, CancellationToken cancellation)
    {
        for (long end = Work + work; Work < end && !cancellation.IsCancellationRequested; step++)
        {
            if (incumbent.Value != aimedBelow)
            {
                Aim(isOwn: false);
            }

            if (violated.Count == 0)
            {
                Offer(cancellation);
            }
            else
            {
                Step();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Violation(in State state, double activity) =>
        double.MaxNative(0, double.MaxNative(state.Lower - activity, activity - state.Upper));

    /// <summary>Puts the objective's row below the incumbent, and goes on from that if another search has found it.</summary>
    private void Aim(bool isOwn)
    {
        (aimedBelow, Rational[] guide) = (incumbent.Value, incumbent.Guide!);
        for (int j = 0; j < point.Length && !isOwn; j++)
        {
            point[j] = Math.Clamp(Math.Clamp(guide[j].IsZero ? 0 : guide[j].ToDouble(), low[j], high[j]), -Box.Narrow, Box.Narrow);
        }

        double cutoff = incumbent.Cutoff;
        states[^1].Upper = form.HasIntegralObjective ? cutoff + Math.ScaleB(0.25, -form.Objective.Exponent) : cutoff - (1e-4 * (1e-3 + Math.Abs(cutoff)));
        Recount();
    }

    private void Recount()
    {
        for (int i = 0; i < rows.Length; i++)
        {
            Set(i, rows[i].Estimate(point));
        }

        Work += 4 * size;
    }

    /// <summary>Moves the variables that have a cost as far as the rows allow, the dearest first, and offers that point.</summary>
    private void Offer(CancellationToken cancellation)
    {
        NormalRow cost = form.Objective;
        int[] order = Permutations.Identity(cost.Variables.Length);
        Array.Sort(Array.ConvertAll(order, k => -Math.Abs(cost.Unit[k]) / Load(cost.Variables[k])), order);
        foreach (int k in order)
        {
            (int j, int direction) = (cost.Variables[k], -Math.Sign(cost.Unit[k]));
            double way = Math.Min(Farthest, direction > 0 ? high[j] - point[j] : point[j] - low[j]);
            foreach (ref readonly ColumnView.Entry entry in way > 0 ? columns[j] : [])
            {
                ref State state = ref states[entry.Row];
                way = Math.Min(way, (entry.Unit * direction > 0 ? state.Upper - state.Activity : state.Activity - state.Lower) / Math.Abs(entry.Unit));
            }

            way = form.IsInteger[j] ? Math.Floor(way) : way - Tolerance;
            if (way > 0)
            {
                Move(j, direction * way);
            }
        }

        // The LP for the continuous variables may take long, so a first point is tried as it is.
        (bool isOwn, Work) = (form.Integers.Length == form.Columns.Length, Work + (CheckCost * size));
        if (!isOwn && incumbent.Value is null)
        {
            incumbent.Offer(Array.ConvertAll(point, value =>
                Math.Abs(value) < 1e9 ? new Rational((long)Math.Round(value * Decimals), Decimals) : (long)value));
            isOwn = incumbent.Value is not null;
        }

        if (incumbent.Value == aimedBelow)
        {
            incumbent.Complete(point, cancellation);
            Work += isOwn ? 0 : CompletionCost * size;
        }

        if (incumbent.Value != aimedBelow)
        {
            Aim(isOwn);
        }

        // The point was feasible only within the tolerance, or no better.
        if (violated.Count == 0 && form.Integers[random.Next(form.Integers.Length)] is var shaken)
        {
            Move(shaken, point[shaken] + 1 <= high[shaken] ? 1 : point[shaken] - 1 >= low[shaken] ? -1 : 0);
        }
    }

    private double Load(int variable)
    {
        double load = 1e-9;
        foreach (ref readonly ColumnView.Entry entry in columns[variable])
        {
            load += entry.Row < rows.Length - 1 ? Math.Abs(entry.Unit) : 0;
        }

        return load;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step()
    {
        (int Variable, double Change, double Score) best = (-1, 0, double.NegativeInfinity);
        int samples = Math.Min(RowsSampled, violated.Count);
        for (int sample = 0; sample < samples; sample++)
        {
            int i = violated[samples == violated.Count ? sample : random.Next(violated.Count)];
            (NormalRow row, State state, int length) = (rows[i], states[i], rows[i].Variables.Length);
            double need = state.Activity < state.Lower ? state.Lower - state.Activity : state.Upper - state.Activity;
            int tries = Math.Min(length, MovesPerRow * TriesPerMove), first = random.Next(Math.Max(1, length));
            for (int t = 0, moves = 0; t < tries && moves < MovesPerRow; t++)
            {
                int k = length <= 2 * MovesPerRow ? (first + t) % length : random.Next(length), j = row.Variables[k];
                double change = Math.Clamp(need / row.Unit[k], -Farthest, Farthest);
                change = !form.IsInteger[j] ? change + (Math.Sign(change) * Tolerance / Math.Abs(row.Unit[k]))
                    : change > 0 ? Math.Ceiling(change) : Math.Floor(change);
                change = Math.Clamp(change, low[j] - point[j], high[j] - point[j]);
                if (Math.Abs(change) > Tolerance && allowed[(2 * j) + (change > 0 ? 1 : 0)] <= step && Math.Abs(point[j] + change) < Box.Narrow)
                {
                    (double score, moves) = (Score(j, change), moves + 1);
                    best = score > best.Score ? (j, change, score) : best;
                }
            }

            Work += 40 + (25 * tries);
        }

        for (int k = 0; best.Score <= 0.01 && k < Math.Min(violated.Count, MostReweighted); k++, Work += 4)
        {
            // The objective gains weight only once it stands alone.
            int i = violated[violated.Count <= MostReweighted ? k : random.Next(violated.Count)];
            states[i].Weight += i < rows.Length - 1 || violated.Count == 1 ? 1 : 0;
        }

        if (best.Variable >= 0)
        {
            Move(best.Variable, best.Change);
            allowed[(2 * best.Variable) + (best.Change > 0 ? 0 : 1)] = step + 3 + random.Next(10);
        }
    }

    /// <summary>
    /// A row counts in full if the move mends or breaks it, and otherwise by the part of its violation that changes. The cost breaks
    /// ties.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Score(int variable, double change)
    {
        double score = 0;
        foreach (ref readonly ColumnView.Entry entry in columns[variable])
        {
            ref readonly State state = ref states[entry.Row];
            (double before, double after) = (Violation(state, state.Activity), Violation(state, state.Activity + (entry.Unit * change)));
            score += before == after ? 0 : state.Weight * (before == 0 ? -1 : after == 0 ? 1
                : (0.25 * Math.Sign(before - after)) + (0.5 * (before - after) / Math.Max(before, after)));
            score -= entry.Row == rows.Length - 1 ? 0.004 * Math.Clamp(entry.Unit * change, -2, 2) : 0;
        }

        Work += 40 + (7 * columns[variable].Length);
        return score;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int variable, double change)
    {
        point[variable] += change;
        foreach (ref readonly ColumnView.Entry entry in columns[variable])
        {
            Set(entry.Row, states[entry.Row].Activity + (entry.Unit * change));
        }

        Work += 40 + (7 * columns[variable].Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int row, double activity)
    {
        ref State state = ref states[row];
        bool isViolated = Violation(state, state.Activity = activity) > 0;
        if (isViolated && state.Place < 0)
        {
            state.Place = violated.Count;
            violated.Add(row);
        }
        else if (!isViolated && state.Place >= 0)
        {
            states[violated[state.Place] = violated[^1]].Place = state.Place;
            violated.RemoveAt(violated.Count - 1);
            state.Place = -1;
        }
    }

    private struct State
    {
        // The sides, widened by the tolerance.
        public double Lower, Upper, Activity;

        // The place is that among the violated rows, or -1.
        public int Weight, Place;
    }
}
