using System.Numerics;
using static Ilp.Checker.Proof;

namespace Ilp.Checker;

/// <summary>
/// The one step that keeps only some counterexample. A counterexample whose x_j is t beyond a new bound moves by t·d, which
/// puts it on that bound. If it stays in the rows and the base box, and gets no worse, then some counterexample meets the
/// bound. From then on the base box has the bound, and only points in it count as counterexamples.
/// </summary>
internal static class WitnessRule
{
    public static void Apply(CertificateReader reader, NormalModel model, ProofPath path, WeightedSum sum, Literal bound)
    {
        (int j, int sign) = (bound.Variable, bound.IsUpper ? 1 : -1);
        (int Variable, BigInteger Value)[] direction = model.Stated.ReadTerms(reader.Int, model.Variables);
        Require(direction.Contains((j, -sign)), "a witness does not move its variable onto the bound");
        Require(model.IsInteger(j) || !direction.Any(term => model.IsInteger(term.Variable)), "a witness moves an integer variable by a continuous amount");

        // How fast each constraint changes. The key 2k is that of the bounds of variable k, 2i + 1 of row i, and -1 of the objective.
        Dictionary<long, BigInteger> rates = [];
        foreach ((int k, BigInteger step) in direction)
        {
            rates[2L * k] = step;
            foreach ((int row, BigInteger coefficient) in model.ColumnOf(k))
            {
                reader.Cancellation.ThrowIfCancellationRequested();
                rates[(2L * row) + 1] = rates.GetValueOrDefault((2L * row) + 1) + (step * coefficient);
            }
        }

        Require(!rates.Remove(-1, out BigInteger cost) || cost.Sign <= 0, "a witness makes the objective worse");
        path.Enter([model.IsInteger(j) ? bound.Opposite : bound with { Side = bound.Side ^ 1 }]);
        for (long count = reader.UInt(); count > 0; count--)
        {
            long key = reader.UInt();
            IntegerRow target = (rates.Remove(key, out BigInteger rate) ? Moved(key, rate) : null) ?? throw new InvalidProofException("a witness has a sum for a side that it does not approach");
            Require(sum.Read(new(target)).Proves(target.Lower!.Value, model.IsIntegral(target.Terms)), "a witness may leave a row or the box");
        }

        foreach ((long key, BigInteger rate) in rates)
        {
            Require(Moved(key, rate) is not { } target || sum.OfNoRows(new(target)).Proves(target.Lower!.Value, isIntegral: false), "a witness may leave a row or the box");
        }

        path.Leave();
        path.Set(bound);
        List<BigInteger?> sides = bound.IsUpper ? model.Upper : model.Lower;
        sides[j] = sides[j] * sign < bound.Value * sign ? sides[j] : bound.Value;

        // What x must meet for x + t·d to keep the side that it approaches, with t = sign·(x_j - bound). It is null if there is no such side.
        IntegerRow? Moved(long key, BigInteger rate)
        {
            int index = (int)(key / 2), flip = -rate.Sign;
            IntegerRow row = key % 2 == 1 ? model.Rows[index] : new(model.Lower[index], model.Upper[index], [(index, 1)]);
            return flip == 0 || (flip > 0 ? row.Lower : row.Upper) is not { } side ? null
                : new(flip * (side + (rate * sign * bound.Value)), null, Array.ConvertAll([.. row.Terms, (Variable: j, Value: rate * sign)], term => (term.Variable, flip * term.Value)));
        }
    }
}
