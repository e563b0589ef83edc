using System.IO.Compression;
using System.Text;

namespace Ilp.Exact;

/// <summary>A certificate being written. It appears under its name only when it is whole.</summary>
internal sealed class CertificateFile : IDisposable
{
    private const int FormatVersion = 1;

    private readonly PendingFile file;

    private CertificateFile(string path)
    {
        file = new(path);
        Stream = new BufferedStream(new GZipStream(file.Stream, CompressionLevel.Fastest, leaveOpen: true), 1 << 16);
    }

    /// <summary>Takes the uncompressed body.</summary>
    public Stream Stream { get; }

    public static CertificateFile Create(string path, string kind)
    {
        var certificate = new CertificateFile(path);
        certificate.Stream.Write(Encoding.ASCII.GetBytes($"ilp-certificate {FormatVersion} {kind}\n"));
        return certificate;
    }

    public void Commit()
    {
        Stream.Dispose();
        file.Commit();
    }

    public void Dispose()
    {
        try
        {
            using (file)
            {
                Stream.Dispose();
            }
        }
        catch (IOException)
        {
            // Only a file that was never committed can fail here, and it is gone.
        }
    }
}
