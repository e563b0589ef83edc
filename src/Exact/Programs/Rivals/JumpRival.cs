namespace Ilp.Exact;

/// <summary>Local search. It deserves much work until there is an incumbent, and then less with each turn that does not improve that.</summary>
/// <param name="search">Gets the points.</param>
/// <param name="isNeeded">False if the tree has a local search of its own.</param>
internal sealed class JumpRival(ProgramSearch search, bool isNeeded) : IRival
{
    private const double FirstShare = 0.2, LeastShare = 0.005;

    private JumpSearch? jumps;

    // Its work when it last found a point.
    private long paid;

    public long Work => jumps?.Work ?? 0;

    public long HeadStart => isNeeded && search.Incumbent.Value is null ? 5_000_000 : -20 * search.Form.Size;

    public double ShareOf(double stall)
    {
        double patience = (search.Incumbent.Value is null ? 200_000_000 : 4_000_000) + (30.0 * search.Form.Size) + (paid / 2.0);
        return !isNeeded ? 0 : Math.Max(LeastShare, FirstShare / (1 + Math.Pow((Work - paid) / patience, 2)));
    }

    public ProgramProof? Advance(long work)
    {
        Rational? before = search.Incumbent.Value;
        (jumps ??= new(search.Form, search.Incumbent)).Run(work, search.Cancellation);
        paid = search.Incumbent.Value == before ? paid : Work;
        return null;
    }

    public override string ToString() => "local search";
}
