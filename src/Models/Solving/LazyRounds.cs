using System.Numerics;
using Ilp.Exact;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ilp.Models;

/// <summary>
/// Solves, shows the point to the callback, adds the rows that it violates, and solves again. Each round is a relaxation
/// of the caller's problem, so its bound is valid, and its optimum is the problem's once the callback accepts it.
/// </summary>
internal sealed partial class LazyRounds
{
    /// <summary>The kind of certificate that holds a program, and then a certificate for it with further rows.</summary>
    public const string CertificateKind = "lazy";

    private readonly Model model, plain, working;
    private readonly SolveOptions options;

    public LazyRounds(Model model, Model plain, SolveOptions options)
    {
        (this.model, this.plain, this.options) = (model, plain, options);
        (Extended, working) = (model.Restrict(model.Rows, model.GeneralConstraints), plain.Restrict(plain.Rows, []));
        working.SetObjective(plain.Objective.Sense, [.. plain.Objective.Terms], plain.Objective.Constant);
    }

    /// <summary>The model's constraints, and then the rows added so far.</summary>
    public Model Extended { get; }

    /// <summary>The reformulation with the rows added so far.</summary>
    public IntegerProgram Program => working.LinearPart();

    /// <summary>Asks the callback about a point of the reformulation, and adds the rows that it violates. True if there are none.</summary>
    public bool Accepts(Rational[] point)
    {
        int before = Extended.Rows.Count;
        IEnumerable<Constraint> answer = options.LazyRows!(new(model, point[..model.Variables.Count]));
        foreach (Constraint constraint in answer ?? throw new ArgumentException("The callback for lazy rows returned null. To accept a point, return no rows."))
        {
            AffineSum sum = model.Own((constraint ?? throw new ArgumentException("The callback for lazy rows gave a row that is null.")).Expression);
            if (!new Interval(constraint.Lower, constraint.Upper).Contains(sum.Evaluate(point)))
            {
                string name = Extended.UnusedRowName($"lazy{Extended.Rows.Count - model.Rows.Count + 1}");
                Row row = Extended.AddRow(name, sum.Terms, constraint.Lower - sum.Constant, constraint.Upper - sum.Constant);
                working.AddRow(working.UnusedRowName(name), [.. row.Terms.Select(term => term with { Variable = plain.Variables[term.Variable.Index] })], row.Lower, row.Upper);
            }
        }

        return Extended.Rows.Count == before;
    }

    /// <summary>The point of the result is one that the callback accepted. The certificate is that of the round with the best bound.</summary>
    public ProgramResult Solve(Func<Model, Rational[]?, CertificateTarget?, ProgramResult> search, Rational[]? start, CancellationToken cancellation)
    {
        using CertificateFile? file = CertificateTarget.FromPath(options.CertificatePath)?.Open(CertificateKind);
        using var proofs = new BestProof();
        Rational[]? accepted = start is not null && Accepts(start) ? start : null;
        (Rational? bound, long nodes, int sign) = (null, 0, model.Objective.Sense == ObjectiveSense.Maximize ? -1 : 1);
        ProgramResult round;
        bool isSettled;
        do
        {
            Stream latest = proofs.Begin();
            round = search(working, accepted, file is null ? null : CertificateTarget.Within(latest));
            nodes += round.Nodes;
            if (bound is null || round.Status == SolveStatus.Infeasible || sign * round.Bound >= sign * bound)
            {
                bound = round.Bound;
                proofs.KeepLatest();
            }

            isSettled = round.Point is null || (Accepts(round.Point) && (round.Ray is null || AcceptsAlong(round.Point, round.Ray)));
            accepted = isSettled && round.Point is not null ? round.Point : accepted is not null && working.IsFeasible(accepted) ? accepted : null;
            if (options.Logger is { } logger)
            {
                LogRound(logger, round.Status, bound, Extended.Rows.Count - model.Rows.Count);
            }
        }
        while (!isSettled && !cancellation.IsCancellationRequested);

        if (file is not null)
        {
            ProgramEncoding.WriteProgram(file.Stream, plain.LinearPart());
            proofs.Kept!.CopyTo(file.Stream);
            file.Complete(isSettled && round.Status != SolveStatus.Open, options.Logger ?? NullLogger.Instance);
        }

        if (isSettled && round.Status == SolveStatus.Unbounded && options.Logger is { } warned)
        {
            LogUnbounded(warned);
        }

        bool isOptimal = accepted is not null && plain.Objective.Evaluate(accepted) == bound;
        return new(isOptimal ? SolveStatus.Optimal : round.Status == SolveStatus.Infeasible ? SolveStatus.Infeasible : SolveStatus.Open, accepted, bound, nodes);
    }

    [LoggerMessage(LogLevel.Debug, "A round ended {Status} with the bound {Bound}. Lazy rows so far: {Rows}.")]
    private static partial void LogRound(ILogger logger, SolveStatus status, Rational? bound, int rows);

    [LoggerMessage(LogLevel.Warning, "The model is unbounded with the lazy rows so far. A callback cannot prove that no row would bound it, so the status is open.")]
    private static partial void LogUnbounded(ILogger logger);

    /// <summary>Shows the callback ever farther points of a ray, so that it can cut the ray off.</summary>
    private bool AcceptsAlong(Rational[] point, Rational[] ray)
    {
        BigInteger[] step = Scaling.ToIntegers(ray).Numerators;
        return Enumerable.Range(0, 9).All(k => Accepts([.. point.Zip(step, (value, change) => value + (change << (k * k)))]));
    }

    /// <summary>The proof of the round in hand, and that of the best one before it.</summary>
    private sealed class BestProof : IDisposable
    {
        private HeldProof? latest;

        public HeldProof? Kept { get; private set; }

        public Stream Begin()
        {
            latest?.Dispose();
            return (latest = new()).Stream;
        }

        public void KeepLatest()
        {
            Kept?.Dispose();
            (Kept, latest) = (latest, null);
        }

        public void Dispose()
        {
            latest?.Dispose();
            Kept?.Dispose();
        }
    }
}
