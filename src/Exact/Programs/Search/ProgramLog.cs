using Microsoft.Extensions.Logging;

namespace Ilp.Exact;

/// <summary>The messages of the search on a program.</summary>
internal static partial class ProgramLog
{
    [LoggerMessage(LogLevel.Information, "The root has {Rows} rows, {Variables} free variables, {Cuts} cuts and the bound {Bound}.")]
    public static partial void Root(ILogger logger, int rows, int variables, int cuts, double? bound);

    [LoggerMessage(LogLevel.Debug, "After {Milliseconds} ms of counted work the root has {Rows} rows and {Variables} variables, the bound {Bound} and the incumbent {Best}.")]
    public static partial void Round(ILogger logger, long milliseconds, int rows, int variables, double? bound, double? best);

    [LoggerMessage(LogLevel.Information, "The search defines {Count} variables, for the directions of a reduced lattice basis.")]
    public static partial void Defined(ILogger logger, int count);

    [LoggerMessage(LogLevel.Information, "{Stages} reductions leave {Rows} rows and {Variables} variables.")]
    public static partial void Reduced(ILogger logger, int stages, int rows, int variables);

    [LoggerMessage(LogLevel.Information, "The 0-1 search has a group of order {Order:G4} and {Cuts} cuts in orbits. Its method is {Method}.")]
    public static partial void Plan(ILogger logger, double order, int cuts, BinaryMethod method);

    [LoggerMessage(LogLevel.Debug, "After {Milliseconds} ms of counted work in the tree, {Rival} has had {Own} ms. The incumbent is {Best}.")]
    public static partial void Turn(ILogger logger, long milliseconds, IRival rival, long own, double? best);

    [LoggerMessage(LogLevel.Information, "The search was ended by {Rival}.")]
    public static partial void Won(ILogger logger, IRival rival);

    [LoggerMessage(LogLevel.Information, "The search branches on the orbits of a group of order {Order:G4}.")]
    public static partial void Symmetry(ILogger logger, double order);

    [LoggerMessage(LogLevel.Information, "{Nodes} nodes, {ExactSolves} of them by the exact simplex.")]
    public static partial void Ended(ILogger logger, long nodes, long exactSolves);
}
