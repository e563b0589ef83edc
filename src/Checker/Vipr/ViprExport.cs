namespace Ilp.Checker;

/// <summary>Turns a certificate into VIPR 1.0, the format of SCIP's exact mode, for its independent checker viprchk.</summary>
public static class ViprExport
{
    /// <summary>Checks a certificate and, if it is valid, exports it. The output appears whole or not at all.</summary>
    /// <param name="certificatePath">A certificate for one q, or one whose weights do not depend on q.</param>
    /// <param name="viprPath">The file to write.</param>
    /// <param name="progress">Hears how many bytes of the certificate have been checked.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidDataException">The certificate is unreadable.</exception>
    /// <exception cref="NotSupportedException">VIPR cannot state the claim, or the export is past a size limit.</exception>
    public static CheckResult Write(string certificatePath, string viprPath, IProgress<long>? progress = null, CancellationToken cancellation = default)
    {
        string target = Resolved(viprPath), temporary = $"{target}.{Guid.NewGuid():N}.tmp";
        using FileStream certificate = CertificateChecker.Open(certificatePath);
        if (!certificate.CanSeek)
        {
            throw new NotSupportedException("VIPR export reads the certificate twice, so it needs a file and not a pipe.");
        }

        // The writer goes back to fill in a count, so it needs a real file.
        bool isDevice = Path.GetDirectoryName(Path.GetFullPath(viprPath)) is "/dev" or "/dev/fd" || Path.GetDirectoryName(target) is "/dev";
        if (isDevice || target == Resolved(certificatePath) || Directory.Exists(target) || !Directory.Exists(Path.GetDirectoryName(target)))
        {
            throw new IOException($"Cannot write '{viprPath}': it is the certificate itself, a device or a folder, or in a folder that does not exist.");
        }

        CheckResult result = CertificateChecker.Check(certificate, progress, cancellation);
        if (result.Claim is not { } claim)
        {
            return result;
        }

        try
        {
            certificate.Position = 0;
            using (var file = new FileStream(temporary, FileMode.CreateNew))
            {
                DeepStack.Run(() => Export(certificate, file, claim, cancellation));
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
            return result;
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    private static string Resolved(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : Path.GetFullPath(path);

    private static long Export(Stream certificate, Stream file, string claim, CancellationToken cancellation)
    {
        using var input = new WatchedStream(certificate, null);
        using var reader = input.IsGzip ? new CertificateReader(input, cancellation) : throw new NotSupportedException("Only a certificate can be exported as VIPR.");
        using var writer = new ViprWriter(file, cancellation);
        Action<CertificateReader, ViprWriter, string> write = reader.Kind switch
        {
            "code" => CliqueExport.WriteCode,
            "graph" => CliqueExport.WriteGraph,
            "model" => (input, output, _) => ModelExport.WriteModel(input, output),
            "packing" => (input, output, _) => ModelExport.WritePacking(input, output),
            _ => throw new NotSupportedException($"A certificate of the kind '{reader.Kind}' cannot be exported as VIPR."),
        };
        write(reader, writer, claim);
        writer.Finish();
        return file.Length;
    }
}
