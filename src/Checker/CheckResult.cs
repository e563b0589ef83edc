namespace Ilp.Checker;

/// <summary>The verdict on a file that could be read.</summary>
public sealed class CheckResult
{
    private readonly Statement? statement;

    private CheckResult(Statement? statement, string? failure) => (this.statement, Failure) = (statement, failure);

    /// <summary>Whether every check that was made holds.</summary>
    public bool IsValid => Failure is null;

    /// <summary>Whether it is valid, proves something, and was verified in full. A code too large to enumerate is not, and its claim says so.</summary>
    public bool IsComplete => statement?.Extent == Extent.Whole;

    /// <summary>Whether it is valid only because it claims nothing: it gives no feasible point and no bound.</summary>
    public bool ProvesNothing => statement?.Extent == Extent.Nothing;

    /// <summary>The statement that was verified, in one or more lines. Null if the file is invalid.</summary>
    public string? Claim => statement?.Text;

    /// <summary>The first step that does not hold, and why. Null if the file is valid.</summary>
    public string? Failure { get; }

    internal static CheckResult Valid(Statement statement) => new(statement, null);

    internal static CheckResult Invalid(string failure) => new(null, failure);
}
