namespace Ilp.Models.Tests;

public class MpsReaderTests
{
    private readonly MessageLog log = new();

    [Theory]
    [InlineData("", ObjectiveSense.Minimize)]
    [InlineData("OBJSENSE\n    MAX", ObjectiveSense.Maximize)]
    [InlineData("OBJSENSE\nMAXIMIZE", ObjectiveSense.Maximize)]
    [InlineData("OBJSEN\n MAX", ObjectiveSense.Maximize)]
    [InlineData("objsense max", ObjectiveSense.Maximize)]
    [InlineData("*SENSE:Maximize", ObjectiveSense.Maximize)]
    [InlineData("*SENSE:Maximize\nOBJSENSE MIN", ObjectiveSense.Minimize)]
    public void The_sense_is_found_in_all_its_places(string head, ObjectiveSense sense) => Assert.Equal(sense, Read(head: head).Objective.Sense);

    [Theory]
    [InlineData("L", "3", "[7,10]")]
    [InlineData("L", "-3", "[7,10]")]
    [InlineData("G", "3", "[10,13]")]
    [InlineData("G", "-3", "[10,13]")]
    [InlineData("E", "3", "[10,13]")]
    [InlineData("E", "-3", "[7,10]")]
    [InlineData("E", "1e30", "[10,]")]
    [InlineData("N", "3", "[,]")]
    public void Ranges_follow_the_row_type(string type, string range, string sides) =>
        Assert.Equal($"c: 1/10 x in {sides}", ModelText.Describe(Assert.Single(Read(type, $"RHS\n c 10\nRANGES\n R c {range}").Rows)));

    [Theory]
    [InlineData("UP B x 4", "x in [0,4]")]
    [InlineData("LO x -1.5D1", "x in [-15,]")]
    [InlineData("FX B x 2 $ fixed", "x in [2,2]")]
    [InlineData("FR x", "x in [,]")]
    [InlineData("MI B x", "x in [,]")]
    [InlineData("UP x 3\n PL B x", "x in [0,]")]
    [InlineData("bv x 1", "int x in [0,1]")]
    [InlineData("LI B x 2", "int x in [2,]")]
    [InlineData("UI B x 9", "int x in [0,9]")]
    [InlineData("UP B x -1\n LO B x 0", "x in [0,-1]")]
    [InlineData("LO B x -1e30\n UP B x Infinity", "x in [,]")]
    [InlineData("UP B x 99999999999999999999", "x in [0,99999999999999999999]")]
    public void Bounds_of_every_type_are_read(string lines, string expected)
    {
        Assert.Equal(expected, ModelText.Describe(Read(tail: $"BOUNDS\n {lines}").Variables[0]));
        Assert.Empty(log.Messages);
    }

    [Theory]
    [InlineData(false, "BOUNDS\n UP B x -1", "x in [,-1]", "file:9: The column 'x' has a negative upper bound")]
    [InlineData(false, "BOUNDS\n UP A x 1\n UP B x 2", "x in [0,1]", "Only the first BOUNDS set")]
    [InlineData(false, "BOUNDS\n UP A x 1e31", "x in [0,]", "read as infinite")]
    [InlineData(false, "BOUNDS\n UP A x 1\n UP B x 2\n UP x 3", "x in [0,1]", "Only the first BOUNDS set")]
    [InlineData(false, "BOUNDS\n UP B x 1e+20", "x in [0,]", "file:9: A bound of size 1e20 or more is read as infinite")]
    [InlineData(false, "BOUNDS\n LO B x −10E20", "x in [,]", "read as infinite")]
    [InlineData(false, "BOUNDS\n LO B x 1e20", "x in [100000000000000000000,]", "read as finite")]
    [InlineData(false, "BOUNDS\n LO B x -1000000000000000000000000000000", "x in [-1000000000000000000000000000000,]", "1e20 or more")]
    [InlineData(false, "RHS\n R c 1e25", "x in [0,]", "1e20 or more")]
    [InlineData(true, "", "int x in [0,1]", "read as binary")]
    public void Readings_on_which_solvers_differ_are_warned_of(bool marked, string tail, string expected, string warning)
    {
        Assert.Equal(expected, ModelText.Describe(Read(tail: tail, marked: marked).Variables[0]));
        Assert.Contains(warning, Assert.Single(log.Messages), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("UP B y 4", "y in [0,4]")]
    [InlineData("FR B y", "y in [,]")]
    [InlineData("BV y 1", "int y in [0,1]")]
    public void A_column_may_appear_only_in_the_bounds(string line, string expected)
    {
        Assert.Equal(expected, ModelText.Describe(Read(tail: $"BOUNDS\n {line}").Variables[1]));
        Assert.StartsWith("file:9: The column 'y' is not in COLUMNS", Assert.Single(log.Messages), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("X  ")]
    [InlineData("X Y")]
    public void A_blank_name_repeats_the_column(string name)
    {
        string text = $"""
            NAME          T
            ROWS
             N  COST
             G  NEED
             L  CAP
            COLUMNS
                {name}       COST                 2
                          NEED                 1   CAP                  4
                Z         COST                 5
                          CAP                  1   $ a remark
            ENDATA
            """;
        Assert.Equal([$"NEED: 1 {name.Trim()} in [0,]", $"CAP: 4 {name.Trim()} + 1 Z in [,0]"], ModelText.Read(FileFormat.Mps, text).Rows.Select(ModelText.Describe));
    }

    [Fact]
    public void Lazy_rows_count_and_user_cuts_do_not()
    {
        Model model = ModelText.Read(FileFormat.Mps, "ROWS\n N o\nUSERCUTS\n L u\nLAZYCONS\n L l 2\nCOLUMNS\n x u 1 l 1\nRHS\n r u 4 l 5\nENDATA", log);
        Assert.Equal("l: 1 x in [,5]", ModelText.Describe(Assert.Single(model.Rows)));
        Assert.StartsWith("file:4: The user cut is left out", Assert.Single(log.Messages), StringComparison.Ordinal);
    }

    [Fact]
    public void Any_bound_lifts_the_binary_default() => Assert.Equal("int x in [0,]", ModelText.Describe(Read(tail: "BOUNDS\n LO B x 0", marked: true).Variables[0]));

    [Fact]
    public void A_right_side_of_the_objective_is_its_negated_constant() => Assert.Equal("Minimize cost: 1 x + -5", ModelText.Describe(Read(tail: "RHS\n R cost 5").Objective));

    [Fact]
    public void Fixed_format_names_may_hold_spaces()
    {
        const string Text = """
            NAME          two words
            ROWS
             N  the cost
             G  row 1
            COLUMNS
                item a    the cost  1.5            row 1     2
            RHS
                          row 1     4
            BOUNDS
             UP           item a    7
            ENDATA
            """;
        Assert.Equal("two words\nMinimize the cost: 3/2 item a + 0\nrow 1: 2 item a in [4,]\nitem a in [0,7]", ModelText.Describe(ModelText.Read(FileFormat.Mps, Text)));
    }

    [Theory]
    [InlineData("QUADOBJ\n x x 1", "file:9: Quadratic terms")]
    [InlineData("ENDATA\nNAME again\nQMATRIX\n x x 1", "file:11: Quadratic terms")]
    [InlineData(" c 4", "file:8: Expected a column")]
    [InlineData("RHS\n R d 1", "file:9: The row 'd' is not in ROWS")]
    [InlineData("RHS\n R c 1 c 2", "file:9: The row 'c' has two different values")]
    [InlineData("RHS\n R c -1e30", "file:9: No value is at most -infinity")]
    [InlineData(" y c 1e999999999", "file:8: The exponent")]
    [InlineData(" y c 1,5", "file:8: '1,5' is not a number")]
    [InlineData(" x c 2", "file:8: The column 'x' has two values")]
    [InlineData(" y c 1\n x c 2", "The column 'x' has two values")]
    [InlineData("BRANCH", "file:8: 'BRANCH' is neither a known section")]
    [InlineData("* ilp:2 negated cost", "file:8: The note")]
    public void Faults_are_named_with_their_line(string tail, string message) =>
        Assert.Contains(message, Assert.Throws<InputFormatException>(() => Read(tail: tail)).Message, StringComparison.Ordinal);

    private Model Read(string type = "L", string tail = "", string head = "", bool marked = false) => ModelText.Read(
        FileFormat.Mps, $"NAME t\n{head}\nROWS\n N cost\n {type} c\nCOLUMNS\n{(marked ? " M 'MARKER' 'INTORG'\n" : "")} x cost 1 c 0.1\n{tail}\nENDATA", log);
}
