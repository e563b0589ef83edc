using System.Runtime.CompilerServices;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// Hands the tightest integral rows to a <see cref="ParityElimination"/>, each by its nearer side and with its variables at their nearer bounds.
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

        var elimination = new ParityElimination(
            form.VariableCount, columns, Array.ConvertAll(columns, Distance), Array.ConvertAll(rows, i => Math.Max(0, Slack(i))));
        for (int r = 0; r < rows.Length; r++)
        {
            NormalRow row = form.Rows[rows[r]];
            elimination.AddToSide(r, !row.Side(activities[rows[r]] - row.UnitLower <= row.UnitUpper - activities[rows[r]] ? 1 : -1)!.Value.IsEven);
            for (int k = 0; k < row.Variables.Length; k++)
            {
                if (row.Variables[k] is var j && row.Small![k] % 2 != 0)
                {
                    elimination.AddToSide(r, (point[j] - box.Low[j] <= box.High[j] - point[j] ? box.Lower[j] : box.Upper[j])?.IsEven == false);
                    elimination.MakeOdd(r, j);
                }
            }
        }

        // The rows are in the order of their slacks, so the first pivot is a light one.
        return elimination.Find(MaxLoss, 10 * MaxSets, weighsPivots: false, cancellation)
            .OrderBy(sum => sum.Loss + (1e-3 * sum.Size)).Take(MaxSets).Select(sum => Array.ConvertAll(sum.Rows, r => rows[r]));
    }
}
