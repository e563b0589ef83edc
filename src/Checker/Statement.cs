namespace Ilp.Checker;

/// <summary>How much of a valid file's purpose its statement covers.</summary>
internal enum Extent
{
    Whole,

    /// <summary>Something is too large to verify.</summary>
    Part,

    /// <summary>The file gives no point and no bound.</summary>
    Nothing,
}

/// <summary>What was verified, in words.</summary>
internal sealed record Statement(string Text, Extent Extent = Extent.Whole)
{
    /// <summary>A statement, and a line for each thing that was too large to verify.</summary>
    public static Statement Partial(string verified, params IEnumerable<string> left) =>
        new(verified + string.Concat(left.Select(item => $"\nNOT verified: {item}.")), Extent.Part);
}
