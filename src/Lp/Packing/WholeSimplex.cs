using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>The sparse dual simplex as the adviser on a whole clique LP. It minimises, and its slack is minus the activity, which is ours less the side.</summary>
internal sealed class WholeSimplex : IWholeLp
{
    private const int PivotsPerVariable = 10, PivotsPerProbe = 25;

    private ScaledLp lp = null!;
    private DualSimplex simplex = null!;

    // The objective with each variable at its better bound.
    private double ideal;

    public double[] Values { get; private set; } = [];

    public void Load(int columns, int live, IReadOnlyList<LpLine> lines, ReadOnlySpan<bool> isBasic)
    {
        simplex = new(lp = new(columns, lines));
        Values = lp.CreateRow();
        for (int j = 0; j < isBasic.Length; j++)
        {
            // A slack is boxed, so that every basis is dual feasible. The box is too wide to bind, so that no optimal dual is negative.
            simplex.SetBounds(j, j < columns ? 0 : -lines[j - columns].Side, j < live || (j >= columns && lines[j - columns].Side > 0) ? 1 : 0);
            simplex.Status[j] = isBasic[j] ? BasisStatus.Basic : BasisStatus.AtLower;
        }
    }

    public void SetGains(ReadOnlySpan<double> gains)
    {
        (ideal, simplex.IsFactored) = (0, false);
        for (int j = 0; j < gains.Length; j++)
        {
            (double lower, double upper) = simplex.BoundsOf(j);
            ideal += (simplex.Cost[j] = -gains[j]) * (gains[j] > 0 ? upper : lower);
        }
    }

    public bool Solve(double allowedLoss, CancellationToken cancellation)
    {
        try
        {
            bool isSolved = simplex.Solve(ideal + allowedLoss, PivotsPerVariable * (lp.N + lp.M), cancellation) == RelaxationStatus.Optimal;
            simplex.CopyValues(Values);
            return isSolved;
        }
        catch (OperationCanceledException)
        {
            // The duals so far still give a bound.
            return false;
        }
    }

    public void Duals(Span<double> duals)
    {
        ListedVector found = simplex.ComputeDuals();
        for (int i = 0; i < duals.Length; i++)
        {
            duals[i] = -found[i];
        }
    }

    public bool IsBasic(int variable) => simplex.Status[variable] == BasisStatus.Basic;

    public void Fix(int column, int value) => simplex.SetBounds(column, value, value);

    public double Probe(int column, int value, double allowedLoss) => simplex.Probe(column, value, value, ideal + allowedLoss, PivotsPerProbe);
}
