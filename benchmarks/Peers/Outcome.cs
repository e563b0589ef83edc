namespace Ilp.Benchmarks;

/// <summary>One solver's process on one model.</summary>
internal sealed record Outcome(Answer Answer, TimedProcess Process, TimeSpan Limit)
{
    /// <summary>The run of <c>ilp check</c> on its certificate, if there was one.</summary>
    public TimedProcess? Check { get; init; }

    public bool IsRejected => Check is { ExitCode: not 0 };

    /// <summary>The time, if the model was decided within the limit.</summary>
    public double? Finished =>
        Answer.Verdict is Verdict.Open or Verdict.Failed || IsRejected || Process.Seconds > Limit.TotalSeconds ? null : Process.Seconds;

    public override string ToString() =>
        IsRejected ? (Check!.ExitCode is null ? "CHECK TIMED OUT" : "CHECK FAILED")
        : Finished is { } seconds ? Markdown.Seconds(seconds)
        : Answer.Verdict == Verdict.Failed ? $"failed {Process.Error.Trim().Split('\n')[^1]}".TrimEnd()
        : Answer.Verdict == Verdict.Open ? $"{Answer}"
        : $"late, {Markdown.Seconds(Process.Seconds)}";
}
