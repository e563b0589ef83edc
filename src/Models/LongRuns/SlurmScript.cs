using System.Globalization;
using System.Text.RegularExpressions;

namespace Ilp.Models;

/// <summary>The job array that runs the parts of one split. No path stands in a directive, where it could not be quoted.</summary>
internal static partial class SlurmScript
{
    /// <summary>The greatest index that Slurm's default MaxArraySize allows. With more parts, a task takes every so manyth.</summary>
    private const int MaxTasks = 1000;

    private const string Task = "${SLURM_ARRAY_TASK_ID:?submit this script with sbatch}";

    public static string For(PartName split, string jobName, int parts, IEnumerable<string> command)
    {
        string prefix = split.Parent is null ? "" : $"{split}.";
        (string choice, string words) = parts <= MaxTasks
            ? ($"part=\"{prefix}{Task}\"", "\"$part\"")
            : ($"parts=$(seq -f {prefix}%g \"{Task}\" {MaxTasks} {parts})", "$parts");
        return $$"""
            #!/bin/sh
            # Submit this with sbatch. Its options, such as --time, --mem, --cpus-per-task and --array, override those below.
            # Arguments after the script's name go to 'ilp work'. A task saves itself on SIGTERM, and resumes when run again.
            # Slurm sends that signal 60 to 120 s before the wall time, so ask for several minutes.
            #SBATCH --job-name=ilp-{{jobName}}
            #SBATCH --array=1-{{Math.Min(parts, MaxTasks)}}
            #SBATCH --ntasks=1
            #SBATCH --cpus-per-task=1
            #SBATCH --requeue
            #SBATCH --signal=B:TERM@60
            #SBATCH --open-mode=append

            folder={{ShellWord.Quote(Path.GetFullPath(split.Folder))}}
            {{choice}}
            exec {{string.Join(' ', command.Select(ShellWord.Quote))}} work "$folder" {{words}} --threads "${SLURM_CPUS_PER_TASK:-1}" "$@"

            """;
    }

    /// <summary>The command that runs some parts of one split.</summary>
    public static string Submit(PartName split, IEnumerable<int> numbers)
    {
        int stride = StrideOf(split.ScriptPath);
        int[] tasks = [.. numbers.Select(number => ((number - 1) % stride) + 1).Distinct().Order()];

        // Within a run of consecutive numbers, each is the same distance from its index.
        IEnumerable<string> runs = tasks.Index().GroupBy(pair => pair.Item - pair.Index, pair => pair.Item)
            .Select(run => run.Count() > 2 ? $"{run.First()}-{run.Last()}" : string.Join(',', run));
        return $"sbatch --array={string.Join(',', runs)} {ShellWord.Quote(split.ScriptPath)}";
    }

    /// <summary>The script itself says how it deals its parts, since that of an older folder has a task for each.</summary>
    private static int StrideOf(string scriptPath)
    {
        try
        {
            return Stride().Match(File.ReadAllText(scriptPath)) is { Success: true } match ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : int.MaxValue;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return MaxTasks;
        }
    }

    [GeneratedRegex(@"^parts=\$\(seq .* ([1-9]\d{0,8}) \d+\)$", RegexOptions.Multiline)]
    private static partial Regex Stride();
}
