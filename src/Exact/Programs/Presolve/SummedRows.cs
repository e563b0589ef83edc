namespace Ilp.Exact;

/// <summary>
/// Drops the rows that the sum or difference of two lighter rows implies. They add nothing to the relaxation, and a few of them hide
/// every symmetry. A row's weight is the sum of its absolute coefficients, so no row vouches for itself through others.
/// </summary>
internal sealed class SummedRows
{
    // The search may look at so many pairs of rows, and this many for each term.
    private const long FreePairs = 2_000_000, PairsPerTerm = 2;

    private readonly NormalRow[] rows;
    private readonly ColumnView columns;

    // The hash is linear in the coefficients, so that of a missing summand is a difference.
    private readonly long[] hashes;
    private readonly double[] weights;
    private readonly Dictionary<long, int> latest = [];
    private readonly int[] earlier;
    private long pairs;

    private SummedRows(NormalForm form)
    {
        (rows, columns, pairs) = (form.Rows, new(form.Rows, form.VariableCount), FreePairs + (PairsPerTerm * form.Size));
        (hashes, weights, earlier) = (new long[rows.Length], new double[rows.Length], new int[rows.Length]);
        for (int i = 0; i < rows.Length; i++)
        {
            if (rows[i].Small is not { } coefficients)
            {
                weights[i] = double.PositiveInfinity;
                continue;
            }

            for (int k = 0; k < coefficients.Length; k++)
            {
                hashes[i] = unchecked(hashes[i] + (coefficients[k] * (long)Hashes.Mix((ulong)rows[i].Variables[k] + 1)));
                weights[i] += Math.Abs((double)coefficients[k]);
            }

            earlier[i] = latest.GetValueOrDefault(KeyOf(hashes[i]), -1);
            latest[KeyOf(hashes[i])] = i;
        }
    }

    public static NormalRow[] Drop(NormalForm form)
    {
        var search = new SummedRows(form);
        double lightest = search.weights.DefaultIfEmpty().Min();
        return [.. form.Rows.Where((row, i) => row.Small is null || search.weights[i] <= lightest || !search.IsSum(i))];
    }

    private static long KeyOf(long hash) => Math.Max(hash, unchecked(-hash));

    /// <summary>Each variable of a sum stands in a summand, so the shortest column holds one.</summary>
    private bool IsSum(int i)
    {
        foreach (ColumnView.Entry entry in pairs > 0 ? columns[rows[i].Variables.MinBy(j => columns[j].Length)] : [])
        {
            pairs--;
            if (weights[entry.Row] < weights[i] && (HasPartner(i, entry.Row, 1) || HasPartner(i, entry.Row, -1)))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasPartner(int i, int first, int sign)
    {
        long rest = unchecked(hashes[i] - (sign * hashes[first]));
        for (int second = latest.GetValueOrDefault(KeyOf(rest), -1); second >= 0 && pairs > 0; second = earlier[second])
        {
            pairs -= rows[i].Variables.Length;
            if (weights[second] < weights[i]
                && ParallelRows.Implies(NormalRow.Sum([(rows[first], sign), (rows[second], hashes[second] == rest ? 1 : -1)]), rows[i]))
            {
                return true;
            }
        }

        return false;
    }
}
