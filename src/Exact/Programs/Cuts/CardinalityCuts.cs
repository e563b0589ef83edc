using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Extended covers (Balas). If some k + 1 literals overfill a row, then so do any k + 1 among them and all that are as heavy as their
/// heaviest. Rounding loses this where the weights differ widely. The split is the cut itself, whose other case overfills the row.
/// </summary>
internal static class CardinalityCuts
{
    private const double Positive = 1e-6, LeastViolation = 0.02;

    /// <summary>Proves and returns violated cuts.</summary>
    public static List<NormalRow> Separate(NormalForm form, Box box, double[] point, CutCertifier certifier) =>
    [
        .. from row in form.Rows.Take(form.ModelRows)
           where row.Exponent > 0 && row.Variables.Length > 3
           let activity = row.Estimate(point)
           let sign = activity - row.UnitLower < Positive ? 1 : row.UnitUpper - activity < Positive ? -1 : 0
           let cut = sign == 0 ? null : Cut(row, sign, form, box, point, certifier)
           where cut is not null
           select cut,
    ];

    private static NormalRow? Cut(NormalRow row, int sign, NormalForm form, Box box, double[] point, CutCertifier certifier)
    {
        // A literal is the value of a binary variable that takes room.
        int SignOf(int k) => -sign * row.Coefficients[k].Sign;
        double ValueOf(int k) => SignOf(k) > 0 ? point[row.Variables[k]] : 1 - point[row.Variables[k]];
        int[] places = [.. Enumerable.Range(0, row.Variables.Length).Where(k => form.IsInteger[row.Variables[k]] && box.IsUnit(row.Variables[k]))];
        if (places.Length < 3 || -row.Least(-sign, box) - (sign * row.Side(sign)) is not { } room)
        {
            return null;
        }

        (HashSet<int> cover, BigInteger heaviest) = ([], 0);
        foreach (int k in places.Where(k => ValueOf(k) > Positive).OrderBy(k =>
            (-Math.Round(ValueOf(k), 6), Math.Abs(row.Unit[k]))).TakeWhile(_ => room >= 0))
        {
            (room, heaviest) = (room - BigInteger.Abs(row.Coefficients[k]), BigInteger.Max(heaviest, BigInteger.Abs(row.Coefficients[k])));
            cover.Add(k);
        }

        int[] members = Array.FindAll(places, k => cover.Contains(k) || BigInteger.Abs(row.Coefficients[k]) >= heaviest);
        if (room >= 0 || members.Length == cover.Count || members.Sum(ValueOf) < cover.Count - 1 + LeastViolation)
        {
            return null;
        }

        // The other case falls short by at least 1, and so by enough for any cut once it is multiplied by the number of members.
        (BigInteger most, BigInteger times) = (cover.Count - 1 - members.Count(k => SignOf(k) < 0), members.Length);
        NormalRow split = certifier.Split(members.Select(k => KeyValuePair.Create(row.Variables[k], (BigInteger)SignOf(k))), most);
        IEnumerable<KeyValuePair<int, BigInteger>> terms = members.Select(k => KeyValuePair.Create(row.Variables[k], (BigInteger)(-SignOf(k))));
        return certifier.Prove(terms, -most, split, new(1, [(split, -1)]), new(1, [(row, sign * times), (split, heaviest * times)]));
    }
}
