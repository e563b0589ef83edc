using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Ilp.Checker;

/// <summary>Reads the header line and the number types of a certificate. What cannot be read is an <see cref="InvalidDataException"/>.</summary>
internal sealed class CertificateReader : IDisposable
{
    private const int LongestHeader = 64;

    private readonly GzipBlocks blocks;
    private byte[] block = [];
    private int at;
    private int end;
    private long passed;
    private int[] list = new int[64];
    private string? kind;

    public CertificateReader(WatchedStream file, CancellationToken cancellation) => (blocks, Cancellation) = (new GzipBlocks(file), cancellation);

    public CancellationToken Cancellation { get; }

    /// <summary>The kind named in the header line. Ask for it before reading anything else.</summary>
    public string Kind => kind ??= ReadHeader();

    /// <summary>The format version in the last header line.</summary>
    public int Version { get; private set; }

    /// <summary>How many uncompressed bytes have been read.</summary>
    public long Offset => passed + at;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Byte() => at < end || Refill() ? block[at++] : throw Malformed("it is cut off");

    /// <summary>The next byte, which stays unread.</summary>
    public byte Peek() => at < end || Refill() ? block[at] : throw Malformed("it is cut off");

    /// <summary>A uint: unsigned LEB128 of at most nine bytes, so below 2^63.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long UInt()
    {
        long value = 0;
        for (int shift = 0; shift < 63; shift += 7)
        {
            long next = Byte();
            value |= (next & 0x7f) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Malformed("a number has more than 63 bits");
    }

    /// <summary>A uint that is a size, named by <paramref name="what"/> if it is past the limit.</summary>
    public int Count(int limit, string what)
    {
        long count = UInt();
        return count <= limit ? (int)count : throw Limits.Exceeded(what, limit);
    }

    /// <summary>An int of at most nine bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SmallInt()
    {
        long zigzag = UInt();
        return (zigzag >> 1) ^ -(zigzag & 1);
    }

    /// <summary>An int of any length within the limit.</summary>
    public BigInteger Int() => Int(out BigInteger wide) is var narrow && wide.IsZero ? narrow : wide;

    /// <summary>An int, which is returned if it takes at most nine bytes. Otherwise it is <paramref name="wide"/>, and 0 is returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Int(out BigInteger wide)
    {
        long zigzag = 0;
        for (int shift = 0; shift < 63; shift += 7)
        {
            long next = Byte();
            zigzag |= (next & 0x7f) << shift;
            if (next < 0x80)
            {
                wide = default;
                return (zigzag >> 1) ^ -(zigzag & 1);
            }
        }

        wide = FinishInt(zigzag);
        return 0;
    }

    /// <summary>A poly: its coefficients from q^0 on, without trailing zeros.</summary>
    public BigInteger[] Poly() => Poly(Limits.Degree);

    public BigInteger[] Poly(int degree)
    {
        var coefficients = new BigInteger[Count(degree + 1, "the number of coefficients in a polynomial")];
        for (int i = 0; i < coefficients.Length; i++)
        {
            coefficients[i] = Int();
        }

        return coefficients[..(Array.FindLastIndex(coefficients, c => !c.IsZero) + 1)];
    }

    /// <summary>A list of at most <paramref name="vertices"/> numbers below that bound. The next list overwrites it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> List(int vertices)
    {
        long count = UInt();
        if (count > vertices)
        {
            throw new InvalidProofException($"a list has {count} entries, but only {vertices} vertices are possible");
        }

        if (count > list.Length)
        {
            list = new int[2 * count];
        }

        Span<int> entries = list.AsSpan(0, (int)count);
        long vertex = 0;
        foreach (ref int entry in entries)
        {
            vertex += SmallInt();
            entry = vertex >= 0 && vertex < vertices ? (int)vertex : throw OutOfRange(vertex, vertices);
        }

        return entries;
    }

    /// <summary>Reads a header line, and returns its kind. One certificate may hold others.</summary>
    public string ReadHeader()
    {
        var line = new StringBuilder();
        byte next;
        while ((next = Byte()) is >= (byte)' ' and <= (byte)'~' && line.Length < LongestHeader)
        {
            line.Append((char)next);
        }

        if (next != '\n' || line.ToString().Split(' ') is not ["ilp-certificate", string version, string named])
        {
            throw new InvalidDataException("The file is no certificate: its content does not open with the line 'ilp-certificate VERSION KIND'.");
        }

        Version = (version, named) switch
        {
            ("1", _) => 1,
            ("2", "model" or "code" or "parametric") => 2,
            ("3", "model") => 3,
            _ => throw new InvalidDataException($"The certificate has format version {version}, and this checker reads {(named is "model" ? "versions 1 to 3" : named is "code" or "parametric" ? "versions 1 and 2" : "version 1")}."),
        };
        return named;
    }

    /// <summary>Requires that the data and the file end here.</summary>
    public void End()
    {
        if (at < end || Refill())
        {
            throw Malformed("data follows its end mark");
        }

        if (!blocks.EndsWithTrailer())
        {
            throw Malformed("its gzip stream is cut off or followed by other data");
        }
    }

    public InvalidDataException Malformed(string cause) => new($"The certificate is unreadable at byte {Offset} of its content: {cause}.");

    public void Dispose() => blocks.Dispose();

    private static InvalidProofException OutOfRange(long vertex, int vertices) => new($"a list holds {vertex}, which is not in 0..{vertices - 1}");

    private BigInteger FinishInt(long lowBits)
    {
        Cancellation.ThrowIfCancellationRequested();
        List<byte> bytes = [];
        for (int pending = 0, bits = 0, next = 0x80; next >= 0x80 || bits > 0;)
        {
            for (; next >= 0x80 && bits < 8; bits += 7)
            {
                next = Byte();
                pending |= (next & 0x7f) << bits;
            }

            bytes.Add((byte)(pending & 0xff));
            (pending, bits) = (pending >> 8, bits - 8);
            if (bytes.Count > (Limits.IntegerBits / 8) - 5)
            {
                throw Limits.Exceeded("the number of bits in an integer", Limits.IntegerBits);
            }
        }

        BigInteger zigzag = (new BigInteger([.. bytes], isUnsigned: true) << 63) + lowBits;
        return zigzag.IsEven ? zigzag >> 1 : -(zigzag >> 1) - 1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Refill()
    {
        Cancellation.ThrowIfCancellationRequested();
        ArraySegment<byte> next = blocks.Next();
        (passed, block, at, end) = (passed + end, next.Array!, 0, next.Count);
        return end > 0;
    }
}
