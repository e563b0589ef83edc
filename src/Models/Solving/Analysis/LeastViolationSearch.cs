using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Gives each side of the chosen rows a slack variable, minimises their weighted sum, and then optimises the model's own objectives.</summary>
internal static class LeastViolationSearch
{
    public static LeastViolation Find(Model model, Dictionary<Row, Rational> weights, SolveOptions options, CancellationToken cancellation)
    {
        model.RequireNumbers();
        foreach ((Row row, Rational weight) in weights)
        {
            model.RequireOwn(row);
            if (weight.Sign <= 0)
            {
                throw new ArgumentException($"The weight of the row {RationalText.Quote(row.Name)} must be positive, and is {weight}.");
            }
        }

        Model relaxed = Relax(model, weights);
        SolveResult result = Solve(relaxed, options, cancellation);
        if (result.Best?.Point[..model.Variables.Count] is not { } point)
        {
            return new(relaxed, result, null, null, []);
        }

        // A search that was stopped may have left more slack than its point needs.
        Rational amount = weights.Aggregate(Rational.Zero, (sum, entry) => sum + (entry.Value * Shortfall(entry.Key, entry.Key.Evaluate(point))));
        return new(relaxed, result, new(model, point), amount, Violation.FindAll(model, point));
    }

    private static SolveResult Solve(Model relaxed, SolveOptions options, CancellationToken cancellation)
    {
        try
        {
            return new PriorityRun(relaxed, options, Backends.For, cancellation).Solve();
        }
        catch (MissingBoundException lack)
        {
            throw new ArgumentException($"Rows that may be violated imply no bounds. {lack.Message}", lack);
        }
    }

    private static Rational Shortfall(Row row, Rational value) =>
        Rational.Max(0, row.Lower - value ?? 0) + Rational.Max(0, value - row.Upper ?? 0);

    private static Model Relax(Model model, Dictionary<Row, Rational> weights)
    {
        Model relaxed = model.Restrict([], model.GeneralConstraints);
        model.Rows.Where(row => !weights.ContainsKey(row)).ToList().ForEach(row => relaxed.AddRow(row.Name, [.. row.Terms], row.Lower, row.Upper));
        List<Term> total = [];
        foreach (Row row in model.Rows.Where(weights.ContainsKey))
        {
            // A violation in whole numbers lets the search round its bound.
            Term[] Slack(Rational? side, string name, int sign)
            {
                if (side is not { } value)
                {
                    return [];
                }

                Variable slack = relaxed.AddVariable(relaxed.UnusedVariableName($"{row.Name}_{name}"), 0, null,
                    new AffineSum([.. row.Terms], value).IsIntegral);
                total.Add(new(slack, weights[row]));
                return [new(slack, sign)];
            }

            (Term[] below, Term[] above) = (Slack(row.Lower, "below", 1), Slack(row.Upper, "above", -1));
            if (row.Lower > row.Upper)
            {
                relaxed.AddRow(relaxed.UnusedRowName(row.Name), [.. row.Terms, .. below], row.Lower, null);
                relaxed.AddRow(relaxed.UnusedRowName(row.Name), [.. row.Terms, .. above], null, row.Upper);
            }
            else
            {
                relaxed.AddRow(relaxed.UnusedRowName(row.Name), [.. row.Terms, .. below, .. above], row.Lower, row.Upper);
            }
        }

        relaxed.SetObjectives([new("violation", ObjectiveSense.Minimize, [.. total], 0), .. model.Objectives.Where(goal => goal.Terms.Count > 0)]);
        return relaxed;
    }
}
