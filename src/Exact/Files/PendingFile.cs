namespace Ilp.Exact;

/// <summary>
/// A file that appears whole or not at all: it is written as a neighbour, which is then renamed. A symbolic link stays
/// one and its target is replaced. A device such as /dev/stdout is written directly.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string target;
    private readonly string? temporary;
    private readonly FileStream file;

    public PendingFile(string path)
    {
        var named = new FileInfo(path);
        if (Directory.Exists(path) || named.Directory is not { Exists: true })
        {
            throw new IOException($"Cannot write {path}: {(Directory.Exists(path) ? "it is a folder" : "its folder does not exist")}.");
        }

        target = TargetOf(path);
        temporary = IsDevice(target) ? null : Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
        file = temporary is null ? new(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite) : new(temporary, FileMode.CreateNew, FileAccess.Write);
    }

    public Stream Stream => file;

    /// <summary>The full name of the file or device that writing to a path would change.</summary>
    public static string TargetOf(string path)
    {
        var named = new FileInfo(path);

        // The links in /dev lead to pipes and terminals, which have no name of their own.
        for (int links = 0; !IsDevice(named.FullName) && named.LinkTarget is not null; links++)
        {
            named = links < 40 ? new(named.ResolveLinkTarget(returnFinalTarget: false)!.FullName) : throw new IOException($"{path} is a loop of symbolic links.");
        }

        return named.FullName;
    }

    public void Commit()
    {
        file.Flush(flushToDisk: temporary is not null);
        file.Dispose();
        if (temporary is not null)
        {
            File.Move(temporary, target, overwrite: true);
        }
    }

    public void Dispose()
    {
        try
        {
            file.Dispose();
        }
        catch (IOException)
        {
            // Only a file that was never committed can fail here, and it is deleted next.
        }

        if (temporary is not null)
        {
            File.Delete(temporary);
        }
    }

    private static bool IsDevice(string fullName) => Path.GetDirectoryName(fullName) is "/dev" or "/dev/fd";
}
