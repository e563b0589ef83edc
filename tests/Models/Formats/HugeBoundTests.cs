using Ilp.Exact;

namespace Ilp.Models.Tests;

public class HugeBoundTests
{
    private const string Full = "1000000000000000000000";

    [Theory]
    [InlineData("10E20", SolveStatus.Unbounded, "upper bound 1e21 of a and 1 more, read as infinite")]
    [InlineData(Full, SolveStatus.Optimal, "upper bound 1e21 of a and 1 more, read as finite")]
    public void The_bound_that_Pyomo_writes_for_none_is_none(string bound, SolveStatus status, string note)
    {
        string text = "NAME p\nOBJSENSE\n MAX\nROWS\n N o\n L c\nCOLUMNS\n a o 1 c 1\n b o 1 c -2\nRHS\n RHS c 3\n"
            + $"BOUNDS\n LI BOUND a 0\n UI BOUND a {bound}\n LI BOUND b 0\n UI BOUND b {bound}\nENDATA";
        SolveResult result = Solver.Solve(ModelText.Read(FileFormat.Mps, text), new() { Threads = 1 });
        Assert.Equal(status, result.Status);
        Assert.Contains(note, Assert.Single(result.Notes), StringComparison.Ordinal);
        Assert.Contains(note, result.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("c: x <= 1e25", SolveStatus.Optimal, "upper side 1e25 of row c, read as finite")]
    [InlineData("c: x <= 1e30", SolveStatus.Unbounded, "upper side 1e30 of row c, read as infinite")]
    [InlineData("x + y <= 0\nbounds\n -1e20 <= y", SolveStatus.Unbounded, "lower bound -1e20 of y, read as infinite")]
    [InlineData("0.000001 x <= 1e19\nbounds\n x <= 1e20", SolveStatus.Optimal, "upper bound 1e20 of x, read as infinite")]
    [InlineData($"x - 7 y = 0\nbounds\n x <= {Full}\ngeneral\n y", SolveStatus.Optimal, "upper bound 1e21 of x, read as finite")]
    [InlineData("x <= 5\nbounds\n x >= 1e20", SolveStatus.Infeasible, "lower bound 1e20 of x, read as finite")]
    [InlineData("x <= 5\n x <= 1e25\nbounds\n -1e20 <= x <= 1e20", SolveStatus.Optimal, null)]
    [InlineData("x >= 5\nbounds\n x <= inf", SolveStatus.Unbounded, null)]
    public void A_result_says_when_it_rests_on_the_reading(string rows, SolveStatus status, string? note)
    {
        SolveResult result = Solver.Solve(ModelText.Read(FileFormat.Lp, $"max x\nst\n {rows}\nend"), new() { Threads = 1 });
        Assert.Equal(status, result.Status);
        Assert.Equal(note is null ? 0 : 1, result.Notes.Count);
        Assert.All(result.Notes, text => Assert.StartsWith($"the result may rest on the {note}", text, StringComparison.Ordinal));
    }

    [Fact]
    public void So_does_a_piece_of_a_model_in_q()
    {
        Model model = ModelText.Read(FileFormat.Lp, "\\ ilp:parameter q\nmax x\nst\n x <= (q)\nbounds\n x <= 1e20\nend");
        IReadOnlyList<string> NotesFor(QRange range) => model.NotesOn(Assert.Single(ParametricSolver.Solve(model, range, new() { Threads = 1 }).Pieces));
        Assert.Empty(NotesFor(new(2, 100)));
        Assert.Contains("read as infinite", Assert.Single(NotesFor(QRange.All)), StringComparison.Ordinal);
    }
}
