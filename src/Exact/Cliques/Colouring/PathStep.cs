namespace Ilp.Exact;

/// <summary>One level of an unfinished depth-first run.</summary>
/// <param name="Done">The positions whose branches are closed.</param>
/// <param name="InHand">The position whose branch is not.</param>
/// <param name="StepsEnd">The length of the certificate steps before that branch.</param>
internal sealed record PathStep(int[] Done, int InHand, int StepsEnd);
