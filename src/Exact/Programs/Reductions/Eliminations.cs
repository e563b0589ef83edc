using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// One round of taking variables out of a program without changing its optimum: those that nothing holds back, slacks, and those
/// that an equation defines or that can always rise until one row is tight. No variable that goes stands in the row that decides
/// another, so one relaxation states them all. Each test looks at the variable's own rows alone,
/// so symmetric variables are treated alike.
/// </summary>
internal sealed class Eliminations
{
    // The largest pivot, and the most bits that the objective may be multiplied by.
    private const int MaxPivot = 1000, MaxWeightBits = 40;

    private readonly NormalForm form;
    private readonly Box box;
    private readonly NormalRow[] rows;
    private readonly ColumnView columns;
    private readonly (bool Lower, bool Upper)[] sides;
    private readonly BigInteger[] costs;

    // A row is touched once it holds a variable that is solved for, and a variable is needed once it stands in a row that decides one.
    private readonly bool[] isGone, isNeeded, isTouched;
    private readonly List<(NormalRow Equation, Rational Factor)>?[] added;
    private readonly List<(NormalRow Row, Rational Factor)> objective = [];
    private readonly (BigInteger Sum, int Unbounded)?[] least;
    private BigInteger weight = 1;

    /// <param name="form">Rows without the variables that the box fixes.</param>
    /// <param name="box">The bounds.</param>
    public Eliminations(NormalForm form, Box box)
    {
        (this.form, this.box, rows, columns) = (form, box, form.Rows, new(form.Rows, form.VariableCount));
        sides = Array.ConvertAll(rows, row =>
            IsEquation(row) && row.Variables.Length > 1 ? (true, true) : (row.Restricts(1, box), row.Restricts(-1, box)));
        (isGone, isNeeded, isTouched, costs) =
            (new bool[form.VariableCount], new bool[form.VariableCount], new bool[rows.Length], new BigInteger[form.VariableCount]);
        (added, least) = (new List<(NormalRow, Rational)>?[rows.Length], new (BigInteger, int)?[2 * rows.Length]);
        foreach ((int k, int j) in form.Objective.Variables.Index())
        {
            costs[j] = form.Objective.Coefficients[k];
        }
    }

    public List<(int Variable, Rational Value)> Values { get; } = [];

    public List<Stage.Elimination> Solved { get; } = [];

    /// <summary>The sum whose bound is the new objective.</summary>
    public Multipliers Objective => new(weight, objective.ConvertAll(term => (term.Row, (term.Factor * weight).Numerator)));

    /// <summary>About how many terms and variables are taken out.</summary>
    public long Gain { get; private set; }

    public Relaxed Find(CancellationToken cancellation)
    {
        for (int j = 0; j < isGone.Length; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            DropIfUnlocked(j);
        }

        // Slacks go first: continuous ones, wide ones, and then cheap ones.
        int[] order = [.. Enumerable.Range(0, isGone.Length).Where(j => !isGone[j] && (columns[j].Length == 1 || StandsInEquation(j) || FreeWay(j) != 0))
            .OrderBy(j => (columns[j].Length, form.IsInteger[j], box.Low[j] - box.High[j], (double)costs[j]))];
        foreach (int j in order)
        {
            cancellation.ThrowIfCancellationRequested();
            int way = columns[j].Length > 1 ? FreeWay(j) : 0;
            foreach (ColumnView.Entry entry in isNeeded[j] ? [] : columns[j])
            {
                if (!isTouched[entry.Row] && Eliminate(j, entry, way))
                {
                    break;
                }
            }
        }

        int[] kept = [.. Enumerable.Range(0, isGone.Length).Where(j => !isGone[j])];
        Origin OriginOf(int j) => form.IsInteger[j] && box.Low[j] != 0 && box.Upper[j] - box.Lower[j] == 1 ? Origin.Lower : Origin.Zero;
        var relaxed = new Relaxed(kept, Array.ConvertAll(kept, OriginOf), []);
        Gain += isGone.Length - kept.Length + relaxed.Origins.Count(origin => origin != Origin.Zero);
        Dictionary<ulong, int> halves = [];
        for (int i = 0; i < rows.Length; i++)
        {
            if (sides[i] == (false, false) || (added[i] is null && sides[i] != (true, true) && Join(i, relaxed, halves)))
            {
                Gain += 1 + rows[i].Variables.Length;
                continue;
            }

            BigInteger factor = added[i] is { } others ? Scaling.CommonDenominator(others.Select(other => other.Factor)) : 1;
            Gain += sides[i] == (rows[i].Lower is not null, rows[i].Upper is not null) ? 0 : 1;
            IEnumerable<(NormalRow, BigInteger)> cancelling = (added[i] ?? []).Select(other => (other.Equation, (other.Factor * factor).Numerator));
            relaxed.Rows.Add(([(rows[i], factor), .. cancelling], sides[i].Lower, sides[i].Upper));
        }

        return relaxed;
    }

    private static bool IsEquation(NormalRow row) => row.Lower is not null && row.Lower == row.Upper;

    /// <summary>Makes one row of two that have the same terms and opposite sides, as an equation is often written. Returns whether it did.</summary>
    private bool Join(int i, Relaxed relaxed, Dictionary<ulong, int> halves)
    {
        ulong key = ParallelRows.KeyOf(rows[i]);
        if (halves.TryGetValue(key, out int place) && relaxed.Rows[place] is ([(NormalRow first, _)], bool isLower, _)
            && ParallelRows.FactorOf(rows[i], first) is not 0 and int sign && (sign > 0) == (sides[i].Lower != isLower))
        {
            halves.Remove(key);
            relaxed.Rows[place] = ([isLower ? (first, 1) : (rows[i], sign)], true, true);
            relaxed.Uppers[place] = isLower ? (rows[i], sign) : (first, 1);
            return true;
        }

        halves[key] = relaxed.Rows.Count;
        return false;
    }

    private bool StandsInEquation(int j)
    {
        foreach (ColumnView.Entry entry in columns[j])
        {
            if (IsEquation(rows[entry.Row]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A direction in which its cost does not resist a variable and only one row does, or 0.</summary>
    private int FreeWay(int j)
    {
        (int down, int up) = (costs[j].Sign < 0 ? 2 : 0, costs[j].Sign > 0 ? 2 : 0);
        for (int k = 0; k < columns[j].Length && Math.Min(down, up) < 2; k++)
        {
            (down, up) = (down + (Blocks(columns[j][k], -1) ? 1 : 0), up + (Blocks(columns[j][k], 1) ? 1 : 0));
        }

        return up == 1 ? 1 : down == 1 ? -1 : 0;
    }

    /// <summary>Whether a row has the side that a variable approaches as it moves in a direction.</summary>
    private bool Blocks(ColumnView.Entry entry, int direction) =>
        rows[entry.Row].Coefficients[entry.Place].Sign == direction ? sides[entry.Row].Upper : sides[entry.Row].Lower;

    /// <summary>Takes a variable to its bound if neither its cost nor a row resists. Without that bound, it meets its rows by itself.</summary>
    private void DropIfUnlocked(int j)
    {
        (bool mayFall, bool mayRise, bool isUntouched) = (costs[j].Sign >= 0, costs[j].Sign <= 0, true);
        foreach (ColumnView.Entry entry in columns[j])
        {
            (mayFall, mayRise, isUntouched) = (mayFall && !Blocks(entry, -1), mayRise && !Blocks(entry, 1), isUntouched && !isTouched[entry.Row]);
        }

        if (((mayFall || box.IsFixed(j) ? box.Lower[j] : null) ?? (mayRise ? box.Upper[j] : null)) is { } value)
        {
            Values.AddRange(value.IsZero ? [] : [(j, value)]);
            (isGone[j], Gain) = (true, Gain + columns[j].Length);
        }
        else if ((mayFall || mayRise) && costs[j].IsZero && isUntouched && !isNeeded[j])
        {
            int[] own = [.. columns[j].ToArray().Select(entry => entry.Row)];
            Solve(j, 0, own);
            Array.ForEach(own, i => sides[i] = (false, false));
        }
    }

    private bool Eliminate(int j, ColumnView.Entry entry, int way)
    {
        (NormalRow row, int push, int degree) = (rows[entry.Row], -costs[j].Sign, columns[j].Length);
        (BigInteger pivot, bool isEquation) = (row.Coefficients[entry.Place], IsEquation(row));

        // A substitution must not add more terms than it takes out.
        if (row.Variables.Length < 2
            || (degree > 1 && ((row.Variables.Length - 2L) * (degree - 1) > row.Variables.Length || BigInteger.Abs(pivot) > MaxPivot))
            || (form.IsInteger[j] && !BigInteger.Abs(pivot).IsOne))
        {
            return false;
        }

        // One choice among several is no slack, and cuts and branches need it.
        if (form.IsInteger[j] && box.IsUnit(j) && push != 0 && row.Variables.Length > 2)
        {
            return false;
        }

        bool isFree = isEquation && Implies(entry, j, 1) && Implies(entry, j, -1);
        push = degree > 1 && !isEquation ? way : push;
        bool isExact = isEquation ? degree == 1 || row.Variables.Length == 2 || isFree : push == 0 ? degree == 1
            : (degree == 1 || row.Variables.Length == 2) && Blocks(entry, push) && Implies(entry, j, push);
        BigInteger wider = weight * new Rational(weight * costs[j], pivot).Denominator;
        if (!isExact || wider.GetBitLength() > MaxWeightBits || (form.IsInteger[j] && !form.IsIntegral(row.Variables)))
        {
            return false;
        }

        if (!costs[j].IsZero)
        {
            weight = wider;
            objective.Add((row, new(costs[j], pivot)));
        }

        foreach (ColumnView.Entry other in columns[j])
        {
            if (other.Row != entry.Row)
            {
                (added[other.Row] ??= []).Add((row, new(-rows[other.Row].Coefficients[other.Place], pivot)));
            }
        }

        // What is left of the row says that the variable is within its bounds.
        sides[entry.Row] = isFree ? (false, false) : isEquation || push == 0 ? sides[entry.Row] : (pivot.Sign != push, pivot.Sign == push);
        Solve(j, push, [entry.Row]);
        return true;
    }

    /// <summary>Whether the side that a variable approaches in a direction always stops it within its own bound.</summary>
    private bool Implies(ColumnView.Entry entry, int j, int direction)
    {
        (NormalRow row, BigInteger a) = (rows[entry.Row], rows[entry.Row].Coefficients[entry.Place]);
        if ((direction > 0 ? box.Upper : box.Lower)[j] is not { } bound)
        {
            return true;
        }

        // With the sign, the side is an upper one, and the variable's term grows in the direction.
        int sign = a.Sign * direction;
        (BigInteger sum, int unbounded) = least[(2 * entry.Row) + (sign > 0 ? 0 : 1)] ??= LeastOf(row, sign);
        BigInteger? own = sign * a * (direction > 0 ? box.Lower : box.Upper)[j];
        return unbounded == (own is null ? 1 : 0) && (sign * row.Side(-sign)) - (sum - (own ?? 0)) <= sign * a * bound;
    }

    private (BigInteger Sum, int Unbounded) LeastOf(NormalRow row, int sign)
    {
        (BigInteger sum, int unbounded) = (0, 0);
        for (int k = 0; k < row.Variables.Length; k++)
        {
            (sum, unbounded) = (row.Coefficients[k].Sign == sign ? box.Lower : box.Upper)[row.Variables[k]] is { } bound
                ? (sum + (row.Coefficients[k] * bound), unbounded)
                : (sum, unbounded + 1);
        }

        return (sign * sum, unbounded);
    }

    private void Solve(int j, int push, int[] deciding)
    {
        Solved.Add(new(j, form.IsInteger[j], new(box.Lower[j], box.Upper[j]), push, Array.ConvertAll(deciding, i => rows[i])));
        (isGone[j], Gain) = (true, Gain + columns[j].Length);
        foreach (ColumnView.Entry entry in columns[j])
        {
            isTouched[entry.Row] = true;
        }

        foreach (int other in deciding.SelectMany(i => rows[i].Variables))
        {
            isNeeded[other] = true;
        }
    }
}
