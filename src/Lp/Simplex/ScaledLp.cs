using System.Runtime.CompilerServices;
using Ilp.Exact;

namespace Ilp.Lp;

/// <summary>
/// The relaxation as A·x + s = 0 in doubles, scaled by powers of two. Its columns are the variables that presolve left, and
/// then a slack s for each row. Integer variables keep their scale, so that tolerances on them mean what they say.
/// </summary>
internal sealed partial class ScaledLp
{
    private const int ScalingPasses = 4;

    private readonly int[] starts, rows;
    private readonly double[] values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ScaledLp(NormalForm form)
    {
        (Variables, N, M) = (form.Columns, form.Columns.Length, form.Rows.Length);
        ColumnOf = new int[form.VariableCount];
        Array.Fill(ColumnOf, -1);
        (RowScale, ColumnScale, starts) = (new double[M], new double[N], new int[N + M + 1]);
        for (int j = 0; j < N; j++)
        {
            (ColumnOf[Variables[j]], ColumnScale[j]) = (j, 1);
        }

        for (int pass = 0; pass < ScalingPasses && form.Integers.Length < N; pass++)
        {
            ScaleColumns(form);
        }

        for (int i = 0; i < M; i++)
        {
            (RowScale[i], starts[N + i]) = (Inverse(Extent(form.Rows[i]).Most), 1);
            foreach (int variable in form.Rows[i].Variables)
            {
                starts[ColumnOf[variable]]++;
            }
        }

        for (int j = 0; j < N + M; j++)
        {
            starts[j + 1] += starts[j];
        }

        (rows, values) = (new int[starts[^1]], new double[starts[^1]]);
        for (int i = M - 1; i >= 0; i--)
        {
            NormalRow row = form.Rows[i];
            (rows[--starts[N + i]], values[starts[N + i]]) = (i, 1);
            for (int k = 0; k < row.Variables.Length; k++)
            {
                int j = ColumnOf[row.Variables[k]], at = --starts[j];
                (rows[at], values[at]) = (i, row.Unit[k] * RowScale[i] * ColumnScale[j]);
            }
        }

        (double least, double most) = Extent(form.Objective);
        (CostScale, Cost) = (Inverse(Math.Sqrt(least * most)), CreateRow());
        for (int k = 0; k < form.Objective.Variables.Length; k++)
        {
            if (ColumnOf[form.Objective.Variables[k]] is >= 0 and int j)
            {
                Cost[j] = form.Objective.Unit[k] * CostScale * ColumnScale[j];
            }
        }
    }

    /// <summary>The number of columns that are variables.</summary>
    public int N { get; }

    /// <summary>The number of rows.</summary>
    public int M { get; }

    /// <summary>The number of non-zeros in A.</summary>
    public int Size => starts[N];

    /// <summary>The variable of each column.</summary>
    public int[] Variables { get; }

    /// <summary>The column of each variable, or -1.</summary>
    public int[] ColumnOf { get; }

    public double[] Cost { get; }

    /// <summary>What each unit row was multiplied by.</summary>
    public double[] RowScale { get; }

    /// <summary>What each scaled variable must be multiplied by.</summary>
    public double[] ColumnScale { get; }

    public double CostScale { get; }

    /// <summary>A dense vector with an entry for each row, and a spare one that stays zero.</summary>
    public double[] CreateColumn() => Kernels.Allocate(M + 1);

    /// <summary>A dense vector with an entry for each column.</summary>
    public double[] CreateRow() => Kernels.Allocate(N + M);

    /// <summary>The number of non-zeros before a column.</summary>
    public int StartOf(int column) => starts[column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> RowsOf(int column) => rows.AsSpan(starts[column], starts[column + 1] - starts[column]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> ValuesOf(int column) => values.AsSpan(starts[column], starts[column + 1] - starts[column]);

    /// <summary>Adds a multiple of a column to a vector from <see cref="CreateColumn"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddColumn(int column, double factor, double[] vector) => Kernels.Scatter(rows, values, starts[column], starts[column + 1], factor, vector);

    /// <summary>Adds a multiple of a column to a vector that may be listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddColumn(int column, double factor, ListedVector vector) => vector.Scatter(rows, values, starts[column], starts[column + 1], factor);

    /// <summary>The product of a column and the entries of a vector from an offset on.</summary>
    public double Dot(int column, double[] vector, int offset)
    {
        double sum = 0;
        for (int k = starts[column]; k < starts[column + 1]; k++)
        {
            sum += values[k] * vector[offset + rows[k]];
        }

        return sum;
    }

    private static double Inverse(double size) => size > 1e-100 ? Math.ScaleB(1, -Math.ILogB(size)) : 1;

    /// <summary>The least and greatest magnitude in a row. Entries that are next to nothing do not count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Least, double Most) Extent(NormalRow row)
    {
        (double least, double most) = (double.MaxValue, 0);
        for (int k = 0; k < row.Variables.Length; k++)
        {
            if (ColumnOf[row.Variables[k]] is >= 0 and int j)
            {
                double size = Math.Abs(row.Unit[k]) * ColumnScale[j];
                (least, most) = (double.MinNative(least, size), double.MaxNative(most, size));
            }
        }

        return (Math.Max(least, most * 1e-7), most);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScaleColumns(NormalForm form)
    {
        (double[] least, double[] most) = (new double[N], new double[N]);
        Array.Fill(least, double.MaxValue);
        foreach (NormalRow row in form.Rows.AsSpan(0, form.ModelRows))
        {
            (double small, double large) = Extent(row);
            double scale = 1 / Math.Sqrt(small * large);
            for (int k = 0; k < row.Variables.Length; k++)
            {
                (int j, double size) = (ColumnOf[row.Variables[k]], Math.Abs(row.Unit[k]) * scale);
                (least[j], most[j]) = (double.MinNative(least[j], size), double.MaxNative(most[j], size));
            }
        }

        for (int j = 0; j < N; j++)
        {
            ColumnScale[j] = form.IsInteger[Variables[j]] ? 1 : Inverse(Math.Sqrt(least[j] * most[j]));
        }
    }
}
