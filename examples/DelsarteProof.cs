using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Examples;

/// <summary>
/// Delsarte's bound for length 7 and distance 4 as a LaTeX document, with its proof and its dual polynomial. That is
/// f = K_0 + the sum of f_k K_k, where f_k ≥ 0 is minus the dual of row k. It is at most 0 at each distance, so a code has at most f(0) words.
/// </summary>
internal static class DelsarteProof
{
    public static void Run(TextWriter output)
    {
        Model model = DelsarteBound.Build();
        ParametricResult result = ParametricSolver.SolveWithDuals(model, new QRange(3, null));
        IEnumerable<string> polynomials =
            from piece in result.Pieces
            let terms = from row in model.Rows
                        where !piece.DualOf(row).IsZero
                        select $" + {(-piece.DualOf(row)).ToLatex()} K_{row.Index + 1}(x)"
            let range = piece.Range.To is { } last ? $@"{piece.Range.From} \le q \le {last}" : $@"q \ge {piece.Range.From}"
            select $"For ${range}$, $f(x) = K_0(x){string.Concat(terms)}$, and $f(0) = {piece.Bound?.ToLatex()}$.";

        output.Write(new LatexReport(model) { Appendix = string.Join("\n\n", polynomials.Prepend(@"\section*{The dual polynomial}")) }.Write(result));
    }
}
