using Ilp.Exact;

namespace Ilp.Models.Tests;

/// <summary>Solutions from solvers that know nothing of the variables and names that Ilp adds.</summary>
public sealed class ForeignSolutionTests : IDisposable
{
    private const string Clauses = "h -1 0\nh -2 0\n3 1 2 0\n5 1 3 0";
    private const string Highs = "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 3\n";

    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    [Theory]
    [InlineData("x1 0\nx2 0\nx3 1")]
    [InlineData("c solver\no 3\ns OPTIMUM FOUND\nv 001")]
    [InlineData("o 8\nv 000\no 3\nv 00\nv 1\ns SATISFIABLE")]
    [InlineData("s SATISFIABLE\nv -1 -2\nv 3 0")]
    [InlineData("v -x1 ~x2 x3")]
    [InlineData("SAT\n-1 -2 3 0\n")]
    [InlineData(Highs + "# Columns -1\nx3 1 2\n")]
    [InlineData("Columns\n Index Status Lower Upper Primal Dual Type Name\n 0 0 1 0 Integer x1\n 2 BS -inf 1 1 -0 x3\nRows\n 0 1 inf 1 r1\n")]
    [InlineData("objective value: 3\nx3 1 \t(obj:0)\nindslack_c 4 \t(obj:0)\nandresultant_obj_1 1 \t(obj:-2)\nindicatorvar1 1 \t(obj:3)")]
    public void Each_style_gives_the_same_completed_point(string text) =>
        Assert.Equal([0, 0, 1, 1, 0], Read(ModelText.Read(FileFormat.Wcnf, Clauses), text));

    [Theory]
    [InlineData("s UNSATISFIABLE", ":1: The file says that there is no solution")]
    [InlineData("o 3\ns OPTIMUM FOUND", "no v line")]
    [InlineData("c\nv 0011", ":2: The v line has 4 digits for 3 variables")]
    [InlineData("v 1 -1 0", ":1: 'x1' has a second value")]
    [InlineData("v 1 9 0", ":1: The model has no variable 'x9'")]
    [InlineData("c Problem:    cut\ns mip 1 2 o 3\nj 1 1", ":1: GLPK's layouts")]
    [InlineData("indslack_c 4", ":1: The model has no variable 'indslack_c'")]
    [InlineData(Highs + "# Columns -2\nx3 1 2\n", ":7: The file announces 2 values, but has 1")]
    public void Faults_are_named(string text, string message) =>
        Assert.Contains(
            message, Assert.Throws<InputFormatException>(() => Read(ModelText.Read(FileFormat.Wcnf, Clauses), text)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_value_that_is_given_is_kept() =>
        Assert.Equal([0, 0, 1, 0, 1], Read(ModelText.Read(FileFormat.Wcnf, Clauses), "x3 1\nviolated3 0\nviolated4 1"));

    [Fact]
    public void Variables_may_be_named_like_the_lines_of_a_Boolean_solver() =>
        Assert.Equal([1, 2, 3], Read(ModelText.Read(FileFormat.Lp, "min v + s + o\nend"), "v 1\ns 2\no 3"));

    [Theory]
    [InlineData(FileFormat.Opb, "v x1 -x2")]
    [InlineData(FileFormat.Wcnf, "v 10")]
    [InlineData(FileFormat.Lp, "a_b 1\nconstant 1")]
    public void The_names_in_a_written_file_stand_for_those_of_the_model(FileFormat format, string text)
    {
        var model = new Model();
        model.Minimize(model.AddBinary("a b") + model.AddBinary("x1") + 7);
        Assert.Equal([1, 0], Read(ModelText.Read(format, ModelText.Write(model, format)), text));
    }

    [Fact]
    public void A_start_needs_only_the_variables_of_the_file()
    {
        Model model = ModelText.Read(FileFormat.Wcnf, Clauses);
        var options = new SolveOptions { Start = model.Variables.Take(3).ToDictionary(variable => variable, _ => Rational.Zero) };
        Assert.Equal([0, 0, 0, 1, 1], StartPoint.Complete(model, new Reformulation(model, default), options, new CancellationToken(canceled: true)));
    }

    private IReadOnlyList<Rational> Read(Model model, string text)
    {
        File.WriteAllText(path, text);
        return SolutionFile.Read(model, path);
    }
}
