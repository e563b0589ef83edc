using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Ilp.Models;

namespace Ilp.Benchmarks;

/// <summary>What the runs of other people's programs share. Unpacking and converting a file for them is not timed.</summary>
internal static class PeerProgram
{
    /// <summary>Runs a peer, which may overrun its limit a little to say what it has, and reads the answer from its output.</summary>
    public static Outcome Run(Job job, TimeSpan limit, string[] command, Func<string, Answer> read)
    {
        TimedProcess process = job.Run((1.25 * limit) + TimeSpan.FromSeconds(3), command);
        return new(process.ExitCode is null ? new(Verdict.Open) : read(process.Out), process, limit);
    }

    /// <summary>The file itself, unpacked, if it has one of these endings. Otherwise its model, as we write it in MPS.</summary>
    public static string Readable(Job job, string file, params string[] endings)
    {
        bool isPacked = Path.GetExtension(file) == ".gz";
        string ending = Path.GetExtension(isPacked ? Path.GetFileNameWithoutExtension(file) : file);
        if (!endings.Contains(ending))
        {
            ModelFile.Write(ModelFile.Read(file).Reformulate(), job.ScratchFile("peer.mps"));
            return job.ScratchFile("peer.mps");
        }

        if (isPacked)
        {
            using var packed = new GZipStream(File.OpenRead(file), CompressionMode.Decompress);
            using FileStream plain = File.Create(job.ScratchFile("peer" + ending));
            packed.CopyTo(plain);
        }

        return isPacked ? job.ScratchFile("peer" + ending) : file;
    }

    /// <summary>The rest of the last line that starts with a label, without a colon.</summary>
    public static string? Field(string output, string label) =>
        Regex.Matches(output, $@"^ *{label}[ :]+(.*)$", RegexOptions.Multiline).LastOrDefault()?.Groups[1].Value.Trim();

    /// <summary>The number after a label, unless it is infinite.</summary>
    public static double? Number(string output, string label) =>
        double.TryParse(Field(output, label)?.Split(' ')[0], CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;
}
