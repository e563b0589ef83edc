using System.Numerics;
using static Ilp.Checker.Proof;

namespace Ilp.Checker;

/// <summary>
/// Makes continuous variables integer ones. A row is whole for a variable if that has the coefficient 1 or -1, and all others were
/// integer before the step. In a whole equation the variable is an integer already. If all its rows are whole, they and the box
/// leave it an interval with integer ends that depends on no continuous variable. So it can be rounded either way, and one of
/// the two makes the objective no worse. A counterexample is left if there was one.
/// </summary>
internal static class RoundingRule
{
    public static void Apply(CertificateReader reader, NormalModel model)
    {
        (bool[] isForced, bool[] isHindered) = (new bool[model.Variables], new bool[model.Variables]);
        foreach (IntegerRow row in model.Rows)
        {
            reader.Cancellation.ThrowIfCancellationRequested();
            int continuous = row.Terms.Count(term => !model.IsInteger(term.Variable));
            foreach ((int j, BigInteger a) in row.Terms)
            {
                bool isWhole = continuous == 1 && BigInteger.Abs(a).IsOne;
                isForced[j] |= isWhole && row.Lower is not null && row.Lower == row.Upper;
                isHindered[j] |= !isWhole;
            }
        }

        foreach ((int j, _) in model.Stated.ReadTerms(() => 0, model.Variables))
        {
            Require(model.IsInteger(j) || isForced[j] || !isHindered[j], "a variable is rounded in a row that is not whole");
            model.MakeInteger(j);
        }
    }
}
