using Microsoft.Extensions.Logging;

namespace Ilp.Exact;

/// <summary>Covers a range of q with proved answers, from its first q upwards. Nothing is concluded from samples.</summary>
internal sealed partial class ParametricSearch(ParametricProgram program, QRange range, ParametricSettings settings, ParametricProof proof, CancellationToken cancellation)
{
    /// <summary>The most values of q that are solved one by one because rows of a mixed-integer program depend on q.</summary>
    public const int MaxSingleValues = 1 << 16;

    /// <summary>How long a search that is stopped may still take to test its last point and to join its answers.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private readonly List<RangeAnswer> answers = [];

    public ParametricProgram Program => program;

    public ParametricSettings Settings => settings;

    public ParametricProof Proof => proof;

    public CancellationToken Cancellation => cancellation;

    public long Nodes { get; set; }

    /// <summary>The q that have no answer yet.</summary>
    public QRange? Rest { get; private set; } = range;

    /// <summary>Cancellation never throws. It gives open answers, with what is proved by then.</summary>
    public static (List<RangeAnswer> Answers, long Nodes) Solve(ParametricProgram program, QRange range, ParametricSettings settings, CancellationToken cancellation)
    {
        bool isLinear = !program.IsInteger.Contains(true);
        if (!isLinear && program.HasQInConstraints && !(range.To - range.From < MaxSingleValues))
        {
            throw new ArgumentException(
                $"The model has integer variables, and q in a row or a bound, so it is solved one q at a time. Give a range of at most {MaxSingleValues} values of q.");
        }

        using var proof = new ParametricProof(settings.Certificate, program, range);
        var search = new ParametricSearch(program, range, settings, proof, cancellation);
        FunctionVector? best = isLinear && !range.IsSingle ? new LinearSweep(search).Run() : new IntegerSweep(search).Run();
        using var grace = new CancellationTokenSource();
        using CancellationTokenRegistration link = cancellation.Register(() => grace.CancelAfter(Grace));
        if (search.Rest is { } rest)
        {
            search.GiveUp(rest, best, grace.Token);
        }

        List<RangeAnswer> merged = AnswerMerger.Merge(program, search.answers, grace.Token);
        proof.Finish(merged, settings.Logger);
        return (merged, search.Nodes);
    }

    /// <summary>Takes the answer for the first q that have none.</summary>
    public void Add(RangeAnswer answer)
    {
        answers.Add(answer);
        Rest = answer.Range.To is { } last && range.Contains(last + 1) ? new QRange(last + 1, range.To) : null;
        LogAnswer(settings.Logger, answer.Range, answer.Status);
    }

    [LoggerMessage(LogLevel.Debug, "{Range}: {Status}.")]
    private static partial void LogAnswer(ILogger logger, QRange range, SolveStatus status);

    /// <summary>Answers for a range that time ran out on, with what the variables' bounds give.</summary>
    private void GiveUp(QRange rest, FunctionVector? best, CancellationToken grace)
    {
        DualSolution? dual = DualSolution.FromBounds(program);
        if (dual is not null)
        {
            proof.WriteDual(rest, dual, isInfeasible: false);
        }

        bool isFeasible = best is not null && RangePrefix.IsShown(rest, part => program.RequireFeasible(best, part), grace);
        Add(RangeAnswer.Between(program, rest, isFeasible ? best : null, dual?.Side));
    }
}
