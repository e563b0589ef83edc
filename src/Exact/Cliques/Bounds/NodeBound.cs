namespace Ilp.Exact;

/// <summary>
/// Decides how much work a node's bound gets. The LP takes the candidates down to a fixed fraction of the focus, which
/// is the weight at which its solution starts to be fractional. Heavier vertices that it takes whole are of two kinds.
/// Those that it keeps even at a discount are sure, and are chosen at once. The others are in ties, and are not branched
/// on: the LP reaches deeper instead, so that equal prefixes share one subtree for as long as precision lasts.
/// </summary>
internal sealed class NodeBound(WeightedGraph graph, IPackingLp? adviser)
{
    // An LP takes columns down to the focus over its span, since lighter ones hardly move the bound. The most columns keep
    // a node within milliseconds.
    private const double LpSpan = 300;
    private const int MaxColumns = 1500;

    // An LP is fine when the focus lies so far below the heaviest column. It then needs the simplex, which is slower.
    private const double FineRatio = 64;
    private const double FineSpan = 32;
    private const int FineColumns = 500;

    /// <summary>How far below the heaviest column the focus may lie before doubles lose the difference.</summary>
    private const double MaxDepth = 1 << 24;

    /// <summary>A weight counts as a level lower once it has fallen by this factor. Less is not worth another LP.</summary>
    private const int LevelRatio = 4;

    // What the lightest candidates may add to a bound, as a share of the focus or of the node's own gap.
    private const double Tolerance = 0.1;
    private const double GapTolerance = 0.15;

    // Once the LP is within the limit, they may add this share of what it leaves, which keeps the cover short. The second
    // number, in heaviest candidates, keeps that within a long.
    private const double SpareShare = 0.25;
    private const double MostSpare = 64;

    // Candidates below the parent's multiplier of the cap are left out of the LP. It may fall, so only a share of it counts,
    // and never more than a share of the focus.
    private const double TrustedCapShare = 0.7;
    private const double MostPaidShare = 0.125;

    /// <summary>Cutting stops when a round gains less than this share of what is missing.</summary>
    private const double Stall = 0.08;

    // Rounds of cuts for a bound, and for the LP that only tells sure columns from ties.
    private const int MaxRounds = 30;
    private const int ProbeRounds = 6;

    /// <summary>The candidates outside the LP tend to add this many times the heaviest of them.</summary>
    private const double TailGuess = 30;

    /// <summary>A tail that was measured is raised by this factor, so that the next cover does not fall short by a hair.</summary>
    private const double TailMargin = 1.1;

    // The doubt about an LP value x is x(1 - x). Below the first number it is noise, from the second the column counts as
    // fractional, and from the third its whole weight is in doubt.
    private const double NoiseDoubt = 1e-4;
    private const double FractionalDoubt = 0.05;
    private const double FullDoubt = 1.0 / 16;

    /// <summary>With more fractional columns, an LP is too costly to take deeper.</summary>
    private const int MostFractional = 120;

    /// <summary>From this value on a column is whole. The first-order method is no more precise.</summary>
    private const double Whole = 0.95;

    private readonly LpRelaxation? relaxation = adviser is null ? null : new(graph, adviser);
    private double[] solution = [];

    public ColouringBound Colouring { get; } = new(graph);

    /// <summary>The LP's values of the leading candidates; empty if there was no LP.</summary>
    public ReadOnlySpan<double> Solution => solution;

    /// <summary>The LP's share of the cover's total.</summary>
    public double LpObjective { get; private set; }

    /// <summary>The scaled weight down to which the last bound is meant to be sharp.</summary>
    public double Focus { get; private set; }

    public LpBasis? Basis { get; private set; }

    /// <inheritdoc cref="LpRelaxation.Work"/>
    public long LpWork => relaxation?.Work ?? 0;

    /// <summary>Positions of candidates whose exclusion would cost much more than the focus, heaviest first.</summary>
    public List<int> Sure { get; } = [];

    /// <summary>Leaves a cover in <see cref="Colouring"/> and returns its total, trying to get it within the limit.</summary>
    public long Compute(ScaledCandidates remainder, LpBasis? start, long limit, bool mayUseLp, CancellationToken cancellation)
    {
        long top = remainder.CeilingFrom(0);
        Focus = start is null ? top : Math.Clamp(start.Focus * start.FactorTo(remainder), top / MaxDepth, top);
        (solution, LpObjective, Basis) = ([], 0, null);
        Sure.Clear();
        int columns = ColumnsFor(remainder, start);
        bool useLp = mayUseLp && relaxation is not null && columns > 1 && !cancellation.IsCancellationRequested;
        if (!useLp || start is null)
        {
            long total = Colouring.Complete(remainder, LpDuals.None, 0, (long)(Focus * (cancellation.IsCancellationRequested ? 1 : Tolerance)));
            if (!useLp || total <= limit)
            {
                return total;
            }
        }

        while (true)
        {
            relaxation!.Load(remainder, columns, start, Focus, IsFine(remainder), []);
            if (TryClose(remainder, limit, cancellation) is { } closing)
            {
                return closing;
            }

            (double used, bool wasFine) = (Focus, IsFine(remainder));
            (solution, LpObjective) = (relaxation.Solution.ToArray(), relaxation.Objective);
            Focus = Math.Clamp(Math.Max(DoubtfulWeight(remainder), remainder.CeilingFrom(columns)), top / MaxDepth, top);
            LpDuals duals = relaxation.Multipliers(top);
            start = Basis = relaxation.SaveBasis(Focus);
            if (Focus <= top / LevelRatio)
            {
                FindSure(remainder, used, wasFine, cancellation);
            }

            int more = ColumnsFor(remainder, start);
            if (Sure.Count > 0 || Focus > used / LevelRatio || more <= columns || cancellation.IsCancellationRequested)
            {
                double sharp = Sure.Count > 0 ? Math.Max(used, Focus) : Focus;
                double tolerance = Math.Max(sharp * Tolerance, Math.Min(sharp, LpObjective - limit) * GapTolerance);
                return Colouring.Complete(remainder, duals, columns, (long)tolerance);
            }

            columns = more;
        }
    }

    private bool IsFine(ScaledCandidates remainder) => Focus * FineRatio < remainder.CeilingFrom(0);

    private int ColumnsFor(ScaledCandidates remainder, LpBasis? start)
    {
        // A candidate lighter than the cap's multiplier is paid for already.
        double paid = start is null ? 0 : Math.Min(Focus * MostPaidShare, start.CapDual * start.FactorTo(remainder) * TrustedCapShare);
        return IsFine(remainder)
            ? remainder.CountAbove((long)(Focus / FineSpan), FineColumns)
            : remainder.CountAbove((long)Math.Max(paid, Focus / LpSpan), MaxColumns);
    }

    /// <summary>
    /// The greatest weight of a column, discounted by how near its value is to an integer. A relaxed weight is in
    /// doubt even when whole. An LP with many fractional columns is too costly to take deeper, so it is doubtful throughout.
    /// </summary>
    private double DoubtfulWeight(ScaledCandidates remainder)
    {
        (double most, int fractional) = (0, 0);
        for (int j = 0; j < solution.Length; j++)
        {
            double doubt = solution[j] * (1 - solution[j]);
            double share = Bits.Has(remainder.Ranking.Relaxed, remainder.Positions[j]) ? solution[j] : doubt;
            most = share > NoiseDoubt ? Math.Max(most, remainder.Weights[j] * Math.Min(1, share / FullDoubt)) : most;
            fractional += doubt > FractionalDoubt ? 1 : 0;
        }

        return fractional > MostFractional ? remainder.CeilingFrom(0) : most;
    }

    /// <summary>Solves again with the heavy whole columns cheaper by about the gap, and notes those that stay whole.</summary>
    private void FindSure(ScaledCandidates remainder, double focus, bool precise, CancellationToken cancellation)
    {
        double discount = Math.Max(Focus, TailGuess / LevelRatio * remainder.CeilingFrom(solution.Length)) / LevelRatio;
        var discounts = new double[solution.Length];
        for (int j = 0; j < solution.Length; j++)
        {
            discounts[j] = solution[j] > Whole && remainder.Weights[j] > 2 * discount ? discount : 0;
        }

        if (!discounts.AsSpan().ContainsAnyExcept(0))
        {
            return;
        }

        relaxation!.Load(remainder, solution.Length, Basis, focus, precise, discounts);
        relaxation.Solve(double.NegativeInfinity, cancellation);
        for (int round = 0; round < ProbeRounds && relaxation.AddCuts(remainder); round++)
        {
            relaxation.Solve(double.NegativeInfinity, cancellation);
        }

        for (int j = 0; j < solution.Length; j++)
        {
            if (discounts[j] > 0 && relaxation.Solution[j] > Whole)
            {
                Sure.Add(remainder.Positions[j]);
            }
        }
    }

    /// <summary>Solves and cuts in turn. Returns the total of a cover within the limit, or null once that seems out of reach.</summary>
    private long? TryClose(ScaledCandidates remainder, long limit, CancellationToken cancellation)
    {
        long top = remainder.CeilingFrom(0);
        double tolerance = Focus * Tolerance;

        // What the candidates outside the LP add is guessed until a cover that falls short has measured it.
        double? measuredTail = null;
        double before = double.PositiveInfinity;
        for (int round = 0; round < MaxRounds && (round == 0 || !cancellation.IsCancellationRequested); round++)
        {
            double outside = remainder.CeilingFrom(relaxation!.Columns) - relaxation.CapDual;
            double tail = measuredTail ?? (outside > 0 ? tolerance + (Math.Min(TailGuess, remainder.CliqueSizeCap) * outside) : 0);
            bool solved = relaxation.Solve(limit - tail, cancellation);
            double objective = relaxation.Objective;
            if (objective < limit - tail)
            {
                long spare = (long)Math.Clamp((limit - objective) * SpareShare, tolerance, top * MostSpare);
                long total = Colouring.Complete(remainder, relaxation.Multipliers(top), relaxation.Columns, spare);
                if (total <= limit)
                {
                    return total;
                }

                (measuredTail, before) = (TailMargin * (total - objective), double.PositiveInfinity);
                continue;
            }

            bool stalled = round > 1 && before - objective < Stall * Math.Min(Focus, objective + tail - limit);
            bool last = !solved || stalled || round == MaxRounds - 1 || (!relaxation.AddCuts(remainder) && (round > 1 || IsFine(remainder)));
            if (last)
            {
                break;
            }

            before = objective;
        }

        return null;
    }
}
