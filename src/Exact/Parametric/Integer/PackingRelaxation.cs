namespace Ilp.Exact;

/// <summary>
/// A set packing, perhaps with variables that equations define from its binaries, such as counts, and with rows on those.
/// The equations move the whole gain to the binaries, and the clique core solves the packing for all q at once. Its bound
/// holds whatever the other rows say, and its cliques are optimal if they meet them.
/// </summary>
internal sealed class PackingRelaxation
{
    private const int MaxVertices = 10_000;

    // If few pairs conflict, the model's own LP is the better guide, and the clique core gets only a short turn.
    private const double SparseShare = 0.05;
    private static readonly TimeSpan SparseTurn = TimeSpan.FromSeconds(1);

    private readonly ParametricProgram program;
    private readonly ParametricRow[] packing;
    private readonly Dictionary<int, int> definitions;
    private readonly DualSolution dual;
    private readonly Polynomial[] weights;
    private readonly int[] vertices;

    private PackingRelaxation(ParametricProgram program, ParametricRow[] packing, Dictionary<int, int> definitions, DualSolution dual)
    {
        (this.program, this.packing, this.definitions, this.dual, weights) = (program, packing, definitions, dual, dual.Remainder(program.Gain));
        vertices = [.. Enumerable.Range(0, weights.Length).Where(j => weights[j].Degree >= 0)];
    }

    public static PackingRelaxation? Recognize(ParametricProgram program)
    {
        if (program.HasQInConstraints)
        {
            return null;
        }

        ILookup<bool, int> byPacking = Enumerable.Range(program.VariableCount, program.Constraints.Length - program.VariableCount).ToLookup(k => AllowsAtMostOne(program, program.Constraints[k]));
        Dictionary<int, int> uses = byPacking[true].Concat(byPacking[false].Where(k => program.Constraints[k].IsEquation)).SelectMany(k => program.Constraints[k].Variables).CountBy(j => j).ToDictionary();
        Dictionary<int, Polynomial> gains = program.Gain.Terms.ToDictionary();
        Dictionary<int, int> definitions = [];
        var multipliers = new Polynomial[2 * program.Constraints.Length];
        foreach (int k in byPacking[false].Where(k => program.Constraints[k].IsEquation))
        {
            (int j, Polynomial? multiplier) = program.Constraints[k].Terms.Where(term => uses[term.Variable] == 1)
                .Select(term => (term.Variable, PolynomialDivision.Divide(gains.GetValueOrDefault(term.Variable), term.Coefficient))).LastOrDefault();
            if (multiplier is null)
            {
                return null;
            }

            (definitions[j], multipliers[DualSolution.IndexOf(k, isUpper: true)]) = (k, multiplier.Value);
        }

        // A row that forces a variable to 1 makes the packing a poor relaxation.
        ParametricRow[] packing = [.. byPacking[true].Select(k => program.Constraints[k])];
        return packing.Length > 0 && packing.All(row => !(row.Lower?[0] > 0) && !(row.Upper?[0] < 0))
            && Enumerable.Range(0, program.VariableCount).All(j => definitions.ContainsKey(j) || IsZeroOrOne(program, j))
            && byPacking[false].Select(k => program.Constraints[k]).All(row => row.IsEquation || row.Variables.All(definitions.ContainsKey))
            && new PackingRelaxation(program, packing, definitions, new(program, new(multipliers, Polynomial.One))) is { vertices.Length: > 0 and <= MaxVertices } found ? found : null;
    }

    /// <summary>Answers for the whole range if its cliques settle it or time runs out. Returns the feasible points that it found.</summary>
    public IEnumerable<Rational[]> Solve(ParametricSearch search)
    {
        if (search is not { Rest: { } range, Settings.SolveCliques: { } solve })
        {
            return [];
        }

        using var turn = CancellationTokenSource.CreateLinkedTokenSource(search.Cancellation);
        turn.CancelAfter(packing.Sum(row => (double)row.Variables.Length * (row.Variables.Length - 1)) < SparseShare * vertices.Length * vertices.Length ? SparseTurn : Timeout.InfiniteTimeSpan);
        CliqueResult result = solve(BuildGraph(), range, search.Proof.Pending, turn.Token);
        search.Run.Nodes += result.Nodes;
        IntegerProgram plain = program.At(range.From);
        Rational[]?[] points = [.. result.Pieces.Select(piece => Lift(piece.Clique)).Select(point => plain.IsFeasible(point) ? point : null)];

        // The core may also stop by itself, near a limit. Only the end of a short turn hands over to the general search.
        if (search.Cancellation.IsCancellationRequested || (result.IsOptimal ? !points.Contains(null) : !turn.IsCancellationRequested))
        {
            search.Proof.WriteCliques(range, dual);
            foreach ((CliquePiece piece, Rational[]? point) in result.Pieces.Zip(points))
            {
                search.Add(RangeAnswer.Between(program, piece.Range, point is null ? null : FunctionVector.FromNumbers(point), piece.Upper + dual.Side));
            }
        }

        search.Proof.Discard();
        return points.OfType<Rational[]>();
    }

    private static bool IsZeroOrOne(ParametricProgram program, int j) =>
        program.IsInteger[j] && program.Constraints[j] is { Scale: var one } bounds && bounds.Lower?[0] > -one && bounds.Upper?[0] < 2 * one;

    /// <summary>The checker builds its graph from exactly these rows.</summary>
    private static bool AllowsAtMostOne(ParametricProgram program, ParametricRow row) =>
        row.Coefficients is [var a, ..] && row.Terms.All(term => term.Coefficient == a && IsZeroOrOne(program, term.Variable))
        && (a[0].Sign > 0 ? row.Upper?[0] < 2 * a[0] : row.Lower?[0] > 2 * a[0]);

    private Rational[] Lift(IReadOnlyList<int> clique)
    {
        var point = new Rational[program.VariableCount];
        foreach (int v in clique)
        {
            point[vertices[v]] = Rational.One;
        }

        foreach ((int j, int k) in definitions)
        {
            ProgramRow row = program.Constraints[k].Map(f => f[0]);
            point[j] = (row.Sides.Upper!.Value - row.Evaluate(point)) / row.Coefficients[Array.IndexOf(row.Variables, j)];
        }

        return point;
    }

    private MatrixGraph BuildGraph()
    {
        int words = MatrixGraph.WordsFor(vertices.Length);
        ulong[] matrix = new ulong[vertices.Length * words], members = new ulong[words];
        void Separate(IEnumerable<int> set)
        {
            Array.Clear(members);
            int[] listed = [.. set];
            Array.ForEach(listed, v => members[v >> 6] |= 1UL << v);
            foreach (int v in listed)
            {
                for (int w = 0; w < words; w++)
                {
                    matrix[(v * words) + w] &= ~members[w];
                }
            }
        }

        Array.Fill(matrix, ulong.MaxValue);
        for (int v = 0; v < vertices.Length; v++)
        {
            matrix[((v + 1) * words) - 1] >>= (64 * words) - vertices.Length;
            Separate([v]);
        }

        Array.ForEach(packing, row => Separate(row.Variables.Select(j => Array.BinarySearch(vertices, j)).Where(v => v >= 0)));
        return new([.. vertices.Select(j => weights[j])], matrix);
    }
}
