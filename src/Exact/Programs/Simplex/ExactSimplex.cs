using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// The primal simplex method in rationals, on the variables followed by the rows' activities. It starts from any advice
/// on the basis, first removing infeasibility, and Bland's rule makes it finite. The advice is usually optimal already,
/// so each iteration simply factors its basis afresh. Where the advice proves poor, it gets better advice from a
/// <see cref="WideSimplex"/>, with twice the precision each time. No row or bound may have crossed sides.
/// </summary>
internal sealed class ExactSimplex
{
    private const int DegenerateStepsBeforeBland = 20;

    // Steps whose binary logarithms differ by more than this are not compared exactly.
    private const double PlainDifference = 1e-3;

    // The first precision is several times that of doubles, which have failed. Past the last, rationals are no slower.
    private const int FirstBits = 256, LastBits = 4096;

    private readonly NormalForm form;
    private readonly int n;
    private readonly BigInteger?[] lower, upper;
    private readonly BasisStatus[] basis;
    private readonly ExactFactor factor;
    private readonly CancellationToken cancellation;

    private ExactSimplex(NormalForm form, Box box, BasisStatus[]? advice, CancellationToken cancellation)
    {
        (this.form, n, this.cancellation) = (form, form.VariableCount, cancellation);
        lower = [.. box.Lower, .. form.Rows.Select(row => row.Lower)];
        upper = [.. box.Upper, .. form.Rows.Select(row => row.Upper)];
        basis = advice?.Length == lower.Length ? [.. advice] : new BasisStatus[lower.Length];
        factor = new(form.Rows.Length, n, cancellation);
    }

    /// <summary>Solves the relaxation over a box. <paramref name="blocked"/> advises which basic entry shows infeasibility, or is -1.</summary>
    public static ExactOutcome Solve(NormalForm form, Box box, BasisStatus[]? advice, int blocked, CancellationToken cancellation) =>
        new ExactSimplex(form, box, advice, cancellation).Run(blocked);

    /// <summary>The same for a caller that can do without: the outcome is empty unless so many pivots reach it.</summary>
    public static ExactOutcome TrySolve(NormalForm form, Box box, BasisStatus[]? advice, long pivots, CancellationToken cancellation) =>
        new ExactSimplex(form, box, advice, cancellation).Run(-1, pivots);

    /// <summary>The point of a basis, if it is feasible.</summary>
    public static Rational[]? Vertex(NormalForm form, Box box, BasisStatus[] advice, CancellationToken cancellation)
    {
        var simplex = new ExactSimplex(form, box, advice, cancellation);
        Quotient[] values = simplex.Factor();
        return Array.TrueForAll(simplex.Violations(values), violation => violation.IsZero) ? simplex.Variables(values) : null;
    }

    /// <summary>Where an entry that is not basic rests: as it is advised to, if it has that bound.</summary>
    public static BasisStatus Rest(BasisStatus advice, BigInteger? lower, BigInteger? upper) =>
        upper is not null && (advice == BasisStatus.AtUpper || lower is null) ? BasisStatus.AtUpper : lower is not null ? BasisStatus.AtLower : BasisStatus.Free;

    private ExactOutcome Run(int blocked, long? pivots = null)
    {
        double wideDue = WideSimplex.CostOf(form);
        for (int degenerate = 0, bits = FirstBits; ; blocked = -1)
        {
            cancellation.ThrowIfCancellationRequested();
            Quotient[] values = Factor();
            BigInteger[] violations = Violations(values);
            bool isFeasible = Array.TrueForAll(violations, violation => violation.IsZero), bland = degenerate > DegenerateStepsBeforeBland;
            if (blocked >= 0 && blocked < basis.Length && !violations[blocked].IsZero
                && Price([.. violations.Select((violation, k) => k == blocked ? violation : 0)], bland) is (Quotient[] ray, < 0, _))
            {
                return new(Multipliers: Multipliers.From(form.Rows, Fractions.From(ray), hasTarget: false));
            }

            (Quotient[] duals, int entering, int direction) = Price(isFeasible ? Costs() : violations, bland);
            if (entering < 0)
            {
                return new(isFeasible ? Variables(values) : null, Multipliers.From(form.Rows, Fractions.From(duals), isFeasible), Basis: basis);
            }

            if (pivots-- == 0)
            {
                return new();
            }

            if (pivots is null && factor.Work > wideDue && bits <= LastBits)
            {
                WideSimplex.Improve(form, lower, upper, basis, bits, cancellation);
                (wideDue, bits) = (factor.Work + (WideSimplex.CostOf(form) * bits / FirstBits), 2 * bits);
                continue;
            }

            var move = new BigInteger[basis.Length];
            move[entering] = direction;
            Quotient[] rates = Complete(move);
            if (RatioTest(values, rates, violations) is not (int leaving, bool isDegenerate, BasisStatus status))
            {
                return new(Ray: Variables(rates));
            }

            basis[entering] = BasisStatus.Basic;
            basis[leaving] = status;
            degenerate = isDegenerate ? degenerate + 1 : 0;
        }
    }

    /// <summary>Factors the basic columns on the rows that are not basic, mends the basis to what got a pivot, and returns its values.</summary>
    private Quotient[] Factor()
    {
        var kernel = new List<(int, BigInteger)>?[form.Rows.Length];
        for (int i = 0; i < kernel.Length; i++)
        {
            (NormalRow row, kernel[i]) = (form.Rows[i], basis[n + i] == BasisStatus.Basic ? null : []);
            for (int k = 0; kernel[i] is { } terms && k < row.Variables.Length; k++)
            {
                if (basis[row.Variables[k]] == BasisStatus.Basic)
                {
                    terms.Add((row.Variables[k], row.Coefficients[k]));
                }
            }
        }

        factor.Factor(kernel);
        (bool[] isPivoted, var given) = (new bool[basis.Length], new BigInteger[basis.Length]);
        foreach ((int i, int j) in factor.Pivots)
        {
            (isPivoted[n + i], isPivoted[j]) = (true, true);
        }

        for (int k = 0; k < basis.Length; k++)
        {
            basis[k] = isPivoted[k] == (k < n) ? BasisStatus.Basic : Rest(basis[k], lower[k], upper[k]);
            given[k] = basis[k] switch { BasisStatus.AtLower => lower[k]!.Value, BasisStatus.AtUpper => upper[k]!.Value, _ => BigInteger.Zero };
        }

        return Complete(given);
    }

    private Rational[] Variables(Quotient[] values) => Array.ConvertAll(values[..n], value => value.ToRational());

    /// <summary>For each entry, 1 if it is above its bounds and -1 if below.</summary>
    private BigInteger[] Violations(Quotient[] values)
    {
        var violations = new BigInteger[basis.Length];
        for (int k = 0; k < basis.Length; k++)
        {
            violations[k] = basis[k] != BasisStatus.Basic ? 0
                : lower[k] is { } low && values[k].Compare(low) < 0 ? -1
                : upper[k] is { } high && values[k].Compare(high) > 0 ? 1 : 0;
        }

        return violations;
    }

    /// <summary>Fills in the basic entries, given as zeros, so that each row's activity is its sum.</summary>
    private Quotient[] Complete(BigInteger[] given)
    {
        Quotient[] point = factor.Solve([.. form.Rows.Select((row, i) => basis[n + i] == BasisStatus.Basic ? 0 : given[n + i] - row.Evaluate(given))]);
        Array.Resize(ref point, basis.Length);
        for (int k = 0; k < point.Length; k++)
        {
            point[k] = basis[k] != BasisStatus.Basic ? given[k] : k < n ? point[k] : Activity(form.Rows[k - n], point);
        }

        return point;
    }

    private Quotient Activity(NormalRow row, Quotient[] point)
    {
        Quotient sum = default;
        for (int k = 0; k < row.Variables.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            sum = sum.Plus(row.Coefficients[k], point[row.Variables[k]]);
        }

        return sum;
    }

    private BigInteger[] Costs()
    {
        var costs = new BigInteger[basis.Length];
        for (int k = 0; k < form.Objective.Variables.Length; k++)
        {
            costs[form.Objective.Variables[k]] = form.Objective.Coefficients[k];
        }

        return costs;
    }

    /// <summary>The duals for these costs, and an entry whose move in the given direction lowers the cost, or -1.</summary>
    private (Quotient[] Duals, int Entering, int Direction) Price(BigInteger[] costs, bool bland)
    {
        Quotient[] known = Array.ConvertAll(costs[n..], cost => (Quotient)(-cost));
        Quotient[] duals = factor.SolveTransposed(Array.ConvertAll(Reduce(costs, known)[..n], cost => cost.Numerator));
        for (int i = 0; i < known.Length; i++)
        {
            duals[i] = duals[i].Plus(1, known[i]);
        }

        (Quotient[] reduced, int entering, double largest) = (Reduce(costs, duals), -1, double.NegativeInfinity);
        for (int k = 0; k < basis.Length && !(bland && entering >= 0); k++)
        {
            if (reduced[k].Sign != 0 && !(lower[k] >= upper[k]) && basis[k] != (reduced[k].Sign > 0 ? BasisStatus.AtLower : BasisStatus.AtUpper))
            {
                double size = reduced[k].Log + (k < n ? 0 : form.Rows[k - n].Exponent);
                (entering, largest) = entering < 0 || size > largest ? (k, size) : (entering, largest);
            }
        }

        return (duals, entering, entering < 0 ? 0 : -reduced[entering].Sign);
    }

    private Quotient[] Reduce(BigInteger[] costs, Quotient[] duals)
    {
        Quotient[] reduced = Array.ConvertAll(costs, cost => (Quotient)cost);
        for (int i = 0; i < form.Rows.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            NormalRow row = form.Rows[i];
            reduced[n + i] = reduced[n + i].Plus(1, duals[i]);
            for (int k = 0; duals[i].Sign != 0 && k < row.Variables.Length; k++)
            {
                reduced[row.Variables[k]] = reduced[row.Variables[k]].Plus(-row.Coefficients[k], duals[i]);
            }
        }

        return reduced;
    }

    /// <summary>The first entry to reach a bound. One that violates a bound stops on reaching it, and never while it moves away.</summary>
    private (int Leaving, bool IsDegenerate, BasisStatus Status)? RatioTest(Quotient[] values, Quotient[] rates, BigInteger[] violations)
    {
        static bool IsShorter(Quotient room, Quotient rate, Quotient otherRoom, Quotient otherRate) =>
            room.Log - rate.Log - otherRoom.Log + otherRate.Log is var difference && Math.Abs(difference) > PlainDifference ? difference < 0
            : BigInteger.Abs(room.Numerator * rate.Denominator * otherRoom.Denominator * otherRate.Numerator)
                < BigInteger.Abs(otherRoom.Numerator * otherRate.Denominator * room.Denominator * rate.Numerator);

        (int Entry, Quotient Room, bool AtUpper) first = (-1, default, false);
        for (int k = 0; k < basis.Length && (first.Entry < 0 || first.Room.Sign != 0); k++)
        {
            bool atUpper = violations[k].IsZero ? rates[k].Sign > 0 : violations[k].Sign > 0;
            if (rates[k].Sign != 0 && rates[k].Sign != violations[k].Sign && (atUpper ? upper : lower)[k] is { } bound)
            {
                Quotient room = values[k].Plus(-1, bound);
                first = first.Entry < 0 || IsShorter(room, rates[k], first.Room, rates[first.Entry]) ? (k, room, atUpper) : first;
            }
        }

        return first.Entry < 0 ? null : (first.Entry, first.Room.Sign == 0, first.AtUpper ? BasisStatus.AtUpper : BasisStatus.AtLower);
    }
}
