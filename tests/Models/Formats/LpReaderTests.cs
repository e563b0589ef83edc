namespace Ilp.Models.Tests;

public class LpReaderTests
{
    [Theory]
    [InlineData("Maximize\n obj: 2 x + y\nSubject To\n c: x - 0.5 y <= 4\nGenerals\n y\nBinaries\n x\nEnd")]
    [InlineData("MAX 2x+y\ns.t.\nc:x\n-.5y\n=<\n4\nbin\nx\ngen\ny\nend")]
    [InlineData("\\* PuLP *\\\nmaximise\n x + y + x \\ twice\nst\n c : 4 >= x - 5e-1 * y\nInteger y\nBinary x\nsemi-continuous\nsos\nEND")]
    [InlineData("Maximum 2 x + y such that c: x + - 0.5 y + 1 < 5 general y\nbin x\nend")]
    public void Spellings_give_the_same_model(string text) =>
        Assert.Equal("model\nMaximize obj: 2 x + 1 y + 0\nc: 1 x + -1/2 y in [,4]\nint x in [0,1]\nint y in [0,]", ModelText.Describe(ModelText.Read(FileFormat.Lp, text)));

    [Theory]
    [InlineData("x free", "[,]")]
    [InlineData("-inf <= x <= 3", "[,3]")]
    [InlineData("x >= -Infinity", "[,]")]
    [InlineData("5 >= x", "[0,5]")]
    [InlineData("1/3 <= x <= 7/2", "[1/3,7/2]")]
    [InlineData("x = -2", "[-2,-2]")]
    [InlineData("-1e30 <= x <= +1e+30", "[,]")]
    [InlineData("x => 1\n x <= 2", "[1,2]")]
    [InlineData("x = 0\nbin\n x", "[0,0]")]
    public void Bounds_are_read(string lines, string expected) =>
        Assert.EndsWith($"x in {expected}", ModelText.Describe(ModelText.Read(FileFormat.Lp, $"min x\nst\nbounds\n {lines}\nend")), StringComparison.Ordinal);

    [Theory]
    [InlineData("-1 <= x + 1 <= 3", "r1: 1 x in [-2,2]")]
    [InlineData("x >= 1\n -x >= -3\n r1: x = 2", "r1_1: 1 x in [1,]|r2: -1 x in [-3,]|r1: 1 x in [2,2]")]
    [InlineData("empty: >= -2\n x <= 1", "empty:  in [,2]|r2: 1 x in [,1]")]
    [InlineData("end: x + bin >= 1\n bin + x[1,-2] <= inf", "end: 1 x + 1 bin in [1,]|r2: 1 bin + 1 x[1,-2] in [,]")]
    [InlineData("c: 3e + 2e1e <= 1", "c: 23 e in [,1]")]
    [InlineData("c: 1/3 x - 1.5 / 4y <= -2/7", "c: 1/3 x + -3/8 y in [,-2/7]")]
    [InlineData("c: x <= 5\nLazy Constraints 2\n l: x <= 4\nUser Cuts\n u: x <= 3", "c: 1 x in [,5]|l: 1 x in [,4]")]
    public void Rows_are_read(string lines, string expected) =>
        Assert.Equal(expected, string.Join('|', ModelText.Read(FileFormat.Lp, $"min x\nst\n {lines}\nend").Rows.Select(ModelText.Describe)));

    [Theory]
    [InlineData("c: x + [ x ^ 2 ] <= 1", "file:3: Quadratic terms")]
    [InlineData("c: x * y <= 1", "file:3: Quadratic terms")]
    [InlineData("c: x >= 2 y\n - x <= 1", "file:3: Expected the end of the row")]
    [InlineData("c: x <= y", "file:3: Expected a number")]
    [InlineData("c: 1,5 x <= 1", "file:3: '1,5' is not a number")]
    [InlineData("c: 1/0 x <= 1", "file:3: '1/0' divides by zero")]
    [InlineData("c: 1/x <= 1", "file:3: '1/x' is not a number")]
    [InlineData("bounds\n x+y <= 1", "file:4: Expected a variable, but found 'x+y'")]
    [InlineData("c: 1 <= x >= 0", "file:3: Expected two inequalities in the same direction")]
    [InlineData("c: x <= 1e999999999", "file:3: The exponent")]
    [InlineData("c: x <= 1;", "file:3: A statement ends in a semicolon")]
    public void Faults_are_named_with_their_line(string lines, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputFormatException>(() => ModelText.Read(FileFormat.Lp, $"min x\nst\n{lines}\nend")).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("/* plan */\nmax: 3 x;\nr1: x <= 2;")]
    [InlineData("// plan\nmax: 3 x;")]
    [InlineData("/*\n plan\n*/\nmin: ;")]
    [InlineData("max: 3x + 2y /* profit */ ;")]
    [InlineData("-x + y ;\nc1: x >= 1;")]
    public void The_format_of_lp_solve_is_named(string text) =>
        Assert.Contains("lp_solve's format", Assert.Throws<InputFormatException>(() => ModelText.Read(FileFormat.Lp, text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("min x\nst\n x >= 1", "no End")]
    [InlineData("min x\nst\n c: x >= 1\n c: x <= 2\nend", "is taken")]
    [InlineData("min x\nst\ngen\n xx\nend", "misspelt")]
    [InlineData("min x\nst\nbounds\n x <= -1\nend", "infeasible")]
    [InlineData("min x\nst\n x <= 1e20\nend", "file:3: A bound or right-hand side of size 1e20")]
    [InlineData("min x\nst\nbounds\n -1e+25 <= x\nend", "file:4: A bound of size 1e20 or more is read as infinite")]
    [InlineData("min x\nst\nend\n c: x <= 1", "file:4: The text after End is ignored")]
    [InlineData("min x\nst\n x/3 >= 1\nend", "'x/3' is read as one name")]
    [InlineData("min x\nst\nuser cuts\n x <= 1\nend", "file:4: The user cut is left out")]
    public void Doubtful_files_are_warned_of(string text, string warning)
    {
        var log = new MessageLog();
        ModelText.Read(FileFormat.Lp, text, log);
        Assert.Contains(warning, Assert.Single(log.Messages), StringComparison.Ordinal);
    }
}
