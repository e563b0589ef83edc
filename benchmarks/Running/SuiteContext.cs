using System.Globalization;

namespace Ilp.Benchmarks;

/// <summary>The options of a running suite, and a scratch folder that is deleted after it.</summary>
internal sealed class SuiteContext(string[] options) : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("ilp-benchmark-");

    /// <summary>Whether to run tiny instances, only to see that the suite works.</summary>
    public bool Smoke => Has("--smoke");

    public bool Has(string name) => options.Contains(name);

    /// <summary>The word that follows an option such as <c>--instances</c>, if it is given.</summary>
    public string? Option(string name) => options.SkipWhile(option => option != name).Skip(1).FirstOrDefault();

    /// <summary>The entries of an option, between commas.</summary>
    public string[]? List(string name) => Option(name)?.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public int Number(string name, int standard) =>
        Option(name) is not { } text ? standard
        : int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number > 0 ? number
        : throw new UsageException($"{name} takes a positive number.");

    /// <summary>The limit for each run: <c>--time-limit</c>, or else the suite's default.</summary>
    public TimeSpan TimeLimit(double defaultSeconds) =>
        TimeSpan.FromSeconds(Option("--time-limit") is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : defaultSeconds);

    public string ScratchFile(string name) => Path.Combine(scratch.FullName, name);

    public void Dispose() => scratch.Delete(recursive: true);
}
