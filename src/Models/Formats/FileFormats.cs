namespace Ilp.Models;

/// <summary>Tells the formats apart.</summary>
public static class FileFormats
{
    /// <summary>
    /// The format of an existing file: by its extension, or by its first statement if the extension says nothing. That uses
    /// up a pipe; <see cref="ProblemFile"/> recognises and reads in one step.
    /// </summary>
    /// <exception cref="InputFormatException">It looks like none of the formats.</exception>
    public static FileFormat Detect(string path)
    {
        if (FromExtension(path) is { } format)
        {
            return format;
        }

        using InputSource source = InputSource.Open(path, CancellationToken.None);
        return Detect(source);
    }

    /// <summary>The format that a name's extension stands for, looking past <c>.gz</c>, <c>.xz</c> and <c>.bz2</c>, or null. No file is opened.</summary>
    public static FileFormat? FromExtension(string path) => Extension(path) switch
    {
        ".MPS" => FileFormat.Mps,
        ".LP" => FileFormat.Lp,
        ".CLQ" or ".WCLQ" or ".COL" or ".DIMACS" or ".B" => FileFormat.Dimacs,
        ".OPB" => FileFormat.Opb,
        ".WBO" => FileFormat.Wbo,
        ".CNF" => FileFormat.Cnf,
        ".WCNF" => FileFormat.Wcnf,
        _ => null,
    };

    internal static FileFormat Detect(InputSource source)
    {
        if (FromExtension(source.Name) is { } format)
        {
            return format;
        }

        using LineReader input = source.Lines();
        return FormatSniffer.Sniff(input);
    }

    /// <summary>The format that the options, or else the name of a file to be written, ask for.</summary>
    internal static FileFormat OfTarget(string path, WriteOptions? options = null) =>
        Path.GetExtension(path).ToUpperInvariant() is ".XZ" or ".BZ2"
            ? throw new ArgumentException($"Cannot write {path}: xz and bzip2 are only read. End the name in .gz to compress the file.")
            : options?.Format ?? FromExtension(path)
            ?? throw new ArgumentException(
                $"Cannot tell the format of {path}: end it in .mps, .lp, .opb, .wbo, .cnf, .wcnf or .clq, and add .gz to compress it.");

    /// <summary>The extension in capitals, looking past that of a packed file.</summary>
    internal static string Extension(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string last = Path.GetExtension(path).ToUpperInvariant();
        return last is ".GZ" or ".XZ" or ".BZ2" ? Path.GetExtension(path[..^last.Length]).ToUpperInvariant() : last;
    }
}
