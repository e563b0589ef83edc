using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ilp.Lp;

/// <summary>The dual ratio test with long steps and Harris's tolerance: it passes boxed columns while the dual objective still rises.</summary>
internal sealed class BoundFlipping(int columnCount)
{
    // The tolerance must be far below the perturbation of the costs. Otherwise it would tie again what that has set apart.
    private const double Tolerance = 1e-11;
    private const double LeastPivot = 1e-9, SmallPivot = 1e-4;

    // Groups are found one by one among at most so many candidates.
    private const int FewCandidates = 24;

    private readonly Candidate[] candidates = new Candidate[columnCount];
    private int count, passed;

    /// <summary>The columns that the last step passed. They go to their other bounds.</summary>
    public ReadOnlySpan<Candidate> Passed => candidates.AsSpan(0, passed);

    /// <summary>
    /// Lists the columns whose reduced costs the step drives towards zero. One that uses up the slope by itself ends every
    /// step, so those beyond it are left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collect(ListedVector row, double sign, SimplexState state, double[] ranges, double slope)
    {
        (double[] pivotRow, double[] moves, double[] d) = (row.Values, state.Moves, state.ReducedCosts);
        (double reach, int found) = (double.PositiveInfinity, 0);
        if (row.IsListed)
        {
            foreach (int j in row.Listed)
            {
                if (pivotRow[j] * moves[j] * sign is > LeastPivot and double pivot && d[j] * moves[j] <= pivot * reach)
                {
                    reach = Add(found++, j, pivot, d[j] * moves[j], ranges[j], slope, reach);
                }
            }
        }
        else
        {
            (var signs, var least, var reaches) = (Vector256.Create(sign), Vector256.Create(LeastPivot), Vector256.Create(reach));
            for (int k = 0; k < pivotRow.Length; k = unchecked(k + Kernels.Lanes))
            {
                Vector256<double> move = Kernels.Load(moves, k), pivots = Kernels.Load(pivotRow, k) * move * signs;
                uint mask = (Vector256.GreaterThan(pivots, least) & Vector256.LessThanOrEqual(Kernels.Load(d, k) * move, pivots * reaches))
                    .ExtractMostSignificantBits();
                for (; mask != 0; mask &= mask - 1)
                {
                    int j = k + BitOperations.TrailingZeroCount(mask);
                    reaches = Vector256.Create(reach = Add(found++, j, Math.Abs(pivotRow[j]), d[j] * moves[j], ranges[j], slope, reach));
                }
            }
        }

        count = Gather(0, found, reach);
    }

    /// <summary>The entering column, or -1 if passing every column leaves the slope positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(double slope)
    {
        // First keep only the near candidates, so that the groups below are found among few.
        int near = 0;
        for (double rest = slope, reach = 0; rest > 0 && near < count;)
        {
            int from = near;
            reach = Math.Max(4 * reach, Reach(near, count));
            near = Gather(near, count, reach);
            rest -= Weigh(from, near).Drop;
        }

        (int Start, Candidate Best) previous = default;
        for (slope = PassMany(near, slope); passed < near;)
        {
            int end = Gather(passed, near, Reach(passed, near));
            (double drop, Candidate best) = Weigh(passed, end);
            if ((slope -= drop) <= 0 || (end == near && near < count))
            {
                (passed, best) = best.Pivot < SmallPivot && previous.Best.Pivot > 10 * best.Pivot ? previous : (passed, best);
                return best.Column;
            }

            (previous, passed) = (best.Pivot >= SmallPivot ? (passed, best) : previous, end);
        }

        return -1;
    }

    /// <summary>Lists a candidate, and returns how far a step can still reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Add(int place, int column, double pivot, double slack, double range, double slope, double reach)
    {
        slack = double.MaxNative(0, slack);
        candidates[place] = new(column, pivot, slack / pivot, range);
        return pivot * range >= slope && slack + Tolerance < reach * pivot ? (slack + Tolerance) / pivot : reach;
    }

    /// <summary>Passes all but the last few candidates that the slope allows, as a weighted median is found. Returns what is left of the slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PassMany(int end, double slope)
    {
        for (passed = 0; end - passed > FewCandidates;)
        {
            (double first, double middle, double last) = (candidates[passed].Ratio, candidates[(passed + end) / 2].Ratio, candidates[end - 1].Ratio);
            double median = Math.Max(Math.Min(first, middle), Math.Min(Math.Max(first, middle), last));
            int split = Gather(passed, end, median);
            split = split < end ? split : Gather(passed, end, Math.BitDecrement(median));
            if (split == passed || split == end)
            {
                break;
            }

            double drop = Weigh(passed, split).Drop;
            (passed, end, slope) = drop < slope ? (split, end, slope - drop) : (passed, split, slope);
        }

        return slope;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Reach(int from, int to)
    {
        double reach = double.PositiveInfinity;
        foreach (ref Candidate candidate in candidates.AsSpan(from..to))
        {
            reach = candidate.Ratio < reach ? double.MinNative(reach, candidate.Ratio + (Tolerance / candidate.Pivot)) : reach;
        }

        return reach;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Gather(int from, int to, double reach)
    {
        for (int k = from; k < to; k++)
        {
            if (!(candidates[k].Ratio > reach))
            {
                (candidates[from], candidates[k]) = (candidates[k], candidates[from]);
                from++;
            }
        }

        return from;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Drop, Candidate Best) Weigh(int from, int to)
    {
        (double drop, Candidate best) = (0, candidates[from]);
        foreach (ref Candidate candidate in candidates.AsSpan(from..to))
        {
            drop += candidate.Pivot * candidate.Range;
            best = candidate.Pivot > best.Pivot ? candidate : best;
        }

        return (drop, best);
    }

    /// <summary>A column, the size of its pivot, the dual step that brings its reduced cost to zero, and the distance between its bounds.</summary>
    internal readonly record struct Candidate(int Column, double Pivot, double Ratio, double Range);
}
