using System.Numerics;
using System.Runtime.CompilerServices;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// Finds sets of integral rows for {0,½}-cuts (Caprara and Fischetti), by Gaussian elimination modulo 2 (Koster, Zymolka and
/// Kutschka). If the sum of a set has an odd side, half of it can be rounded. The cut is violated if the rows' slacks and the
/// odd variables' distances from their bounds add up to less than 1.
/// </summary>
internal static class ParitySums
{
    // Elimination is cubic, so it takes only the tightest rows. Violations below 1 - MaxLoss are not worth a cut.
    private const int MaxRows = 1500, MaxSets = 200;
    private const double Inside = 1e-6, MaxLoss = 0.95;

    /// <summary>The sets, the most violated first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static IEnumerable<int[]> Find(
        NormalForm form, Box box, double[] point, double[] activities, bool[] isIntegralRow, CancellationToken cancellation)
    {
        double Slack(int i) => Math.ScaleB(Math.Min(activities[i] - form.Rows[i].UnitLower, form.Rows[i].UnitUpper - activities[i]), form.Rows[i].Exponent);
        double Distance(int j) => Math.Min(point[j] - box.Low[j], box.High[j] - point[j]);
        int[] rows = [.. Enumerable.Range(0, form.Rows.Length).Where(i => isIntegralRow[i] && Slack(i) < MaxLoss).OrderBy(Slack).Take(MaxRows)];
        int[] columns = [.. rows.SelectMany(i => form.Rows[i].Variables).Where(j => Distance(j) > Inside)
            .Distinct().Order().OrderByDescending(Distance)];

        // A line has a bit for each column, and then one for each row that is in its sum.
        double[] losses = [.. columns.Select(Distance), .. rows.Select(i => Math.Max(0, Slack(i)))];
        int[] bitOf = new int[form.VariableCount];
        for (int c = 0; c < columns.Length; c++)
        {
            bitOf[columns[c]] = c + 1;
        }

        (ulong[][] lines, bool[] isOdd, bool[] isPivot) = (new ulong[rows.Length][], new bool[rows.Length], new bool[rows.Length]);
        for (int r = 0; r < rows.Length; r++)
        {
            (NormalRow row, ulong[] line) = (form.Rows[rows[r]], lines[r] = new ulong[(losses.Length / 64) + 1]);
            line[(columns.Length + r) / 64] |= 1UL << (columns.Length + r);
            isOdd[r] = !row.Side(activities[rows[r]] - row.UnitLower <= row.UnitUpper - activities[rows[r]] ? 1 : -1)!.Value.IsEven;
            for (int k = 0; k < row.Variables.Length; k++)
            {
                if (row.Variables[k] is var j && row.Small![k] % 2 != 0)
                {
                    isOdd[r] ^= (point[j] - box.Low[j] <= box.High[j] - point[j] ? box.Lower[j] : box.Upper[j])?.IsEven == false;
                    line[Math.Max(0, bitOf[j] - 1) / 64] ^= bitOf[j] > 0 ? 1UL << (bitOf[j] - 1) : 0;
                }
            }
        }

        List<(double Loss, ulong[] Line)> found = [];
        for (int c = 0; c < columns.Length && found.Count < 10 * MaxSets && !cancellation.IsCancellationRequested; c++)
        {
            int pivot = 0;
            while (pivot < rows.Length && (isPivot[pivot] || !Has(lines[pivot], c)))
            {
                pivot++;
            }

            for (int r = 0; pivot < rows.Length && r < rows.Length; r++)
            {
                isPivot[pivot] = true;
                if (r != pivot && Has(lines[r], c))
                {
                    Toggle(lines[r], lines[pivot]);
                    if ((isOdd[r] ^= isOdd[pivot]) && found.Count < 10 * MaxSets && LossOf(lines[r], losses) is < MaxLoss and double loss)
                    {
                        found.Add((loss, [.. lines[r]]));
                    }
                }
            }
        }

        return found.OrderBy(set => set.Loss + (1e-3 * set.Line.Sum(word => BitOperations.PopCount(word)))).Take(MaxSets).Select(set => Members(set.Line, rows, columns.Length));
    }

    private static int[] Members(ulong[] line, int[] rows, int firstBit) => [.. rows.Where((_, r) => Has(line, firstBit + r))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Has(ulong[] line, int bit) => ((line[bit / 64] >> bit) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Toggle(ulong[] line, ulong[] by)
    {
        for (int word = 0; word < line.Length; word++)
        {
            line[word] ^= by[word];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LossOf(ulong[] line, double[] losses)
    {
        double loss = 0;
        for (int word = 0; word < line.Length && loss < MaxLoss; word++)
        {
            for (ulong bits = line[word]; bits != 0; bits &= bits - 1)
            {
                loss += losses[(64 * word) + BitOperations.TrailingZeroCount(bits)];
            }
        }

        return loss;
    }
}
