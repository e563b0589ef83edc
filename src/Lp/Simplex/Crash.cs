using System.Runtime.CompilerServices;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// A first basis that does what an LP's presolve does with singleton columns, and needs no postsolve. A column that stands in one
/// row, and whose cost drives it into that row before it meets its own bound, takes the row's place: in x ≤ M·y the cost of y
/// goes to x. The row then has no part in any other row of the inverse, as if it were gone, which may leave new singletons.
/// The basis is triangular, and no reduced cost changes its sign.
/// </summary>
internal sealed class Crash(ScaledLp lp, LiveRows rows, double[] lower, double[] upper, double[] cost)
{
    // Rows are scaled to about 1. Smaller pivots would make errors grow along a chain of singletons.
    private const double LeastPivot = 0.1, Tolerance = 1e-9;

    // A row is looked at no more often than this, however many of its columns become singletons.
    private const int Visits = 2;

    private readonly double[] reduced = [.. cost];
    private readonly int[] openRows = new int[lp.N], visits = new int[lp.M];

    /// <summary>Changes the basis of slacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(BasisStatus[] status, CancellationToken cancellation)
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
            if (++visits[i] > Visits || Choose(i) is not (>= 0 and int place))
            {
                continue;
            }

            ReadOnlySpan<int> columns = rows.ColumnsOf(i);
            ReadOnlySpan<double> values = rows.ValuesOf(i);
            double dual = reduced[columns[place]] / values[place];
            (status[columns[place]], status[lp.N + i]) = (BasisStatus.Basic, BasisStatus.AtLower);
            for (int k = 0; k < columns.Length; k++)
            {
                reduced[columns[k]] -= dual * values[k];
                foreach (int other in --openRows[columns[k]] == 1 ? lp.RowsOf(columns[k]) : [])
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

    /// <summary>The place in a row of the singleton that should be basic there, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Choose(int row)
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
            if (openRows[j] != 1 || Math.Abs(a) < LeastPivot || !(dual >= duals.Lower && dual <= duals.Upper && Math.Abs(dual) < best.Dual))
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
