using System.Numerics;

namespace Ilp.Checker;

/// <summary>
/// Bounds the gain by proofs about the points in a box, where the constraints do not change with q (Meyer). Let Δ bound the subdeterminants of the
/// rows with their sides. Within its orthant, a feasible x is a mean of vertices, plus multiples of at most n integer rays, and all
/// of these have entries of at most Δ. Taking off the whole multiples leaves a feasible point with entries of at most (n + 1)Δ.
/// Where multipliers bound the gain, no ray has a positive gain, so that point is as good as x.
/// </summary>
internal static class BoxProof
{
    public static IEnumerable<ProvedBound> Check(
        CertificateReader reader, ParametricModel model, RangeSigns signs, Func<ParametricModel, List<ProvedBound>> checkProofs)
    {
        BigInteger radius = model.ReadPositive();
        RequireRadius(model, signs.Range, radius, reader.Cancellation);
        ProvedBound? linear = model.ReadFlag() ? new DualProof(model, signs, reader.Cancellation).BoundOnGain(model, signs) : null;
        List<ProvedBound> proved = checkProofs(model.With(model.Constraints.Select((row, j) => j < model.Variables && model.IsInteger[j]
            ? new(row.Scale, row.Lower ?? model.Held(-radius * row.Scale), row.Upper ?? model.Held(radius * row.Scale), row.Terms)
            : row)));
        return linear is not null || proved.TrueForAll(proof => proof.Gain is null)
            ? ProvedBound.Within(signs.Range, proved)
            : throw new InvalidProofException("a bound in a box has no multipliers to show that the gain is bounded");
    }

    /// <summary>By Hadamard's inequality, Δ is at most the product of the n greatest lengths of rows.</summary>
    private static void RequireRadius(ParametricModel model, ClaimRange range, BigInteger radius, CancellationToken cancellation)
    {
        if (!range.IsSingle && model.Constraints.Exists(row => row.HasQ))
        {
            throw new InvalidProofException("the rows or bounds depend on q, so a box can be for one q only");
        }

        int degree = model.Constraints.SelectMany(row => row.Terms.Select(term => term.Value).Append(row.Lower).Append(row.Upper)).Max(f => f?.Degree) ?? 0;
        if (degree * range.From.GetBitLength() > Limits.IntegerBits)
        {
            throw Limits.Exceeded("the number of bits in q times the degree", Limits.IntegerBits);
        }

        (BigInteger square, BigInteger needed) = (radius * radius, BigInteger.Pow(model.Variables + 1, 2));
        IEnumerable<BigInteger> lengths = model.Constraints.Select(row => SquaredLength(row, range.From));
        foreach (BigInteger length in lengths.OrderDescending().Take(model.Variables).TakeWhile(_ => needed <= square))
        {
            cancellation.ThrowIfCancellationRequested();
            needed *= length;
        }

        if (needed > square)
        {
            throw new InvalidProofException("the box is too small");
        }
    }

    /// <summary>Of the coefficients with both sides, over their greatest common divisor. It is at least 1.</summary>
    private static BigInteger SquaredLength(PolyRow row, BigInteger q)
    {
        CheckThread.ThrowIfStopped();
        BigInteger[] entries = [.. row.Terms.Select(term => term.Value.At(q)), row.Lower?.At(q) ?? 0, row.Upper?.At(q) ?? 0];
        BigInteger common = entries.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        return common.IsZero ? 1 : entries.Aggregate(BigInteger.Zero, (sum, entry) => sum + BigInteger.Pow(entry / common, 2));
    }
}
