using System.Numerics;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Converts between the formats of <see cref="FileFormat"/>. What the target cannot state is refused, never dropped.</summary>
public static class FileConverter
{
    /// <summary>
    /// Reads one file and writes another, in the format that its extension names. A graph becomes its independent-set
    /// model, and a model becomes a graph only if it is a set packing. Polynomials are taken at <paramref name="q"/> if it is given.
    /// </summary>
    /// <exception cref="InputFormatException">The source is malformed, past a limit, or uses what is not supported.</exception>
    /// <exception cref="ArgumentException">The target's format is unknown or cannot state the problem.</exception>
    public static void Convert(string source, string target, BigInteger? q = null, WriteOptions? options = null, CancellationToken cancellation = default)
    {
        _ = FileFormats.OfTarget(target, options);
        Write(ProblemFile.Read(source, options?.Logger, cancellation), target, q, options, cancellation);
    }

    /// <summary>The second half of <see cref="Convert"/>, for a problem that is already read.</summary>
    /// <exception cref="ArgumentException">The target's format is unknown or cannot state the problem.</exception>
    public static void Write(ProblemFile source, string target, BigInteger? q = null, WriteOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        options ??= new();
        bool toGraph = FileFormats.OfTarget(target, options) == FileFormat.Dimacs;
        if (source.Graph is { } graph)
        {
            if (toGraph)
            {
                GraphFile.Write(q is { } value ? new EvaluatedGraph(graph, value) : graph, target, options, cancellation);
            }
            else
            {
                ModelFile.Write(CliqueFormulations.Build(graph, CliqueFormulation.IndependentSet, q, cancellation), target, options, cancellation);
            }

            return;
        }

        if (toGraph && source.Fractional is { } fractional)
        {
            GraphFile.Write(fractional.Shape, fractional.Weights, target, options, cancellation);
            return;
        }

        Model model = q is not { } given || source.Format == FileFormat.Dimacs ? source.Model!
            : source.Model!.IsParametric ? source.Model.At(given)
            : throw new ArgumentException($"{source.Name} is a model without q; a value of q applies only to graphs and to models that declare q.");
        if (!toGraph)
        {
            ModelFile.Write(model, target, options, cancellation);
            return;
        }

        model.RequireNumbers();
        model.RequireOneObjective("A graph");
        model = model.Reformulate(cancellation);
        string sign = model.Objective.Sense == ObjectiveSense.Minimize ? " The objective is negated, since cliques are maximised." : "";
        IEnumerable<string?> lines = [options.Description, $"The cliques are the feasible points of {model.Name}.{sign}", .. model.Variables.Select(v => $"vertex {v.Index + 1} is {v.Name}")];
        GraphFile.Write(ConflictGraph.Of(model, cancellation), target, options with { Description = string.Join('\n', lines.OfType<string>()) }, cancellation);
        options.Logger?.FileWarning(target, $"A graph has the same solutions but no rows, and the variables' names are only in its comments.{sign}");
    }
}
