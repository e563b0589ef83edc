using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// A short bound: an end is at least a value. The end 2j stands for x_j and 2j + 1 for -x_j, which are the numbers of the
/// lower and the upper bound in a certificate. So every bound only ever rises.
/// </summary>
internal readonly record struct Literal(int End, int Value)
{
    public int Variable => End >> 1;

    public bool IsUpper => (End & 1) == 1;

    /// <summary>What holds of an integer variable wherever this does not.</summary>
    public Literal Opposite => new(End ^ 1, 1 - Value);

    /// <summary>The bound on the variable itself.</summary>
    public int Bound => IsUpper ? -Value : Value;

    public BoundChange Change => new(Variable, IsUpper, Bound);

    /// <summary>An end of a 0-1 variable at its top: 2j says that x_j is 1, and 2j + 1 that it is 0.</summary>
    public static Literal OfBinary(int end) => new(end, ~end & 1);

    /// <summary>A short bound that a bound of any length implies. It may be <see cref="Trail.None"/>.</summary>
    public static Literal Within(BoundChange change) =>
        new((2 * change.Variable) + (change.IsUpper ? 1 : 0), (change.IsUpper ? -1 : 1) * (int)BigInteger.Clamp(change.Value, Trail.None, Trail.Distant));
}
