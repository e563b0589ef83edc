using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Decides exactly where a polynomial is positive on a range of integers. Mostly one of the first few q settles it: by
/// its value, or because no partial sum of Horner's rule is positive there, and then none is later. Otherwise q is doubled until
/// that happens, as it must past the last root. Below there the range is halved until the Bernstein coefficients rule a
/// part out, so the work grows with the number of digits of the coefficients, not with their size.
/// </summary>
internal static class PolynomialSign
{
    private const int ShortRange = 64;

    public static BigInteger? FirstPositive(Polynomial f, QRange range, CancellationToken cancellation = default)
    {
        if (f.Degree < 0)
        {
            return null;
        }

        if (range.From < 0)
        {
            Polynomial moved = f.Substitute(Polynomial.Q + range.From, Polynomial.One, f.Degree, cancellation);
            return FirstPositive(moved, QRange.Between(0, range.To - range.From), cancellation) + range.From;
        }

        BigInteger far = range.From + ShortRange;
        for (BigInteger q = range.From; q < far && range.Contains(q); q++)
        {
            if (SettledSign(f, q, cancellation) is { } sign)
            {
                return sign > 0 ? q : null;
            }
        }

        BigInteger settled = far;
        while (range.Contains(settled) && SettledSign(f, settled, cancellation) is null)
        {
            settled *= 2;
        }

        return FirstPositive(f, far, BigInteger.Min(settled, range.To ?? settled), cancellation);
    }

    /// <summary>The least root in the range.</summary>
    public static BigInteger? FirstZero(Polynomial f, QRange range, CancellationToken cancellation = default)
    {
        int sign = f.Evaluate(range.From).Sign;
        BigInteger? change = sign == 0 ? range.From : FirstPositive(1 - (sign * f), range, cancellation);
        return change is not { } q || f.Evaluate(q).IsZero ? change : FirstZero(f, new(q, range.To), cancellation);
    }

    /// <summary>
    /// (1 + x)^degree f((from + to·x) / (1 + x)). As x runs from 0 to infinity the argument runs over the interval, so
    /// f is at most zero there if no coefficient of the result is positive. The map is linear in f.
    /// </summary>
    public static Polynomial Bernstein(Polynomial f, int degree, BigInteger from, BigInteger to, CancellationToken cancellation = default) =>
        f.Substitute(Polynomial.FromCoefficients([from, to]), Polynomial.Q + 1, degree, cancellation);

    /// <summary>1 if f is positive at q, -1 if Horner's rule shows it positive nowhere from q on, and otherwise null.</summary>
    private static int? SettledSign(Polynomial f, BigInteger q, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        (BigInteger sum, bool rises) = (BigInteger.Zero, false);
        for (int i = f.Degree; i >= 0; i--)
        {
            sum = (sum * q) + f[i];
            rises |= sum.Sign > 0;
        }

        return sum.Sign > 0 ? 1 : rises ? null : -1;
    }

    private static BigInteger? FirstPositive(Polynomial f, BigInteger from, BigInteger to, CancellationToken cancellation)
    {
        if (to - from <= ShortRange)
        {
            for (BigInteger q = from; q <= to; q++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (f.Evaluate(q).Sign > 0)
                {
                    return q;
                }
            }

            return null;
        }

        Polynomial form = Bernstein(f, f.Degree, from, to, cancellation);
        if (Enumerable.Range(0, form.Degree + 1).All(i => form[i].Sign <= 0))
        {
            return null;
        }

        BigInteger middle = (from + to) / 2;
        return FirstPositive(f, from, middle, cancellation) ?? FirstPositive(f, middle + 1, to, cancellation);
    }
}
