using Ilp.Checker;
using Ilp.Models;

namespace Ilp.Cli;

/// <summary>What <c>ilp check</c> found of a file and, with <c>--model</c>, of the certificates that follow it for later objectives.</summary>
/// <param name="Claim">What was verified. Null if a check failed.</param>
/// <param name="Failure">The first check that failed, or null.</param>
/// <param name="ProvesNothing">Whether it is valid only because it claims nothing.</param>
/// <param name="Lack">What is not verified though nothing failed, or null.</param>
internal sealed record CheckVerdict(string? Claim, string? Failure, bool ProvesNothing = false, string? Lack = null)
{
    public bool IsComplete => Failure is null && Lack is null;

    public static CheckVerdict Of(CheckResult result) => new(result.Claim, result.Failure, result.ProvesNothing,
        !result.IsValid || result.IsComplete ? null
        : result.ProvesNothing ? "The certificate gives no feasible point and no bound." : "The distance is not verified, and may be false.");

    /// <summary>Checks the certificates that are due for a model with several objectives. The first is known to match.</summary>
    public static CheckVerdict OfObjectives(Model model, IReadOnlyList<(string Path, bool Matches)> due, Func<string, CheckResult> check)
    {
        List<string> claims = [];
        CheckVerdict verdict = new(null, null);
        foreach (((string path, bool matches), Objective goal) in due.Zip(model.Objectives))
        {
            if (!matches)
            {
                verdict = File.Exists(path)
                    ? new(null, $"{path} is not about the objective {goal.Name}, with those before it at their optima")
                    : verdict with { Lack = $"There is no file {path}, which would prove the objective {goal.Name}." };
                break;
            }

            verdict = Of(check(path));
            if (verdict.Failure is not null)
            {
                return verdict with { Failure = $"for the objective {goal.Name}, {verdict.Failure}" };
            }

            claims.Add($"for the objective {goal.Name}{(claims.Count == 0 ? "" : ", with a row that holds each before it")}, {verdict.Claim}");
        }

        string rest = string.Join(", ", model.Objectives.Skip(claims.Count).Select(goal => goal.Name));
        return verdict.Failure is not null ? verdict : verdict with
        {
            Claim = string.Join('\n', claims) + (rest.Length == 0 ? "" : $"\nNo optimum is proved for {rest}."),
            ProvesNothing = verdict.ProvesNothing && claims.Count == 1,
        };
    }
}
