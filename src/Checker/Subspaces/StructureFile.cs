using System.Numerics;

namespace Ilp.Checker;

/// <summary>Checks the structure file of a subspace code without listing its words: for one field, or for all from some q on.</summary>
internal static class StructureFile
{
    public const string Format = "ilp-subspace-code";

    private const int Version = 1, MaxCodes = 4096;

    public static Statement Check(JsonField file, CancellationToken cancellation)
    {
        if (file["version"].Natural() != Version)
        {
            throw new InvalidDataException($"The file has version {file["version"].Natural()}; this checker reads version {Version}.");
        }

        int n = file["n"].Int(1, DigitRows.MaxLength), k = file["k"].Int(0, n), d = file["d"].Int(2, 4 * DigitRows.MaxLength);
        return d % 2 != 0 ? throw new InvalidDataException("'d' must be even.")
            : file.Optional("families") is null ? CheckCode(file, n, d, k, cancellation)
            : file.Optional("codes") is not null || file["families"].Items(MaxCodes).Length == 0 ? throw new InvalidDataException("The file must have either 'codes' or some 'families'.")
            : new(string.Join('\n', file["families"].Items(MaxCodes).Select(family => CheckFamily(family, n, d, k, cancellation))));
    }

    private static Statement CheckCode(JsonField file, int n, int d, int k, CancellationToken cancellation)
    {
        var field = new GaloisField(file["q"].Int(2, DigitRows.MaxOrder), file.Optional("modulus")?.Items(DigitRows.MaxOrder).Select(c => c.Int(0, DigitRows.MaxOrder)).ToArray());
        var rankCodes = new RankCodes(file, field, d / 2, cancellation);
        var sequence = new CodeSequence(field, d, rankCodes, cancellation);
        BigInteger size = file["size"].Natural();
        if (Array.ConvertAll(file["codes"].Items(MaxCodes), sequence.Add).LastOrDefault() != (n, k, size))
        {
            throw new InvalidProofException($"The last of the 'codes' must have n = {n}, k = {k} and the size {size}.");
        }

        List<string> open = [.. sequence.Unverified.Distinct().Select(path => $"the distance of the words in {path}, which takes more than {CloseWords.MaxSteps} steps")];
        if (rankCodes.Unverified.Any())
        {
            open.Add($"the minimum rank {d / 2}, and so the code's distance, in the rank codes with {ExplicitCodeFile.PastTheLimits}. Their numbers: {string.Join(", ", rankCodes.Unverified)}");
        }

        string space = $"{k}-dimensional subspaces of GF({field.Order})^{n}";
        return open.Count == 0
            ? new($"The file holds {size} distinct {space} at subspace distance at least {d}, so A_{field.Order}({n},{d};{k}) >= {size}.\n" +
                "The size, the distance within each part and between each two, and every minimum rank were verified, without listing the words.")
            : Statement.Partial(
                $"The file describes {size} {space}. The size and the distance {d} between its parts were verified, " +
                $"and each basis matrix has rank at least {d / 2}.",
                open);
    }

    // Digits stand for any distinct elements, and a field with at least qFrom elements has enough of them.
    private static string CheckFamily(JsonField family, int n, int d, int k, CancellationToken cancellation)
    {
        int from = family["qFrom"].Int(2, int.MaxValue);
        var vectors = new FilledVectors(family, n, k, from, null, new(d / 2));
        vectors.RequireDistance(d, cancellation);
        var size = new BigInteger[vectors.Dimensions.DefaultIfEmpty(-1).Max() + 1];
        foreach (int dimension in vectors.Dimensions)
        {
            size[dimension]++;
        }

        return family["coefficients"].Items(n * n).Select(coefficient => coefficient.Natural()).SequenceEqual(size)
            ? $"A_q({n},{d};{k}) >= {ClaimText.Text(size)} for every prime power q >= {from}."
            : throw new InvalidProofException($"'{family["coefficients"].Path}' must be those of {ClaimText.Text(size)}, which the vectors give.");
    }
}
