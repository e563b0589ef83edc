namespace Ilp.Exact;

/// <summary>Drops a row if another has the same terms, or their negatives, and sides at least as tight. That needs no proof.</summary>
internal static class ParallelRows
{
    public static List<NormalRow> Drop(List<NormalRow> rows)
    {
        Dictionary<ulong, int> latest = [];
        bool[] isDropped = new bool[rows.Count];
        for (int i = 0; i < rows.Count; i++)
        {
            ulong key = KeyOf(rows[i]);
            if (latest.TryGetValue(key, out int other) && Implies(rows[other], rows[i]))
            {
                isDropped[i] = true;
                continue;
            }

            isDropped[other] |= latest.ContainsKey(key) && Implies(rows[i], rows[other]);
            latest[key] = i;
        }

        return [.. rows.Where((_, i) => !isDropped[i])];
    }

    /// <summary>A hash that parallel rows share.</summary>
    public static ulong KeyOf(NormalRow row)
    {
        ulong hash = 0;
        for (int k = 0; k < row.Variables.Length; k++)
        {
            hash = Hashes.Mix(unchecked(hash + (ulong)row.Variables[k] + BitConverter.DoubleToUInt64Bits(row.Unit[0] < 0 ? -row.Unit[k] : row.Unit[k])));
        }

        return hash;
    }

    /// <summary>The factor 1 or -1 that takes the terms of one row to those of another, or 0.</summary>
    public static int FactorOf(NormalRow one, NormalRow other)
    {
        int sign = one.Coefficients.FirstOrDefault().Sign == other.Coefficients.FirstOrDefault().Sign ? 1 : -1;
        return one.Variables.AsSpan().SequenceEqual(other.Variables) && one.Coefficients.Zip(other.Coefficients).All(pair =>
            sign * pair.First == pair.Second) ? sign : 0;
    }

    /// <summary>Whether two rows are parallel, and the first has sides at least as tight.</summary>
    public static bool Implies(NormalRow strong, NormalRow weak) => FactorOf(strong, weak) is not 0 and int sign
        && (weak.Lower is null || sign * strong.Side(sign) >= weak.Lower) && (weak.Upper is null || sign * strong.Side(-sign) <= weak.Upper);
}
