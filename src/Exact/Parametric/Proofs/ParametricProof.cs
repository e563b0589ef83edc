using Microsoft.Extensions.Logging;

namespace Ilp.Exact;

/// <summary>
/// Writes a parametric certificate as the search goes, or nothing if none is wanted. The proofs of the cores wait in a
/// scratch file until it is known whether they are used.
/// </summary>
internal sealed class ParametricProof : IDisposable
{
    private readonly ParametricProgram program;
    private readonly CertificateFile? file;
    private readonly ProofEncoder encoder;
    private HeldProof? held;
    private int proofs;

    public ParametricProof(CertificateTarget? target, ParametricProgram program, QRange range)
    {
        (this.program, file) = (program, target?.Open(ParametricEncoding.Kind));
        encoder = new(file?.Stream ?? Stream.Null);
        try
        {
            if (file is not null)
            {
                ParametricEncoding.WriteProgram(encoder, program);
                encoder.Range(range);
                bool needsGoals = range.IsSingle || program.IsInteger.Contains(true);
                CheckerLimits.Require(CheckerLimits.OfSize(program.VariableCount, program.Constraints.Length - program.VariableCount)
                    ?? ExcessOfPolynomials ?? (needsGoals ? CheckerLimits.OfGoals(GainDegree, range.From) : null));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private enum Mark
    {
        DualBound = 1,
        DualInfeasibility,
        GoalBound,
        ModelInfeasibility,
        Cliques,
    }

    /// <summary>Takes what the next proof embeds. Null if no certificate is wanted.</summary>
    public Stream? Pending => file is null ? null : (held ??= new()).Stream;

    public CertificateTarget? Embedded => Pending is null ? null : CertificateTarget.Within(Pending);

    private int GainDegree => program.Gain.Coefficients.Select(gain => gain.Degree).DefaultIfEmpty().Max();

    private string? ExcessOfPolynomials =>
        encoder.Degree > CheckerLimits.ParametricDegree ? $"a polynomial may have the degree {CheckerLimits.ParametricDegree}"
        : encoder.PolynomialBytes > CheckerLimits.PolynomialBytes ? $"the polynomials may take {CheckerLimits.PolynomialBytes} bytes" : null;

    public void Discard()
    {
        held?.Dispose();
        held = null;
    }

    public void WriteDual(QRange range, DualSolution dual, bool isInfeasible)
    {
        Open(isInfeasible ? Mark.DualInfeasibility : Mark.DualBound, range);
        ParametricEncoding.WriteVector(encoder, dual.Multipliers);
    }

    /// <summary>The pending certificates are those of the method's goals. The bound is a polynomial.</summary>
    public void WriteGoals(QRange range, RationalFunction bound, ProofMethod method)
    {
        Open(Mark.GoalBound, range);
        file?.Excess ??= CheckerLimits.OfGoals(GainDegree, range, method);
        encoder.Polynomial(bound.Numerator);
        encoder.Int(bound.Denominator[0]);
        encoder.UInt((int)method);
        Embed();
    }

    public void WriteInfeasibility(QRange range)
    {
        Open(Mark.ModelInfeasibility, range);
        Embed();
    }

    /// <summary>The pieces of a clique proof are pending.</summary>
    public void WriteCliques(QRange range, DualSolution dual)
    {
        Open(Mark.Cliques, range);
        ParametricEncoding.WriteVector(encoder, dual.Multipliers);
        encoder.Range(range);
        Embed();
        encoder.UInt(0);
    }

    public void Finish(List<RangeAnswer> answers, ILogger logger)
    {
        if (file is null)
        {
            return;
        }

        encoder.UInt(0);
        foreach (RangeAnswer answer in answers)
        {
            encoder.UInt(1);
            ParametricEncoding.WritePiece(encoder, program, answer);
        }

        encoder.UInt(0);
        file.Excess ??= Math.Max(proofs, answers.Count) > CheckerLimits.Pieces
            ? $"there may be {CheckerLimits.Pieces} proofs and pieces" : ExcessOfPolynomials;
        file.Complete(answers.TrueForAll(answer => answer.Status != SolveStatus.Open), logger);
    }

    public void Dispose()
    {
        using (file)
        {
            Discard();
        }
    }

    private void Open(Mark mark, QRange range)
    {
        proofs++;
        encoder.UInt((int)mark);
        encoder.Range(range);
    }

    private void Embed()
    {
        held?.CopyTo(file!.Stream);
        Discard();
    }
}
