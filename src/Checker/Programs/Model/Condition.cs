namespace Ilp.Checker;

/// <summary>Every feasible point that meets a literal on an integer variable has a slack at most 0.</summary>
internal readonly record struct Condition(Literal When, int Slack)
{
    public Literal Then => Literal.Of(Slack, isUpper: true, 0);
}
