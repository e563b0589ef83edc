using System.IO.Compression;

namespace Ilp.Checker.Tests;

/// <summary>Files of versions 1 and 2, which every later checker must still accept. Never write them anew.</summary>
public sealed class ParametricSampleTests
{
    [Theory]
    [InlineData("cliques", "the maximum is q^6+q^2+q+1 for all q >= 2")]
    [InlineData("goals", "the maximum is 120q for 2 <= q <= 14\nthe maximum is 2q^2+90q for 15 <= q <= 29\nthe maximum is 4q^2+30q for all q >= 30")]
    [InlineData("infeasible", "no point is feasible for all q >= 2")]
    [InlineData("linear", "no point is feasible for 2 <= q <= 4\nthe maximum is (q^2-20)/(q-3) for 5 <= q <= 7\nthe maximum is 8 for 8 <= q <= 50\nthe objective is unbounded for all q >= 51")]
    [InlineData("corner", "no point is feasible for -3 <= n <= -1\nthe maximum is n for all n >= 0 with n = 0 (mod 2)\nthe maximum is n-1 for all n >= 1 with n = 1 (mod 2)")]
    [InlineData("tree", "the maximum is (q^2-2q)/(2) for all q >= 2 with q = 0 (mod 2)\nthe maximum is (q^2-q)/(2) for all q >= 3 with q = 1 (mod 2)")]
    public void A_stored_certificate_proves_what_it_did(string name, string claim) => Assert.Equal(claim, CertificateChecker.Check(PathOf(name)).Claim?.Split('\n', 2)[1]);

    [Theory]
    [InlineData("cliques")]
    [InlineData("goals")]
    [InlineData("linear")]
    [InlineData("corner")]
    [InlineData("tree")]
    public void A_damaged_certificate_gets_a_verdict_or_is_unreadable(string name)
    {
        using var content = new MemoryStream();
        using (var file = new GZipStream(File.OpenRead(PathOf(name)), CompressionMode.Decompress))
        {
            file.CopyTo(content);
        }

        var random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 100; i++)
        {
            byte[] damaged = content.ToArray();
            damaged[random.Next(damaged.Length)] ^= (byte)(1 << random.Next(8));
            try
            {
                refused += Draft.Check(Draft.Zip(damaged)).IsValid ? 0 : 1;
            }
            catch (InvalidDataException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 80, 100);
    }

    private static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Samples", $"parametric-{name}.ilpcert");
}
