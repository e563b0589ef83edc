using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>The learnt clauses of one search: their proofs, their slots, and their deletion by the glue of Audemard and Simon.</summary>
internal sealed class Lemmas(Domain domain, Clauses clauses)
{
    private const int FirstReduction = 2000, ReductionGrowth = 300, LastingGlue = 2;

    /// <summary>Past so many literals it reduces at once. That bounds its memory, and keeps a long run within the checker's limits.</summary>
    private const int MaxLiterals = 1 << 22;

    private readonly Stack<int> freeSlots = [];
    private int slots, reductions, literals, nextReduction = FirstReduction;

    public bool IsReductionDue => clauses.Clock >= nextReduction || literals > MaxLiterals;

    /// <summary>Writes the steps from the negation of an analysed clause to its conflict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Derive(ConflictAnalysis analysis, int conflict, ProgramSteps steps)
    {
        foreach (int place in steps.IsRecording ? analysis.Chain : [])
        {
            int reason = domain.Trail[place].Reason;
            domain.Of(reason).WriteStep(reason, [domain.Trail.LiteralAt(place)], steps);
        }

        domain.Of(conflict).WriteLeaf(conflict, steps);
    }

    /// <summary>Proves an analysed clause, which is not empty, and keeps it. Returns its reason.</summary>
    public int Learn(ConflictAnalysis analysis, int conflict, ProgramSteps steps)
    {
        int slot = freeSlots.TryPop(out int free) ? free : slots++;
        steps.Lemma(slot, analysis.Clause);
        Derive(analysis, conflict, steps);
        literals += analysis.Clause.Length;
        return Clauses.ReasonOf(clauses.Add(analysis.Clause, new(slot, Sign: 0, analysis.Clause[0].Variable, analysis.Glue, ++clauses.Clock)));
    }

    /// <summary>Deletes the worse half. It must be at level 0, with all steps written, so that no reason is needed again.</summary>
    public void Reduce()
    {
        int interval = FirstReduction + (ReductionGrowth * ++reductions);
        int[] learnt = [.. clauses.All.Where(clause => clauses[clause].IsLemma)];
        HashSet<int> dropped = [.. learnt.Where(clause => clauses[clause].Glue > LastingGlue || literals > MaxLiterals)
            .OrderBy(clause => (clauses[clause].LastUse > clauses.Clock - (interval / 2), -clauses[clause].Glue, clauses[clause].LastUse))
                .Take(learnt.Length / 2)];
        literals = learnt.Sum(clause => dropped.Contains(clause) ? 0 : clauses[clause].Length);
        clauses.Sweep(dropped).ForEach(freeSlots.Push);
        nextReduction = clauses.Clock + interval;
    }
}
