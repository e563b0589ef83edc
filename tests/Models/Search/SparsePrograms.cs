using Ilp.Exact;

namespace Ilp.Models.Tests;

/// <summary>Seeded sparse programs of any size.</summary>
internal static class SparsePrograms
{
    /// <summary>A flow of least cost. A dear ring makes it feasible.</summary>
    public static IntegerProgram Network(int nodes, Random random)
    {
        List<(int, Rational)>[] terms = [.. Enumerable.Range(0, nodes).Select(_ => new List<(int, Rational)>())];
        for (int arc = 0; arc < 4 * nodes; arc++)
        {
            int tail = arc % nodes, head = (tail + (arc < nodes ? 1 : random.Next(1, nodes))) % nodes;
            terms[tail].Add((arc, 1));
            terms[head].Add((arc, -1));
        }

        int[] supplies = [.. terms.Select(_ => random.Next(-9, 10))];
        supplies[0] -= supplies.Sum();
        (Interval, bool, Rational) Arc(int arc) => arc < nodes ? (new(0, null), false, 500) : (new(0, random.Next(3, 20)), false, random.Next(1, 50));
        return Minimise([.. Enumerable.Range(0, 4 * nodes).Select(Arc)], terms.Select((row, i) => Row(row, new(supplies[i], supplies[i]))));
    }

    /// <summary>A cover in which each row shares a variable with the next.</summary>
    public static IntegerProgram Chain(int rows, Random random) => Minimise(
        [.. Enumerable.Range(0, (2 * rows) + 1).Select(_ => (new Interval(0, null), false, (Rational)random.Next(5, 21)))],
        Enumerable.Range(0, rows).Select(i => Row([(2 * i, 1), ((2 * i) + 1, 2), ((2 * i) + 2, 1)], new(random.Next(1, 10), null))));

    /// <summary>Lot sizing with a capacity in each period. Each big M is off by the noise, in a random direction.</summary>
    public static IntegerProgram LotSizing(int items, int periods, Rational noise, Random random)
    {
        (List<(Interval, bool, Rational)> variables, List<ProgramRow> rows) = ([], []);
        for (int make = 0; make < 3 * items * periods; make += 3)
        {
            (int stock, int setup, int period, int demand) = (make + 1, make + 2, make / 3 % periods, random.Next(10, 90));
            variables.AddRange([(new(0, null), false, 0), (new(0, null), false, random.Next(1, 4)), (new(0, 1), true, random.Next(100, 400))]);
            rows.Add(Row(period == 0 ? [(make, 1), (stock, -1)] : [(stock - 3, 1), (make, 1), (stock, -1)], new(demand, demand)));
            rows.Add(Row([(make, 1), (setup, (-90 * (periods - period)) + (noise * random.Next(-3, 4)))], new(null, 0)));
        }

        IEnumerable<(int, Rational)> Made(int period) => Enumerable.Range(0, items).Select(item => (3 * ((item * periods) + period), Rational.One));
        return Minimise([.. variables], rows.Concat(Enumerable.Range(0, periods).Select(period => Row(Made(period), new(null, 90 * items)))));
    }

    public static ProgramRow Row(IEnumerable<(int Variable, Rational Value)> terms, Interval sides) =>
        new([.. terms.Select(term => term.Variable)], [.. terms.Select(term => term.Value)], sides);

    public static IntegerProgram Minimise((Interval Bounds, bool IsInteger, Rational Cost)[] variables, IEnumerable<ProgramRow> rows) => new(
        [.. variables.Select(variable => variable.Bounds)],
        [.. variables.Select(variable => variable.IsInteger)],
        [.. rows],
        Row(variables.Select((variable, j) => (j, variable.Cost)).Where(term => !term.Cost.IsZero), default),
        0,
        false);
}
