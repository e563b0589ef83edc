using System.Numerics;
using Ilp.Exact;
using Ilp.Models;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ilp.Codes;

/// <summary>
/// The search of <see cref="MultilevelBound"/> at one q, spread over processes that share nothing but a folder. Parts
/// may run in any order, more than once, and at the same time.
/// </summary>
public static class SplitSearch
{
    /// <summary>
    /// Cuts a problem into parts, in a folder that is new or empty. Cancellation deals the cases there are by then; it
    /// throws only while constructive weights are worked out.
    /// </summary>
    /// <exception cref="IOException">The folder is in use or cannot be written.</exception>
    public static SplitResult Split(CodeParameters parameters, BigInteger q, string folder, SplitOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        options ??= new();
        new BoundOptions { Weights = options.Weights, Start = options.Start, Threads = options.Threads }.Validate(parameters);
        PartSettings settings = parameters.D == 2 ? throw new ArgumentException("At d = 2 all pivot vectors form one skeleton, so there is no search to split.") : options.ToSettings();
        (PartName whole, QRange range) = (PartName.Whole(folder), QRange.At(q));
        bool exportable = CodeCertificate.CanBeExported(parameters, range);
        var problem = new CodeProblem(parameters, options.Weights, range, [Weighting.Graphs(options.Weights, parameters, range, exportable, cancellation)[0].Graph]);
        return new(SplitWriter.Split(whole, problem, options.Start is { } start ? problem.Share(problem.VerticesOf(start)) : null, settings, cancellation));
    }

    /// <summary>Cuts what is left of a part into parts of its own. Those of part 17 are named 17.1, 17.2 and so on.</summary>
    /// <exception cref="ArgumentException">The part is done.</exception>
    /// <exception cref="IOException">There is no such part, or it is already split.</exception>
    public static SplitResult SplitAgain(string folder, string part, SplitOptions? options = null, CancellationToken cancellation = default) =>
        new(SplitWriter.SplitAgain(PartName.Find(folder, part), ReadProblem, (options ?? new()).ToSettings(), cancellation));

    /// <summary>Solves a part, from where it last stopped. Cancellation saves it and does not throw. A part that is done or split is left alone.</summary>
    /// <exception cref="IOException">There is no such part, or its result cannot be written.</exception>
    /// <exception cref="InvalidDataException">The part's task file is damaged.</exception>
    public static PartReport Work(string folder, string part, WorkOptions? options = null, CancellationToken cancellation = default) =>
        new(PartWorker.Run(PartName.Find(folder, part), ReadProblem, (options ?? new()).ToSettings(), cancellation));

    /// <summary>Joins whatever work is saved into proved bounds and, if a path is given, one certificate. It may run while workers do.</summary>
    /// <exception cref="InvalidDataException">The folder's plan is damaged.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static MergeResult Merge(string folder, string? certificatePath = null, ILogger? logger = null, CancellationToken cancellation = default)
    {
        PartMerger.RequireOwnPlace(certificatePath);
        using var reader = new FolderReader(ReadProblem);
        MergedTrees merged = new PartMerger(reader, cancellation).Run(PartName.Whole(folder), logger ??= NullLogger.Instance);
        var problem = (CodeProblem)merged.Problem;
        BoundPiece piece = MultilevelBound.ToPiece(problem.Parameters, problem.Graph, problem.Conclude(merged, certificatePath, reader.Spool, logger));
        return new(new(problem.Parameters, problem.Weights, [piece]) { Nodes = merged.Nodes }, merged);
    }

    private static CodeProblem? ReadProblem(string family, BinaryReader reader) => family == CodeProblem.Name ? CodeProblem.Read(reader) : null;
}
