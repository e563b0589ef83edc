using System.IO.Compression;
using System.Text;
using Microsoft.Extensions.Logging;

namespace Ilp.Exact;

/// <summary>A certificate being written. It reaches its place only when it is whole.</summary>
internal sealed class CertificateFile : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly Stream body;
    private readonly string kind;
    private readonly IDisposable storage;
    private readonly Action commit;
    private bool hasHeader;

    private CertificateFile(Stream body, string kind, IDisposable storage, Action commit) => (this.body, this.kind, this.storage, this.commit) = (body, kind, storage, commit);

    /// <summary>The version of the format. It is fixed by the first use of <see cref="Stream"/>.</summary>
    public int Version { get; set; } = 1;

    /// <summary>A limit of the checker that the content has passed, or null.</summary>
    public string? Excess { get; set; }

    private LongIntegerScan? Scan { get; init; }

    /// <summary>Takes the uncompressed body. A write that fails is reported by the commit.</summary>
    public Stream Stream
    {
        get
        {
            body.Write(hasHeader ? [] : Encoding.ASCII.GetBytes($"ilp-certificate {Version} {kind}\n"));
            hasHeader = true;
            return body;
        }
    }

    public static CertificateFile Create(string path, string kind)
    {
        var file = new PendingFile(path);
        IOException? failure = null;
        var output = new SinkStream(bytes =>
        {
            try
            {
                file.Stream.Write(failure is null ? bytes : []);
            }
            catch (IOException error)
            {
                failure ??= error;
            }
        });
        var scan = new LongIntegerScan();
        var gzip = new GZipStream(output, CompressionLevel.Fastest, leaveOpen: true);
        var body = new BufferedStream(new SinkStream(Compress, gzip), BufferBytes);
        return new(body, kind, file, Finish) { Scan = scan };

        void Compress(ReadOnlySpan<byte> bytes)
        {
            scan.Read(bytes);
            gzip.Write(bytes);
        }

        void Finish()
        {
            body.Dispose();
            if (failure is not null)
            {
                throw failure;
            }

            file.Commit();
        }
    }

    /// <summary>A certificate that is copied, uncompressed, to a stream.</summary>
    public static CertificateFile Within(Stream outer, string kind)
    {
        var held = new HeldProof();
        return new(held.Stream, kind, held, () => held.CopyTo(outer));
    }

    public void Commit() => commit();

    /// <summary>
    /// Commits, and warns if the checker will refuse the file. A failure goes to an <see cref="IOutputLogger"/>. Without one it
    /// throws, except that a search that has stopped early, perhaps for a full disk, does not lose its bounds to that disk.
    /// </summary>
    public void Complete(bool hasVerdict, ILogger logger)
    {
        try
        {
            Commit();
            if ((Excess ?? (Scan is { HasFound: true } ? CheckerLimits.LongInteger : null)) is { } excess)
            {
                KernelLog.PastLimit(logger, excess);
            }
        }
        catch (Exception error) when (Outputs.IsFailure(error) && logger is IOutputLogger listener)
        {
            listener.CertificateLost(error.Message);
        }
        catch (IOException error) when (!hasVerdict && IsDiskFull(error))
        {
            KernelLog.NotCertified(logger, error.Message);
        }
    }

    public void Dispose()
    {
        try
        {
            using (storage)
            {
                body.Dispose();
            }
        }
        catch (IOException)
        {
            // Only a file that was never committed can fail here, and it is gone.
        }
    }

    // ENOSPC, EDQUOT on Linux and on macOS, and ERROR_DISK_FULL.
    private static bool IsDiskFull(IOException error) => error.HResult is 28 or 122 or 69 or unchecked((int)0x80070070);
}
