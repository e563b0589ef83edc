using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Finds integer sums of variables that take few values where the variables themselves take many. Each variable and each row
/// is divided by the width that it is allowed, and the lattice of integer points is reduced in that measure. This is the
/// reformulation of Aardal, Hurkens and Lenstra, in the form that Krishnamoorthy and Pataki give it for rows with slack.
/// </summary>
internal sealed class ThinDirections(NormalForm form, Box box, NormalRow[] rows, int[] variables)
{
    // Reduction takes the fourth power of the variables.
    private const int MaxVariables = 120, MaxRows = 200;

    // A range past this counts as none, and a row without slack as this wide.
    private const double Wide = 1000, Exact = 1.0 / 64;

    // An equation resists branching on variables if it holds most of them, with coefficients of more than so many bits that are
    // so many times its width.
    private const int KnapsackBits = 3, Thinness = 4;

    private readonly double[] ranges = Array.ConvertAll(variables, j => Math.Min(Wide, box.High[j] - box.Low[j]));
    private readonly double[][] matrix = Array.ConvertAll(rows, row => Array.ConvertAll(variables, j => (double)row.CoefficientOf(j)));

    /// <summary>The rows and variables of a program that suit it, or null.</summary>
    public static ThinDirections? Find(NormalForm form)
    {
        (Box box, form) = (form.Bounds, form.WithoutImplied());
        int wide = form.Integers.Count(j => box.High[j] - box.Low[j] > Wide);
        if (form.Integers.Length < 2 || (form.Integers.Length > MaxVariables && wide < 2))
        {
            return null;
        }

        var domain = new Domain(form, box = form.CreateBox(), continuousToo: true);
        domain.Rows.WakeAll();
        if (Array.Exists(form.Rows, row => row.Lower > row.Upper) || domain.Propagate(null))
        {
            return null;
        }

        bool IsFree(int j) => form.IsInteger[j] && !box.IsFixed(j);
        bool IsWide(int j) => IsFree(j) && box.High[j] - box.Low[j] > Wide;
        int count = form.Integers.Count(IsFree);
        NormalRow[] equations = [.. form.Rows.Where(row => IsNarrow(row) && row.Variables.Count(IsFree) > 1 && !HasSlack(row))];

        // A row with a wide slack that costs nothing is an inequality, however it is written.
        bool HasSlack(NormalRow row) => row.Variables.Where((j, k) => domain.Rows.DegreeOf(j) == 2 && form.Objective.CoefficientOf(j).IsZero
            && (!form.IsInteger[j] || BigInteger.Abs(row.Coefficients[k]).IsOne)
            && Thinness * Math.Abs(row.Unit[k]) * (box.High[j] - box.Low[j]) >= row.Unit.Average(Math.Abs)).Any();
        bool isKnapsack = count <= MaxVariables && equations.Length > 0 && 2 * equations.Length <= count
            && equations.All(row => 2 * row.Variables.Count(IsFree) > count && row.Variables.Where((j, k) => IsFree(j) && row.Coefficients[k].GetBitLength() > KnapsackBits).Count() * 2 > count);

        // Inequalities count only in a program that is all about its unbounded variables.
        NormalRow[] rows = isKnapsack ? equations : [.. (form.Integers.Count(IsWide) == count ? form.Rows : equations).Where(row => row.Variables.Count(IsWide) > 1)];
        int[] variables = [.. rows.SelectMany(row => row.Variables).Where(isKnapsack ? IsFree : IsWide).Distinct().Order()];
        if (variables.Length is 0 or > MaxVariables || rows.Length > MaxRows || rows.Any(row => row.Small is null))
        {
            return null;
        }

        var directions = new ThinDirections(form, box, rows, variables);
        return !isKnapsack || directions.Widths().Zip(directions.matrix).All(row => Thinness * row.First < row.Second.Average(Math.Abs)) ? directions : null;
    }

    /// <summary>The sums to define, the thinnest last, or none if the reduction fails.</summary>
    public (int[] Variables, BigInteger[] Coefficients)[] Reduce(CancellationToken cancellation)
    {
        double[] widths = Widths();
        double[][] vectors = [.. variables.Select((_, c) => (double[])[.. ranges.Select((range, k) => k == c ? 1 / range : 0), .. matrix.Select((row, i) => row[c] / widths[i])])];
        return [.. (BasisReduction.Coordinates(vectors, cancellation) ?? []).Select(sum => (
            variables.Where((_, c) => sum[c] != 0).ToArray(), sum.Where(entry => entry != 0).Select(entry => (BigInteger)entry).ToArray()))];
    }

    /// <summary>Whether a row has two sides that are closer than one step of its usual variable, as those of an equation are.</summary>
    private static bool IsNarrow(NormalRow row) => row.Variables.Length > 0 && Thinness * (row.UnitUpper - row.UnitLower) < row.Unit.Average(Math.Abs);

    /// <summary>A row with slack is taken to be as narrow as leaves about one integer point, if the rows' values are spread normally.</summary>
    private double[] Widths()
    {
        double[] spreads = Array.ConvertAll(matrix, row => Math.Sqrt(2 * Math.PI * row.Zip(ranges, (a, range) => a * a * range * (range + 2) / 12).Sum()));
        double pointsPerRow = Math.Exp(ranges.Sum(range => Math.Log(range + 1)) / rows.Length);
        return [.. rows.Select((row, i) => Math.Max(Exact, IsNarrow(row) && row.Variables.All(j => form.IsInteger[j] || box.IsFixed(j))
            ? (double)(row.Upper - row.Lower)!.Value
            : spreads[i] / pointsPerRow))];
    }
}
