using System.Runtime.InteropServices;

namespace Ilp.Exact;

/// <summary>
/// Conflict sets with multipliers. A clique meets each set at most once, so it weighs at most the multipliers plus
/// what they leave unpaid, which is at most <see cref="Rest"/> for each of its vertices.
/// </summary>
internal sealed class Cover
{
    private readonly List<long> multipliers = [];
    private readonly List<int> ends = [];
    private readonly List<int> members = [];

    public List<(Ball Ball, long Multiplier)> Balls { get; } = [];

    public long Rest { get; private set; }

    public long Total { get; private set; }

    public int Count => multipliers.Count;

    public void Reset(long rest, int cliqueSizeCap)
    {
        multipliers.Clear();
        ends.Clear();
        Balls.Clear();
        members.Clear();
        (Rest, Total) = (rest, rest * cliqueSizeCap);
    }

    /// <summary>A ball pays each candidate its depth times the multiplier, and costs its room times the multiplier.</summary>
    public void AddBall(Ball ball, long multiplier, int room)
    {
        Balls.Add((ball, multiplier));
        Total += multiplier * room;
    }

    public void AddMember(int position) => members.Add(position);

    /// <summary>Makes a set of the members added since the last one.</summary>
    public void EndSet(long multiplier)
    {
        multipliers.Add(multiplier);
        ends.Add(members.Count);
        Total += multiplier;
    }

    public long Multiplier(int set) => multipliers[set];

    public ReadOnlySpan<int> Members(int set) => CollectionsMarshal.AsSpan(members)[(set == 0 ? 0 : ends[set - 1])..ends[set]];
}
