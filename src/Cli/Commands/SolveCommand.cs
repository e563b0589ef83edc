using System.CommandLine;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary><c>ilp solve</c>: proves the optimum of a model or the heaviest clique of a graph, or checks somebody's solution.</summary>
internal sealed class SolveCommand
{
    // Even with no time, and however slow the machine, a small file is read, and gets a bound and a certificate.
    private const int SmallFileBytes = 1 << 14;

    private static readonly TimeSpan LeastReadingTime = TimeSpan.FromSeconds(2);

    private readonly Argument<string> file = new("FILE") { Description = "A model (.mps, .lp, .opb, .wbo, .cnf, .wcnf) or a graph (.clq, .wclq), plain or in gzip, xz or bzip2. - is standard input." };
    private readonly Option<string> certificate = new("--certificate") { Description = "Write a proof of the result, for ilp check.", HelpName = "FILE" };
    private readonly Option<bool> exportable = new("--exportable") { Description = "Use only proof steps that ilp check --vipr can export." };
    private readonly Option<string> solution = new("--solution") { Description = "Write the best solution, a name and a value on each line.", HelpName = "FILE" };
    private readonly Option<string> q = CodeArguments.QOption("For a model or graph that depends on q: one q, A..B or A.. (default: all q >= 2).");
    private readonly Option<string> start = new("--start") { Description = "Begin with the solution in this file.", HelpName = "FILE" };
    private readonly Option<string> gap = new("--gap") { Description = "Stop, with the status open, once the bound is within this share of the best value, such as 0.01.", HelpName = "SHARE" };
    private readonly Option<bool> duals =
        new("--duals") { Description = "Give the exact duals, with any integer variables fixed at the optimum, or the Farkas multipliers." };
    private readonly Option<bool> all = new("--all") { Description = "List and count the optimal solutions of a model in integers." };
    private readonly Option<int?> maxSolutions = new("--max-solutions") { Description = "With --all, stop at this many.", HelpName = "N" };
    private readonly Option<int?> best =
        new("--best") { Description = "List the N best solutions that differ in their integer variables.", HelpName = "N" };
    private readonly Option<bool> snap =
        new("--snap") { Description = "Replace long numbers that are within rounding of much simpler ones, and say which." };
    private readonly Option<string[]> relax = new("--relax")
    {
        Description = "If the model is infeasible, find the least violation of these rows, such as 'demand_*,budget=10' with a weight.",
        HelpName = "ROWS",
    };

    private readonly Option<bool> conflict = new("--conflict") { Description = "If the model is infeasible, name a small set of rows that cannot all hold." };
    private readonly Option<string> checkpoint = new("--checkpoint") { Description = "Save the search in this file, and resume from it if it exists.", HelpName = "FILE" };
    private readonly Choice<ModelReport.Format> format = new("--format", "Plain text, or a LaTeX document with the proof of a linear program.");
    private readonly SaveIntervalOption interval = new();
    private readonly Option<string> checkSolution = new("--check-solution") { Description = "Do not search. Check this solution file exactly, and name each violated row.", HelpName = "FILE" };

    private Option[] ForSearch =>
        [certificate, exportable, solution, start, gap, duals, all, maxSolutions, best, conflict, relax, checkpoint, interval.Option];

    /// <summary>The options that need a model in plain numbers.</summary>
    private Option[] ForNumbers => [start, gap, duals, all, best, conflict, relax, checkSolution];

    public static Command Create()
    {
        var solve = new SolveCommand();
        var command = new Command("solve", "Solve a model or a maximum-weight clique problem, with a proof.") { solve.file };
        Array.ForEach([.. solve.ForSearch, solve.snap, solve.q, solve.format.Option, solve.checkSolution], command.Options.Add);
        command.Action = new CommandHandler(solve.Run);
        return command;
    }

    public static string Describe(SolveProgress state) =>
        FormattableString.Invariant($"best {Approximate(state.Objective)}, bound {Approximate(state.Bound)}, {state.Nodes} nodes, {state.OpenNodes} open");

    private static string Approximate(Rational? value) => value is { } known ? FormattableString.Invariant($"{known:G10}") : "none";

    private static void Refuse(CommandContext context, Option[] options, string reason)
    {
        if (Array.Find(options, context.Has) is { } option)
        {
            throw new ArgumentException($"{option.Name} {reason}.");
        }
    }

    /// <summary>The problem, or null if the time limit came first. Waiting on a pipe cannot be cancelled, so then its reader is left behind.</summary>
    private static ProblemFile? Read(CommandContext context, string path)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Interrupt);
        bool isSmall = !CommandFiles.IsStream(path) && File.Exists(path)
            && new FileInfo(FilePaths.Resolve(path)) is { Exists: true, Length: <= SmallFileBytes };
        if (context.TimeLimit is { } limit && !isSmall)
        {
            stop.CancelAfter(limit > LeastReadingTime ? limit : LeastReadingTime);
        }

        try
        {
            return CommandFiles.IsStream(path)
                ? Task.Run(() => context.ReadProblem(path, context.Interrupt)).WaitAsync(stop.Token).GetAwaiter().GetResult()
                : ProblemFile.Read(path, context.Logger, stop.Token);
        }
        catch (OperationCanceledException) when (!context.Interrupt.IsCancellationRequested)
        {
            context.Status.Note($"The time limit came while {CommandFiles.NameOfInput(path)} was being read. No file was written.");
            return null;
        }
    }

    private ExitCode Run(CommandContext context)
    {
        string path = context.Get(file);
        SolveOptions options = ReadOptions(context, path);
        string? target = context.OutputFile(context.Get(solution));
        void PrintNothing()
        {
            if (!context.Has(checkSolution))
            {
                new ModelReport(context, []).PrintUnread();
            }
        }

        Watch(context, PrintNothing);
        if (Read(context, path) is not { } problem)
        {
            PrintNothing();
            return ExitCode.Open;
        }

        Watch(context, PrintNothing);
        options = options with { TimeLimit = context.TimeLeft };
        QRange range = problem.Model is { IsParametric: true, ParameterFrom: var first }
            ? CodeArguments.ParseRange(context.Get(q), first)
            : CodeArguments.ParseRange(context.Get(q));
        IReadOnlyList<RoundedNumber>? snapped = context.Get(snap) ? RoundingReport.Snap(context, problem.Model) : null;
        if (problem.Model is not { } model)
        {
            Refuse(context, IsLatex(context) ? [format.Option] : ForNumbers, "does not go with a graph. Make it a model with ilp convert");
            return SolveGraph(context, problem.Graph!, range, options, target);
        }

        var report = new ModelReport(context, problem.AppliedNotes) { Snapped = snapped, IsRanked = context.Has(best) };
        LatexReport? Latex() => IsLatex(context) ? ModelReport.LatexFor(model, problem.AppliedNotes, snapped) : null;

        // A linear program has duals as functions of q.
        Option[] forNumbers = model.IsLinearProgram && !range.IsSingle ? [.. ForNumbers.Except([duals])] : ForNumbers;
        if (!model.IsParametric)
        {
            // A graph with fractional weights comes as a model.
            Refuse(context, problem.Format == FileFormat.Dimacs ? [] : [q], "does not go with a model that does not depend on q");
        }
        else if (Array.Exists(forNumbers, context.Has))
        {
            Refuse(context, range.IsSingle ? [] : forNumbers, "needs one value of q, given with --q, since the model depends on q");
            model = model.At(range.From);
        }
        else
        {
            problem.AppliedNotes.ToList().ForEach(note => context.Status.Note($"By the file's ilp: notes, {note}."));
            RoundingReport.Warn(context, model);
            ExitCode exit = ParametricReport.Solve(context, model, range, options, target, context.Get(duals), Latex());
            RoundingReport.Print(context, IsLatex(context) ? null : snapped);
            return exit;
        }

        report.Latex = Latex();
        return context.Get(checkSolution) is { } proposed ? CheckSolution(context, model, proposed, report) : SolveModel(context, model, options, target, report);
    }

    private bool IsLatex(CommandContext context) => format.Read(context) == ModelReport.Format.Latex && !context.Json;

    /// <summary>Starts the wait of the last resort afresh. A checkpoint that is not saved loses work, so it gets longer.</summary>
    private void Watch(CommandContext context, Action report) =>
        context.LastResort.Arm(context.Has(checkpoint) ? LastResort.Long : LastResort.Short, report, context.Cancellation);

    private SolveOptions ReadOptions(CommandContext context, string path)
    {
        Refuse(context, context.Has(checkSolution) ? ForSearch : [], $"does not go with {checkSolution.Name}");
        Refuse(context, context.Has(checkpoint) ? [] : [interval.Option], "needs --checkpoint FILE");
        Refuse(context, context.Has(all) ? [gap, duals] : [maxSolutions], context.Has(all) ? "does not go with --all" : "needs --all");
        Refuse(context, context.Has(best) ? [all, gap, duals] : [], "does not go with --best");
        Refuse(context, IsLatex(context) ? [all, best, conflict, relax, checkSolution] : [], "does not go with --format latex");
        Refuse(context, context.Get(best) < 1 ? [best] : [], "takes a number from 1 up");
        OutputPaths.RequireFile(context.Get(checkpoint), checkpoint.Name);
        OutputPaths.Require([path, context.Get(start)], context.Get(certificate), context.Get(checkpoint));

        // The solution may replace the start, which is read before the search.
        OutputPaths.Require(path, context.Get(certificate), context.Get(checkpoint), context.Get(solution));
        return new SolveOptions
        {
            Threads = context.Threads,
            MemoryLimit = context.MemoryLimit,
            CertificatePath = context.OutputFile(context.Get(certificate)),
            Exportable = context.Get(exportable),
            CheckpointPath = context.Get(checkpoint),
            CheckpointInterval = interval.Read(context),
            RelativeGap = context.Get(gap) is not { } text ? null
                : Rational.TryParse(text, out Rational share) && share >= 0 ? share : throw new ArgumentException($"--gap takes a share such as 0.01, not '{text}'."),
            SolutionLimit = context.Get(maxSolutions),
            FindConflict = context.Get(conflict),
            Logger = context.Logger,
            Progress = context.Status.Progress<SolveProgress>(Describe),
        };
    }

    private static ExitCode CheckSolution(CommandContext context, Model model, string path, ModelReport report)
    {
        IReadOnlyList<Rational> values = SolutionFile.Read(model, context.InputFile(path), context.Interrupt);
        RoundingReport.Warn(context, model);
        IReadOnlyList<Violation> violations = Violation.FindAll(model, values);
        report.PrintCheck(model.Objective.Evaluate(values), violations);
        return violations.Count == 0 ? ExitCode.Success : ExitCode.CheckFailed;
    }

    private ExitCode SolveModel(CommandContext context, Model model, SolveOptions options, string? target, ModelReport report)
    {
        RequireRoomForObjectives(context, model);
        Dictionary<Row, Rational>? weights = context.Has(relax) ? RelaxedRows.Parse(model, context.Get(relax)!) : null;
        SolveOptions forRelaxation = options with { CertificatePath = null, CheckpointPath = null, RelativeGap = null, FindConflict = false };
        var interim = new Interim(options.Progress!);
        options = options with
        {
            Progress = interim,
            FindNearMiss = true,
            Start = context.Get(start) is { } path ? model.Variables.Zip(SolutionFile.Read(model, context.InputFile(path), context.Interrupt)).ToDictionary() : null,
        };

        Watch(context, DeliverInterim);
        SolutionList? list = context.Get(all) ? Solver.FindAllOptimal(model, options, context.Cancellation)
            : context.Get(best) is { } count ? Solver.FindBest(model, count, options, context.Cancellation) : null;
        SolveResult result = list?.Result ?? Solver.Solve(model, options, context.Cancellation);
        bool wantsProof = context.Get(duals) || (IsLatex(context) && model.IsLinearProgram), isLate = wantsProof && !report.TryRefute(result);
        bool wantsDuals = wantsProof && result.Status == SolveStatus.Optimal;
        ModelReport.Prices? prices = wantsDuals ? ModelReport.Prices.Find(model, result, context.Cancellation) : null;
        try
        {
            report.Relaxation = weights is null || result.Status != SolveStatus.Infeasible ? null
                : Solver.FindLeastViolation(model, weights.Keys, row => weights[row],
                    forRelaxation with { TimeLimit = context.TimeLeft }, context.Cancellation);
        }
        finally
        {
            // The verdict stands even if the relaxed rows were needed for a bound.
            Deliver(result, list, prices);
        }

        bool isOpen = result.Status == SolveStatus.Open || report.Relaxation?.Status == SolveStatus.Open;
        return isOpen || isLate || list is { IsComplete: false } || (wantsDuals && prices is null) ? ExitCode.Open : ExitCode.Success;

        void DeliverInterim()
        {
            if (interim.Value is { } known)
            {
                Deliver(known, null, null);
                return;
            }

            report.PrintUnread();
        }

        void Deliver(SolveResult proved, SolutionList? listed, ModelReport.Prices? priced)
        {
            context.Status.Clear();
            report.Print(model, proved, listed, context.Get(duals), priced);
            if (target is not null && proved.Solution is not null)
            {
                SolutionFile.Write(model, proved.Solution, target);
            }
            else if (target is not null)
            {
                context.Status.Note($"There is no solution, so {context.WithUserNames(target)} was not written.");
            }
        }
    }

    /// <summary>Each objective after the first has a certificate and a checkpoint of its own.</summary>
    private void RequireRoomForObjectives(CommandContext context, Model model)
    {
        if (model.Objectives.Count > 1)
        {
            Refuse(context, [duals], $"needs one objective, and the model has {model.Objectives.Count}");
            Refuse(context, context.Get(certificate) is { } proof && CommandFiles.IsStream(proof) ? [certificate] : [],
                "writes a file for each objective, so it cannot be a stream");
            IEnumerable<string> files = new[] { context.Get(certificate), context.Get(checkpoint) }.OfType<string>()
                .SelectMany(path => model.Objectives.Select((_, k) => ObjectiveCertificates.PathOf(path, k)));
            OutputPaths.Require([context.Get(file), context.Get(start)], [.. files]);
            OutputPaths.Require(context.Get(file), [.. files, context.Get(solution)]);
        }
    }

    private static ExitCode SolveGraph(CommandContext context, WeightedGraph graph, QRange range, SolveOptions options, string? target)
    {
        bool isNumeric = range.IsSingle || graph.Weights.All(weight => weight.Degree <= 0);
        if (!isNumeric && target is not null)
        {
            throw new ArgumentException("The weights are polynomials, so the best clique depends on q. Give --solution one q with --q.");
        }

        CliqueResult result = Solver.MaxWeightClique(graph, range, options, context.Cancellation);
        context.Status.Clear();
        GraphReport.Print(context, result, isNumeric);
        if (target is not null)
        {
            CliquePiece piece = result.Pieces[0];
            SolutionFile.Write(target, piece.Lower.Evaluate(range.From), piece.Clique.Order().Select(v => (GraphReport.NameOf(v), Rational.One)));
        }

        return result.IsOptimal ? ExitCode.Success : ExitCode.Open;
    }

    /// <summary>Shows the progress of a search, and keeps what it has proved so far.</summary>
    private sealed class Interim(IProgress<SolveProgress> shown) : Latest<SolveResult>, IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => shown.Report(value);
    }
}
