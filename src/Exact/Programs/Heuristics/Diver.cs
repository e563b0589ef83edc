using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Looks for incumbents by rounding one variable after another, propagating and solving again, with no proof and no
/// strong branching. Dives take turns among several rules. Only what <see cref="BestPoint"/> accepts comes of it.
/// </summary>
internal sealed class Diver(NormalForm form, Domain domain, Locks locks, IRelaxation relaxation, ProgramSearch search)
{
    private const double Integrality = 1e-6;

    // How many decisions a dive may reverse beyond its last one.
    private const int Backtracks = 8;

    private static readonly Rule[] Turns = [Rule.VectorLength, Rule.Pseudocost, Rule.Up, Rule.Guided, Rule.FewestLocks, Rule.Nearest];

    private enum Rule
    {
        /// <summary>Against the cost, where that is least for each row that it settles.</summary>
        VectorLength,

        /// <summary>Where the other direction has proved much dearer.</summary>
        Pseudocost,
        Up,

        /// <summary>Towards the incumbent.</summary>
        Guided,
        FewestLocks,
        Nearest,
    }

    public long Work => relaxation.Work;

    /// <summary>Dives from the domain's box, which it restores, for about so many nanoseconds at most.</summary>
    public void Dive(BasisStatus[] basis, long budget)
    {
        (int start, Rule rule, long limit, var open) = (domain.Mark, Turns[search.CountDive() % Turns.Length], Work + budget, new Stack<(int Mark, BoundChange Other)>());
        relaxation.LoadBasis(basis);
        (bool isAlive, bool isFresh, int backtracks) = (Solve(), false, Backtracks);
        for (; Work < limit; isAlive = !domain.Propagate(null) && Solve())
        {
            if (isAlive && Choose(rule) is { } choice)
            {
                open.Push((domain.Mark, choice.Opposite));
                domain.Set(choice);
            }
            else if (!isAlive && (isFresh || backtracks-- > 0) && open.TryPop(out (int Mark, BoundChange Other) last))
            {
                domain.Undo(last.Mark);
                domain.Set(last.Other);
            }
            else
            {
                if (isAlive)
                {
                    search.Incumbent.Complete(relaxation.Values, search.Cancellation);
                }

                break;
            }

            isFresh = isAlive;
        }

        domain.Undo(start);
    }

    private bool Solve() => relaxation.Solve(domain.Box, search.Incumbent.Cutoff, search.Cancellation) == RelaxationStatus.Optimal && search.Incumbent.MayBeat(form.Objective.Estimate(relaxation.Values));

    private BoundChange? Choose(Rule rule)
    {
        (double[] values, Box box, Rational[]? guide) = (relaxation.Values, domain.Box, search.Incumbent.Guide);
        (int Variable, bool Up, double Score) best = (-1, false, double.PositiveInfinity);
        foreach (int j in form.Integers)
        {
            double part = values[j] - Math.Floor(values[j]);
            if (part is > Integrality and < 1 - Integrality && values[j] > box.Low[j] && values[j] < box.High[j] && j < form.Program.VariableCount)
            {
                (double down, double rise) = rule == Rule.Pseudocost ? (search.Pseudocosts.Expect(j, up: false, part), search.Pseudocosts.Expect(j, up: true, 1 - part)) : default;
                bool up = rule switch
                {
                    Rule.VectorLength => locks.Costs[j] >= 0,
                    Rule.Pseudocost => part > 0.7 || (part > 0.3 && rise <= down),
                    Rule.Guided when guide is not null => guide[j].ToDouble() > values[j],
                    Rule.FewestLocks when locks.Up[j] != locks.Down[j] => locks.Up[j] < locks.Down[j],
                    _ => rule == Rule.Up || part > 0.5,
                };
                double way = up ? 1 - part : part, score = rule switch
                {
                    Rule.VectorLength => way * (Math.Abs(locks.Costs[j]) + 1e-6) / (1 + domain.Rows.DegreeOf(j)),
                    Rule.Pseudocost => Math.Sqrt(way) * ((up ? rise : down) + 1e-9) / ((up ? down : rise) + 1e-9),
                    Rule.FewestLocks => way + (up ? locks.Up[j] : locks.Down[j]),
                    _ => way,
                };

                // Binary variables settle more than others do.
                score *= form.IsImplied(j) ? 1e9 : box.IsUnit(j) ? 1 : 1000;
                best = score < best.Score || best.Variable < 0 ? (j, up, score) : best;
            }
        }

        return best.Variable < 0 ? null : new(best.Variable, !best.Up, new BigInteger(best.Up ? Math.Ceiling(values[best.Variable]) : Math.Floor(values[best.Variable])));
    }
}
