namespace Ilp.Exact;

/// <summary>A <see cref="ConflictSearch"/> that takes its styles in turns. A style's share shrinks while it brings no point, fact or bound.</summary>
internal sealed class Learner
{
    private readonly BestPoint incumbent;
    private readonly ProgramNode.Trail? start;
    private readonly (LearningStyle Style, WorkShare Share)[] styles;

    /// <summary>A learner at a node of a tree in integers.</summary>
    public Learner(NormalForm form, BestPoint incumbent, ProgramNode.Trail? path)
        : this(form, BoxOf(form, path), incumbent, null, null) => start = path;

    /// <inheritdoc cref="ConflictSearch(NormalForm, Box, BestPoint, IRelaxation, bool?)"/>
    public Learner(NormalForm form, Box box, BestPoint incumbent, IRelaxation? adviser, bool? cores)
    {
        (this.incumbent, Search, bool hasCost) = (incumbent, new(form, box, incumbent, adviser, cores), form.Objective.Variables.Length > 0);
        styles = [.. Enum.GetValues<LearningStyle>().Where(style => style switch
        {
            LearningStyle.Plain => true,
            LearningStyle.Cores => Search.Cores is not null,
            LearningStyle.Relaxing => adviser is not null,

            // With continuous variables it would lead to the incumbent's own box, which only an exact LP closes.
            LearningStyle.NearBest => hasCost && form.Integers.Length == form.Columns.Length,
            _ => hasCost,
        }).Select(style => (style, new WorkShare(1)))];
    }

    public ConflictSearch Search { get; }

    /// <summary>The changes that lead to the box as it is between runs.</summary>
    public ProgramNode.Trail Path => new(Search.Facts, start);

    /// <summary>Searches for about so much work. Returns whether the box is closed.</summary>
    public bool Run(long work, ProgramSteps steps, CancellationToken cancellation)
    {
        (LearningStyle style, WorkShare share) = styles.MinBy(entry => entry.Share.Charged);
        (long before, (Rational?, int, long?) state) = (Search.Work, State());
        bool isClosed = Search.Run(work, style, steps, cancellation);
        share.Charge(Search.Work - before, State() != state);
        return isClosed;
    }

    private static Box BoxOf(NormalForm form, ProgramNode.Trail? path)
    {
        Box box = form.CreateBox();
        for (; path is not null; path = path.Earlier)
        {
            Array.ForEach(Array.FindAll(path.Changes, box.IsTightenedBy), box.Apply);
        }

        return box;
    }

    private (Rational? Best, int Facts, long? Bound) State() => (incumbent.Value, Search.FactCount, Search.Cores?.Bound);
}
