using System.Runtime.CompilerServices;

namespace Ilp.Lp;

/// <summary>
/// Takes back the iterations of a probe. It keeps a copy of the state, which serves all the probes after one solve, and notes
/// where each iteration writes. So a probe whose vectors stay listed costs no pass over the whole state.
/// </summary>
internal sealed class Trial(ScaledLp lp, SimplexState state, LeavingChoice choice)
{
    private readonly List<int> columns = [], positions = [];
    private bool isCopied, hasAllColumns, hasAllPositions;

    public bool IsOpen { get; private set; }

    /// <summary>The objective before the probe.</summary>
    public double Objective => Copy.Objective;

    private SimplexState Copy => field ??= new(lp);

    /// <summary>Notes that the state is about to change for good.</summary>
    public void Forget() => isCopied = false;

    public void Open()
    {
        if (!isCopied)
        {
            state.CopyColumnsTo(Copy);
            state.CopyPositionsTo(Copy);
            Copy.Objective = state.Objective;
        }

        columns.Clear();
        positions.Clear();
        (IsOpen, isCopied, hasAllColumns, hasAllPositions) = (true, true, false, false);
    }

    /// <summary>Notes that a position and its column change.</summary>
    public void Notice(int position)
    {
        if (IsOpen)
        {
            positions.Add(position);
            columns.Add(state.Head[position]);
        }
    }

    public void NoticeColumns(ListedVector change) => hasAllColumns |= IsOpen && !TryAdd(columns, change);

    public void NoticePositions(ListedVector change) => hasAllPositions |= IsOpen && !TryAdd(positions, change);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        (SimplexState copy, state.Objective, IsOpen) = (Copy, Objective, false);
        if (hasAllColumns)
        {
            copy.CopyColumnsTo(state);
        }
        else
        {
            foreach (int j in columns)
            {
                copy.CopyColumnTo(state, j);
            }
        }

        if (hasAllPositions)
        {
            copy.CopyPositionsTo(state);
            choice.Reset();
        }
        else
        {
            foreach (int i in positions)
            {
                copy.CopyPositionTo(state, i);
                choice.Notice(i);
            }
        }
    }

    private static bool TryAdd(List<int> places, ListedVector change)
    {
        places.AddRange(change.IsListed ? change.Listed : []);
        return change.IsListed;
    }
}
