using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Turns a proposed split cut into a proved one. The coefficients are rounded to integers first. Each side of the split
/// then gives a safe lower bound on the rounded row, and the smaller of the two is the cut's side.
/// </summary>
internal sealed class CutCertifier(NormalForm form, Box box, ProgramSteps steps, int nextId)
{
    private const int Bits = 28;
    private const double Slip = 1e-5, GuessError = 1e-8;

    private readonly Aggregation aggregation = new(form);

    /// <summary>The number that the next cut gets, and that its split has while it is proved.</summary>
    public int NextId => nextId;

    /// <summary>A split that says nothing, for a cut that only rounds.</summary>
    public NormalRow NoSplit => Split([], 0);

    /// <summary>The two cases as one row with crossed sides: a negative multiplier takes terms ≤ threshold, and a positive one terms ≥ threshold + 1.</summary>
    public NormalRow Split(IEnumerable<KeyValuePair<int, BigInteger>> terms, BigInteger threshold) => NormalRow.From(nextId, terms, threshold + 1, threshold);

    /// <summary>Proves terms ≥ side by a sum for each case of a split, and records it. If the sums fall short there is no cut.</summary>
    public NormalRow? Prove(IEnumerable<KeyValuePair<int, BigInteger>> terms, BigInteger side, NormalRow split, Multipliers down, Multipliers up)
    {
        var cut = NormalRow.From(nextId, terms, side, null);
        bool Keeps(Multipliers sum, int sign) => sum.Terms.TrueForAll(term => term.Row == split ? term.Value.Sign == sign : term.Row.Side(term.Value.Sign) is not null);
        if (!form.IsIntegral(split.Variables) || !Keeps(down, -1) || !Keeps(up, 1)
            || Least(cut, [down, up], []) is not { } least || (form.IsIntegral(cut.Variables) ? least.Ceiling() : least.Floor()) < side)
        {
            return null;
        }

        steps.Cut(cut, split, down, up);
        nextId++;
        return cut;
    }

    /// <summary>Proves the cut from these rows and records it, unless the proved version no longer cuts off the point.</summary>
    public NormalRow? Certify(SplitCut cut, NormalRow[] rows, double[] point)
    {
        if (!IsWellFormed(cut, rows.Length))
        {
            return null;
        }

        NormalRow split = Split(cut.Split.Select(term => KeyValuePair.Create(term.Variable, (BigInteger)term.Value)), cut.Threshold);
        (NormalRow Row, double Value)[] Case((int Row, double Value)[] values, int side) =>
            [.. values.Where(term => term.Row >= 0 || term.Value * side > 0).Select(term => term.Row < 0 ? (split, Math.ScaleB(term.Value, split.Exponent)) : (rows[term.Row], term.Value))];
        (NormalRow Row, double Value)[][] cases = [Case(cut.Down, -1), Case(cut.Up, 1)];
        double? small = SmallScale(cut);
        (NormalRow, Multipliers[])? IfViolated((NormalRow Row, Multipliers[])? proof) =>
            proof?.Row is { } proved && proved.Estimate(point) < proved.UnitLower - 1e-6 ? proof : null;
        if ((IfViolated(small is { } scale ? ProveExactly(cut, scale, cases) : null) ?? IfViolated(ProveRounded(cut, small, cases, point)))
            is not (NormalRow row, Multipliers[] sums))
        {
            return null;
        }

        steps.Cut(row, split, sums[0], sums[1]);
        nextId++;
        return row.Fold(box);
    }

    /// <summary>A factor that makes the coefficients small integers, if there is one.</summary>
    private static double? SmallScale(SplitCut cut)
    {
        (double least, double most) = (cut.Terms.Min(term => Math.Abs(term.Value)), cut.Terms.Max(term => Math.Abs(term.Value)));
        for (int k = 1; k <= 200 && k * most / least < 1e6; k++)
        {
            double scale = k / least;
            if (Array.TrueForAll(cut.Terms, term => Math.Abs((term.Value * scale) - Math.Round(term.Value * scale)) < 1e-8))
            {
                return scale;
            }
        }

        return null;
    }

    /// <summary>Guesses that the multipliers are simple fractions. Then the cut loses nothing to rounding, and ties with the incumbent stay ties.</summary>
    private (NormalRow, Multipliers[])? ProveExactly(SplitCut cut, double scale, (NormalRow Row, double Value)[][] cases)
    {
        Multipliers? Guess((NormalRow Row, double Value)[] terms)
        {
            var values = new Rational[terms.Length];
            for (int k = 0; k < terms.Length; k++)
            {
                // The multiplier of a row with long numbers is tiny. It is the unit row that shows whether a fraction is near enough.
                (NormalRow used, double unit) = (terms[k].Row, terms[k].Value * scale);
                if (Scaling.ToSimpleFraction(Math.ScaleB(unit, -used.Exponent)) is not { } y || !(y.IsZero || used.Side(y.Sign) is not null)
                    || !(Math.Abs(Math.ScaleB(y.ToDouble(), used.Exponent) - unit) <= GuessError * (1 + Math.Abs(unit))))
                {
                    return null;
                }

                values[k] = y;
            }

            return Multipliers.Clear(Array.ConvertAll(terms, term => term.Row), values, hasTarget: true);
        }

        NormalRow row = Target(cut.Terms.Select(term => KeyValuePair.Create(term.Variable, new BigInteger(Math.Round(term.Value * scale)))));
        if (Guess(cases[0]) is not { } down || Guess(cases[1]) is not { } up || Least(row, [down, up], []) is not { } side)
        {
            return null;
        }

        // A fractional side is cleared by scaling the cut, and its multipliers with it.
        BigInteger factor = form.IsIntegral(row.Variables) ? 1 : side.Denominator;
        Multipliers Scaled(Multipliers sum) => sum with { Terms = sum.Terms.ConvertAll(term => (term.Row, term.Value * factor)) };
        return factor > 1000 ? null : (new(nextId, row.Variables, Array.ConvertAll(row.Coefficients, c => c * factor), (side * factor).Ceiling(), null), [Scaled(down), Scaled(up)]);
    }

    private (NormalRow, Multipliers[])? ProveRounded(SplitCut cut, double? small, (NormalRow Row, double Value)[][] cases, double[] point)
    {
        // The side of a mixed cut is rounded down, so its unit must be fine.
        double scale = small ?? 1;
        bool isFine = small is null || !cut.Terms.All(term => form.IsInteger[term.Variable]);
        if (isFine)
        {
            scale = Math.ScaleB(scale, Bits - Math.ILogB(scale * cut.Terms.Max(term => Math.Abs(term.Value))));
        }

        var terms = new Dictionary<int, BigInteger>(cut.Terms.Length);
        foreach ((int j, double value) in cut.Terms)
        {
            // Rounding away from the nearer bound costs nothing while the variable stays there.
            bool up = box.Upper[j] is null || point[j] - box.Low[j] <= box.High[j] - point[j];
            terms[j] = new BigInteger(up ? Math.Ceiling((value * scale) - Slip) : Math.Floor((value * scale) + Slip));
        }

        for (int attempt = 0; attempt < 2; attempt++)
        {
            NormalRow row = Target(terms);
            Multipliers[] sums = Array.ConvertAll(cases, used =>
                Multipliers.Round(Array.ConvertAll(used, term => term.Row), Array.ConvertAll(used, term => Math.ScaleB(term.Value * scale, -row.Exponent)), row));
            HashSet<int> unbounded = [];
            if (Least(row, sums, unbounded) is { } side)
            {
                return (new(nextId, row.Variables, row.Coefficients, form.IsIntegral(row.Variables) ? side.Ceiling() : side.Floor(), null), sums);
            }

            // A rounding error points towards a missing bound. One more unit of the coefficient turns it round, if the unit is fine.
            if (!isFine)
            {
                return ProveRounded(cut, null, cases, point);
            }

            foreach (int j in unbounded)
            {
                terms[j] = terms.GetValueOrDefault(j) + (box.Upper[j] is null ? 1 : -1);
            }
        }

        return null;
    }

    private NormalRow Target(IEnumerable<KeyValuePair<int, BigInteger>> terms) => NormalRow.From(nextId, terms, null, null);

    /// <summary>The lower bound on a row that holds in both cases. If there is none, the variables at fault are collected.</summary>
    private Rational? Least(NormalRow row, Multipliers[] sums, HashSet<int> unbounded)
    {
        Rational?[] bounds = Array.ConvertAll(sums, sum =>
        {
            unbounded.UnionWith(aggregation.Sum(sum, row, box).Unbounded);
            return aggregation.Bound;
        });
        return bounds.Contains(null) ? null : bounds.Min();
    }

    private bool IsWellFormed(SplitCut cut, int rowCount)
    {
        bool Ascend(IEnumerable<int> variables) => variables.Prepend(-1).Zip(variables.Append(form.VariableCount)).All(pair => pair.First < pair.Second);

        return cut.Terms.Length > 0 && cut.Terms.All(term => Math.Abs(term.Value) is > 1e-100 and < 1e100)
            && Ascend(cut.Terms.Select(term => term.Variable)) && Ascend(cut.Split.Select(term => term.Variable))
            && cut.Split.All(term => term.Value != 0 && form.IsInteger[term.Variable])
            && cut.Down.Concat(cut.Up).All(term => term.Row < rowCount);
    }
}
