using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ilp.Checker;

/// <summary>
/// Where a replay is: the open trees, their assumptions, and the box. Each bound has a rank, the number of assumptions in
/// force when it was set. The invariant is that every counterexample that meets the first r assumptions meets all bounds
/// of rank r or less.
/// </summary>
internal sealed class ProofPath
{
    public const int MaxDepth = 1 << 20, MaxBoundsOnPath = 1 << 24;

    /// <summary>The most bytes of long bounds that steps add to the box and to the boxes that it returns to.</summary>
    public const int MaxBoundBytes = 1 << 27;

    /// <summary>Stands in <see cref="Narrow"/> for a bound that is missing or has more than 62 bits.</summary>
    public const long NotNarrow = long.MinValue;

    private readonly BigInteger?[] bounds;
    private readonly int[] ranks;
    private readonly Stack<(int Side, int Rank, long Narrow, BigInteger? Before)> trail = [];
    private readonly List<(long Id, int TrailLength, int Assumptions)> trees = [];
    private readonly ByteBudget budget = new("the bounds on one path", MaxBoundBytes);
    private long opened;

    public ProofPath(NormalModel model)
    {
        (bounds, ranks, Narrow) = (new BigInteger?[2 * model.Variables], new int[2 * model.Variables], new long[2 * model.Variables]);
        for (int side = 0; side < bounds.Length; side++)
        {
            bounds[side] = (side % 2 == 0 ? model.Lower : model.Upper)[side / 2];
            Narrow[side] = bounds[side] is { } bound ? ToNarrow(bound) : NotNarrow;
        }
    }

    /// <summary>The bounds again, by side.</summary>
    public long[] Narrow { get; }

    public List<Literal> Assumptions { get; } = [];

    /// <summary>How many inner trees are open.</summary>
    public int Depth => trees.Count;

    /// <summary>Names the innermost open tree.</summary>
    public (int Depth, long Id) Scope => (Depth, Depth == 0 ? 0 : trees[^1].Id);

    /// <summary>How many bounds have been set outside all inner trees.</summary>
    public long RootChanges { get; private set; }

    /// <summary>Variables that sums take as constants. <see cref="IsFoldBroken"/> tells when a bound of one is set all the same.</summary>
    public bool[]? IsFolded { get; set; }

    public bool IsFoldBroken { get; set; }

    public BigInteger? this[int side] => bounds[side];

    public static long ToNarrow(BigInteger value) => value.GetBitLength() <= 62 ? (long)value : NotNarrow;

    public int RankOf(int side) => ranks[side];

    public bool IsOpen((int Depth, long Id) scope) => scope.Depth == 0 || (scope.Depth <= Depth && trees[scope.Depth - 1].Id == scope.Id);

    /// <summary>Whether the literal holds in the whole box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Implies(Literal literal) => literal.IsUpper ? bounds[literal.Side] <= literal.Value : bounds[literal.Side] >= literal.Value;

    /// <summary>Whether the literal holds nowhere in the box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Excludes(Literal literal) => literal.IsUpper ? bounds[literal.Side ^ 1] > literal.Value : bounds[literal.Side ^ 1] < literal.Value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(Literal literal)
    {
        int side = literal.Side;
        if (Depth > 0)
        {
            trail.Push(trail.Count < MaxBoundsOnPath ? (side, ranks[side], Narrow[side], bounds[side]) : throw Limits.Exceeded("the number of bounds set on one path", MaxBoundsOnPath));
        }
        else
        {
            RootChanges++;
            budget.Add(-BytesAt(side));
        }

        IsFoldBroken |= IsFolded is { } folded && folded[literal.Variable];
        (bounds[side], ranks[side], Narrow[side]) = (literal.Value, Assumptions.Count, ToNarrow(literal.Value));
        budget.Add(BytesAt(side));
    }

    /// <summary>Opens an inner tree.</summary>
    public void Enter(ReadOnlySpan<Literal> assumed)
    {
        trees.Add(Depth < MaxDepth ? (++opened, trail.Count, Assumptions.Count) : throw Limits.Exceeded("the depth of a model's tree", MaxDepth));
        foreach (Literal literal in assumed)
        {
            Assumptions.Add(literal);
            Set(literal);
        }
    }

    /// <summary>Returns to the box from before the innermost tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Leave()
    {
        (_, int trailLength, int assumptions) = trees[^1];
        trees.RemoveAt(trees.Count - 1);
        Assumptions.RemoveRange(assumptions, Assumptions.Count - assumptions);
        while (trail.Count > trailLength)
        {
            (int side, int rank, long narrow, BigInteger? before) = trail.Pop();
            budget.Add(-BytesAt(side));
            (bounds[side], ranks[side], Narrow[side]) = (before, rank, narrow);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long BytesAt(int side) => Narrow[side] == NotNarrow ? ByteBudget.Of(bounds[side]) : 0;
}
