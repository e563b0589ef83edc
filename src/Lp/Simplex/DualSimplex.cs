using System.Runtime.CompilerServices;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// The bounded dual simplex method with steepest-edge pricing. A column that lacks the bound
/// its reduced cost asks for gets a far artificial one, so there is no first phase. It only advises, so it may be wrong.
/// This part brings a basis into agreement with the bounds and the costs, and runs the iterations.
/// </summary>
internal sealed partial class DualSimplex
{
    private const double DualTolerance = 1e-8, Far = 1e8;

    // A column that moves further would cost the basic values too many digits, unless they are recomputed.
    private const double LongMove = 1e4;

    // After this many updates, an infeasible end is confirmed with fresh factors.
    private const int TrustedUpdates = 30;

    // The nanoseconds that an entry of a listed vector takes in an iteration.
    private const int ListedCost = 40;

    private readonly ScaledLp lp;
    private readonly IBasisInverse factor;
    private readonly LiveRows liveRows;
    private readonly BoundFlipping ratioTest;
    private readonly SimplexState state;
    private readonly Trial trial;
    private readonly double[] lower, upper, ranges, columnWeights;
    private readonly ListedVector pivotRow, image, flips, products;
    private readonly LeavingChoice choice;
    private readonly List<int> freeColumns = [], farColumns = [];

    // The position of each basic column, but for the pivots of a probe.
    private readonly int[] positions;

    // While the reduced costs are known, the columns whose bounds have changed since the last solve.
    private readonly List<int> changed = [];
    private bool hasDuals;

    // Whether the factors were made afresh and have had no update since.
    private bool isPristine;

    public DualSimplex(ScaledLp lp)
    {
        factor = DenseInverse.Suits(lp) ? new DenseInverse(lp) : new BasisFactor(lp);
        (this.lp, liveRows, ratioTest, state) = (lp, new(lp), new(lp.N + lp.M), new(lp));
        (lower, upper, ranges, columnWeights, Cost) = (lp.CreateRow(), lp.CreateRow(), lp.CreateRow(), lp.CreateRow(), [.. lp.Cost]);
        (InverseRow, image, flips, products) = (new(lp.CreateColumn()), new(lp.CreateColumn()), new(lp.CreateColumn()), new(lp.CreateColumn()));
        (pivotRow, choice, positions) = (new(lp.CreateRow()), new(state, lp.M), new int[lp.N + lp.M]);
        trial = new(lp, state, choice);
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
            if (isLive && hasDuals)
            {
                // The reduced cost of a slack is its cost less its row's dual.
                state.ReducedCosts[column] = Cost[column] + lp.Dot(column, state.ReducedCosts, lp.N) - lp.Dot(column, Cost, lp.N);
            }
        }

        if (hasDuals)
        {
            changed.Add(column);
            trial.Forget();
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
        trial.Forget();
        if (!IsFactored)
        {
            Refactor(isFresh: false, cancellation);
        }

        if (!TryAdjust())
        {
            Refresh();
        }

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
        if (Status[column] != BasisStatus.Basic || Head[positions[column]] != column)
        {
            return 0;
        }

        int position = positions[column];
        trial.Open();
        trial.Notice(position);
        (double Lower, double Upper, double Range) before = (lower[column], upper[column], ranges[column]);
        (low, high) = (Math.Max(low, before.Lower), Math.Min(high, before.Upper));
        (lower[column], upper[column], ranges[column], state.BasicLower[position], state.BasicUpper[position]) = (low, high, high - low, low, high);
        (RelaxationStatus? status, bool isShaky, factor.IsOnTrial) = (null, false, true);
        choice.Notice(position);
        while (status is null && !isShaky && iterations-- > 0)
        {
            status = Step(cutoff, out isShaky);
        }

        double gain = status == RelaxationStatus.Infeasible || state.Objective > cutoff ? double.PositiveInfinity : state.Objective - trial.Objective;
        trial.Undo();
        (lower[column], upper[column], ranges[column]) = before;
        factor.IsOnTrial = false;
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
            (weights[i], positions[head[i]]) = (columnWeights[head[i]], i);
        }

        (IsFactored, hasDuals, isPristine) = (true, false, isFresh);
        Work += (factor is DenseInverse ? 5L : 30L) * (factor.Size + lp.M);
    }

    /// <summary>Puts each column that is not basic at the bound its reduced cost asks for, and recomputes the basic values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh()
    {
        (BasisStatus[] status, double[] x, double[] d, double[] moves) = (Status, state.Values, state.ReducedCosts, state.Moves);
        double[] basics = flips.Unlist();
        if (!hasDuals)
        {
            liveRows.Sum(ComputeDuals(), pivotRow);
            Cost.AsSpan().CopyTo(d);
            pivotRow.AddTo(d, -1);
            hasDuals = true;
        }

        basics.AsSpan().Clear();
        changed.Clear();
        freeColumns.Clear();
        farColumns.Clear();
        for (int j = 0; j < status.Length; j++)
        {
            if (status[j] == BasisStatus.Basic)
            {
                (x[j], moves[j]) = (0, 0);
                continue;
            }

            Place(j);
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

    /// <summary>Does what <see cref="Refresh"/> does, for only the columns whose bounds have changed, if they are few and do not move far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAdjust()
    {
        if (!hasDuals || farColumns.Count > 0 || changed.Count > Status.Length / 4)
        {
            return false;
        }

        flips.Clear();
        foreach (int j in changed)
        {
            if (Status[j] == BasisStatus.Basic)
            {
                (state.BasicLower[positions[j]], state.BasicUpper[positions[j]]) = (lower[j], upper[j]);
                choice.Notice(positions[j]);
                continue;
            }

            double before = state.Values[j];
            Place(j);
            if (!(Math.Abs(state.Values[j] - before) < LongMove))
            {
                return false;
            }

            if (state.Values[j] != before)
            {
                lp.AddColumn(j, state.Values[j] - before, flips);
                state.Objective += Cost[j] * (state.Values[j] - before);
            }
        }

        factor.Forward(flips);
        foreach (int i in flips.Support())
        {
            state.Objective -= Cost[Head[i]] * flips[i];
        }

        flips.AddTo(state.BasicValues, -1);
        choice.Notice(flips);
        Work += 500 + (3L * Status.Length) + (ListedCost * changed.Count) + CostOf(flips);
        changed.Clear();
        return true;
    }

    /// <summary>Puts a column that is not basic at the bound that its reduced cost asks for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(int j)
    {
        (BasisStatus[] status, double[] x, double[] moves) = (Status, state.Values, state.Moves);
        if (ranges[j] == 0)
        {
            (x[j], moves[j], status[j]) = (lower[j], 0, status[j] == BasisStatus.Free ? BasisStatus.AtLower : status[j]);
        }
        else if (ranges[j] < double.PositiveInfinity)
        {
            double d = state.ReducedCosts[j];
            bool isUp = d < -DualTolerance || (status[j] == BasisStatus.AtUpper && d <= DualTolerance);
            (x[j], moves[j], status[j]) = isUp ? (upper[j], -1, BasisStatus.AtUpper) : (lower[j], 1, BasisStatus.AtLower);
        }
        else
        {
            PlaceUnboxed(j);
        }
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
}
