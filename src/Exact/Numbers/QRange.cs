using System.Globalization;
using System.Numerics;
using System.Text.Json.Serialization;

namespace Ilp.Exact;

/// <summary>A non-empty range of integers, with or without an end. The default value is all q ≥ 2. Only <see cref="Between"/> starts below 2.</summary>
[JsonConverter(typeof(QRangeJsonConverter))]
public readonly record struct QRange
{
    private readonly BigInteger offset;

    /// <summary>The integers from <paramref name="from"/> to <paramref name="to"/> inclusive; null means no end.</summary>
    public QRange(BigInteger from, BigInteger? to)
        : this(from, to, least: 2)
    {
    }

    private QRange(BigInteger from, BigInteger? to, BigInteger least)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(from, least);
        ArgumentOutOfRangeException.ThrowIfLessThan(to ?? from, from, nameof(to));
        offset = from - 2;
        To = to;
    }

    /// <summary>All q ≥ 2.</summary>
    public static QRange All => default;

    /// <summary>The first q.</summary>
    public BigInteger From => offset + 2;

    /// <summary>The last q, or null if there is none.</summary>
    public BigInteger? To { get; }

    /// <summary>Whether the range holds one q only.</summary>
    public bool IsSingle => To == From;

    /// <summary>The range that holds only <paramref name="q"/>.</summary>
    public static QRange At(BigInteger q) => new(q, q);

    /// <summary>A range that may start at any integer, for the parameter of a model. Codes and graphs need q ≥ 2.</summary>
    public static QRange Between(BigInteger from, BigInteger? to) => new(from, to, least: from);

    /// <summary>Whether <paramref name="q"/> lies in the range.</summary>
    public bool Contains(BigInteger q) => q >= From && (To is null || q <= To);

    /// <summary>Reads <c>q = 2</c>, <c>3 &lt;= q &lt;= 5</c> or <c>q &gt;= 6</c>.</summary>
    public override string ToString() => To is null ? $"q >= {From}" : IsSingle ? $"q = {From}" : $"{From} <= q <= {To}";

    /// <summary>The range itself, for a search that holds only from q = 2 on.</summary>
    internal QRange RequireFromTwo() => From >= 2 ? this : throw new ArgumentException($"Codes and graphs need q >= 2, and the range is {this}.");

    /// <summary>The inverse of <see cref="ToString"/>.</summary>
    internal static QRange FromText(string text)
    {
        FormatException Fault() => new($"{RationalText.Quote(text)} is no range of q.");
        BigInteger End(string digits) => BigInteger.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out BigInteger q) && q >= 2 ? q : throw Fault();

        return text.Split(' ') switch
        {
            ["q", ">=", string from] => new(End(from), null),
            ["q", "=", string q] => At(End(q)),
            [string from, "<=", "q", "<=", string to] when End(from) <= End(to) => new(End(from), End(to)),
            _ => throw Fault(),
        };
    }
}
