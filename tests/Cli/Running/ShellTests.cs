using System.Diagnostics;

namespace Ilp.Cli.Tests;

/// <summary>The program under bash on Linux: redirections, named pipes, permissions, signals and a failing disk.</summary>
public sealed class ShellTests : IDisposable
{
    private const string Svg = "ilp diagram --rows 2,1 --delta 1 --svg";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData($"echo old > log; {Svg} /dev/stdout >> log; cat log", @"\Aold\n<[^\0]*</svg>\nDiagram")]
    [InlineData($"echo old > log; {{ {Svg} /dev/fd/3 > /dev/null; echo new >&3; }} 3>> log; cat log", @"\Aold\n<[^\0]*</svg>\nnew\n\z")]
    [InlineData($"{{ {Svg} /dev/fd/3 > /dev/null; echo new >&3; }} 3> log; cat log", @"\A<[^\0]*</svg>\nnew\n\z")]
    [InlineData($"mkfifo pipe; timeout 60 cat pipe & {Svg} pipe > /dev/null; wait; stat -c %F pipe", @"</svg>\nfifo\n\z")]
    [InlineData($"touch old; chmod 640 old; {Svg} old > /dev/null; stat -c %a old; tail -n 1 old", @"\A640\n</svg>")]
    [InlineData("ilp check <(ilp bound 6,4,3 -q 2 --start <(echo 56) --certificate - 2> /dev/null) --vipr >(grep RTP) > out; wait $!; cat out", "RTP range 71 71")]
    public void An_output_is_written_as_the_shell_would(string script, string expected) => Assert.Matches(expected, Bash(script).AssertExit(0).Out);

    [SkippableTheory]
    [InlineData("ln -s real link; ilp bound 6 4 3 --start real/s --certificate link/s")]
    [InlineData("ln real/s hard; ilp bound 6 4 3 --start real/s --certificate hard")]
    [InlineData("ilp bound 6 4 3 --start - --certificate real/s < real/s")]
    [InlineData("ilp bound 6 4 3 --start real/s --certificate - >> real/s")]
    [InlineData("ln -s real link; ilp code 6 4 3 -q 2 -o real/new --codewords link/new")]
    public void Files_are_compared_by_identity(string script)
    {
        Bash($"mkdir real; echo 56 > real/s; {script}").AssertBadInput("it is the input or another output");
        Assert.Equal("56\n", File.ReadAllText(folder.PathOf("real/s")));
    }

    [SkippableFact]
    public void A_failed_sync_keeps_the_old_file()
    {
        Skip.If(Bash("strace -o /dev/null true").ExitCode != 0, "strace is not installed, or may not trace.");
        string old = folder.Write("d.svg", "old");

        CliRun run = Bash($"strace -f --seccomp-bpf -o /dev/null -e trace=fsync -e inject=fsync:error=EDQUOT dotnet \"$ILP\" {Svg[4..]} d.svg")
            .AssertExit(2);

        Assert.Equal("error: Cannot write d.svg: Disk quota exceeded.\n", run.Error);
        Assert.Equal("old", File.ReadAllText(old));
        Assert.Equal([old], Directory.GetFiles(folder.Root));
    }

    [SkippableFact]
    public void Without_the_native_library_of_or_tools_a_run_warns_once_and_goes_on()
    {
        CliRun run = Bash("""cp "${ILP%/*}"/{ilp.*,Ilp.*.dll,Google.*.dll,Microsoft.Extensions.*.dll,System.CommandLine.dll} . && dotnet ilp.dll bound 8 4 4 --engine cpsat""");

        Assert.Contains("optimal", run.AssertExit(0).Out, StringComparison.Ordinal);
        Assert.Contains("native library of OR-Tools", Assert.Single(run.Error.Split('\n'), line => line.StartsWith("warning", StringComparison.Ordinal)), StringComparison.Ordinal);
    }

    // The certificate is for a pipe that is read only after the second signal, so the program is still at work then.
    [SkippableFact]
    public void A_repeated_sigterm_lets_the_result_be_written() => Assert.StartsWith("3\nvalid: ", Bash("""
        mkfifo start proof
        dotnet "$ILP" bound 12 4 6 -q 2 --start start --certificate proof > /dev/null &
        echo 4032 > start
        for i in $(seq 600); do grep -qs 'wait_for_partner\|fifo_open' /proc/$!/wchan && break; sleep 0.01; done
        kill $!; sleep 1.2; kill $!; sleep 0.1
        timeout 30 cat proof > copy; wait $!; echo $?; ilp check copy
        """).Out, StringComparison.Ordinal);

    [SkippableTheory]
    [InlineData("2> /dev/full")]
    [InlineData("2>&-")]
    public void A_log_that_fails_does_not_end_the_search(string redirection) =>
        Assert.Contains("optimal", Bash($"ilp bound 8 4 4 --verbosity diagnostic {redirection}").AssertExit(0).Out, StringComparison.Ordinal);

    [SkippableTheory]
    [InlineData("> /dev/full", "No space left on device")]
    [InlineData(">&-", "it is closed")]
    public void A_result_that_standard_output_does_not_take_goes_to_standard_error(string redirection, string cause) => Assert.Matches(
        $@"objective  1\n[^\0]*error: Cannot write standard output: {cause}\.\n=obj= 1\n",
        Bash($"echo 'p edge 1 0' > g.clq; ilp solve g.clq --solution s {redirection}; code=$?; cat s >&2; exit $code").AssertExit(2).Error);

    [SkippableTheory]
    [InlineData("solve -")]
    [InlineData("check /dev/stdin")]
    [InlineData("skeleton 6 4 3 -")]
    public void A_closed_standard_input_is_named(string command) => Bash($"ilp {command} <&-").AssertBadInput("it is closed");

    // The runtime's own mapping of code is a file too, unless it is switched off.
    [SkippableFact]
    public void A_file_that_grows_too_large_is_named_as_the_user_named_it()
    {
        CliRun run = Bash("ulimit -f 0; DOTNET_EnableWriteXorExecute=0 ilp bound 6 4 3 --certificate proof").AssertExit(2);

        Assert.Contains("optimal", run.Out, StringComparison.Ordinal);
        Assert.EndsWith("Cannot write proof: it is past the limit on the size of files.\n", run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    // Nobody writes to the pipe of the start, and only a signal ends the wait for it.
    [SkippableFact]
    public void A_run_that_does_not_stop_is_ended_with_a_result()
    {
        CliRun run = Bash("""
            mkfifo start; mkdir tmp; printf 'Maximize\n x\nSubject To\n x <= 1\nEnd\n' > m.lp
            TMPDIR=tmp ilp solve m.lp --start start --time-limit 0 --json; code=$?; ls tmp; exit $code
            """).AssertExit(3);

        Assert.Equal("open", run.Json.GetProperty("status").GetString());
        Assert.Contains("did not stop when told", run.Error, StringComparison.Ordinal);
    }

    // A model of 2^22 free variables, which are three zeros each.
    [SkippableFact]
    public void A_check_stays_within_its_memory_limit()
    {
        CliRun run = Bash("""
            { printf 'ilp-certificate 1 model\n\x80\x80\x80\x02'; head -c 12582912 /dev/zero; } | gzip -1 > large
            ilp check large --memory-limit 150
            """).AssertExit(3);

        Assert.Contains("needs more memory than --memory-limit", run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("gone past", run.Error, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_job_script_takes_the_threads_that_the_user_gives() => Assert.Contains(
        "Part 1 is done",
        Bash("ilp split 8 4 4 -q 2 --parts 1 -o s && SLURM_ARRAY_TASK_ID=1 SLURM_CPUS_PER_TASK=0 sh s/job.sbatch --threads 2").AssertExit(0).Out,
        StringComparison.Ordinal);

    private CliRun Bash(string script)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The scripts are for Linux.");
        using Process process = Process.Start(new ProcessStartInfo("timeout", ["-s", "KILL", "120", "bash", "-c", $"ilp() {{ dotnet \"$ILP\" \"$@\"; }}\n{script}"])
        {
            WorkingDirectory = folder.Root,
            Environment = { ["ILP"] = Path.Combine(AppContext.BaseDirectory, "ilp.dll"), ["LC_ALL"] = "C.UTF-8" },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        process.WaitForExit();
        return new(process.ExitCode, output.Result, error.Result);
    }
}
