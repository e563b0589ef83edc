using System.Text.Json;
using Ilp.Exact;

namespace Ilp.Benchmarks;

/// <summary>A build of <c>ilp</c>. If its answers are to be checked, its time includes writing the certificate.</summary>
internal sealed class IlpBuild(string[] command, bool checks)
{
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(1);

    public Outcome Solve(Job job, string file, TimeSpan limit)
    {
        string certificate = job.ScratchFile("model.ilpcert");
        string[] options = ["--json", "--threads", $"{job.Threads}", "--time-limit", $"{limit.TotalSeconds:F3}"];
        File.Delete(certificate);
        TimedProcess process = job.Run(limit + Grace, [.. command, "solve", file, .. options, .. checks ? ["--certificate", certificate] : (string[])[]]);
        if (process is not { ExitCode: 0 or 3, Out: ['{', ..] })
        {
            // A limit that ends the reading leaves nothing to print.
            return new(new(process.ExitCode == 3 ? Verdict.Open : Verdict.Failed), process, limit);
        }

        using var json = JsonDocument.Parse(process.Out);
        double? Number(string field) => json.RootElement.GetProperty(field).GetString() is { } text ? Rational.Parse(text).ToDouble() : null;
        Verdict verdict = Enum.Parse<Verdict>(json.RootElement.GetProperty("status").GetString()!, ignoreCase: true);
        bool hasClaim = checks && (verdict != Verdict.Open || File.Exists(certificate));
        return new(new(verdict, Number("objective"), Number("bound")), process, limit)
        {
            Check = hasClaim ? job.Run((10 * limit) + Grace, [.. command, "check", certificate, "--model", file]) : null,
        };
    }
}
