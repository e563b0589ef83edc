using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace Ilp.Exact;

/// <summary>
/// The container of checkpoints, plans and parts: the line <c>ilp-FAMILY-KIND VERSION</c>, a deflated body, and the SHA-256 of
/// both. A file is replaced whole or not at all, and none of its body is read before the checksum holds.
/// </summary>
internal static class StateFile
{
    /// <summary>The family that a first line leaves unnamed, as in <c>ilp-checkpoint 1</c>.</summary>
    public const string UnnamedFamily = "code";

    private const int BufferBytes = 1 << 16;

    /// <summary>On NFS, a file that another machine replaces while it is read fails with ESTALE. Opening it again finds the new one.</summary>
    private const int Attempts = 5;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(50);

    public static void Write(string path, string family, string kind, Action<BinaryWriter> write)
    {
        using FileActivity.Scope activity = FileActivity.Begin();
        using var file = new PendingFile(path);
        using var hash = SHA256.Create();
        using (var hashed = new CryptoStream(file.Stream, hash, CryptoStreamMode.Write, leaveOpen: true))
        {
            hashed.Write(Encoding.ASCII.GetBytes($"ilp-{(family == UnnamedFamily ? "" : family + "-")}{kind} {VersionOf(family)}\n"));
            using var writer = new BinaryWriter(new BufferedStream(new DeflateStream(hashed, CompressionLevel.Fastest, leaveOpen: true), BufferBytes));
            write(writer);
        }

        file.Stream.Write(hash.Hash);
        file.Commit();
    }

    /// <summary>Hands the family and the body to <paramref name="read"/>, which may be called again if the file system fails.</summary>
    /// <exception cref="InvalidDataException">The file is of another kind or version, or damaged.</exception>
    public static T Read<T>(string path, string kind, Func<string, BinaryReader, T> read) => Retry(() =>
    {
        using FileActivity.Scope activity = FileActivity.Begin();
        using FileStream file = Open(path);
        (string family, int start) = ReadHeader(file, path, kind);
        if (!HasChecksum(file))
        {
            throw new InvalidDataException($"{path} is damaged or cut off: its checksum does not match.");
        }

        file.Position = start;
        using var reader = new BinaryReader(new BufferedStream(new DeflateStream(file, CompressionMode.Decompress), BufferBytes));
        try
        {
            return read(family, reader);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or FormatException or ArgumentException or OverflowException)
        {
            throw new InvalidDataException($"{path} cannot be used: {error.Message.TrimEnd('.')}.", error);
        }
    });

    /// <summary>The family that a file's first line names.</summary>
    public static string FamilyOf(string path, string kind) => Retry(() =>
    {
        using FileStream file = Open(path);
        return ReadHeader(file, path, kind).Family;
    });

    /// <summary>
    /// The version that is written, and the newest that is read. In version 2 the search on a model may be on a reduced program.
    /// A body of version 1 is also one of version 2.
    /// </summary>
    private static int VersionOf(string family) => family == "model" ? 2 : 1;

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static T Retry<T>(Func<T> read)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return read();
            }
            catch (IOException error) when (attempt < Attempts && error is not (FileNotFoundException or DirectoryNotFoundException))
            {
                Thread.Sleep(attempt * RetryDelay);
            }
        }
    }

    /// <summary>Returns the family and the length of the first line.</summary>
    private static (string Family, int Length) ReadHeader(FileStream file, string path, string kind)
    {
        var bytes = new byte[48];
        string head = file.CanSeek ? Encoding.ASCII.GetString(bytes, 0, file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)) : "";
        if (head.Split('\n') is not [string line, _, ..] || line.Split(' ') is not [string name, string version]
            || name.Split('-') is not ["ilp", .. { Length: <= 1 } family, string stated] || stated != kind || !int.TryParse(version, out int number))
        {
            throw new InvalidDataException($"{path} is {(head is "" ? "empty, and " : "")}no {kind} file of ilp.");
        }

        string named = family.FirstOrDefault(UnnamedFamily);
        return number >= 1 && number <= VersionOf(named)
            ? (named, line.Length + 1)
            : throw new InvalidDataException($"{path} has format version {number}; this ilp reads up to version {VersionOf(named)}.");
    }

    private static bool HasChecksum(FileStream file)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[BufferBytes];
        file.Position = 0;
        for (long left = file.Length - SHA256.HashSizeInBytes; left > 0; left -= BufferBytes)
        {
            Span<byte> chunk = buffer.AsSpan(0, (int)Math.Min(left, BufferBytes));
            file.ReadExactly(chunk);
            hash.AppendData(chunk);
        }

        return buffer.AsSpan(0, file.ReadAtLeast(buffer, SHA256.HashSizeInBytes, throwOnEndOfStream: false)).SequenceEqual(hash.GetHashAndReset());
    }
}
