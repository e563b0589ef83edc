using System.Numerics;
using System.Runtime.InteropServices;
using static Ilp.Checker.Proof;

namespace Ilp.Checker;

/// <summary>
/// Builds a model of its own from some of the variables and from sums of rows. The terms of the other variables go into the
/// sides, at the bounds that loosen those most, and a condition stays only if its two variables stay as they are. So each
/// counterexample in the box gives a feasible point of the new model, and a tree which shows that no such point has some
/// terms below a goal shows the same of the counterexamples.
/// </summary>
internal sealed class RelaxationRule
{
    private readonly CertificateReader reader;
    private readonly NormalModel model;
    private readonly ProofPath path;
    private readonly ProofRows rows;
    private readonly StatedModel relaxed;

    // An old variable is the offset plus the sign times the new one.
    private readonly Dictionary<int, (int Index, BigInteger Offset, int Sign)> kept = [];

    /// <summary>Reads the variables and the rows.</summary>
    public RelaxationRule(CertificateReader reader, NormalModel model, ProofPath path, ProofRows rows, bool isPart)
    {
        (this.reader, this.model, this.path, this.rows, relaxed) = (reader, model, path, rows, model.Stated.Empty(isBeside: isPart));
        foreach ((int j, long origin) in model.Stated.ReadTerms(reader.UInt, model.Variables))
        {
            (BigInteger? lower, BigInteger? upper) = (path[2 * j], path[(2 * j) + 1]);
            BigInteger? offset = origin switch
            {
                0 => BigInteger.Zero,
                1 => lower,
                2 =>
                upper,
                _ => throw reader.Malformed("the origin of a variable is unknown")
            };
            Require(offset is not null, "a variable is measured from a bound that is not there");
            kept.Add(j, (kept.Count, offset.Value, origin == 2 ? -1 : 1));
            relaxed.AddVariable(model.IsInteger(j), origin == 2 ? 0 : lower - offset, origin == 2 ? upper - lower : upper - offset);
        }

        // A part looks up its own slacks, since a model may have as many parts as conditions.
        foreach (int j in kept.Keys.Where(j => model.Stated.Conditions.Count > 0 && IsKeptAsItIs(j)).Order())
        {
            if (model.ConditionOf(j) is { When: var when } && IsKeptAsItIs(when.Variable))
            {
                relaxed.Conditions.Add(new(Literal.Of(kept[when.Variable].Index, when.IsUpper, when.Value), kept[j].Index));
            }
        }

        for (int count = reader.Count(StatedModel.MaxVariablesOrRows, "the number of rows"); count > 0; count--)
        {
            int sides = reader.Count(4, "the sides of a row");
            StatedRow row = Restate(Add(ReadMultipliers())), other = sides == 4 ? Restate(Add(ReadMultipliers())) : row;
            Require(sides < 4 || other.Terms.SequenceEqual(row.Terms), "the two sums of a row have different terms");
            relaxed.AddRow(row with { Lower = sides is 1 or 3 or 4 ? row.Lower : null, Upper = sides >= 2 ? other.Upper : null });
        }
    }

    /// <summary>Reads a sum, and returns the model whose objective is what that leaves of w·c·x, with the goal that a counterexample is below.</summary>
    public (NormalModel Model, Fraction? Goal) WithObjective(Fraction? goal)
    {
        BigInteger weight = ReadNumber();
        Require(weight.Sign >= 0, "the weight is negative");

        // With the objective's upper side at 0, the upper side of the sum lacks only w·B.
        IntegerRow rest = Add([.. ReadMultipliers().Select(term => (term.Row, -term.Value)), (model.Objective with { Lower = null, Upper = 0 }, weight)]);
        return Minimise(rest, weight.IsZero ? null : goal * weight);
    }

    /// <summary>Returns the model that minimises some terms, with the goal that they are below where they miss a side.</summary>
    public (NormalModel Model, Fraction? Goal) WithTarget((int Variable, BigInteger Value)[] terms, BigInteger? side) =>
        Minimise(new(null, 0, terms), side);

    /// <summary>The terms of a row are below its upper side plus an amount. Without either, the new model must have no point at all.</summary>
    private (NormalModel Model, Fraction? Goal) Minimise(IntegerRow row, Fraction? amount)
    {
        StatedRow cost = Restate(row);
        relaxed.SetObjective(cost.Terms);
        var normal = new NormalModel(relaxed, reader.Cancellation);
        Fraction? goal = (cost.Upper + amount) * normal.ObjectiveScale;

        // Each weight of a run of relaxations makes the goal longer.
        return goal?.Numerator.GetBitLength() > 2 * Limits.IntegerBits
            ? throw Limits.Exceeded("the number of bits in a goal", 2 * Limits.IntegerBits) : (normal, goal);
    }

    private bool IsKeptAsItIs(int variable) =>
        kept.TryGetValue(variable, out (int, BigInteger Offset, int Sign) image) && image is (_, { IsZero: true }, 1);

    private BigInteger ReadNumber() => reader.Int() << reader.Count(WeightedSum.MaxShift, "the shift of a multiplier");

    private List<(IntegerRow Row, BigInteger Value)> ReadMultipliers()
    {
        (List<(IntegerRow, BigInteger Value)> terms, long i, var budget) = ([], 0, new ByteBudget("a sum"));
        for (int count = reader.Count(rows.Count + 1, "the number of multipliers in a sum"); count > 0; count--)
        {
            i += reader.SmallInt();
            terms.Add((rows[i >= 0 && i < rows.Count ? (int)i : throw new InvalidProofException($"there is no row {i}")].Row, ReadNumber()));
            budget.Add(ByteBudget.Of(terms[^1].Value));
        }

        return terms;
    }

    /// <summary>A sum has a side if each row has the one that its multiplier needs for that.</summary>
    private IntegerRow Add(List<(IntegerRow Row, BigInteger Value)> terms)
    {
        if (terms is [(IntegerRow only, { IsOne: true })])
        {
            return only;
        }

        (Dictionary<int, BigInteger> sum, BigInteger? lower, BigInteger? upper, var budget) = ([], 0, 0, new ByteBudget("a sum"));
        foreach ((IntegerRow row, BigInteger y) in terms.Where(term => !term.Value.IsZero))
        {
            (lower, upper) = (lower + (y * (y.Sign > 0 ? row.Lower : row.Upper)), upper + (y * (y.Sign > 0 ? row.Upper : row.Lower)));
            foreach ((int j, BigInteger a) in row.Terms)
            {
                reader.Cancellation.ThrowIfCancellationRequested();
                ref BigInteger entry = ref CollectionsMarshal.GetValueRefOrAddDefault(sum, j, out _);
                long before = ByteBudget.Of(entry);
                budget.Add(ByteBudget.Of(entry += y * a) - before);
            }
        }

        return new(lower, upper, [.. sum.Where(term => !term.Value.IsZero).OrderBy(term => term.Key).Select(term => (term.Key, term.Value))]);
    }

    private StatedRow Restate(IntegerRow row)
    {
        (List<(int, Fraction)> terms, BigInteger? lower, BigInteger? upper) = ([], row.Lower, row.Upper);
        foreach ((int j, BigInteger a) in row.Terms.Where(term => !term.Value.IsZero))
        {
            reader.Cancellation.ThrowIfCancellationRequested();
            (BigInteger? most, BigInteger? least) = (path[(2 * j) + (a.Sign > 0 ? 1 : 0)], path[(2 * j) + (a.Sign > 0 ? 0 : 1)]);
            if (kept.TryGetValue(j, out (int Index, BigInteger Offset, int Sign) image))
            {
                terms.Add((image.Index, image.Sign > 0 ? a : -a));
                most = least = image.Offset;
            }

            (lower, upper) = most == 0 && least == 0 ? (lower, upper) : (lower - (a * most), upper - (a * least));
        }

        return new(lower, upper, [.. terms]);
    }
}
