namespace Ilp.Checker;

/// <summary>
/// Checks certificates of the kind <c>lazy</c>: a model, and then a whole certificate for that model with further rows.
/// Nothing in the file justifies those rows, so the claim is about the larger model, and lists them.
/// </summary>
internal static class LazyCertificate
{
    private const int TermsShown = 20_000;

    public static Statement Check(CertificateReader reader)
    {
        var stated = new StatedModel(reader);
        ModelClaim claim = ModelCertificate.CheckEmbedded(reader);
        StatedModel solved = claim.Model;
        if (!solved.IsInteger.SequenceEqual(stated.IsInteger) || solved.Maximise != stated.Maximise || solved.Constant != stated.Constant
            || !AreSame([solved.Objective, .. solved.Bounds], [stated.Objective, .. stated.Bounds]) || !AreSame([.. solved.Rows.Take(stated.Rows.Count)], stated.Rows))
        {
            throw new InvalidProofException("the proof is not about the stated model with further rows");
        }

        StatedRow[] added = [.. solved.Rows.Skip(stated.Rows.Count)];
        long terms = 0;
        string[] shown = [.. added.TakeWhile(row => (terms += row.Terms.Length + 1) <= TermsShown).Select(row => $"  {Describe(row)}")];
        string text = string.Join('\n', [
            $"with {added.Length} lazy {(added.Length == 1 ? "row" : "rows")}, {claim}",
            $"A callback gave the lazy rows. It is not proved that they are right, or that no others apply.{(added.Length == 0 ? "" : " Counting variables from x0, they are:")}",
            .. shown,
            .. shown.Length < added.Length ? [$"  and {added.Length - shown.Length} more, the last rows of the certificate's model"] : Array.Empty<string>()]);
        return claim.Statement with { Text = text };
    }

    private static bool AreSame(List<StatedRow> left, List<StatedRow> right) => left.Count == right.Count
        && left.Zip(right).All(pair => pair.First.Lower == pair.Second.Lower && pair.First.Upper == pair.Second.Upper && pair.First.Terms.SequenceEqual(pair.Second.Terms));

    private static string Describe(StatedRow row)
    {
        string sum = string.Join(" + ", row.Terms.Select(term => term.Value == 1 ? $"x{term.Variable}" : $"{term.Value} x{term.Variable}").DefaultIfEmpty("0")).Replace("+ -", "- ", StringComparison.Ordinal);
        return (row.Lower, row.Upper) switch
        {
            (null, null) => $"{sum} free",
            (null, _) => $"{sum} <= {row.Upper}",
            (_, null) => $"{sum} >= {row.Lower}",
            _ => row.Lower == row.Upper ? $"{sum} = {row.Lower}" : $"{row.Lower} <= {sum} <= {row.Upper}",
        };
    }
}
