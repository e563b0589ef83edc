namespace Ilp.Exact;

/// <summary>The conditions of a program in a box that is being tightened, with the steps that prove it.</summary>
internal sealed class ConditionalRows
{
    private readonly ILookup<int, int> byEnd;

    /// <param name="form">A form that still has all rows of its program.</param>
    /// <param name="steps">Where the steps go.</param>
    public ConditionalRows(NormalForm form, ProgramSteps steps)
    {
        (Form, Steps, Conditions, Sides, NextRow) = (form, steps, form.Program.Conditions, SidesOf(form), form.Rows.Length);
        Plain = [.. form.Rows.Where(row => row.Id < Conditions[0].Row || row.Id > Conditions[^1].Row)];
        (Domain, Sum) = (new(form, form.CreateBox(), continuousToo: true), new(form));
        byEnd = Enumerable.Range(0, Conditions.Length).ToLookup(k => Conditions[k].When.End);
    }

    public NormalForm Form { get; }

    public ProgramSteps Steps { get; }

    public Condition[] Conditions { get; }

    /// <summary>The row of each condition as it reads where it applies.</summary>
    public NormalRow[] Sides { get; }

    /// <summary>The rows that always apply.</summary>
    public NormalRow[] Plain { get; }

    public Domain Domain { get; }

    public Box Box => Domain.Box;

    public Aggregation Sum { get; }

    /// <summary>The number that the next derived row gets.</summary>
    public int NextRow { get; set; }

    /// <summary>Whether propagation has met a contradiction. Its steps are then left out, for the search to find again.</summary>
    public bool IsInfeasible { get; private set; }

    public static NormalRow[] SidesOf(NormalForm form) =>
        Array.ConvertAll(form.Program.Conditions, condition => form.Rows[condition.Row].Without(j => j == condition.Slack));

    /// <summary>The end of a term's variable that raises the term: 2j + 1 for the upper bound of x_j, and 2j for the lower.</summary>
    public static int RisingEnd(NormalRow row, int place) => (2 * row.Variables[place]) + (row.Coefficients[place].Sign > 0 ? 1 : 0);

    /// <summary>The conditions that apply under the bound of a switch at an end.</summary>
    public IEnumerable<int> Under(int end) => byEnd[end];

    public bool Lacks(int end) => (end % 2 == 0 ? Box.Lower : Box.Upper)[end / 2] is null;

    /// <summary>Whether a condition's switch is free and the box lets its row fail by any amount.</summary>
    public bool IsUnbounded(int k) => Box.IsUnit(Conditions[k].Switch) && Sides[k].Least(-1, Box) is null;

    /// <summary>Sets the bounds that a sum gives, and follows them up.</summary>
    public void Tighten(Multipliers sum, List<BoundChange> changes)
    {
        Steps.Tighten(sum, changes);
        changes.ForEach(Domain.Set);
        Propagate();
    }

    public void Propagate()
    {
        int mark = Domain.Mark;
        if (IsInfeasible |= Domain.FindConflict() != IPropagator.NoConflict)
        {
            Domain.Undo(mark);
        }

        Domain.WriteSteps(mark, Domain.Mark, Steps);
    }
}
