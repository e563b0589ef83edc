using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// The LP over a node's heaviest candidates, with conflict sets as its rows. It keeps the rows itself and takes only
/// numbers from the adviser, so what it hands to <see cref="ColouringBound"/> is sound whatever the adviser says.
/// </summary>
internal sealed class LpRelaxation(WeightedGraph graph, IPackingLp lp)
{
    // An LP that is degenerate enough to need more pivots is left as it is, since any duals give a bound.
    private const int LeastPivots = 500;
    private const int PivotsPerColumn = 2;

    /// <summary>A smaller dual is noise, and its row would only lengthen the cover.</summary>
    private const double LeastDual = 1e-9;

    /// <summary>The dual of a weighted cut is held to so many heaviest candidates, so that a wrong one overflows nothing.</summary>
    private const double MostCutDual = 8;

    /// <summary>Far above any true value, and far below where arithmetic on it would overflow.</summary>
    private const double Huge = 1e30;

    // Ties are broken by raising each cost by about this share of the lightest column, or of one true unit of weight if that is less.
    private const double RaiseOfColumn = 1e-4;
    private const double RaiseOfUnit = 1e-3;

    /// <summary>A column that is no candidate any more costs at most so many heaviest candidates, which keeps the LP well scaled.</summary>
    private const double MostCost = 1024;

    // In nanoseconds: lifting and storing an entry of a row, and looking for cuts through a column, for each word of its conflicts.
    private const int EntryCost = 4, SeparationCost = 15;

    private readonly ConflictMatrix conflicts = new(graph);
    private readonly CliqueCuts cuts = new(graph);
    private readonly ICutSeparator? separator = graph.Structure?.SharpBounds?.CreateSeparator();
    private readonly List<IWeightedCut> weighted = [];
    private readonly List<float> shares = [];
    private readonly int[] columnAfter = new int[graph.VertexCount];
    private readonly List<int> positions = [];
    private readonly List<int[]> rows = [];
    private readonly List<int> members = [];
    private readonly List<ushort> packed = [];
    private int[] coefficients = [];
    private double[] costs = [];
    private double[] solution = [];
    private double unit;
    private double magnification;
    private long work;

    /// <summary>About how many nanoseconds it and its adviser have worked.</summary>
    public long Work => work + lp.Work;

    /// <summary>How many of the leading candidates are columns.</summary>
    public int Columns { get; private set; }

    /// <summary>The LP's bound on the columns, in scaled weight.</summary>
    public double Objective => Tame(lp.Objective);

    /// <summary>The multiplier of the cap on the clique size, in scaled weight.</summary>
    public double CapDual => Tame(lp.CapDual);

    public ReadOnlySpan<double> Solution => solution.AsSpan(0, Columns);

    /// <summary>Basic columns that are no longer candidates stay on, fixed at zero, so that the old duals remain feasible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ScaledCandidates remainder, int columns, LpBasis? start, double focus, bool precise, ReadOnlySpan<double> discounts)
    {
        (Columns, magnification) = (columns, remainder.Magnification);
        conflicts.Load(remainder.Ranking, remainder.Positions[..columns]);
        positions.Clear();
        positions.AddRange(remainder.Positions[..columns]);
        for (int j = 0; j < columns; j++)
        {
            columnAfter[positions[j]] = j + 1;
        }

        Span<int> basic = stackalloc int[start?.Basic.Length ?? 0];
        for (int i = 0; i < basic.Length; i++)
        {
            int position = start!.Positions[start.Basic[i]];
            if (columnAfter[position] == 0)
            {
                positions.Add(position);
                columnAfter[position] = positions.Count;
            }

            basic[i] = columnAfter[position] - 1;
        }

        SetCosts(remainder, focus, precise, discounts);
        lp.SetCap(remainder.CliqueSizeCap, start is null ? 0 : Math.Min(remainder.CeilingFrom(0), start.CapDual * start.FactorTo(remainder)) / unit);
        rows.Clear();
        weighted.Clear();
        if (start is not null)
        {
            Inherit(start, start.FactorTo(remainder), remainder.CeilingFrom(0));
            foreach ((IWeightedCut cut, double dual) in lp.TakesWeightedRows ? start.Cuts : [])
            {
                AddWeighted(remainder, cut, Math.Min(MostCutDual * remainder.CeilingFrom(0), dual * start.FactorTo(remainder)) / unit);
            }

            lp.StartFrom(basic, start.Values);
        }

        foreach (int position in positions)
        {
            columnAfter[position] = 0;
        }
    }

    /// <summary>Returns whether the LP was solved without reaching the cutoff.</summary>
    public bool Solve(double cutoff, CancellationToken cancellation)
    {
        bool solved = lp.Solve(cutoff / unit, LeastPivots + (PivotsPerColumn * Columns), cancellation);
        Span<double> values = Bits.Scratch(ref solution, Columns);
        for (int j = 0; j < values.Length; j++)
        {
            double value = lp.Value(j);
            values[j] = value > 0 ? Math.Min(value, 1) : 0;
        }

        return solved;
    }

    /// <summary>Adds violated rows, and returns whether there were any.</summary>
    public bool AddCuts(ScaledCandidates remainder)
    {
        work += (long)SeparationCost * Columns * (1 + (Columns / 64));
        List<List<int>> found = cuts.Separate(remainder, Solution);
        if (found.Count > 0)
        {
            lp.RemoveSlackRows();
        }

        foreach (List<int> cut in found)
        {
            conflicts.Lift(cut);
            AddRow(cut, 0);
        }

        int known = weighted.Count;
        if (separator is not null && lp.TakesWeightedRows)
        {
            foreach (IWeightedCut cut in separator.Separate(remainder.LeadingVertices(Columns), Solution, remainder.Chosen))
            {
                AddWeighted(remainder, cut, 0);
            }
        }

        return found.Count > 0 || weighted.Count > known;
    }

    /// <summary>The rows with positive duals, and those duals rounded up to integers.</summary>
    public LpDuals Multipliers(long most)
    {
        var sets = new List<(int[], long)>();
        for (int r = 0; r < rows.Count; r++)
        {
            double dual = lp.IsTight(r) ? lp.Dual(r) : 0;
            if (dual > LeastDual && LiveMembers(rows[r]) is { Length: > 0 } live)
            {
                sets.Add((live, (long)Math.Min(most, Math.Ceiling(dual * unit))));
            }
        }

        List<(IWeightedCut, long)> paying = [];
        for (int b = 0; b < weighted.Count; b++)
        {
            if (CutDual(b) > 0)
            {
                paying.Add((weighted[b], (long)Math.Ceiling(Math.Min(MostCutDual * most, CutDual(b)) / weighted[b].Capacity)));
            }
        }

        return new(sets, paying, (long)Math.Min(most, Math.Ceiling(CapDual)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LpBasis SaveBasis(double focus)
    {
        packed.Clear();
        var numbers = new List<float>();
        for (int r = 0; r < rows.Count; r++)
        {
            if (lp.IsTight(r) && LiveMembers(rows[r]) is { Length: > 0 } live)
            {
                packed.Add((ushort)live.Length);
                numbers.Add((float)(lp.Dual(r) * unit));
                foreach (int member in live)
                {
                    packed.Add((ushort)member);
                }
            }
        }

        (ushort[] tight, float[] duals) = ([.. packed], [.. numbers]);
        numbers.Clear();
        packed.Clear();
        for (int j = 0; j < Columns; j++)
        {
            if (lp.IsBasic(j))
            {
                packed.Add((ushort)j);
                numbers.Add((float)solution[j]);
            }
        }

        return new([.. positions[..Columns]], tight, duals, magnification, [.. packed], [.. numbers], [.. weighted.Select((cut, b) => (Cut: cut, Dual: CutDual(b))).Where(pair => pair.Dual > 0)], CapDual, focus);
    }

    private double CutDual(int cut) => Tame(lp.WeightedDual(cut));

    /// <summary>An adviser's number in scaled weight, made finite and non-negative.</summary>
    private double Tame(double value) => value > 0 ? Math.Min(value * unit, Huge) : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWeighted(ScaledCandidates remainder, IWeightedCut cut, double dual)
    {
        members.Clear();
        shares.Clear();
        Span<int> coefficient = Bits.Scratch(ref coefficients, Columns);
        cut.Coefficients(remainder.LeadingVertices(Columns), coefficient);
        int capacity = cut.Capacity;
        for (int j = 0; j < coefficient.Length; j++)
        {
            if (coefficient[j] > 0)
            {
                members.Add(j);
                shares.Add((float)coefficient[j] / capacity);
            }
        }

        work += EntryCost * Columns;
        weighted.Add(cut);
        lp.AddWeightedRow([.. members], [.. shares], (double)cut.Room(remainder.Chosen) / capacity, dual);
    }

    private int[] LiveMembers(int[] row)
    {
        int count = row.Length;
        while (count > 0 && row[count - 1] >= Columns)
        {
            count--;
        }

        return count == row.Length ? row : row[..count];
    }

    /// <summary>Costs are in units of the lightest column. A small fixed raise of each breaks the many ties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetCosts(ScaledCandidates remainder, double focus, bool precise, ReadOnlySpan<double> discounts)
    {
        unit = remainder.CeilingFrom(Columns - 1);
        double raise = Math.Min(RaiseOfColumn, Math.ScaleB(RaiseOfUnit, remainder.Scale.Shift) / unit);
        double most = MostCost * remainder.CeilingFrom(0);
        Span<double> cost = Bits.Scratch(ref costs, positions.Count);
        for (int j = 0; j < cost.Length; j++)
        {
            // Unchecked: a multiplicative hash.
            double noise = unchecked((uint)positions[j] * 2654435761u) / (double)uint.MaxValue;
            double weight = Math.Min(most, remainder.Scale.OfClass[remainder.Ranking.Classes[positions[j]]]);
            cost[j] = ((weight - (j < discounts.Length ? discounts[j] : 0)) / unit) + (raise * (1 + noise));
        }

        lp.Reset(cost, Columns, focus / unit, precise);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Inherit(LpBasis start, double factor, long top)
    {
        Span<int> column = stackalloc int[start.Positions.Length];
        for (int i = 0; i < column.Length; i++)
        {
            column[i] = columnAfter[start.Positions[i]] - 1;
        }

        for (int at = 0, index = 0; at < start.Rows.Length; at += start.Rows[at] + 1)
        {
            ReadOnlySpan<ushort> row = start.Rows.AsSpan(at + 1, start.Rows[at]);
            members.Clear();
            foreach (ushort old in row)
            {
                if (column[old] >= 0 && column[old] < Columns)
                {
                    members.Add(column[old]);
                }
            }

            if (members.Count > 0)
            {
                conflicts.Lift(members);
            }

            foreach (ushort old in row)
            {
                if (column[old] >= Columns)
                {
                    members.Add(column[old]);
                }
            }

            AddRow(members, Math.Min(top, start.Duals[index++] * factor) / unit);
        }
    }

    private void AddRow(List<int> row, double dual)
    {
        work += EntryCost * (row.Count + 8);
        rows.Add([.. row]);
        lp.AddRow([.. row], dual);
    }
}
