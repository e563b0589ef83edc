using System.Diagnostics;
using System.IO.Compression;
using Microsoft.Win32.SafeHandles;

namespace Ilp.Exact;

/// <summary>
/// Bytes that are appended by many threads and read back in any order, held in a temporary file. If the disk fails,
/// what comes after stays in memory, so that the search can stop with its proof whole.
/// </summary>
internal sealed class SpoolFile(Func<SafeFileHandle> open) : IDisposable
{
    private const int BlockBytes = 1 << 16;

    // Reads follow the tree and not the file, but a plunge lies in one stretch, so they go through a cache of small pages.
    private const int PageBytes = 1 << 13, Pages = 1 << 10;

    /// <summary>One block in so many is compressed on trial, to learn how long the certificate will take.</summary>
    private const int BlocksPerTrial = 256;

    private readonly Lock gate = new();

    // The bytes after those in the file. There is more than one block only after a fault.
    private readonly List<byte[]> tail = [];
    private (long Number, byte[]? Bytes)[]? cache;
    private SafeFileHandle? file;
    private long stored;

    public long Length { get; private set; }

    /// <summary>Why the file takes no more, or null.</summary>
    public string? Fault { get; private set; }

    /// <summary>About how long it takes to compress all the bytes.</summary>
    public TimeSpan TimeToCompress { get; private set; }

    private TimeSpan TimePerBlock { get; set; }

    public static SafeFileHandle OpenTemporary()
    {
        string path = Path.Combine(Path.GetTempPath(), $"ilp-{Guid.NewGuid():N}.spool");
        SafeFileHandle handle = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);

        // The handle keeps the data alive, and a killed process leaves nothing behind.
        File.Delete(path);
        return handle;
    }

    /// <summary>Stores bytes and returns their offset.</summary>
    public long Append(ReadOnlySpan<byte> bytes)
    {
        lock (gate)
        {
            long offset = Length;
            while (!bytes.IsEmpty)
            {
                (long block, long at) = Math.DivRem(Length - stored, BlockBytes);
                if (block == tail.Count)
                {
                    tail.Add(new byte[BlockBytes]);
                }

                int count = Math.Min(bytes.Length, BlockBytes - (int)at);
                bytes[..count].CopyTo(tail[(int)block].AsSpan((int)at));
                bytes = bytes[count..];
                Length += count;
                if (Fault is null && Length - stored == BlockBytes)
                {
                    StoreBlock(tail[0]);
                }
            }

            return offset;
        }
    }

    /// <summary>Hands over stored bytes, in pieces.</summary>
    public void Read(long offset, long length, Action<ReadOnlySpan<byte>> output)
    {
        lock (gate)
        {
            for (long end = offset + length; offset < end;)
            {
                ReadOnlySpan<byte> piece = offset < stored ? Page(offset / PageBytes).AsSpan((int)(offset % PageBytes))
                    : tail[(int)((offset - stored) / BlockBytes)].AsSpan((int)(offset % BlockBytes));
                piece = piece[..(int)Math.Min(piece.Length, end - offset)];
                output(piece);
                offset += piece.Length;
            }
        }
    }

    public void Dispose() => file?.Dispose();

    private void StoreBlock(byte[] block)
    {
        try
        {
            RandomAccess.Write(file ??= open(), block, stored);
            stored += BlockBytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last is how a limit on the size of files is reported.
            Fault = error.Message;
            return;
        }

        // Not the first block, since a proof of one block needs no forecast.
        if (stored / BlockBytes % BlocksPerTrial is 2 or 3)
        {
            using var trial = new DeflateStream(Stream.Null, CompressionLevel.Fastest);
            long start = Stopwatch.GetTimestamp();
            trial.Write(block);
            trial.Flush();
            TimeSpan time = Stopwatch.GetElapsedTime(start);
            TimePerBlock = stored / BlockBytes % BlocksPerTrial == 2 || time < TimePerBlock ? time : TimePerBlock;
        }

        TimeToCompress = TimePerBlock * (stored / BlockBytes);
    }

    private byte[] Page(long number)
    {
        ref (long Number, byte[]? Bytes) page = ref (cache ??= new (long, byte[]?)[Pages])[number % Pages];
        if (page.Bytes is null || page.Number != number)
        {
            using FileActivity.Scope activity = FileActivity.Begin();
            page = (-1, page.Bytes ?? new byte[PageBytes]);
            for (int done = 0; done < PageBytes;)
            {
                int read = RandomAccess.Read(file!, page.Bytes.AsSpan(done), (number * PageBytes) + done);
                done += read > 0 ? read : throw new EndOfStreamException("The temporary file of the proof is cut off.");
            }

            page.Number = number;
        }

        return page.Bytes;
    }
}
