using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Strengthens an inequality without losing a point. If one unit of an integer variable is enough to satisfy it, a larger
/// coefficient is cut down to what is enough: a split on whether any such variable has left its worst bound proves that.
/// Integer coefficients are then divided by their common divisor, and the side is rounded.
/// </summary>
internal static class CoefficientTightening
{
    // A smaller change is not worth a step.
    private const int LeastPercent = 1;

    /// <summary>A row that implies the given one within the box.</summary>
    public static NormalRow Apply(NormalRow row, NormalForm form, Box box, CutCertifier certifier)
    {
        int sign = row.Exponent == 0 ? 0 : (row.Restricts(1, box) ? 1 : 0) - (row.Restricts(-1, box) ? 1 : 0);
        if (sign == 0)
        {
            return row;
        }

        return Clip(row, sign, form, box, certifier) is { } clipped ? Divide(clipped, 1, form, certifier) : Divide(row, sign, form, certifier);
    }

    private static NormalRow? Clip(NormalRow row, int sign, NormalForm form, Box box, CutCertifier certifier)
    {
        BigInteger side = sign * row.Side(sign)!.Value;
        if (side - row.Least(sign, box) is not { } need || !row.Variables.Where((j, k) =>
            form.IsInteger[j] && BigInteger.Abs(row.Coefficients[k]) > need).Any())
        {
            return null;
        }

        (Dictionary<int, BigInteger> terms, Dictionary<int, BigInteger> split, BigInteger threshold, BigInteger excess) = ([], [], 0, 0);
        for (int k = 0; k < row.Variables.Length; k++)
        {
            (int j, BigInteger a) = (row.Variables[k], sign * row.Coefficients[k]);
            terms[j] = a;
            if (form.IsInteger[j] && BigInteger.Abs(a) > need)
            {
                BigInteger worst = (a.Sign > 0 ? box.Lower : box.Upper)[j]!.Value;
                (terms[j], split[j], threshold) = (a.Sign * need, a.Sign, threshold + (a.Sign * worst));
                (side, excess) = (side - ((a - terms[j]) * worst), BigInteger.Max(excess, BigInteger.Abs(a) - need));
            }
        }

        if (100 * excess < LeastPercent * need)
        {
            return null;
        }

        NormalRow cases = certifier.Split(split, threshold);
        return certifier.Prove(terms, side, cases, new(1, [(row, sign), (cases, -excess)]), new(1, [(cases, need)]));
    }

    private static NormalRow Divide(NormalRow row, int sign, NormalForm form, CutCertifier certifier)
    {
        BigInteger divisor = Scaling.CommonDivisor(row.Coefficients);
        if (divisor <= 1 || !form.IsIntegral(row.Variables))
        {
            return row;
        }

        var sum = new Multipliers(divisor, [(row, sign)]);
        return certifier.Prove(
            row.Variables.Select((j, k) => KeyValuePair.Create(j, sign * row.Coefficients[k] / divisor)), new Rational(sign * row.Side(sign)!.Value, divisor).Ceiling(), certifier.NoSplit, sum, sum) ?? row;
    }
}
