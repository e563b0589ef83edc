using Ilp.Models;

namespace Ilp.Benchmarks;

/// <summary>Easy models of any size, which show how time and memory grow. The size seeds the data.</summary>
internal static class LargeFamilies
{
    /// <summary>A model of each family, at a tenth of the size that matters.</summary>
    public static readonly string[] Standard = ["knapsack-20000", "cover-10000", "binpacking-100", "network-2000", "clauses-10000", "chain-4000"];

    /// <summary>What builds a family's model of this size, or null if there is no such family.</summary>
    public static Func<Model>? Find(string family, int[] arguments) => (family, arguments) switch
    {
        ("knapsack", [int n]) => () => Knapsack(n, new(n)),
        ("cover", [>= 10 and int n]) => () => Cover(n, new(n)),
        ("binpacking", [int n]) => () => BinPacking(n, new(n)),
        ("network", [>= 2 and int n]) => () => Network(n, new(n)),
        ("clauses", [>= 3 and int n]) => () => Clauses(n, new(n)),
        ("chain", [int n]) => () => Chain(n, new(n)),
        _ => null,
    };

    /// <summary>The size at which a family has ten times the non-zeros.</summary>
    public static int Tenfold(string family, int size) => family == "binpacking" ? (int)Math.Round(Math.Sqrt(10) * size) : 10 * size;

    /// <summary>One long row, with profits close to the sizes.</summary>
    private static Model Knapsack(int n, Random random)
    {
        var model = new Model();
        (Variable Taken, int Size)[] items = Array.ConvertAll(model.AddBinaries("x", n), x => (x, random.Next(10, 1001)));
        model.AddRow(LinearExpression.Sum(items.Select(item => item.Size * item.Taken)) <= items.Sum(item => (long)item.Size) / 2);
        model.Maximize(Weighted(items.Select(item => (item.Taken, item.Size + random.Next(101)))));
        return model;
    }

    /// <summary>A sparse set cover, for which all ones is feasible.</summary>
    private static Model Cover(int n, Random random)
    {
        var model = new Model();
        model.Minimize(Weighted(model.AddBinaries("x", n).Select(x => (x, random.Next(1, 101)))));
        model.AddAll(Enumerable.Range(0, n / 2).Select(_ => model.SumOf(Sample(n, 10, random)) >= 1));
        return model;
    }

    /// <summary>n items and n / 2 identical bins.</summary>
    private static Model BinPacking(int n, Random random)
    {
        var model = new Model();
        Variable[] used = model.AddBinaries("y", n / 2);
        (Variable[] In, int Size)[] items = [.. Enumerable.Range(0, n).Select(i => (model.AddBinaries($"x{i}_", n / 2), random.Next(20, 61)))];
        model.AddAll(items.Select(item => LinearExpression.Sum(item.In).EqualTo(1)));
        model.AddAll(used.Select((bin, b) => Weighted(items.Select(item => (item.In[b], item.Size))) - (100 * bin) <= 0));
        model.Minimize(LinearExpression.Sum(used));
        return model;
    }

    /// <summary>A minimum-cost flow on a costly ring of n nodes with 4n chords, whose capacities are rows: a linear program.</summary>
    private static Model Network(int n, Random random)
    {
        var model = new Model();
        (Variable Flow, int[] Ends, int Cost)[] arcs = [.. Enumerable.Range(0, 5 * n).Select(a =>
            (model.AddContinuous($"f{a}"), a < n ? [a, (a + 1) % n] : Sample(n, 2, random), a < n ? 1000 : random.Next(1, 101)))];
        int[] supplies = [.. Enumerable.Range(0, n).Select(_ => random.Next(-20, 21))];
        supplies[0] -= supplies.Sum();
        ILookup<int, (Variable, int)> incident = arcs
            .SelectMany(arc => arc.Ends.Select((node, end) => (Node: node, Term: (arc.Flow, 1 - (2 * end)))))
            .ToLookup(entry => entry.Node, entry => entry.Term);
        model.AddAll(supplies.Select((supply, node) => Weighted(incident[node]).EqualTo(supply)));
        model.AddAll(arcs[n..].Select(arc => arc.Flow <= random.Next(5, 51)));
        model.Minimize(Weighted(arcs.Select(arc => (arc.Flow, arc.Cost))));
        return model;
    }

    /// <summary>3n random clauses of three literals on n variables, far below the threshold of satisfiability.</summary>
    private static Model Clauses(int n, Random random)
    {
        var model = new Model();
        Variable[] x = model.AddBinaries("x", n);
        model.AddAll(Enumerable.Range(0, 3 * n).Select(_ =>
            LinearExpression.Sum(Sample(n, 3, random).Select(j => random.Next(2) == 0 ? x[j] : 1 - x[j])) >= 1));
        model.Minimize(x[0]);
        return model;
    }

    /// <summary>n covering rows, each of which shares a variable with the next: a linear program.</summary>
    private static Model Chain(int n, Random random)
    {
        var model = new Model();
        Variable[] x = [.. Enumerable.Range(0, (2 * n) + 1).Select(j => model.AddContinuous($"x{j}"))];
        model.AddAll(Enumerable.Range(0, n).Select(i => x[2 * i] + (2 * x[(2 * i) + 1]) + x[(2 * i) + 2] >= random.Next(1, 10)));
        model.Minimize(Weighted(x.Select(variable => (variable, random.Next(5, 21)))));
        return model;
    }

    private static LinearExpression Weighted(IEnumerable<(Variable Variable, int Weight)> terms) =>
        LinearExpression.Sum(terms.Select(term => term.Weight * term.Variable));

    /// <summary>So many distinct numbers below n.</summary>
    private static int[] Sample(int n, int count, Random random) =>
        [.. Enumerable.Range(0, int.MaxValue).Select(_ => random.Next(n)).Distinct().Take(count)];
}
