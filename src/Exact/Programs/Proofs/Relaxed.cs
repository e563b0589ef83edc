using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// A relaxation of a program within a box, as the steps R and P state it: some of the variables, numbered afresh, and sums of rows.
/// The terms of the other variables go into the sides, at the bounds that loosen those most. Each point of the program gives one
/// of the relaxation, so what is proved of that holds for the program, whatever was chosen.
/// </summary>
/// <param name="Variables">Ascending. None may have been folded out of the rows.</param>
/// <param name="Origins">One for each variable.</param>
/// <param name="Rows">Each with the sides that it keeps.</param>
internal sealed record Relaxed(int[] Variables, Origin[] Origins, List<(List<(NormalRow Row, BigInteger Value)> Sum, bool HasLower, bool HasUpper)> Rows)
{
    /// <summary>For some rows, by their place, a multiple of another row that has the same terms and gives the upper side.</summary>
    public Dictionary<int, (NormalRow Row, BigInteger Value)> Uppers { get; } = [];

    /// <summary>These variables and rows as they are.</summary>
    public static Relaxed Whole(int[] variables, IEnumerable<NormalRow> rows) =>
        new(variables, new Origin[variables.Length], [.. rows.Select(row => (new List<(NormalRow, BigInteger)> { (row, 1) }, true, true))]);

    /// <summary>The value of a kept variable at which its new form is 0.</summary>
    public BigInteger OffsetOf(int index, Box box) => Origins[index] switch
    {
        Origin.Zero => BigInteger.Zero,
        Origin.Lower => box.Lower[Variables[index]]!.Value,
        _ => box.Upper[Variables[index]]!.Value,
    };

    /// <summary>The program that has the bound of a sum as its objective, in the units of the form's own program. A weight of 0 gives none.</summary>
    public IntegerProgram ToProgram(NormalForm form, Box box, Multipliers objective, CancellationToken cancellation)
    {
        if (objective.Weight.IsZero)
        {
            return ToProgram(form, box, new NormalRow(-1, [], [], null, null), cancellation);
        }

        // The sum less the weighted objective is at least its side, so the weighted objective is at least the side less those terms.
        (var builder, Rational unit) = (new Builder(this, box), 1 / (form.ObjectiveScale * objective.Weight));
        NormalRow cost = form.Objective;
        ProgramRow bound = builder.Sum([.. objective.Terms, (new(-1, cost.Variables, cost.Coefficients, 0, 0), -objective.Weight)],
            hasLower: true, hasUpper: false);
        var terms = new ProgramRow(bound.Variables, Array.ConvertAll(bound.Coefficients, entry => -entry * unit), default);
        return builder.Build(form, terms, form.Program.Constant + (bound.Sides.Lower!.Value * unit), form.Program.Maximize, cancellation);
    }

    /// <summary>The program that minimises some terms on the kept variables, which must be measured from zero.</summary>
    public IntegerProgram ToProgram(NormalForm form, Box box, NormalRow terms, CancellationToken cancellation)
    {
        var builder = new Builder(this, box);
        return builder.Build(form, builder.Sum([(terms, 1)], hasLower: false, hasUpper: false), 0, maximize: false, cancellation);
    }

    private sealed class Builder(Relaxed relaxed, Box box)
    {
        // A small part of a large program looks its variables up instead.
        private readonly int[]? indices = 8 * relaxed.Variables.Length < box.Low.Length ? null : Index(relaxed.Variables, box.Low.Length);

        private readonly CoefficientPool pool = new();
        private Rational[] coefficients = [];

        public IntegerProgram Build(NormalForm form, ProgramRow objective, Rational constant, bool maximize, CancellationToken cancellation)
        {
            Interval BoundsOf(int j, int index) =>
                relaxed.Origins[index] == Origin.Zero ? new(box.Lower[j], box.Upper[j]) : new(0, box.Upper[j] - box.Lower[j]);
            ProgramRow[] rows = [.. relaxed.Rows.Select((row, i) =>
            {
                cancellation.ThrowIfCancellationRequested();
                ProgramRow own = Sum(row.Sum, row.HasLower, row.HasUpper);
                return relaxed.Uppers.TryGetValue(i, out (NormalRow, BigInteger) upper)
                    ? own with { Sides = own.Sides with { Upper = Sum([upper], false, true).Sides.Upper } } : own;
            })];
            return new([.. relaxed.Variables.Select(BoundsOf)], Array.ConvertAll(relaxed.Variables, j =>
                form.IsInteger[j]), rows, objective, constant, maximize)
            {
                IsImplied = form.Program.IsImplied is null ? null : Array.ConvertAll(relaxed.Variables, form.IsImplied),
            };
        }

        public ProgramRow Sum(List<(NormalRow Row, BigInteger Value)> sum, bool hasLower, bool hasUpper)
        {
            NormalRow row = sum is [(NormalRow only, { IsOne: true })] ? only : NormalRow.Sum(sum);
            (BigInteger? lower, BigInteger? upper, int count) = (hasLower ? row.Lower : null, hasUpper ? row.Upper : null, 0);
            (int[] variables, coefficients) =
                (new int[row.Variables.Length], coefficients.Length < row.Variables.Length ? new Rational[row.Variables.Length] : coefficients);
            for (int k = 0; k < variables.Length; k++)
            {
                (int j, BigInteger a) = (row.Variables[k], row.Coefficients[k]);
                int index = indices?[j] ?? Array.BinarySearch(relaxed.Variables, j);
                if (index < 0)
                {
                    (lower, upper) = (lower - (a * (a.Sign > 0 ? box.Upper : box.Lower)[j]), upper - (a * (a.Sign > 0 ? box.Lower : box.Upper)[j]));
                    continue;
                }

                if (relaxed.Origins[index] != Origin.Zero)
                {
                    BigInteger constant = a * relaxed.OffsetOf(index, box);
                    (lower, upper, a) = (lower - constant, upper - constant, relaxed.Origins[index] == Origin.Upper ? -a : a);
                }

                (variables[count], coefficients[count++]) = (index, a);
            }

            return new(count == variables.Length ? variables : variables[..count], pool.Of(coefficients.AsSpan(0, count)), new(lower, upper));
        }

        private static int[] Index(int[] variables, int count)
        {
            int[] indices = new int[count];
            Array.Fill(indices, -1);
            for (int index = 0; index < variables.Length; index++)
            {
                indices[variables[index]] = index;
            }

            return indices;
        }
    }
}
