namespace Ilp.Checker;

/// <summary>What a certificate says of its model: a feasible point, and a bound, infeasibility or an improving ray.</summary>
internal sealed record ModelClaim(StatedModel Model, Fraction[]? Point, Fraction? Bound, bool IsInfeasible = false, bool IsUnbounded = false)
{
    public Fraction? Value => Point is null ? null : Model.Constant + Model.Objective.Evaluate(Point);

    public bool NeedsTree => Bound is not null || IsInfeasible;

    public Statement Statement => new(ToString(), NeedsTree || Point is not null ? Extent.Whole : Extent.Nothing);

    /// <summary>Reads a claim and checks its point and its ray. The bound and infeasibility are left to the tree.</summary>
    public static ModelClaim Read(CertificateReader reader, StatedModel model)
    {
        Fraction[]? point = model.ReadFlag() ? model.ReadPoint() : null;
        if (point is not null)
        {
            model.Loosen(point);
            model.Require(row => row.Holds(point), "the solution violates");
            if (Enumerable.Range(0, point.Length).FirstOrDefault(j => model.IsInteger[j] && !point[j].IsInteger, -1) is >= 0 and int fractional)
            {
                throw new InvalidProofException($"the solution is fractional in the integer variable {fractional}");
            }
        }

        switch (reader.UInt())
        {
            case 0:
                return new(model, point, null);
            case 1:
                return new(model, point, model.ReadFraction());
            case 2:
                return new(model, point, null, IsInfeasible: true);
            case 3:
                // The ray is rational, so infinitely many of its multiples are integer vectors.
                Fraction[] ray = model.ReadPoint();
                Proof.Require(point is not null, "the ray does not improve a feasible point");
                model.Loosen(point, ray);
                model.Require(row => row.Allows(ray), "the ray leaves");
                return model.Objective.Evaluate(ray).Sign == (model.Maximise ? 1 : -1)
                    ? new(model, point, null, IsUnbounded: true)
                    : throw new InvalidProofException("the ray does not improve a feasible point");
            default:
                throw reader.Malformed("the verdict is unknown");
        }
    }

    /// <summary>The bound as a value of the normal objective.</summary>
    public Fraction? Goal(NormalModel normal) => (Bound - Model.Constant) * normal.ObjectiveScale;

    public override string ToString()
    {
        string attained = Value is null ? "no feasible point is given" : $"a feasible point has the objective value {Value}";
        return IsInfeasible ? $"{Model} is infeasible"
            : IsUnbounded ? $"{Model} is unbounded"
            : Bound is null ? $"for {Model} no bound is proved, and {attained}"
            : Bound == Value ? $"{Model} has the {(Model.Maximise ? "maximum" : "minimum")} {Bound}"
            : $"in {Model} the objective is at {(Model.Maximise ? "most" : "least")} {Bound}, and {attained}";
    }
}
