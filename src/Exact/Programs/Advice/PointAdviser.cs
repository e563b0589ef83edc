namespace Ilp.Exact;

/// <summary>Looks for a good point within a budget of counted work. The core keeps only the point's integer part, and checks it.</summary>
/// <returns>A point, if it has one, and whether asking again is useless.</returns>
internal delegate (IReadOnlyList<Rational>? Point, bool IsFinal) PointAdviser(IReadOnlyList<Rational>? incumbent, TimeSpan budget, CancellationToken cancellation);
