using System.Runtime.CompilerServices;

namespace Ilp.Lp;

/// <summary>The rows or columns of a sparse matrix that changes. They share one store, and a line that outgrows its place moves to the end.</summary>
internal sealed class SparseLines(int capacity)
{
    private readonly Line[] lines = new Line[capacity];
    private int[] indices = new int[256];
    private double[] values = new double[256];
    private int used;

    /// <summary>Empties the first lines, and gives each a place for so many entries and some more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(ReadOnlySpan<int> counts, int room)
    {
        int start = 0;
        for (int line = 0; line < counts.Length; line++)
        {
            int limit = start + counts[line] + room;
            lines[line] = new Line { Start = start, End = start, Limit = limit };
            start = limit;
        }

        Reserve(used = start);
    }

    /// <summary>Empties all lines, and leaves them no place.</summary>
    public void Clear()
    {
        Array.Clear(lines);
        used = 0;
    }

    public int CountOf(int line) => lines[line].End - lines[line].Start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> IndicesOf(int line) => indices.AsSpan(lines[line].Start, CountOf(line));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> ValuesOf(int line) => values.AsSpan(lines[line].Start, CountOf(line));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int line, int index, double value)
    {
        ref Line place = ref lines[line];
        if (place.End == place.Limit)
        {
            Move(ref place);
        }

        indices[place.End] = index;
        values[place.End++] = value;
    }

    /// <summary>Removes the entry with this index, which must be there, and returns its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Remove(int line, int index) => RemoveAt(line, IndicesOf(line).IndexOf(index));

    /// <summary>Removes an entry, whose place the last one takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RemoveAt(int line, int offset)
    {
        int at = lines[line].Start + offset, last = --lines[line].End;
        double value = values[at];
        (indices[at], values[at]) = (indices[last], values[last]);
        return value;
    }

    public void Clear(int line) => lines[line].End = lines[line].Start;

    /// <summary>Adds a multiple of a line to a dense vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scatter(int line, double factor, double[] target)
    {
        ref Line place = ref lines[line];
        Kernels.Scatter(indices, values, place.Start, place.End, factor, target);
    }

    /// <summary>Adds a multiple of a line to a vector that may be listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scatter(int line, double factor, ListedVector target)
    {
        ref Line place = ref lines[line];
        target.Scatter(indices, values, place.Start, place.End, factor);
    }

    private void Move(ref Line place)
    {
        int count = place.End - place.Start, limit = used + (2 * count) + 4;
        Reserve(limit);
        Array.Copy(indices, place.Start, indices, used, count);
        Array.Copy(values, place.Start, values, used, count);
        (place, used) = (new Line { Start = used, End = used + count, Limit = limit }, limit);
    }

    private void Reserve(int size)
    {
        if (size > indices.Length)
        {
            Array.Resize(ref indices, 2 * size);
            Array.Resize(ref values, 2 * size);
        }
    }

    private struct Line
    {
        public int Start, End, Limit;
    }
}
