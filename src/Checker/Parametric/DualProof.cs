namespace Ilp.Checker;

/// <summary>
/// Weak duality for a range of q. Each side of a row or bound gets a multiplier y/d that is nowhere negative, and a lower
/// side is negated first. Their sum is an inequality (Row · x)/d ≤ Side/d that every feasible point meets.
/// </summary>
internal sealed class DualProof
{
    private readonly ByteBudget budget = new("a sum of polynomials");

    public DualProof(ParametricModel model, RangeSigns signs, CancellationToken cancellation)
    {
        (Denominator, Row) = (model.ReadPoly(), model.Spread([]));
        Poly sign = signs.SignOf(Denominator);
        foreach ((int index, Poly y) in model.ReadTerms(2 * model.Constraints.Count))
        {
            cancellation.ThrowIfCancellationRequested();
            (PolyRow row, bool isUpper) = (model.Constraints[index / 2], index % 2 == 1);
            Poly side = (isUpper ? row.Upper : row.Lower) ?? throw new InvalidProofException($"a multiplier needs a side that is missing in {model.NameOf(index / 2)}");
            if (!row.IsEquation && !signs.IsNonNegative(y * sign))
            {
                throw new InvalidProofException($"the multiplier of {model.NameOf(index / 2)} is negative somewhere");
            }

            Poly factor = isUpper ? y : -y;
            Side += factor * side;
            foreach ((int j, Poly coefficient) in row.Terms)
            {
                Poly sum = Row[j] + (factor * coefficient);
                budget.Add(sum.Bytes - Row[j].Bytes);
                Row[j] = sum;
            }
        }
    }

    public Poly Denominator { get; }

    public Poly[] Row { get; }

    public Poly Side { get; } = Poly.Zero;

    /// <summary>d times what the inequality leaves of each variable's gain.</summary>
    public IEnumerable<Poly> Remainder(ParametricModel model) =>
        model.Spread(model.Gain.Terms).Zip(Row, (gain, sum) => (gain * Denominator) - sum);

    public ProvedBound BoundOnGain(ParametricModel model, RangeSigns signs) => Remainder(model).All(signs.IsZero)
        ? new(signs.Range, new(Side, Denominator))
        : throw new InvalidProofException("the multipliers do not add up to the objective");

    /// <summary>The inequality reads 0 ≤ Side/d. Both are integers at each q, so a negative quotient has Side · d ≤ -1.</summary>
    public ProvedBound Infeasibility(RangeSigns signs) =>
        !Array.TrueForAll(Row, signs.IsZero) ? throw new InvalidProofException("the multipliers do not cancel every variable")
        : !signs.IsNonNegative((-Side * signs.SignOf(Denominator)) - 1) ? throw new InvalidProofException("the multipliers give no contradiction somewhere")
        : new(signs.Range, null);
}
