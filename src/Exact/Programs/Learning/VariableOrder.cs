using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>A heap of variables by how often they took part in recent conflicts.</summary>
internal sealed class VariableOrder
{
    private const double Growth = 1 / 0.95, Ceiling = 1e100;

    // The places of a variable that has been taken, and of one that the heap never holds.
    private const int Taken = -1, Foreign = -2;

    private readonly double[] activity;
    private readonly int[] heap, places;
    private int count;
    private double bump = 1;

    public VariableOrder(int size, int[] variables)
    {
        (activity, heap, places) = (new double[size], new int[size], new int[size]);
        Array.Fill(places, Foreign);
        foreach (int variable in variables)
        {
            Rise(variable, count++);
        }
    }

    /// <summary>The most active variable, or -1.</summary>
    public int Top => count == 0 ? -1 : heap[0];

    /// <summary>Puts a variable back if it has been taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int variable)
    {
        if (places[variable] == Taken)
        {
            Rise(variable, count++);
        }
    }

    /// <summary>Removes the most active variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take()
    {
        (int top, int last, int at) = (heap[0], heap[--count], 0);
        for (int child = 1; child < count; (at, child) = (child, (2 * child) + 1))
        {
            child += child + 1 < count && activity[heap[child + 1]] > activity[heap[child]] ? 1 : 0;
            places[heap[at] = heap[child]] = at;
        }

        Rise(last, at);
        places[top] = Taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Bump(int variable, double share = 1)
    {
        activity[variable] += share * bump;
        if (places[variable] >= 0)
        {
            Rise(variable, places[variable]);
        }
    }

    /// <summary>Makes later bumps count for more.</summary>
    public void Age()
    {
        if ((bump *= Growth) > Ceiling)
        {
            bump /= Ceiling;
            foreach (ref double value in activity.AsSpan())
            {
                value /= Ceiling;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rise(int variable, int at)
    {
        for (; at > 0 && activity[heap[(at - 1) / 2]] < activity[variable]; at = (at - 1) / 2)
        {
            places[heap[at] = heap[(at - 1) / 2]] = at;
        }

        places[heap[at] = variable] = at;
    }
}
