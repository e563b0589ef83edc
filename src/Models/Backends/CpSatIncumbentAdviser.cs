using Ilp.Exact;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ilp.Models;

/// <summary>Hands the core's rescaled packing subproblems to CP-SAT, on one worker.</summary>
internal sealed class CpSatIncumbentAdviser(IBackend backend) : IIncumbentAdviser
{
    public CpSatIncumbentAdviser()
        : this(new CpSatBackend())
    {
    }

    public ILogger Logger { get; init; } = NullLogger.Instance;

    public IReadOnlyList<int>? Propose(long[] weights, IReadOnlyList<int[]> conflictSets, IReadOnlyList<int> hint, TimeSpan budget, CancellationToken cancellation)
    {
        var model = new Model();
        Variable[] items = [.. weights.Select((_, i) => model.AddBinary($"x{i}"))];
        foreach (int[] set in conflictSets)
        {
            model.AddRow($"r{model.Rows.Count}", [.. set.Select(i => new Term(items[i], 1))], null, 1);
        }

        model.SetObjective(ObjectiveSense.Maximize, [.. items.Select(item => new Term(item, weights[item.Index]))], 0);
        var start = new Rational[items.Length];
        foreach (int item in hint)
        {
            start[item] = 1;
        }

        var settings = new BackendSettings(budget) { CountsWork = true, Hint = hint.Count > 0 ? start : null, Logger = Logger };
        IReadOnlyList<Rational>? values = backend.Solve(model, settings, cancellation).Values;
        return values is null || !model.IsFeasible(values) ? null : [.. Enumerable.Range(0, items.Length).Where(i => !values[i].IsZero)];
    }
}
