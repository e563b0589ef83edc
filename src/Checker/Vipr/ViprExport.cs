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
        using FileStream certificate = CertificateChecker.Open(certificatePath);
        CheckResult result = null!;
        ExportFile.Write(viprPath, certificatePath, file => (result = WriteTo(certificate, file, progress, cancellation)).IsValid);
        return result;
    }

    /// <summary>Checks the rest of a stream and, if it is a valid certificate, exports it. Both streams must be seekable, and are left open.</summary>
    /// <exception cref="InvalidDataException">The certificate is unreadable.</exception>
    /// <exception cref="NotSupportedException">A stream cannot seek, VIPR cannot state the claim, or the export is past a size limit.</exception>
    public static CheckResult WriteTo(Stream certificate, Stream vipr, IProgress<long>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        ArgumentNullException.ThrowIfNull(vipr);
        if (!certificate.CanSeek || !vipr.CanSeek)
        {
            throw new NotSupportedException("VIPR export reads the certificate twice and goes back to fill in a count, so it needs files and not pipes.");
        }

        long start = certificate.Position;
        CheckResult result = CertificateChecker.Check(certificate, progress, cancellation);
        if (result.Claim is { } claim)
        {
            certificate.Position = start;
            CheckThread.Run(() => Export(certificate, vipr, claim, cancellation), cancellation);
        }

        return result;
    }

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
