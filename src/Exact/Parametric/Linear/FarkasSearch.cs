using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Finds multipliers under which the rows and bounds of a linear program add up to 0 ≤ -1 at one q, as polynomials. They are the
/// duals of the least t by which the rows must give way, so their sum is least, and that tends to leave many of them zero.
/// </summary>
internal sealed class FarkasSearch(ParametricProgram program, BigInteger q, Func<NormalForm, IRelaxation>? advise, CancellationToken cancellation)
{
    // Each row that is tried costs a linear program, and which rows stay depends on the order.
    private const int MaxRowsTried = 200;

    private readonly ParametricProgram frozen = program.Frozen(q) with { IsInteger = new bool[program.VariableCount] };

    /// <summary>Null if the program is feasible. A short combination has no row that could be left out, unless it has very many.</summary>
    public DualSolution? Find(bool isShort)
    {
        if (Array.FindIndex(frozen.Constraints, row => row.Lower?[0] > row.Upper?[0]) is >= 0 and int crossed)
        {
            var both = new Polynomial[2 * program.Constraints.Length];
            both.AsSpan(DualSolution.IndexOf(crossed, isUpper: false), 2).Fill(Polynomial.One);
            return new(program, new(both, Polynomial.One));
        }

        int[] rows = [.. Enumerable.Range(program.VariableCount, program.Constraints.Length - program.VariableCount)];
        if (isShort && Combine(frozen, rows) is { } first && first.Rows.ToArray() is var used)
        {
            // People tend to state the simplest rows first, so the last are the first to go. Few rows are also tried in turned orders.
            int turns = Math.Min(rows.Length, MaxRowsTried / Math.Max(1, rows.Length));
            IEnumerable<int[]> orders = Enumerable.Range(0, turns).Select(i => i * rows.Length / turns).Select(cut => (int[])[.. rows[cut..], .. rows[..cut]]);
            rows = [.. (orders.Concat(used.Length <= MaxRowsTried ? [used] : []).Select(Irreducible).MinBy(kept => kept.Length) ?? used).Order()];
        }

        return Combine(program, rows);
    }

    private static ParametricRow Bounds(int variable, Polynomial? lower) => new([variable], [Polynomial.One], lower, null, 1);

    private int[] Irreducible(int[] rows) =>
        Enumerable.Reverse(rows).Aggregate(rows, (kept, row) => Array.FindAll(kept, k => k != row) is var fewer && IsInfeasible(fewer) ? fewer : kept);

    private bool IsInfeasible(int[] rows)
    {
        ParametricRow[] constraints = [.. frozen.Constraints[..frozen.VariableCount], .. rows.Select(k => frozen.Constraints[k])];
        return OptimalBasis.Find(frozen.WithoutGain() with { Constraints = constraints }, q, advise, cancellation).Status == SolveStatus.Infeasible;
    }

    private DualSolution? Combine(ParametricProgram source, int[] rows)
    {
        int t = source.VariableCount;
        (int Constraint, bool IsUpper)[] sides = [.. rows.SelectMany(k => new[] { (k, IsUpper: false), (k, IsUpper: true) })
            .Where(side => source.Constraints[side.k].Side(side.IsUpper) is not null)];
        ParametricRow Elastic(ParametricRow row, bool isUpper) => (isUpper ? row with { Lower = null } : row with { Upper = null }) with
        {
            Variables = [.. row.Variables, t],
            Coefficients = [.. row.Coefficients, isUpper ? -Polynomial.One : Polynomial.One],
        };

        var elastic = new ParametricProgram(
            new bool[t + 1],
            [.. source.Constraints[..t], Bounds(t, Polynomial.Zero), .. sides.Select(side => Elastic(source.Constraints[side.Constraint], side.IsUpper))],
            new([t], [-Polynomial.One], null, null, 1));
        FunctionVector found = OptimalBasis.Find(elastic, q, advise, cancellation).Basis!.Multipliers(elastic);
        var multipliers = new Polynomial[2 * source.Constraints.Length];
        Array.Copy(found.Numerators, multipliers, 2 * t);
        foreach ((int i, (int k, bool isUpper)) in sides.Index())
        {
            multipliers[DualSolution.IndexOf(k, isUpper)] = found.Numerators[DualSolution.IndexOf(t + 1 + i, isUpper)];
        }

        int sign = found.Denominator.Evaluate(q).Sign;
        var dual = new DualSolution(source, new(Array.ConvertAll(multipliers, y => sign * y), Polynomial.One));
        return dual.Side.Evaluate(q).Sign < 0 ? dual : null;
    }
}
