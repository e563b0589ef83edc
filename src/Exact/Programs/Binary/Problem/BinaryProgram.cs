using System.Numerics;

namespace Ilp.Exact;

/// <summary>A 0-1 program in machine integers: make the load of the objective least. Variables keep their numbers, and some may take no part.</summary>
internal sealed class BinaryProgram
{
    /// <summary>The most weight in a row. Sums with multipliers then fit 64 bits.</summary>
    public const int MaxTotal = 1 << 16;

    public BinaryProgram(int count, int[] variables, BinaryRow objective, IEnumerable<BinaryRow> rows)
    {
        (Count, Variables, Rows) = (count, variables, [objective, .. rows.Where(row => !row.IsRedundant)]);
        int[] lengths = new int[2 * count];
        foreach (BinaryRow row in Rows)
        {
            Terms += row.Literals.Length;
            Array.ForEach(row.Literals, literal => lengths[literal]++);
        }

        Columns = Array.ConvertAll(lengths, length => new (int, int)[length]);
        for (int r = Rows.Length - 1; r >= 0; r--)
        {
            for (int k = 0; k < Rows[r].Literals.Length; k++)
            {
                Columns[Rows[r].Literals[k]][--lengths[Rows[r].Literals[k]]] = (r, Rows[r].Weights[k]);
            }
        }
    }

    /// <summary>One more than the highest number that a variable may have.</summary>
    public int Count { get; }

    /// <summary>Those that take part.</summary>
    public int[] Variables { get; }

    /// <summary>The objective, whose capacity means nothing, and then the rows.</summary>
    public BinaryRow[] Rows { get; }

    public BinaryRow Objective => Rows[0];

    /// <summary>The rows of each literal.</summary>
    public (int Row, int Weight)[][] Columns { get; }

    public int Terms { get; }

    /// <summary>How many of the last rows are cuts.</summary>
    public int Cuts { get; private init; }

    /// <summary>The normal objective less the load.</summary>
    public int Offset { get; private init; }

    /// <summary>The program, if all its variables are 0 or 1 and its numbers are small. Variables that the box fixes take no part.</summary>
    public static BinaryProgram? From(NormalForm form)
    {
        Box box = form.Bounds;
        int n = form.VariableCount;
        if (form.Integers.Length < n || Enumerable.Range(0, n).Any(j => !(box.Lower[j] >= 0 && box.Upper[j] <= 1))
            || form.Rows.Append(form.Objective).Any(row => row.Exponent > 16 || row.Small!.Sum(Math.Abs) > MaxTotal))
        {
            return null;
        }

        // The side sign·row ≥ sign·value. One that lies far out is clamped, and says the same of 0-1 points.
        BinaryRow Side(NormalRow row, int sign, BigInteger value)
        {
            (List<int> literals, List<int> weights, int capacity) = ([], [], (int)BigInteger.Clamp(-sign * value, -2 * MaxTotal, 2 * MaxTotal));
            for (int k = 0; k < row.Variables.Length; k++)
            {
                (int j, int a) = (row.Variables[k], -sign * (int)row.Small![k]);
                if (box.Low[j] == box.High[j])
                {
                    capacity -= a * (int)box.Low[j];
                    continue;
                }

                literals.Add((2 * j) + (a > 0 ? 0 : 1));
                weights.Add(Math.Abs(a));
                capacity -= Math.Min(a, 0);
            }

            return new([.. literals], [.. weights], capacity, row.Id, sign);
        }

        List<BinaryRow> rows = [];
        foreach (NormalRow row in form.Rows)
        {
            rows.AddRange(row.Lower is { } lower ? [Side(row, 1, lower)] : []);
            rows.AddRange(row.Upper is { } upper ? [Side(row, -1, upper)] : []);
        }

        BinaryRow objective = Side(form.Objective, -1, 0);
        return new(n, [.. Enumerable.Range(0, n).Where(j => box.Low[j] < box.High[j])], objective, rows) { Offset = -objective.Capacity };
    }

    public BinaryProgram With(IEnumerable<BinaryRow> cuts)
    {
        BinaryRow[] added = [.. cuts.Where(cut => !cut.IsRedundant)];
        return added.Length == 0 ? this : new(Count, Variables, Objective, [.. Rows.Skip(1), .. added]) { Offset = Offset, Cuts = Cuts + added.Length };
    }
}
