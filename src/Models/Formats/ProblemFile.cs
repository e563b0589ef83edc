using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>
/// The problem in a file of any <see cref="FileFormat"/>: either a <see cref="Model"/> or a <see cref="Graph"/>. The
/// input is opened once, so it may be a pipe. Gzip, xz and bzip2 are recognised by content, and so is the format unless
/// the name's extension gives it.
/// </summary>
public sealed class ProblemFile
{
    private ProblemFile(InputSource source, ILogger? logger, CancellationToken cancellation)
    {
        (Name, Format) = (source.Name, FileFormats.Detect(source));
        List<string> applied = [];
        AppliedNotes = applied.AsReadOnly();
        switch (Format)
        {
            case FileFormat.Mps:
                Model = MpsReader.Read(source.Lines, logger, applied);
                break;
            case FileFormat.Lp:
                Model = LpReader.Read(source.Lines, logger, applied);
                break;
            case FileFormat.Opb or FileFormat.Wbo or FileFormat.Cnf or FileFormat.Wcnf:
                Model = ReadBoolean(source, Format, logger, applied);
                break;
            default:
                (WeightedGraph graph, Fractional) = DimacsReader.ReadWithFractions(source.Lines, logger);
                (Graph, Model) = (Fractional is null ? graph : null, Fractional?.ToModel(Name, cancellation));
                break;
        }
    }

    /// <summary>The path or name as it was given.</summary>
    public string Name { get; }

    /// <summary>The format that it was read in.</summary>
    public FileFormat Format { get; }

    /// <summary>
    /// The model, if the file holds one. A graph with weights that are no integers comes as a model too: the set packing
    /// whose variable <c>x1</c> stands for vertex 1.
    /// </summary>
    public Model? Model { get; }

    /// <summary>The graph, if the file holds one whose weights are integers or polynomials.</summary>
    public WeightedGraph? Graph { get; }

    /// <summary>
    /// How the file's <c>ilp:</c> notes made the model differ from what other solvers read, one clause for each kind of
    /// change, such as "the objective is divided by 3". Restored names do not count.
    /// </summary>
    public IReadOnlyList<string> AppliedNotes { get; }

    internal FractionalGraph? Fractional { get; }

    /// <summary>Reads a file, a FIFO or a device. The logger is warned wherever solvers would read it differently.</summary>
    /// <exception cref="InputFormatException">The file is malformed, past a limit, or uses what is not supported.</exception>
    public static ProblemFile Read(string path, ILogger? logger = null, CancellationToken cancellation = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        using InputSource source = InputSource.Open(path, cancellation);
        return new(source, logger, cancellation);
    }

    /// <summary>Reads the rest of a stream and leaves it open. The name is for messages, and an extension in it gives the format.</summary>
    /// <exception cref="InputFormatException">The content is malformed, past a limit, or uses what is not supported.</exception>
    public static ProblemFile ReadFrom(Stream stream, string name, ILogger? logger = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentException.ThrowIfNullOrEmpty(name);
        using InputSource source = InputSource.Of(stream, name, cancellation);
        return new(source, logger, cancellation);
    }

    private static Model ReadBoolean(InputSource source, FileFormat format, ILogger? logger, List<string> applied)
    {
        using LineReader input = source.Lines();
        input.RetypesSigns = true;
        var notes = new FileNotes();
        Model model = format is FileFormat.Opb or FileFormat.Wbo ? new OpbReader(input, notes).Read() : new CnfReader(input, notes, format == FileFormat.Wcnf).Read();
        input.Report(logger);
        applied.AddRange(notes.Applied);
        return model;
    }
}
