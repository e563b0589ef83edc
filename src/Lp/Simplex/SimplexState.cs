using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>A basic solution of a <see cref="ScaledLp"/>, which a probe saves and restores.</summary>
internal sealed class SimplexState(ScaledLp lp)
{
    public BasisStatus[] Status { get; } = new BasisStatus[lp.N + lp.M];

    /// <summary>The value of each column that is not basic, and 0 for the others.</summary>
    public double[] Values { get; } = lp.CreateRow();

    /// <summary>Right for slacks and for columns that can move.</summary>
    public double[] ReducedCosts { get; } = lp.CreateRow();

    /// <summary>The way that each column can leave its bound: 1, -1, or 0 if it is basic or fixed.</summary>
    public double[] Moves { get; } = lp.CreateRow();

    /// <summary>The basic column at each position.</summary>
    public int[] Head { get; } = new int[lp.M];

    public double[] BasicValues { get; } = lp.CreateColumn();

    public double[] BasicLower { get; } = lp.CreateColumn();

    public double[] BasicUpper { get; } = lp.CreateColumn();

    /// <summary>For each position, about the squared norm of its row of the inverse.</summary>
    public double[] Weights { get; } = lp.CreateColumn();

    public double Objective { get; set; }

    public void CopyColumnsTo(SimplexState other)
    {
        Status.AsSpan().CopyTo(other.Status);
        Values.AsSpan().CopyTo(other.Values);
        ReducedCosts.AsSpan().CopyTo(other.ReducedCosts);
        Moves.AsSpan().CopyTo(other.Moves);
    }

    public void CopyPositionsTo(SimplexState other)
    {
        Head.AsSpan().CopyTo(other.Head);
        BasicValues.AsSpan().CopyTo(other.BasicValues);
        BasicLower.AsSpan().CopyTo(other.BasicLower);
        BasicUpper.AsSpan().CopyTo(other.BasicUpper);
        Weights.AsSpan().CopyTo(other.Weights);
    }

    public void CopyColumnTo(SimplexState other, int j) =>
        (other.Status[j], other.Values[j], other.ReducedCosts[j], other.Moves[j]) = (Status[j], Values[j], ReducedCosts[j], Moves[j]);

    public void CopyPositionTo(SimplexState other, int i)
    {
        (other.Head[i], other.BasicValues[i], other.Weights[i]) = (Head[i], BasicValues[i], Weights[i]);
        (other.BasicLower[i], other.BasicUpper[i]) = (BasicLower[i], BasicUpper[i]);
    }
}
