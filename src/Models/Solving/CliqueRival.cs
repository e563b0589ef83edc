using System.Numerics;
using Ilp.Exact;
using Ilp.Lp;

namespace Ilp.Models;

/// <summary>
/// The clique search, as a rival of a tree whose reduced program is a set packing. Its share follows the tree's gap over its own.
/// Its proof is the step Q, which holds a whole proof about the packing's graph.
/// </summary>
internal sealed class CliqueRival : IRival, IDisposable
{
    private const double LeastShare = 0.02, LeastEarlyShare = 0.5, MostShare = 30;

    // Its share while the two gaps are equal, and the power of their ratio that the share grows with.
    private const double EvenShare = 16, BesideLp = 1.0 / 16, BesideSymmetry = 1.0 / 64, Steepness = 4;

    // In nanoseconds: its early work, all of which comes first if nothing speaks for the tree, and what comes first otherwise.
    private const long EarlyWork = 500_000_000, ShortStart = 30_000_000;

    /// <summary>The nanoseconds that building the graph takes for each pair of variables.</summary>
    private const long PairCost = 10;

    /// <summary>The weights are constants, so any q will do.</summary>
    private static readonly BigInteger Q = 2;

    private readonly ProgramSearch search;
    private readonly SetPacking packing;
    private readonly bool suitsLp, hadTurn;
    private readonly CliqueSettings settings;
    private readonly SearchRun run;
    private (SearchContext Context, Incumbent Incumbent, CliqueSearch Search)? own;
    private Rational[]? lastGuide;
    private double front = double.NegativeInfinity;

    private CliqueRival(ProgramSearch search, SetPacking packing, bool hadTurn)
    {
        (this.search, this.packing, this.hadTurn, suitsLp) = (search, packing, hadTurn, packing.IsSparse || packing.HasFewRows);
        settings = new(search.Run.Settings) { Threads = 1, Journal = null, Range = QRange.At(Q), LpAdviser = () => new PackingAdviser() };
        run = new(settings, search.Run.Spool, search.Cancellation);
    }

    public long Work => own is { } begun ? SetupWork + (long)begun.Context.Work.TotalNanoseconds : 0;

    public long HeadStart => (hadTurn ? 0 : suitsLp || search.PrunesBySymmetry ? ShortStart : EarlyWork) - SetupWork;

    private long SetupWork => PairCost * search.Form.VariableCount * search.Form.VariableCount;

    /// <summary>The rival, or null if the program that is searched is no set packing.</summary>
    /// <param name="search">The tree.</param>
    /// <param name="hadTurn">Whether the clique search has failed on the stated program, and so gets no early work.</param>
    public static IRival? For(ProgramSearch search, bool hadTurn = false) =>
        SetPacking.Recognize(search.Form.Program, search.Form) is { } packing ? new CliqueRival(search, packing, hadTurn) : null;

    public double ShareOf(double stall)
    {
        double best = search.Incumbent.Value is { } value ? search.Form.Estimate(value) : double.NaN;
        double lead = Math.Max(0, best - search.Front) / (best - front);
        double even = search.PrunesBySymmetry ? BesideSymmetry : suitsLp ? BesideLp : EvenShare;
        double share = even * (double.IsFinite(lead) && own is not null ? Math.Pow(lead, Steepness) : 1);
        bool isEarly = !hadTurn && Work < SetupWork + EarlyWork;
        return own?.Search.CanAdvance == false ? 0 : Math.Clamp(share, isEarly ? LeastEarlyShare : LeastShare, MostShare);
    }

    public ProgramProof? Advance(long work)
    {
        (_, Incumbent incumbent, CliqueSearch cliques) = own ??= Begin();
        if (search.Incumbent.Guide is { } guide && guide != lastGuide && SetPacking.CliqueOf(lastGuide = guide) is var clique && packing.Graph.IsClique(clique))
        {
            incumbent.Offer(clique);
        }

        (long end, long nodes) = (Work + work, cliques.Nodes);
        cliques.Advance(() => Work >= end);
        search.CountNodes(cliques.Nodes - nodes);
        search.Incumbent.Offer(packing.PointOf(incumbent.Best.Vertices));
        BigInteger least = -cliques.Bound;
        front = search.Form.Estimate(least);
        return cliques.IsOver && search.Incumbent.Prunes(least) ? ProofOf(cliques.Finish()) : null;
    }

    public (ProgramNode Node, ProgramProof Proof)? Rest()
    {
        if (own is not (_, _, CliqueSearch cliques))
        {
            return null;
        }

        run.Cancel();
        SearchOutcome outcome = cliques.Finish();
        search.Incumbent.Offer(packing.PointOf(outcome.Best.Vertices));
        return (new() { Bound = -outcome.Bounds[0] }, ProofOf(outcome));
    }

    public void Dispose() => run.Dispose();

    public override string ToString() => FormattableString.Invariant(
        $"the clique search ({own?.Search.Nodes} nodes, bound {(own is { } begun ? packing.Restate(begun.Search.Bound).ToDouble() : null)})");

    private (SearchContext, Incumbent, CliqueSearch) Begin()
    {
        (var context, var goals) = (new SearchContext(packing.Graph, settings, run), Goals.AtPoint(Q));
        var incumbent = new Incumbent(packing.Graph, goals, new([], Polynomial.Zero), isClaim: false);
        return (context, incumbent, new(context, goals, incumbent, settings.Range));
    }

    private ProgramProof ProofOf(SearchOutcome outcome)
    {
        if (run.Spool is not { } spool)
        {
            return new(search.Reduction, null, Reduction.Restating);
        }

        using var head = new MemoryStream();
        var encoder = new ProofEncoder(head);
        encoder.UInt('Q');
        encoder.Range(settings.Range);
        encoder.UInt(1);
        ProvedPiece.AtPoint(Q, outcome).WriteClaim(encoder);
        encoder.UInt(outcome.Proof!.Block);
        return new(search.Reduction, spool.Fill(new(), head.ToArray(), [outcome.Proof.Root, spool.Fill(new(), [0], [])]), Reduction.Restating);
    }
}
