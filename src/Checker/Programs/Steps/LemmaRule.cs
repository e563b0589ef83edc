using System.Runtime.CompilerServices;
using static Ilp.Checker.Proof;

namespace Ilp.Checker;

/// <summary>
/// A lemma is a set of bounds under which a tree has closed. So no counterexample meets them all and the assumptions of
/// the tree around it, and it may be used while that tree is open. A new lemma deletes the one in its slot.
/// </summary>
internal sealed class LemmaRule(CertificateReader reader, NormalModel model, ProofPath path)
{
    public const int MaxSlots = 1 << 22;

    // The opposites of each lemma's literals, so that a use shares the value that it sets.
    private (Literal[]? Opposites, (int, long) Scope)[] slots = [];

    public Lemma Read(Func<Literal> readLiteral)
    {
        int slot = reader.Count(MaxSlots - 1, "the slot of a lemma");
        var literals = new Literal[reader.Count(2 * model.Variables, "the number of bounds in a lemma")];
        model.Stated.Hold(literals.Length);
        Require(literals.Length > 0, "a lemma is empty");
        foreach (ref Literal literal in literals.AsSpan())
        {
            literal = readLiteral();
            model.Stated.Budget.Add(ByteBudget.Of(literal.Value));
            Require(model.IsInteger(literal.Variable), "a lemma has a continuous variable");
        }

        return new(slot, literals);
    }

    /// <summary>Keeps a lemma whose tree has just been left.</summary>
    public void Store(Lemma lemma)
    {
        if (lemma.Slot >= slots.Length)
        {
            Array.Resize(ref slots, Math.Min(MaxSlots, (2 * lemma.Slot) + 1));
        }

        foreach (Literal deleted in slots[lemma.Slot].Opposites ?? [])
        {
            model.Stated.Hold(-1);
            model.Stated.Budget.Add(-ByteBudget.Of(deleted.Opposite.Value));
        }

        slots[lemma.Slot] = (Array.ConvertAll(lemma.Literals, literal => literal.Opposite), path.Scope);
    }

    /// <summary>Sets the opposite of the one literal that does not hold, or of the first if all do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Slot, int Refuted) Use()
    {
        long slot = reader.UInt();
        (Literal[]? opposites, (int, long) scope) = slot < slots.Length ? slots[slot] : default;
        Require(opposites is not null, "a lemma is used before it is proved");
        Require(path.IsOpen(scope), "a lemma is used outside the tree that holds it");
        int open = -1;
        for (int i = 0; i < opposites.Length; i++)
        {
            if (!path.Excludes(opposites[i]))
            {
                Require(open < 0, "two bounds of a lemma do not hold");
                open = i;
            }
        }

        path.Set(opposites[Math.Max(open, 0)]);
        return ((int)slot, Math.Max(open, 0));
    }

    internal sealed record Lemma(int Slot, Literal[] Literals);
}
