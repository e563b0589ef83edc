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

    /// <summary>A core's gap after its turn must be this many times smaller than the other's to overrule what the density suggests.</summary>
    private const int ClearLead = 2;

    private readonly NormalForm form;
    private bool? isRichlySymmetric;

    private SetPacking(NormalForm form) => this.form = form;

    public static SetPacking? Recognize(IntegerProgram program)
    {
        static bool IsBinary(Interval bounds) => bounds.Lower?.Ceiling() == 0 && bounds.Upper?.Floor() == 1;
        static bool IsAtMostOne(NormalRow row) =>
            (row.Upper == 1 && !(row.Lower > 0) && row.Coefficients.All(c => c == 1)) || (row.Lower == -1 && !(row.Upper < 0) && row.Coefficients.All(c => c == -1));

        return program.VariableCount is > 0 and <= MaxVariables && program.IsInteger.All(isInteger => isInteger) && program.Bounds.All(IsBinary)
            && program.Rows.All(row => row.Coefficients.All(c => c == row.Coefficients[0]))
            && new NormalForm(program) is var form && form.Rows.All(IsAtMostOne) ? new(form) : null;
    }

    /// <summary>Whether so few pairs conflict that colouring bounds are weak and the model's own LP is the better guide.</summary>
    public bool IsSparse => form.Rows.Sum(row => (long)row.Variables.Length * (row.Variables.Length - 1)) < 0.05 * form.VariableCount * form.VariableCount;

    public IntegerProgram Program => form.Program;

    public WeightedGraph Graph => field ??= BuildGraph();

    /// <summary>Whether its group is so large that the 0-1 search, which prunes by isomorphism, is the better core.</summary>
    public bool IsRichlySymmetric(CancellationToken cancellation) =>
        isRichlySymmetric ??= BinaryRoot.Consider(form, mayUseSymmetry: true, isWanted: false, cancellation) is { } plan && plan.Program.IsRichlySymmetric(plan.Chain);

    /// <summary>Judges by the gaps that equal turns of the two cores have left. The general one went second, so it has the better point.</summary>
    public bool PrefersCliques(ProgramResult cliques, ProgramResult general)
    {
        Rational best = Program.ValueOf(general.Point ?? cliques.Point!), gap = Rational.Abs(cliques.Bound!.Value - best);
        return general.Bound is not { } bound || (IsSparse ? ClearLead * gap < Rational.Abs(bound - best) : gap <= ClearLead * Rational.Abs(bound - best));
    }

    /// <summary>A clique's weight in the program's own terms.</summary>
    public Rational Restate(BigInteger weight) => form.Restate(-weight);

    public ProgramResult ResultOf(CliquePiece piece, long nodes)
    {
        var point = new Rational[form.VariableCount];
        foreach (int j in piece.Clique)
        {
            point[j] = Rational.One;
        }

        return new(piece.IsOptimal ? SolveStatus.Optimal : SolveStatus.Open, point, Restate(piece.Upper.Evaluate(piece.Range.From)), nodes);
    }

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
