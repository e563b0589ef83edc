using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Parts of a program that share no row. One tree for all would be the product of their trees, and one odd part would hide the
/// structure of the rest. So they are searched as programs of their own, in turns of growing work, until one is left for the main
/// search. The optimum of each becomes a row, by the step P, and that row takes the part's place in the objective.
/// </summary>
internal sealed class Components(NormalForm form, Box box, List<Components.Part> parts)
{
    // In nanoseconds: the first turn of a part, and the last if the search is to be saved, split or ended at a gap, as these turns cannot be.
    private const long FirstTurn = 20_000_000, LastTurn = 2_000_000_000;

    // The rows that the steps have added, each with the factor by which it holds its part's cost.
    private readonly List<(NormalRow Row, BigInteger Factor)> proved = [];
    private bool isInfeasible;

    public List<(int Variable, Rational Value)> Values { get; } = [];

    /// <summary>A point of the parts that are left, if their turns found one.</summary>
    public Rational[]? Guess { get; private set; }

    public long Nodes { get; private set; }

    /// <summary>The parts, or null if the program is connected or linear.</summary>
    public static Components? Find(NormalForm form, Box box)
    {
        var linked = new Orbits(form.VariableCount);
        foreach (NormalRow row in form.Rows)
        {
            Array.ForEach(row.Variables, j => linked.Join(j, row.Variables[0]));
        }

        if (form.Integers.Length == 0 || form.Rows.Any(row => row.Variables.Length == 0) || Array.TrueForAll(form.Columns, j => linked.LeaderOf(j) == 0))
        {
            return null;
        }

        // The parts without an integer variable are one LP.
        HashSet<int> discrete = [.. form.Integers.Select(linked.LeaderOf)];
        int KeyOf(int j) => discrete.Contains(linked.LeaderOf(j)) ? linked.LeaderOf(j) : -1;
        ILookup<int, NormalRow> rows = form.Rows.ToLookup(row => KeyOf(row.Variables[0]));
        ILookup<int, int> costs = Enumerable.Range(0, form.Objective.Variables.Length).ToLookup(k => KeyOf(form.Objective.Variables[k]));
        NormalRow CostOf(int key) =>
            new(-1, [.. costs[key].Select(k => form.Objective.Variables[k])], [.. costs[key].Select(k => form.Objective.Coefficients[k])], null, null);
        IEnumerable<Part> found = form.Columns.GroupBy(KeyOf).Select(group => new Part([.. group], [.. rows[group.Key]], CostOf(group.Key)));
        return new(form, box, [.. found.OrderBy(part => part.Size)]);
    }

    /// <summary>Solves the parts that it can, and writes their steps. Returns what is left and its objective, or null if that is everything.</summary>
    public (Relaxed Left, Multipliers Objective)? Solve(ProgramSettings settings, SearchRun run, ProgramSteps steps)
    {
        List<Part> open = [.. parts];
        bool isSaved = settings.Journal is not null || settings.WantsCases;
        long last = isSaved || settings.IsCloseEnough is not null ? LastTurn : long.MaxValue / 4;
        ProgramSettings own = settings.ForInnerUse();
        try
        {
            // A part whose relaxation is unbounded stays, since the main search must find the ray.
            for (long turn = FirstTurn; open.Count > 1 && turn <= last && open.Exists(part => part.Search?.Ray is null) && CanGoOn(); turn *= 2)
            {
                int left = open.Count;
                open.RemoveAll(part => left > 1 && CanGoOn() && Advance(part, turn, own, run) && Close(part, steps) && left-- > 0);
            }

            // A run that is stopped for good keeps the bounds that the turns have proved.
            open.RemoveAll(part => run.IsCancelled && !isSaved && part.Search is not null && Close(part, steps));
            Guess = open.Exists(part => part.Search?.Incumbent.Point is null) ? null
                : [.. open.SelectMany(part => part.Variables.Zip(part.Search!.Incumbent.Point!)).OrderBy(pair => pair.First).Select(pair => pair.Second)];
        }
        finally
        {
            parts.ForEach(part => part.Dispose());
        }

        if (isInfeasible)
        {
            Guess = null;
            return (Relaxed.Whole([], [proved.Find(entry => entry.Factor.IsZero).Row]), new(0, []));
        }

        BigInteger weight = Scaling.CommonDenominator(proved.Select(entry => new Rational(1, entry.Factor)));
        return open.Count == parts.Count ? null : (
            Relaxed.Whole([.. open.SelectMany(part => part.Variables).Order()], open.SelectMany(part => part.Rows).OrderBy(row => row.Id)),
            new(weight, proved.ConvertAll(entry => (entry.Row, weight / entry.Factor))));

        bool CanGoOn() => !run.IsCancelled && !isInfeasible;
    }

    /// <summary>Gives a part a turn. Returns whether its search is over.</summary>
    private bool Advance(Part part, long work, ProgramSettings settings, SearchRun run)
    {
        part.Run ??= new(settings, run.Spool, run.Cancellation);
        ProgramSearch search = part.Search ??=
            ProgramSearch.Open(Relaxed.Whole(part.Variables, part.Rows).ToProgram(form, box, part.Cost, CancellationToken.None), settings, part.Run);
        long end = search.Work + work;
        search.Advance(() => search.Work >= end);
        if (!search.IsOver && !search.CanAdvance)
        {
            // The part has met a limit of time or memory.
            run.Cancel();
        }

        return search.IsOver;
    }

    /// <summary>Takes what the search of a part has proved, unless that is no bound.</summary>
    private bool Close(Part part, ProgramSteps steps)
    {
        ProgramResult result = part.Search!.Finish();
        if (result.Status != SolveStatus.Infeasible && result.Bound is null)
        {
            return false;
        }

        (NormalRow cost, int id) = (part.Cost, form.Rows.Length + proved.Count);
        if (result.Bound is not { } bound)
        {
            steps.Part(Relaxed.Whole(part.Variables, part.Rows), cost);
            proved.Add((new(id, [], [], 1, null), 0));
            isInfeasible = true;
        }
        else if (cost.Variables.Length > 0)
        {
            BigInteger[] scaled = Array.ConvertAll(cost.Coefficients, a => a * bound.Denominator);
            proved.Add((new(id, cost.Variables, scaled, bound.Numerator, null), bound.Denominator));
            steps.Part(Relaxed.Whole(part.Variables, part.Rows), proved[^1].Row);
        }

        if (steps.IsRecording && (result.Bound is null || cost.Variables.Length > 0))
        {
            using var proof = new MemoryStream();
            part.Search.Proof.WriteTo(proof, part.Run!.Spool!);
            steps.Append(proof.GetBuffer().AsSpan(0, (int)proof.Length));
        }

        Values.AddRange(part.Variables.Zip(result.Point ?? []).Where(pair => !pair.Second.IsZero));
        Nodes += result.Nodes;
        part.Dispose();
        return true;
    }

    internal sealed record Part(int[] Variables, NormalRow[] Rows, NormalRow Cost) : IDisposable
    {
        public long Size => Variables.Length + Rows.Sum(row => (long)row.Variables.Length);

        public SearchRun? Run { get; set; }

        public ProgramSearch? Search { get; set; }

        public void Dispose()
        {
            Search?.Dispose();
            Run?.Dispose();
            (Search, Run) = (null, null);
        }
    }
}
