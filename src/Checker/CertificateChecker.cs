namespace Ilp.Checker;

/// <summary>Replays certificates in integer arithmetic, with no search and no code of the solver.</summary>
public static class CertificateChecker
{
    /// <summary>Checks a file. <paramref name="progress"/> hears how many of its bytes have been read.</summary>
    /// <exception cref="InvalidDataException">The file is no certificate, is damaged or cut off, or is past a limit.</exception>
    public static CheckResult Check(string path, IProgress<long>? progress = null, CancellationToken cancellation = default)
    {
        using FileStream file = Open(path);
        return Check(file, progress, cancellation);
    }

    /// <summary>Checks the rest of a stream, which need not be seekable and is left open.</summary>
    /// <exception cref="InvalidDataException">The stream is no certificate, is damaged or cut off, or is past a limit.</exception>
    public static CheckResult Check(Stream stream, IProgress<long>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var input = new WatchedStream(stream, progress);
        try
        {
            return CheckResult.Valid(CheckThread.Run(() => CheckAnyKind(input, cancellation), cancellation));
        }
        catch (InvalidProofException failure)
        {
            return CheckResult.Invalid(failure.Message);
        }
    }

    internal static FileStream Open(string path) =>
        Directory.Exists(path) ? throw new IOException($"'{path}' is a folder, not a file.") : File.OpenRead(path);

    private static Statement CheckAnyKind(WatchedStream input, CancellationToken cancellation) => input switch
    {
        { IsGzip: true } => Replay(input, cancellation),
        { FirstByte: < 0 } => throw new InvalidDataException("The file is empty."),
        _ when ExplicitCodeFile.CanStartWith(input.FirstByte) => ExplicitCodeFile.Check(input, cancellation),
        _ => throw new InvalidDataException("The file is no certificate and no code file: it starts as neither gzip nor JSON nor a list of words."),
    };

    private static Statement Replay(WatchedStream input, CancellationToken cancellation)
    {
        using var reader = new CertificateReader(input, cancellation);
        Statement claim = reader.Kind switch
        {
            "code" => new(CliqueCertificate.CheckCode(reader)),
            "graph" => new(CliqueCertificate.CheckGraph(reader)),
            "model" => ModelCertificate.CheckModel(reader),
            "packing" => ModelCertificate.CheckPacking(reader),
            "lazy" => LazyCertificate.Check(reader),
            "parametric" => ParametricCertificate.Check(reader),
            _ => throw new InvalidDataException($"This version does not know certificates of the kind '{reader.Kind}'."),
        };
        reader.End();
        return claim;
    }
}
