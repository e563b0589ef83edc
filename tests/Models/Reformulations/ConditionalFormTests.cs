using Ilp.Checker;
using Ilp.Exact;

namespace Ilp.Models.Tests;

/// <summary>Models whose general constraints have no bounds to lean on.</summary>
public sealed class ConditionalFormTests : IDisposable
{
    private static readonly SolveOptions Limited = new() { TimeLimit = TimeSpan.FromMinutes(1), Threads = 1 };

    private readonly string folder = Directory.CreateTempSubdirectory("ilp-test-").FullName;

    public static TheoryData<string, SolveStatus, int?> Unbounded => new()
    {
        { "Minimize\n2 x + 3 y + 10 b\nSubject To\nx + y >= 8\nb = 0 -> x <= 0\nBinary\nb", SolveStatus.Optimal, 24 },
        { "Minimize\n2 x + 3 y\nSubject To\nx + y >= 4\nBounds\nx >= 5\nSemi-continuous\nx", SolveStatus.Optimal, 10 },
        { "Minimize\n2 x + 3 y\nSubject To\nx + 2 y >= 4\nSOS\ns: S1:: x:1 y:2", SolveStatus.Optimal, 6 },
        { "Minimize\nx + 9 y + z\nSubject To\nx + y >= 1\ny + z >= 1\nSOS\ns: S2:: x:1 y:2 z:3 w:4", SolveStatus.Optimal, 9 },
        { "Maximize\nx + 2 y + 3 z + w\nSubject To\nx + y + z + w <= 3\nBounds\nz <= 1\nSOS\ns: S2:: x:1 z:2 w:3 y:4", SolveStatus.Optimal, 6 },
        { "Minimize\nm\nSubject To\nx + z >= 4\nGeneral Constraints\ng: m = MAX ( x , z )", SolveStatus.Optimal, 2 },
        { "Minimize\na\nSubject To\nx - y >= 3\nBounds\nx free\nGeneral Constraints\ng: a = ABS ( x )", SolveStatus.Optimal, 3 },
        { "Maximize\nm - 2 x\nSubject To\nx - z >= -1\nGeneral Constraints\ng: m = MAX ( x , z )", SolveStatus.Optimal, 1 },
        { "Maximize\nx + y\nSubject To\nx - y <= 2\ny - x <= 3\nSOS\ns: S1:: x:1 y:2", SolveStatus.Optimal, 3 },
        { "Maximize\nx + y\nSubject To\nx - y <= 2\nSOS\ns: S1:: x:1 y:2", SolveStatus.Unbounded, null },
        { "Maximize\nx\nSubject To\nx + y >= 1\nx - y = 0\nSOS\ns: S1:: x:1 y:2", SolveStatus.Infeasible, null },
    };

    private string Certificate => Path.Combine(folder, "proof");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [MemberData(nameof(Unbounded))]
    public void A_model_without_bounds_is_solved_saved_and_split(string text, SolveStatus status, int? optimum)
    {
        Model model = ModelText.Read(FileFormat.Lp, $"{text}\nEnd\n");
        void AssertProved(SolveResult result)
        {
            Assert.Equal((status, (Rational?)optimum), (result.Status, result.Bound));
            Assert.Null(CertificateChecker.Check(Certificate).Failure);
            Assert.True(CertificateBinding.Matches(Certificate, model));
            File.Delete(Certificate);
        }

        SolveOptions saved = Limited with { CertificatePath = Certificate, CheckpointPath = Path.Combine(folder, "state") };
        Solver.Solve(model, saved, new CancellationToken(canceled: true));
        AssertProved(Solver.Solve(model, saved));
        AssertProved(Solver.Solve(model, saved));
        AssertProved(SplitAndMerge(model));
    }

    [Fact]
    public void A_point_is_feasible_just_if_some_setting_of_the_switches_makes_it_so()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var sample = new RandomModel(seed, isInteger: seed % 3 == 0, constructs: 1);
            Restatement form = ConditionalForm.Of(sample.Model, CancellationToken.None);
            (IntegerProgram program, int switches) = (form.ToProgram(), form.Plain.Variables.Count - sample.Model.Variables.Count);
            foreach (Rational[] right in sample.Grid().Where((_, index) => index % 3 == seed % 3))
            {
                foreach (Rational[] point in (right.Length > 5 ? [0, -1, 1] : new[] { 0 }).Select(Rational[] (shift) => [.. right[..^1], right[^1] + shift]))
                {
                    Rational[] With(int bits) =>
                        [.. point, .. Enumerable.Range(0, switches + program.Conditions.Length).Select(k => (Rational)(k < switches ? (bits >> k) & 1 : 0))];
                    bool isAllowed = sample.Allows(point);
                    Assert.Equal((seed, isAllowed), (seed, isAllowed ? program.IsFeasible(form.Extend(point))
                        : Enumerable.Range(0, 1 << switches).Select(With).Any(program.IsFeasible)));
                }
            }
        }
    }

    [Fact]
    public void Nested_constructs_on_continuous_variables_agree_with_the_reformulation()
    {
        int seeds = int.TryParse(Environment.GetEnvironmentVariable("ILP_SEEDS"), out int asked) ? asked : 12;
        for (int seed = 0; seed < 4 * seeds; seed++)
        {
            Model model = new RandomModel(seed, isInteger: false, constructs: 5).Model;
            SolveResult expected = Solver.Solve(model.Reformulate(), Limited), result = Solver.Solve(model, Limited with { CertificatePath = Certificate });
            Assert.Equal((seed, expected.Status, expected.Bound, null), (seed, result.Status, result.Bound, CertificateChecker.Check(Certificate).Failure));
        }
    }

    [Fact]
    public void Conditions_that_no_bound_settles_are_saved_and_split_in_the_middle_of_their_tree()
    {
        // The starts may all move together, so not even a known schedule bounds them.
        (var model, int[] lengths) = (new Model(), [3, 5, 2, 7, 4, 6]);
        Variable first = model.AddContinuous("first", null, null), last = model.AddContinuous("last", null, null);
        Variable[] starts = [.. lengths.Select((_, i) => model.AddContinuous($"s{i}", null, null))];
        foreach ((int i, Variable start) in starts.Index())
        {
            model.AddRow(start - first >= 0);
            model.AddRow(start + lengths[i] - last <= 0);
            for (int k = 0; k < i; k++)
            {
                Variable isBefore = model.AddBinary($"b{i}_{k}");
                model.AddIndicator(isBefore, true, start + lengths[i] - starts[k] <= 0);
                model.AddIndicator(isBefore, false, starts[k] + lengths[k] - start <= 0);
            }
        }

        model.Minimize(last - first);
        Assert.Equal((Rational)lengths.Sum(), SplitAndMerge(model).Bound);
        Assert.Null(CertificateChecker.Check(Certificate).Failure);
        Assert.NotEmpty(Directory.GetFiles(Path.Combine(folder, "parts"), "*.done"));

        SolveOptions saved = Limited with { CertificatePath = Certificate, CheckpointPath = Path.Combine(folder, "state") };
        Solver.Solve(model, saved with { RelativeGap = 0.5m });
        Assert.Equal((Rational)lengths.Sum(), Solver.Solve(model, saved).Bound);
        Assert.Null(CertificateChecker.Check(Certificate).Failure);
    }

    [Fact]
    public void What_was_stored_of_the_reformulation_still_matches_and_resumes()
    {
        Model model = new RandomModel(5, isInteger: true, constructs: 3).Model;
        SolveOptions saved = Limited with { CertificatePath = Certificate, CheckpointPath = Path.Combine(folder, "state") };
        Rational? optimum = Solver.Solve(model.Reformulate(), saved).Bound;
        Assert.True(CertificateBinding.Matches(Certificate, model));
        Assert.Equal(optimum, Solver.Solve(model, saved).Bound);
        Assert.DoesNotContain("conditional", CertificateChecker.Check(Certificate).Claim);
        Assert.Equal(optimum, Solver.Solve(model, saved with { CheckpointPath = null }).Bound);
        Assert.Contains("conditional", CertificateChecker.Check(Certificate).Claim);
    }

    private SolveResult SplitAndMerge(Model model)
    {
        string parts = Path.Combine(folder, "parts");
        foreach (string part in SplitSolver.Split(model, parts, new() { Parts = 3, Threads = 1 }).Parts)
        {
            SplitSolver.Work(parts, part, new() { Threads = 1 });
        }

        return SplitSolver.Merge(parts, Certificate).Result;
    }
}
