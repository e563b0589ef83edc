using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Fixes a variable at a bound if every point can move there without getting worse: alone (dual fixing), or by handing its
/// excess to a column that dominates it. The move is the step's witness, and must keep the rows of the whole program.
/// </summary>
/// <param name="whole">The program before any reduction.</param>
/// <param name="steps">The root's steps.</param>
internal sealed class DualReductions(NormalForm whole, ProgramSteps steps)
{
    // How many entries the search for dominated columns may read, for each entry of the matrix.
    private const int ReadsPerEntry = 20;

    private readonly ColumnView columns = new(whole.Rows, whole.VariableCount);
    private bool hasSearched;

    /// <summary>The program's own bounds, and those that witnesses have set.</summary>
    public Box Base { get; } = whole.CreateBox();

    private Aggregation Aggregation => field ??= new(whole);

    /// <summary>Returns how many variables it has fixed.</summary>
    public int Apply(Domain domain)
    {
        (Box box, int mark) = (domain.Box, domain.Mark);
        List<BoundChange> alone = FindUnlocked(box);
        List<(int Weak, int Strong)> pairs = hasSearched ? [] : FindDominated(box);
        hasSearched = true;
        foreach (BoundChange bound in alone)
        {
            steps.Shift(bound, [bound.Variable], [bound.IsUpper ? -1 : 1], []);
            Set(bound);
        }

        Dictionary<int, int> heirs = [];
        foreach ((int weak, int first) in pairs)
        {
            // Dominance is transitive, so a column that has gone passes its place on.
            int strong = first;
            while (heirs.TryGetValue(strong, out int heir))
            {
                strong = heir;
            }

            if (strong != weak && !box.IsFixed(weak) && !box.IsFixed(strong) && ProveRoom(weak, strong, box) is { } sums)
            {
                var bound = new BoundChange(weak, IsUpper: true, box.Lower[weak]!.Value);
                steps.Shift(bound, [Math.Min(weak, strong), Math.Max(weak, strong)], weak < strong ? [-1, 1] : [1, -1], sums);
                heirs[weak] = strong;
                Set(bound);
            }
        }

        return domain.Mark - mark;

        void Set(BoundChange bound)
        {
            domain.Set(bound);
            Base.Apply(bound);
        }
    }

    private BigInteger CoefficientAt(ColumnView.Entry entry) => whole.Rows[entry.Row].Coefficients[entry.Place];

    private List<BoundChange> FindUnlocked(Box box)
    {
        (bool Lower, bool Upper)[] restricts = Array.ConvertAll(whole.Rows, row => (row.Restricts(1, box), row.Restricts(-1, box)));
        List<BoundChange> found = [];
        foreach (int j in whole.Columns.Where(j => !box.IsFixed(j)))
        {
            int cost = whole.Objective.CoefficientOf(j).Sign;
            (bool mayFall, bool mayRise) = (cost >= 0 && box.Lower[j] is not null, cost <= 0 && box.Upper[j] is not null);
            foreach (ColumnView.Entry entry in columns[j])
            {
                (bool lower, bool upper) = restricts[entry.Row];
                (mayFall, mayRise) = CoefficientAt(entry).Sign > 0 ? (mayFall && !lower, mayRise && !upper) : (mayFall && !upper, mayRise && !lower);
            }

            if (mayFall || mayRise)
            {
                found.Add(new(j, IsUpper: mayFall, (mayFall ? box.Lower : box.Upper)[j]!.Value));
            }
        }

        return found;
    }

    /// <summary>A column that dominates another stands in each row that stops the other from falling, so the shortest such row lists the candidates.</summary>
    private List<(int Weak, int Strong)> FindDominated(Box box)
    {
        List<(int, int)> pairs = [];
        BigInteger[] costs = Array.ConvertAll(whole.Columns, whole.Objective.CoefficientOf);
        long reads = ReadsPerEntry * whole.Size;
        for (int weak = 0; weak < whole.VariableCount && reads > 0; weak++)
        {
            int[]? candidates = null;
            foreach (ColumnView.Entry entry in box.IsFixed(weak) || box.Lower[weak] is null ? [] : columns[weak])
            {
                NormalRow row = whole.Rows[entry.Row];
                candidates = row.Side(CoefficientAt(entry).Sign) is not null && !(row.Variables.Length >= candidates?.Length) ? row.Variables : candidates;
            }

            foreach (int strong in candidates ?? [])
            {
                reads -= 2;
                if (strong != weak && costs[strong] <= costs[weak] && (whole.IsInteger[weak] || !whole.IsInteger[strong]) && KeepsRows(weak, strong, ref reads))
                {
                    reads -= Base.Upper[strong] is null ? 0 : candidates!.Length;
                    if (ProveRoom(weak, strong, box) is not null)
                    {
                        pairs.Add((weak, strong));
                        break;
                    }
                }
            }
        }

        return pairs;
    }

    /// <summary>Whether moving a unit from one variable to another approaches no side of any row.</summary>
    private bool KeepsRows(int weak, int strong, ref long reads)
    {
        ReadOnlySpan<ColumnView.Entry> from = columns[weak], to = columns[strong];
        for (int f = 0, t = 0; f < from.Length || t < to.Length; reads--)
        {
            int row = Math.Min(f < from.Length ? from[f].Row : int.MaxValue, t < to.Length ? to[t].Row : int.MaxValue);
            BigInteger lost = f < from.Length && from[f].Row == row ? CoefficientAt(from[f++]) : 0, gained = t < to.Length && to[t].Row == row ? CoefficientAt(to[t++]) : 0;
            if (lost != gained && whole.Rows[row].Side(lost > gained ? 1 : -1) is not null)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The sums which show that the strong variable can take the excess of the weak one within its upper bound, or null.</summary>
    private (bool, int, Multipliers)[]? ProveRoom(int weak, int strong, Box box)
    {
        if (Base.Upper[strong] is not { } upper)
        {
            return [];
        }

        (NormalRow Row, BigInteger Value)? shortest = null;
        foreach (ColumnView.Entry entry in columns[strong])
        {
            (NormalRow row, BigInteger a) = (whole.Rows[entry.Row], CoefficientAt(entry));
            shortest = row.Side(-a.Sign) is not null && row.CoefficientOf(weak).Sign == a.Sign && !(row.Variables.Length >= shortest?.Row.Variables.Length) ? (row, a) : shortest;
        }

        if (shortest is not var (shared, value))
        {
            return null;
        }

        var sum = new Multipliers(BigInteger.Abs(value), [(shared, -value.Sign)]);
        return Aggregation.Sum(sum, NormalRow.From(-1, [new(weak, -1), new(strong, -1)], null, null), box).Bound >= -upper - box.Lower[weak]!.Value ? [(false, strong, sum)] : null;
    }
}
