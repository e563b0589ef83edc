using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// A dual simplex for the small set-packing LPs of the clique search, with steepest-edge pricing and a bound-flipping
/// ratio test. Columns and slacks all lie in [0, 1], so every basis is dual feasible once each non-basic variable sits
/// at the bound that its reduced cost prefers, and there is no first phase. Variable n + r is the slack of row r.
/// </summary>
internal sealed class PackingSimplex : IPackingLp
{
    private const double Feasibility = 1e-6;
    private const double SmallestPivot = 1e-6;

    private readonly BasisInverse inverse = new();
    private readonly List<int[]> rows = [];
    private readonly List<int> basic = [];
    private readonly List<int> scratch = [];
    private readonly List<int> flips = [];
    private List<int>[] rowsOf = [];
    private double[]?[] columnOf = [];
    private double[] costs = [];
    private double[] reduced = [];

    // For a non-basic variable, the way that it can move: 1 from zero, -1 from one. Basic and fixed ones have 0.
    private double[] direction = [];
    private int[] placeOf = [];
    private double[] values = [];
    private double[] pivotRow = [];
    private double[] entering = [];
    private double[] rowChange = [];
    private int[] breaks = [];
    private double[] ratios = [];
    private int columns;
    private int live;

    public double Objective { get; private set; }

    public long Work { get; private set; }

    public double CapDual => 0;

    public bool TakesWeightedRows => false;

    public void AddWeightedRow(int[] columns, float[] coefficients, double limit, double dual) => throw new NotSupportedException();

    public double WeightedDual(int row) => 0;

    public void Reset(ReadOnlySpan<double> costs, int live, double focus, bool precise)
    {
        (columns, this.live, Objective) = (costs.Length, live, 0);
        inverse.Clear();
        rows.Clear();
        basic.Clear();
        Reserve();
        costs.CopyTo(this.costs);
        for (int j = 0; j < columns; j++)
        {
            (rowsOf[j] ??= []).Clear();
            (reduced[j], placeOf[j], direction[j]) = (costs[j], -1, j < live ? -1 : 0);
            Objective += j < live ? costs[j] : 0;
        }
    }

    public void SetCap(int cap, double dual)
    {
        // The cap is slack in nearly integral LPs, which are the ones that come here.
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRow(int[] columns, double dual)
    {
        int row = rows.Count;
        rows.Add(columns);
        Reserve();
        scratch.Clear();
        double slack = 1;
        foreach (int j in columns)
        {
            rowsOf[j].Add(row);
            slack -= Value(j);
            if (placeOf[j] >= 0)
            {
                scratch.Add(placeOf[j]);
            }
        }

        if (inverse.AddPlace(CollectionsMarshal.AsSpan(scratch)))
        {
            for (int s = 0; s < inverse.Rows.Count; s++)
            {
                columnOf[inverse.Rows[s]] = inverse.Columns[s];
            }
        }

        int variable = this.columns + row;
        (placeOf[variable], direction[variable], reduced[variable], columnOf[row], values[basic.Count]) = (basic.Count, 0, 0, null, slack);
        basic.Add(variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartFrom(ReadOnlySpan<int> basicColumns, ReadOnlySpan<float> values)
    {
        foreach (int j in basicColumns)
        {
            Span<double> alpha = Express(j);
            (int best, double size) = (-1, 1e-3);
            for (int place = 0; place < basic.Count; place++)
            {
                if (Math.Abs(alpha[place]) > size && basic[place] >= columns)
                {
                    (best, size) = (place, Math.Abs(alpha[place]));
                }
            }

            if (best >= 0)
            {
                Exchange(best, j, alpha);
            }
        }

        Recompute();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve(double cutoff, int maxPivots, CancellationToken cancellation)
    {
        for (int pivots = 0; pivots < maxPivots && Objective >= cutoff && !cancellation.IsCancellationRequested; pivots++)
        {
            Work += ((long)basic.Count * basic.Count / 4) + (4L * (columns + rows.Count));
            int place = ChooseLeaving();
            if (place < 0)
            {
                return true;
            }

            if (!Iterate(place))
            {
                return false;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RemoveSlackRows()
    {
        for (int place = basic.Count - 1; place >= 0; place--)
        {
            if (basic[place] >= columns && values[place] > 0.01)
            {
                int row = basic[place] - columns;
                foreach (int j in rows[row])
                {
                    List<int> holders = rowsOf[j];
                    holders[holders.LastIndexOf(row)] = holders[^1];
                    holders.RemoveAt(holders.Count - 1);
                }

                inverse.RemovePlace(place);
                (basic[place], values[place]) = (basic[^1], values[basic.Count - 1]);
                placeOf[basic[place]] = place;
                basic.RemoveAt(basic.Count - 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(int column) => placeOf[column] >= 0 ? values[placeOf[column]] : direction[column] < 0 ? 1 : 0;

    public double Dual(int row) => -reduced[columns + row];

    public bool IsBasic(int column) => placeOf[column] >= 0;

    public bool IsTight(int row) => columnOf[row] is not null;

    private double UpperBound(int variable) => variable >= live && variable < columns ? 0 : 1;

    private void Reserve()
    {
        if (reduced.Length >= columns + rows.Count + 16)
        {
            return;
        }

        int size = 2 * (columns + rows.Count + 16);
        Array.Resize(ref rowsOf, size);
        Array.Resize(ref columnOf, size);
        Array.Resize(ref costs, size);
        Array.Resize(ref reduced, size);
        Array.Resize(ref direction, size);
        Array.Resize(ref placeOf, size);
        Array.Resize(ref values, size);
        (pivotRow, entering, rowChange, ratios, breaks) = (new double[size], new double[size], new double[size], new double[size], new int[size]);
    }

    /// <summary>Derives the duals, the bounds of the non-basic variables and the basic values from the basis alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recompute()
    {
        costs.AsSpan(0, columns).CopyTo(reduced);
        Objective = 0;
        for (int place = 0; place < basic.Count; place++)
        {
            entering[place] = basic[place] < columns ? costs[basic[place]] : 0;
            values[place] = basic[place] < columns ? 0 : 1;
        }

        for (int s = 0; s < inverse.Rows.Count; s++)
        {
            double[] column = inverse.Columns[s];
            double dual = BasisInverse.Dot(entering.AsSpan(0, inverse.Padded), column);
            reduced[columns + inverse.Rows[s]] = -dual;
            Objective += dual;
            BasisInverse.AddMultiple(values.AsSpan(0, inverse.Padded), column, 1);
            foreach (int j in rows[inverse.Rows[s]])
            {
                reduced[j] -= dual;
            }
        }

        flips.Clear();
        for (int variable = 0; variable < columns + rows.Count; variable++)
        {
            direction[variable] = placeOf[variable] >= 0 ? 0 : UpperBound(variable);
            if (direction[variable] != 0 && reduced[variable] > 1e-9)
            {
                flips.Add(variable);
                Objective += reduced[variable];
            }
        }

        Flip();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseLeaving()
    {
        (int best, double bestScore) = (-1, 0);
        double[] norms = inverse.Norms;
        ReadOnlySpan<int> variables = CollectionsMarshal.AsSpan(basic);
        for (int place = 0; place < variables.Length; place++)
        {
            double excess = Math.Max(-values[place], values[place] - UpperBound(variables[place]));
            if (excess > Feasibility && excess * excess > bestScore * Math.Max(norms[place], 1e-4))
            {
                (best, bestScore) = (place, excess * excess / Math.Max(norms[place], 1e-4));
            }
        }

        return best;
    }

    /// <summary>One pivot that takes the variable at this place out. Returns false on numerical trouble.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Iterate(int place)
    {
        int leaving = basic[place];
        double sign = values[place] < 0 ? -1 : 1;
        double bound = sign < 0 ? 0 : UpperBound(leaving);
        Span<double> row = ComputePivotRow(place);
        int chosen = RatioTest(row, sign, Math.Abs(values[place] - bound));
        if (chosen < 0)
        {
            return false;
        }

        Span<double> alpha = Express(chosen);
        if (Math.Abs(alpha[place] - row[chosen]) > 1e-5 * Math.Abs(row[chosen]))
        {
            return false;
        }

        double step = reduced[chosen] / row[chosen];
        foreach (int variable in flips)
        {
            Objective += direction[variable] * reduced[variable];
        }

        Flip();
        double move = (values[place] - bound) / alpha[place];
        double start = Value(chosen);
        Objective += move * reduced[chosen];
        BasisInverse.AddMultiple(reduced.AsSpan(0, row.Length), row, -step);
        BasisInverse.AddMultiple(values.AsSpan(0, alpha.Length), alpha, -move);
        Exchange(place, chosen, alpha);
        (values[place], reduced[chosen], reduced[leaving], direction[leaving]) = (start + move, 0, -step, -sign * UpperBound(leaving));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> ComputePivotRow(int place)
    {
        Span<double> row = pivotRow.AsSpan(0, (columns + rows.Count + 7) & ~7);
        row.Clear();
        ReadOnlySpan<int> tight = CollectionsMarshal.AsSpan(inverse.Rows);
        ReadOnlySpan<double[]> stored = CollectionsMarshal.AsSpan(inverse.Columns);
        for (int s = 0; s <= tight.Length; s++)
        {
            (int r, double factor) = s < tight.Length ? (tight[s], stored[s][place]) : (basic[place] - columns, 1);
            if (r >= 0 && Math.Abs(factor) > 1e-13)
            {
                row[columns + r] = factor;
                foreach (int j in rows[r])
                {
                    row[j] += factor;
                }
            }
        }

        return row;
    }

    /// <summary>Passes breakpoints, noting them in <see cref="flips"/>, while the dual still improves. Returns the one to enter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RatioTest(ReadOnlySpan<double> row, double sign, double slope)
    {
        (double[] way, double[] cost, int[] found, double[] ratio) = (direction, reduced, breaks, ratios);
        int count = 0;
        for (int variable = 0, end = columns + rows.Count; variable < end; variable++)
        {
            // Unchecked: a count of variables. Written without a branch, which would be mispredicted half the time.
            found[count] = variable;
            count = unchecked(count + (sign * row[variable] * way[variable] > SmallestPivot ? 1 : 0));
        }

        for (int i = 0; i < count; i++)
        {
            ratio[i] = (1e-9 - (cost[found[i]] * way[found[i]])) / Math.Abs(row[found[i]]);
        }

        flips.Clear();
        while (count > 0)
        {
            int least = 0;
            double smallest = ratio[0];
            for (int i = 1; i < count; i++)
            {
                if (ratio[i] < smallest)
                {
                    (least, smallest) = (i, ratio[i]);
                }
            }

            int variable = found[least];
            slope -= Math.Abs(row[variable]);
            if (slope <= Feasibility || count == 1)
            {
                return variable;
            }

            flips.Add(variable);
            count--;
            (found[least], ratio[least]) = (found[count], ratio[count]);
        }

        return -1;
    }

    /// <summary>Moves each of <see cref="flips"/> to its other bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip()
    {
        if (flips.Count == 0)
        {
            return;
        }

        Span<double> change = rowChange.AsSpan(0, rows.Count);
        change.Clear();
        foreach (int variable in flips)
        {
            foreach (int r in variable < columns ? CollectionsMarshal.AsSpan(rowsOf[variable]) : [variable - columns])
            {
                change[r] -= direction[variable];
            }

            direction[variable] = -direction[variable];
        }

        Span<double> target = values.AsSpan(0, inverse.Padded);
        for (int r = 0; r < change.Length; r++)
        {
            if (change[r] != 0)
            {
                AddRowImage(target, r, change[r]);
            }
        }
    }

    /// <summary>A variable's column in terms of the basis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Express(int variable)
    {
        Span<double> alpha = entering.AsSpan(0, inverse.Padded);
        alpha.Clear();
        foreach (int r in variable < columns ? CollectionsMarshal.AsSpan(rowsOf[variable]) : [variable - columns])
        {
            AddRowImage(alpha, r, 1);
        }

        return alpha;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRowImage(Span<double> target, int row, double factor)
    {
        if (columnOf[row] is { } column)
        {
            BasisInverse.AddMultiple(target, column, factor);
        }
        else
        {
            target[placeOf[columns + row]] += factor;
        }
    }

    private void Exchange(int place, int chosen, ReadOnlySpan<double> alpha)
    {
        int leaving = basic[place];
        if (leaving >= columns)
        {
            columnOf[leaving - columns] = inverse.AddColumn(leaving - columns, place);
        }

        inverse.Pivot(place, alpha);
        if (chosen >= columns)
        {
            inverse.RemoveColumn(chosen - columns);
            columnOf[chosen - columns] = null;
        }

        (basic[place], placeOf[leaving], placeOf[chosen], direction[chosen]) = (chosen, -1, place, 0);
    }
}
