using System.Numerics;

namespace Ilp.Exact;

/// <summary>Solves for the continuous variables of a form, exactly, once the integer ones have values. Threads may share it.</summary>
internal sealed class Completion(NormalForm form, Func<NormalForm, IRelaxation>? advise)
{
    private readonly Lock gate = new();
    private readonly Box bounds = form.Bounds;
    private IRelaxation? relaxation;
    private Domain? domain;

    /// <summary>Whether these values are within the form's box.</summary>
    public bool Holds((int Variable, BigInteger Value)[] values) => Array.TrueForAll(values, entry => !(entry.Value < bounds.Lower[entry.Variable] || entry.Value > bounds.Upper[entry.Variable]));

    /// <summary>A point of the program with these values, which the box must hold, unless it seems that there is none that beats the incumbent.</summary>
    public Rational[]? Solve((int Variable, BigInteger Value)[] values, BestPoint incumbent, CancellationToken cancellation)
    {
        (RelaxationStatus? status, BasisStatus[]? basis, Box? box) = (null, null, null);
        lock (gate)
        {
            // Switches that are off fix many continuous variables, and the LP is far easier without those.
            domain ??= new(form, form.CreateBox(), continuousToo: true);
            domain.Undo(0);
            foreach ((int j, BigInteger value) in values)
            {
                domain.Set(new(j, IsUpper: false, value));
                domain.Set(new(j, IsUpper: true, value));
            }

            if (domain.Propagate(null))
            {
                return null;
            }

            box = domain.Box.Clone();
            status = (relaxation ??= advise?.Invoke(form))?.Solve(box, incumbent.Cutoff, cancellation);
            if (status is RelaxationStatus.Infeasible or RelaxationStatus.CutOff || (status == RelaxationStatus.Optimal && !incumbent.MayBeat(form.Objective.Estimate(relaxation!.Values))))
            {
                return null;
            }

            basis = relaxation?.SaveBasis();
        }

        // The advised vertex is as good as optimal, and needs no duals.
        Rational[]? point = status == RelaxationStatus.Optimal ? ExactSimplex.Vertex(form, box, basis!, cancellation) : null;
        return (point ?? ExactSimplex.Solve(form, box, basis, -1, cancellation).Point)?[..form.Program.VariableCount];
    }
}
