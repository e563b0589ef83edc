using System.Text;
using Ilp.Exact;

namespace Ilp.Cli;

/// <summary>The standard streams of one run.</summary>
/// <param name="Out">Takes results.</param>
/// <param name="Error">Takes progress, logs and errors, from any thread.</param>
/// <param name="IsInteractive">Whether a person watches <paramref name="Error"/>, so that a line can be redrawn.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive)
{
    private const int UsualWidth = 80;

    /// <summary>Opens standard input.</summary>
    public Func<Stream> OpenInput { get; init; } = Console.OpenStandardInput;

    /// <summary>Opens standard output for the bytes of a file.</summary>
    public Func<Stream> OpenOutput { get; init; } = Console.OpenStandardOutput;

    /// <summary>The number of columns, which changes with the window.</summary>
    public Func<int> Width { get; init; } = () => UsualWidth;

    /// <summary>Why <see cref="Out"/> has failed, or null.</summary>
    public Func<string?> OutFault { get; init; } = () => null;

    /// <summary>Ends the process. Null if the run is only a guest in it, and so may neither end it nor limit its heap.</summary>
    public Action<int>? Exit { get; init; }

    public static Terminal FromConsole()
    {
        var error = new SafeWriter(Console.Error) { IsClosed = FilePaths.IsClosed("/dev/stderr") };
        var output = new SafeWriter(Console.Out, error) { IsClosed = FilePaths.IsClosed("/dev/stdout") };
        return new(Adapt(output), Adapt(error), !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb")
        {
            OpenInput = () => FilePaths.IsClosed("/dev/stdin")
                ? throw new IOException("Cannot read standard input: it is closed.") : Console.OpenStandardInput(),
            OpenOutput = () => output.IsClosed ? throw new IOException("it is closed") : Console.OpenStandardOutput(),
            Width = ConsoleWidth,
            OutFault = () => output.Fault,
            Exit = Environment.Exit,
        };
    }

    private static TextWriter Adapt(TextWriter console) => console.Encoding.CodePage == Encoding.UTF8.CodePage ? console : new NarrowWriter(console);

    private static int ConsoleWidth()
    {
        try
        {
            return Console.WindowWidth is > 0 and int width ? width : UsualWidth;
        }
        catch (IOException)
        {
            return UsualWidth;
        }
    }
}
