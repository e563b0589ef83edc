using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>One iteration. Its vectors are <see cref="ListedVector"/>s, so while they stay sparse it passes over nothing of the program's size.</summary>
internal sealed partial class DualSimplex
{
    private const double LeastWeight = 1e-4;

    // A row whose weight proves this many times too low is priced again, since it only looked attractive.
    private const double WeightError = 4;

    // An iteration passes over so many pivots that even fresh factors cannot confirm, and then the solve gives up.
    private const int MaxRejections = 8;

    /// <summary>One iteration, or the reason that there is none. It is shaky if the row and the column disagree on the pivot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RelaxationStatus? Step(double cutoff, out bool isShaky)
    {
        isShaky = false;
        int position;
        double weight;
        do
        {
            position = choice.Choose();
            if (position < 0 || state.Objective > cutoff)
            {
                return position < 0 ? RelaxationStatus.Optimal : RelaxationStatus.CutOff;
            }

            ComputeInverseRow(position);
            (weight, state.Weights[position]) = (state.Weights[position], double.MaxNumber(LeastWeight, InverseRow.SquaredNorm()));
            choice.Notice(position);
            trial.Notice(position);
        }
        while (state.Weights[position] > WeightError * weight);

        Iterations++;
        Leaving = Head[position];
        int sign = state.BasicValues[position] > state.BasicUpper[position] ? 1 : -1;
        double bound = sign > 0 ? state.BasicUpper[position] : state.BasicLower[position];
        double slope = Math.Abs(state.BasicValues[position] - bound) - (LeavingChoice.PrimalTolerance / 2);
        Work += 300 + liveRows.Sum(InverseRow, pivotRow) + (pivotRow.IsListed ? ListedCost * pivotRow.Count / 4 : lp.N) + CostOf(InverseRow);
        trial.NoticeColumns(pivotRow);
        foreach (int j in pivotRow.IsListed && pivotRow.Count < freeColumns.Count ? pivotRow.Listed : CollectionsMarshal.AsSpan(freeColumns))
        {
            state.Moves[j] = Status[j] == BasisStatus.Free ? Math.CopySign(1, sign * pivotRow[j]) : state.Moves[j];
        }

        for (int rejections = 0; rejections <= MaxRejections; rejections++)
        {
            ratioTest.Collect(pivotRow, sign, state, ranges, slope);
            int entering = ratioTest.Choose(slope);
            if (entering < 0)
            {
                InverseRow.AddTo(InverseRow.Values, sign - 1);
                return RelaxationStatus.Infeasible;
            }

            image.Clear();
            lp.AddColumn(entering, 1, image);
            factor.Forward(image, isEntering: true);
            if (Math.Abs(image[position] - pivotRow[entering]) <= 1e-6 * Math.Abs(pivotRow[entering]))
            {
                Flip();
                UpdateWeights(position);
                Pivot(position, entering, sign, bound);
                (isPristine, Work) = (false, Work + CostOf(image) + CostOf(products));
                return null;
            }

            if (isShaky = !isPristine)
            {
                return null;
            }

            pivotRow.Set(entering, 0);
        }

        return RelaxationStatus.Unknown;
    }

    /// <summary>The nanoseconds of a solve that gave this vector, with its share of the passes over the positions.</summary>
    private long CostOf(ListedVector solved) => solved.IsListed ? ListedCost * (8L + solved.Count) : lp.M + (factor.Size / 3);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip()
    {
        if (ratioTest.Passed.IsEmpty)
        {
            return;
        }

        flips.Clear();
        foreach ((int j, _, _, _) in ratioTest.Passed)
        {
            (Status[j], double value, state.Moves[j]) =
                Status[j] == BasisStatus.AtLower ? (BasisStatus.AtUpper, upper[j], -1) : (BasisStatus.AtLower, lower[j], 1);
            lp.AddColumn(j, value - state.Values[j], flips);
            state.Objective += state.ReducedCosts[j] * (value - state.Values[j]);
            state.Values[j] = value;
        }

        factor.Forward(flips);
        flips.AddTo(state.BasicValues, -1);
        choice.Notice(flips);
        trial.NoticePositions(flips);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateWeights(int position)
    {
        InverseRow.CopyTo(products);
        factor.Forward(products);
        (double[] weights, double[] column, double[] dots) = (state.Weights, image.Values, products.Values);
        (double norm, double inverse) = (weights[position], 1 / column[position]);
        if (image.IsListed)
        {
            foreach (int i in image.Support())
            {
                double ratio = column[i] * inverse, weight = weights[i] + (ratio * ((ratio * norm) - dots[i] - dots[i]));
                weights[i] = weight > LeastWeight ? weight : LeastWeight;
            }
        }
        else
        {
            (var inverses, var norms, var least) = (Vector256.Create(inverse), Vector256.Create(norm), Vector256.Create(LeastWeight));
            for (int k = 0; k < weights.Length; k = unchecked(k + Kernels.Lanes))
            {
                Vector256<double> ratio = Kernels.Load(column, k) * inverses, product = Kernels.Load(dots, k);
                Vector256<double> weight = Kernels.Load(weights, k) + (ratio * ((ratio * norms) - product - product));
                Kernels.Store(weights, k, Vector256.ConditionalSelect(Vector256.GreaterThan(weight, least), weight, least));
            }
        }

        weights[position] = double.MaxNumber(LeastWeight, norm * inverse * inverse);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pivot(int position, int entering, int sign, double bound)
    {
        (double[] d, double[] basics, int leaving, double pivot) = (state.ReducedCosts, state.BasicValues, Head[position], image[position]);
        double primalStep = (basics[position] - bound) / pivot, dualStep = sign * Math.Max(0, sign * d[entering] / pivot);
        state.Objective += dualStep * pivot * primalStep;
        image.AddTo(basics, -primalStep);
        pivotRow.AddTo(d, -dualStep);
        basics[position] = state.Values[entering] + primalStep;
        (state.BasicLower[position], state.BasicUpper[position]) = (lower[entering], upper[entering]);
        (d[entering], state.Values[entering], state.Moves[entering], Status[entering]) = (0, 0, 0, BasisStatus.Basic);
        (d[leaving], state.Values[leaving], state.Moves[leaving]) = (-dualStep, bound, ranges[leaving] > 0 ? -sign : 0);
        (Status[leaving], Head[position]) = (sign > 0 ? BasisStatus.AtUpper : BasisStatus.AtLower, entering);
        factor.Update(position, image);
        choice.Notice(image);
        trial.NoticePositions(image);
        positions[entering] = trial.IsOpen ? positions[entering] : position;
    }
}
