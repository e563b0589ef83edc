using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>The inverse of a basis of a <see cref="ScaledLp"/>. Its vectors come from <see cref="ScaledLp.CreateColumn"/>.</summary>
internal interface IBasisInverse
{
    /// <summary>Whether it should be made afresh, for speed or for accuracy.</summary>
    bool IsStale { get; }

    /// <summary>About how many entries the solves of one iteration meet.</summary>
    int Size { get; }

    /// <summary>Clearing this takes back the updates that were made while it was set.</summary>
    bool IsOnTrial { get; set; }

    /// <summary>Takes the basic columns and lists them by position. Slacks replace dependent ones.</summary>
    /// <param name="status">Which columns are basic.</param>
    /// <param name="head">The column at each position: as it last knew them, and then as they are.</param>
    /// <param name="isFresh">Whether nothing of the old inverse may be used.</param>
    /// <param name="cancellation">It cuts the work short, and slacks replace the columns that are left.</param>
    void Factor(BasisStatus[] status, int[] head, bool isFresh, CancellationToken cancellation);

    /// <summary>Multiplies a column by the inverse. <see cref="Update"/> refers to the last one that was entering.</summary>
    void Forward(ListedVector x, bool isEntering = false);

    /// <summary>Multiplies a row by the inverse.</summary>
    void Backward(ListedVector y);

    /// <summary>Writes a row of the inverse. <see cref="Update"/> refers to the last one.</summary>
    void CopyRow(int position, ListedVector y);

    /// <summary>Replaces the column at a position by the entering one, whose image under the inverse is given.</summary>
    void Update(int position, ListedVector image);
}
