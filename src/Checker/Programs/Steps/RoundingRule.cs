using System.Numerics;
using static Ilp.Checker.Proof;

namespace Ilp.Checker;

/// <summary>
/// Makes continuous variables integer ones. One that is the whole continuous part of an equation, with the coefficient 1 or -1, is an
/// integer already. Each row on the others must have the continuous part ±x or x - y, on listed variables only. Take each listed x
/// to ⌊x + θ⌋ for one θ in [0, 1). That keeps the box and those rows, since all else in them is an integer. On average over θ it
/// keeps the objective, so for some θ a counterexample stays one.
/// </summary>
internal static class RoundingRule
{
    public static void Apply(CertificateReader reader, NormalModel model)
    {
        int[] listed = Array.ConvertAll(model.Stated.ReadTerms(() => 0, model.Variables), term => term.Variable);
        (bool[] isListed, bool[] isForced, bool[] isHindered) = (new bool[model.Variables], new bool[model.Variables], new bool[model.Variables]);
        Array.ForEach(listed, j => isListed[j] = true);
        foreach (IntegerRow row in model.Rows)
        {
            reader.Cancellation.ThrowIfCancellationRequested();
            (int Variable, BigInteger Value)[] part = Array.FindAll(row.Terms, term => !model.IsInteger(term.Variable));
            bool isSingle = part is [var only] && BigInteger.Abs(only.Value).IsOne;
            bool isDifference = part is [var one, var other] && one.Value * other.Value == -1 && isListed[one.Variable] && isListed[other.Variable];
            foreach ((int j, _) in part)
            {
                isForced[j] |= isSingle && row.Lower is not null && row.Lower == row.Upper;
                isHindered[j] |= !isSingle && !isDifference;
            }
        }

        Require(Array.TrueForAll(listed, j => isForced[j] || !isHindered[j]), "a variable is rounded in a row that may not bear that");
        Array.ForEach(listed, model.MakeInteger);
    }
}
