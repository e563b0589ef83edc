using System.Numerics;
using Microsoft.Extensions.Logging;

namespace Ilp.Exact;

/// <summary>
/// Covers a range of q with proved answers, from its first q upwards. Nothing is concluded from samples. A residue class gets
/// a search of its own, in which q stands for the t of a <see cref="Progression"/>.
/// </summary>
internal sealed partial class ParametricSearch(ParametricRun run, ParametricProgram program, QRange range, ParametricProof proof)
{
    /// <summary>A mixed-integer program with q in its constraints is solved q by q on a range up to this length, and by classes on a longer one.</summary>
    public const int MaxSingleValues = 1 << 16;

    /// <summary>A run that is stopped still looks for a point in each of so many classes.</summary>
    private const int FewClasses = 100;

    private readonly List<RangeAnswer> answers = [];

    public ParametricRun Run => run;

    public ParametricProgram Program => program;

    public ParametricSettings Settings => run.Settings;

    public ParametricProof Proof => proof;

    public CancellationToken Cancellation => run.Cancellation;

    /// <summary>The user's q as a function of this search's. Null if the program is a relaxation of the user's.</summary>
    public Progression? Class { get; init; }

    /// <summary>The q that have no answer yet.</summary>
    public QRange? Rest { get; private set; } = range;

    /// <summary>Multipliers to try on what is left open.</summary>
    public FunctionVector? LastMultipliers { get; set; }

    /// <summary>A point to try on what is left open.</summary>
    public FunctionVector? LastPoint { get; set; }

    /// <summary>Cancellation never throws. It gives open answers, with what is proved by then. The answers ascend by their first q.</summary>
    public static (List<ClassAnswer> Answers, long Nodes) Solve(
        ParametricProgram program, QRange range, ParametricSettings settings, CancellationToken cancellation)
    {
        bool isLinear = !program.IsInteger.Contains(true);
        bool needsClasses = !isLinear && program.HasQInConstraints && !(range.To - range.From < MaxSingleValues);
        var shift = new Progression(1, BigInteger.Min(0, range.From - 2));
        var shifted = new QRange(range.From - shift.Offset, range.To - shift.Offset);
        using var run = new ParametricRun(settings, cancellation);
        using var proof = ParametricProof.Begin(settings, program, shift.Offset, shifted, needsClasses);
        new ParametricSearch(run, shift.InT(program), shifted, proof) { Class = shift }.Cover(search =>
        {
            Action sweep = needsClasses ? new ClassSweep(search).Run
                : isLinear && (!range.IsSingle || settings.KeepsDuals) ? search.SweepLinear
                : new IntegerSweep(search).Run;
            sweep();
        });
        proof.Finish(run.Answers.TrueForAll(part => part.Answer.Status != SolveStatus.Open), settings.Logger);
        return ([.. run.Answers.OrderBy(part => part.Class.At(part.Answer.Range.From))], run.Nodes);
    }

    /// <summary>Takes the answer for the first q that have none.</summary>
    public void Add(RangeAnswer answer)
    {
        answers.Add(answer);
        Pass(answer.Range);
        QRange covered = Class?.At(answer.Range) ?? answer.Range;
        LogAnswer(Settings.Logger, covered, Class?.Step ?? 1, answer.Status);
    }

    /// <summary>Takes an answer that its multipliers prove.</summary>
    public void AddWithDual(RangeAnswer answer)
    {
        if (answer.Dual is { } dual)
        {
            proof.WriteDual(answer.Range, dual, answer.Status == SolveStatus.Infeasible);
        }

        Add(Settings.KeepsDuals ? answer : answer with { Dual = null });
    }

    /// <summary>Solves the q before a range one by one, and returns what is then left of that range. Null if nothing is, or the run has stopped.</summary>
    public QRange? Reach(QRange part)
    {
        SolveSingly(part.From - 1);
        return !run.IsStopped && Rest is { } rest && part.Contains(rest.From) ? new QRange(rest.From, part.To) : null;
    }

    public void SolveSingly(BigInteger last)
    {
        while (!run.IsStopped && Rest is { } rest && rest.From <= last)
        {
            using var single = new BoxedSweep(this, program, QRange.At(rest.From));
            RangeAnswer answer = single.Solve().Single();
            proof.Append(single.Proof);
            Add(answer);
        }
    }

    /// <summary>Covers the q up to the last by a search for each residue class. A sweep also gets the substitution that leads to its class.</summary>
    public void Split(BigInteger? last, int modulus, Action<ParametricSearch, Progression> sweep)
    {
        var part = new QRange(Rest!.Value.From, last);
        Flush();
        proof.WriteSplit(part, modulus);
        RationalFunction? bound = LastDual(part, run.Grace)?.Side;
        for (int i = 0; i < modulus; i++)
        {
            var step = Progression.From(part.From + i, modulus);
            if (run.Grace.IsCancellationRequested || (run.IsStopped && modulus > FewClasses))
            {
                Abandon(step, last, bound);
                continue;
            }

            new ParametricSearch(run, step.InT(program), step.Until(last), proof)
            {
                Class = Class!.Then(step),
                LastMultipliers = LastMultipliers is null ? null : step.InT(LastMultipliers),
            }.Cover(search => sweep(search, step));
        }

        Pass(part);
    }

    /// <summary>Runs a sweep, and leaves open what it has not answered for.</summary>
    public List<RangeAnswer> Answer(Action<ParametricSearch> sweep)
    {
        try
        {
            sweep(this);
        }
        catch (OperationCanceledException) when (Cancellation.IsCancellationRequested)
        {
            proof.Discard();
        }

        if (Rest is { } rest)
        {
            DualSolution? dual = LastDual(rest, run.Grace) ?? DualSolution.FromBounds(program);
            AddWithDual(Unsettled(rest, LastPoint, dual?.Side) with { Dual = dual });
        }

        return answers;
    }

    /// <summary>An answer with this bound, and with the given point or a plain one if that is feasible on the whole range.</summary>
    public RangeAnswer Unsettled(QRange part, FunctionVector? point, RationalFunction? bound)
    {
        FunctionVector? feasible = program.PlainPoints().Prepend(point).TakeWhile(_ => !run.Grace.IsCancellationRequested)
            .FirstOrDefault(tried => tried is not null && RangePrefix.IsShown(part, kept => program.RequireFeasible(tried, kept), run.Grace));
        return RangeAnswer.Between(program, part, feasible, bound);
    }

    [LoggerMessage(LogLevel.Debug, "{Range}, in steps of {Step}: {Status}.")]
    private static partial void LogAnswer(ILogger logger, QRange range, BigInteger step, SolveStatus status);

    private DualSolution? LastDual(QRange part, CancellationToken stop) =>
        LastMultipliers is not null && new DualSolution(program, LastMultipliers) is var dual
        && RangePrefix.IsShown(part, kept => dual.RequireBound(program.Gain, kept), stop) ? dual : null;

    /// <summary>Leaves a class open with the bound of the last multipliers, if any. There is no time to restate the constraints for it.</summary>
    private void Abandon(Progression step, BigInteger? last, RationalFunction? bound)
    {
        ParametricProgram outline = program with { Constant = step.InT(program.Constant) };
        RationalFunction? restated = bound is { } f ? new(step.InT(f.Numerator), step.InT(f.Denominator)) : null;
        var answer = new RangeAnswer(step.Until(last), SolveStatus.Open, Bound: restated);
        if (bound is not null)
        {
            proof.WriteDual(answer.Range, new(outline, step.InT(LastMultipliers!)), isInfeasible: false);
        }

        proof.WritePieces(outline, [answer]);
        proof.EndCover();
        run.Answers.Add(new(Class!.Then(step), outline, answer));
    }

    private void SweepLinear()
    {
        while (Rest is { } rest)
        {
            RangeAnswer answer = new LinearRelaxation(this, program).Solve(rest);
            AddWithDual(answer);
            LastPoint = answer.Point ?? LastPoint;
        }
    }

    private void Cover(Action<ParametricSearch> sweep)
    {
        Answer(sweep);
        Flush();
        proof.EndCover();
    }

    private void Pass(QRange part) => Rest = part.To is { } last && range.Contains(last + 1) ? new QRange(last + 1, range.To) : null;

    private void Flush()
    {
        List<RangeAnswer> merged = AnswerMerger.Merge(program, answers, run.Grace);
        proof.WritePieces(program, merged);
        run.Answers.AddRange(merged.Select(answer => new ClassAnswer(Class!, program, answer)));
        answers.Clear();
    }
}
