using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// Finds sums of rows to round: rows of the tableau, which give Gomory's cuts, single rows for cover cuts, sums modulo 2 for
/// {0,½}-cuts, and short chains of rows for flow covers.
/// </summary>
internal sealed class CutSeparator
{
    // A chain has so many rows at most. Besides the model's they may be short cuts, which rounding then extends by a variable or two.
    private const int ChainLength = 6, ShortCut = 8;
    private const double Inside = 1e-6;

    // A row may join so many chains, or more while that takes only so many terms in all. So a long row costs linear time.
    private const int LeastJoins = 8, JoinedTerms = 5000;

    // What the tableau and the parity sums may each take: nanoseconds, at least and for each term, and failures.
    private const int LeastWork = 5_000_000, WorkPerTerm = 200, FailuresInARow = 15;

    private readonly NormalForm form;
    private readonly Box box;
    private readonly double[] point, activities, slacks;
    private readonly bool[] isIntegralRow;
    private readonly MixedIntegerRounding rounding;
    private readonly ColumnView columns;
    private readonly SparseSum sum;
    private readonly List<(int Row, double Value)> chain = [], substituted = [];
    private readonly CutSelection selection;
    private readonly int[] joins;

    // For a continuous variable, once it is asked for, the few rows that are best to cancel it with.
    private readonly Link[]?[] links;

    // For a continuous variable, the tightest row that bounds it by one integer variable, and its distance from any bound.
    private readonly (int Row, double Value, double Distance)[] nearest;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CutSeparator(NormalForm form, Box box, double[] point)
    {
        (this.form, this.box, this.point, sum) = (form, box, point, new(form.VariableCount));
        (activities, slacks, isIntegralRow, nearest) = (new double[form.Rows.Length], new double[form.Rows.Length], new bool[form.Rows.Length], new (int, double, double)[point.Length]);
        (rounding, columns) = (new(form, box, point, activities, isIntegralRow), new(form.Integers.Length == form.Columns.Length ? [] : form.Rows, form.VariableCount));
        (selection, joins, links) = (new(form.VariableCount), new int[form.Rows.Length], new Link[form.VariableCount][]);
        foreach (int j in form.Columns)
        {
            nearest[j] = (-1, 0, form.IsInteger[j] ? 0 : Math.Min(point[j] - box.Low[j], box.High[j] - point[j]));
        }

        for (int i = 0; i < form.Rows.Length; i++)
        {
            NormalRow row = form.Rows[i];
            (activities[i], isIntegralRow[i]) = (row.Estimate(point), row.Exponent < 20 && form.IsIntegral(row.Variables));
            slacks[i] = Math.Min(activities[i] - row.UnitLower, row.UnitUpper - activities[i]);
            for (int k = 0; row.Variables.Length == 2 && k < 2; k++)
            {
                (int j, double distance) = (row.Variables[k], slacks[i] / Math.Abs(row.Unit[k]));
                if (!form.IsInteger[j] && form.IsInteger[row.Variables[1 - k]] && double.IsFinite(distance) && distance <= nearest[j].Distance + 1e-9)
                {
                    nearest[j] = (i, row.Unit[k], distance);
                }
            }
        }
    }

    /// <inheritdoc cref="MixedIntegerRounding.Work"/>
    public long Work => rounding.Work;

    public IEnumerable<SplitCut> Separate(IEnumerable<(int Row, double Value)[]> tableau, CancellationToken cancellation)
    {
        KeepWhileFruitful(tableau.Select(multipliers => rounding.Round(multipliers)), cancellation);
        KeepWhileFruitful(ParitySums.Find(form, box, point, activities, isIntegralRow, cancellation).Select(rounding.Halve), cancellation);
        for (int i = 0; i < form.ModelRows && !cancellation.IsCancellationRequested; i++)
        {
            if (slacks[i] < 0.5)
            {
                RoundRow(i);
                Chain(i);
            }
        }

        return selection.Choose(cancellation);
    }

    /// <summary>Takes from a source of dear cuts until it keeps failing, or has cost as much as many passes over the rows.</summary>
    private void KeepWhileFruitful(IEnumerable<MixedIntegerRounding.Candidate?> source, CancellationToken cancellation)
    {
        (int failures, long limit) = (0, Work + LeastWork + (WorkPerTerm * form.Size));
        foreach (MixedIntegerRounding.Candidate? candidate in source)
        {
            selection.Add(candidate);
            if ((failures = candidate is null ? failures + 1 : 0) > FailuresInARow || Work > limit || cancellation.IsCancellationRequested)
            {
                return;
            }
        }
    }

    private void RoundRow(int i)
    {
        selection.Add(rounding.Round([(i, 1)], lean: 1));
        selection.Add(rounding.Round([(i, 1)], lean: -1));
        selection.Add(form.Rows[i].Exponent > 0 && activities[i] - form.Rows[i].UnitLower <= slacks[i] + Inside ? rounding.Cover(i, 1) : null);
        selection.Add(form.Rows[i].Exponent > 0 && form.Rows[i].UnitUpper - activities[i] <= slacks[i] + Inside ? rounding.Cover(i, -1) : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInChain(int row)
    {
        foreach ((int i, _) in CollectionsMarshal.AsSpan(chain))
        {
            if (i == row)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>From one row on, adds rows that cancel the continuous variable furthest from its bounds, rounding each sum.</summary>
    private void Chain(int start)
    {
        chain.Clear();
        sum.Clear();
        for ((int Row, double Factor) next = (start, 1); next.Row >= 0 && chain.Count < ChainLength; next = NextLink())
        {
            chain.Add(next);
            joins[next.Row]++;
            sum.Add(form.Rows[next.Row], next.Factor);
            if (RoundChain(0))
            {
                _ = RoundChain(1) | RoundChain(-1);
            }
        }
    }

    /// <summary>
    /// Rounds the chain with variable bounds substituted. A variable that is as near a plain bound as a variable one is best
    /// substituted in only one direction of the sum. Returns whether there is such a variable.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RoundChain(int direction)
    {
        bool hasTie = false;
        substituted.Clear();
        substituted.AddRange(chain);
        foreach (int j in sum.Indices)
        {
            if (nearest[j].Row >= 0 && Math.Abs(sum[j]) > 1e-11 && !IsInChain(nearest[j].Row))
            {
                bool isTied = point[j] - box.Low[j] <= nearest[j].Distance + 1e-9;
                hasTie |= isTied;
                if (!isTied || direction * sum[j] > 0)
                {
                    substituted.Add((nearest[j].Row, -sum[j] / nearest[j].Value));
                }
            }
        }

        selection.Add(rounding.Round(CollectionsMarshal.AsSpan(substituted)));
        return hasTie;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Row, double Factor) NextLink()
    {
        (int Row, double Factor, double Merit) next = (-1, 0, 0);
        foreach (int j in sum.Indices)
        {
            foreach ((int i, double value, double weight) in nearest[j].Distance > Inside && Math.Abs(sum[j]) > 1e-9 ? links[j] ??= BestLinks(j) : [])
            {
                double merit = Math.Min(1e9, nearest[j].Distance) / weight;
                next = merit > next.Merit && MayJoin(i) ? (i, -sum[j] / value, merit) : next;
            }
        }

        return (next.Row, next.Factor);
    }

    private bool MayJoin(int row) => !IsInChain(row) && (joins[row] < LeastJoins || (long)joins[row] * form.Rows[row].Variables.Length < JoinedTerms);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Link[] BestLinks(int variable)
    {
        List<Link> best = [];
        foreach ((int i, _, double value) in columns[variable])
        {
            if (slacks[i] < 0.1 && value != 0 && (i < form.ModelRows || form.Rows[i].Variables.Length <= ShortCut))
            {
                best.Add(new(i, value, 1 + (1e3 * Math.Max(0, slacks[i])) + (0.01 * form.Rows[i].Variables.Length)));
            }
        }

        return best.Count <= ChainLength ? [.. best] : [.. best.OrderBy(link => link.Weight).Take(ChainLength)];
    }

    /// <summary>A row, its coefficient on a variable, and how much its slack and its length count against it.</summary>
    private readonly record struct Link(int Row, double Value, double Weight);
}
