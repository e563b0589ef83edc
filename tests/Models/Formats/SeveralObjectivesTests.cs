using Ilp.Exact;

namespace Ilp.Models.Tests;

public class SeveralObjectivesTests
{
    private const string Expected =
        "first: maximize x + 2 y + 3 within 1/2 1/100; second+third: maximize -2 x - y within 1 0; last: minimize 2 y within 0 0";

    [Fact]
    public void An_lp_file_ranks_and_blends_them() => Assert.Equal(Expected, Describe(ModelText.Read(FileFormat.Lp, """
        Maximize multi-objectives
          last: Weight=-2
           y
          first: Priority=2 Weight=1 AbsTol=5e-1 RelTol=0.01 \ a comment
           y + x
           + y + 3
          second: priority = 1 weight = 2
           - x
          third: Priority=1 Weight=-1 AbsTol=1 RelTol=0
           y
        Subject To
         Weight: x + y <= 7
        End
        """)));

    [Fact]
    public void So_does_an_mps_file()
    {
        Model model = ModelText.Read(FileFormat.Mps, """
            NAME t
            OBJSENSE MAX
            ROWS
             N  last 0 -2 0 0
             N  first 2 1 0.5 0.01
             N  second 1 2 0 0
             N  third 1 -1 1 0
             N  free
             L  c
            COLUMNS
             x first 1 second -1
             x c 1 free 1
             y first 2 third 1
             y last 1 c 1
            RHS
             RHS first -3 c 7
            ENDATA
            """);
        Assert.Equal(Expected, Describe(model));
        Assert.Equal(["free", "c"], model.Rows.Select(row => row.Name));
    }

    [Theory]
    [InlineData(FileFormat.Lp, "Min multi-objectives\n x\nEnd", "the name of an objective")]
    [InlineData(FileFormat.Lp, "Min multi-objectives\n a: Prio=1\n x\nEnd", "'Prio' is no attribute")]
    [InlineData(FileFormat.Lp, "Min multi-objectives\n a: Weight=1 Weight=2\n x\nEnd", "'Weight' twice")]
    [InlineData(FileFormat.Lp, "Min multi-objectives\n a: Weight=2 x\nEnd", "a new line")]
    [InlineData(FileFormat.Lp, "Min multi-objectives\n a: AbsTol=-1\n x\nEnd", "cannot be negative")]
    [InlineData(FileFormat.Lp, "Min multi-objectives\n a: x\n a: y\nEnd", "Two objectives are named 'a'")]
    [InlineData(FileFormat.Lp, "\\ ilp:parameter q\nMin multi-objectives\n a: (q) x\n b: y\nEnd", "a parameter")]
    [InlineData(FileFormat.Mps, "ROWS\n N a 2 1\nCOLUMNS\n x a 1\nENDATA", "four numbers")]
    [InlineData(FileFormat.Mps, "ROWS\n N a\n N b 2 1 0 0\nCOLUMNS\n x a 1\nENDATA", "'a' needs a priority")]
    public void A_fault_is_named(FileFormat format, string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputFormatException>(() => ModelText.Read(format, text)).Message);

    [Theory]
    [InlineData(FileFormat.Lp)]
    [InlineData(FileFormat.Mps)]
    public void They_are_read_back_as_they_were_written(FileFormat format)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            (Model model, var random) = (new RandomModel(seed, isInteger: true, constructs: 0).Model, new Random(seed));
            Rational Number(int least) => new(random.Next(least, 3), random.Next(1, 4));
            model.Objective.AbsoluteTolerance = Number(0);
            model.ThenMinimize(model.Variables.Sum(x => Number(-1) * x) + Number(-1)).RelativeTolerance = Number(0);
            model.ThenMaximize(model.Variables.Sum(x => Number(-1) * x) + Number(-1));
            Assert.Equal(Describe(model), Describe(ModelText.Read(format, ModelText.Write(model, format))));
            Assert.Equal(Describe(model), Describe(ModelText.Read(format, ModelText.Write(model, format, new() { Reformulate = true }))));
        }
    }

    private static string Describe(Model model) => string.Join("; ", model.Objectives.Select(goal =>
        $"{goal.Name}: {goal.Sense.ToString().ToLowerInvariant()} {Formula.Sum(goal.Terms.OrderBy(term => term.Variable.Name), goal.Constant)}"
        + $" within {goal.AbsoluteTolerance} {goal.RelativeTolerance}"));
}
