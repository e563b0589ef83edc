using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>A reusable buffer for the numbers of steps, in the encoding of <see cref="ProofEncoder"/> but without its stream.</summary>
internal sealed class StepBytes
{
    private const int LongestNumber = 10;

    private byte[] buffer = new byte[256];
    private int length;

    public ReadOnlySpan<byte> Written => buffer.AsSpan(0, length);

    /// <summary>Starts afresh with the letter of a step.</summary>
    public void Begin(char letter) => (buffer[0], length) = ((byte)letter, 1);

    /// <summary>Keeps so many bytes.</summary>
    public void Truncate(int count) => length = count;

    public void Append(ReadOnlySpan<byte> bytes)
    {
        Reserve(bytes.Length);
        bytes.CopyTo(buffer.AsSpan(length));
        length += bytes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void UInt(long value) => Put((ulong)value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Int(long value) => Put(unchecked((ulong)((value << 1) ^ (value >> 63))));

    public void Int(BigInteger value)
    {
        if (value.GetBitLength() < 63)
        {
            Int((long)value);
            return;
        }

        using var stream = new MemoryStream();
        new ProofEncoder(stream).Int(value);
        Append(stream.ToArray());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int more)
    {
        if (length + more > buffer.Length)
        {
            Array.Resize(ref buffer, (int)Math.Min(Array.MaxLength, 2L * (length + more)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(ulong value)
    {
        Reserve(LongestNumber);
        (byte[] bytes, int at) = (buffer, length);
        for (; value >= 0x80; value >>= 7)
        {
            bytes[at++] = unchecked((byte)(value | 0x80));
        }

        (bytes[at], length) = ((byte)value, at + 1);
    }
}
