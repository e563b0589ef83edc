using System.CommandLine;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Ilp.Cli;

/// <summary>Parses a command line, runs its command, and turns whatever goes wrong into one line and an exit code.</summary>
internal static partial class Dispatcher
{
    public static ExitCode Run(Command[] commands, string[] arguments, Terminal terminal, CancellationToken interrupt)
    {
        ExitCode exit = Execute(commands, arguments, terminal, interrupt);
        if (terminal.OutFault() is not { } fault)
        {
            return exit;
        }

        terminal.Error.WriteLine($"error: Cannot write standard output: {fault}.");
        return exit is ExitCode.Success or ExitCode.Open ? ExitCode.BadInput : exit;
    }

    private static ExitCode Execute(Command[] commands, string[] arguments, Terminal terminal, CancellationToken interrupt)
    {
        var common = new CommonOptions();
        var root = new RootCommand("Proved answers to integer programs and multilevel subspace code bounds.");
        Array.ForEach(commands, root.Subcommands.Add);
        Array.ForEach(common.All, root.Options.Add);
        using var files = new CommandFiles(terminal, interrupt);
        try
        {
            // No response files: a file name may begin with '@'.
            var line = new TypedLine(root, arguments);
            ParseResult parsed = root.Parse(line.Standardised(), new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0)
            {
                throw new ArgumentException(line.Explain(parsed));
            }

            if (parsed.Action is not CommandHandler handler)
            {
                return (ExitCode)parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
            }

            using var context = new CommandContext(parsed, common, terminal, files, interrupt);
            try
            {
                return context.Finish(handler.Run(context));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // An output that is whole is not lost with another.
                context.Finish(ExitCode.BadInput);
                throw;
            }
        }
        catch (OutOfMemoryException)
        {
            terminal.Error.WriteLine("Stopped before there was a result: it needs more memory than --memory-limit or the machine allows.");
            return ExitCode.Open;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Stopped before there was a result.");
            return ExitCode.Open;
        }
        catch (Exception error) when (IsBadInput(error))
        {
            terminal.Error.WriteLine($"error: {Clutter().Replace(files.WithUserNames(error.Message), " ").Trim()}");
            return ExitCode.BadInput;
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine($"internal error: {error}");
            return ExitCode.InternalError;
        }
    }

    private static bool IsBadInput(Exception error) =>
        error is ArgumentException or FormatException or InvalidDataException or IOException or UnauthorizedAccessException or NotSupportedException or JsonException;

    // Line breaks, control characters quoted from a file, and the name of a C# parameter.
    [GeneratedRegex(@"(\s*\(Parameter '\w+'\)|\p{Cc})+")]
    private static partial Regex Clutter();
}
