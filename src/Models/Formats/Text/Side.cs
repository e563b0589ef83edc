using Ilp.Exact;

namespace Ilp.Models;

/// <summary>A bound or right-hand side as read: a number, or the infinity with that number's sign.</summary>
internal readonly record struct Side(Rational Value, bool IsInfinite)
{
    /// <summary>Whether a number was read as infinite. The word <c>inf</c> has the value 1 or -1.</summary>
    public bool IsDropped => IsInfinite && Rational.Abs(Value) > 1;
}
