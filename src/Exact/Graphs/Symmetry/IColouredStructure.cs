namespace Ilp.Exact;

/// <summary>
/// Something whose automorphisms are sought. Its first vertices are the points that they permute. Any others, such as the rows
/// of a program, only pass colours on. Colours and weights are hashes that every automorphism keeps.
/// </summary>
internal interface IColouredStructure
{
    int Points { get; }

    /// <summary>The colour of each vertex at the start.</summary>
    ulong[] Colours();

    /// <summary>Tells the partition, by <see cref="Partition.Touch"/>, how the vertices relate to a cell.</summary>
    /// <param name="cell">Its members, in no order.</param>
    /// <param name="isChosen">Whether it is the point that was individualised, and no consequence of that.</param>
    /// <param name="partition">Also takes the work.</param>
    void Spread(ReadOnlySpan<int> cell, bool isChosen, Partition partition);

    /// <summary>The first of the points that the caller knows to be freely permutable with this one, and needs no generators for.</summary>
    int FirstTwinOf(int point);

    /// <summary>The exact test of a permutation of the points.</summary>
    bool IsAutomorphism(int[] images, Partition partition);
}
