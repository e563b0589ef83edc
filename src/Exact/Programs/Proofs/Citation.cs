namespace Ilp.Exact;

/// <summary>A row of a certificate with its multiplier. The row -1 is the objective, with its weight, and comes first in a sum.</summary>
internal readonly record struct Citation(int Row, long Value);
