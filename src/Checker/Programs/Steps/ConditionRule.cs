using System.Numerics;
using static Ilp.Checker.Proof;

namespace Ilp.Checker;

/// <summary>
/// The steps that use conditions. A counterexample is feasible, so where it meets the literal of a condition, its slack is at
/// most 0. The literal is on an integer variable, so it meets either that or the opposite.
/// </summary>
internal sealed class ConditionRule(CertificateReader reader, NormalModel model, ProofPath path, WeightedSum sum)
{
    /// <summary>Bounds a slack in a box that implies its literal.</summary>
    public void Apply()
    {
        Condition condition = Read();
        Require(path.Implies(condition.When), "a conditional row is used where it need not hold");
        path.Set(condition.Then);
    }

    /// <summary>Proves a row in each of some cases: the first literal of a list that holds is this one, or that one, or there is none.</summary>
    public SumRow Derive()
    {
        ((int, BigInteger)[] terms, BigInteger side) = (model.Stated.ReadTerms(reader.Int, model.Variables), reader.Int());
        (var row, bool isIntegral) = (new SumRow(new(side, null, terms)), model.IsIntegral(terms));
        bool Follows() => sum.Read(row).Weight.IsZero ? sum.Least > 0 : sum.Proves(side, isIntegral);

        path.Enter([]);
        for (long count = reader.UInt(); count > 0; count--)
        {
            Condition condition = Read();
            path.Enter([condition.When, condition.Then]);
            Require(Follows(), "a derived row does not follow where a condition applies");
            path.Leave();
            path.Set(condition.When.Opposite);
        }

        bool isCovered = (char)reader.Byte() switch
        {
            'L' => Follows(),
            'E' => reader.UInt() is var j && j < model.Variables && path[2 * (int)j] > path[(2 * (int)j) + 1],
            _ => throw reader.Malformed("the last case of a derived row is no leaf"),
        };
        Require(isCovered, "a derived row does not follow where none of its conditions applies");
        path.Leave();
        return row;
    }

    private Condition Read() => reader.UInt() is var k && k < model.Stated.Conditions.Count
        ? model.Stated.Conditions[(int)k]
        : throw new InvalidProofException($"there is no condition {k}");
}
