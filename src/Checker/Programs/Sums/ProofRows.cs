namespace Ilp.Checker;

/// <summary>
/// The rows that a sum may cite: the model's, and the cuts of the open trees. Where many variables are fixed outside all
/// inner trees, sums fold them into the sides. That changes no result, and it is undone if a step touches one of them.
/// </summary>
internal sealed class ProofRows(NormalModel model, ProofPath path, bool mayFold)
{
    private const int MaxRows = 3 * StatedModel.MaxVariablesOrRows;

    private readonly List<SumRow> rows = [.. model.Rows.Select(row => new SumRow(row))];
    private long changesAtFold = -model.Variables;

    public int Count => rows.Count;

    public SumRow Objective { get; } = new(model.Objective);

    /// <summary>Which variables are folded. It is replaced, and never changed.</summary>
    public bool[] IsFolded { get; private set; } = new bool[model.Variables];

    /// <summary>The other variables.</summary>
    public int[] Live { get; private set; } = [.. Enumerable.Range(0, model.Variables)];

    public SumRow this[int index] => rows[index];

    public void Add(SumRow cut)
    {
        model.Stated.Hold(cut.Row.Terms.Length);
        model.Stated.Budget.Add(cut.Row.CountBytes());
        rows.Add(Count < MaxRows ? cut : throw Limits.Exceeded("the number of rows and cuts", MaxRows));
    }

    public void Truncate(int count)
    {
        for (; Count > count; rows.RemoveAt(Count - 1))
        {
            model.Stated.Hold(-rows[^1].Row.Terms.Length);
            model.Stated.Budget.Add(-rows[^1].Row.CountBytes());
        }
    }

    public void FoldIfWorthwhile()
    {
        if (mayFold && path.Depth == 0 && path.RootChanges - changesAtFold > 16 + (Live.Length / 8))
        {
            changesAtFold = path.RootChanges;
            Fold(j => path.Narrow[2 * j] != ProofPath.NotNarrow && path.Narrow[2 * j] == path.Narrow[(2 * j) + 1]);
        }
    }

    public void StopFolding()
    {
        mayFold = false;
        Fold(_ => false);
    }

    private void Fold(Func<int, bool> isFixed)
    {
        bool[] isFolded = [.. Enumerable.Range(0, model.Variables).Select(isFixed)];
        (path.IsFolded, path.IsFoldBroken, IsFolded) = (isFolded, false, isFolded);
        Live = [.. Enumerable.Range(0, model.Variables).Where(j => !isFolded[j])];
    }
}
