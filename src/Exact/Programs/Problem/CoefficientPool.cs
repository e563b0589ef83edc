namespace Ilp.Exact;

/// <summary>Lets short rows with the same coefficients share one array. Large models are mostly such rows.</summary>
internal sealed class CoefficientPool : IEqualityComparer<Rational[]>, IAlternateEqualityComparer<ReadOnlySpan<Rational>, Rational[]>
{
    public const int LongestRow = 12, MostKept = 1 << 14;

    private readonly HashSet<Rational[]>.AlternateLookup<ReadOnlySpan<Rational>> kept;

    public CoefficientPool() => kept = new HashSet<Rational[]>(this).GetAlternateLookup<ReadOnlySpan<Rational>>();

    /// <summary>An array with these values, which must never be changed.</summary>
    public Rational[] Of(ReadOnlySpan<Rational> values)
    {
        if (values.Length <= LongestRow && kept.TryGetValue(values, out Rational[]? known))
        {
            return known;
        }

        Rational[] own = values.ToArray();
        _ = values.Length <= LongestRow && kept.Set.Count < MostKept && kept.Set.Add(own);
        return own;
    }

    public bool Equals(Rational[]? x, Rational[]? y) => x.AsSpan().SequenceEqual(y);

    public bool Equals(ReadOnlySpan<Rational> alternate, Rational[] other) => alternate.SequenceEqual(other);

    public int GetHashCode(Rational[] obj) => GetHashCode(obj.AsSpan());

    public int GetHashCode(ReadOnlySpan<Rational> alternate)
    {
        int hash = 0;
        foreach (Rational value in alternate)
        {
            hash = unchecked((hash * 1000003) + value.Numerator.GetHashCode() + 1);
        }

        return hash;
    }

    public Rational[] Create(ReadOnlySpan<Rational> alternate) => alternate.ToArray();
}
