using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Examples;

/// <summary>
/// Delsarte's bound on the size of a q-ary code of length 7 and minimum distance 4, for every q ≥ 2 at once. A_i is the mean
/// number of codewords at distance i from a codeword, and its Krawtchouk transform cannot be negative.
/// </summary>
internal static class DelsarteBound
{
    private const int Length = 7, Distance = 4;

    public static Model Build()
    {
        var model = new Model("Delsarte");
        var a = Enumerable.Range(Distance, Length - Distance + 1).ToDictionary(i => i, i => model.AddContinuous($"A{i}", 0, null));
        for (int k = 1; k <= Length; k++)
        {
            model.AddRow($"K{k}", a.Keys.Sum(i => Polynomial.Krawtchouk(Length, k, i) * a[i]) >= -Polynomial.Krawtchouk(Length, k, 0));
        }

        model.Maximize(1 + a.Values.Sum());
        return model;
    }

    public static void Run(TextWriter output)
    {
        Model model = Build();
        foreach (ParametricPiece piece in ParametricSolver.Solve(model).Pieces)
        {
            output.WriteLine($"{piece} with A4 = {piece.ValueOf(model.Variables[0])}");
        }
    }
}
