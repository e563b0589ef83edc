using Ilp.Checker;
using Ilp.Exact;
using Ilp.Lp;
using Ilp.Testing;

namespace Ilp.Models.Tests;

/// <summary>What the reductions uncover. <see cref="TechniqueTests"/> holds them against brute force.</summary>
public sealed class ReducerTests
{
    private static readonly ProgramSettings Settings = new() { Relaxation = form => new SimplexRelaxation(form), IsEager = true };

    /// <summary>The most points of the affine plane of order 3 with no three on a line. Its group has the order 432.</summary>
    private static readonly string[] Lines = ["012", "345", "678", "036", "147", "258", "048", "156", "237", "057", "138", "246"];

    private static readonly string Cost = string.Join(" + ", Enumerable.Range(0, 9).Select(j => $"x{j}"));

    public static TheoryData<string, string, string, int> Changes => new()
    {
        { Cost, Rows((sum, _) => $"{sum} <= 2"), "", 4 },
        { Cost, Rows((sum, i) => $"{sum} + s{i} = 2"), "", 4 },
        { Cost, Rows((sum, i) => i % 2 == 0 ? $"{sum} + s{i} = 2" : $"{sum} <= 2"), "General\ns0 s4", 4 },
        { Cost, Rows((sum, i) => $"{sum} - y{i} = 0\ny{i} <= 2"), "", 4 },
        { Cost, Rows((sum, i) => i % 3 == 0 ? $"- {sum.Replace("+", "-")} >= -2" : $"{sum.Replace("x", "3 x")} <= 7"), "", 4 },
        { "total", $"{Rows((sum, _) => $"{sum} <= 2")}\n{Cost} - total = 0", "", 4 },
        { "total", $"{Rows((sum, _) => $"{sum} <= 2")}\n{Cost} - total >= 0", "General\ntotal", 4 },
        { "total", $"{Rows((sum, _) => $"{sum} <= 2")}\n{Cost} - total >= 0\n{Cost} - total <= 0", "", 4 },
        { $"{Cost} + 2 u + w", $"{Rows((sum, _) => $"{sum} <= 2")}\n2 u + 3 w <= 7\n3 u - 2 w <= 4", "General\nu", 9 },
        { Cost, $"{Rows((sum, i) => $"{(i < 6 ? sum.Replace("x4", "copy") : sum)} <= 2")}\ncopy - x4 = 0\nx0 + x1 <= 2", "", 4 },
        { Cost, $"{Rows((sum, _) => $"{sum} <= 2")}\n2 x0 + x1 + x2 + x3 + x6 <= 4\n- x0 - x1 - x2 - x3 - x4 - x5 >= -5", "", 4 },
        { Cost.Replace("+ x4", "- x4"), Rows((sum, _) => sum.Contains("x4") ? $"{sum.Replace("+ x4", "- x4")} <= 1" : $"{sum} <= 2"), "", 3 },
    };

    [Theory]
    [MemberData(nameof(Changes))]
    public void A_harmless_change_leaves_the_whole_group_and_the_optimum(string cost, string rows, string kinds, int optimum)
    {
        IntegerProgram program = Read($"Maximize\n{cost}\nSubject To\n{rows}\nBinary\n{Cost.Replace("+", "")}\n{kinds}");
        NormalForm form = Reduce(program).Form;
        Assert.Equal((9, 432), (form.VariableCount, ProgramSymmetry.Find(form, form.Bounds, long.MaxValue, CancellationToken.None).Order));
        AssertProves(program, optimum);
    }

    [Theory]
    [InlineData("a + 2 b + c <= 7", 2)]
    [InlineData("a + 2 b + c <= 6", 3)]
    [InlineData("a + 2 b + c >= 7", 3)]
    [InlineData("a + 2 b + c = 7", 3)]
    [InlineData("a + 2 b + 2 c <= 7", 3)]
    public void A_sum_of_two_rows_goes_only_if_they_imply_each_of_its_sides(string row, int left) =>
        Assert.Equal(left, SummedRows.Drop(new(Read($"Maximize\na + b + c\nSubject To\na + b <= 3\n- b - c >= -4\n{row}"))).Length);

    [Fact]
    public void Of_three_equations_that_imply_one_another_two_stay() =>
        Assert.Equal(2, SummedRows.Drop(new(Read("Maximize\na\nSubject To\na + b = 3\nc + d = 4\na + b + c + d = 7"))).Length);

    [Fact]
    public void A_makespan_and_starting_times_become_integers()
    {
        IntegerProgram program = Read("Minimize\nc\nSubject To\nc - s >= 3\nc - t >= 4\ns - t + 9 y >= 4\nt - s - 9 y >= -6\nBounds\ns <= 9\nt <= 9\nBinary\ny");
        NormalForm form = Reduce(program).Form;
        Assert.Equal((true, form.VariableCount), (form.HasIntegralObjective, form.Integers.Length));
        AssertProves(program, 7);
    }

    [Fact]
    public void Knapsacks_with_slacks_are_not_taken_for_a_lattice()
    {
        IntegerProgram program = Read("Maximize\n9 a + 8 b + 7 c + 6 d + 5 e + 9 f\nSubject To\n31 a + 47 b + 23 c + 29 d + 41 e + 37 f + s = 100\n"
            + "53 a + 19 b + 43 c + 22 d + 35 e + 61 f + t = 110\nBinary\na b c d e f");
        Assert.Equal((null, 6), (ThinDirections.Find(new(program)), Reduce(program).Form.Columns.Length));
    }

    [Fact]
    public void Variables_that_only_a_switch_holds_back_follow_it()
    {
        IntegerProgram program = Read("Minimize\n2 y + 3 z + 4 w\nSubject To\na + b - 9 y <= 0\nc + d - 9 z <= 0\ne + f - 9 w <= 0\n"
            + "a + c >= 1\nd + e >= 1\nb + f >= 1\nBinary\na b c d e f y z w");
        Assert.Equal(3, Reduce(program).Form.VariableCount);
        AssertProves(program, 5);
    }

    [Fact]
    public void A_part_without_a_point_makes_the_whole_infeasible_even_if_the_rest_is_unbounded()
    {
        IntegerProgram program = Read("Maximize\nu + v\nSubject To\n3 a + 5 b + 7 c + 11 d = 13\nu - v <= 1\nv - u <= 2\nBinary\na b c d");
        Assert.Equal(SolveStatus.Infeasible, ProgramOracle.AssertSolves(program, path => Solve(program, path), 0));
    }

    private static string Rows(Func<string, int, string> row) =>
        string.Join('\n', Lines.Select((line, i) => row(string.Join(" + ", line.Select(point => $"x{point}")), i)));

    private static IntegerProgram Read(string text)
    {
        using var stream = new MemoryStream(System.Text.Encoding.ASCII.GetBytes($"{text}\nEnd\n"));
        return ProblemFile.ReadFrom(stream, "small.lp").Model.ToProgram();
    }

    private static Reduction Reduce(IntegerProgram program)
    {
        using var run = new SearchRun(Settings, keepsProof: false, CancellationToken.None);
        return new Reducer(new(program), Settings, run).Reduce().Reduction;
    }

    private static ProgramResult Solve(IntegerProgram program, string path) =>
        ProgramSolver.Solve(program, Settings with { Certificate = CertificateTarget.FromPath(path) }, CancellationToken.None);

    private static void AssertProves(IntegerProgram program, int optimum)
    {
        string path = Path.GetTempFileName();
        Assert.Equal(optimum, Solve(program, path).Bound);
        Assert.EndsWith($"imum {optimum}", CertificateChecker.Check(path).Claim);
        File.Delete(path);
    }
}
