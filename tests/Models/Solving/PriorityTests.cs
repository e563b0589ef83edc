using Ilp.Checker;
using Ilp.Exact;

namespace Ilp.Models.Tests;

public sealed class PriorityTests : IDisposable
{
    private static readonly SolveOptions Limited = new() { TimeLimit = TimeSpan.FromMinutes(1), Threads = 1 };

    private readonly string folder = Directory.CreateTempSubdirectory("ilp-test-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void Each_optimum_is_that_of_brute_force_and_has_a_certificate()
    {
        int solved = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var (sample, random, path) = (new RandomModel(seed, isInteger: true, constructs: seed % 3), new Random(seed), Path.Combine(folder, $"{seed}"));
            Model model = sample.Model;
            model.Objective.AbsoluteTolerance = random.Next(3);
            model.ThenMaximize(model.Variables.Sum(x => new Rational(random.Next(-2, 3), 3) * x) - 7).RelativeTolerance = new(random.Next(2), 5);
            model.ThenMinimize(model.Variables.Sum(x => random.Next(-1, 2) * x));
            SolveResult result = Solver.Solve(model, Limited with { CertificatePath = path });
            Rational[][] left = sample.Solutions();
            Assert.Equal(left.Length == 0 ? SolveStatus.Infeasible : SolveStatus.Optimal, result.Status);
            IReadOnlyList<(string Path, bool Matches)> due = ObjectiveCertificates.Follow(path, model);
            Assert.Equal(left.Length == 0 ? 1 : 3, due.Count);
            Assert.All(due, file => Assert.True(file.Matches && CertificateChecker.Check(file.Path).IsComplete));
            if (left.Length == 0)
            {
                continue;
            }

            foreach ((Objective goal, ObjectiveResult proved) in model.Objectives.Zip(result.Objectives))
            {
                Rational best = goal.Sense == ObjectiveSense.Maximize ? left.Max(goal.Evaluate) : left.Min(goal.Evaluate);
                Rational slack = Rational.Max(goal.AbsoluteTolerance, goal.RelativeTolerance * Rational.Abs(best));
                left = Array.FindAll(left, point => Rational.Abs(goal.Evaluate(point) - best) <= slack);
                Assert.Equal((SolveStatus.Optimal, best, goal.Evaluate(result.Solution)), (proved.Status, proved.Bound.Value, proved.Value.Value));
            }

            Assert.Contains(left, point => point.SequenceEqual(result.Solution));
            Assert.Equal(left.Length, Solver.FindAllOptimal(model, Limited).Count);
            solved++;
        }

        Assert.InRange(solved, 20, 59);
    }

    [Fact]
    public void A_later_certificate_must_hold_the_earlier_objective_at_the_optimum_that_is_proved()
    {
        var (model, path) = (new Model(), Path.Combine(folder, "proof"));
        Variable x = model.AddBinary("x"), y = model.AddBinary("y"), z = model.AddBinary("z");
        model.AddRow(x + y + z <= 1);
        model.Maximize(Rational.Parse("1e40") * (x + y));
        model.ThenMaximize(y + (2 * z));
        SolveOptions options = Limited with { CertificatePath = path, CheckpointPath = Path.Combine(folder, "saved") };
        Assert.EndsWith(", then 1: y = 1", $"{Solver.Solve(model, options)}");
        Assert.EndsWith(", then 1: y = 1", $"{Solver.Solve(model, options)}");
        Assert.Equal([(path, true), ($"{path}.2", true)], ObjectiveCertificates.Follow(path, model));

        // A true proof of the second objective, but with the first held only at 0.
        Assert.Equal(2, Solver.Solve(PriorityRun.StageOf(model, [0]), Limited with { CertificatePath = $"{path}.2" }).Objective);
        Assert.Equal([(path, true), ($"{path}.2", false)], ObjectiveCertificates.Follow(path, model));
    }

    [Fact]
    public void The_whole_is_optimal_only_when_the_last_objective_is()
    {
        var model = new Model();
        Variable x = model.AddInteger("x", 0, 3), y = model.AddInteger("y");
        model.Maximize(x);
        model.ThenMaximize(y);
        model.ThenMinimize(x);
        SolveResult result = Solver.Solve(model, Limited);
        Assert.Equal(SolveStatus.Unbounded, result.Status);
        Assert.Equal([SolveStatus.Optimal, SolveStatus.Unbounded, SolveStatus.Open], result.Objectives.Select(goal => goal.Status));

        y.Upper = 5;
        using var stop = new CancellationTokenSource();
        var listener = new StopAtFirstOptimum(stop);
        model.AddAbs("size", x - y);
        result = Solver.Solve(model, Limited with { Progress = listener }, stop.Token);
        Assert.Equal((SolveStatus.Optimal, 3), (result.Objectives[0].Status, (int)result.Objective));
        Assert.Equal(SolveStatus.Open, listener.First.Status);
        Assert.Equal(result.Objectives.All(goal => goal.Status == SolveStatus.Optimal), result.Status == SolveStatus.Optimal);
    }

    [Fact]
    public void After_a_gap_the_next_objective_is_pursued_but_not_called_proved()
    {
        // A knapsack with so many rows is far too hard to be closed before the gap is seen.
        (var model, var random) = (new Model(), new Random(0));
        Variable[] x = model.AddVariables("x", 250, VariableDomain.Binary);
        Variable spare = model.AddInteger("spare", 0, 1000);
        model.AddRows("room", Enumerable.Range(0, 30).Select(_ => x.Sum(each => random.Next(1, 1000) * each) <= 40_000));
        model.Maximize(x.Sum(each => random.Next(900, 1000) * each));
        model.ThenMaximize(spare);
        SolveResult result = Solver.Solve(model, Limited with { RelativeGap = 0.25m });
        Assert.InRange((int)result.ValueOf(spare), 800, 1000);
        Assert.Equal((SolveStatus.Open, SolveStatus.Open, null), (result.Status, result.Objectives[1].Status, result.Objectives[1].Bound));
    }

    [Fact]
    public void What_sees_only_one_objective_refuses_several()
    {
        var model = new Model();
        Variable x = model.AddBinary("x");
        model.ThenMaximize(x);
        Assert.Contains("one objective", Assert.Throws<ArgumentException>(() => SplitSolver.Split(model, folder)).Message);
        Assert.Contains("one objective", Assert.Throws<ArgumentException>(() => ModelText.Write(model, FileFormat.Opb)).Message);
        Assert.Contains("one objective", Assert.Throws<ArgumentException>(() => model.AddRow(Polynomial.Q * x <= 1)).Message);
        Assert.Contains("one objective", Assert.Throws<ArgumentException>(() => model.ThenMinimize(Polynomial.Q * x)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => model.Objective.AbsoluteTolerance = -1);
        Assert.Equal("minimize 0\nthen maximize x\nsubject to\nwith\n  x binary", $"{model}");
        Assert.Contains("one objective", Assert.Throws<ArgumentException>(() => ParametricSolver.Solve(model)).Message);
        model.AddAbs("size", x - 1);
        Assert.Equal((2, 2), (model.At(2).Objectives.Count, model.Reformulate().Objectives.Count));
        model.Minimize(x);
        Assert.Single(model.Objectives);
    }

    private sealed class StopAtFirstOptimum(CancellationTokenSource stop) : IProgress<SolveProgress>, IProgress<SolveResult>
    {
        public SolveResult First { get; private set; }

        public void Report(SolveProgress value)
        {
        }

        public void Report(SolveResult value)
        {
            if (value.Objectives[0].Status == SolveStatus.Optimal)
            {
                First ??= value;
                stop.Cancel();
            }
        }
    }
}
