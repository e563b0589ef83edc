using System.Globalization;

namespace Ilp.Exact;

/// <summary>What a path leads to, whatever its spelling.</summary>
public static class FilePaths
{
    private const int MaxLinks = 40;

    /// <summary>Whether two paths lead to one file, through links or mounts. The file need not exist yet.</summary>
    /// <exception cref="IOException">A path is a loop of symbolic links.</exception>
    public static bool AreSame(string first, string second)
    {
        (first, second) = (Resolve(first), Resolve(second));
        if (FileStatus.Of(first) is { } one && FileStatus.Of(second) is { } other)
        {
            return one.Identity == other.Identity;
        }

        StringComparison names = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return Path.GetFileName(first).Equals(Path.GetFileName(second), names)
            && (Path.GetDirectoryName(first) is { } folder && Path.GetDirectoryName(second) is { } otherFolder ? AreSame(folder, otherFolder) : first.Equals(second, names));
    }

    /// <summary>Whether a path leads to a pipe, a terminal or another device, which stores nothing and can be read only once.</summary>
    /// <exception cref="IOException">The path is a loop of symbolic links.</exception>
    public static bool IsStream(string path)
    {
        path = Resolve(path);
        return !Directory.Exists(path) && (FileStatus.Of(path) is { } status
            ? !status.IsRegular
            : Path.GetDirectoryName(path) is "/dev" or "/dev/fd" || path.StartsWith(@"\\.\", StringComparison.Ordinal));
    }

    /// <summary>
    /// Whether a path such as /dev/stdin names a standard stream that was closed when the process began. The runtime has then
    /// given its number to a file or pipe of its own, which unlike an inherited one is marked to close on exec.
    /// </summary>
    /// <exception cref="IOException">The path is a loop of symbolic links.</exception>
    public static bool IsClosed(string path) => !OperatingSystem.IsWindows() && DescriptorOf(Resolve(path)) is <= 2 and int descriptor
        && (Libc.Control(descriptor, Libc.GetDescriptorFlags) & Libc.CloseOnExec) != 0;

    /// <summary>The full name that a path leads to, with no symbolic link left in it. The name of an open descriptor is kept.</summary>
    /// <exception cref="IOException">The path is a loop of symbolic links.</exception>
    public static string Resolve(string path)
    {
        int links = 0;
        return Follow(Path.GetFullPath(path));

        string Follow(string full)
        {
            if (DescriptorOf(full) is not null || Path.GetDirectoryName(full) is not { } folder)
            {
                return full;
            }

            // The folder comes first, since ".." in a link's target is relative to where the link really lies.
            var named = new FileInfo(Path.GetFullPath(Path.Join(Follow(folder), Path.GetFileName(full))));
            return named.LinkTarget is not { } target ? named.FullName
                : ++links > MaxLinks ? throw new IOException($"{path} is a loop of symbolic links.")
                : Follow(Path.Combine(named.DirectoryName!, target));
        }
    }

    /// <summary>The open descriptor that a full name stands for, as /dev/stdout stands for 1.</summary>
    internal static int? DescriptorOf(string fullName) => fullName switch
    {
        "/dev/stdin" => 0,
        "/dev/stdout" => 1,
        "/dev/stderr" => 2,
        _ when Path.GetDirectoryName(fullName) is "/dev/fd" or "/proc/self/fd"
            && int.TryParse(Path.GetFileName(fullName), NumberStyles.None, CultureInfo.InvariantCulture, out int number) => number,
        _ => null,
    };
}
