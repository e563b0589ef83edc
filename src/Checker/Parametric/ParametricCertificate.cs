using System.Numerics;

namespace Ilp.Checker;

/// <summary>
/// Checks a certificate of the kind <c>parametric</c>: a model in q, proofs of bounds, and pieces that cover a range. Version 2
/// may split a part of the range into all its residue classes, so there too each q lies in exactly one piece.
/// </summary>
internal sealed class ParametricCertificate(CertificateReader reader)
{
    private const int MaxSplitDepth = 64;

    // An embedded certificate changes the reader's version.
    private readonly int version = reader.Version;
    private readonly List<(BigInteger First, Statement Line)> lines = [];
    private string part = "head", place = "";

    public static Statement Check(CertificateReader reader) => new ParametricCertificate(reader).Check();

    private static void RequireEnd(BigInteger? next, ClaimRange whole)
    {
        if (next != whole.To + 1)
        {
            throw new InvalidProofException($"the pieces do not end where {whole} does");
        }
    }

    private Statement Check()
    {
        try
        {
            var model = new ParametricModel(reader);
            if (version == 1)
            {
                ClaimRange whole = ClaimRange.Read(reader);
                RequireEnd(CheckSection(model, new('q', 1, 0), whole.From), whole);
            }
            else
            {
                char letter = reader.UInt() is <= char.MaxValue and long code && char.IsLetter((char)code)
                    ? (char)code
                    : throw reader.Malformed("the parameter is no letter");
                CheckCover(model, new(letter, 1, reader.Int()), ClaimRange.Read(reader), 0);
            }

            Extent extent = lines.Exists(piece => piece.Line.Extent == Extent.Whole) ? Extent.Whole : Extent.Nothing;
            return new(string.Join('\n', lines.OrderBy(piece => piece.First).Select(piece => piece.Line.Text).Prepend($"in {model}")), extent);
        }
        catch (InvalidProofException failure)
        {
            throw new InvalidProofException($"{part}{place}: {failure.Message}");
        }
    }

    private void CheckCover(ParametricModel model, ResidueClass values, ClaimRange whole, int depth)
    {
        string here = values.IsIdentity ? "" : $", with {new Poly([values.Offset, values.Step])} in place of {values.Letter}";
        BigInteger? next = whole.From;
        for (long mark; (mark = reader.UInt()) != 0;)
        {
            place = here;
            next = mark switch
            {
                1 => CheckSection(model.Restated(values), values, next),
                2 => CheckSplit(model, values, next, depth),
                _ => throw reader.Malformed($"a part of a cover opens with the unknown mark {mark}"),
            };
        }

        (part, place) = ("end mark", here);
        RequireEnd(next, whole);
    }

    /// <summary>Class i holds every so many q from the first plus i on. Returns the q after the split.</summary>
    private BigInteger? CheckSplit(ParametricModel model, ResidueClass values, BigInteger? next, int depth)
    {
        part = depth < MaxSplitDepth ? "split" : throw Limits.Exceeded("the depth of splits", MaxSplitDepth);
        (ClaimRange range, int modulus) = (ClaimRange.Read(reader), reader.Count(Limits.Pieces, "the modulus of a split"));
        if (range.From != next || modulus == 0 || range.To - range.From + 1 < modulus)
        {
            throw new InvalidProofException(range.From != next
                ? $"it is for {range}, which does not continue the pieces before it"
                : $"{range} does not have {modulus} classes");
        }

        for (BigInteger first = range.From; first < range.From + modulus; first++)
        {
            CheckCover(model, values.Every(modulus, first), new(2, 2 + ((range.To - first) / modulus)), depth + 1);
        }

        return range.To + 1;
    }

    /// <summary>Checks proofs, and pieces that start at the next q. Returns the q after them.</summary>
    private BigInteger? CheckSection(ParametricModel model, ResidueClass values, BigInteger? next)
    {
        var unused = new Queue<ProvedBound>(CheckProofs(model, outer: 0));
        while (model.ReadFlag())
        {
            part = lines.Count < Limits.Pieces ? $"piece {lines.Count + 1}" : throw Limits.Exceeded("the number of pieces", Limits.Pieces);
            ClaimRange range = ClaimRange.Read(reader);
            lines.Add(range.From == next
                ? (values.At(range.From), new ParametricClaim(reader, model, unused, new(range, reader.Cancellation), values).Check())
                : throw new InvalidProofException($"it is for {range}, which does not continue the pieces before it"));
            next = range.To + 1;
        }

        part = "end mark";
        return next;
    }

    /// <summary>The outer mark is that of the proof that holds these, or 0.</summary>
    private List<ProvedBound> CheckProofs(ParametricModel model, int outer)
    {
        List<ProvedBound> proved = [];
        for (int count = 1, mark; (mark = reader.Byte()) != 0; count++)
        {
            part = proved.Count >= Limits.Pieces ? throw Limits.Exceeded("the number of proofs", Limits.Pieces) : outer > 0 ? part : $"proof {count}";
            ClaimRange range = ClaimRange.Read(reader);
            proved.AddRange(proved.Count == 0 || proved[^1].Range.To < range.From
                ? CheckProof(mark, model, new(range, reader.Cancellation), outer)
                : throw new InvalidProofException($"it is for {range}, which does not lie past the proof before it"));
        }

        return proved;
    }

    private IEnumerable<ProvedBound> CheckProof(int mark, ParametricModel model, RangeSigns signs, int outer) => mark switch
    {
        1 => [new DualProof(model, signs, reader.Cancellation).BoundOnGain(model, signs)],
        2 => [new DualProof(model, signs, reader.Cancellation).Infeasibility(signs)],
        3 => [GoalProof.CheckBound(reader, model, signs.Range)],
        4 => [GoalProof.CheckInfeasibility(reader, model, signs.Range)],
        5 => PackingProof.Check(reader, model, signs),
        6 when version > 1 => [new BranchProof(reader, model, signs).Check()],
        7 when version > 1 && outer < mark => ShiftProof.Check(model, signs.Range, relaxed => CheckProofs(relaxed, mark)),
        8 when version > 1 && outer < mark => BoxProof.Check(reader, model, signs, boxed => CheckProofs(boxed, mark)),
        _ => throw reader.Malformed($"a proof opens with the unknown mark {mark}"),
    };
}
