using Ilp.Checker;
using Ilp.Exact;
using Ilp.Lp;
using Ilp.Testing;

namespace Ilp.Models.Tests;

/// <summary>Learning alone, with no reduction and no other source of points, so that a wrong lemma would show.</summary>
public sealed class LearningTests
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("ILP_SEEDS"), out int seeds) ? seeds : 12;

    public static TheoryData<int> Styles => [.. Enum.GetValues<LearningStyle>().Select(style => (int)style)];

    [Theory]
    [InlineData("conflicts")]
    [InlineData("fixed charges")]
    [InlineData("machines")]
    [InlineData("tangled")]
    public void It_agrees_with_brute_force_as_its_styles_take_turns(string kind)
    {
        foreach (int seed in Enumerable.Range(0, Seeds))
        {
            IntegerProgram program = StructuredPrograms.Make(kind, seed);
            ProgramOracle.AssertSolves(program, path => Learn(program, turn => (LearningStyle)((seed + turn) % 5), path).Result, seed);
        }
    }

    [Theory]
    [MemberData(nameof(Styles))]
    public void Each_style_agrees_with_the_tree_on_longer_programs(int style)
    {
        (string path, long conflicts) = (Path.GetTempFileName(), 0);
        foreach (int seed in Enumerable.Range(100 * style, 2 * Seeds))
        {
            IntegerProgram program = StructuredPrograms.Make("long tangled", seed);
            ProgramResult tree = ProgramSolver.Solve(program, new()
            {
                Relaxation = form =>
                new SimplexRelaxation(form),
                HasRivals = false
            }, CancellationToken.None);
            (ProgramResult learnt, long count) = Learn(program, _ => (LearningStyle)style, path);
            Assert.Equal((seed, tree.Status, tree.Bound, null), (seed, learnt.Status, learnt.Bound, CertificateChecker.Check(path).Failure));
            conflicts += count;
        }

        Assert.InRange(conflicts, 4 * Seeds, long.MaxValue);
        File.Delete(path);
    }

    [Fact]
    public void Cores_prove_a_bound_before_the_search_ends()
    {
        // Disjoint triangles of rows x + y ≥ 1 need two of each three. The box alone bounds nothing.
        ProgramRow[] rows = [.. Enumerable.Range(0, 60).Select(j =>
            new ProgramRow([.. new[] { j, (j / 3 * 3) + ((j + 1) % 3) }.Order()], [1, 1], new(1, null)))];
        var cost = new ProgramRow([.. Enumerable.Range(0, 60)], [.. Enumerable.Repeat(Rational.One, 60)], default);
        var program = new IntegerProgram([.. Enumerable.Repeat(new Interval(0, 1), 60)], [.. Enumerable.Repeat(true, 60)], rows, cost, 0, false);
        string path = Path.GetTempFileName();
        (ProgramResult result, long conflicts) = Learn(program, _ => LearningStyle.Cores, path);
        Assert.Equal((40, true), (result.Bound, conflicts < 500));
        Assert.EndsWith("minimum 40", CertificateChecker.Check(path).Claim);
        File.Delete(path);
    }

    private static (ProgramResult Result, long Conflicts) Learn(IntegerProgram program, Func<int, LearningStyle> styleOf, string path)
    {
        var reduction = Reduction.None(new(program));
        (NormalForm form, var incumbent, var steps) =
            (reduction.Form, new BestPoint(reduction, own => new SimplexRelaxation(own)), new ProgramSteps(isRecording: true));
        var search = new ConflictSearch(form, form.CreateBox(), incumbent, new SimplexRelaxation(form), cores: true);
        for (int turn = 0; !search.Run(5000 + (1000L * turn), styleOf(turn), steps, CancellationToken.None); turn++)
        {
            Assert.False(search.IsStuck || turn > 3000);
        }

        using var spool = new ProofSpool();
        using var file = CertificateFile.Create(path, ProgramEncoding.ModelKind);
        ProgramResult result = ProgramVerdict.Conclude(form, incumbent, [], 0);
        ProgramSolver.Write(file, program, result,
            new(reduction, spool.Fill(new(), [.. search.Cores is { } cores ? cores.Definitions.Written : [], .. steps.Written], []), 2), spool);
        file.Commit();
        return (result, search.Conflicts);
    }
}
