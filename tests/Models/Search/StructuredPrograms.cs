using Ilp.Exact;

namespace Ilp.Models.Tests;

/// <summary>Small seeded programs, each kind with the structure that one technique feeds on. Brute force can solve them.</summary>
internal sealed class StructuredPrograms(int seed)
{
    private readonly Random random = new(seed);
    private readonly List<Interval> bounds = [];
    private readonly List<bool> isInteger = [];
    private readonly List<ProgramRow> rows = [];

    public static IntegerProgram Make(string kind, int seed)
    {
        var maker = new StructuredPrograms(seed);
        return kind switch
        {
            "conflicts" => maker.Conflicts(),
            "fixed charges" => maker.FixedCharges(),
            "twins" => maker.Twins(),
            "chains" => maker.Chains(),
            "market split" => maker.MarketSplit(),
            "machines" => maker.Machines(),
            "blocks" => maker.Blocks(),
            "sparse" => maker.Sparse(),
            "switches" => maker.Switches(),
            "schedules" => maker.Schedules(),
            "tangled" => maker.Tangled(7, 2),
            "long tangled" => maker.Tangled(22, 3),
            _ => throw new ArgumentException(kind),
        };
    }

    /// <summary>Pairs and knapsacks on literals: cliques, odd cycles, covers and failed probes.</summary>
    private IntegerProgram Conflicts()
    {
        int[] x = Add(9, 1);
        for (int row = 0; row < 14; row++)
        {
            (int, int)[] terms = [.. Pick(x, row < 11 ? 2 : 5).Select(j => (j, (row < 11 ? 1 : random.Next(2, 12)) * (random.Next(6) == 0 ? -1 : 1)))];
            Row(terms, null, (row < 11 ? 1 : random.Next(10, 20)) + terms.Sum(term => Math.Min(0, term.Item2)));
        }

        return Finish(_ => random.Next(3, 9), maximize: true);
    }

    /// <summary>Flows that need switches, with coefficients that are too large: tightening and implied bounds.</summary>
    private IntegerProgram FixedCharges()
    {
        (int[] open, int[] flows) = (Add(3, 1), [.. Add(2, 5), .. Add(2, 4, integer: false)]);
        Array.ForEach(open, y => Row([(y, -random.Next(6, 40)), .. Pick(flows, 2).Select(j => (j, random.Next(1, 4)))], null, random.Next(2)));
        Row([.. flows.Select(j => (j, random.Next(1, 4)))], random.Next(4, 14), null);
        return Finish(j => j < 3 ? random.Next(5, 30) : random.Next(-2, 4), maximize: false);
    }

    /// <summary>Columns that repeat or contain one another, and some that nothing holds back: dual reductions.</summary>
    private IntegerProgram Twins()
    {
        int[] x = Add(9, 1), masks = [.. x.Select(_ => random.Next(8))];
        for (int bit = 0; bit < 3; bit++)
        {
            int kind = random.Next(3);
            Row([.. x.Where(j => ((masks[j] >> bit) & 1) == 1).Select(j => (j, 1))], kind == 0 ? null : 1, kind == 1 ? null : 1);
        }

        return Finish(_ => random.Next(-3, 6), maximize: false);
    }

    /// <summary>Equations on two variables, and rows that are multiples of others: substitution, divisors and parallel rows.</summary>
    private IntegerProgram Chains()
    {
        int[] x = [.. Add(5, 3), .. Add(1, 6, integer: false)];
        for (int row = 0; row < 2; row++)
        {
            int side = random.Next(4);
            Row([.. Pick(x, 2).Select((j, k) => (j, k == 0 ? 1 : random.GetItems([-2, -1, 1], 1)[0]))], side, side);
        }

        for (int row = 0; row < 3; row++)
        {
            (int, int)[] terms = [.. Pick(x, 4).Select(j => (j, random.Next(1, 4) * random.GetItems([-1, 2, 2], 1)[0]))];
            Row(terms, null, random.Next(5, 25));
            Row([.. terms.Select(term => (term.Item1, -term.Item2))], -random.Next(5, 25), null);
        }

        return Finish(_ => random.Next(-5, 6), maximize: true);
    }

    /// <summary>Dense equations, with slack for odd seeds: lattice directions.</summary>
    private IntegerProgram MarketSplit()
    {
        (int[] x, int[] slacks) = (Add(9, 1), Add(2 * (seed % 2), 500, integer: false));
        bool[] planted = [.. x.Select(_ => random.Next(2) == 0)];
        for (int row = 0; row < 2; row++)
        {
            (int, int)[] terms = [.. x.Select(j => (j, random.Next(9, 40)))];
            int side = terms.Where(term => planted[term.Item1]).Sum(term => term.Item2) + (seed % 3 == 0 ? 0 : random.Next(2));
            Row([.. terms, .. slacks.Skip(row).Take(1).Select(j => (j, 1))], side, side);
        }

        return Finish(j => j >= 9 ? 1 : slacks.Length > 0 ? 0 : random.Next(-5, 6), maximize: false);
    }

    /// <summary>Jobs on equal machines, with a continuous makespan: orbital branching.</summary>
    private IntegerProgram Machines()
    {
        (int[] x, int span, int[] lengths) = (Add(9, 1), Add(1, 100, integer: false)[0], [.. Enumerable.Range(0, 3).Select(_ => random.Next(3, 7))]);
        for (int k = 0; k < 3; k++)
        {
            int copies = random.Next(1, 3);
            Row([.. x.Where(j => j / 3 == k).Select(j => (j, 1))], copies, copies);
            Row([(span, -1), .. x.Where(j => j % 3 == k).Select(j => (j, lengths[j / 3]))], null, 0);
        }

        return Finish(j => j == span ? 1 : 0, maximize: false);
    }

    /// <summary>Knapsacks that share no variable: components.</summary>
    private IntegerProgram Blocks()
    {
        foreach (int[] block in new[] { Add(4, 1), Add(3, 2), Add(3, 1) })
        {
            Row([.. block.Select(j => (j, random.Next(5, 20)))], null, random.Next(18, 34));
            Row([.. block.Select(j => (j, random.Next(5, 20)))], random.Next(12), random.Next(18, 34));
        }

        return Finish(_ => random.Next(5, 20), maximize: true);
    }

    /// <summary>Short rows of every kind on variables with every kind of bound: slacks, defined and free variables, and components.</summary>
    private IntegerProgram Sparse()
    {
        int[] x = [.. Add(3, 1), .. Add(3, 3), .. Add(3, 9, integer: false)], planted = [.. x.Select(j => random.Next(j < 3 ? 2 : 4))];
        foreach (int j in x)
        {
            int shift = random.Next(3) == 0 ? random.Next(-2, 3) : 0;
            (planted[j], bounds[j]) =
                (planted[j] + shift, new(j >= 6 && random.Next(4) == 0 ? null : shift, j >= 6 && random.Next(2) == 0 ? null : bounds[j].Upper + shift));
        }

        for (int row = random.Next(3, 8); row > 0; row--)
        {
            (int, int)[] terms = [.. Pick(x, random.Next(2, 5)).Select(j => (j, random.GetItems([-3, -1, -1, 1, 1, 2], 1)[0]))];
            (int side, int kind) = (terms.Sum(term => term.Item2 * planted[term.Item1]) + (random.Next(12) == 0 ? 1 : 0), random.Next(5));
            Row(terms, kind == 0 ? null : side - (kind > 2 ? 0 : random.Next(3)), kind == 1 ? null : side + (kind > 2 ? 0 : random.Next(3)));
        }

        return Finish(_ => random.Next(3) == 0 ? 0 : random.Next(-4, 5), maximize: seed % 2 == 0);
    }

    /// <summary>Variables that only a switch holds back, and equations written as two rows: disaggregation, lone locks and joined rows.</summary>
    private IntegerProgram Switches()
    {
        (int[] open, int[] x) = (Add(3, 1), Add(7, 1));
        foreach (int y in open)
        {
            (int, int)[] terms = [.. x.Where(j => j % 3 == y || random.Next(12) == 0).Select(j => (j, random.Next(1, 3)))];
            Row([(y, random.Next(-2, 2) - terms.Sum(term => term.Item2)), .. terms], null, 0);
            Row([.. Pick(x, 4).Select(j => (j, random.Next(1, 3)))], random.Next(1, 4), null);
        }

        (int, int)[] sum = [.. Pick([.. open, .. x], 3).Select(j => (j, random.GetItems([-1, 1, 2], 1)[0]))];
        Row(sum, seed % 2 == 0 ? 1 : -9, null);
        Row([.. sum.Select(term => (term.Item1, -term.Item2))], -random.Next(1, 3), null);
        return Finish(j => j < 3 ? random.Next(2, 9) : random.Next(4) == 0 ? random.Next(-2, 2) : 0, maximize: false);
    }

    /// <summary>Continuous times whose differences switches bound, and at times a row that rules out rounding them: implied integers.</summary>
    private IntegerProgram Schedules()
    {
        (int[] order, int[] times) = (Add(3, 1), Add(3, 12, integer: false));
        foreach (int y in order)
        {
            (int one, int other) = (times[y], times[(y + 1) % 3]);
            Row([(one, 1), (other, -1), (y, 20)], random.Next(1, 5), null);
            Row([(one, -1), (other, 1), (y, -20)], random.Next(1, 5) - 20, null);
        }

        Row([(times[0], seed % 4 == 1 ? 2 : 1), (times[1], seed % 4 == 3 ? 1 : -1)], -5, random.Next(3, 12));
        return Finish(_ => random.Next(-4, 6), maximize: false);
    }

    /// <summary>Clauses and tight rows on binary, wider and continuous variables, some with long numbers: conflicts of every kind.</summary>
    private IntegerProgram Tangled(int binaries, int others)
    {
        int[] x = [.. Add(binaries, 1), .. Add(others, 3), .. Add(seed % 3 == 0 ? others : 0, 7, integer: false)];
        int[] planted = [.. x.Select(j => random.Next(j < binaries ? 2 : 4))];
        for (int row = 0; row < x.Length + (seed % 3 == 0 && binaries < 10 ? -4 : 6); row++)
        {
            bool isClause = row % 3 == 0;
            (int, int)[] terms = [.. Pick(isClause ? x[..binaries] : x, isClause ? 3 : random.Next(3, 7)).Select(j =>
                (j, ((2 * random.Next(2)) - 1) * (isClause ? 1 : random.Next(1, 6))))];
            int side = isClause ? 1 + terms.Sum(term => Math.Min(0, term.Item2)) : terms.Sum(term => term.Item2 * planted[term.Item1]) - random.Next(3);
            Row(terms, side, !isClause && random.Next(5) == 0 ? side + 3 : null);
            Rational noise = seed % 4 == 1 && !isClause ? new Rational(1, System.Numerics.BigInteger.Pow(10, seed % 8 == 1 ? 17 : 40)) : 0;
            rows[^1] = rows[^1] with { Coefficients = Array.ConvertAll(rows[^1].Coefficients, a => a + (random.Next(2) * noise)) };
        }

        return Finish(j => seed % 7 == 2 ? 0 : random.Next(-3, seed % 2 == 0 ? 4 : 30), maximize: false);
    }

    private int[] Add(int count, int upper, bool integer = true)
    {
        bounds.AddRange(Enumerable.Repeat(new Interval(0, upper), count));
        isInteger.AddRange(Enumerable.Repeat(integer, count));
        return [.. Enumerable.Range(bounds.Count - count, count)];
    }

    private IEnumerable<int> Pick(int[] variables, int count) => [.. variables.OrderBy(_ => random.Next()).Take(count)];

    private static ProgramRow Sum(IEnumerable<(int Variable, int Value)> terms, Interval sides)
    {
        (int Variable, int Value)[] sorted = [.. terms.Where(term => term.Value != 0).Order()];
        return new([.. sorted.Select(term => term.Variable)], [.. sorted.Select(term => (Rational)term.Value)], sides);
    }

    private void Row((int, int)[] terms, int? lower, int? upper) => rows.Add(Sum(terms, new(lower, upper)));

    private IntegerProgram Finish(Func<int, int> cost, bool maximize) =>
        new([.. bounds], [.. isInteger], [.. rows], Sum(Enumerable.Range(0, bounds.Count).Select(j => (j, cost(j))), default), 0, maximize);
}
