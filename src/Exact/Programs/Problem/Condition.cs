namespace Ilp.Exact;

/// <summary>A row that applies only where a 0-1 variable has some value. It has just an upper side, and its last term subtracts its slack.</summary>
/// <param name="Switch">The 0-1 variable.</param>
/// <param name="Value">Whether the row applies at 1, or else at 0.</param>
/// <param name="Row">The row, in the program and in its normal form.</param>
/// <param name="Slack">A continuous variable from 0 upwards that stands in no other row. It is 0 where the row applies.</param>
internal readonly record struct Condition(int Switch, bool Value, int Row, int Slack)
{
    /// <summary>The bound under which the row applies.</summary>
    public Literal When => Literal.OfBinary((2 * Switch) + (Value ? 0 : 1));

    public Literal Then => new((2 * Slack) + 1, 0);

    public bool AppliesAt(IReadOnlyList<Rational> point) => point[Switch] == (Value ? Rational.One : Rational.Zero);
}
