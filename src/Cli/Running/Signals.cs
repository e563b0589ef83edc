using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Ilp.Cli;

/// <summary>
/// Turns SIGINT and SIGTERM into cancellation, so that a command can print and save what it has. A later SIGINT ends the
/// process at once, unless it follows so closely that it is the same one passed on by a parent such as <c>dotnet run</c>.
/// A later SIGTERM does not: Slurm repeats it while a job is still saving, and schedulers follow up with SIGKILL.
/// </summary>
internal sealed class Signals : IDisposable
{
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    /// <summary>SIGXFSZ. Ignored, it makes a write past <c>ulimit -f</c> fail like one to a full disk, and not end the process.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly CancellationTokenSource source = new();
    private readonly Stopwatch sinceFirst = new();
    private readonly PosixSignalRegistration[] registrations;

    public Signals() => registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        .. OperatingSystem.IsWindows() ? [] : new[] { PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true) },
    ];

    public CancellationToken Interrupt => source.Token;

    // The source stays alive: it owns no timer, and a handler may still be running.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext signal)
    {
        sinceFirst.Start();
        signal.Cancel = signal.Signal == PosixSignal.SIGTERM || sinceFirst.Elapsed < Echo;
        source.Cancel();
    }
}
