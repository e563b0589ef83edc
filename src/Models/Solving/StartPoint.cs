using Ilp.Exact;
using Microsoft.Extensions.Logging;

namespace Ilp.Models;

/// <summary>Makes a feasible point of the values that a caller suggests.</summary>
internal static partial class StartPoint
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    /// <summary>A feasible point of the restated model, or null after a warning.</summary>
    public static Rational[]? Complete(Model model, Restatement restated, SolveOptions options, CancellationToken cancellation)
    {
        if (options.Start is not { } start)
        {
            return null;
        }

        Term[] given = [.. start.Select(entry => new Term(entry.Key, entry.Value))];
        Array.ForEach(given, term => model.Own(term.Variable));
        string fault = "no values that complete it were found";
        if (model.Variables.All(variable => start.ContainsKey(variable) || model.Origin.Added.ContainsKey(variable.Index)))
        {
            Rational[] values =
                model.Origin.Complete([.. model.Variables.Select(v => start.TryGetValue(v, out Rational value) ? value : (Rational?)null)]);
            if (Violation.Find(model, values).FirstOrDefault() is not { } violation)
            {
                return restated.Extend(values);
            }

            // The continuous values may only have been rounded.
            (fault, given) = ($"{violation}", Array.FindAll(given, term => term.Variable.IsInteger));
        }

        IntegerProgram program = restated.ToProgram();
        foreach ((Variable variable, Rational value) in given)
        {
            (Rational? lower, Rational? upper) = program.Bounds[variable.Index];
            program.Bounds[variable.Index] = new(Rational.Max(value, lower ?? value), Rational.Min(value, upper ?? value));
        }

        Rational[]? point = SideSearch.Solve(program, options, Patience, cancellation).Point;
        if (point is null && options.Logger is { } logger)
        {
            LogIgnored(logger, fault);
        }

        return point;
    }

    [LoggerMessage(LogLevel.Warning, "The start is ignored: {Fault}.")]
    private static partial void LogIgnored(ILogger logger, string fault);
}
