using Ilp.Exact;

namespace Ilp.Models;

/// <summary>What a model remembers of the file that it was read from, so that answers can be read and given in the file's terms.</summary>
internal sealed class FileOrigin
{
    /// <summary>Null unless the format gives huge numbers two meanings.</summary>
    public HugeBounds? HugeBounds { get; set; }

    /// <summary>The variables that the reader added, by index, each with its value at a point. That depends only on earlier variables.</summary>
    public SortedList<int, Func<IReadOnlyList<Rational>, bool>> Added { get; } = [];

    /// <summary>If notes restored the model: each name in the file, with its variable's index, or null for the column of the constant.</summary>
    public Dictionary<string, int?> WrittenNames { get; } = new(StringComparer.Ordinal);

    /// <summary>The point with the given values. An added variable that has none gets the one that the others imply, and any other is 0.</summary>
    public Rational[] Complete(Rational?[] given)
    {
        Rational[] point = Array.ConvertAll(given, value => value ?? Rational.Zero);
        foreach ((int index, Func<IReadOnlyList<Rational>, bool> isOne) in Added)
        {
            point[index] = given[index] ?? (isOne(point) ? Rational.One : Rational.Zero);
        }

        return point;
    }
}
