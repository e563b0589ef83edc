using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Models;

// The numbers that seem to have passed through doubles.
public sealed partial class Model
{
    /// <summary>The long numbers that are within rounding of much simpler ones, such as 0.666666666667. The model stays as it is.</summary>
    public IReadOnlyList<RoundedNumber> FindRoundedNumbers(CancellationToken cancellation = default) => Scan(replace: false, cancellation);

    /// <summary>
    /// Replaces the numbers that <see cref="FindRoundedNumbers"/> gives, and returns them. Variables and rows stay the same
    /// objects. An objective or a general constraint that changes is a new one of the same name.
    /// </summary>
    public IReadOnlyList<RoundedNumber> Snap(CancellationToken cancellation = default) => Scan(replace: true, cancellation);

    /// <summary>Tells the logger of the first rounded number. A scan that is cancelled says nothing.</summary>
    internal void WarnOfRounding(ILogger? logger, CancellationToken cancellation)
    {
        try
        {
            if (logger?.IsEnabled(LogLevel.Warning) == true && FindRoundedNumbers(cancellation) is [var first, ..] all)
            {
                LogRounded(logger, first, all.Count > 1 ? $", and {all.Count - 1} more like it" : "");
            }
        }
        catch (OperationCanceledException)
        {
            // The search that follows reports the stop.
        }
    }

    [LoggerMessage(LogLevel.Warning, "A number seems rounded: {First}{More}. The result is exact for the digits as written. "
        + "--snap, or Model.Snap in C#, takes the simpler numbers.")]
    private static partial void LogRounded(ILogger logger, RoundedNumber first, string more);

    private List<RoundedNumber> Scan(bool replace, CancellationToken cancellation)
    {
        var scan = new RoundingScan(cancellation);

        // The changes wait for the end, so that a cancelled scan makes none.
        List<Action> changes = [];
        foreach ((int i, Objective goal) in objectives.Index())
        {
            string owner = objectives.Count > 1 ? $"the objective {goal.Name}" : "the objective";
            (Term[]? terms, Rational? constant) = (scan.Terms(goal.Terms, "", owner), scan.Number(goal.Constant, "the constant of", owner));
            if (terms is not null || constant is not null)
            {
                changes.Add(() => objectives[i] = goal.With(terms ?? [.. goal.Terms], constant ?? goal.Constant));
            }
        }

        foreach (Row row in rows)
        {
            if (scan.Terms(row.Terms, "row ", row.Name) is { } terms)
            {
                changes.Add(() => Replace(row, terms));
            }

            if (scan.Sides(row.Lower, row.Upper, "side of row", row.Name) is { } sides)
            {
                changes.AddRange(sides.Lower is null ? [] : [() => row.Lower = sides.Lower]);
                changes.AddRange(sides.Upper is null ? [] : [() => row.Upper = sides.Upper]);
            }
        }

        foreach ((int i, GeneralConstraint constraint) in general.Index())
        {
            if (scan.Constraint(constraint) is { } simpler)
            {
                changes.Add(() => general[i] = generalByName[simpler.Name] = simpler);
            }
        }

        foreach (Variable variable in variables)
        {
            if (scan.Sides(variable.Lower, variable.Upper, "bound of", variable.Name) is { } bounds)
            {
                changes.AddRange(bounds.Lower is null ? [] : [() => variable.Lower = bounds.Lower]);
                changes.AddRange(bounds.Upper is null ? [] : [() => variable.Upper = bounds.Upper]);
            }
        }

        if (replace)
        {
            changes.ForEach(change => change());
        }

        return scan.Found;
    }

    private static void Replace(Row row, Term[] numbers)
    {
        ParametricTerm[] terms = RoundingScan.WithNumbers(row.TermsInQ, numbers);
        row.Terms = Array.AsReadOnly(numbers);
        row.WithQ(terms, row.LowerInQ, row.UpperInQ);
    }
}
