using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Examples;

/// <summary>
/// The Johnson-Schönheim bound on the number of triples of n points, no two of which share a pair, for every n ≥ 3 at once. The
/// triples through a point use up its n - 1 pairs two at a time, and each triple passes through three points.
/// </summary>
internal static class TriplePacking
{
    public static void Run(TextWriter output)
    {
        Polynomial n = Polynomial.Q;
        var model = new Model { Parameter = 'n', ParameterFrom = 3 };
        Variable triples = model.AddInteger("triples", 0, null), throughPoint = model.AddInteger("throughPoint", 0, null);
        model.AddRow(2 * throughPoint <= n - 1);
        model.AddRow(3 * triples <= n * throughPoint);
        model.Maximize(triples);

        foreach (ParametricPiece piece in ParametricSolver.Solve(model).Pieces)
        {
            output.WriteLine($"{piece.Condition}: at most {piece.Bound?.ToFactoredString('n')} triples");
        }
    }
}
