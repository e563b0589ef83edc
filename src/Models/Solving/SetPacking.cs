using System.Collections;
using System.Numerics;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// A program whose variables are binary and whose rows each allow at most one of their variables. Its feasible points
/// are the cliques of the graph that joins two variables unless a row holds both.
/// </summary>
internal sealed class SetPacking
{
    /// <summary>The graph is dense, so a larger packing goes to the general search.</summary>
    public const int MaxVariables = 10_000;

    private readonly NormalForm form;

    private SetPacking(NormalForm form) => this.form = form;

    /// <param name="program">The program.</param>
    /// <param name="known">Its normal form, if that is at hand.</param>
    public static SetPacking? Recognize(IntegerProgram program, NormalForm? known = null)
    {
        static bool IsBinary(Interval bounds) => bounds.Lower?.Ceiling() == 0 && bounds.Upper?.Floor() == 1;
        static bool IsAtMostOne(NormalRow row) =>
            (row.Upper == 1 && !(row.Lower > 0) && row.Coefficients.All(c => c == 1)) || (row.Lower == -1 && !(row.Upper < 0) && row.Coefficients.All(c => c == -1));

        return program.VariableCount is > 0 and <= MaxVariables && program.IsInteger.All(isInteger => isInteger) && program.Bounds.All(IsBinary)
            && program.Rows.All(row => row.Coefficients.All(c => c == row.Coefficients[0]))
            && (known ?? new NormalForm(program)) is var form && form.Rows.All(IsAtMostOne) ? new(form) : null;
    }

    /// <summary>Whether so few pairs conflict that colouring bounds are weak and the model's own LP is the better guide.</summary>
    public bool IsSparse => form.Rows.Sum(row => (long)row.Variables.Length * (row.Variables.Length - 1)) < 0.05 * form.VariableCount * form.VariableCount;

    /// <summary>Whether its rows are so few that its LP is quick, and leaves most variables whole.</summary>
    public bool HasFewRows => form.Rows.Length < form.VariableCount;

    public IntegerProgram Program => form.Program;

    public WeightedGraph Graph => field ??= BuildGraph();

    /// <summary>Whether its group is so large that the 0-1 search, which prunes by isomorphism, is the better core.</summary>
    public bool IsRichlySymmetric(CancellationToken cancellation) =>
        BinaryRoot.Consider(form, mayUseSymmetry: true, isWanted: false, cancellation) is { } plan && plan.Program.IsRichlySymmetric(plan.Chain);

    /// <summary>A clique's weight in the program's own terms.</summary>
    public Rational Restate(BigInteger weight) => form.Restate(-weight);

    public static int[] CliqueOf(Rational[] point) => [.. Enumerable.Range(0, point.Length).Where(j => !point[j].IsZero)];

    public Rational[] PointOf(IEnumerable<int> clique)
    {
        var point = new Rational[form.VariableCount];
        foreach (int j in clique)
        {
            point[j] = Rational.One;
        }

        return point;
    }

    public ProgramResult ResultOf(CliquePiece piece, long nodes) =>
        new(piece.IsOptimal ? SolveStatus.Optimal : SolveStatus.Open, PointOf(piece.Clique), Restate(piece.Upper.Evaluate(piece.Range.From)), nodes);

    private WeightedGraph BuildGraph()
    {
        int n = form.VariableCount;
        var weights = new Polynomial[n];
        foreach ((int j, BigInteger cost) in form.Objective.Variables.Zip(form.Objective.Coefficients))
        {
            weights[j] = Polynomial.FromConstant(-cost);
        }

        BitArray[] conflicts = [.. weights.Select(_ => new BitArray(n))];
        var members = new BitArray(n);
        foreach (NormalRow row in form.Rows)
        {
            Array.ForEach(row.Variables, j => members[j] = true);
            Array.ForEach(row.Variables, j => conflicts[j].Or(members));
            Array.ForEach(row.Variables, j => members[j] = false);
        }

        return WeightedGraph.FromEdges(weights, Enumerable.Range(0, n).SelectMany(v => Enumerable.Range(0, v).Where(u => !conflicts[v][u]).Select(u => (u, v))));
    }
}
