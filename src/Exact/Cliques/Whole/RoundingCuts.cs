using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// Chooses the cuts for a whole LP: violated rows of the pool, and {0,½}-cuts. The LP only suggests which rows to sum. Each cut is
/// then computed in integers, so it holds whatever was suggested.
/// </summary>
internal sealed class RoundingCuts(WholeLp lp, KnownRows known)
{
    private const double LeastViolation = 0.03;

    // A round adds at most so many cuts, of four times as many sums. No two have a greater cosine.
    private const int MostCuts = 50;
    private const double MostCosine = 0.8;

    /// <summary>A greater side makes a weak row. The limit also keeps all sums far within an int.</summary>
    private const int MostSide = 1000;

    private const double Noise = 1e-6, MostLoss = 0.9;

    // Long sums, and sums of cuts, give dense rows. So each row adds a little loss, a cut more, and the rank is limited.
    private const double RowCost = 0.002;
    private const int RankCost = 3, MaxRank = 3;

    private readonly List<(PackingRow Row, double Depth)> found = [];

    public List<PackingRow> Separate()
    {
        found.Clear();
        Array.ForEach(known.Pool, Consider);
        foreach (int[] sum in OddSums(lp.Lines, lp.Solution).Take(4 * MostCuts))
        {
            Consider(lp.Round(Array.ConvertAll(sum, i => (lp.Lines[i].Row, 1)), 2));
        }

        return Select();
    }

    /// <summary>Sets of lines for {0,½}-cuts, the most violated and shortest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IEnumerable<int[]> OddSums(List<LpLine> lines, double[] solution)
    {
        double[] slacks = [.. lines.Select(line => line.Side - Activity(line.Row).Value)];
        int[] columns = [.. Enumerable.Range(0, solution.Length).Where(j => solution[j] > Noise).OrderByDescending(j => solution[j])];
        int[] rows = [.. Enumerable.Range(0, lines.Count).Where(i => slacks[i] < MostLoss && lines[i].Side > 0 && lines[i].Row.Rank < MaxRank)];
        var elimination = new ParityElimination(
            solution.Length, columns, Array.ConvertAll(columns, j => solution[j]),
            Array.ConvertAll(rows, i => Math.Max(0, slacks[i]) + (RowCost * (1 + (RankCost * lines[i].Row.Rank)))));
        for (int r = 0; r < rows.Length; r++)
        {
            LpLine line = lines[rows[r]];
            elimination.AddToSide(r, (line.Side & 1) != 0);
            for (int i = 0; i < line.Columns.Length; i++)
            {
                if (line.Columns[i] < solution.Length && (line.Coefficients[i] & 1) != 0)
                {
                    elimination.MakeOdd(r, line.Columns[i]);
                }
            }
        }

        ParityElimination.Sum[] sums = [.. elimination.Find(MostLoss, int.MaxValue, weighsPivots: true, CancellationToken.None)];
        Array.Sort(Array.ConvertAll(sums, sum => sum.Loss), sums);
        return sums.Select(sum => Array.ConvertAll(sum.Rows, r => rows[r]));
    }

    private void Consider(PackingRow row)
    {
        (double value, double norm) = Activity(row);
        if (value > 1 + LeastViolation && lp.Sides.Of(row) is <= MostSide and int side && value > side + LeastViolation)
        {
            found.Add((row, (value - side) / Math.Sqrt(norm)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Value, double Norm) Activity(PackingRow row)
    {
        (double value, double norm) = (0, 0);
        for (int i = 0; i < row.Vertices.Length; i++)
        {
            if (lp.Sides.IsCandidate[row.Vertices[i]])
            {
                (value, norm) = (value + (row.Coefficients[i] * lp.Solution[lp.ColumnOf(row.Vertices[i])]), norm + (row.Coefficients[i] * row.Coefficients[i]));
            }
        }

        return (value, norm);
    }

    /// <summary>The deepest cuts, without those that are nearly parallel to a deeper one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<PackingRow> Select()
    {
        found.Sort((a, b) => b.Depth.CompareTo(a.Depth));
        (List<PackingRow> chosen, List<double> norms) = ([], []);
        var dense = new int[lp.Sides.IsCandidate.Length];
        for (int f = 0; f < found.Count && chosen.Count < MostCuts; f++)
        {
            (PackingRow row, double norm, bool isNew) = (found[f].Row, Activity(found[f].Row).Norm, true);
            for (int i = 0; i < row.Vertices.Length; i++)
            {
                dense[row.Vertices[i]] = lp.Sides.IsCandidate[row.Vertices[i]] ? row.Coefficients[i] : 0;
            }

            for (int c = 0; c < chosen.Count && isNew; c++)
            {
                (long product, int[] vertices, int[] coefficients) = (0, chosen[c].Vertices, chosen[c].Coefficients);
                for (int i = 0; i < vertices.Length; i++)
                {
                    product += dense[vertices[i]] * coefficients[i];
                }

                isNew = product < MostCosine * Math.Sqrt(norm * norms[c]);
            }

            if (isNew)
            {
                chosen.Add(row);
                norms.Add(norm);
            }

            Array.Clear(dense);
        }

        return chosen;
    }
}
