using Ilp.Exact;

namespace Ilp.Models;

/// <summary>A row while an MPS file is read: its parts come from three sections.</summary>
internal sealed class MpsRow(int index, string name, char type)
{
    public int Index => index;

    public string Name => name;

    /// <summary>N, L, G or E.</summary>
    public char Type => type;

    /// <summary>Whether it is a user cut, and so no part of the model.</summary>
    public bool IsCut { get; init; }

    /// <summary>The condition under which it holds, if it is an indicator row.</summary>
    public (Variable Variable, Rational Value, long Line)? Indicator { get; set; }

    /// <summary>Null unless it is one of several objectives.</summary>
    public ObjectiveRank? Rank { get; init; }

    public (Side Side, long Line)? RightSide { get; set; }

    public Side? Range { get; set; }

    /// <summary>A range R widens an L row downwards and a G row upwards by |R|, and an E row by R in the direction of its sign.</summary>
    public (Rational? Lower, Rational? Upper) Sides(LineReader input)
    {
        (Side side, long line) = RightSide.GetValueOrDefault();
        Rational? lower = type is 'G' or 'E' ? input.ToBound(side, -1, line) : null;
        Rational? upper = type is 'L' or 'E' ? input.ToBound(side, 1, line) : null;
        if (Range is not { } range)
        {
            return (lower, upper);
        }

        Rational? width = range.IsInfinite ? null : Rational.Abs(range.Value);
        return type == 'L' || (type == 'E' && range.Value.Sign < 0) ? (upper - width, upper) : (lower, lower + width);
    }

    /// <summary>The sides that were given as numbers and read as infinite.</summary>
    public Rational[] Dropped() =>
        RightSide is { Side: { IsDropped: true } side } ? [side.Value]
        : Range is { IsDropped: true } range ? [type == 'E' ? range.Value : (type == 'L' ? -1 : 1) * Rational.Abs(range.Value)]
        : [];
}
