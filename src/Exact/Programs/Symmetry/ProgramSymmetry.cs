using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ilp.Exact;

/// <summary>
/// A program as the <see cref="AutomorphismFinder"/> sees it: its variables are joined to its rows by their coefficients. A symmetry
/// is a permutation of the variables that keeps the rows, the box and the objective.
/// </summary>
internal sealed class ProgramSymmetry : IColouredStructure
{
    /// <summary>Every generator is held whole and declared in the certificate, and building a chain is cubic in their number.</summary>
    private const int MaxGenerators = 400;

    private readonly NormalRow[] rows;
    private readonly ulong[][] coefficients;
    private readonly ulong[] sides;
    private readonly Dictionary<ulong, List<NormalRow>> rowsByHash = [];
    private readonly NormalForm form;
    private readonly Box box;
    private readonly int[] places, testedIn;
    private int tests;

    private ProgramSymmetry(NormalForm form, Box box)
    {
        (this.form, this.box, rows) = (form, box, [form.Objective, .. form.Rows]);
        coefficients = Array.ConvertAll(rows, row => Array.ConvertAll(row.Coefficients, c => Mix(c.GetHashCode()) | 1));
        sides = Array.ConvertAll(rows, row => Mix(row.Id < 0 ? 1 : 2, row.Lower?.GetHashCode(), row.Upper?.GetHashCode()));
        (places, testedIn) = (new int[Points], new int[rows.Length]);
    }

    public int Points => form.VariableCount;

    /// <summary>The rows of each variable. Most programs without symmetry never need them.</summary>
    private (int Row, ulong Coefficient)[][] Columns => field ??= Transpose();

    /// <summary>The group of the program's own rows in a box, as far as it is found in about so many nanoseconds of counted work.</summary>
    public static StabiliserChain Find(NormalForm form, Box box, long work, CancellationToken cancellation)
    {
        (int[] points, int[][] generators) = AutomorphismFinder.FindChain(new ProgramSymmetry(form, box), work, MaxGenerators, cancellation);
        return new(form.VariableCount, points, generators);
    }

    /// <summary>Two plain passes over the rows tell most variables apart, at less cost than a partition would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong[] Colours()
    {
        var colours = new ulong[Points + rows.Length];
        for (int j = 0; j < Points; j++)
        {
            colours[j] = Mix(form.IsInteger[j] ? 1 : 2, box.Lower[j]?.GetHashCode(), box.Upper[j]?.GetHashCode());
        }

        for (int pass = 0; pass < 2; pass++)
        {
            ulong[] before = Array.ConvertAll(colours[..Points], Hashes.Mix);
            for (int i = 0; i < rows.Length; i++)
            {
                (int[] variables, ulong[] factors, ulong hash) = (rows[i].Variables, coefficients[i], sides[i]);
                for (int k = 0; k < variables.Length; k++)
                {
                    hash = unchecked(hash + (factors[k] * before[variables[k]]));
                }

                colours[Points + i] = hash = Hashes.Mix(hash);
                for (int k = 0; k < variables.Length; k++)
                {
                    colours[variables[k]] = unchecked(colours[variables[k]] + (factors[k] * hash));
                }
            }
        }

        return colours;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(ReadOnlySpan<int> cell, bool isChosen, Partition partition)
    {
        int points = Points;
        foreach (int vertex in cell)
        {
            if (vertex < points)
            {
                foreach ((int row, ulong coefficient) in Columns[vertex])
                {
                    partition.Touch(points + row, coefficient);
                }

                partition.Work -= 2L * Columns[vertex].Length;
                continue;
            }

            (int[] variables, ulong[] factors) = (rows[vertex - points].Variables, coefficients[vertex - points]);
            for (int k = 0; k < variables.Length; k++)
            {
                partition.Touch(variables[k], factors[k]);
            }

            partition.Work -= 2L * variables.Length;
        }
    }

    /// <summary>A chain needs generators for twins too.</summary>
    public int FirstTwinOf(int point) => point;

    /// <summary>Only the rows of the variables that move are looked at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsAutomorphism(int[] images, Partition partition)
    {
        if (tests++ == 0)
        {
            int[] identity = Permutations.Identity(Points);
            for (int i = 0; i < rows.Length; i++)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(rowsByHash, HashOf(i, identity), out _) ??= []).Add(rows[i]);
            }
        }

        bool keeps = true;
        for (int j = 0; j < images.Length && keeps; j++)
        {
            if (images[j] is var image && image != j)
            {
                keeps = form.IsInteger[j] == form.IsInteger[image] && box.Lower[j] == box.Lower[image] && box.Upper[j] == box.Upper[image];
                foreach ((int row, _) in Columns[j])
                {
                    if (keeps && testedIn[row] != tests)
                    {
                        (testedIn[row], keeps) = (tests, HasImage(row, images));
                        partition.Work -= 8L * rows[row].Variables.Length;
                    }
                }
            }
        }

        return keeps;
    }

    private static ulong Mix(long value) => Hashes.Mix(unchecked((ulong)value));

    private static ulong Mix(int kind, int? lower, int? upper) =>
        Hashes.Mix(Hashes.Mix(Mix(kind) ^ Mix(lower ?? long.MaxValue)) ^ Mix(upper ?? long.MinValue));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int, ulong)[][] Transpose()
    {
        var counts = new int[Points];
        foreach (NormalRow row in rows)
        {
            foreach (int j in row.Variables)
            {
                counts[j]++;
            }
        }

        (int, ulong)[][] columns = Array.ConvertAll(counts, count => new (int, ulong)[count]);
        for (int i = 0; i < rows.Length; i++)
        {
            for (int k = 0; k < rows[i].Variables.Length; k++)
            {
                columns[rows[i].Variables[k]][--counts[rows[i].Variables[k]]] = (i, coefficients[i][k]);
            }
        }

        return columns;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasImage(int row, int[] images)
    {
        foreach (NormalRow other in CollectionsMarshal.AsSpan(rowsByHash.GetValueOrDefault(HashOf(row, images))))
        {
            if (IsImage(rows[row], other, images))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong HashOf(int row, int[] images)
    {
        (int[] variables, ulong hash) = (rows[row].Variables, sides[row]);
        for (int k = 0; k < variables.Length; k++)
        {
            hash = unchecked(hash + (coefficients[row][k] * Mix(images[variables[k]])));
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsImage(NormalRow row, NormalRow other, int[] images)
    {
        bool isSame = row.Id < 0 == other.Id < 0 && row.Lower == other.Lower && row.Upper == other.Upper && row.Variables.Length == other.Variables.Length;
        for (int k = 0; k < other.Variables.Length; k++)
        {
            places[other.Variables[k]] = k;
        }

        for (int k = 0; k < row.Variables.Length && isSame; k++)
        {
            int j = images[row.Variables[k]], at = places[j];
            isSame = at < other.Variables.Length && other.Variables[at] == j && other.Coefficients[at] == row.Coefficients[k];
        }

        return isSame;
    }
}
