namespace Ilp.Benchmarks;

/// <summary>What a solver claims of a model.</summary>
/// <param name="Verdict">How it ended.</param>
/// <param name="Objective">The value of its best solution.</param>
/// <param name="Bound">Its bound on the optimum.</param>
internal sealed record Answer(Verdict Verdict, double? Objective = null, double? Bound = null)
{
    /// <summary>By this share the values of floating-point solvers may differ.</summary>
    private const double Tolerance = 1e-6;

    public static Answer Optimum(double value) => new(Verdict.Optimal, value, value);

    /// <summary>Whether the two cannot both be right. The optimum lies between an objective and a bound, whatever the sense.</summary>
    public bool Contradicts(Answer other) => Excludes(other) || other.Excludes(this);

    public override string ToString() => Verdict switch
    {
        Verdict.Optimal => $"{Objective:G10}",
        Verdict.Open => Objective is null ? "no solution" : $"open at {Objective:G10}",
        _ => $"{Verdict}".ToLowerInvariant(),
    };

    private bool Excludes(Answer other) => Verdict switch
    {
        Verdict.Infeasible => other.Objective is not null || other.Verdict == Verdict.Unbounded,
        Verdict.Unbounded => other.Verdict == Verdict.Optimal,
        _ => (Objective, Bound, other.Objective, other.Bound) is (double a, double b, double c, double d)
            && Math.Max(a, b) + (Tolerance * (1 + Math.Abs(Math.Max(a, b)))) < Math.Min(c, d),
    };
}
