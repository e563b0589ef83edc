namespace Ilp.Models.Tests;

public class PackedFileTests
{
    // Each pair is what the program makes of "p cnf 2 2\n1 2 0\n" and of "-1 -2 0\n".
    public static TheoryData<string, string, string> Halves { get; } = new()
    {
        {
            "xz",
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAPcCBjbmYgMiAyCjEgMiAwCgDwAxuyklsDjAABKBDlC2xgH7bzfQEAAAAABFla",
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAHLTEgLTIgMAoAXc0/M16RyloAASAIuxnZux+2830BAAAAAARZWg=="
        },
        {
            "bz2",
            "QlpoOTFBWSZTWX+cARgAAAfZgAAQQABwAAkBQAAgADEGTEDTRpposITjZAkzxdyRThQkH+cARgA=",
            "QlpoOTFBWSZTWYtc1+gAAAHYAAAQQAJwACAAIYAMAl0ow4u5IpwoSEWua/QA"
        },
    };

    [Theory]
    [MemberData(nameof(Halves))]
    public void All_streams_of_a_joined_file_are_read(string extension, string first, string second)
    {
        byte[] joined = [.. Convert.FromBase64String(first), .. Convert.FromBase64String(second)];
        foreach (string name in new[] { $"file.cnf.{extension}", "pipe" })
        {
            Model model = ProblemFile.ReadFrom(new MemoryStream(joined), name).Model;
            Assert.Equal(["r1: 1 x1 + 1 x2 in [1,]", "r2: -1 x1 + -1 x2 in [-1,]"], model.Rows.Select(ModelText.Describe));
        }

        Assert.Equal(FileFormat.Wcnf, FileFormats.FromExtension($"file.wcnf.{extension}"));
        Assert.Contains(
            "only read", Assert.Throws<ArgumentException>(() => ModelFile.Write(new(), $"file.lp.{extension}")).Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Halves))]
    public void Damage_never_gives_another_model(string extension, string first, string second)
    {
        byte[] head = Convert.FromBase64String(first), joined = [.. head, .. Convert.FromBase64String(second)];
        string Read(byte[] bytes) => ModelText.Describe(ProblemFile.ReadFrom(new MemoryStream(bytes), $"file.cnf.{extension}").Model);
        string whole = Read(joined);
        for (int i = 6; i < joined.Length; i++)
        {
            byte[] changed = [.. joined];
            changed[i] ^= 4;
            if (i != head.Length)
            {
                Assert.Contains("damaged or cut off", Assert.Throws<InputFormatException>(() => Read(joined[..i])).Message, StringComparison.Ordinal);
            }

            Assert.True(Record.Exception(() => Assert.Equal(whole, Read(changed))) is null or InputFormatException, $"byte {i}");
        }
    }
}
