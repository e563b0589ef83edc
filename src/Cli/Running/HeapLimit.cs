namespace Ilp.Cli;

/// <summary>Has the runtime refuse memory past a limit, with an <see cref="OutOfMemoryException"/>. It is for work that has no result to lose.</summary>
internal static class HeapLimit
{
    /// <summary>For code and stacks that are yet to be loaded, and the least heap that is granted.</summary>
    private const long Reserve = 16 << 20;

    /// <summary>Leaves the heap what the rest of the process does not take of so many bytes.</summary>
    public static void Impose(long processBytes)
    {
        long heap = GC.GetTotalMemory(forceFullCollection: false);
        long allowed = Math.Max(heap + Reserve, processBytes - (Environment.WorkingSet - heap) - Reserve - (processBytes / 32));
        if (allowed < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            AppContext.SetData("GCHeapHardLimit", (ulong)allowed);
            GC.RefreshMemoryLimit();
        }
    }
}
