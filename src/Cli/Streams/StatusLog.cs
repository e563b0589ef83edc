using System.Diagnostics;
using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Cli;

/// <summary>
/// Standard error, shared by the log and the progress of a long run. On a terminal progress is one line that is redrawn;
/// elsewhere it is a plain line now and then. A run shorter than a second shows none.
/// </summary>
internal sealed class StatusLog(Terminal terminal, LogLevel threshold) : IOutputLogger
{
    private const string EraseLine = "\r\e[K";

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private bool lineIsDrawn;
    private Func<string>? lastProgress;

    /// <summary>How long after the start the next progress line is due.</summary>
    public TimeSpan NextProgress { get; set; } = TimeSpan.FromSeconds(1);

    /// <summary>Applied to each line that stays.</summary>
    public Func<string, string> Reword { get; init; } = line => line;

    /// <summary>Whether a search has kept its bounds but could not write its certificate.</summary>
    public bool HasLostCertificate { get; private set; }

    /// <summary>Whether another output could not be written.</summary>
    public bool HasLostFile { get; private set; }

    /// <summary>The last report of progress, shown or not.</summary>
    public string? LastProgress => lastProgress?.Invoke();

    public bool IsQuiet => threshold > LogLevel.Warning;

    /// <summary>Shows each report through <paramref name="describe"/>, which runs only when a line is due.</summary>
    public IProgress<T> Progress<T>(Func<T, string> describe) => new Reporter<T>(value => Show(() => describe(value)));

    /// <summary>A line that stays, unless the user asked for quiet.</summary>
    public void Note(string line)
    {
        if (!IsQuiet)
        {
            WriteLine(line);
        }
    }

    /// <summary>A warning, unless the user asked for quiet.</summary>
    public void Warn(string line) => Note($"warning: {line}");

    /// <summary>The cause of a failure, at any verbosity.</summary>
    public void Error(string cause) => WriteLine($"error: {cause}");

    public void CertificateLost(string cause)
    {
        HasLostCertificate = true;
        Error($"The result is proved, but no certificate was written. {cause}");
    }

    public void FileLost(string cause)
    {
        HasLostFile = true;
        Error(cause);
    }

    /// <summary>Removes the progress line. Call it before printing results.</summary>
    public void Clear()
    {
        lock (gate)
        {
            terminal.Error.Write(lineIsDrawn ? EraseLine : "");
            lineIsDrawn = false;
        }
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= threshold && logLevel != LogLevel.None;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            string label = logLevel >= LogLevel.Error ? "error:" : logLevel == LogLevel.Warning ? "warning:" : Elapsed();
            WriteLine($"{label} {formatter(state, exception)} {exception?.Message}".TrimEnd());
        }
    }

    /// <summary>Drops the last of the fields between commas, or else the last words, until the line fits. No number is cut.</summary>
    private static string Fit(string line, int width)
    {
        if (line.Length <= width)
        {
            return line;
        }

        int field = line.AsSpan(0, Math.Min(line.Length, width + 2)).LastIndexOf(", ");
        return line[..(field >= 0 ? field : Math.Max(0, line.LastIndexOf(' ', width)))];
    }

    private string Elapsed() => $"[{clock.Elapsed.TotalSeconds:F1} s]";

    private void WriteLine(string line)
    {
        lock (gate)
        {
            Clear();
            terminal.Error.WriteLine(Reword(line));
        }
    }

    private void Show(Func<string> describe)
    {
        lock (gate)
        {
            lastProgress = describe;
            if (IsQuiet || clock.Elapsed < NextProgress)
            {
                return;
            }

            string line = $"{Elapsed()} {describe()}";
            if (terminal.IsInteractive)
            {
                // Wrapping is off while the line is drawn, so it can be erased even if the window has just shrunk.
                terminal.Error.Write($"{EraseLine}\e[?7l{Fit(line, terminal.Width() - 1)}\e[?7h");
                lineIsDrawn = true;
                NextProgress = clock.Elapsed + TimeSpan.FromSeconds(0.2);
            }
            else
            {
                terminal.Error.WriteLine(line);
                NextProgress = clock.Elapsed + TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 4, 2, 60));
            }
        }
    }

    // Progress<T> would post to the thread pool, and a late report could then land among the results.
    private sealed class Reporter<T>(Action<T> report) : IProgress<T>
    {
        public void Report(T value) => report(value);
    }
}
