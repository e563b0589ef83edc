using System.Numerics;

namespace Ilp.Checker;

/// <summary>At each q of the range, no feasible point has a greater gain than this. Without a gain, no point is feasible.</summary>
internal sealed record ProvedBound(ClaimRange Range, Quotient? Gain)
{
    /// <summary>What some proofs show inside a range.</summary>
    public static IEnumerable<ProvedBound> Within(ClaimRange range, IEnumerable<ProvedBound> proofs) =>
        from proof in proofs
        let part = new ClaimRange(BigInteger.Max(range.From, proof.Range.From), range.To is null || proof.Range.To < range.To ? proof.Range.To : range.To)
        where !(part.To < part.From)
        select proof with { Range = part };
}
