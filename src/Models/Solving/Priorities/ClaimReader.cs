using System.IO.Compression;
using System.Numerics;
using System.Text;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Reads back the claim that <see cref="ProgramEncoding.WriteClaim"/> wrote. Whether it is true is for the checker to say.</summary>
internal sealed class ClaimReader(Stream content, string path)
{
    private const int BoundVerdict = 1, LongestInteger = 1 << 20;

    /// <summary>For a certificate that is about this program: the optimum, if it is of the kind <c>model</c> and claims one.</summary>
    public static Rational? OptimumOf(string path, IntegerProgram program)
    {
        using var content = new BufferedStream(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        return new ClaimReader(content, path).Read(program);
    }

    private Rational? Read(IntegerProgram program)
    {
        var header = new StringBuilder();
        while (Byte() is not '\n' and var letter)
        {
            header.Append((char)letter);
        }

        using var problem = new MemoryStream();
        ProgramEncoding.WriteProgram(problem, program);
        if (header.ToString().Split(' ')[^1] != ProgramEncoding.ModelKind)
        {
            return null;
        }

        content.ReadExactly(problem.GetBuffer(), 0, (int)problem.Length);
        if (UInt().IsZero)
        {
            return null;
        }

        var point = new Rational[program.VariableCount];
        for ((BigInteger left, BigInteger j) = (UInt(), -1); left > 0; left--)
        {
            j += 1 + UInt();
            point[j < point.Length ? (int)j : throw Damaged()] = Ratio();
        }

        return UInt() == BoundVerdict && Ratio() is var bound && bound == program.ValueOf(point) ? bound : null;
    }

    private Rational Ratio() => Int() is { IsZero: false } denominator ? new(Int(), denominator) : throw Damaged();

    private BigInteger Int() => UInt() is var zigzag && zigzag.IsEven ? zigzag >> 1 : -(zigzag >> 1) - 1;

    /// <summary>Groups of seven bits, the lowest first.</summary>
    private BigInteger UInt()
    {
        List<byte> bytes = [];
        for ((int next, int held, int bits) = (0x80, 0, 0); next >= 0x80;)
        {
            next = bytes.Count <= LongestInteger ? Byte() : throw Damaged();
            (held, bits) = (held | ((next & 0x7F) << bits), bits + 7);
            for (; bits >= 8 || (next < 0x80 && bits > 0); (held, bits) = (held >> 8, bits - 8))
            {
                bytes.Add((byte)(held & 0xFF));
            }
        }

        return new(bytes.ToArray(), isUnsigned: true);
    }

    private int Byte() => content.ReadByte() is >= 0 and int next ? next : throw Damaged();

    private InvalidDataException Damaged() => new($"The claim in '{path}' is damaged or cut off.");
}
