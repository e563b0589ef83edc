using System.Numerics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ilp.Exact;

/// <summary>How the search over a range of q reaches the cores for single programs and for cliques.</summary>
internal sealed record ParametricSettings
{
    /// <summary>Runs the core on one program. <paramref name="q"/> is given if it maximises the gain at that q, and not a goal.</summary>
    public delegate ProgramResult ProgramRun(IntegerProgram program, BigInteger? q, Rational[]? start, CertificateTarget? certificate, CancellationToken cancellation);

    /// <summary>Runs the clique core. The stream takes the pieces of the proof.</summary>
    public delegate CliqueResult CliqueRun(WeightedGraph graph, QRange range, Stream? proof, CancellationToken cancellation);

    public required ProgramRun SolveProgram { get; init; }

    public CliqueRun? SolveCliques { get; init; }

    /// <summary>Advises on the bases of linear programs.</summary>
    public Func<NormalForm, IRelaxation>? Relaxation { get; init; }

    /// <summary>Whether each answer for a linear program keeps multipliers that prove it on its whole range.</summary>
    public bool KeepsDuals { get; init; }

    /// <summary>What a certificate calls q.</summary>
    public char Letter { get; init; } = 'q';

    public CertificateTarget? Certificate { get; init; }

    public ILogger Logger { get; init; } = NullLogger.Instance;
}
