namespace Ilp.Exact;

/// <summary>
/// One kind of reasoning on a <see cref="Trail"/>. It gives each bound that it sets a reason, and is asked about that only if a
/// conflict or a proof needs it. The last two bits of a reason are the propagator's <see cref="PropagatorKind"/>, and the rest are its own.
/// </summary>
internal interface IPropagator
{
    const int KindBits = 2;

    /// <summary>What <see cref="Propagate"/> returns if nothing fails.</summary>
    const int NoConflict = -1;

    /// <summary>Follows up the entries that it has not seen. It may stop early once it has set something. Returns a reason that fails, if any.</summary>
    int Propagate();

    /// <summary>Is called before the trail is cut back to so many entries.</summary>
    void Undo(int count);

    /// <summary>Adds the places, above level 0, of earlier bounds by which a reason implies an entry, or for the trail's count fails.</summary>
    void Explain(int reason, int place, List<int> causes);

    /// <summary>Writes the step by which a reason sets these bounds.</summary>
    void WriteStep(int reason, ReadOnlySpan<Literal> bounds, ProgramSteps steps);

    /// <summary>Writes the leaf at which a reason fails.</summary>
    void WriteLeaf(int reason, ProgramSteps steps);
}
