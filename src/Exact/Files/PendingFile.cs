using System.Collections.Concurrent;
using Microsoft.Win32.SafeHandles;

namespace Ilp.Exact;

/// <summary>
/// A file that appears whole or not at all: it is written as a neighbour, which is then renamed. A file that it replaces
/// passes on its permissions. A symbolic link stays one and its target is replaced. A pipe or a device is written
/// directly, and so is an open descriptor such as /dev/stdout, at its end.
/// </summary>
public sealed class PendingFile : IDisposable
{
    // A process that exits while other threads still write leaves none of their files behind.
    private static readonly ConcurrentDictionary<string, bool> Unfinished = DeletedAtExit();

    private readonly Stream file;
    private readonly string path;
    private readonly string target;
    private readonly string? temporary;

    /// <summary>Starts the file. Opening a named pipe waits for its reader.</summary>
    /// <exception cref="IOException">The path is a folder, or its folder does not exist.</exception>
    public PendingFile(string path)
    {
        (this.path, target) = (path, FilePaths.Resolve(path));
        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(target)))
        {
            throw new IOException($"Cannot write {path}: {(Directory.Exists(path) ? "it is a folder" : "its folder does not exist")}.");
        }

        Stream? direct = OutputStream.Attempt(path, () => OpenInPlace(target));
        temporary = direct is null ? Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp") : null;
        file = direct ?? OutputStream.Attempt(path, () => CreateLike(target, temporary!));
        Stream = new OutputStream(file, path);
        if (temporary is not null)
        {
            Unfinished[temporary] = true;
        }
    }

    /// <summary>Takes the content.</summary>
    public Stream Stream { get; }

    /// <summary>Whether the content goes straight to a pipe, a device or a descriptor, from where it cannot be taken back.</summary>
    public bool IsInPlace => temporary is null;

    /// <summary>Puts the file in its place. When this returns, its content and its name are on the disk.</summary>
    /// <exception cref="IOException">The disk did not take it. The old file is replaced only by one that is whole.</exception>
    public void Commit() => OutputStream.Attempt(path, () =>
    {
        if (temporary is null)
        {
            file.Flush();

            // A FileStream keeps its own offset. Asking for its handle moves the one that it shares with the shell.
            _ = (file as FileStream)?.SafeFileHandle;
            file.Dispose();
            return;
        }

        Disk.Sync((FileStream)file, path);
        file.Dispose();
        File.Move(temporary, target, overwrite: true);
        Disk.SyncFolder(Path.GetDirectoryName(target)!);
    });

    /// <summary>Drops the file unless it was committed.</summary>
    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // Only a file that was never committed can fail here, and it is deleted next.
        }

        if (temporary is not null)
        {
            File.Delete(temporary);
            Unfinished.TryRemove(temporary, out _);
        }
    }

    private static ConcurrentDictionary<string, bool> DeletedAtExit()
    {
        var paths = new ConcurrentDictionary<string, bool>();
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            try
            {
                paths.Keys.Where(File.Exists).ToList().ForEach(File.Delete);
            }
            catch (Exception error) when (Outputs.IsFailure(error))
            {
                // They stay, as they would after a kill.
            }
        };
        return paths;
    }

    private static Stream? OpenInPlace(string target)
    {
        if (FilePaths.DescriptorOf(target) is { } descriptor)
        {
            return OpenDescriptor(descriptor, target);
        }

        // Where the system does not tell a file's kind, a named pipe looks like an empty file that cannot seek.
        bool isStream = FilePaths.IsStream(target);
        if (isStream || (FileStatus.Of(target) is null && new FileInfo(target) is { Exists: true, Length: 0, IsReadOnly: false }))
        {
            var file = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            if (isStream || !file.CanSeek)
            {
                return file;
            }

            file.Dispose();
        }

        return null;
    }

    // Opening the name afresh would start at the beginning of a file to which the shell appends.
    private static Stream OpenDescriptor(int descriptor, string name)
    {
        if (descriptor is 1 or 2 ? FilePaths.IsClosed(name) : !File.Exists(name))
        {
            throw new IOException("it is not open.");
        }

        if (descriptor is 1 or 2)
        {
            return new BufferedStream(descriptor == 1 ? Console.OpenStandardOutput() : Console.OpenStandardError());
        }

        var file = new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write);
        if (file.CanSeek)
        {
            file.Seek(0, SeekOrigin.End);
        }

        return file;
    }

    private static FileStream CreateLike(string old, string temporary)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (OperatingSystem.IsWindows() || new FileInfo(old) is not { Exists: true, UnixFileMode: var mode })
        {
            return new(temporary, options);
        }

        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var file = new FileStream(temporary, options);

        // Only root may keep the user, and only a member the group.
        if (FileStatus.Of(old) is { } status && Libc.ChangeOwner(file.SafeFileHandle, status.User, status.Group) != 0)
        {
            _ = Libc.ChangeOwner(file.SafeFileHandle, uint.MaxValue, status.Group);
        }

        try
        {
            File.SetUnixFileMode(file.SafeFileHandle, mode);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A file system such as FAT has one mode for all files.
        }

        return file;
    }
}
