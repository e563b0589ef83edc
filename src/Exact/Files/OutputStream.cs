using System.Runtime.InteropServices;

namespace Ilp.Exact;

/// <summary>Passes writes on to a file, and reports their failures under the name that the user gave it.</summary>
internal sealed class OutputStream(Stream file, string name) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => file.CanSeek;

    public override bool CanWrite => file.CanWrite;

    public override long Length => Attempt(name, () => file.Length);

    public override long Position { get => file.Position; set => Seek(value, SeekOrigin.Begin); }

    /// <summary>Does something to the file of this name, or to the temporary one that stands in for it.</summary>
    public static T Attempt<T>(string name, Func<T> operation)
    {
        using FileActivity.Scope activity = FileActivity.Begin();
        try
        {
            return operation();
        }
        catch (Exception error) when (Renamed(error, name) is { } renamed)
        {
            throw renamed;
        }
    }

    /// <inheritdoc cref="Attempt{T}"/>
    public static void Attempt(string name, Action operation) => Attempt(name, () =>
    {
        operation();
        return true;
    });

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        using FileActivity.Scope activity = FileActivity.Begin();
        try
        {
            file.Write(buffer);
        }
        catch (Exception error) when (Renamed(error, name) is { } renamed)
        {
            throw renamed;
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void WriteByte(byte value) => Write([value]);

    public override void Flush() => Attempt(name, file.Flush);

    public override long Seek(long offset, SeekOrigin origin) => Attempt(name, () => file.Seek(offset, origin));

    public override void SetLength(long value) => Attempt(name, () => file.SetLength(value));

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        Attempt(name, file.Dispose);
        base.Dispose(disposing);
    }

    private static Exception? Renamed(Exception error, string name) => error switch
    {
        // Outside Windows the code is errno, whose text names no path.
        IOException { HResult: > 0 and int code } =>
            new IOException($"Cannot write {name}: {Marshal.GetPInvokeErrorMessage(code)}.", error) { HResult = code },
        IOException => new IOException($"Cannot write {name}: {error.Message}", error) { HResult = error.HResult },
        UnauthorizedAccessException => new UnauthorizedAccessException($"Cannot write {name}: access is denied.", error),

        // That is how .NET reports EFBIG.
        ArgumentOutOfRangeException { ParamName: "value" } => new IOException($"Cannot write {name}: it is past the limit on the size of files.", error),
        _ => null,
    };
}
