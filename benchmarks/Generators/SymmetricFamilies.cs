using System.Numerics;
using Ilp.Models;

namespace Ilp.Benchmarks;

/// <summary>Classic combinatorial programs, in the plain formulations that a mathematician would type, with no symmetry breaking.</summary>
internal static class SymmetricFamilies
{
    /// <summary>The standard set, each with the best value that is known for it. NaN means infeasible.</summary>
    public static readonly (string Name, double? Optimum)[] Standard =
    [
        ("cap-3", 9), ("cap-4", 20), ("code-2-8", 20), ("code-2-9", 40), ("code-3-5", 18),
        ("covering-8-5-4", 20), ("covering-9-4-3", 25), ("covering-9-5-4", 30), ("covering-10-3-2", 17), ("covering-10-5-3", 17),
        ("covering-11-4-2", 11), ("covering-12-4-2", 12), ("delsarte-64-12", null), ("delsarte-128-20", null), ("delsarte-256-40", null),
        ("mycielski-3-7", 5), ("mycielski-4-8", 6), ("packing-11-3-2", 17), ("packing-11-4-3", 35), ("packing-11-5-3", 11),
        ("packing-12-4-2", 9), ("pool-2-6", 12), ("pool-2-8", 32), ("pool-3-5", 27), ("pool-4-4", 24),
        ("progression-50", 16), ("progression-70", 20), ("queens-10", 5), ("queens-12", 6), ("ramsey-3-4-9", double.NaN),
        ("ramsey-3-5-14", double.NaN), ("squarefree-10", 16), ("squarefree-12", 21), ("zarankiewicz-7", 21), ("zarankiewicz-8", 24),
    ];

    /// <summary>What builds a family's model for these arguments, or null if there is no such family.</summary>
    public static Func<Model>? Find(string family, int[] arguments) => (family, arguments) switch
    {
        ("covering", [int v, int k, int t]) => () => Cover(Subsets(v, k).Length, BlocksThrough(v, k, t)),
        ("packing", [int v, int k, int t]) => () => Pack(Subsets(v, k).Length, BlocksThrough(v, k, t), most: 1),
        ("pool", [int q, int n]) => () => Cover(Words(q, n).Length, Balls(q, n)),
        ("doublepool", [int n, int most]) => () => DoublePool(n, most),
        ("code", [int q, int n]) => () => Pack(Words(q, n).Length, Balls(q, n), most: 1),
        ("cap", [int n]) => () => Pack(Words(3, n).Length, AffineLines(n), most: 2),
        ("squarefree", [int n]) => () => Pack(n * (n - 1) / 2, FourCycles(n), most: 3),
        ("zarankiewicz", [int n]) => () => Pack(n * n, Rectangles(n), most: 3),
        ("progression", [int n]) => () => Pack(n, Progressions(n), most: 2),
        ("queens", [int n]) => () => Cover(n * n, QueenMoves(n)),
        ("ramsey", [int s, int t, int n]) => () => Ramsey(s, t, n),
        ("mycielski", [int steps, int colours]) => () => Mycielski(steps, colours),
        ("delsarte", [int n, int d]) => () => Delsarte(n, d),
        _ => null,
    };

    /// <summary>The fewest items that meet every set.</summary>
    private static Model Cover(int items, IEnumerable<int[]> sets, int least = 1)
    {
        var model = new Model();
        model.Minimize(LinearExpression.Sum(model.AddBinaries("x", items)));
        model.AddAll(sets.Select(set => model.SumOf(set) >= least));
        return model;
    }

    /// <summary>The most items of which no set holds more than so many.</summary>
    private static Model Pack(int items, IEnumerable<int[]> sets, int most)
    {
        var model = new Model();
        model.Maximize(LinearExpression.Sum(model.AddBinaries("x", items)));
        model.AddAll(sets.Select(set => model.SumOf(set) <= most));
        return model;
    }

    /// <summary>For each t-subset of v points, the k-subsets that hold it.</summary>
    private static IEnumerable<int[]> BlocksThrough(int v, int k, int t)
    {
        int[][] blocks = Subsets(v, k);
        return Subsets(v, t).Select(subset => Those(blocks.Length, b => subset.All(blocks[b].Contains)));
    }

    /// <summary>For each q-ary word of length n, the words within distance 1.</summary>
    private static IEnumerable<int[]> Balls(int q, int n)
    {
        int[][] words = Words(q, n);
        return words.Select(centre => Those(words.Length, w => centre.Zip(words[w]).Count(pair => pair.First != pair.Second) <= 1));
    }

    /// <summary>The lines of AG(n,3), which are the triples of points with the sum 0.</summary>
    private static IEnumerable<int[]> AffineLines(int n)
    {
        int[][] points = Words(3, n);
        return from pair in Subsets(points.Length, 2)
               let third = points[pair[0]].Zip(points[pair[1]], (a, b) => (6 - a - b) % 3).Aggregate(0, (index, digit) => (3 * index) + digit)
               where third > pair[1]
               select (int[])[.. pair, third];
    }

    private static IEnumerable<int[]> FourCycles(int n) =>
        from four in Subsets(n, 4)
        from order in (int[][])[[0, 1, 2, 3], [0, 1, 3, 2], [0, 2, 1, 3]]
        select Enumerable.Range(0, 4).Select(i => Edge(n, four[order[i]], four[order[(i + 3) % 4]])).ToArray();

    /// <summary>The 2 by 2 submatrices of an n by n matrix.</summary>
    private static IEnumerable<int[]> Rectangles(int n) =>
        from rows in Subsets(n, 2)
        from columns in Subsets(n, 2)
        select (from row in rows from column in columns select (n * row) + column).ToArray();

    private static IEnumerable<int[]> Progressions(int n) =>
        from first in Enumerable.Range(0, n)
        from step in Enumerable.Range(1, (n - 1 - first) / 2)
        select (int[])[first, first + step, first + (2 * step)];

    /// <summary>For each square of an n by n board, those from which a queen dominates it.</summary>
    private static IEnumerable<int[]> QueenMoves(int n) => Enumerable.Range(0, n * n).Select(a => Those(n * n, b =>
        a / n == b / n || a % n == b % n || Math.Abs((a / n) - (b / n)) == Math.Abs((a % n) - (b % n))));

    /// <summary>A binary code of at most so many words, of which two lie within distance 1 of every word.</summary>
    private static Model DoublePool(int n, int most)
    {
        Model model = Cover(1 << n, Balls(2, n), least: 2);
        model.AddRow(LinearExpression.Sum(model.Variables) <= most);
        return model;
    }

    /// <summary>The most edges of a graph on n vertices with no s-clique and no independent t-set.</summary>
    private static Model Ramsey(int s, int t, int n)
    {
        IEnumerable<int[]> Cliques(int size) =>
            Subsets(n, size).Select(set => Array.ConvertAll(Subsets(size, 2), pair => Edge(n, set[pair[0]], set[pair[1]])));

        Model model = Pack(n * (n - 1) / 2, Cliques(s), (s * (s - 1) / 2) - 1);
        model.AddAll(Cliques(t).Select(edges => model.SumOf(edges) >= 1));
        return model;
    }

    /// <summary>The chromatic number of the Mycielskian, taken so many times, of one edge.</summary>
    private static Model Mycielski(int steps, int colours)
    {
        (int n, List<(int A, int B)> edges, var model) = (2, [(0, 1)], new Model());
        for (int step = 0; step < steps; step++, n = (2 * n) + 1)
        {
            edges =
            [
                .. edges, .. edges.SelectMany(edge => new[] { (edge.A, n + edge.B), (edge.B, n + edge.A) }),
                .. Enumerable.Range(n, n).Select(shadow => (shadow, 2 * n)),
            ];
        }

        Variable[] used = model.AddBinaries("y", colours);
        Variable[][] x = [.. model.AddBinaries("x", n * colours).Chunk(colours)];
        model.AddAll(x.Select(vertex => LinearExpression.Sum(vertex).EqualTo(1)));
        model.AddAll(from edge in edges from c in Enumerable.Range(0, colours) select x[edge.A][c] + x[edge.B][c] - used[c] <= 0);
        model.Minimize(LinearExpression.Sum(used));
        return model;
    }

    /// <summary>Delsarte's linear program for even binary codes of length n and distance d. The bound is 1 more.</summary>
    private static Model Delsarte(int n, int d)
    {
        // The Krawtchouk polynomials at one point, by their three-term recurrence.
        BigInteger[] Krawtchouk(int at)
        {
            List<BigInteger> values = [1, n - (2 * at)];
            for (int k = 1; k < n / 2; k++)
            {
                values.Add((((n - (2 * at)) * values[k]) - ((n - k + 1) * values[k - 1])) / (k + 1));
            }

            return [.. values];
        }

        (var model, BigInteger[] binomials) = (new Model(), Krawtchouk(0));
        (Variable Count, BigInteger[] Values)[] distances =
            [.. Those(n + 1, i => i >= d && (i - d) % 2 == 0).Select(i => (model.AddContinuous($"x{i}"), Krawtchouk(i)))];
        model.AddAll(Enumerable.Range(1, n / 2).Select(k =>
            LinearExpression.Sum(distances.Select(distance => (Exact.Rational)distance.Values[k] * distance.Count)).AtLeast(-binomials[k])));
        model.Maximize(LinearExpression.Sum(model.Variables));
        return model;
    }

    /// <summary>The place of a pair among <see cref="Subsets"/> of size 2.</summary>
    private static int Edge(int n, int a, int b) => a > b ? Edge(n, b, a) : (a * ((2 * n) - a - 1) / 2) + b - a - 1;

    private static int[] Those(int count, Func<int, bool> holds) => [.. Enumerable.Range(0, count).Where(holds)];

    /// <summary>The k-subsets of n points, in lexicographic order.</summary>
    private static int[][] Subsets(int n, int k) => k == 0 ? [[]]
        : [.. from start in Subsets(n, k - 1) from last in Those(n, next => next > start.LastOrDefault(-1)) select (int[])[.. start, last]];

    /// <summary>The q-ary words of length n, in lexicographic order.</summary>
    private static int[][] Words(int q, int n) => n == 0 ? [[]]
        : [.. from start in Words(q, n - 1) from last in Enumerable.Range(0, q) select (int[])[.. start, last]];
}
