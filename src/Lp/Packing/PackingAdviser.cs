using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// The default LP adviser. Rough answers to large fractional LPs come from the proximal method; precise answers, where
/// the weights span many orders of magnitude and the solution is nearly integral, come from the simplex.
/// </summary>
internal sealed class PackingAdviser : IPackingLp
{
    /// <summary>Below this many columns the simplex is as quick, and it leaves ties whole instead of averaging them.</summary>
    private const int Small = 260;

    private readonly PackingProximal rough = new();
    private readonly PackingSimplex precise = new();
    private IPackingLp current;

    public PackingAdviser() => current = rough;

    public double Objective => current.Objective;

    public double CapDual => current.CapDual;

    public bool TakesWeightedRows => current.TakesWeightedRows;

    public long Work => rough.Work + precise.Work;

    public void Reset(ReadOnlySpan<double> costs, int live, double focus, bool precise)
    {
        current = precise || live < Small ? this.precise : rough;
        current.Reset(costs, live, focus, precise);
    }

    public void SetCap(int cap, double dual) => current.SetCap(cap, dual);

    public void AddRow(int[] columns, double dual) => current.AddRow(columns, dual);

    public void AddWeightedRow(int[] columns, float[] coefficients, double limit, double dual) => current.AddWeightedRow(columns, coefficients, limit, dual);

    public double WeightedDual(int row) => current.WeightedDual(row);

    public void StartFrom(ReadOnlySpan<int> basicColumns, ReadOnlySpan<float> values) => current.StartFrom(basicColumns, values);

    public bool Solve(double cutoff, int maxPivots, CancellationToken cancellation) => current.Solve(cutoff, maxPivots, cancellation);

    public void RemoveSlackRows() => current.RemoveSlackRows();

    public double Value(int column) => current.Value(column);

    public double Dual(int row) => current.Dual(row);

    public bool IsBasic(int column) => current.IsBasic(column);

    public bool IsTight(int row) => current.IsTight(row);
}
