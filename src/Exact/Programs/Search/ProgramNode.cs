namespace Ilp.Exact;

/// <summary>A box that waits for a bound: its parent's, with one side of a branch.</summary>
internal sealed record ProgramNode : OpenCase
{
    /// <summary>The changes that lead from the root's box to the parent's.</summary>
    public Trail? Path { get; init; }

    public BoundChange? Branch { get; init; }

    /// <summary>The changes that the parent made too late to propagate.</summary>
    public IReadOnlyList<BoundChange> Fixings { get; init; } = [];

    public int Depth { get; init; }

    /// <summary>A proved lower bound, inherited from an ancestor.</summary>
    public Rational? Bound { get; init; }

    /// <summary>The encoded step that proves <see cref="Bound"/>.</summary>
    public byte[] Leaf { get; init; } = [];

    /// <summary>The parent's unit objective as its adviser saw it. It orders the search and trains the pseudocosts.</summary>
    public double Estimate { get; init; } = double.NegativeInfinity;

    /// <summary>How far the branch moves its variable from the parent's value, or 0 if nothing is to be learnt.</summary>
    public double Distance { get; init; }

    public BasisStatus[]? Basis { get; init; }

    /// <summary>An adviser's short form of the basis, which most nodes hold in its place.</summary>
    public byte[]? Snapshot { get; init; }

    /// <summary>Its rows, if they are not the root's. The basis belongs to these. They are not saved, since the root's will do.</summary>
    public NormalForm? Form { get; init; }

    /// <summary>The number that the next cut gets at this place of the proof.</summary>
    public int NextRow { get; init; }

    /// <summary>The symmetry that is left at the node. It is not saved, since a search may ignore it.</summary>
    public OrbitalBranching? Group { get; init; }

    /// <summary>What was learnt at this very place of the proof, in a 0-1 program.</summary>
    public Learner? Learner { get; init; }

    /// <summary>Whether it was put back once, in the hope that a better incumbent spares it the exact simplex.</summary>
    public bool WasPostponed { get; init; }

    /// <summary>A list of runs of changes, the newest first, whose tail many nodes share.</summary>
    internal sealed record Trail(BoundChange[] Changes, Trail? Earlier);
}
