using System.CommandLine;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Ilp.Codes;
using Ilp.Exact;
using Ilp.Models;
using Microsoft.Extensions.Logging;

namespace Ilp.Cli;

/// <summary>What a running command is given: its arguments, the common options, the streams and the reasons to stop.</summary>
internal sealed class CommandContext : IDisposable
{
    private readonly ParseResult parsed;
    private readonly Terminal terminal;
    private readonly CommandFiles files;
    private readonly CancellationTokenSource stop;
    private readonly MemoryWatch? memory;
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public CommandContext(ParseResult parsed, CommonOptions options, Terminal terminal, CommandFiles files, CancellationToken interrupt)
    {
        (this.parsed, this.terminal, this.files, Interrupt) = (parsed, terminal, files, interrupt);
        (Json, Full) = (options.Json(parsed), options.Full(parsed));
        (Threads, TimeLimit, MemoryLimit) = (options.Threads(parsed), options.TimeLimit(parsed), options.MemoryLimit(parsed));
        Status = new StatusLog(terminal, options.Verbosity(parsed)) { Reword = files.WithUserNames };
        stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        if (TimeLimit == TimeSpan.Zero)
        {
            stop.Cancel();
        }
        else if (TimeLimit is { } limit)
        {
            stop.CancelAfter(limit);
        }

        memory = MemoryLimit is { } bytes ? new(bytes, Status) : null;
        LastResort = new(terminal.Exit is null ? null : GiveUp, () => FileActivity.Idle);
        LastResort.Arm(LastResort.Long, report: null, Cancellation);
    }

    /// <summary>Takes the result: standard output, or standard error once a file has been sent to <c>-</c>.</summary>
    public TextWriter Out
    {
        get
        {
            // There is one result, so whoever begins to print it is not cut short.
            LastResort.Disarm();
            return !files.UsesOutput ? terminal.Out : Status.IsQuiet && !Json ? TextWriter.Null : terminal.Error;
        }
    }

    public LastResort LastResort { get; }

    /// <summary>Standard error: the log and the progress line.</summary>
    public StatusLog Status { get; }

    public ILogger Logger => Status;

    public bool Json { get; }

    /// <summary>Whether long lists are wanted whole.</summary>
    public bool Full { get; }

    public int Threads { get; }

    public TimeSpan? TimeLimit { get; }

    /// <summary>What remains of the time limit. A search that is told can stop early enough to write its certificate.</summary>
    public TimeSpan? TimeLeft => TimeLimit - clock.Elapsed is not { } left ? null : left > TimeSpan.Zero ? left : TimeSpan.Zero;

    /// <summary>In bytes. Null leaves it to the search.</summary>
    public long? MemoryLimit { get; }

    /// <summary>Cancelled by SIGINT or SIGTERM, but not by the time limit.</summary>
    public CancellationToken Interrupt { get; }

    /// <summary>Cancelled by the time limit, SIGINT or SIGTERM.</summary>
    public CancellationToken Cancellation => stop.Token;

    /// <summary>Writes further properties into the JSON object of a report that another command has lent.</summary>
    public Action<Utf8JsonWriter>? MoreJson { get; set; }

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    /// <summary>Whether the user gave the option.</summary>
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Prints one JSON object on one line. The callback writes its properties.</summary>
    public void WriteJson(Action<Utf8JsonWriter> properties) => Out.WriteLine(NarrowWriter.EscapeFor(Out, JsonOutput.Object(properties + MoreJson)));

    /// <inheritdoc cref="CommandFiles.Open"/>
    public Stream OpenInput(string path) => files.Open(path);

    /// <inheritdoc cref="CommandFiles.Read"/>
    public T ReadInput<T>(string path, Func<Stream, T> read, CancellationToken cancellation) => files.Read(path, read, cancellation);

    /// <inheritdoc cref="CommandFiles.Input"/>
    [return: NotNullIfNotNull(nameof(path))]
    public string? InputFile(string? path) => path is null ? null : files.Input(path);

    /// <summary>Reads a model or a graph from a file, a pipe or <c>-</c>.</summary>
    public ProblemFile ReadProblem(string path) => ReadProblem(path, Cancellation);

    /// <inheritdoc cref="ReadProblem(string)"/>
    public ProblemFile ReadProblem(string path, CancellationToken cancellation)
    {
        if (!CommandFiles.IsStream(path))
        {
            return ProblemFile.Read(path, Logger, cancellation);
        }

        using Stream copy = File.OpenRead(files.Input(path));
        return ProblemFile.ReadFrom(copy, CommandFiles.NameOfInput(path), Logger, cancellation);
    }

    /// <inheritdoc cref="CommandFiles.Output"/>
    [return: NotNullIfNotNull(nameof(path))]
    public string? OutputFile(string? path, string extension = "") => path is null ? null : files.Output(path, extension);

    /// <summary>Writes text to a file or to <c>-</c>, as <see cref="Save"/> does.</summary>
    public void WriteText(string path, Action<TextWriter> write) => Save(() => files.WriteText(path, write));

    /// <summary>Writes an output. A failure is reported and sets the exit code, and the command goes on to its other outputs and its result.</summary>
    public void Save(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Status.FileLost(error.Message);
        }
    }

    /// <summary>Makes <c>--memory-limit</c> one that cannot be passed.</summary>
    public void EnforceMemoryLimit()
    {
        if (MemoryLimit is { } bytes && terminal.Exit is not null)
        {
            HeapLimit.Impose(bytes);
        }
    }

    /// <summary>Sends on what was written for <c>-</c>, and gives the exit code. A stopped search has no verdict to lose with its certificate.</summary>
    public ExitCode Finish(ExitCode exit)
    {
        LastResort.Disarm();
        Save(files.Deliver);
        return Status.HasLostFile || (Status.HasLostCertificate && exit == ExitCode.Success) ? ExitCode.BadInput : exit;
    }

    /// <inheritdoc cref="CommandFiles.WriteSeekable"/>
    public void WriteSeekable(string path, Func<Stream, bool> write) => files.WriteSeekable(path, write);

    /// <inheritdoc cref="CommandFiles.WithUserNames"/>
    public string WithUserNames(string text) => files.WithUserNames(text);

    public void Dispose()
    {
        LastResort.Disarm();
        memory?.Dispose();
        Status.Clear();
        stop.Dispose();
    }

    private void GiveUp(Action? report)
    {
        ExitCode exit = ExitCode.Open;
        try
        {
            string progress = Status.LastProgress is { } last ? $" Its last progress: {last}." : "";
            Status.Warn($"The run did not stop when told, so it is ended here. A file that it has not finished is not written.{progress}");
            report?.Invoke();
            exit = Finish(exit);
            files.Dispose();
        }
        finally
        {
            terminal.Exit!((int)exit);
        }
    }
}
