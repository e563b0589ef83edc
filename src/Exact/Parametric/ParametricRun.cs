namespace Ilp.Exact;

/// <summary>What the searches of one solve share: those of the residue classes, and those of their relaxations.</summary>
internal sealed class ParametricRun : IDisposable
{
    /// <summary>How long a run that is stopped may still take to test its last points and to join its answers.</summary>
    private static readonly TimeSpan GraceTime = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource grace = new();
    private readonly CancellationTokenRegistration link;

    public ParametricRun(ParametricSettings settings, CancellationToken cancellation) =>
        (Settings, Cancellation, link) = (settings, cancellation, cancellation.Register(() => grace.CancelAfter(GraceTime)));

    public ParametricSettings Settings { get; }

    public CancellationToken Cancellation { get; }

    public CancellationToken Grace => grace.Token;

    public List<ClassAnswer> Answers { get; } = [];

    public long Nodes { get; set; }

    /// <summary>A core may also stop by itself, near a limit of time or space.</summary>
    public bool IsStopped { get => field || Cancellation.IsCancellationRequested; set; }

    /// <summary>Whether a program without bounds has used up its turn, so that the next get their box at once.</summary>
    public bool NeedsBoxes { get; set; }

    /// <summary>Whether the user has been told of a residue class with too large a modulus.</summary>
    public bool HasWarned { get; set; }

    public void Dispose()
    {
        link.Dispose();
        grace.Dispose();
    }
}
