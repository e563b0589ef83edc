using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// Offers the deepest of a round's cuts that are not nearly parallel to a deeper one. The terms of the chosen cuts are linked by
/// variable, so a cut is compared only with those that share a variable with it, and a round may have many thousands.
/// </summary>
internal sealed class CutSelection(int variableCount)
{
    private const double MaxCosine = 0.9, LeastScore = 1e-5;

    // A cut with this many terms counts as half as deep.
    private const double HalvingTerms = 50;

    // A variable that stands in very many cuts is followed into only the last of them.
    private const int MaxSharers = 200;

    private readonly List<MixedIntegerRounding.Candidate> candidates = [];

    // The terms of the chosen cuts, scaled to the length 1. A link is 1 more than the place of an earlier term on the same variable.
    private readonly List<(int Cut, double Value, int Link)> terms = [];
    private readonly int[] links = new int[variableCount];

    public void Add(MixedIntegerRounding.Candidate? candidate)
    {
        if (candidate is not null && Score(candidate) > LeastScore)
        {
            candidates.Add(candidate);
        }
    }

    public IEnumerable<SplitCut> Choose(CancellationToken cancellation)
    {
        (var cosines, int chosen) = (new SparseSum(candidates.Count), 0);
        foreach (MixedIntegerRounding.Candidate next in candidates.OrderByDescending(Score))
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsNew(next, cosines))
            {
                foreach ((int j, double value) in next.Cut.Terms)
                {
                    terms.Add((chosen, value / next.Norm, links[j]));
                    links[j] = terms.Count;
                }

                chosen++;
                yield return next.Cut;
            }
        }
    }

    private static double Score(MixedIntegerRounding.Candidate candidate) => candidate.Depth / (1 + (candidate.Cut.Terms.Length / HalvingTerms));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsNew(MixedIntegerRounding.Candidate next, SparseSum cosines)
    {
        Span<(int Cut, double Value, int Link)> all = CollectionsMarshal.AsSpan(terms);
        cosines.Clear();
        foreach ((int j, double value) in next.Cut.Terms)
        {
            for (int link = links[j], met = 0; link > 0 && met < MaxSharers; link = all[link - 1].Link, met++)
            {
                cosines.Add(all[link - 1].Cut, all[link - 1].Value * value);
            }
        }

        foreach (int cut in cosines.Indices)
        {
            if (cosines[cut] >= MaxCosine * next.Norm)
            {
                return false;
            }
        }

        return true;
    }
}
