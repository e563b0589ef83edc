namespace Ilp.Exact;

/// <summary>What one run of the exact core on a program is asked, and who advises it. It needs no adviser.</summary>
internal sealed record ProgramSettings : SearchSettings
{
    /// <summary>Settings for one thread.</summary>
    public ProgramSettings() => Threads = 1;

    public ProgramSettings(SearchSettings kernel)
        : base(kernel)
    {
    }

    /// <summary>A first incumbent. It is ignored unless it is feasible.</summary>
    public Rational[]? Start { get; init; }

    /// <summary>Makes an LP adviser. Each thread gets its own.</summary>
    public Func<NormalForm, IRelaxation>? Relaxation { get; init; }

    public PointAdviser? PointAdviser { get; init; }

    /// <summary>How long a search without an incumbent works before the point adviser is first asked. With one it runs longer.</summary>
    public TimeSpan PointAdviserDelay { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>Is asked now and then with the best objective value and a proved bound. If it says yes, the run ends as if cancelled.</summary>
    public Func<Rational, Rational, bool>? IsCloseEnough { get; init; }

    /// <summary>The counted nanoseconds after which a tree cancels its run.</summary>
    public long WorkLimit { get; init; } = long.MaxValue;

    /// <summary>Whether the search keeps to steps that can be exported as VIPR.</summary>
    public bool IsExportable { get; init; }

    /// <summary>The tree that is kept, saved and split. By default the program's traits choose it.</summary>
    public TreeKind? Tree { get; init; }

    /// <summary>Whether other searches may race the tree. One that covers only some cases of a program must have none.</summary>
    public bool HasRivals { get; init; } = true;

    /// <summary>Makes one more rival, of a kind that this layer does not know, if that suits the reduced program.</summary>
    public Func<ProgramSearch, IRival?>? OuterRival { get; init; }

    /// <summary>Whether it serves another search, and so logs nothing of its own.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>Whether the search is to be split, so that a node solver which could go on alone should branch.</summary>
    public bool WantsCases { get; init; }

    /// <summary>Whether every technique is used, even on a program too small for it to pay. That lets small programs test them.</summary>
    public bool IsEager { get; init; }

    public CertificateTarget? Certificate { get; init; }

    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>The settings of a search that serves this one.</summary>
    public ProgramSettings ForInnerUse() =>
        this with { Start = null, Journal = null, PointAdviser = null, Progress = null, IsCloseEnough = null, WantsCases = false, IsQuiet = true };
}
