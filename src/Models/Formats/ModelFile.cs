using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>Reads and writes models as MPS, CPLEX LP, OPB, WBO, CNF and WCNF, with or without gzip. Numbers are exact both ways.</summary>
public static class ModelFile
{
    /// <summary>Reads a model. The logger is warned wherever solvers would read the file differently.</summary>
    /// <exception cref="InputFormatException">The file is malformed, past a limit, or uses what is not supported.</exception>
    public static Model Read(string path, ILogger? logger = null, CancellationToken cancellation = default) =>
        ProblemFile.Read(path, logger, cancellation) is { Format: not FileFormat.Dimacs, Model: { } model } ? model
        : throw new ArgumentException($"{path} is a graph, not an MPS or LP model.");

    /// <summary>
    /// Writes a model atomically, in the format that the extension names. <see cref="Read"/> gives the same model back, or
    /// an equivalent one where the format has no form for some constraint. Only LP holds a model in q.
    /// </summary>
    /// <exception cref="ArgumentException">The format is unknown or cannot state the model.</exception>
    public static void Write(Model model, string path, WriteOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        FileFormat format = FileFormats.OfTarget(path, options);
        if (format == FileFormat.Dimacs)
        {
            throw new ArgumentException($"{path} names a graph; a model is written as .mps, .lp, .opb, .wbo, .cnf or .wcnf.");
        }

        IReadOnlyList<string> warnings = [];
        AtomicFile.Write(path, output => warnings = Write(model, format, output, options ?? new(), cancellation));
        foreach (string warning in warnings)
        {
            options?.Logger?.FileWarning(path, warning);
        }
    }

    /// <summary>Returns the warnings.</summary>
    internal static IReadOnlyList<string> Write(Model model, FileFormat format, TextWriter output, WriteOptions options, CancellationToken cancellation)
    {
        if (format != FileFormat.Lp)
        {
            model.RequireNumbers();
        }

        if (format is not (FileFormat.Mps or FileFormat.Lp))
        {
            model.RequireOneObjective(format.ToString().ToUpperInvariant());
            var form = new BooleanForm(model.Reformulate(cancellation), format, options.CommentLines, cancellation);
            if (format is FileFormat.Opb or FileFormat.Wbo)
            {
                OpbWriter.Write(form, format == FileFormat.Wbo, output, cancellation);
            }
            else
            {
                CnfWriter.Write(form, format == FileFormat.Wcnf, options.UseWcnfHeader, output, cancellation);
            }

            return form.Warnings;
        }

        Model written = options.Reformulate ? model.Reformulate(cancellation) : model;
        var portable = new PortableModel(written, format, options.UseObjSense, options.CommentLines);
        if (format == FileFormat.Mps)
        {
            MpsWriter.Write(portable, output, cancellation);
        }
        else
        {
            LpWriter.Write(portable, output, cancellation);
        }

        return portable.Warnings;
    }
}
