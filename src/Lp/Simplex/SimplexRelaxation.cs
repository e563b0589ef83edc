using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// The LP adviser of the exact core. Its costs are perturbed for good, which breaks degeneracy and costs the safe bound
/// next to nothing. A variable with only one bound is made slightly cheaper in its open direction, so that its true
/// reduced cost keeps the sign that the safe bound needs.
/// </summary>
internal sealed class SimplexRelaxation : IRelaxation
{
    private const double Perturbation = 4e-8, WideRange = 10;
    private const int ProbeIterations = 30;

    // The nanoseconds that it takes to set up an entry of the matrix, and that the core takes to prove a term of a cut.
    private const int SetupCost = 40, ProofCost = 300;

    private readonly NormalForm form;
    private readonly ScaledLp lp;
    private readonly DualSimplex simplex;

    // The box of the last solve, by column, and its scaled values.
    private readonly double[] low, high, scaledValues, duals, ray;
    private double fixedCost;
    private long cutWork;
    private bool isStarted, hasDuals;

    public SimplexRelaxation(NormalForm form)
    {
        (this.form, lp) = (form, new ScaledLp(form));
        (simplex, Values, duals, ray) = (new DualSimplex(lp), new double[form.VariableCount], new double[lp.M], new double[lp.M]);
        (low, high, scaledValues) = (new double[lp.N], new double[lp.N], lp.CreateRow());
        Array.Fill(low, double.NaN);
        for (int i = 0; i < lp.M; i++)
        {
            simplex.SetBounds(lp.N + i, -form.Rows[i].UnitUpper * lp.RowScale[i], -form.Rows[i].UnitLower * lp.RowScale[i]);
        }
    }

    public double[] Values { get; }

    public double[] Duals
    {
        get
        {
            if (!hasDuals && simplex.IsFactored)
            {
                double[] scaledDuals = simplex.ComputeDuals().Values;
                for (int i = 0; i < lp.M; i++)
                {
                    duals[i] = simplex.Status[lp.N + i] == BasisStatus.Basic ? 0 : scaledDuals[i] * lp.RowScale[i] / lp.CostScale;
                }

                hasDuals = true;
            }

            return duals;
        }
    }

    public double[] Ray => ray;

    public int Blocked => simplex.Leaving < lp.N ? lp.Variables[simplex.Leaving] : simplex.Leaving - lp.N + form.VariableCount;

    public long Iterations => simplex.Iterations;

    public long Work => simplex.Work + cutWork + (SetupCost * ((long)lp.Size + lp.N + lp.M));

    public long IterationLimit { get; set; } = long.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BasisStatus[] SaveBasis()
    {
        (var basis, BasisStatus[] status, int[] variables) = (new BasisStatus[form.VariableCount + lp.M], simplex.Status, lp.Variables);
        for (int j = 0; j < variables.Length; j++)
        {
            basis[variables[j]] = status[j];
        }

        MirrorRows(status.AsSpan(lp.N), basis.AsSpan(form.VariableCount));
        return basis;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LoadBasis(BasisStatus[] basis)
    {
        (BasisStatus[] status, int[] variables) = (simplex.Status, lp.Variables);
        for (int j = 0; j < variables.Length; j++)
        {
            status[j] = basis[variables[j]];
        }

        MirrorRows(basis.AsSpan(form.VariableCount), status.AsSpan(lp.N));
        simplex.IsFactored = false;
    }

    /// <summary>Two bits for each column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public byte[] Snapshot()
    {
        (BasisStatus[] status, byte[] packed) = (simplex.Status, new byte[(simplex.Status.Length + 3) / 4]);
        ReadOnlySpan<uint> words = MemoryMarshal.Cast<BasisStatus, uint>(status);
        for (int k = 0; k < words.Length; k++)
        {
            packed[k] = unchecked((byte)(words[k] | (words[k] >> 6) | (words[k] >> 12) | (words[k] >> 18)));
        }

        for (int j = 4 * words.Length; j < status.Length; j++)
        {
            packed[^1] |= (byte)((int)status[j] << (2 * (j % 4)));
        }

        return packed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restore(byte[] snapshot)
    {
        BasisStatus[] status = simplex.Status;
        Span<uint> words = MemoryMarshal.Cast<BasisStatus, uint>(status.AsSpan());
        for (int k = 0; k < words.Length; k++)
        {
            uint bits = snapshot[k];
            words[k] = (bits | (bits << 6) | (bits << 12) | (bits << 18)) & 0x03030303;
        }

        for (int j = 4 * words.Length; j < status.Length; j++)
        {
            status[j] = (BasisStatus)((snapshot[^1] >> (2 * (j % 4))) & 3);
        }

        simplex.IsFactored = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RelaxationStatus Solve(Box box, double cutoff, CancellationToken cancellation)
    {
        (int[] variables, double[] scales, double[] values) = (lp.Variables, lp.ColumnScale, Values);
        for (int j = 0; j < variables.Length; j++)
        {
            (double lower, double upper) = (box.Low[variables[j]], box.High[variables[j]]);
            if (lower != low[j] || upper != high[j])
            {
                (low[j], high[j]) = (lower, upper);
                simplex.SetBounds(j, lower / scales[j], upper / scales[j]);
            }
        }

        if (!isStarted)
        {
            Start(box, cancellation);
        }

        hasDuals = false;
        long allowed = Math.Min(IterationLimit, 1000 + (20L * (lp.N + lp.M))), limit = Iterations + allowed;
        RelaxationStatus status = simplex.Solve(Scale(cutoff), allowed, cancellation);
        for (int attempt = 0; status == RelaxationStatus.Unknown && Iterations < limit && DropMargins(all: attempt > 2); attempt++)
        {
            status = simplex.Solve(Scale(cutoff), allowed, cancellation);
        }

        simplex.CopyValues(scaledValues);
        for (int j = 0; j < variables.Length; j++)
        {
            values[variables[j]] = scaledValues[j] * scales[j];
        }

        for (int i = 0; status == RelaxationStatus.Infeasible && i < lp.M; i++)
        {
            ray[i] = simplex.InverseRow[i] * lp.RowScale[i];
        }

        return status;
    }

    public double Probe(int variable, bool up, double cutoff) => simplex.Probe(
        lp.ColumnOf[variable], up ? Math.Ceiling(Values[variable]) : double.NegativeInfinity, up ? double.PositiveInfinity : Math.Floor(Values[variable]), Scale(cutoff), ProbeIterations) / lp.CostScale;

    public IEnumerable<SplitCut> ProposeCuts(Box box, CancellationToken cancellation)
    {
        var separator = new CutSeparator(form.WithoutImplied(), box, Values);
        IEnumerable<SplitCut> cuts = separator.Separate(TableauRows(), cancellation);
        cutWork += separator.Work + (SetupCost * ((long)lp.Size + lp.N + lp.M));
        foreach (SplitCut cut in cuts)
        {
            cutWork += ProofCost * (cut.Terms.Length + cut.Split.Length + cut.Down.Sum(term => term.Row < 0 ? 0L : 4 + (form.Rows[term.Row].Variables.Length / 16)));
            yield return cut;
        }
    }

    /// <summary>A slack is minus its row's activity, so their bounds are swapped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MirrorRows(ReadOnlySpan<BasisStatus> from, Span<BasisStatus> to)
    {
        for (int i = 0; i < from.Length; i++)
        {
            to[i] = from[i] <= BasisStatus.AtUpper ? from[i] ^ BasisStatus.AtUpper : from[i];
        }
    }

    /// <summary>For the most fractional basic variables, the multipliers of the unit rows that give their rows of the tableau.</summary>
    private IEnumerable<(int Row, double Value)[]> TableauRows()
    {
        double Fractionality(int j) => j < lp.N && form.IsInteger[lp.Variables[j]] && !form.IsImplied(lp.Variables[j]) ? Math.Abs(scaledValues[j] - Math.Round(scaledValues[j])) : 0;
        foreach (int position in Enumerable.Range(0, lp.M).Where(i => Fractionality(simplex.Head[i]) > 0.01).OrderByDescending(i => Fractionality(simplex.Head[i])).Take(200))
        {
            simplex.ComputeInverseRow(position);
            ListedVector row = simplex.InverseRow;
            yield return [.. row.Support().ToArray().Where(i => Math.Abs(row[i]) > 1e-11).Order().Select(i => (i, row[i] * lp.RowScale[i]))];
        }
    }

    private double Scale(double cutoff) => ((cutoff - fixedCost) * lp.CostScale) + (1e-6 * (1 + Math.Abs(cutoff * lp.CostScale)));

    /// <summary>Takes the values of the variables that have no column, perturbs the costs, and finds a first basis unless one was loaded.</summary>
    private void Start(Box box, CancellationToken cancellation)
    {
        for (int variable = 0; variable < form.VariableCount; variable++)
        {
            Values[variable] = lp.ColumnOf[variable] < 0 ? box.Low[variable] : 0;
        }

        fixedCost = form.Objective.Estimate(Values);
        var random = new Random(lp.N);
        for (int j = 0; j < lp.N; j++)
        {
            // The safe bound pays the perturbation times the way to one bound, so a distant bound counts as none.
            (double lower, double upper) = simplex.BoundsOf(j);
            (bool hasLower, bool hasUpper) = upper - lower is > WideRange and < double.PositiveInfinity
                ? (Math.Abs(lower) <= Math.Abs(upper), Math.Abs(lower) > Math.Abs(upper))
                : (double.IsFinite(lower), double.IsFinite(upper));
            int sign = hasLower && hasUpper ? 1 : (hasUpper ? 1 : 0) - (hasLower ? 1 : 0);
            simplex.Cost[j] = lp.Cost[j] + (sign * Perturbation * (1 + random.NextDouble()) * (1 + (0.1 * Math.Abs(lp.Cost[j]))));
        }

        if (!simplex.Status.AsSpan(lp.N).ContainsAnyExcept(BasisStatus.Basic))
        {
            simplex.Crash(cancellation);
        }

        (isStarted, simplex.IsFactored) = (true, false);
    }

    /// <summary>The margin makes a direction of no cost look unbounded, so the variables that ran off lose it. Returns whether any had one.</summary>
    private bool DropMargins(bool all)
    {
        simplex.CopyValues(scaledValues);
        int[] runaways = [.. Enumerable.Range(0, lp.N).Where(j => double.IsInfinity(high[j] - low[j]) && simplex.Cost[j] != lp.Cost[j] && (all || Math.Abs(scaledValues[j]) > 1e4))];
        Array.ForEach(runaways, j => simplex.Cost[j] = lp.Cost[j]);
        simplex.IsFactored &= runaways.Length == 0;
        return runaways.Length > 0;
    }
}
