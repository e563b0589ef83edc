using System.Numerics;

namespace Ilp.Checker;

/// <summary>Checks a certificate of the kind <c>parametric</c>: a model in q, proofs of bounds, and pieces that cover a range.</summary>
internal static class ParametricCertificate
{
    public static Statement Check(CertificateReader reader)
    {
        string part = "head";
        try
        {
            var model = new ParametricModel(reader);
            ClaimRange whole = ClaimRange.Read(reader);
            List<ProvedBound> proved = [];
            for (int count = 1, mark; (mark = reader.Byte()) != 0; count++)
            {
                part = proved.Count < Limits.Pieces ? $"proof {count}" : throw Limits.Exceeded("the number of proofs", Limits.Pieces);
                ClaimRange range = ClaimRange.Read(reader);
                proved.AddRange(proved.Count == 0 || proved[^1].Range.To < range.From
                    ? CheckProof(reader, mark, model, new(range, reader.Cancellation))
                    : throw new InvalidProofException($"it is for {range}, which does not lie past the proof before it"));
            }

            var unused = new Queue<ProvedBound>(proved);
            List<Statement> lines = [new($"in {model}", Extent.Nothing)];
            BigInteger? next = whole.From;
            while (model.ReadFlag())
            {
                part = lines.Count <= Limits.Pieces ? $"piece {lines.Count}" : throw Limits.Exceeded("the number of pieces", Limits.Pieces);
                ClaimRange range = ClaimRange.Read(reader);
                lines.Add(range.From == next
                    ? new ParametricClaim(reader, model, unused, new(range, reader.Cancellation)).Check()
                    : throw new InvalidProofException($"it is for {range}, which does not continue the pieces before it"));
                next = range.To + 1;
            }

            part = "end mark";
            Extent extent = lines.Exists(line => line.Extent == Extent.Whole) ? Extent.Whole : Extent.Nothing;
            return next == whole.To + 1
                ? new(string.Join('\n', lines.Select(line => line.Text)), extent)
                : throw new InvalidProofException($"the pieces do not end where {whole} does");
        }
        catch (InvalidProofException failure)
        {
            throw new InvalidProofException($"{part}: {failure.Message}");
        }
    }

    private static IEnumerable<ProvedBound> CheckProof(CertificateReader reader, int mark, ParametricModel model, RangeSigns signs) => mark switch
    {
        1 => [new DualProof(model, signs, reader.Cancellation).BoundOnGain(model, signs)],
        2 => [new DualProof(model, signs, reader.Cancellation).Infeasibility(signs)],
        3 => [GoalProof.CheckBound(reader, model, signs.Range)],
        4 => [GoalProof.CheckInfeasibility(reader, model, signs.Range)],
        5 => PackingProof.Check(reader, model, signs),
        _ => throw reader.Malformed($"a proof opens with the unknown mark {mark}"),
    };
}
