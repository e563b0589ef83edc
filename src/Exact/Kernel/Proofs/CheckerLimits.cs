using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// The limits of the checker that a solver's certificate can reach. The checker shares no code with the solver, so a test holds the
/// two together. Each method names the limit that is passed, or gives null.
/// </summary>
internal static class CheckerLimits
{
    public const int Degree = 1024, ParametricDegree = 1 << 14, IntegerBits = 1 << 18, Pieces = 1 << 16;
    public const int VariablesOrRows = 1 << 22, Terms = 1 << 25, PolynomialBytes = 1 << 26;

    /// <summary>The bytes of the longest integer that the checker reads.</summary>
    public const int IntegerBytes = 37_452;

    public static string LongInteger => $"an integer may have {IntegerBits} bits";

    /// <summary>Refuses a problem before its search.</summary>
    public static void Require(string? excess)
    {
        if (excess is not null)
        {
            throw new ArgumentException($"The checker would refuse a certificate of this problem: {excess}. It can be solved without one.");
        }
    }

    public static string? Of(IntegerProgram program)
    {
        static bool IsLong(Rational? value) =>
            value is { } known && Math.Max(known.Numerator.GetBitLength(), known.Denominator.GetBitLength()) >= 7 * IntegerBytes;

        ProgramRow[] rows = [.. program.Rows, program.Objective];
        return OfSize(program.VariableCount, program.Rows.Length)
            ?? (rows.Sum(row => (long)row.Variables.Length) > Terms ? $"a model may have {Terms} terms" : null)
            ?? (IsLong(program.Constant) || rows.Any(row => row.Coefficients.Any(c => IsLong(c)))
                || rows.Select(row => row.Sides).Concat(program.Bounds).Any(sides => IsLong(sides.Lower) || IsLong(sides.Upper)) ? LongInteger : null);
    }

    public static string? OfSize(int variables, int rows) =>
        Math.Max(variables, rows) > VariablesOrRows ? $"a model may have {VariablesOrRows} variables, and as many rows" : null;

    public static string? Of(WeightedGraph graph, QRange range) =>
        OfGoals(graph.Weights.Select(weight => weight.Degree).DefaultIfEmpty().Max(), range.From)
        ?? (graph.Weights.Sum(BytesOf) > PolynomialBytes ? $"the weights may take {PolynomialBytes} bytes" : null);

    /// <summary>About what a polynomial takes in a certificate.</summary>
    public static long BytesOf(Polynomial f)
    {
        long bytes = f.Degree < 127 ? 1 : 2;
        for (int i = 0; i <= f.Degree; i++)
        {
            bytes += 1 + (f[i].GetBitLength() / 7);
        }

        return bytes;
    }

    /// <summary>For the goals of a method that evaluates polynomials of this degree at q.</summary>
    public static string? OfGoals(int degree, BigInteger q) =>
        degree > Degree ? $"a weight or an objective may have the degree {Degree}"
        : degree > 0 && (degree + 1L) * q.GetBitLength() > IntegerBits ? $"the bits of q, times one more than the degree, may be {IntegerBits}" : null;

    /// <inheritdoc cref="OfGoals(int, BigInteger)"/>
    public static string? OfGoals(int degree, QRange range, ProofMethod method) =>
        OfGoals(degree, method == ProofMethod.Bernstein ? range.To!.Value : range.From);
}
