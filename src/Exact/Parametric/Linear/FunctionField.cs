namespace Ilp.Exact;

/// <summary>The rational functions, whose time goes into greatest common divisors.</summary>
internal readonly struct FunctionField : IField<RationalFunction>
{
    public bool IsZero(RationalFunction value) => value.IsZero;

    public RationalFunction Invert(RationalFunction value) => 1 / value;

    public RationalFunction Multiply(RationalFunction left, RationalFunction right) => left * right;

    public RationalFunction Subtract(RationalFunction left, RationalFunction right) => left - right;

    public long CostOf(RationalFunction value) => 1000L * (value.Numerator.Degree + 2) * (value.Denominator.Degree + 2);
}
