using System.Numerics;
using Ilp.Checker;
using Ilp.Exact;

namespace Ilp.Testing;

/// <summary>Solves a small program with no simplex: it tries every integer point, and eliminates the rest by Fourier and Motzkin.</summary>
internal static class ProgramOracle
{
    public static (SolveStatus Status, Rational? Optimum) Solve(IntegerProgram program)
    {
        if (program.Conditions.Length > 0)
        {
            return SolveByCases(program);
        }

        // An inequality is a·x + t·z + b ≥ 0, stored as (a, t, b). The least z with z ≥ sign·objective is wanted.
        int n = program.VariableCount, sign = program.Maximize ? -1 : 1;
        Rational[] Dense(ProgramRow row, int factor, Rational t, Rational b) =>
            [.. Enumerable.Range(0, n).Select(j => Array.IndexOf(row.Variables, j) is >= 0 and int k ? factor * row.Coefficients[k] : Rational.Zero), t, b];
        ProgramRow[] rows = [.. program.Rows, .. program.Bounds.Select((bounds, j) => new ProgramRow([j], [Rational.One], bounds))];
        List<Rational[]> system =
        [
            Dense(program.Objective, -sign, 1, 0),
            .. rows.Where(row => row.Sides.Lower is not null).Select(row => Dense(row, 1, 0, -row.Sides.Lower.Value)),
            .. rows.Where(row => row.Sides.Upper is not null).Select(row => Dense(row, -1, 0, row.Sides.Upper.Value)),
        ];
        IEnumerable<BigInteger[]> points = [[]];
        foreach (int j in Enumerable.Range(0, n))
        {
            system = program.IsInteger[j] ? system : [.. system.Where(a => a[j].IsZero), .. from up in system where up[j].Sign > 0 from down in system where down[j].Sign < 0 select up.Zip(down, (u, d) => (d * up[j]) - (u * down[j])).ToArray()];
            Interval range = program.IsInteger[j] ? rows.Last(row => row.Variables.SequenceEqual([j]) && row.Sides is { Lower: not null, Upper: not null }).Sides : new(0, 0);
            int first = (int)range.Lower.Value.Ceiling(), last = (int)range.Upper.Value.Floor();
            points = points.SelectMany(point => Enumerable.Range(first, last - first + 1).Select(BigInteger[] (value) => [.. point, value]));
        }

        static Rational Slack(Rational[] a, BigInteger[] point) => point.Select((x, j) => x * a[j]).Aggregate(a[^1], (sum, term) => sum + term);
        Rational?[] values = [.. points.Where(point => system.All(a => !a[n].IsZero || Slack(a, point).Sign >= 0))
            .Select(point => system.Where(a => !a[n].IsZero).Max(a => (Rational?)(-Slack(a, point) / a[n])))];
        return values.Length == 0 ? (SolveStatus.Infeasible, null) : values[0] is null ? (SolveStatus.Unbounded, null) : (SolveStatus.Optimal, program.Constant + (sign * values.Min()));
    }

    /// <summary>Asserts that a run gives the right answer, a point that attains it, and a certificate that says the same.</summary>
    public static SolveStatus AssertSolves(IntegerProgram program, Func<string, ProgramResult> solve, int seed)
    {
        string path = Path.Combine(Path.GetTempPath(), $"ilp-test-{Guid.NewGuid():N}.cert");
        try
        {
            (SolveStatus status, Rational? optimum) = Solve(program);
            ProgramResult result = solve(path);
            Assert.Equal((seed, status, optimum), (seed, result.Status, result.Bound));
            Assert.True(status == SolveStatus.Infeasible ? result.Point is null : program.IsFeasible(result.Point));
            Assert.Equal(optimum, status == SolveStatus.Optimal ? program.ValueOf(result.Point) : (Rational?)null);
            CheckResult check = CertificateChecker.Check(path);
            Assert.True(check.IsValid, $"seed {seed}: {check.Failure}");
            Assert.EndsWith(status == SolveStatus.Optimal ? $"{(program.Maximize ? "maximum" : "minimum")} {optimum}" : status == SolveStatus.Infeasible ? "is infeasible" : "is unbounded", check.Claim);
            return status;
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Tries each setting of the switches, with the rows that apply and no slacks.</summary>
    private static (SolveStatus Status, Rational? Optimum) SolveByCases(IntegerProgram program)
    {
        (int[] switches, int own) = ([.. program.Conditions.Select(condition => condition.Switch).Distinct()], program.Conditions[0].Slack);
        (SolveStatus Status, Rational? Optimum)[] cases = [.. Enumerable.Range(0, 1 << switches.Length).Select(bits =>
        {
            int ValueOf(int j) => (bits >> Array.IndexOf(switches, j)) & 1;
            IEnumerable<ProgramRow> applying = program.Conditions.Where(condition => ValueOf(condition.Switch) == (condition.Value ? 1 : 0))
                .Select(condition => program.Rows[condition.Row]).Select(row => new ProgramRow(row.Variables[..^1], row.Coefficients[..^1], row.Sides));
            ProgramRow[] rows = [.. program.Rows[..program.Conditions[0].Row], .. applying,
                .. switches.Select(j => new ProgramRow([j], [1], new(ValueOf(j), ValueOf(j))))];
            return Solve(program with { Bounds = program.Bounds[..own], IsInteger = program.IsInteger[..own], Rows = rows, Conditions = [] });
        })];
        Rational? best = program.Maximize ? cases.Max(entry => entry.Optimum) : cases.Min(entry => entry.Optimum);
        return Array.Exists(cases, entry => entry.Status == SolveStatus.Unbounded) ? (SolveStatus.Unbounded, null)
            : (best is null ? SolveStatus.Infeasible : SolveStatus.Optimal, best);
    }
}
