using System.Buffers.Binary;
using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace Ilp.Models;

/// <summary>Gives the bytes of a file that may be packed with gzip, xz or bzip2, which its first bytes tell. The source stays open.</summary>
internal sealed class Unpacker : IDisposable
{
    private const string Gzip = "gzip", Xz = "xz", Bzip2 = "bzip2";

    private readonly Stream source;
    private readonly string? packer;
    private readonly long declaredSize;
    private Stream? unpacked;
    private long total;

    /// <summary>Starts at the beginning of a seekable stream.</summary>
    public Unpacker(Stream source)
    {
        this.source = source;
        Span<byte> head = stackalloc byte[6];
        packer = head[..source.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)] switch
        {
            [0x1f, 0x8b, _, _, ..] => Gzip,
            [0xfd, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0] => Xz,
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, 0x41 or 0x72] => Bzip2,
            _ => null,
        };
        if (packer == Gzip)
        {
            source.Seek(-4, SeekOrigin.End);
            source.ReadExactly(head[..4]);
            declaredSize = BinaryPrimitives.ReadUInt32LittleEndian(head);
        }

        source.Position = 0;
    }

    /// <summary>Fills the target, unless the file ends first.</summary>
    /// <exception cref="InvalidDataException">The packed data is damaged or cut off.</exception>
    public int Read(Span<byte> target)
    {
        if (packer is null)
        {
            return source.ReadAtLeast(target, target.Length, throwOnEndOfStream: false);
        }

        int count = 0;
        try
        {
            do
            {
                count += (unpacked ??= Open()).ReadAtLeast(target[count..], target.Length - count, throwOnEndOfStream: false);
            }
            while (count < target.Length && packer != Gzip && MoveToNextStream());
        }
        catch (Exception fault) when (fault is EndOfStreamException or not (IOException or OutOfMemoryException))
        {
            // The decoders of xz and bzip2 meet bad data with exceptions of many types.
            throw new InvalidDataException($"The {packer} data is damaged{(packer == Gzip ? "" : " or cut off")}.", fault);
        }

        // GZipStream ends quietly on a cut-off file. Its last four bytes then do not give the size of its last member.
        total += count;
        return count < target.Length && declaredSize > total ? throw new InvalidDataException("The gzip data is cut off.") : count;
    }

    public void Dispose() => unpacked?.Dispose();

    private Stream Open() => packer == Gzip ? new GZipStream(source, CompressionMode.Decompress, leaveOpen: true) : OpenWithLibrary();

    // A method of its own, so that a file in gzip does not load the library.
    private Stream OpenWithLibrary() => packer == Xz
        ? new XZStream(source)
        : BZip2Stream.Create(source, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true);

    /// <summary>Joined files and those of parallel packers hold several streams, perhaps with zeros between. A decoder reads one.</summary>
    private bool MoveToNextStream()
    {
        int next;
        while ((next = source.ReadByte()) == 0)
        {
        }

        if (next > 0)
        {
            source.Position--;
            unpacked?.Dispose();
            unpacked = null;
        }

        return next > 0;
    }
}
