using System.Globalization;
using System.Numerics;
using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>A maximum-weight clique problem. It can be saved for any range of q, and split at one q.</summary>
internal abstract class CliqueProblem(QRange range) : SplitProblem
{
    public abstract WeightedGraph Graph { get; }

    public QRange Range => range;

    /// <inheritdoc cref="CliqueSettings.ListsExponents"/>
    protected virtual bool ListsExponents => false;

    /// <summary>The kind of certificate, which is the family too.</summary>
    public string CertificateKind => Family;

    public override SavedSearch ReadSearch(BinaryReader reader, ProofSpool spool) => SavedCliques.Read(reader, Graph, spool);

    public override PartSearch Begin(SharedSolution? start, PartSettings settings, SearchRun run) => Start(null, start, Advised(settings), run);

    /// <summary>With no incumbent adviser, since every part would repeat its work on the one shared incumbent.</summary>
    public override PartSearch Resume(SavedSearch saved, PartSettings settings, SearchRun run) =>
        Start((SavedCliques)saved, null, Advised(settings) with { IncumbentAdviser = null }, run);

    public override SharedSolution? BestOf(SavedSearch saved) => Share(((SavedCliques)saved).Best);

    public override Rational? ObjectiveOf(SavedSearch saved) => ValueOf(((SavedCliques)saved).Best);

    public override SharedSolution Parse(string text) => new(ValueOf(ReadClique(text)), text);

    /// <summary>The weight of a clique at the first q.</summary>
    public BigInteger ValueOf(int[] clique) => Graph.WeightOf(clique).Evaluate(range.From);

    public SharedSolution? Share(int[] clique) => clique is [] ? null : new(ValueOf(clique), $"# {this}: {ValueOf(clique)}\n{Describe(clique)}\n");

    /// <summary>
    /// What the merged trees prove. A hole that nothing has filled stays a leaf: a cover above it proves the bound that it
    /// was dealt with, and the upper bound is raised to that. Steps made against a lighter incumbent still hold.
    /// </summary>
    public CliquePiece Conclude(MergedTrees merged, string? certificatePath, ProofSpool spool, ILogger logger)
    {
        int[] best = merged.Best is { } solution ? ReadClique(solution.Text) : [];
        (Polynomial lower, BigInteger most) = (Graph.WeightOf(best), ValueOf(best) + 1);
        foreach (CliqueCase open in merged.Open.Cast<CliqueCase>())
        {
            most = BigInteger.Max(most, open.Bounds![0]);
            open.AsLeaf();
        }

        Polynomial upper = merged.IsComplete ? lower : Polynomial.FromConstant(most);
        if (certificatePath is not null)
        {
            using var certificate = CertificateFile.Create(certificatePath, CertificateKind);
            WriteHead(certificate.Stream);
            ProvedPiece proved = new(range, new(best, lower), upper, ProofMethod.Point, [new(((SavedCliques)merged.Top).Block, merged.Top.Roots[0])]);
            CliqueSolver.Write([proved], Graph, new() { Proof = certificate.Stream, ListsExponents = ListsExponents, Logger = logger }, spool);
            CertificateHead.WriteEnd(certificate.Stream);
            certificate.Complete(hasVerdict: true, logger);
        }

        return new(range, [.. best.Order()], lower, upper);
    }

    /// <summary>Writes what stands before the pieces of a certificate.</summary>
    public abstract void WriteHead(Stream certificate);

    protected virtual IProgress<SearchProgress>? ProgressOf(PartSettings settings) => settings.CliqueProgress;

    /// <summary>The vertices, counted from 1 as in a graph file.</summary>
    protected virtual string Describe(int[] clique) => string.Join(' ', clique.Order().Select(vertex => vertex + 1));

    /// <exception cref="FormatException">The text describes no clique.</exception>
    protected virtual int[] ReadClique(string text)
    {
        int[] vertices = Array.ConvertAll(WordsOf(text), word => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number - 1 : -1);
        return Graph.IsClique(vertices) ? vertices : throw new FormatException("The file lists no clique of the graph.");
    }

    private CliqueSettings Advised(PartSettings settings) => TunedSearch.Advised(new(settings) { Progress = ProgressOf(settings) });

    private PartSearch Start(SavedCliques? saved, SharedSolution? start, CliqueSettings settings, SearchRun run)
    {
        var goals = Goals.AtPoint(range.From);
        var incumbent = new Incumbent(Graph, goals, new([], Polynomial.Zero), isClaim: false);
        incumbent.Offer(start is null ? [] : ReadClique(start.Text));
        if (saved is null && Graph.Structure is not null)
        {
            // Parts are cheap only against a good incumbent, and the next q, whose tree is far smaller, often has one.
            using var unrecorded = new SearchRun(settings, keepsProof: false, run.Cancellation);
            incumbent.Offer(TreeScheduler.Scout(new(Graph, settings, unrecorded), range.From + 1, incumbent.Best));
        }

        var search = new CliqueSearch(new(Graph, settings, run), goals, incumbent, range, saved) { IsResumable = true };
        return new(this, search, () => Share(incumbent.Best.Vertices), solution => incumbent.Offer(ReadClique(solution.Text)));
    }
}
