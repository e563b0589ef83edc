namespace Ilp.Exact;

/// <summary>
/// A group that maps a node's candidates onto themselves and keeps their weights. If some heaviest clique meets an orbit,
/// then one holds any given vertex of it. So once the cliques through a vertex are bounded, its whole orbit can go (orbital
/// branching). A graph's structure derives its own kind.
/// </summary>
internal class Symmetry
{
    public static Symmetry None { get; } = new();

    /// <summary>The group, if it is one that <see cref="CandidateSymmetry"/> found.</summary>
    public Automorphisms? Group { get; private init; }

    public static Symmetry Of(Automorphisms group) => new() { Group = group };

    /// <summary>What is left for these candidates of the graph's known symmetry.</summary>
    public static Symmetry Find(Ranking ranking, ReadOnlySpan<ulong> candidates, int[] relaxedChosen) =>
        ranking.Graph.Structure?.Symmetry.Find(ranking, candidates, relaxedChosen) ?? None;

    /// <summary>Removes the orbit of a candidate, and appends it to <paramref name="removed"/>.</summary>
    public virtual void RemoveOrbit(int position, Span<ulong> candidates, List<int> removed)
    {
        foreach (int member in Group?.OrbitOf(position) ?? [position])
        {
            Bits.Remove(candidates, member);
            removed.Add(member);
        }
    }

    /// <summary>Writes the certificate step that states a known symmetry, and returns whether there is one.</summary>
    public virtual bool WriteStep(ProofEncoder encoder) => false;

    /// <summary>Whether to step down to the next block rather than branch.</summary>
    /// <param name="goals">The goals of the search.</param>
    /// <param name="relaxedChosen">The chosen vertices whose weight is relaxed.</param>
    /// <param name="afterBranch">The same, followed by the vertex to branch on if that is relaxed too.</param>
    public virtual bool ShouldRefine(Goals goals, int[] relaxedChosen, int[] afterBranch) => false;

    /// <summary>
    /// The cases of stepping down to the next block. Each maps the vertices, or else repeats the earlier case <c>SameAs</c>,
    /// counted from 1.
    /// </summary>
    public virtual IEnumerable<(int SameAs, Func<int, int>? Image)> Refinement() => throw new InvalidOperationException("The weights are exact.");
}
