using System.Text;

namespace Ilp.Cli;

/// <summary>A standard stream whose failure, as on a full disk, does not end the run. What it does not take goes to the fallback.</summary>
internal sealed class SafeWriter(TextWriter console, TextWriter? fallback = null) : TextWriter
{
    /// <summary>Why a write has failed, or null.</summary>
    public string? Fault { get; private set; }

    /// <summary>Whether the process began without this stream.</summary>
    public bool IsClosed { get; init; }

    public override Encoding Encoding => console.Encoding;

    public override void Write(char value) => Write($"{value}");

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            // A result must not go on after a gap. A log may, since its disk may have room again.
            if (!string.IsNullOrEmpty(value) && (Fault is null || fallback is null))
            {
                console.Write(IsClosed ? throw new IOException("it is closed") : value);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last is how a limit on the size of files is reported.
            Fault = error is IOException ? error.Message : error.InnerException?.Message ?? "File too large";
        }

        fallback?.Write(Fault is null ? null : value);
    }
}
