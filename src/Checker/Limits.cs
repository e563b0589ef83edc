namespace Ilp.Checker;

/// <summary>The sizes past which a certificate is refused as unreadable. The length of a proof has no limit.</summary>
internal static class Limits
{
    public const int WordLength = 63;
    public const int CodeVertices = 1 << 18;
    public const int GraphVertices = 1 << 16;

    /// <summary>The uncompressed bytes that the weights of a graph may take together.</summary>
    public const int WeightBytes = 1 << 26;

    public const int Degree = 1024;

    /// <summary>The degree in a parametric certificate, whose polynomials are products of the model's.</summary>
    public const int ParametricDegree = 1 << 14;

    /// <summary>The bytes of long integers in each <see cref="ByteBudget"/>.</summary>
    public const long HeldBytes = 1 << 29;

    /// <summary>The bits of an integer in the file, and of q to the power D + 1.</summary>
    public const int IntegerBits = 1 << 18;

    public const int Shift = 1 << 20;
    public const int Pieces = 1 << 16;
    public const int Balls = 1 << 16;
    public const int Permutations = 256;

    /// <summary>How many trees may be nested in one another.</summary>
    public const int Depth = 20_000;

    public static InvalidDataException Exceeded(string what, long limit) => new($"The certificate is past a limit: {what} may be at most {limit}.");
}
