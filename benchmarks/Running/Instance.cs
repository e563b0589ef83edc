using System.Globalization;
using Ilp.Models;

namespace Ilp.Benchmarks;

/// <summary>A model to be measured: a file, or a member of a family that is generated.</summary>
/// <param name="Name">A file's name without its endings, or a family with its arguments, as in covering-9-4-3.</param>
/// <param name="Build">Reads or generates the model.</param>
/// <param name="Location">The file, if there is one.</param>
/// <param name="Known">What is published about its optimum.</param>
internal sealed record Instance(string Name, Func<Model> Build, string? Location = null, Answer? Known = null)
{
    private static readonly string[] Formats = [".mps", ".lp", ".opb", ".wbo", ".cnf", ".wcnf"], Packings = [".gz", ".xz", ".bz2"];

    /// <summary>
    /// The models of <c>--models</c>, less those that <c>--only</c> leaves out. Each entry is a folder, a model file, a list of names
    /// of files in <c>--folder</c>, a generated model, or one of the sets <c>symmetric</c> and <c>large</c>.
    /// </summary>
    public static Instance[] Select(SuiteContext context, string standard, string smoke)
    {
        string[]? only = context.List("--only");
        Instance[] all = [.. (context.List("--models") ?? (context.Smoke ? smoke : standard).Split(',')).SelectMany(entry => Expand(entry, context))];
        return only?.Except(all.Select(instance => instance.Name)).FirstOrDefault() is { } unknown
            ? throw new UsageException($"--only names {unknown}, which is not among the models.")
            : [.. all.Where(instance => only?.Contains(instance.Name) ?? true)];
    }

    public static Instance Generated(string name)
    {
        string[] words = name.Split('-');
        int[] arguments = [.. words[1..].Select(word => int.TryParse(word, CultureInfo.InvariantCulture, out int number) ? number : 0)];
        Func<Model>? build = arguments.Contains(0) ? null : SymmetricFamilies.Find(words[0], arguments) ?? LargeFamilies.Find(words[0], arguments);
        double? optimum = SymmetricFamilies.Standard.FirstOrDefault(entry => entry.Name == name).Optimum;
        return new(
            name, build ?? throw new UsageException($"{name} is no file, folder or generated model."), null,
            optimum is not { } value ? null : double.IsNaN(value) ? new(Verdict.Infeasible) : Answer.Optimum(value));
    }

    /// <summary>The model's own file, or else one that is written for the job.</summary>
    public string FileFor(Job job)
    {
        if (Location is null)
        {
            ModelFile.Write(Build(), job.ScratchFile("generated.lp"));
        }

        return Location ?? job.ScratchFile("generated.lp");
    }

    private static IEnumerable<Instance> Expand(string entry, SuiteContext context) => entry switch
    {
        "symmetric" => SymmetricFamilies.Standard.Select(model => Generated(model.Name)),
        "large" => LargeFamilies.Standard.Select(Generated),
        _ when Directory.Exists(entry) => Directory.GetFiles(entry).Where(IsModel).Order(StringComparer.Ordinal).Select(Stored),
        _ when File.Exists(entry) && entry.EndsWith(".txt", StringComparison.Ordinal) => File.ReadLines(entry)
            .Where(line => line is not ("" or ['#', ..]))
            .Select(line => Stored(Path.Combine(context.Option("--folder") ?? Path.GetDirectoryName(entry)!, line))),
        _ => [File.Exists(entry) ? Stored(entry) : Generated(entry)],
    };

    /// <summary>The copy of MIPLIB 3 in coin-or-tools/Data-miplib3 has names such as p0033.gz.</summary>
    private static bool IsModel(string path) => Formats.Concat(Packings).Contains(Path.GetExtension(path));

    private static Instance Stored(string path)
    {
        static string Without(string name, string[] endings) =>
            endings.Contains(Path.GetExtension(name)) ? Path.GetFileNameWithoutExtension(name) : name;

        string name = Without(Without(Path.GetFileName(path), Packings), Formats);
        return File.Exists(path)
            ? new(name, () => ModelFile.Read(path), path, MiplibCatalogue.Find(Path.GetDirectoryName(path)!, name))
            : throw new UsageException($"{path} is missing. --folder names the folder of a list's files.");
    }
}
