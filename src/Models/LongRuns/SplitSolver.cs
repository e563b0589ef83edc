using System.Numerics;
using Ilp.Exact;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ilp.Models;

/// <summary>
/// The search of <see cref="Solver"/>, spread over processes that share nothing but a folder. Parts may run in any order,
/// more than once, and at the same time.
/// </summary>
public static class SplitSolver
{
    /// <summary>Cuts a model into parts, in a folder that is new or empty. Cancellation deals the cases there are by then.</summary>
    /// <exception cref="IOException">The folder is in use or cannot be written.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled before the root was bounded.</exception>
    public static SplitSummary Split(Model model, string folder, SplitSolverOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.RequireOneObjective("A split search");
        PartSettings settings = (options ?? new()).ToSettings();
        Restatement restated = model.IsParametric ? throw new ArgumentException("A model that depends on q cannot be split.")
            : ConditionalForm.Of(model, CancellationToken.None);
        (IntegerProgram program, string[] names) = (restated.ToProgram(), [.. model.Variables.Select(variable => variable.Name)]);
        SplitProblem problem = SetPacking.Recognize(program) is { IsSparse: false } packing
            ? new PackingProblem(packing, names)
            : new ProgramProblem(program, names) { PointAdviser = new BackendAdvice(restated, Backends.For, settings.Logger).Propose };
        return SplitWriter.Split(PartName.Whole(folder), problem, null, settings, cancellation);
    }

    /// <summary>Cuts the search for a graph's heaviest clique at one q into parts. With constant weights, any q ≥ 2 will do.</summary>
    /// <exception cref="IOException">The folder is in use or cannot be written.</exception>
    public static SplitSummary SplitGraph(WeightedGraph graph, BigInteger q, string folder, SplitSolverOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return SplitWriter.Split(PartName.Whole(folder), new GraphProblem(graph, QRange.At(q)), null, (options ?? new()).ToSettings(), cancellation);
    }

    /// <summary>Cuts what is left of a part into parts of its own. Those of part 17 are named 17.1, 17.2 and so on.</summary>
    /// <exception cref="ArgumentException">The part is done.</exception>
    /// <exception cref="IOException">There is no such part, or it is already split.</exception>
    public static SplitSummary SplitAgain(string folder, string part, SplitSolverOptions? options = null, CancellationToken cancellation = default) =>
        SplitWriter.SplitAgain(PartName.Find(folder, part), ReadProblem, (options ?? new()).ToSettings(), cancellation);

    /// <summary>Solves a part, from where it last stopped. Cancellation saves it and does not throw. A part that is done or split is left alone.</summary>
    /// <exception cref="IOException">There is no such part, or its result cannot be written.</exception>
    /// <exception cref="InvalidDataException">The part's task file is damaged.</exception>
    public static PartSummary Work(string folder, string part, SplitSolverOptions? options = null, CancellationToken cancellation = default) =>
        PartWorker.Run(PartName.Find(folder, part), ReadProblem, (options ?? new()).ToSettings(), cancellation);

    /// <summary>Joins whatever work is saved into proved bounds and, if a path is given, one certificate. It may run while workers do.</summary>
    /// <exception cref="InvalidDataException">The folder's plan is damaged.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static MergedSolution Merge(string folder, string? certificatePath = null, ILogger? logger = null, CancellationToken cancellation = default)
    {
        PartMerger.RequireOwnPlace(certificatePath);
        using var reader = new FolderReader(ReadProblem);
        MergedTrees merged = new PartMerger(reader, cancellation).Run(PartName.Whole(folder), logger ??= NullLogger.Instance);
        if (merged.Problem is not IModelProblem problem)
        {
            return new(merged) { Cliques = new([((GraphProblem)merged.Problem).Conclude(merged, certificatePath, reader.Spool, logger)], merged.Nodes) };
        }

        ProgramResult result = problem.Conclude(merged, certificatePath, reader.Spool, logger);
        Model model = OutlineOf(problem);
        return new(merged) { Model = model, Result = new(model, result with { Point = result.Point?[..problem.Names.Length] }, null) };
    }

    /// <summary>Whether a folder holds the split search of a model or a graph, and so is for this class.</summary>
    /// <exception cref="IOException">It holds no split search.</exception>
    /// <exception cref="InvalidDataException">Its plan is damaged.</exception>
    public static bool CanOpen(string folder) => SplitPlan.FamilyOf(PartName.Whole(folder).RequirePlan())
        is ProgramProblem.Name or ProgramProblem.ConditionalName or PackingProblem.Name or GraphProblem.Name;

    private static SplitProblem? ReadProblem(string family, BinaryReader reader) => family switch
    {
        ProgramProblem.Name or ProgramProblem.ConditionalName => ProgramProblem.Read(reader),
        PackingProblem.Name => PackingProblem.Read(reader),
        GraphProblem.Name => GraphProblem.Read(reader),
        _ => null,
    };

    private static Model OutlineOf(IModelProblem problem)
    {
        (IntegerProgram program, var model) = (problem.Program, new Model());
        Variable[] variables = [.. problem.Names.Select((name, j) => model.AddVariable(name, program.Bounds[j].Lower, program.Bounds[j].Upper, program.IsInteger[j]))];
        Term[] terms = [.. program.Objective.Variables.Zip(program.Objective.Coefficients, (j, coefficient) => new Term(variables[j], coefficient))];
        model.SetObjective(program.Maximize ? ObjectiveSense.Maximize : ObjectiveSense.Minimize, terms, program.Constant);
        return model;
    }
}
