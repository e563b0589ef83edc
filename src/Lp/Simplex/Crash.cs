using System.Runtime.CompilerServices;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// A first basis that does what an LP's presolve does, and needs no postsolve. A column whose cost drives it into a row before it
/// meets its own bound takes that row's place, and hands its cost on to the row's other columns. First come the columns that stand
/// in one row, such as y in x ≤ M·y. That row is then as good as gone, which may leave new singletons. Then come the equations
/// that define a column by others. No row that is taken holds an earlier column, so the basis is triangular, and no reduced cost
/// changes its sign.
/// </summary>
internal sealed class Crash(ScaledLp lp, LiveRows rows, double[] lower, double[] upper, double[] cost, BasisStatus[] status)
{
    // Rows are scaled to about 1. Smaller pivots would make errors grow along a chain of rows.
    private const double LeastPivot = 0.1, Tolerance = 1e-9;

    // A row is looked at no more often than this, however many of its columns become singletons.
    private const int Visits = 2;

    private readonly double[] reduced = [.. cost];
    private readonly int[] openRows = new int[lp.N], visits = new int[lp.M];

    /// <summary>Changes the basis of slacks.</summary>
    public void Run(CancellationToken cancellation)
    {
        TakeSingletons(cancellation);
        TakeEquations(cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeSingletons(CancellationToken cancellation)
    {
        for (int j = 0; j < lp.N; j++)
        {
            openRows[j] = lp.RowsOf(j).Length;
        }

        (var waiting, bool[] isWaiting) = (new Queue<int>(Enumerable.Range(0, lp.M)), new bool[lp.M]);
        Array.Fill(isWaiting, true);
        while (waiting.TryDequeue(out int i) && !cancellation.IsCancellationRequested)
        {
            isWaiting[i] = false;
            foreach (int j in ++visits[i] <= Visits && TryTake(i, maxRows: 1) ? rows.ColumnsOf(i) : [])
            {
                foreach (int other in --openRows[j] == 1 ? lp.RowsOf(j) : [])
                {
                    if (status[lp.N + other] == BasisStatus.Basic && !isWaiting[other])
                    {
                        isWaiting[other] = true;
                        waiting.Enqueue(other);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeEquations(CancellationToken cancellation)
    {
        for (int slack = lp.N; slack < status.Length && !cancellation.IsCancellationRequested; slack++)
        {
            _ = status[slack] == BasisStatus.Basic && lower[slack] == upper[slack] && TryTake(slack - lp.N, int.MaxValue);
        }
    }

    /// <summary>Makes a column that stands in at most so many open rows basic in this one, if one suits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryTake(int row, int maxRows)
    {
        ReadOnlySpan<int> columns = rows.ColumnsOf(row);
        ReadOnlySpan<double> values = rows.ValuesOf(row);
        bool hasCandidate = false;
        foreach (int j in columns)
        {
            if (status[j] == BasisStatus.Basic)
            {
                return false;
            }

            hasCandidate |= openRows[j] <= maxRows;
        }

        if (!hasCandidate || Choose(row, maxRows) is not (>= 0 and int place))
        {
            return false;
        }

        double dual = reduced[columns[place]] / values[place];
        (status[columns[place]], status[lp.N + row]) = (BasisStatus.Basic, BasisStatus.AtLower);
        for (int k = 0; k < columns.Length; k++)
        {
            reduced[columns[k]] -= dual * values[k];
        }

        return true;
    }

    /// <summary>The place in a row of the column that should be basic there, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Choose(int row, int maxRows)
    {
        ReadOnlySpan<int> columns = rows.ColumnsOf(row);
        ReadOnlySpan<double> values = rows.ValuesOf(row);
        (int slack, var least, var most) = (lp.N + row, default(Sum), default(Sum));
        (double Lower, double Upper) duals = (double.NegativeInfinity, double.PositiveInfinity);
        for (int k = 0; k < columns.Length; k++)
        {
            ((double low, double high), double ratio) = (Extent(columns[k], values[k]), reduced[columns[k]] / values[k]);
            (least, most) = (least.With(low, 1), most.With(high, 1));
            duals = ratio < 0 ? (Math.Max(duals.Lower, ratio), duals.Upper) : (duals.Lower, Math.Min(duals.Upper, ratio));
        }

        (int Place, double Dual) best = (-1, double.PositiveInfinity);
        for (int k = 0; k < columns.Length; k++)
        {
            (int j, double a) = (columns[k], values[k]);
            double dual = reduced[j] / a;
            if (openRows[j] > maxRows || Math.Abs(a) < LeastPivot || !(dual >= duals.Lower && dual <= duals.Upper && Math.Abs(dual) < best.Dual))
            {
                continue;
            }

            // The terms and the slack sum to zero. A positive dual puts the slack at its upper bound, and drives this term down.
            (double low, double high) = Extent(j, a);
            bool isImplied = dual > 0
                ? double.IsFinite(upper[slack]) && low <= Tolerance - upper[slack] - most.With(high, -1).Value(double.PositiveInfinity)
                : double.IsFinite(lower[slack]) && high >= -Tolerance - lower[slack] - least.With(low, -1).Value(double.NegativeInfinity);
            best = isImplied ? (k, Math.Abs(dual)) : best;
        }

        return best.Place;
    }

    private (double Low, double High) Extent(int column, double factor) =>
        factor > 0 ? (factor * lower[column], factor * upper[column]) : (factor * upper[column], factor * lower[column]);

    /// <summary>A sum of which some terms may be infinite, all of one sign.</summary>
    private readonly record struct Sum(double Finite, int Infinite)
    {
        public Sum With(double term, int times) => double.IsFinite(term) ? new(Finite + (times * term), Infinite) : new(Finite, Infinite + times);

        public double Value(double infinity) => Infinite > 0 ? infinity : Finite;
    }
}
