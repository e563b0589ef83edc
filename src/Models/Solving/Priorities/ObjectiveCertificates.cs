using System.Globalization;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// A model with several objectives has a certificate for each. The first is an ordinary one for the first objective.
/// Each later one is about the model with a row for each earlier objective, which holds it at its proved optimum.
/// </summary>
public static class ObjectiveCertificates
{
    /// <summary>Where a solve puts the certificate or checkpoint of the objective with this index: at the path, then at <c>path.2</c> and so on.</summary>
    public static string PathOf(string path, int index)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        return index == 0 ? path : string.Create(CultureInfo.InvariantCulture, $"{path}.{index + 1}");
    }

    /// <summary>
    /// The certificates that are due, and whether each exists and is about its objective at the optima that those before it
    /// claim. The list ends with one that does not match, has lazy rows or claims no optimum. No proof is checked.
    /// </summary>
    /// <exception cref="InvalidDataException">A file is no certificate, or is damaged.</exception>
    public static IReadOnlyList<(string Path, bool Matches)> Follow(string path, Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model.Objectives.Count == 1)
        {
            return [(path, CertificateBinding.Matches(path, model))];
        }

        (List<(string, bool)> due, List<Rational> optima) = ([], []);
        while (optima.Count == due.Count && due.Count < model.Objectives.Count)
        {
            (string file, Model stage) = (PathOf(path, due.Count), PriorityRun.StageOf(model, optima));
            IntegerProgram? held = due.Count == 0 || File.Exists(file) ? CertificateBinding.ProgramOf(file, stage) : null;
            due.Add((file, held is not null));
            if (held is not null && ClaimReader.OptimumOf(file, held) is { } optimum)
            {
                optima.Add(optimum);
            }
        }

        return due;
    }
}
