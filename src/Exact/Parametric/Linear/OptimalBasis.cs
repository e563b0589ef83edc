using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// A basis that is optimal at one q, with its primal and dual solutions as functions of q. It names one tight constraint
/// for each variable. Their matrix is regular at that q, so it is regular as a matrix of polynomials, and by Cramer's rule
/// the solutions are defined at that q.
/// </summary>
internal sealed class OptimalBasis((int Constraint, BasisStatus Status)[] tight, CancellationToken cancellation)
{
    /// <summary>Solves a linear program at q. The basis is null unless the status is optimal.</summary>
    public static (SolveStatus Status, OptimalBasis? Basis) Find(ParametricProgram program, BigInteger q, Func<NormalForm, IRelaxation>? advise, CancellationToken cancellation)
    {
        IntegerProgram plain = program.At(q);
        if (plain.Bounds.Any(sides => sides.Lower > sides.Upper) || plain.Rows.Any(row => row.Sides.Lower > row.Sides.Upper || (row.Variables.Length == 0 && !row.Sides.Contains(0))))
        {
            return (SolveStatus.Infeasible, null);
        }

        var form = new NormalForm(plain);
        IRelaxation? advice = advise?.Invoke(form);
        advice?.Solve(form.CreateBox(), double.PositiveInfinity, cancellation);
        ExactOutcome outcome = ExactSimplex.Solve(form, form.CreateBox(), advice?.SaveBasis(), -1, cancellation);
        if (outcome.Point is null)
        {
            return (outcome.Ray is null ? SolveStatus.Infeasible : SolveStatus.Unbounded, null);
        }

        // The normal form states fractional bounds as further rows.
        int ConstraintOf(int entry) => entry < program.Constraints.Length ? entry : form.Rows[entry - form.VariableCount].Variables[0];
        (int Constraint, BasisStatus Status)[] tight = [.. outcome.Basis!.Index().Where(entry => entry.Item != BasisStatus.Basic).Select(entry => (ConstraintOf(entry.Index), entry.Item))];
        var basis = new OptimalBasis(tight, cancellation);

        // Where both sides meet at this q, the simplex method may have taken either. The sign of the dual tells which it is.
        foreach ((int i, Polynomial dual) in basis.Duals(program.Frozen(q)).Numerators.Index())
        {
            tight[i].Status = dual.SignAtInfinity switch { > 0 => BasisStatus.AtUpper, < 0 => BasisStatus.AtLower, _ => tight[i].Status };
        }

        return (SolveStatus.Optimal, basis);
    }

    /// <summary>The point at which the constraints are tight. Null if they are dependent, as they may be when frozen at another q.</summary>
    public FunctionVector? Point(ParametricProgram program)
    {
        ParametricRow[] rows = [.. tight.Select(entry => program.Constraints[entry.Constraint])];
        Polynomial[] sides =
            [.. tight.Zip(rows, (entry, row) => entry.Status == BasisStatus.Free ? default : row.Side(entry.Status == BasisStatus.AtUpper)!.Value)];
        return new FunctionEquations([.. rows.Select(row => row.Terms.ToArray())], sides, cancellation).Solve();
    }

    /// <summary>The multipliers that go with a point, laid out as in a <see cref="DualSolution"/>.</summary>
    public FunctionVector Multipliers(ParametricProgram program)
    {
        (FunctionVector duals, var multipliers) = (Duals(program), new Polynomial[2 * program.Constraints.Length]);
        foreach (((int k, BasisStatus status), Polynomial dual) in tight.Zip(duals.Numerators).Where(entry => entry.First.Status != BasisStatus.Free))
        {
            multipliers[DualSolution.IndexOf(k, status == BasisStatus.AtUpper)] = status == BasisStatus.AtUpper ? dual : -dual;
        }

        return duals with { Numerators = multipliers };
    }

    private FunctionVector Duals(ParametricProgram program)
    {
        ILookup<int, (int, Polynomial)> columns = tight.SelectMany((entry, i) => program.Constraints[entry.Constraint].Terms.Select(term => (i, term)))
            .ToLookup(entry => entry.term.Variable, entry => (entry.i, entry.term.Coefficient));
        var gains = new Polynomial[tight.Length];
        foreach ((int j, Polynomial gain) in program.Gain.Terms)
        {
            gains[j] = gain;
        }

        return new FunctionEquations([.. gains.Select((_, j) => columns[j].ToArray())], gains, cancellation).Solve()!;
    }
}
