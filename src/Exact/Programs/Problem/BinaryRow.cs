namespace Ilp.Exact;

/// <summary>
/// A row of a 0-1 program: the weights of its true literals add up to at most the capacity. The literal 2j says that
/// x_j is 1, and 2j + 1 that it is 0, which are the numbers of those bounds in a certificate.
/// </summary>
/// <param name="Literals">At most one for each variable.</param>
/// <param name="Weights">Positive.</param>
/// <param name="Capacity">The side.</param>
/// <param name="Id">The row in a certificate that it comes from, or -1 for the program's objective.</param>
/// <param name="Sign">The sign of a multiplier that takes this side of that row.</param>
internal sealed record BinaryRow(int[] Literals, int[] Weights, int Capacity, int Id, int Sign)
{
    public int Heaviest { get; } = Weights.Length == 0 ? 0 : Weights.Max();

    public int Total { get; } = Weights.Sum();

    public bool IsRedundant => Total <= Capacity;

    /// <summary>The row with its other variables at the values that suit it best.</summary>
    public BinaryRow Within(bool[] isKept)
    {
        int count = 0;
        foreach (int literal in Literals)
        {
            count += isKept[literal >> 1] ? 1 : 0;
        }

        (int[] literals, int[] weights, count) = (new int[count], new int[count], 0);
        for (int k = 0; k < Literals.Length; k++)
        {
            if (isKept[Literals[k] >> 1])
            {
                (literals[count], weights[count++]) = (Literals[k], Weights[k]);
            }
        }

        return new(literals, weights, Capacity, Id, Sign);
    }

    /// <summary>The weight of the literals that are true at a point.</summary>
    public int LoadAt(bool[] point)
    {
        int load = 0;
        for (int k = 0; k < Literals.Length; k++)
        {
            load += point[Literals[k] >> 1] == ((Literals[k] & 1) == 0) ? Weights[k] : 0;
        }

        return load;
    }
}
