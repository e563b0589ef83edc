using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Fixes most integer variables and searches the rest without a proof. Without an incumbent it fixes where an LP solution is
/// whole (RENS, by Berthold). With one it frees where the two differ (RINS, by Danna, Rothberg and Le Pape), and then more
/// variables in one of several ways. The free share adapts: up after a search that ended without gain, and down after one
/// that ran out of time.
/// </summary>
internal sealed class Neighbourhoods(NormalForm form, Domain domain, ProgramSearch search)
{
    private const double Agreement = 1e-6;

    // The factor by which a free share changes, and its limits.
    private const double Step = 1.4, LeastFree = 0.002, MostFree = 0.9;

    private readonly Random random = new(form.VariableCount);
    private readonly int[] integers = [.. form.Integers.Where(j => j < form.Program.VariableCount && !form.IsImplied(j))];

    // For each kind, the share of the integer variables to leave free, once a search has shown which way to go.
    private readonly double?[] freeShares = new double?[Enum.GetValues<Kind>().Length];
    private int turn;

    private enum Kind
    {
        /// <summary>Those whose reduced costs are least.</summary>
        Cheap,

        /// <summary>All the variables of some rows, so that a choice among them can be made afresh.</summary>
        Rows,
    }

    /// <summary>Searches where an LP solution is fractional. Returns about how many nanoseconds it took.</summary>
    public long Round(double[] values, long budget)
    {
        int[] order = [.. integers.OrderBy(j => Math.Abs(values[j] - Math.Round(values[j])))];
        return Explore(order, j => (Math.Floor(values[j] + Agreement), Math.Ceiling(values[j] - Agreement)), budget).Work;
    }

    /// <summary>Searches between the incumbent and the solution of an LP on these rows. Returns about how many nanoseconds it took.</summary>
    public long Improve(NormalForm own, IRelaxation adviser, long budget)
    {
        (Rational[] guide, Rational? before, double[] values, var kind) =
            (search.Incumbent.Guide!, search.Incumbent.Value, adviser.Values, (Kind)(turn++ % freeShares.Length));
        double[] targets = new double[form.VariableCount];
        Array.ForEach(integers, j => targets[j] = guide[j].IsZero ? 0 : guide[j].ToDouble());
        bool Differs(int j) => !(Math.Abs(targets[j] - values[j]) <= Agreement);

        // The variables of least rank are left free.
        double[] ranks = kind == Kind.Cheap ? ReducedCosts(own, adviser.Duals) : RanksByRows(Differs);
        int[] order = [.. integers.OrderByDescending(j => kind == Kind.Cheap && Differs(j) ? -Math.Abs(targets[j] - values[j]) : ranks[j])];
        double free = freeShares[(int)kind] ?? Math.Clamp(2.0 * integers.Count(Differs) / (1 + integers.Length), LeastFree, MostFree);
        (bool isOver, long work) = Explore(order[..(int)((1 - free) * order.Length)], j => (targets[j], targets[j]), budget);
        freeShares[(int)kind] = search.Incumbent.Value != before ? free : Math.Clamp(isOver ? free * Step : free / Step, LeastFree, MostFree);
        return work;
    }

    private double[] ReducedCosts(NormalForm own, double[] duals)
    {
        double[] costs = new double[form.VariableCount];
        foreach ((NormalRow row, double factor) in own.Rows.Zip(duals).Append((own.Objective, -1)))
        {
            for (int k = 0; factor != 0 && k < row.Variables.Length; k++)
            {
                costs[row.Variables[k]] += factor * row.Unit[k];
            }
        }

        return Array.ConvertAll(costs, cost => (Math.Abs(cost) + 1e-9) * (1 + random.NextDouble()));
    }

    /// <summary>Ranks each variable by its first row, in a random order that favours short rows with variables that differ.</summary>
    private double[] RanksByRows(Predicate<int> differs)
    {
        double[] ranks = new double[form.VariableCount];
        Array.Fill(ranks, double.MaxValue);
        foreach (NormalRow row in form.Rows.AsSpan(0, form.ModelRows))
        {
            int count = row.Variables.Count(j => form.IsInteger[j]);
            double rank = random.NextDouble() * (count > 1 ? count : integers.Length) / (Array.Exists(row.Variables, j => j < form.Program.VariableCount && form.IsInteger[j] && differs(j)) ? 3 : 1);
            Array.ForEach(row.Variables, j => ranks[j] = Math.Min(ranks[j], rank));
        }

        return ranks;
    }

    /// <summary>Narrows variables in turn, but for those at which propagation fails, searches what is left, and restores the domain.</summary>
    private (bool IsOver, long Work) Explore(int[] order, Func<int, (double Low, double High)> range, long budget)
    {
        (Box box, int start, long before) = (domain.Box, domain.Mark, domain.Work);
        foreach (int j in order)
        {
            ((double low, double high), int mark) = (range(j), domain.Mark);
            if (low <= box.High[j] && high >= box.Low[j] && Math.Abs(low) < Box.Narrow)
            {
                domain.Set(new(j, IsUpper: false, new BigInteger(low)));
                domain.Set(new(j, IsUpper: true, new BigInteger(high)));
                domain.Undo(domain.Propagate(null) ? mark : domain.Mark);
            }
        }

        (bool isOver, long work) = search.Explore(form.WithoutCuts(), box, budget);
        domain.Undo(start);
        return (isOver, work + domain.Work - before);
    }
}
