using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Finds continuous variables that may as well be integer, such as a makespan or the starting times of jobs. Where the continuous
/// part of an equation is ±x, that is an integer. Where that of each row on some variables is ±x or x - y, they can all be rounded
/// at one threshold, and some threshold makes the objective no worse.
/// </summary>
internal static class ImpliedIntegers
{
    public static int[] Find(NormalForm form)
    {
        (bool[] isForced, List<int> hindered, var linked) = (new bool[form.VariableCount], [], new Orbits(form.VariableCount));
        foreach (NormalRow row in form.Integers.Length < form.VariableCount ? form.Rows : [])
        {
            int[] places = [.. Enumerable.Range(0, row.Variables.Length).Where(k => !form.IsInteger[row.Variables[k]])];
            if (places is [int only] && BigInteger.Abs(row.Coefficients[only]).IsOne)
            {
                isForced[row.Variables[only]] |= row.Lower is not null && row.Lower == row.Upper;
            }
            else if (places is [int one, int other] && row.Coefficients[one] * row.Coefficients[other] == -1)
            {
                linked.Join(row.Variables[one], row.Variables[other]);
            }
            else
            {
                hindered.AddRange(places.Select(k => row.Variables[k]));
            }
        }

        HashSet<int> stuck = [.. hindered.Select(linked.LeaderOf)];
        return [.. form.Columns.Where(j => !form.IsInteger[j] && (isForced[j] || !stuck.Contains(linked.LeaderOf(j))))];
    }
}
