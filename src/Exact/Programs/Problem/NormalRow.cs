using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ilp.Exact;

/// <summary>A row in integers. Advisers see it as doubles, divided by 2^<see cref="Exponent"/> so that no coefficient overflows.</summary>
internal sealed class NormalRow
{
    /// <summary>A row whose exponent is that of its largest coefficient, or the given one if that is greater.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NormalRow(int id, int[] variables, BigInteger[] coefficients, BigInteger? lower, BigInteger? upper, int exponent = 0)
    {
        (Id, Variables, Coefficients, Lower, Upper, Unit) = (id, variables, coefficients, lower, upper, new double[variables.Length]);
        foreach (BigInteger coefficient in coefficients)
        {
            exponent = Math.Max(exponent, (int)BigInteger.Abs(coefficient).GetBitLength() - 1);
        }

        (Exponent, Small) = (exponent, exponent < 63 ? new long[variables.Length] : null);
        double unit = Math.ScaleB(1, -exponent);
        for (int k = 0; k < variables.Length; k++)
        {
            Unit[k] = Small is null ? Scaling.ToDouble(coefficients[k], -exponent) : (Small[k] = (long)coefficients[k]) * unit;
        }

        UnitLower = lower is { } low ? Scaling.ToDouble(low, -Exponent) : double.NegativeInfinity;
        UnitUpper = upper is { } high ? Scaling.ToDouble(high, -Exponent) : double.PositiveInfinity;
    }

    /// <summary>A row that shares the coefficients of another, which saves most of the memory of short rows.</summary>
    public NormalRow(int id, int[] variables, NormalRow like, BigInteger? lower, BigInteger? upper)
    {
        (Id, Variables, Coefficients, Lower, Upper, Unit, Exponent, Small) =
            (id, variables, like.Coefficients, lower, upper, like.Unit, like.Exponent, like.Small);
        UnitLower = lower is { } low ? Scaling.ToDouble(low, -Exponent) : double.NegativeInfinity;
        UnitUpper = upper is { } high ? Scaling.ToDouble(high, -Exponent) : double.PositiveInfinity;
    }

    /// <summary>The row's number in a certificate.</summary>
    public int Id { get; }

    public int[] Variables { get; }

    public BigInteger[] Coefficients { get; }

    /// <summary>The coefficients again, if all of them fit.</summary>
    public long[]? Small { get; }

    public BigInteger? Lower { get; }

    public BigInteger? Upper { get; }

    public int Exponent { get; }

    public double[] Unit { get; }

    public double UnitLower { get; }

    public double UnitUpper { get; }

    /// <summary>The row lower ≤ terms ≤ upper, for terms in any order. Zeros are left out.</summary>
    public static NormalRow From(int id, IEnumerable<KeyValuePair<int, BigInteger>> terms, BigInteger? lower, BigInteger? upper)
    {
        KeyValuePair<int, BigInteger>[] kept = [.. terms.Where(term => !term.Value.IsZero)];
        (int[] variables, BigInteger[] coefficients) = (Array.ConvertAll(kept, term => term.Key), Array.ConvertAll(kept, term => term.Value));
        Array.Sort(variables, coefficients);
        return new(id, variables, coefficients, lower, upper);
    }

    /// <summary>A sum of rows, with the sides that all of them give it.</summary>
    public static NormalRow Sum(List<(NormalRow Row, BigInteger Value)> sum)
    {
        (Dictionary<int, BigInteger> terms, BigInteger? lower, BigInteger? upper) = ([], 0, 0);
        foreach ((NormalRow row, BigInteger value) in sum)
        {
            (lower, upper) = (lower + (value * row.Side(value.Sign)), upper + (value * row.Side(-value.Sign)));
            for (int k = 0; k < row.Variables.Length; k++)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(terms, row.Variables[k], out _) += value * row.Coefficients[k];
            }
        }

        return From(-1, terms, lower, upper);
    }

    /// <summary>The side that a multiplier of this sign takes.</summary>
    public BigInteger? Side(int sign) => sign > 0 ? Lower : Upper;

    /// <summary>The coefficient of a variable, which may be 0.</summary>
    public BigInteger CoefficientOf(int variable) => Array.BinarySearch(Variables, variable) is >= 0 and int k ? Coefficients[k] : BigInteger.Zero;

    /// <summary>The same row with the variables that a box fixes moved into its sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NormalRow Fold(Box box)
    {
        (BigInteger constant, List<int>? kept) = (BigInteger.Zero, null);
        for (int k = 0; k < Variables.Length; k++)
        {
            if (box.IsFixed(Variables[k]))
            {
                kept ??= [.. Enumerable.Range(0, k)];
                constant += box.Low[Variables[k]] == 0 ? BigInteger.Zero : Coefficients[k] * box.Lower[Variables[k]]!.Value;
            }
            else
            {
                kept?.Add(k);
            }
        }

        return kept is null ? this : Keep(kept, constant, 0);
    }

    /// <summary>The same row in the same unit, without some variables.</summary>
    public NormalRow Without(Predicate<int> isDropped) => Keep([.. Enumerable.Range(0, Variables.Length).Where(k => !isDropped(Variables[k]))], 0, Exponent);

    /// <summary>The least value of the terms times a sign over a box, or null if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BigInteger? Least(int sign, Box box)
    {
        if (LeastIfShort(sign, box) is { } quick)
        {
            return quick;
        }

        BigInteger sum = BigInteger.Zero;
        for (int k = 0; k < Variables.Length; k++)
        {
            if ((Coefficients[k].Sign == sign ? box.Lower : box.Upper)[Variables[k]] is not { } bound)
            {
                return null;
            }

            sum = bound.IsZero ? sum : sum + (Coefficients[k] * bound);
        }

        return sign * sum;
    }

    /// <summary>Whether some point of the box violates the side of this sign.</summary>
    public bool Restricts(int sign, Box box) => Side(sign) is { } side && !(Least(sign, box) >= sign * side);

    /// <summary>The sum of the terms at an integer point.</summary>
    public BigInteger Evaluate(BigInteger[] point)
    {
        BigInteger sum = BigInteger.Zero;
        for (int k = 0; k < Variables.Length; k++)
        {
            if (!point[Variables[k]].IsZero)
            {
                sum += Coefficients[k] * point[Variables[k]];
            }
        }

        return sum;
    }

    /// <summary>The sum of the terms at a point, divided by 2^<see cref="Exponent"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Estimate(double[] point)
    {
        double sum = 0;
        for (int k = 0; k < Variables.Length; k++)
        {
            sum += Unit[k] * point[Variables[k]];
        }

        return sum;
    }

    /// <summary><see cref="Least"/> in machine integers, or null if a number is too long for that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long? LeastIfShort(int sign, Box box)
    {
        (long sum, bool isShort) = (0, Exponent < 20 && Variables.Length < 1 << 20);
        for (int k = 0; isShort && k < Variables.Length; k++)
        {
            long a = sign * Small![k];
            double bound = (a > 0 ? box.Low : box.High)[Variables[k]];
            sum += (isShort = Math.Abs(bound) < 1 << 22) ? a * (long)bound : 0;
        }

        return isShort ? sum : null;
    }

    private NormalRow Keep(List<int> places, BigInteger constant, int exponent)
    {
        (int[] variables, var coefficients) = (new int[places.Count], new BigInteger[places.Count]);
        for (int k = 0; k < variables.Length; k++)
        {
            (variables[k], coefficients[k]) = (Variables[places[k]], Coefficients[places[k]]);
        }

        return new(Id, variables, coefficients, Lower - constant, Upper - constant, exponent);
    }
}
