using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>All conflicts within a short list of vertices, for code that visits each row many times.</summary>
internal sealed class ConflictMatrix(WeightedGraph graph)
{
    /// <inheritdoc cref="PeelingOrder.MaxDense"/>
    public const int MaxItems = PeelingOrder.MaxDense;

    private readonly AdjacencyWindow window = AdjacencyWindow.For(graph);
    private ulong[] rows = [];
    private int[] loaded = [];
    private Ranking? loadedFrom;

    public int Count { get; private set; }

    public int Words { get; private set; }

    /// <summary>All rows, one after another.</summary>
    public ReadOnlySpan<ulong> Rows => rows;

    public ReadOnlySpan<ulong> this[int item] => rows.AsSpan(item * Words, Words);

    /// <summary>Loading the same list again costs next to nothing, so the users of one node can share the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Ranking ranking, ReadOnlySpan<int> positions)
    {
        if (ranking == loadedFrom && positions.SequenceEqual(loaded.AsSpan(0, Count)))
        {
            return;
        }

        loadedFrom = ranking;
        positions.CopyTo(Bits.Scratch(ref loaded, positions.Length));
        window.Load(ranking, positions);
        (Count, Words) = (window.Count, window.Words);
        Span<ulong> all = Bits.Scratch(ref rows, Count * Words);
        for (int i = 0; i < Count; i++)
        {
            Span<ulong> row = all.Slice(i * Words, Words);
            Bits.Fill(row, Count);
            window.KeepConflicts(i, row);
        }
    }

    /// <summary>Extends a conflict set to a maximal one, taking the earliest items first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lift(List<int> members)
    {
        Span<ulong> common = stackalloc ulong[Words];
        Bits.Fill(common, Count);
        foreach (int member in members)
        {
            Bits.Intersect(common, this[member]);
        }

        for (int next = Bits.Next(common, 0); next >= 0; next = Bits.Next(common, next))
        {
            members.Add(next);
            Bits.Intersect(common, this[next]);
        }
    }
}
