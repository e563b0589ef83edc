using System.IO.Compression;

namespace Ilp.Checker.Tests;

/// <summary>Model certificates of each version, which every later checker must still accept. Never write them anew.</summary>
public sealed class StoredModelTests
{
    [Theory]
    [InlineData("model-version-1", "the model (variables: 7, integer: 6, rows: 2) has the maximum 209")]
    [InlineData("model-symmetry", "the model (variables: 27, integer: 27, rows: 117) has the maximum 9")]
    [InlineData("model-lemmas", "the model (variables: 90, integer: 90, rows: 420) is infeasible")]
    [InlineData("model-witness", "the model (variables: 2, integer: 2, rows: 1) has the minimum 1")]
    [InlineData("model-parts", "the model (variables: 84, integer: 78, rows: 15) has the maximum 6026")]
    [InlineData("model-conditions", "the model (variables: 8, integer: 3, rows: 9, conditional: 3) has the minimum 26")]
    public void A_stored_certificate_proves_what_it_did(string name, string claim) => Assert.Equal(claim, CertificateChecker.Check(PathOf(name)).Claim);

    [Fact]
    public void A_stored_certificate_with_lazy_rows_proves_what_it_did() => Assert.StartsWith(
        "with 2 lazy rows, the model (variables: 3, integer: 3, rows: 2) has the maximum 5", CertificateChecker.Check(PathOf("model-lazy")).Claim, StringComparison.Ordinal);

    [SkippableFact]
    public void Viprchk_accepts_learnt_clauses()
    {
        Viprchk.SkipUnlessInstalled();
        string export = Path.GetTempFileName();
        try
        {
            ViprExport.Write(PathOf("model-lemmas"), export);
            Viprchk.Verify(export);
        }
        finally
        {
            File.Delete(export);
        }
    }

    /// <summary>The optimum is 9, so no change to the steps may pass for the claim 8.</summary>
    [Fact]
    public void Fuzzed_steps_never_crash_or_prove_a_falsehood()
    {
        using var content = new MemoryStream();
        using (var file = new GZipStream(File.OpenRead(PathOf("model-symmetry")), CompressionMode.Decompress))
        {
            file.CopyTo(content);
        }

        // The verdict 1 and the ratio 9/1, before the first definition.
        int tree = content.ToArray().AsSpan().IndexOf([(byte)1, (byte)2, (byte)18, (byte)'V']) + 3;
        var random = new Random(7);
        for (int trial = 0; trial < 400; trial++)
        {
            byte[] bytes = content.ToArray();
            bytes[tree - 1] = 16;
            bytes[random.Next(tree, bytes.Length)] = trial % 3 == 0 ? "AEKUGSVWBTLC"u8[random.Next(12)] : (byte)random.Next(trial % 3 == 1 ? 8 : 256);
            Exception refusal = Record.Exception(() => Assert.False(SpeltCertificates.Check(bytes).IsValid));
            Assert.True(refusal is null or InvalidDataException, $"{trial}: {refusal}");
        }
    }

    private static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Samples", $"{name}.ilpcert");
}
