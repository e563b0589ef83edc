using System.Numerics;

namespace Ilp.Checker;

/// <summary>A row of the normal form, or a cut. A null side is no side.</summary>
internal sealed record IntegerRow(BigInteger? Lower, BigInteger? Upper, (int Variable, BigInteger Value)[] Terms)
{
    /// <summary>The bytes of its long integers.</summary>
    public long CountBytes()
    {
        long bytes = ByteBudget.Of(Lower) + ByteBudget.Of(Upper);
        foreach ((_, BigInteger value) in Terms)
        {
            bytes += ByteBudget.Of(value);
        }

        return bytes;
    }
}
