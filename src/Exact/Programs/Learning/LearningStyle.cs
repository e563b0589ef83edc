namespace Ilp.Exact;

/// <summary>How a <see cref="ConflictSearch"/> decides. All styles share its lemmas.</summary>
internal enum LearningStyle
{
    /// <summary>By saved phases, which suits a refutation.</summary>
    Plain,

    /// <summary>Towards the incumbent.</summary>
    NearBest,

    /// <summary>Towards the cheap ends of the objective, and otherwise the incumbent.</summary>
    Greedy,

    /// <summary>First the assumptions of its <see cref="Exact.Cores"/>.</summary>
    Cores,

    /// <summary>By saved phases, with the LP as a propagator.</summary>
    Relaxing,
}
