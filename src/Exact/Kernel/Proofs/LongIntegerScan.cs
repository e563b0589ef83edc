namespace Ilp.Exact;

/// <summary>
/// Finds an integer that is too long for the checker in the bytes of a certificate, whatever step wrote it. All bytes of an
/// integer but its last have the high bit, and no other run of such bytes is longer than nine.
/// </summary>
internal sealed class LongIntegerScan
{
    private const int Limit = CheckerLimits.IntegerBytes;

    // The bytes with the high bit at the end of what has been read.
    private long run;

    public bool HasFound { get; private set; }

    public void Read(ReadOnlySpan<byte> bytes)
    {
        // A run that lies within a shorter stretch is short, so only the ends of each stretch matter.
        while (!bytes.IsEmpty)
        {
            ReadOnlySpan<byte> stretch = bytes[..Math.Min(bytes.Length, Limit)];
            int first = stretch.IndexOfAnyInRange<byte>(0, 0x7f);
            HasFound |= run + (first < 0 ? stretch.Length : first) >= Limit;
            run = first < 0 ? run + stretch.Length : stretch.Length - 1 - stretch.LastIndexOfAnyInRange<byte>(0, 0x7f);
            bytes = bytes[stretch.Length..];
        }
    }
}
