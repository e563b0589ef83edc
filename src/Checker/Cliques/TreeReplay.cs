using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ilp.Checker;

/// <summary>
/// Replays one proof while reading it, and keeps one state for each level of nesting. A tree shows that every open goal
/// holds for the chosen vertices together with any clique of candidates, however the block's coordinates are permuted.
/// </summary>
internal sealed class TreeReplay(CertificateReader reader, ProofGraph graph, VertexWeights weights, Goals goals, CoordinateSwaps? swaps)
{
    private const int CachedValues = 1 << 20;

    private readonly CoverCheck cover = new(graph, weights, goals);
    private readonly BigInteger[]?[] values = new BigInteger[weights.Classes.Length][];
    private readonly List<State> states = [];
    private readonly ByteBudget budget = new("the open goals");
    private ExactCoverCheck? exactCover;
    private long cachedValues;
    private long steps;
    private (long Number, byte Letter, long Offset) current;

    /// <summary>Reads a proof that no clique exceeds <paramref name="upper"/> in any of the goals.</summary>
    public void Run(BigInteger[] upper)
    {
        long block = reader.UInt();
        if (block > (graph is WordGraph words ? words.N : 0))
        {
            throw new InvalidProofException($"there is no block of {block} coordinates");
        }

        State root = At(0);
        root.Open.AddRange(goals.Values(upper).Select((value, j) => new Goal(j, value + goals.Unit(j))));
        try
        {
            Tree(0, (int)block);
        }
        catch (InvalidProofException failure)
        {
            throw new InvalidProofException($"step {current.Number} ({Name(current.Letter)}, at byte {current.Offset}): {failure.Message}");
        }
    }

    private static string Name(byte letter) => (char)letter switch
    {
        'C' => "cover",
        'K' => "sharp cover",
        'X' => "exact cover",
        'A' => "all",
        'D' => "drop",
        'S' => "swaps",
        'P' => "permutations",
        'B' => "branch",
        'R' => "refine",
        _ => "leaf",
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tree(int depth, int block)
    {
        State state = states[depth];
        Count(state);
        state.Group.Clear();
        state.Orbits = null;
        for (byte previous = 0, letter; ; previous = letter)
        {
            reader.Cancellation.ThrowIfCancellationRequested();
            letter = reader.Byte();
            current = (++steps, letter, reader.Offset - 1);
            switch ((char)letter)
            {
                case 'C' or 'K':
                    Close(state, cover.Read(reader, state.Candidates, block, state.Chosen, isSharp: letter == 'K'), cover.Level);
                    break;
                case 'X' when graph is WordGraph && reader.Version >= 2:
                    Close(state, (exactCover ??= new(graph, weights, goals)).Read(reader, state.Candidates, block), exactCover.Level);
                    break;
                case 'A':
                    All(state, block);
                    break;
                case 'D':
                    Drop(state, previous switch { (byte)'C' or (byte)'K' => cover, (byte)'X' => exactCover!, _ => throw new InvalidProofException("it does not follow a cover") });
                    break;
                case 'S':
                    (swaps ?? throw new InvalidProofException("only a code has coordinates to swap")).Read(reader, state.Candidates.Bits, state.Chosen, block, state.Group);
                    break;
                case 'P':
                    state.Orbits = swaps is null ? VertexOrbits.Read(reader, graph, weights.ClassOf(0), state.Candidates) : throw new InvalidProofException("a code has swaps instead");
                    break;
                case 'B':
                    Branch(state, depth, block);
                    break;
                case 'R':
                    Refine(state, depth, block);
                    return;
                case 'L' when state.Open.Count == 0:
                    return;
                case 'L':
                    throw StillOpen(state.Open[0], "the remaining candidates");
                default:
                    throw reader.Malformed("a step opens with an unknown letter");
            }
        }
    }

    // A level keeps its goals after its tree has ended, until the next tree of that depth replaces them.
    private void Count(State state)
    {
        long bytes = 0;
        foreach (Goal goal in CollectionsMarshal.AsSpan(state.Open))
        {
            bytes += ByteBudget.Of(goal.Room);
        }

        budget.Add(bytes - state.GoalBytes);
        state.GoalBytes = bytes;
    }

    private static void Close(State state, BigInteger bound, int level)
    {
        int kept = 0;
        for (int i = 0; i < state.Open.Count; i++)
        {
            if (!Closes(bound, level, state.Open[i]))
            {
                state.Open[kept++] = state.Open[i];
            }
        }

        state.Open.RemoveRange(kept, state.Open.Count - kept);
    }

    private static bool Closes(BigInteger bound, int level, Goal goal) => goal.Number >= level && bound < goal.Room;

    // No clique weighs more than all candidates of positive weight together.
    private void All(State state, int block)
    {
        int[] classOf = weights.ClassOf(block);
        Dictionary<int, int> counts = [];
        foreach (int v in state.Candidates.ToArray())
        {
            counts[classOf[v]] = counts.GetValueOrDefault(classOf[v]) + 1;
        }

        state.Open.RemoveAll(goal => counts.Aggregate(BigInteger.Zero, (sum, c) => sum + (c.Value * BigInteger.Max(0, Values(c.Key)[goal.Number]))) < goal.Room);
    }

    private void Drop(State state, ICoverCheck last)
    {
        ReadOnlySpan<int> dropped = reader.List(graph.Vertices);
        if (dropped.IsEmpty)
        {
            return;
        }

        foreach (int v in dropped)
        {
            Candidate(state, v);
        }

        BigInteger bound = last.BoundWith(dropped);
        foreach (Goal goal in state.Open)
        {
            if (!Closes(bound, last.Level, goal))
            {
                throw StillOpen(goal, "a dropped vertex");
            }
        }

        foreach (int v in dropped)
        {
            RemoveOrbit(state, v);
        }
    }

    private void Branch(State state, int depth, int block)
    {
        int v = Candidate(state, reader.UInt());
        State child = At(depth + 1);
        graph.Neighbours(v, state.Candidates, child.Candidates);
        child.Open.AddRange(state.Open);
        child.Chosen.AddRange(state.Chosen);
        Choose(child, v, block);
        Tree(depth + 1, block);
        RemoveOrbit(state, v);
    }

    // A permutation of the block brings some coordinate i to the block's end, and then permutes the others.
    private void Refine(State state, int depth, int block)
    {
        if (swaps is null || block < 2)
        {
            throw new InvalidProofException("the block has fewer than two coordinates");
        }

        (long, byte, long) step = current;
        for (int i = 1; i <= block; i++)
        {
            current = step;
            long j = reader.UInt();
            if (j == 0)
            {
                State child = At(depth + 1);
                swaps.Map(swaps.Of(i, block), state.Candidates.Bits, child.Candidates.Bits);
                child.Open.AddRange(state.Open);
                foreach (int v in state.Chosen)
                {
                    Charge(child, v, block, -1);
                    Choose(child, swaps.Map(swaps.Of(i, block), v), block - 1);
                }

                Tree(depth + 1, block - 1);
            }
            else
            {
                swaps.RequireSymmetry(j < i ? j : throw new InvalidProofException($"case {i} refers to case {j}, which is not earlier"), i, state.Candidates.Bits, swaps.Uneven(state.Chosen, block), keepsWeights: false);
            }
        }
    }

    private void Choose(State state, int v, int block)
    {
        Charge(state, v, block, 1);
        state.Chosen.Add(v);
    }

    /// <summary>Adds a vertex's relaxed weight to P, or takes it out.</summary>
    private void Charge(State state, int v, int block, int sign)
    {
        BigInteger[] weight = Values(weights.ClassOf(block)[v]);
        for (int i = 0; i < state.Open.Count; i++)
        {
            Goal goal = state.Open[i];
            state.Open[i] = goal with { Room = sign > 0 ? goal.Room - weight[goal.Number] : goal.Room + weight[goal.Number] };
        }
    }

    private int Candidate(State state, long v) =>
        v < graph.Vertices && state.Candidates.Has((int)v) ? (int)v : throw new InvalidProofException($"vertex {v} is no candidate");

    private void RemoveOrbit(State state, int v)
    {
        if (state.Group.Count > 0)
        {
            swaps!.RemoveOrbit(v, state.Group, state.Candidates.Bits);
        }

        state.Orbits?.RemoveOrbit(v, state.Candidates);
        state.Candidates.Remove(v);
    }

    private BigInteger[] Values(int weightClass)
    {
        if (values[weightClass] is not { } result)
        {
            result = goals.Values(weights.Classes[weightClass]);
            cachedValues += result.Sum(value => 1 + (value.GetBitLength() / 256));
            values[weightClass] = cachedValues <= CachedValues ? result : null;
        }

        return result;
    }

    /// <summary>The state of a level of nesting, with no goals or chosen vertices yet. The root starts with all candidates.</summary>
    private State At(int depth)
    {
        if (depth == states.Count)
        {
            states.Add(depth <= Limits.Depth ? new(depth == 0 ? new(graph.All.ToArray()) : graph.NewCandidates(), [], [], []) : throw Limits.Exceeded("the nesting of trees", Limits.Depth));
        }

        states[depth].Open.Clear();
        states[depth].Chosen.Clear();
        return states[depth];
    }

    private static InvalidProofException StillOpen(Goal goal, string what) => new($"the bound is not shown for {what}: goal {goal.Number} is still open");

    /// <summary>An open goal j. Its room is Unit(j) · (L_j(upper) - L_j(P) + 1), and a bound below the room closes it.</summary>
    private readonly record struct Goal(int Number, BigInteger Room);

    /// <summary>G is given by swaps for a code, and by its orbits for a graph.</summary>
    private sealed record State(CandidateSet Candidates, List<Goal> Open, List<ulong> Group, List<int> Chosen)
    {
        public VertexOrbits? Orbits { get; set; }

        public long GoalBytes { get; set; }
    }
}
