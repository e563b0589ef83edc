using System.Numerics;

namespace Ilp.Exact;

/// <summary>The first part of a range of q, which each requirement cuts off before the first q that fails it.</summary>
internal sealed class RangePrefix(QRange range, CancellationToken cancellation = default)
{
    private readonly BigInteger? end = range.To;

    /// <summary>Null if already the first q fails.</summary>
    public QRange? Kept { get; private set; } = range;

    public bool IsWhole => Kept is { } kept && kept.To == end;

    /// <summary>Whether requirements are shown to hold on a whole range before the cancellation.</summary>
    public static bool IsShown(QRange range, Func<RangePrefix, RangePrefix> require, CancellationToken cancellation)
    {
        try
        {
            return !cancellation.IsCancellationRequested && require(new(range, cancellation)).IsWhole;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return false;
        }
    }

    public RangePrefix NonNegative(Polynomial f) => CutAt(kept => PolynomialSign.FirstPositive(-f, kept, cancellation));

    public RangePrefix Zero(Polynomial f) => NonNegative(f).NonNegative(-f);

    /// <summary>Requires that a denominator is not zero, and returns a polynomial that has its sign.</summary>
    public Polynomial Defined(Polynomial denominator)
    {
        CutAt(kept => PolynomialSign.FirstZero(denominator, kept, cancellation));
        return Kept is { } kept && PolynomialSign.FirstPositive(-denominator, kept, cancellation) is not null ? denominator : Polynomial.One;
    }

    private RangePrefix CutAt(Func<QRange, BigInteger?> firstFailure)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Kept is { } kept && firstFailure(kept) is { } q)
        {
            Kept = q == kept.From ? null : new QRange(kept.From, q - 1);
        }

        return this;
    }
}
