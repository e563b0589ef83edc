using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// The bounded dual simplex method with steepest-edge pricing. A column that lacks the bound
/// its reduced cost asks for gets a far artificial one, so there is no first phase. It only advises, so it may be wrong.
/// </summary>
internal sealed class DualSimplex
{
    private const double DualTolerance = 1e-8, Far = 1e8, LeastWeight = 1e-4;

    // A row whose weight proves this many times too low is priced again, since it only looked attractive.
    private const double WeightError = 4;

    // After this many updates, an infeasible end is confirmed with fresh factors.
    private const int TrustedUpdates = 30;

    // An iteration passes over so many pivots that even fresh factors cannot confirm, and then the solve gives up.
    private const int MaxRejections = 8;

    // The nanoseconds that an entry of a listed vector takes in an iteration.
    private const int ListedCost = 40;

    private readonly ScaledLp lp;
    private readonly IBasisInverse factor;
    private readonly LiveRows liveRows;
    private readonly BoundFlipping ratioTest;
    private readonly SimplexState state, saved;
    private readonly double[] lower, upper, ranges, columnWeights;
    private readonly ListedVector pivotRow, image, flips, products;
    private readonly LeavingChoice choice;
    private readonly List<int> freeColumns = [], farColumns = [];
    private bool hasDuals, isSaved;

    // Whether the factors were made afresh and have had no update since.
    private bool isPristine;

    public DualSimplex(ScaledLp lp)
    {
        factor = DenseInverse.Suits(lp) ? new DenseInverse(lp) : new BasisFactor(lp);
        (this.lp, liveRows, ratioTest, state, saved) = (lp, new(lp), new(lp.N + lp.M), new(lp), new(lp));
        (lower, upper, ranges, columnWeights, Cost) = (lp.CreateRow(), lp.CreateRow(), lp.CreateRow(), lp.CreateRow(), [.. lp.Cost]);
        (InverseRow, image, flips, products) = (new(lp.CreateColumn()), new(lp.CreateColumn()), new(lp.CreateColumn()), new(lp.CreateColumn()));
        (pivotRow, choice) = (new(lp.CreateRow()), new(state, lp.M));
        Status.AsSpan(lp.N).Fill(BasisStatus.Basic);
        Array.Fill(ranges, double.PositiveInfinity);
        Array.Fill(state.Weights, 1);
    }

    public double[] Cost { get; }

    public BasisStatus[] Status => state.Status;

    public int[] Head => state.Head;

    /// <summary>The last row of the inverse that was asked for. After an infeasible end it is the dual ray.</summary>
    public ListedVector InverseRow { get; }

    /// <summary>The column that was to leave the basis last.</summary>
    public int Leaving { get; private set; }

    public long Iterations { get; private set; }

    /// <summary>About how many nanoseconds it has worked, by the entries that each operation meets.</summary>
    public long Work { get; private set; }

    /// <summary>Whether <see cref="Status"/> and <see cref="Cost"/> are as the last factorisation saw them, but for pivots.</summary>
    public bool IsFactored { get; set; }

    public (double Lower, double Upper) BoundsOf(int column) => (lower[column], upper[column]);

    public void SetBounds(int column, double low, double high)
    {
        bool wasLive = ranges[column] > 0, isLive = high > low;
        (lower[column], upper[column], ranges[column]) = (low, high, isLive ? high - low : 0);
        if (isLive != wasLive && column < lp.N)
        {
            liveRows.Switch(column, isLive);
            hasDuals &= wasLive;
        }
    }

    /// <summary>Finds a better start than the slacks, which must be the basis.</summary>
    public void Crash(CancellationToken cancellation) => new Crash(lp, liveRows, lower, upper, Cost, Status).Run(cancellation);

    /// <summary>Writes the value of each column.</summary>
    public void CopyValues(double[] values)
    {
        state.Values.AsSpan().CopyTo(values);
        for (int i = 0; i < lp.M; i++)
        {
            values[Head[i]] = state.BasicValues[i];
        }
    }

    public RelaxationStatus Solve(double cutoff, long iterations, CancellationToken cancellation)
    {
        isSaved = false;
        if (!IsFactored)
        {
            Refactor(isFresh: false, cancellation);
        }

        Refresh();
        for (long limit = Iterations + iterations, refreshedAt = Iterations; Iterations < limit;)
        {
            cancellation.ThrowIfCancellationRequested();
            RelaxationStatus? status = Step(cutoff, out bool isShaky);
            bool refactor = isShaky || (status is null ? factor.IsStale : status == RelaxationStatus.Infeasible && Iterations > refreshedAt + TrustedUpdates);

            // Values that were once far have lost digits, and a column may sit on a far bound that it no longer needs.
            if (refactor || (status is RelaxationStatus.Optimal or RelaxationStatus.CutOff && farColumns.Count > 0 && Iterations > refreshedAt))
            {
                if (refactor)
                {
                    Refactor(isFresh: true, cancellation);
                }

                Refresh();
                refreshedAt = Iterations;
            }
            else if (status is { } end)
            {
                return end == RelaxationStatus.Optimal && farColumns.Count > 0 ? RelaxationStatus.Unknown : end;
            }
        }

        return RelaxationStatus.Unknown;
    }

    /// <summary>How far a few iterations raise the objective under tighter bounds on a basic column, or infinity. Nothing else changes.</summary>
    public double Probe(int column, double low, double high, double cutoff, int iterations)
    {
        if (Array.IndexOf(Head, column) is not (>= 0 and int position))
        {
            return 0;
        }

        if (!isSaved)
        {
            state.CopyTo(saved);
        }

        (double Lower, double Upper, double Range) before = (lower[column], upper[column], ranges[column]);
        (low, high) = (Math.Max(low, before.Lower), Math.Min(high, before.Upper));
        (lower[column], upper[column], ranges[column], state.BasicLower[position], state.BasicUpper[position]) = (low, high, high - low, low, high);
        (RelaxationStatus? status, bool isShaky, isSaved, factor.IsOnTrial) = (null, false, true, true);
        choice.Notice(position);
        while (status is null && !isShaky && iterations-- > 0)
        {
            status = Step(cutoff, out isShaky);
        }

        double gain = status == RelaxationStatus.Infeasible || state.Objective > cutoff ? double.PositiveInfinity : state.Objective - saved.Objective;
        saved.CopyTo(state);
        (lower[column], upper[column], ranges[column]) = before;
        factor.IsOnTrial = false;
        choice.Reset();
        return gain;
    }

    /// <summary>The duals, in a vector that holds them until the next solve or probe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ListedVector ComputeDuals()
    {
        double[] duals = products.Unlist();
        for (int i = 0; i < lp.M; i++)
        {
            duals[i] = Cost[Head[i]];
        }

        factor.Backward(products);
        return products;
    }

    public void ComputeInverseRow(int position) => factor.CopyRow(position, InverseRow);

    /// <summary>Factors the basis. Weights stay with their columns, and those of new columns are guessed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refactor(bool isFresh, CancellationToken cancellation)
    {
        (int[] head, double[] weights) = (Head, state.Weights);
        Array.Fill(columnWeights, 1);
        for (int i = 0; i < head.Length; i++)
        {
            columnWeights[head[i]] = weights[i] < double.PositiveInfinity ? weights[i] : 1;
        }

        factor.Factor(Status, head, isFresh, cancellation);
        for (int i = 0; i < head.Length; i++)
        {
            weights[i] = columnWeights[head[i]];
        }

        (IsFactored, hasDuals, isPristine) = (true, false, isFresh);
        Work += (factor is DenseInverse ? 5L : 30L) * (factor.Size + lp.M);
    }

    /// <summary>Puts each column that is not basic at the bound its reduced cost asks for, and recomputes the basic values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh()
    {
        (BasisStatus[] status, double[] x, double[] d, double[] moves, double[] basics) = (Status, state.Values, state.ReducedCosts, state.Moves, flips.Unlist());
        if (!hasDuals)
        {
            liveRows.Sum(ComputeDuals(), pivotRow);
            Cost.AsSpan().CopyTo(d);
            pivotRow.AddTo(d, -1);
            hasDuals = true;
        }

        basics.AsSpan().Clear();
        freeColumns.Clear();
        farColumns.Clear();
        for (int j = 0; j < status.Length; j++)
        {
            if (status[j] == BasisStatus.Basic)
            {
                (x[j], moves[j]) = (0, 0);
                continue;
            }

            if (ranges[j] == 0)
            {
                (x[j], moves[j], status[j]) = (lower[j], 0, status[j] == BasisStatus.Free ? BasisStatus.AtLower : status[j]);
            }
            else if (ranges[j] < double.PositiveInfinity)
            {
                bool isUp = d[j] < -DualTolerance || (status[j] == BasisStatus.AtUpper && d[j] <= DualTolerance);
                (x[j], moves[j], status[j]) = isUp ? (upper[j], -1, BasisStatus.AtUpper) : (lower[j], 1, BasisStatus.AtLower);
            }
            else
            {
                PlaceUnboxed(j);
            }

            if (x[j] != 0)
            {
                lp.AddColumn(j, -x[j], basics);
            }
        }

        factor.Forward(flips);
        basics.AsSpan().CopyTo(state.BasicValues);
        choice.Reset();
        (int[] head, double objective) = (Head, Kernels.Dot(Cost, x));
        for (int i = 0; i < head.Length; i++)
        {
            int j = head[i];
            (state.BasicLower[i], state.BasicUpper[i]) = (lower[j], upper[j]);
            objective += Cost[j] * basics[i];
        }

        (state.Objective, Work) = (objective, Work + 500 + (8L * status.Length) + factor.Size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PlaceUnboxed(int j)
    {
        (double d, bool hasLower, bool hasUpper) = (state.ReducedCosts[j], double.IsFinite(lower[j]), double.IsFinite(upper[j]));
        (state.Values[j], state.Moves[j], Status[j]) =
            d > DualTolerance || (hasLower && d >= -DualTolerance) ? (hasLower ? lower[j] : Math.Min(0, upper[j]) - Far, 1, BasisStatus.AtLower)
            : d < -DualTolerance || hasUpper ? (hasUpper ? upper[j] : Math.Max(0, lower[j]) + Far, -1, BasisStatus.AtUpper)
            : (0, 0, BasisStatus.Free);
        if (!(Status[j] == BasisStatus.AtLower ? hasLower : hasUpper))
        {
            (Status[j] == BasisStatus.Free ? freeColumns : farColumns).Add(j);
        }
    }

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
        }
        while (state.Weights[position] > WeightError * weight);

        Iterations++;
        Leaving = Head[position];
        int sign = state.BasicValues[position] > state.BasicUpper[position] ? 1 : -1;
        double bound = sign > 0 ? state.BasicUpper[position] : state.BasicLower[position];
        double slope = Math.Abs(state.BasicValues[position] - bound) - (LeavingChoice.PrimalTolerance / 2);
        Work += 300 + liveRows.Sum(InverseRow, pivotRow) + (pivotRow.IsListed ? ListedCost * pivotRow.Count / 4 : lp.N) + CostOf(InverseRow);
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
            (Status[j], double value, state.Moves[j]) = Status[j] == BasisStatus.AtLower ? (BasisStatus.AtUpper, upper[j], -1) : (BasisStatus.AtLower, lower[j], 1);
            lp.AddColumn(j, value - state.Values[j], flips);
            state.Objective += state.ReducedCosts[j] * (value - state.Values[j]);
            state.Values[j] = value;
        }

        factor.Forward(flips);
        flips.AddTo(state.BasicValues, -1);
        choice.Notice(flips);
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
        (basics[position], state.BasicLower[position], state.BasicUpper[position]) = (state.Values[entering] + primalStep, lower[entering], upper[entering]);
        (d[entering], state.Values[entering], state.Moves[entering], Status[entering]) = (0, 0, 0, BasisStatus.Basic);
        (d[leaving], state.Values[leaving], state.Moves[leaving]) = (-dualStep, bound, ranges[leaving] > 0 ? -sign : 0);
        (Status[leaving], Head[position]) = (sign > 0 ? BasisStatus.AtUpper : BasisStatus.AtLower, entering);
        factor.Update(position, image);
        choice.Notice(image);
    }
}
