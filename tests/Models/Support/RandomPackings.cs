using Ilp.Exact;

namespace Ilp.Models.Tests;

/// <summary>Independent sets of seeded random graphs, written in several ways.</summary>
internal static class RandomPackings
{
    /// <summary>The spelling is "plain", "slack" for equations with slack variables, or "total" for the objective as a variable.</summary>
    public static Model IndependentSet(int vertices, double density, int seed, string spelling = "plain")
    {
        (var model, var random) = (new Model(), new Random(seed));
        Variable[] x = [.. Enumerable.Range(0, vertices).Select(j => model.AddBinary($"x{j}"))];
        foreach ((int u, int v) in from u in Enumerable.Range(0, vertices) from v in Enumerable.Range(0, u) where random.NextDouble() < density select (u, v))
        {
            Term[] slack = spelling == "slack" ? [new(model.AddVariable($"s{u}_{v}", 0, null, false), 1)] : [];
            model.AddRow($"r{u}_{v}", [new(x[v], 1), new(x[u], 1), .. slack], slack.Length > 0 ? Rational.One : null, 1);
        }

        Term[] value = [.. x.Select(variable => new Term(variable, 2 * random.Next(5, 9)))];
        if (spelling == "total")
        {
            Variable total = model.AddVariable("total", null, null, false);
            model.AddRow("sum", [.. value, new(total, -1)], 0, 0);
            value = [new(total, 1)];
        }

        model.SetObjective(ObjectiveSense.Maximize, value, 3);
        return model;
    }
}
