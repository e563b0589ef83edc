using System.Numerics;
using Ilp.Exact;

namespace Ilp.Codes;

/// <summary>
/// The best known dimension for every pivot vector. No dimension depends on the size of the field, but some depend on
/// its characteristic, which is constant on no range of integers. So the smallest q are taken one by one, as are
/// those with found codes, and all others get what holds in every field.
/// </summary>
internal static class ConstructiveWeights
{
    /// <summary>The greatest q that is split off a longer range.</summary>
    public const int LastSingleQ = 5;

    /// <summary>The exponents without found codes.</summary>
    public static IReadOnlyList<(QRange Range, int[] Exponents)> Of(int n, int d, int k, QRange range, CancellationToken cancellation) => Of(n, d, k, range, null, cancellation);

    /// <summary>Consecutive ranges that cover <paramref name="range"/>, each with the exponents in the order of <see cref="ConstantWeightGraph.AllWords"/>.</summary>
    public static IReadOnlyList<(QRange Range, int[] Exponents)> Of(int n, int d, int k, QRange range, FoundCodes? codes, CancellationToken cancellation)
    {
        int[][] diagrams = [.. ConstantWeightGraph.AllWords(n, k).Select(word => new PivotVector(n, word).Diagram.Rows.ToArray())];
        var rules = new FieldRules(codes);
        var bySearch = new Dictionary<ConstructionSearch, int[]>();
        var pieces = new List<(QRange Range, int[] Exponents)>();
        foreach (var (part, p) in Characteristics(range, codes))
        {
            ConstructionSearch search = rules.On(part, p).Search;
            if (!bySearch.TryGetValue(search, out int[]? exponents))
            {
                bySearch[search] = exponents = [.. diagrams.Select(rows => search.Best(rows, d / 2, cancellation).Dimension)];
            }

            if (pieces.Count > 0 && pieces[^1].Exponents.AsSpan().SequenceEqual(exponents))
            {
                pieces[^1] = (new(pieces[^1].Range.From, part.To), exponents);
            }
            else
            {
                pieces.Add((part, exponents));
            }
        }

        return pieces;
    }

    /// <summary>Cuts a range into parts with the characteristic that the rules may assume there, or 0 for none.</summary>
    public static IEnumerable<(QRange Range, int Characteristic)> Characteristics(QRange range, FoundCodes? codes = null)
    {
        range.RequireFromTwo();
        // A characteristic above the size of every diagram gains nothing.
        static (QRange, int) Part(BigInteger from, BigInteger? to) => (new(from, to), from == to ? PrimePower.Base(from, FerrersConstructions.MaxRowsPlusColumns) : 0);

        BigInteger next = range.From;
        foreach (int q in Enumerable.Range(2, LastSingleQ - 1).Union(codes?.Orders ?? []).Where(q => range.Contains(q)).Order())
        {
            if (next < q)
            {
                yield return Part(next, q - 1);
            }

            yield return Part(q, q);
            next = q + 1;
        }

        if (range.Contains(next))
        {
            yield return Part(next, range.To);
        }
    }
}
