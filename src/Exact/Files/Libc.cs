using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Ilp.Exact;

/// <summary>The calls of the C library that .NET lacks, or whose errors it hides. Not for Windows.</summary>
internal static partial class Libc
{
    // These numbers are the same on Linux, macOS and the BSDs.
    public const int Interrupted = 4;
    public const int InvalidArgument = 22;
    public const int GetDescriptorFlags = 1, CloseOnExec = 1;

    private const string Library = "libc";

    public static int NotSupported => OperatingSystem.IsLinux() ? 95 : 45;

    [LibraryImport(Library, EntryPoint = "fsync", SetLastError = true)]
    public static partial int Sync(SafeFileHandle file);

    [LibraryImport(Library, EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport(Library, EntryPoint = "fcntl")]
    public static partial int Control(int descriptor, int command);

    [LibraryImport(Library, EntryPoint = "fchown")]
    public static partial int ChangeOwner(SafeFileHandle file, uint user, uint group);

    /// <summary>Linux only. Unlike that of stat, its result has one layout on every processor.</summary>
    [LibraryImport(Library, EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Status(int folder, string path, int flags, uint mask, out FileStatus status);
}
