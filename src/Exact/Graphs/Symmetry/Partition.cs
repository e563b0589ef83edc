using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>
/// An ordered partition of the vertices of a structure. A cell is a stretch of one array, and is named by its start. Refining and
/// undoing cost only what they touch, as in saucy (Darga, Sakallah and Markov). The first refinement at each depth leaves a trace
/// of hashes, and a later one is given up as soon as it strays from that.
/// </summary>
internal sealed class Partition
{
    // Work is counted in about nanoseconds: so many for a vertex that is touched, and for one that is sorted.
    private const long TouchWork = 4, SortWork = 24;

    private readonly IColouredStructure structure;
    private readonly int[] order, places, cells, lengths, touchedIn, touched;
    private readonly ulong[] keys, sortedKeys;
    private readonly bool[] isTouched, isWaiting;
    private readonly Queue<int> waiting = [];
    private readonly List<int> touchedCells = [];
    private readonly List<(int Cell, int Parent)> splits = [];
    private readonly List<ulong> trace = [];
    private int touchedCount, pointCells, traced;

    public Partition(IColouredStructure structure, long work)
    {
        (this.structure, Work, keys) = (structure, work, structure.Colours());
        (int count, int points) = (keys.Length, structure.Points);
        (order, places, cells, lengths) = (Permutations.Identity(count), Permutations.Identity(count), new int[count], new int[count + 1]);
        (touchedIn, touched, sortedKeys, isTouched, isWaiting) = (new int[count], new int[count], new ulong[count], new bool[count], new bool[count]);
        Array.Fill(cells, points, points, count - points);
        foreach ((int start, int length) in (ReadOnlySpan<(int, int)>)[(0, points), (points, count - points)])
        {
            if (length > 0 && (start < points || !IsDiscrete))
            {
                (lengths[start], pointCells) = (length, Math.Max(pointCells, 1));
                Enqueue(start);
                Split(start, length);
            }
        }

        Array.Clear(keys);
    }

    /// <summary>The work that is left.</summary>
    public long Work { get; set; }

    /// <summary>What <see cref="Undo"/> comes back to.</summary>
    public (int Splits, int Traced) Mark => (splits.Count, traced);

    /// <summary>The place of each vertex in the order.</summary>
    public ReadOnlySpan<int> Places => places;

    private bool IsDiscrete => pointCells >= structure.Points;

    public int CellOf(int vertex) => cells[vertex];

    public int CellAt(int place) => cells[order[place]];

    public ReadOnlySpan<int> Members(int cell) => order.AsSpan(cell, lengths[cell]);

    /// <summary>Adds to the key by which the vertex is told from the others of its cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(int vertex, ulong weight)
    {
        keys[vertex] = unchecked(keys[vertex] + weight);
        if (!isTouched[vertex])
        {
            (isTouched[vertex], touched[touchedCount++]) = (true, vertex);
        }
    }

    /// <summary>Gives a point a cell of its own, and refines. Returns false if that strays from the trace or the work runs out.</summary>
    public bool Individualise(int point)
    {
        int cell = cells[point];
        MoveTo(point, cell + lengths[cell] - 1);
        Split(cell, 1);
        return Refine(cells[point]);
    }

    /// <summary>Splits cells until all members of each relate alike to every other cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Refine(int chosen = -1)
    {
        bool follows = chosen < 0 || SplitBy(chosen, isChosen: true);
        while (waiting.TryDequeue(out int cell))
        {
            isWaiting[cell] = false;
            follows = follows && (IsDiscrete || cell == chosen || SplitBy(cell, isChosen: false));
        }

        return follows && Follows((ulong)splits.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo((int Splits, int Traced) mark)
    {
        for (int i = splits.Count - 1; i >= mark.Splits; i--)
        {
            (int cell, int parent) = splits[i];
            foreach (int vertex in Members(cell))
            {
                cells[vertex] = parent;
            }

            lengths[parent] += lengths[cell];
            pointCells -= cell < structure.Points ? 1 : 0;
        }

        splits.RemoveRange(mark.Splits, splits.Count - mark.Splits);
        traced = mark.Traced;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SplitBy(int splitter, bool isChosen)
    {
        structure.Spread(Members(splitter), isChosen, this);
        ReadOnlySpan<int> vertices = touched.AsSpan(0, touchedCount);
        ulong hash = 0;
        foreach (int vertex in vertices)
        {
            hash = unchecked(hash + Hashes.Mix(keys[vertex] + (ulong)cells[vertex]));
        }

        Work -= TouchWork * (vertices.Length + 1);
        bool follows = Follows(hash) && Work > 0;
        foreach (int vertex in follows ? vertices : [])
        {
            // Those that are touched gather at the end of their cell.
            if (cells[vertex] is var cell && lengths[cell] > 1)
            {
                if (touchedIn[cell]++ == 0)
                {
                    touchedCells.Add(cell);
                }

                MoveTo(vertex, cell + lengths[cell] - touchedIn[cell]);
            }
        }

        touchedCells.Sort();
        foreach (int cell in touchedCells)
        {
            Split(cell, touchedIn[cell]);
            touchedIn[cell] = 0;
        }

        foreach (int vertex in vertices)
        {
            (keys[vertex], isTouched[vertex]) = (0, false);
        }

        touchedCells.Clear();
        touchedCount = 0;
        return follows;
    }

    /// <summary>Parts the last so many members of a cell from the others, and from each other by their keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int cell, int count)
    {
        (int end, int first, bool differ) = (cell + lengths[cell], cell + lengths[cell] - count, false);
        for (int place = first; place < end; place++)
        {
            differ |= (sortedKeys[place] = keys[order[place]]) != sortedKeys[first];
        }

        Work -= (differ ? SortWork : TouchWork) * count;
        if (differ)
        {
            Array.Sort(sortedKeys, order, first, count);
            for (int place = first; place < end; place++)
            {
                places[order[place]] = place;
            }
        }

        int largest = cell, longest = 0;
        for (int start = end - 1, stop = end; start >= first && start > cell; start--)
        {
            if (start == first || sortedKeys[start - 1] != sortedKeys[start])
            {
                (lengths[start], lengths[cell], stop) = (stop - start, start - cell, start);
                (largest, longest) = lengths[start] > longest ? (start, lengths[start]) : (largest, longest);
                foreach (int vertex in Members(start))
                {
                    cells[vertex] = start;
                }

                splits.Add((start, cell));
                pointCells += cell < structure.Points ? 1 : 0;
            }
        }

        // If the whole cell has split the others already, its largest part tells nothing that the other parts do not (Hopcroft).
        int skipped = isWaiting[cell] || lengths[cell] >= longest ? cell : largest;
        for (int part = cell; part < end; part += lengths[part])
        {
            if (part != skipped)
            {
                Enqueue(part);
            }
        }
    }

    private void Enqueue(int cell)
    {
        isWaiting[cell] = true;
        waiting.Enqueue(cell);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveTo(int vertex, int place)
    {
        int other = order[place];
        (order[places[vertex]], places[other]) = (other, places[vertex]);
        (order[place], places[vertex]) = (vertex, place);
    }

    private bool Follows(ulong hash)
    {
        if (traced == trace.Count)
        {
            trace.Add(hash);
        }

        return trace[traced++] == hash;
    }
}
