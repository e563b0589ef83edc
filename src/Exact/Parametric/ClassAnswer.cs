namespace Ilp.Exact;

/// <summary>An answer for the q of a progression. It and its program are stated in the progression's t.</summary>
internal sealed record ClassAnswer(Progression Class, ParametricProgram Program, RangeAnswer Answer);
