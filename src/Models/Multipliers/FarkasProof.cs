using System.Numerics;
using Ilp.Exact;
using Ilp.Lp;

namespace Ilp.Models;

/// <summary>
/// The combination of rows that refutes the linear relaxation of a program, computed when it is first asked for. It has few rows.
/// An integer program then looks for the least integer multipliers on them, for a short time.
/// </summary>
internal sealed class FarkasProof(IntegerProgram program, Row[] rows)
{
    private const int MaxRowsShortened = 40;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly int n = program.VariableCount;
    private RowCombination? found;
    private bool isKnown;

    public IReadOnlyList<Row> Rows => rows;

    /// <summary>Null if a variable is semi-continuous, since its bounds then need not hold.</summary>
    public static FarkasProof? For(Model model) =>
        model.Variables.Any(variable => variable.IsSemiContinuous) ? null : new(model.LinearPart(), [.. model.Rows]);

    /// <summary>Null if the relaxation is feasible.</summary>
    public RowCombination? Find(CancellationToken cancellation)
    {
        if (!isKnown)
        {
            ParametricProgram stated = new(new bool[n], [.. Constraints().Select(ToRow)], ToRow(new([], [], default)));
            DualSolution? dual = new FarkasSearch(stated, 2, form => new SimplexRelaxation(form), cancellation).Find(isShort: true);
            if (dual?.RequireContradiction(new(QRange.At(2), cancellation)) is { IsWhole: false })
            {
                throw new InvalidOperationException("The Farkas combination failed its check.");
            }

            (found, isKnown) = (dual is null ? null : Shorten(RowCombination.From(dual, isContradiction: true), cancellation), true);
        }

        return found;
    }

    private static ParametricRow ToRow(ProgramRow row) =>
        ParametricRow.FromFractions(row.Variables, Array.ConvertAll(row.Coefficients, c => (RationalFunction)c), row.Sides.Lower, row.Sides.Upper);

    private static ProgramRow Sum(IEnumerable<(int Column, Rational Value)> terms, Interval sides)
    {
        (int Column, Rational Value)[] kept = [.. terms.Where(term => !term.Value.IsZero)];
        return new([.. kept.Select(term => term.Column)], [.. kept.Select(term => term.Value)], sides);
    }

    private IEnumerable<ProgramRow> Constraints() => program.Bounds.Select((sides, j) => new ProgramRow([j], [Rational.One], sides)).Concat(program.Rows);

    /// <summary>Minimises the sum of the rows' multipliers. The bounds of their variables may take any.</summary>
    private RowCombination Shorten(RowCombination first, CancellationToken cancellation)
    {
        ProgramRow[] constraints = [.. Constraints()];
        (int Constraint, bool IsUpper, RationalFunction Factor)[] used = [.. first.Sides.Where(side => side.Constraint >= n)];
        Rational size = used.Aggregate(Rational.Zero, (sum, side) => sum + Rational.Abs((Rational)side.Factor));
        if (used.Length > MaxRowsShortened || size == used.Length)
        {
            return first;
        }

        (int Constraint, int Sign, Rational Side)[] columns =
        [
            .. from side in used.Select(side => (side.Constraint, side.IsUpper)).Concat(
                used.SelectMany(side => constraints[side.Constraint].Variables).Distinct().SelectMany(j => new[] { (j, false), (j, true) }))
               let value = side.Item2 ? constraints[side.Item1].Sides.Upper : constraints[side.Item1].Sides.Lower
               where value is not null
               select (side.Item1, side.Item2 ? -1 : 1, value.Value),
        ];

        // With integer multipliers, the contradiction is a multiple of one over this.
        BigInteger grain = Scaling.CommonDenominator(columns.Select(column => column.Side))
            * Scaling.CommonDenominator(columns.SelectMany(column => constraints[column.Constraint].Coefficients));
        IEnumerable<ProgramRow> cancelling = columns
            .SelectMany((column, c) => constraints[column.Constraint].Variables.Zip(
                constraints[column.Constraint].Coefficients, (j, a) => (Variable: j, Term: (c, column.Sign * a))))
            .GroupBy(entry => entry.Variable, entry => entry.Term).Select(terms => Sum(terms, new(0, 0)));
        var least = new IntegerProgram(
            [.. columns.Select((_, c) => new Interval(0, c < used.Length ? size : null))],
            [.. columns.Select((_, c) => c < used.Length)],
            [.. cancelling, Sum(columns.Select((column, c) => (c, column.Sign * column.Side)), new(new Rational(1, grain), null))],
            Sum(used.Select((_, c) => (c, Rational.One)), default),
            Rational.Zero,
            Maximize: false);
        if (SideSearch.Solve(least, null, Patience, cancellation).Point is not { } point || least.ValueOf(point) >= size)
        {
            return first;
        }

        var factors = new Rational[constraints.Length];
        foreach (((int k, int sign, _), Rational value) in columns.Zip(point))
        {
            factors[k] += sign * value;
        }

        return RowCombination.From(n, factors, readsAtMost: false);
    }
}
