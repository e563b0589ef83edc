using System.Numerics;

namespace Ilp.Checker;

/// <summary>Checks what one piece says of its range of q, by its point and its ray and by the bounds proved before.</summary>
internal sealed class ParametricClaim(CertificateReader reader, ParametricModel model, Queue<ProvedBound> proved, RangeSigns signs, ResidueClass values)
{
    private ClaimRange Range => signs.Range;

    private string Where => values.Show(Range);

    public Statement Check()
    {
        Quotient? value = model.ReadFlag() ? CheckPoint() : null;
        string attained = value is null ? "no feasible point is given" : $"a feasible point has the objective value {Show(value)}";
        switch (reader.UInt())
        {
            case 0:
                return new($"no bound is proved for {Where}, and {attained}", value is null ? Extent.Nothing : Extent.Whole);
            case 1:
                Quotient bound = model.ReadQuotient();
                signs.SignOf(bound.Denominator);
                RequireProved(model.GainAt(bound));
                return new(value?.IsEqualTo(bound, signs) == true
                    ? $"the {(model.Maximise ? "maximum" : "minimum")} is {Show(bound)} for {Where}"
                    : $"the objective is at {(model.Maximise ? "most" : "least")} {Show(bound)} for {Where}, and {attained}");
            case 2:
                RequireProved(null);
                return new($"no point is feasible for {Where}");
            case 3:
                CheckRay();
                return value is not null
                    ? new($"the objective is unbounded for {Where}")
                    : throw new InvalidProofException("the ray starts from no feasible point");
            default:
                throw reader.Malformed("the verdict is unknown");
        }
    }

    private string Show(Quotient f) => Range.IsSingle && (f.Numerator.Degree > 0 || f.Denominator.Degree > 0)
        ? $"{values.Show(f)} = {new Fraction(f.Numerator.At(Range.From), f.Denominator.At(Range.From))}"
        : values.Show(f);

    /// <summary>Returns the objective value of a point that is feasible at every q.</summary>
    private Quotient CheckPoint()
    {
        (Poly denominator, Poly[] point) = (model.ReadPoly(), model.Spread(model.ReadTerms(model.Variables)));
        RequireWithinSides(point, denominator, signs.SignOf(denominator), "the solution violates");
        model.RequireInteger(point, denominator, "the solution");
        Quotient value = model.ReadQuotient();
        return model.GainAt(value).IsEqualTo(new(model.Gain.Evaluate(point), denominator), signs) ? value : throw new InvalidProofException("the solution has another objective value");
    }

    /// <summary>At each q the ray is rational, so infinitely many of its multiples keep the integer variables integer.</summary>
    private void CheckRay()
    {
        (Poly denominator, Poly[] ray) = (model.ReadPoly(), model.Spread(model.ReadTerms(model.Variables)));
        Poly sign = signs.SignOf(denominator);
        RequireWithinSides(ray, Poly.Zero, sign, "the ray leaves");
        if (!signs.IsNonNegative((model.Gain.Evaluate(ray) * sign) - 1))
        {
            throw new InvalidProofException("the ray does not improve the objective somewhere");
        }
    }

    /// <summary>Requires that sign · (row · vector - side · weight) points inwards from each side.</summary>
    private void RequireWithinSides(Poly[] vector, Poly weight, Poly sign, string failure)
    {
        foreach ((int k, PolyRow row) in model.Constraints.Index())
        {
            reader.Cancellation.ThrowIfCancellationRequested();
            Poly sum = row.Evaluate(vector);
            if ((row.Lower is { } lower && !signs.IsNonNegative((sum - (lower * weight)) * sign)) || (row.Upper is { } upper && !signs.IsNonNegative(((upper * weight) - sum) * sign)))
            {
                throw new InvalidProofException($"{failure} {model.NameOf(k)} somewhere");
            }
        }
    }

    /// <summary>Requires a proof for every q: of infeasibility or, if a gain is given, of a bound that is no greater.</summary>
    private void RequireProved(Quotient? gain)
    {
        // The pieces ascend, so a proof that ends before this one is needed no more.
        while (proved.TryPeek(out ProvedBound? first) && first.Range.To < Range.From)
        {
            proved.Dequeue();
        }

        BigInteger next = Range.From;
        foreach (ProvedBound proof in proved.TakeWhile(proof => proof.Range.From <= next))
        {
            bool isLast = proof.Range.To is null || proof.Range.To >= Range.To;
            var part = new ClaimRange(next, isLast ? Range.To : proof.Range.To);
            if (proof.Gain is not null && (gain is null || !proof.Gain.IsAtMost(gain, new(part, reader.Cancellation))))
            {
                throw new InvalidProofException($"it claims more than is proved for {part}");
            }

            if (isLast)
            {
                return;
            }

            next = part.To!.Value + 1;
        }

        throw new InvalidProofException($"no proof is for q = {next}");
    }
}
