namespace Ilp.Exact;

/// <summary>The kinds of <see cref="IPropagator"/>, in the order in which they run.</summary>
internal enum PropagatorKind
{
    Clauses,
    Rows,
    Conditions,
    Relaxation,
}
