using System.Numerics;

namespace Ilp.Checker;

/// <summary>
/// Bounds the gain by a tree of cases. A branch has a sum of integer variables with polynomial coefficients, and a polynomial p
/// with integer values. At each q the sum is an integer, so every point has sum ≤ p or sum ≥ p + 1. A leaf is a
/// <see cref="DualProof"/> that may use the rows of the cases above it.
/// </summary>
internal sealed class BranchProof(CertificateReader reader, ParametricModel model, RangeSigns signs)
{
    private const int MaxDepth = 1024;

    public ProvedBound Check()
    {
        Quotient? bound = model.ReadFlag() ? model.ReadQuotient() : null;
        signs.SignOf(bound?.Denominator ?? 1);
        CheckTree(bound, 0);
        return new(signs.Range, bound);
    }

    private void CheckTree(Quotient? bound, int depth)
    {
        switch (reader.UInt())
        {
            case 1:
                Quotient gain = new DualProof(model, signs, reader.Cancellation).BoundOnGain(model, signs).Gain!;
                if (bound is null || !gain.IsAtMost(bound, signs))
                {
                    throw new InvalidProofException("a leaf proves less than its tree claims");
                }

                break;
            case 2:
                new DualProof(model, signs, reader.Cancellation).Infeasibility(signs);
                break;
            case 3:
                foreach (PolyRow row in depth < MaxDepth ? ReadCases() : throw Limits.Exceeded("the depth of a tree of cases", MaxDepth))
                {
                    model.Constraints.Add(row);
                    CheckTree(bound, depth + 1);
                    model.Constraints.RemoveAt(model.Constraints.Count - 1);
                }

                break;
            default:
                throw reader.Malformed("a step of a tree of cases is unknown");
        }
    }

    private PolyRow[] ReadCases()
    {
        ((int Index, Poly Value)[] sum, Poly floor, BigInteger divisor) = (model.ReadTerms(model.Variables), model.ReadPoly(), model.ReadPositive());
        if (!Array.TrueForAll(sum, term => model.IsInteger[term.Index]))
        {
            throw new InvalidProofException("a branch has a variable that is not an integer");
        }

        (int, Poly)[] scaled = [.. sum.Select(term => (term.Index, model.Held(divisor * term.Value)))];
        return floor.IsAlwaysMultipleOf(divisor)
            ? [new(divisor, null, floor, scaled), new(divisor, floor + divisor, null, scaled)]
            : throw new InvalidProofException("a branch is at a value that may be fractional");
    }
}
