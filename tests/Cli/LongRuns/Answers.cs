using System.IO.Compression;
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Ilp.Checker;

namespace Ilp.Cli.Tests;

/// <summary>What the tests of long runs ask of an answer.</summary>
internal static class Answers
{
    public static JsonElement Piece(this CliRun run) => Assert.Single(run.Json.GetProperty("pieces").EnumerateArray());

    public static BigInteger Value(this CliRun run, string name) => BigInteger.Parse(run.Piece().GetProperty(name).GetString(), CultureInfo.InvariantCulture);

    public static long Nodes(this CliRun run) => run.Json.GetProperty("nodes").GetInt64();

    /// <summary>The statement of a certificate, which must be valid.</summary>
    public static string Claim(string certificate)
    {
        CheckResult result = CertificateChecker.Check(certificate);
        Assert.True(result.IsValid, result.Failure);
        return result.Claim;
    }

    public static void AssertProves(this CliRun run, BigInteger optimum, string certificate)
    {
        Assert.Equal("optimal", run.AssertExit(0).Piece().GetProperty("status").GetString());
        Assert.Equal(optimum, run.Value("lowerValue"));
        Assert.Contains($"= {optimum} for q = ", Claim(certificate), StringComparison.Ordinal);
        Assert.DoesNotContain("<=", Claim(certificate), StringComparison.Ordinal);
    }

    public static void AssertOpenAround(this CliRun run, BigInteger optimum, string certificate)
    {
        Assert.Equal("open", run.AssertExit(3).Piece().GetProperty("status").GetString());
        Assert.InRange(optimum, run.Value("lowerValue"), run.Value("upperValue"));
        Assert.Contains($"<= {run.Value("upperValue")}", Claim(certificate), StringComparison.Ordinal);
    }

    public static void CopyFolder(string from, string to)
    {
        foreach (string file in Directory.EnumerateFiles(from, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    /// <summary>The line that names a certificate's version.</summary>
    public static string FirstLine(string certificate)
    {
        using var text = new StreamReader(new GZipStream(File.OpenRead(certificate), CompressionMode.Decompress));
        return text.ReadLine();
    }
}
