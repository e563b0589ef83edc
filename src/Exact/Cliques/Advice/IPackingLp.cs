namespace Ilp.Exact;

/// <summary>
/// Advises on the LP max c·x with 0 ≤ x ≤ 1 and rows that each sum some columns to at most 1. The core uses the duals
/// as multipliers and recomputes the bound in integers, so wrong numbers cost time and nothing else.
/// </summary>
internal interface IPackingLp
{
    /// <summary>The value of the current duals, which only falls while solving.</summary>
    double Objective { get; }

    /// <summary>The dual of the row set by <see cref="SetCap"/>.</summary>
    double CapDual { get; }

    bool TakesWeightedRows { get; }

    /// <summary>About how many nanoseconds all its solves have taken, if it counts them.</summary>
    long Work => 0;

    /// <summary>Starts a new LP with no rows. The columns from <paramref name="live"/> on are fixed at zero.</summary>
    void Reset(ReadOnlySpan<double> costs, int live, double focus, bool precise);

    /// <summary>Limits the sum of all columns, with a guess at that row's dual. An adviser may ignore the row.</summary>
    void SetCap(int cap, double dual);

    /// <summary>Adds a row. Rows are numbered from 0 in the order of adding. The array must not be changed.</summary>
    void AddRow(int[] columns, double dual);

    /// <summary>Adds a row with coefficients in [0, 1], if <see cref="TakesWeightedRows"/>. These have their own numbering.</summary>
    void AddWeightedRow(int[] columns, float[] coefficients, double limit, double dual);

    double WeightedDual(int row);

    /// <summary>Suggests a basis: these columns, with all rows so far tight.</summary>
    void StartFrom(ReadOnlySpan<int> basicColumns, ReadOnlySpan<float> values);

    /// <summary>Solves on from the current basis. Returns false if it stopped early, at the cutoff or out of pivots.</summary>
    bool Solve(double cutoff, int maxPivots, CancellationToken cancellation);

    /// <summary>Forgets the rows that are not tight.</summary>
    void RemoveSlackRows();

    double Value(int column);

    double Dual(int row);

    bool IsBasic(int column);

    bool IsTight(int row);
}
