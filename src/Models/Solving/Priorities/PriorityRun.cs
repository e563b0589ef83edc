using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// Solves a model for each of its objectives in turn. A stage is an ordinary model: one objective, and a row for each
/// earlier one that holds it at its optimum. A stage counts as proved only if all before it are.
/// </summary>
internal sealed class PriorityRun(Model model, SolveOptions options, Func<Model, IBackend> chooseBackend, CancellationToken cancellation)
{
    private readonly Deadline? deadline = Deadline.After(options.TimeLimit);

    /// <summary>The stage that was solved last. For one objective it is the model.</summary>
    public Model Stage { get => field ?? model; private set; }

    /// <summary>The run of that stage. Null before <see cref="Solve"/>.</summary>
    public ModelRun? Run { get; private set; }

    /// <summary>The stage after those that reached these values. It has the model's very variables and rows.</summary>
    public static Model StageOf(Model model, IReadOnlyList<Rational> reached)
    {
        Model stage = model.Restrict(model.Rows, model.GeneralConstraints);
        foreach ((Objective earlier, Rational value) in model.Objectives.Zip(reached))
        {
            (Rational? lower, Rational? upper) = earlier.SidesFor(value);
            stage.AddRow(stage.UnusedRowName(earlier.Name), [.. earlier.Terms], lower, upper);
        }

        stage.Origin = model.Origin;
        stage.SetObjectives([model.Objectives[reached.Count]]);
        return stage;
    }

    public SolveResult Solve()
    {
        if (model.Objectives.Count == 1)
        {
            return (Run = new(model, options, chooseBackend, cancellation)).Solve();
        }

        List<SolveResult> done = [];
        do
        {
            Stage = StageOf(model, [.. done.Select(result => result.Objective!.Value)]);

            // The next certificate is bound to the optimum that this one claims, which the kind "packing" does not spell out.
            Run = new(Stage, OptionsAfter(done), chooseBackend, cancellation) { MayUseCliques = done.Count + 1 == model.Objectives.Count };
            done.Add(Run.Solve());
        }
        while (done.Count < model.Objectives.Count && MayFollow(done[^1]));

        return Join(done);
    }

    private static bool AreOptimal(IEnumerable<SolveResult> stages) => stages.All(stage => stage.Status == SolveStatus.Optimal);

    /// <summary>A stage that has come within the gap is good enough to go on from.</summary>
    private bool MayFollow(SolveResult stage) => stage.Status == SolveStatus.Optimal
        || (stage is { Status: SolveStatus.Open, Best: not null } && (options.AbsoluteGap ?? options.RelativeGap) is not null
            && !cancellation.IsCancellationRequested);

    private SolveOptions OptionsAfter(List<SolveResult> done)
    {
        string? Own(string? path) => path is null || !AreOptimal(done) ? null : ObjectiveCertificates.PathOf(path, done.Count);
        return options.Within(deadline) with
        {
            Start = done.Count == 0 ? options.Start : done[^1].Best,
            CertificatePath = Own(options.CertificatePath),
            CheckpointPath = Own(options.CheckpointPath),
            Progress = options.Progress is IProgress<SolveResult> listener
                ? new Relay(options.Progress, interim => listener.Report(Join([.. done, interim])))
                : options.Progress,
        };
    }

    private SolveResult Join(List<SolveResult> stages)
    {
        Rational[]? point = stages.FindLast(stage => stage.Best is not null)?.Best!.Point;
        ObjectiveResult Of(Objective goal, int k)
        {
            // Only a callback that rejects a point which it had accepted can leave a later stage without one.
            SolveResult? proved = k < stages.Count && AreOptimal(stages.Take(k))
                && (k == 0 || stages[k].Status != SolveStatus.Infeasible) ? stages[k] : null;
            SolveStatus verdict = stages[0].Status == SolveStatus.Infeasible ? SolveStatus.Infeasible : proved?.Status ?? SolveStatus.Open;
            return new(goal, verdict, point is null ? null : goal.Evaluate(point), proved?.Bound);
        }

        ObjectiveResult[] each = [.. model.Objectives.Select(Of)];
        SolveStatus status = Array.Find(each, goal => goal.Status != SolveStatus.Optimal)?.Status ?? SolveStatus.Optimal;
        var whole = new ProgramResult(status, point, status == SolveStatus.Unbounded ? null : stages[0].Bound, stages.Sum(stage => stage.Nodes));
        return new(model, whole, stages[0].Conflict)
        {
            Objectives = each.AsReadOnly(),
            NearMiss = stages[0].NearMiss,
            Refutation = stages[0].Refutation,
            LazyRows = stages[^1].LazyRows,
        };
    }

    /// <summary>Keeps the result of one stage from passing for that of the whole.</summary>
    private sealed class Relay(IProgress<SolveProgress> progress, Action<SolveResult> hear) : IProgress<SolveProgress>, IProgress<SolveResult>
    {
        public void Report(SolveProgress value) => progress.Report(value);

        public void Report(SolveResult value) => hear(value);
    }
}
