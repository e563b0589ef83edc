using System.Text;
using System.Text.Unicode;
using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>
/// The one place where input is unpacked, decoded, split into lines and held to its limits. It also knows the
/// current line, and so words the errors and warnings of every reader.
/// </summary>
internal sealed class LineReader : IDisposable
{
    /// <summary>The most bytes in a file, after decompression.</summary>
    public const long MaxFileBytes = 1L << 31;

    /// <summary>The most bytes in a line.</summary>
    public const int MaxLineBytes = 1 << 24;

    public const string SizeLimit = "The file is past the limit of 2 GiB.";

    private readonly Dictionary<string, Warning> warnings = [];
    private readonly CancellationToken cancellation;
    private readonly Stream? owned;
    private readonly Unpacker unpacker;
    private Stream? transcoded;
    private byte[] bytes = new byte[1 << 14];
    private char[] characters = new char[256];
    private int start, end, length;
    private long total;
    private bool sniffed, exhausted;

    /// <summary>Takes over a seekable stream.</summary>
    public LineReader(Stream source, string name, CancellationToken cancellation = default)
        : this(source, name, leaveOpen: false, cancellation)
    {
    }

    public LineReader(Stream source, string name, bool leaveOpen, CancellationToken cancellation)
    {
        (unpacker, owned, Name, this.cancellation) = (new(source), leaveOpen ? null : source, name, cancellation);
        if (source.Length > MaxFileBytes)
        {
            Dispose();
            throw TooLarge();
        }
    }

    public string Name { get; }

    /// <summary>Whether typeset signs are read as plain ones, for a format in which they cannot be part of a name.</summary>
    public bool RetypesSigns { get; set; }

    /// <summary>The number of the current line, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The current line, without its end. It is valid until the next <see cref="Next"/>.</summary>
    public ReadOnlySpan<char> Line => characters.AsSpan(0, length);

    /// <summary>How many bytes the lines so far took.</summary>
    public long Position => total - (end - start);

    /// <summary>Some of the bytes after the current line, perhaps none. A reader may take a line of ASCII from them with <see cref="SkipLine"/>.</summary>
    public ReadOnlySpan<byte> Buffered => bytes.AsSpan(start, end - start);

    public static LineReader Open(string path, CancellationToken cancellation = default) => new(InputSource.OpenSeekable(path, cancellation), path, cancellation);

    /// <summary>Moves to the next line, which LF, CRLF, CR or the end of the file ends.</summary>
    public bool Next()
    {
        int found;
        while ((found = bytes.AsSpan(start, end - start).IndexOfAny((byte)'\n', (byte)'\r')) < 0 || start + found + 1 == end)
        {
            if (end - start > MaxLineBytes + 1 || !Fill())
            {
                found = bytes.AsSpan(start, end - start).IndexOfAny((byte)'\n', (byte)'\r');
                break;
            }
        }

        if (start == end)
        {
            length = 0;
            return false;
        }

        Number++;
        Decode(bytes.AsSpan(start, found < 0 ? end - start : found));
        start = found < 0 ? end : start + found + (bytes.AsSpan(start + found, end - start - found).StartsWith("\r\n"u8) ? 2 : 1);
        return true;
    }

    /// <summary>Moves past a line of so many bytes, its end included, without making it the <see cref="Line"/>.</summary>
    public void SkipLine(int count) => (start, Number) = (start + count, Number + 1);

    /// <summary>The next bytes as they are, or fewer at the end of the file.</summary>
    public ReadOnlySpan<byte> ReadBytes(int count)
    {
        while (end - start < count && Fill())
        {
        }

        count = Math.Min(count, end - start);
        start += count;
        return bytes.AsSpan(start - count, count);
    }

    public InputFormatException Error(string cause, long? line = null) => new(Name, Math.Max(1, line ?? Number), cause);

    /// <summary>Notes a warning. Only the first of a kind is shown, with a count of the rest.</summary>
    public void Warn(string kind, string text, long? line = null) =>
        warnings[kind] = warnings.TryGetValue(kind, out Warning? first) ? first with { Count = first.Count + 1 } : new(line ?? Number, text, 1);

    /// <summary>Logs the warnings, once the file has turned out to be readable.</summary>
    public void Report(ILogger? logger)
    {
        foreach ((long line, string text, long count) in warnings.Values.OrderBy(warning => warning.Line))
        {
            logger?.FileWarning($"{Name}:{line}", count == 1 ? text : $"{text} The same goes for {count - 1} more.");
        }
    }

    public void Dispose()
    {
        unpacker.Dispose();
        transcoded?.Dispose();
        owned?.Dispose();
    }

    private InputFormatException TooLarge() => Error(SizeLimit);

    private void Decode(ReadOnlySpan<byte> line)
    {
        if (line.Length > MaxLineBytes)
        {
            throw Error($"The line is past the limit of {MaxLineBytes >> 20} MiB.");
        }

        if (line.Contains((byte)0))
        {
            throw Error("The line holds a zero byte, so this is no text file. Of compressed files only gzip, xz and bzip2 are read.");
        }

        // A byte-order mark can start any line of files that were joined, and old DOS editors end a file with Ctrl-Z.
        line = (line.StartsWith(Encoding.UTF8.Preamble) ? line[3..] : line).TrimEnd((byte)0x1a);
        if (characters.Length < line.Length)
        {
            characters = new char[2 * line.Length];
        }

        // Latin-1 keeps different names different, which a replacement character would not.
        bool utf8 = Utf8.IsValid(line);
        length = (utf8 ? Encoding.UTF8 : Encoding.Latin1).GetChars(line, characters);
        if (!utf8)
        {
            Warn("encoding", "The line is not UTF-8 and is read as Latin-1.");
        }

        if (!utf8 || length < line.Length)
        {
            Tidy();
        }
    }

    private void Tidy()
    {
        if (Line.IndexOfAny(Typography.Invisible) is >= 0 and int at)
        {
            Warn("invisible", $"The invisible character {Typography.CodePoints($"{Line[at]}")} in column {at + 1} is ignored.");
            length = Typography.RemoveInvisible(characters.AsSpan(0, length));
        }

        if (RetypesSigns)
        {
            Typography.RetypeSigns(characters.AsSpan(0, length));
        }
    }

    private bool Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        if (exhausted)
        {
            return false;
        }

        byte[] target = end - start > bytes.Length / 2 ? new byte[2 * bytes.Length] : bytes;
        bytes.AsSpan(start, end - start).CopyTo(target);
        (bytes, start, end) = (target, 0, end - start);
        int count = Read(bytes.AsSpan(end));
        exhausted = end + count < bytes.Length;
        (end, total) = (end + count, total + count);
        if (total > MaxFileBytes)
        {
            throw TooLarge();
        }

        if (!sniffed)
        {
            sniffed = true;
            return WideEncoding(bytes.AsSpan(0, end)) is { } wide ? Transcode(wide) : count > 0;
        }

        return count > 0;
    }

    private int Read(Span<byte> target)
    {
        try
        {
            return transcoded?.ReadAtLeast(target, target.Length, throwOnEndOfStream: false) ?? unpacker.Read(target);
        }
        catch (InvalidDataException fault)
        {
            throw Error(fault.Message);
        }
    }

    /// <summary>UTF-16 and UTF-32 are known by their mark, or by the zero bytes of a first character in ASCII.</summary>
    private static Encoding? WideEncoding(ReadOnlySpan<byte> head) => head switch
    {
        [0xff, 0xfe, 0, 0, ..] or [> 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xff, 0xfe, ..] or [> 0, 0, ..] => Encoding.Unicode,
        [0xfe, 0xff, ..] or [0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private bool Transcode(Encoding wide)
    {
        // Such files are rare and made by editors, so one is simply held in memory while it is read.
        var copy = new MemoryStream();
        for (int count = end; count > 0; count = Read(bytes))
        {
            cancellation.ThrowIfCancellationRequested();
            if (copy.Length + count > Array.MaxLength)
            {
                throw TooLarge();
            }

            copy.Write(bytes, 0, count);
        }

        (copy.Position, end, total, exhausted) = (0, 0, 0, false);
        transcoded = Encoding.CreateTranscodingStream(copy, wide, Encoding.UTF8);
        return Fill();
    }

    private sealed record Warning(long Line, string Text, long Count);
}
