using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Takes apart a row such as x + y + z ≤ 3·s, which only says that a switch must be on for any of the others to move. It does so if no
/// other row and no cost holds those back, since each then follows the switch and can be <see cref="Eliminations">eliminated</see>.
/// </summary>
internal static class Disaggregation
{
    public static NormalForm Apply(NormalForm form, Box box, CutCertifier certifier)
    {
        (var locks, List<NormalRow> rows) = (new Locks(form), []);
        foreach (NormalRow row in form.Rows)
        {
            int sign = row.Lower is null ? -1 : row.Upper is null ? 1 : 0, widest =
                row.Variables.Length > 2 && sign != 0 ? SwitchOf(row, sign, form, box, locks) : -1;
            NormalRow?[] parts = widest < 0 ? [null]
                : [.. Enumerable.Range(0, row.Variables.Length).Where(k => k != widest).Select(k =>
                    ImpliedBoundCuts.Prove(row, sign, widest, k, form, box, certifier))];
            rows.AddRange(parts.Contains(null) ? [row] : parts.OfType<NormalRow>());
        }

        return form with { Rows = [.. rows], ModelRows = rows.Count };
    }

    /// <summary>The place of the switch, or -1 if the row is not of this kind.</summary>
    private static int SwitchOf(NormalRow row, int sign, NormalForm form, Box box, Locks locks)
    {
        int widest = Enumerable.Range(0, row.Variables.Length).MaxBy(k => Math.Abs(row.Unit[k]));
        (BigInteger rest, BigInteger most) = (0, BigInteger.Abs(row.Coefficients[widest]));
        for (int k = 0; k < row.Variables.Length; k++)
        {
            (int j, bool presses) = (row.Variables[k], sign * row.Coefficients[k].Sign < 0);
            bool follows = (presses ? locks.Up[j] == 1 && locks.Costs[j] <= 0 : locks.Down[j] == 1 && locks.Costs[j] >= 0) && box.IsUnit(j);
            if (!(k == widest ? form.IsInteger[j] && box.IsUnit(j) : follows))
            {
                return -1;
            }

            rest += k == widest ? 0 : BigInteger.Abs(row.Coefficients[k]);
        }

        // The switch takes all the room, and the others fit into it together.
        return -row.Least(-sign, box) - (sign * row.Side(sign)) == most && rest <= most ? widest : -1;
    }
}
