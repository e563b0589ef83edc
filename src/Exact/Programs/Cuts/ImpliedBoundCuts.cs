using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// If one value of a binary variable takes so much of a row's room that another variable gets a tighter bound, the line
/// between the two bounds is a cut, proved by a split on the binary. It takes apart rows such as y + z ≤ M·x.
/// </summary>
internal static class ImpliedBoundCuts
{
    private const double Positive = 1e-4, LeastViolation = 0.01;
    private const int MaxCuts = 200;

    // Only so many binaries of a row are tried, those that take most of its room.
    private const int MaxBinaries = 20;

    /// <summary>Proves and returns violated cuts.</summary>
    public static List<NormalRow> Separate(NormalForm form, Box box, double[] point, CutCertifier certifier)
    {
        List<NormalRow> cuts = [];
        foreach (NormalRow row in form.Rows.Take(form.ModelRows).Where(row => row.Variables.Length > 2))
        {
            foreach (int sign in (ReadOnlySpan<int>)[1, -1])
            {
                cuts.AddRange(Violated(row, sign, form, box, point).Take(MaxCuts - cuts.Count).Select(pair => Prove(row, sign, pair.Binary, pair.Other, form, box, certifier)).OfType<NormalRow>());
            }
        }

        return cuts;
    }

    /// <summary>For each variable that is not binary, the place of the binary with which its cut is violated most, and its own.</summary>
    private static List<(int Binary, int Other)> Violated(NormalRow row, int sign, NormalForm form, Box box, double[] point)
    {
        // A variable's share is how much of the room it takes at the point.
        (double room, List<(int Place, double Share)> binaries, List<(int Place, double Share)> others) = (sign > 0 ? -row.UnitLower : row.UnitUpper, [], []);
        for (int k = 0; k < row.Variables.Length && double.IsFinite(room); k++)
        {
            (int j, double a) = (row.Variables[k], sign * row.Unit[k]);
            double best = a > 0 ? box.High[j] : box.Low[j];
            room += a * best;
            if (Math.Abs(best - point[j]) > Positive)
            {
                (form.IsInteger[j] && box.IsUnit(j) ? binaries : others).Add((k, a * (best - point[j])));
            }
        }

        List<(int, int)> pairs = [];
        binaries = binaries.Count > MaxBinaries && others.Count > 0 ? [.. binaries.OrderByDescending(binary => binary.Share).Take(MaxBinaries)] : binaries;
        foreach ((int k, double share) in double.IsFinite(room) && binaries.Count > 0 ? others : [])
        {
            double most = Math.Min(room, Math.Abs(row.Unit[k]) * (box.High[row.Variables[k]] - box.Low[row.Variables[k]]));
            double Violation((int Place, double Share) binary) =>
                share - most + ((most - room + Math.Abs(row.Unit[binary.Place])) * binary.Share / Math.Abs(row.Unit[binary.Place]));
            if (binaries.MaxBy(Violation) is var worst && Violation(worst) > LeastViolation * most)
            {
                pairs.Add((worst.Place, k));
            }
        }

        return pairs;
    }

    /// <summary>The cut for the binary and the other variable at these places of a row, if there is one.</summary>
    public static NormalRow? Prove(NormalRow row, int sign, int binary, int other, NormalForm form, Box box, CutCertifier certifier)
    {
        (int x, int y, BigInteger a, BigInteger b) = (row.Variables[binary], row.Variables[other], sign * row.Coefficients[binary], sign * row.Coefficients[other]);
        if (-row.Least(-sign, box) - (sign * row.Side(sign)) is not { } room || room < BigInteger.Abs(a))
        {
            return null;
        }

        // How far y can be from its best bound, in its unit, with x at its best value and at the other.
        (BigInteger unit, BigInteger? own) = (form.IsInteger[y] ? BigInteger.Abs(b) : 1, BigInteger.Abs(b) * (box.Upper[y] - box.Lower[y]));
        (BigInteger wide, BigInteger narrow) = ((own < room ? own.Value : room) / unit, (room - BigInteger.Abs(a)) / unit);
        BigInteger slope = a.Sign * (wide - narrow), side = (b / unit * (b.Sign > 0 ? box.Upper : box.Lower)[y]!.Value) + (a.Sign > 0 ? slope : 0) - wide;
        NormalRow split = certifier.Split([new(x, -a.Sign)], a.Sign > 0 ? -1 : 0);
        BigInteger hold = BigInteger.Abs(a) + BigInteger.Abs(unit * slope);
        return wide <= narrow ? null : certifier.Prove(
            [new(x, slope), new(y, b / unit)], side, split, new(unit, own < room ? [(split, -hold)] : [(row, sign), (split, -hold)]), new(unit, [(row, sign), (split, hold)]));
    }
}
