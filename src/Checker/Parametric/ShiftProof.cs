using System.Numerics;

namespace Ilp.Checker;

/// <summary>
/// Bounds the gain by proofs about y = x - p(q), for polynomials p that have integer values at the integer variables. If x is
/// feasible, then y is integer where x is, and meets each side less its row at p. The sides that are then constant make a
/// relaxation whose constraints do not depend on q, and the gain of x is that of y plus that of p.
/// </summary>
internal static class ShiftProof
{
    public static IEnumerable<ProvedBound> Check(ParametricModel model, ClaimRange range, Func<ParametricModel, List<ProvedBound>> checkProofs)
    {
        (Poly denominator, Poly[] shift) = (model.ReadPoly(), model.Spread(model.ReadTerms(model.Variables)));
        BigInteger divisor = denominator.Degree == 0 && denominator[0].Sign > 0
            ? denominator[0]
            : throw new InvalidProofException("the denominator of a shift is no positive number");
        model.RequireInteger(shift, divisor, "the shift");

        PolyRow Seen(PolyRow row)
        {
            Poly? moved = row.Terms.Any(term => term.Value.Degree > 0) ? null : row.Evaluate(shift);
            Poly? Still(Poly? side) => side is not null && moved is not null && (divisor * side) - moved is { Degree: <= 0 } rest ? model.Held(rest) : null;

            (int, Poly)[] terms = [.. row.Terms.Select(term => (term.Variable, model.Held(divisor * term.Value)))];
            return new(model.Held(divisor * row.Scale)[0], Still(row.Lower), Still(row.Upper), terms);
        }

        Poly added = model.Gain.Evaluate(shift);
        IEnumerable<PolyRow> relaxed = model.Constraints.Select(Seen).Where((row, k) => k < model.Variables || (row.Lower ?? row.Upper) is not null);
        return ProvedBound.Within(range, checkProofs(model.With(relaxed)))
            .Select(proof => proof.Gain is var (above, below) ? proof with { Gain = new((divisor * above) + (added * below), divisor * below) } : proof);
    }
}
