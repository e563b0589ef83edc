namespace Ilp.Exact;

/// <summary>How a piece's trees prove it; the numbers are those of the certificate format.</summary>
internal enum ProofMethod
{
    Point = 0,
    Horner = 1,
    Bernstein = 2,
}
