using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>Writes the value types of the certificate format.</summary>
internal sealed class ProofEncoder(Stream stream)
{
    private byte[] buffer = [];

    /// <summary>The greatest degree of the polynomials written.</summary>
    public int Degree { get; private set; }

    /// <summary>Their bytes.</summary>
    public long PolynomialBytes { get; private set; }

    public void Letter(char step) => stream.WriteByte((byte)step);

    public void UInt(long value)
    {
        Span<byte> bytes = stackalloc byte[10];
        stream.Write(bytes[..Put(bytes, 0, (ulong)value)]);
    }

    public void Int(BigInteger value)
    {
        BigInteger zigzag = value.Sign < 0 ? (-2 * value) - 1 : 2 * value;
        if (zigzag <= long.MaxValue)
        {
            UInt((long)zigzag);
            return;
        }

        byte[] bytes = zigzag.ToByteArray(isUnsigned: true);
        long bits = zigzag.GetBitLength();
        for (long bit = 0; bit < bits; bit += 7)
        {
            int pair = bytes[bit >> 3] | ((bit >> 3) + 1 < bytes.Length ? bytes[(bit >> 3) + 1] << 8 : 0);
            stream.WriteByte((byte)(((pair >> (int)(bit & 7)) & 0x7F) | (bit + 7 < bits ? 0x80 : 0)));
        }
    }

    public void Polynomial(Polynomial value)
    {
        UInt(value.Degree + 1);
        (Degree, PolynomialBytes) = (Math.Max(Degree, value.Degree), PolynomialBytes + CheckerLimits.BytesOf(value));
        for (int i = 0; i <= value.Degree; i++)
        {
            Int(value[i]);
        }
    }

    public void Range(QRange range)
    {
        Int(range.From);
        Int(range.To ?? 0);
    }

    /// <summary>Writes vertices, or the entries of <paramref name="vertexOf"/> at these indices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void List(ReadOnlySpan<int> items, int[]? vertexOf = null)
    {
        Span<byte> bytes = Bits.Scratch(ref buffer, 5 * (items.Length + 1));
        int length = Put(bytes, 0, (ulong)items.Length);
        long previous = 0;
        foreach (int item in items)
        {
            long step = (vertexOf is null ? item : vertexOf[item]) - previous;
            length = Put(bytes, length, (ulong)((step << 1) ^ (step >> 63)));
            previous += step;
        }

        stream.Write(bytes[..length]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Put(Span<byte> bytes, int at, ulong value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            bytes[at++] = (byte)((value & 0x7F) | 0x80);
        }

        bytes[at] = (byte)value;
        return at + 1;
    }
}
