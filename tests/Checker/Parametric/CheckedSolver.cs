using System.Numerics;
using Ilp.Exact;
using Ilp.Models;

namespace Ilp.Checker.Tests;

/// <summary>Solves a parametric model, and requires that its certificate is about it and states each piece.</summary>
internal static class CheckedSolver
{
    public static ParametricResult Solve(Model model, QRange range = default, SolveOptions? options = null, bool withDuals = false, CancellationToken stop = default)
    {
        string path = Path.GetTempFileName();
        try
        {
            options = (options ?? new() { TimeLimit = TimeSpan.FromMinutes(1) }) with { CertificatePath = path, Threads = 1 };
            ParametricResult result = withDuals ? ParametricSolver.SolveWithDuals(model, range, options, stop) : ParametricSolver.Solve(model, range, options, stop);
            CheckResult check = CertificateChecker.Check(path, cancellation: CancellationToken.None);
            Assert.Null(check.Failure);
            Assert.Equal(result.Pieces.Select(piece => piece.Status), check.Claim!.Split('\n').Skip(1).Select(StatusOf));
            Assert.All(result.Pieces.Zip(check.Claim.Split('\n').Skip(1)), pair => Assert.Contains(pair.First.Bound?.ToString(model.Parameter) ?? "", pair.Second, StringComparison.Ordinal));
            Assert.True(!model.IsParametric || CertificateBinding.Matches(path, model));
            IEnumerable<BigInteger> nearEnds = result.Pieces.Take(200).Select(piece => piece.Range).Append(range)
                .SelectMany(part => new[] { part.From, part.To ?? (part.From + 1000) }).SelectMany(end => Enumerable.Range(-3, 7).Select(i => end + i));
            Assert.All(nearEnds, q => Assert.Equal(range.Contains(q) ? 1 : 0, result.Pieces.Count(piece => piece.Contains(q))));
            return result;
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static SolveStatus StatusOf(string line) => line.Split(' ') switch
    {
        ["the", "maximum" or "minimum", ..] => SolveStatus.Optimal,
        ["no", "point", ..] => SolveStatus.Infeasible,
        [_, _, _, "unbounded", ..] => SolveStatus.Unbounded,
        _ => SolveStatus.Open,
    };
}
