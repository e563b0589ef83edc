using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Finds continuous variables that may as well be integer, such as a makespan. A row is <em>whole</em> for a variable if that has the
/// coefficient 1 or -1 and all others are integer. A whole equation makes it an integer. If all its rows are whole, they leave it an
/// interval with integer ends, so it can be rounded in the cheaper direction.
/// </summary>
internal static class ImpliedIntegers
{
    public static int[] Find(NormalForm form)
    {
        (bool[] isForced, bool[] isHindered) = (new bool[form.VariableCount], new bool[form.VariableCount]);
        foreach (NormalRow row in form.Integers.Length < form.VariableCount ? form.Rows : [])
        {
            int continuous = row.Variables.Count(j => !form.IsInteger[j]);
            for (int k = 0; k < row.Variables.Length && continuous > 0; k++)
            {
                bool isWhole = continuous == 1 && BigInteger.Abs(row.Coefficients[k]).IsOne;
                isForced[row.Variables[k]] |= isWhole && row.Lower is not null && row.Lower == row.Upper;
                isHindered[row.Variables[k]] |= !isWhole;
            }
        }

        return [.. form.Columns.Where(j => !form.IsInteger[j] && (isForced[j] || !isHindered[j]))];
    }
}
