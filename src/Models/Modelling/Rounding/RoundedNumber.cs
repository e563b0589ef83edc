using Ilp.Exact;

namespace Ilp.Models;

/// <summary>A long number in a model that is within rounding of a much simpler one.</summary>
public sealed class RoundedNumber
{
    private const int MostCharacters = 30;

    internal RoundedNumber(string place, Rational written, Rational simple) => (Place, Written, Simple) = (place, written, simple);

    /// <summary>Where it stands, like <c>the coefficient of x in row wood</c>.</summary>
    public string Place { get; }

    /// <summary>The number as the model was given it.</summary>
    public Rational Written { get; }

    /// <summary>The number that it seems to stand for.</summary>
    public Rational Simple { get; }

    /// <summary>Reads like <c>the coefficient of x in row wood, 0.666666666667, is within rounding of 2/3</c>.</summary>
    public override string ToString()
    {
        string digits = Formula.Number(Written);
        string shown = digits.Length > MostCharacters && Rational.Abs(Written) > new Rational(1, 1000) ? $"{digits[..MostCharacters]}..." : digits;
        return $"{Place}, {shown}, is within rounding of {Formula.Number(Simple)}";
    }
}
