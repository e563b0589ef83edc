using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// Orbital branching for any program. A node's group fixes each variable that was assumed on the way to it. So once the
/// case x ≥ v + 1 is closed, x ≤ v holds for the whole orbit of x. That rests on the assumed case being the upper one, and
/// on every branch on a variable that the group moves being made here.
/// </summary>
internal sealed class OrbitalBranching
{
    /// <summary>The search for the group visits each term about so many times at most, or else does a fixed amount of work.</summary>
    private const long VisitsPerTerm = 60, LeastWork = 30_000_000;

    /// <summary>Past so many variables, permutations cost more than nodes.</summary>
    public const int MaxVariables = 20_000;

    private readonly StabiliserChain chain;
    private readonly Subgroup group;

    private OrbitalBranching(StabiliserChain chain, Subgroup group) => (this.chain, this.group) = (chain, group);

    public double Order => group.Order;

    /// <summary>The steps that declare the generators. They must come before any branch, and after all steps with a witness.</summary>
    public byte[] Declaration
    {
        get
        {
            var steps = new ProgramSteps(isRecording: true);
            Array.ForEach(chain.Generators, steps.Generator);
            return steps.Written.ToArray();
        }
    }

    /// <summary>The group of a program with its own rows and the base box, or null if none is found.</summary>
    public static OrbitalBranching? Find(NormalForm form, Box box, CancellationToken cancellation)
    {
        long work = LeastWork + (VisitsPerTerm * form.Rows.Sum(row => (long)row.Variables.Length));
        StabiliserChain? chain = form.VariableCount > MaxVariables ? null : ProgramSymmetry.Find(form, box, work, cancellation);
        return chain?.Sample(new(1)) is { IsTrivial: false } group ? new(chain, group) : null;
    }

    /// <summary>The two cases of a branch on a variable, or null if the group fixes it.</summary>
    public Cases? Split(int variable, BigInteger threshold, Box box, bool isRecording)
    {
        if (Array.TrueForAll(group.Elements, element => element[variable] == variable))
        {
            return null;
        }

        (var transversal, var steps, List<BoundChange> bounds, List<int> word) = (new Transversal(group, variable), new ProgramSteps(isRecording), [], []);
        for (int j = 0; j < chain.Degree; j++)
        {
            if (j == variable || !transversal.Contains(j) || box.Upper[j] <= threshold || box.Lower[j] > threshold)
            {
                continue;
            }

            if (isRecording)
            {
                chain.SpellInverse(transversal.ToPoint(j, chain.Base), word);
                steps.Images([.. word], [(2 * variable) + 1]);
            }

            bounds.Add(new(j, IsUpper: true, threshold));
        }

        Subgroup stabiliser = transversal.Stabiliser(new(variable));
        return new(stabiliser.IsTrivial ? null : new(chain, stabiliser), steps.Written.ToArray(), bounds);
    }

    /// <param name="Stabiliser">The group of the upper case, which the proof assumes first.</param>
    /// <param name="Steps">What the lower case begins with. It keeps the group.</param>
    /// <param name="Bounds">What those steps set. Each tightens the box, and none empties it.</param>
    internal sealed record Cases(OrbitalBranching? Stabiliser, byte[] Steps, IReadOnlyList<BoundChange> Bounds);
}
