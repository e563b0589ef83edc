using System.Text;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary>
/// Lets <c>-</c> and pipes stand wherever a command takes a file. The libraries take paths and may read a file twice, so
/// a scratch file stands in for the stream, and messages get the user's name for it back.
/// </summary>
internal sealed class CommandFiles(Terminal terminal, CancellationToken interrupt) : IDisposable
{
    /// <summary>The name of standard input and of standard output.</summary>
    public const string Standard = "-";

    private readonly List<(string Scratch, string Name)> standIns = [];
    private DirectoryInfo? folder;
    private string? pendingOutput;
    private bool usesInput;

    /// <summary>Whether standard output carries a file, and so must carry nothing else.</summary>
    public bool UsesOutput { get; private set; }

    public static bool IsStream(string path) => path == Standard || (path.Length > 0 && FilePaths.IsStream(path));

    public static string NameOfInput(string path) => path == Standard ? "standard input" : path;

    /// <summary>Opens a file, a pipe or <c>-</c>, to be read once.</summary>
    public Stream Open(string path)
    {
        if (path != Standard)
        {
            return Directory.Exists(path) ? throw new IOException($"'{path}' is a folder, not a file.")
                : IsStream(path) && FilePaths.IsClosed(path) ? throw new IOException($"Cannot read {path}: it is closed.")
                : File.OpenRead(path);
        }

        usesInput = usesInput ? throw new ArgumentException("Only one input can be '-', since there is one standard input.") : true;
        return terminal.OpenInput();
    }

    /// <summary>Reads a file, a pipe or <c>-</c> once. Waiting on a pipe cannot be cancelled, so on cancellation the reader is left behind.</summary>
    public T Read<T>(string path, Func<Stream, T> read, CancellationToken cancellation)
    {
        T OpenAndRead()
        {
            using Stream source = Open(path);
            return read(source);
        }

        return !IsStream(path) ? OpenAndRead()
            : Task.Factory.StartNew(OpenAndRead, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default).WaitAsync(cancellation).GetAwaiter().GetResult();
    }

    /// <summary>The path to give a library for an input: its own, or that of a copy of a pipe or <c>-</c>.</summary>
    public string Input(string path)
    {
        if (!IsStream(path))
        {
            return path;
        }

        string copy = StandIn(NameOfInput(path), "");
        using var target = new FileStream(copy, FileMode.CreateNew, FileAccess.Write);
        return Read(
            path,
            source =>
            {
                source.CopyTo(target);
                return copy;
            },
            interrupt);
    }

    /// <summary>The path to give a library for an output: its own, or for <c>-</c> one with this extension, which is sent on when the command ends.</summary>
    public string Output(string path, string extension)
    {
        UsesOutput |= path == Standard;
        return path == Standard ? pendingOutput ??= StandIn("standard output", extension) : path;
    }

    /// <summary>Writes text to a file, whole or not at all, or to <c>-</c> as it comes.</summary>
    public void WriteText(string path, Action<TextWriter> write)
    {
        if (path != Standard)
        {
            AtomicFile.Write(path, write);
            return;
        }

        UsesOutput = true;
        WriteStandard(target =>
        {
            using var writer = new StreamWriter(target, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
            write(writer);
        });
    }

    /// <summary>Writes bytes to any output through a stream that can seek. They are kept if <paramref name="write"/> returns true.</summary>
    public void WriteSeekable(string path, Func<Stream, bool> write)
    {
        using var file = new PendingFile(Output(path, ""));

        // A descriptor that appends would not go back, even where it is a file.
        using Stream? scratch = file.IsInPlace ? File.Create(StandIn(path, "")) : null;
        if (write(scratch ?? file.Stream))
        {
            scratch?.Position = 0;
            scratch?.CopyTo(file.Stream);
            file.Commit();
        }
    }

    /// <summary>Sends what was written for <c>-</c> to standard output.</summary>
    public void Deliver()
    {
        if (File.Exists(pendingOutput))
        {
            using Stream source = File.OpenRead(pendingOutput);
            pendingOutput = null;
            WriteStandard(source.CopyTo);
        }
    }

    /// <summary>A message with each scratch file called what the user calls it.</summary>
    public string WithUserNames(string text) => standIns.Aggregate(text, (reworded, file) => reworded.Replace(file.Scratch, file.Name, StringComparison.Ordinal));

    public void Dispose() => folder?.Delete(recursive: true);

    private void WriteStandard(Action<Stream> write)
    {
        try
        {
            using Stream target = terminal.OpenOutput();
            write(target);
        }
        catch (IOException error)
        {
            throw new IOException($"Cannot write standard output: {error.Message}.", error);
        }
    }

    private string StandIn(string name, string extension)
    {
        folder ??= Directory.CreateTempSubdirectory("ilp-");
        standIns.Add((Path.Combine(folder.FullName, $"{standIns.Count}-stream{extension}"), name));
        return standIns[^1].Scratch;
    }
}
