using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ilp.Exact;

/// <summary>
/// Rounds the multipliers of a tableau, and adds the rows up in integers. With a weight w on the objective, each point
/// of the node has w·load ≥ <see cref="Least"/>, whatever the multipliers are.
/// </summary>
internal sealed class DualBound(BinaryProgram program, Assignment assignment, ProgramSteps steps)
{
    /// <summary>The weight of the objective.</summary>
    public const int Scale = 1 << 18;

    private const double Largest = 1L << 32;

    private readonly List<(BinaryRow Row, long Value)> sum = [];
    private readonly List<Citation> citations = [];
    private readonly List<Literal> fixings = [];
    private readonly long[] costs = new long[2 * program.Count];
    private long weight;

    public long Least { get; private set; }

    public ReadOnlySpan<Citation> Sum
    {
        get
        {
            citations.Clear();
            sum.ForEach(term => citations.Add(new(term.Row.Id, term.Row.Id < 0 ? term.Value : term.Row.Sign * term.Value)));
            return CollectionsMarshal.AsSpan(citations);
        }
    }

    // A sum may rest on the objective only if that has a limit.
    private long Gap => weight > 0 && assignment.Limit == Assignment.NoLimit ? long.MaxValue : (weight * assignment.Limit) - Least;

    /// <summary>Takes the duals, or with no tableau the objective alone, for the node that ends with this level.</summary>
    public DualBound OfDuals(Tableau? tableau, int level)
    {
        sum.Clear();
        sum.Add((program.Objective, weight = Scale));
        return Add(tableau, 0, Scale).Evaluate(level);
    }

    /// <summary>Takes the multipliers by which a line cannot reach its goal.</summary>
    public DualBound OfRay(Tableau tableau, int line)
    {
        sum.Clear();
        weight = 0;
        double scale = 1 + (16 * Scale / Math.Sqrt(Math.Max(1, tableau.Norms[line])));
        if (tableau.Basic[line] < 0)
        {
            Add(~tableau.Basic[line], scale);
        }

        return Add(tableau, line, -scale).Evaluate(assignment.Depth);
    }

    /// <summary>Writes a leaf if the sum leaves no point within the limit.</summary>
    public bool Closes()
    {
        if (Gap < 0 && steps.IsRecording)
        {
            steps.Leaf(Sum);
        }

        return Gap < 0;
    }

    /// <summary>Sets the literals whose opposites cost more than the gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fix()
    {
        long gap = Gap;
        fixings.Clear();
        foreach (int j in program.Variables)
        {
            long difference = costs[2 * j] - costs[(2 * j) + 1];
            if (Math.Abs(difference) > gap && assignment.IsFree(j))
            {
                fixings.Add(Literal.OfBinary((2 * j) + (difference > 0 ? 1 : 0)));
                assignment.Set(fixings[^1].End);
            }
        }

        steps.Tighten(steps.IsRecording ? Sum : [], CollectionsMarshal.AsSpan(fixings));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DualBound Add(Tableau? tableau, int line, double scale)
    {
        ReadOnlySpan<double> cells = tableau is null ? [] : tableau[line];
        for (int c = 0; c < cells.Length; c++)
        {
            if (tableau!.Nonbasic[c] < 0)
            {
                Add(~tableau.Nonbasic[c], cells[c] * scale);
            }
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int row, double value)
    {
        if (value >= 0.5)
        {
            sum.Add((program.Rows[row], (long)((value < Largest ? value : Largest) + 0.5)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DualBound Evaluate(int level)
    {
        Array.Clear(costs);
        long least = 0;
        foreach ((BinaryRow row, long value) in sum)
        {
            (int[] literals, int[] weights) = (row.Literals, row.Weights);
            least -= ReferenceEquals(row, program.Objective) ? 0 : value * row.Capacity;
            assignment.Work += 8 + literals.Length;
            for (int k = 0; k < literals.Length; k++)
            {
                costs[literals[k]] += value * weights[k];
            }
        }

        int[] levels = assignment.Levels;
        foreach (int j in program.Variables)
        {
            least += levels[2 * j] <= level ? costs[2 * j] : levels[(2 * j) + 1] <= level ? costs[(2 * j) + 1] : Math.Min(costs[2 * j], costs[(2 * j) + 1]);
        }

        assignment.Work += 4 * program.Variables.Length;
        Least = least;
        return this;
    }
}
