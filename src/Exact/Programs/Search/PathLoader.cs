namespace Ilp.Exact;

/// <summary>Moves a domain from node to node. It undoes only as far as their paths differ, so a plunge or a sibling costs next to nothing.</summary>
internal sealed class PathLoader(Domain domain)
{
    // The runs of changes that are in force, from the root down, each with the domain's mark after it.
    private readonly List<(ProgramNode.Trail Trail, int Mark)> loaded = [];
    private readonly List<ProgramNode.Trail> wanted = [];

    private int Mark => loaded.Count == 0 ? 0 : loaded[^1].Mark;

    /// <summary>Sets the node's box, and leaves what is new in it to the next propagation.</summary>
    public void Load(ProgramNode node)
    {
        wanted.Clear();
        ProgramNode.Trail? trail = node.Path, last = loaded.Count == 0 ? null : loaded[^1].Trail;
        for (; trail is not null && !ReferenceEquals(trail, last); trail = trail.Earlier)
        {
            wanted.Add(trail);
        }

        int kept = trail is null ? 0 : loaded.Count, next = wanted.Count - 1;
        while (next >= 0 && kept < loaded.Count && ReferenceEquals(loaded[kept].Trail, wanted[next]))
        {
            (kept, next) = (kept + 1, next - 1);
        }

        loaded.RemoveRange(kept, loaded.Count - kept);
        domain.Undo(Mark);
        for (; next >= 0; next--)
        {
            foreach (BoundChange change in wanted[next].Changes)
            {
                domain.Set(change);
            }

            loaded.Add((wanted[next], domain.Mark));
        }

        domain.Rows.Absorb();
        for (int k = 0; k < node.Fixings.Count; k++)
        {
            domain.Rows.Wake(node.Fixings[k]);
        }

        if (node.Branch is { } branch)
        {
            domain.Set(branch);
        }
    }

    /// <summary>The path of the loaded node's children: its own, and all changes since.</summary>
    public ProgramNode.Trail Extend(ProgramNode node)
    {
        loaded.Add((new(domain.Trail.ChangesSince(Mark), node.Path), domain.Mark));
        return loaded[^1].Trail;
    }
}
