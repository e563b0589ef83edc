using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Codes;

/// <summary>
/// Searches diagrams over one field at one distance, and remembers how far it came on each. It asks for one dimension
/// more than is known, again and again: a larger code would contain such a one.
/// </summary>
internal sealed partial class DiagramSearch(FiniteField field, int delta, FoundCodes codes, CodeSearchOptions options)
{
    private const double MaxLeastWork = 5 * Work.Second;

    private readonly Dictionary<(FerrersDiagram Diagram, int Dimension), Attempts?> attempts = [];
    private readonly HashSet<FerrersDiagram> exhausted = [];
    private FerrersConstructions rules = new(QRange.At(field.Order), codes);

    public FerrersConstruction Known(FerrersDiagram diagram, CancellationToken cancellation) => rules.Best(diagram, delta, cancellation);

    /// <summary>The dimension up to which some method is promising at every step.</summary>
    public int Reach(FerrersDiagram diagram, CancellationToken cancellation)
    {
        FerrersConstruction known = Known(diagram, cancellation);
        int dimension = known.Dimension;
        while (dimension < known.Bound && !exhausted.Contains(Upright(diagram)) && Methods(SpaceOf(diagram), dimension + 1, new(() => [])).Any(method => method.IsPromising))
        {
            cancellation.ThrowIfCancellationRequested();
            dimension++;
        }

        return dimension;
    }

    /// <summary>The expected number of low words at a dimension, or 0 if a code is known.</summary>
    public double Difficulty(FerrersDiagram diagram, int dimension) =>
        Known(diagram, CancellationToken.None).Dimension >= dimension ? 0 : SpaceOf(diagram).ExpectedLowWords(dimension);

    /// <summary>Searches up to a dimension, and adds the best code that it finds. Cancellation does not throw.</summary>
    public CodeSearchStatus Improve(FerrersDiagram given, int target, double effort, CancellationToken cancellation)
    {
        // A diagram and its transpose are one problem.
        FerrersDiagram diagram = Upright(given);
        CodeSpace space = SpaceOf(diagram);
        FerrersConstruction known = Known(diagram, CancellationToken.None);
        FoundCode? best = null;
        var status = CodeSearchStatus.Open;
        for (int dimension = known.Dimension + 1; dimension <= target && !exhausted.Contains(diagram); dimension++)
        {
            if (!attempts.TryGetValue((diagram, dimension), out Attempts? tries))
            {
                Lazy<int[][]> smaller = best is null ? new(() => WordsOf(known, space, cancellation)) : new(best.Basis);
                attempts[(diagram, dimension)] = tries = Choose([.. Methods(space, dimension, smaller)]) is [_, ..] methods ? new(methods, options.Seed) : null;
            }

            Finding? finding = tries?.Run(effort, options.Threads, count => options.Progress?.Report(new(given, field.Order, dimension, count)), cancellation);
            if (finding is null)
            {
                status = tries is null ? CodeSearchStatus.OutOfReach : status;
                LogNotFound(options.Logger, dimension, space);
                break;
            }

            if (finding.Basis is null)
            {
                exhausted.Add(diagram);
                break;
            }

            // Verifying takes little time, and a code that is found must not be lost to the time limit.
            best = (finding.Basis.Length == dimension ? FoundCode.Verify(space, finding.Basis, $"by {finding.Method}, seed {options.Seed}", CancellationToken.None) : null)
                ?? throw new InvalidOperationException($"The matrices that {finding.Method} gave on {space} are no code of dimension {dimension}.");
            LogFound(options.Logger, dimension, space, finding.Method);
        }

        if (best is not null)
        {
            Outputs.Write(options.Logger, () => codes.Add(best));
            rules = new(QRange.At(field.Order), codes);
        }

        return (best?.Basis.Length ?? known.Dimension) == known.Bound ? CodeSearchStatus.MeetsBound : exhausted.Contains(diagram) ? CodeSearchStatus.NoLargerLinearCode : status;
    }

    /// <summary>Of a diagram and its transpose, the one whose rows come later in lexicographic order.</summary>
    public static FerrersDiagram Upright(FerrersDiagram diagram)
    {
        int[] rows = [.. diagram.Rows], columns = Partition.Conjugate(rows);
        return rows.AsSpan().SequenceCompareTo(columns) >= 0 ? diagram : FerrersDiagram.FromRows(columns);
    }

    // The promising methods get the time if there are any. One that makes a single attempt is always worth it.
    private static SearchMethod[] Choose(SearchMethod[] methods) =>
        methods.Any(method => method.IsPromising) ? [.. methods.Where(method => method.IsPromising || method.Period == int.MaxValue)] : methods;

    [LoggerMessage(Level = LogLevel.Information, Message = "Found dimension {Dimension} on {Space} by {Method}.")]
    private static partial void LogFound(ILogger logger, int dimension, CodeSpace space, string method);

    [LoggerMessage(Level = LogLevel.Information, Message = "Did not find dimension {Dimension} on {Space}, which proves nothing.")]
    private static partial void LogNotFound(ILogger logger, int dimension, CodeSpace space);

    private IEnumerable<SearchMethod> Methods(CodeSpace space, int dimension, Lazy<int[][]> smaller) => !DistanceCheck.IsFeasible(space, dimension) ? [] :
        SingerLengthening.For(space, dimension)
            .Concat(CompleteSearch.For(space, dimension))
            .Concat(OverhangSearch.For(space, dimension))
            .Concat(LocalSearch.For(space, dimension, smaller))
            .Concat(SubfieldSearch.For(space, dimension))
            .Concat(GroupSearch.For(space, dimension, options.Seed))
            .Concat(Sampling.For(space, dimension))
            .Concat(ExactExtension.For(space, dimension, smaller))
            .Where(method => method.LeastWork <= MaxLeastWork);

    private CodeSpace SpaceOf(FerrersDiagram diagram) => new(field, [.. diagram.Rows], delta);

    private int[][] WordsOf(FerrersConstruction code, CodeSpace space, CancellationToken cancellation) =>
        [.. code.Build(field, cancellation).Basis.Select(matrix => Array.ConvertAll(space.Dots, dot => matrix[dot.Row][^(dot.Column + 1)]))];
}
