namespace Ilp.Models;

/// <summary>The solutions of a model, as far as they were listed.</summary>
public sealed class SolutionList
{
    internal SolutionList(SolveResult result, IReadOnlyList<ModelSolution> solutions, bool isComplete) => (Result, Solutions, IsComplete) = (result, solutions, isComplete);

    /// <summary>The result of the search that came first: for the optimum, or for any feasible point.</summary>
    public SolveResult Result { get; }

    /// <summary>Different solutions, each checked exactly: in lexicographic order, or for <see cref="Solver.FindBest"/> the best first.</summary>
    public IReadOnlyList<ModelSolution> Solutions { get; }

    /// <summary>Whether it is proved that there is no other, or <see cref="Solver.FindBest"/> has as many as were asked for.</summary>
    public bool IsComplete { get; }

    /// <summary>How many there are, or null if the list is not proved complete.</summary>
    public int? Count => IsComplete ? Solutions.Count : null;

    /// <summary>Reads like <c>4 solutions</c> or <c>at least 1 solution</c>.</summary>
    public override string ToString() => $"{(IsComplete ? "" : "at least ")}{Solutions.Count} solution{(Solutions.Count == 1 ? "" : "s")}";
}
