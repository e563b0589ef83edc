using System.Numerics;
using Microsoft.Extensions.Logging;

namespace Ilp.Exact;

/// <summary>
/// Writes a parametric certificate as the search goes, or nothing if none is wanted. The proofs of the cores wait in a
/// scratch file until it is known whether they are used.
/// </summary>
internal sealed class ParametricProof : IDisposable
{
    private readonly CertificateFile? file;
    private readonly int gainDegree;

    /// <summary>Holds the proofs for a relaxation. Null for those that go to the file.</summary>
    private readonly HeldProof? nested;
    private readonly ProofEncoder encoder;
    private HeldProof? held;
    private int proofs, pieces;
    private bool isInSection;

    private ParametricProof(CertificateFile? file, int gainDegree, HeldProof? nested)
    {
        (this.file, this.gainDegree, this.nested) = (file, gainDegree, nested);
        encoder = new(Output);
    }

    private enum Mark
    {
        DualBound = 1,
        DualInfeasibility,
        GoalBound,
        ModelInfeasibility,
        Cliques,
        Tree,
        Shift,
        Box,
    }

    /// <summary>Takes what the next proof embeds. Null if no certificate is wanted.</summary>
    public Stream? Pending => file is null ? null : (held ??= new()).Stream;

    public CertificateTarget? Embedded => Pending is null ? null : CertificateTarget.Within(Pending);

    private Stream Output => nested?.Stream ?? file?.Stream ?? Stream.Null;

    /// <summary>Version 2 has sections and splits where version 1 has one section.</summary>
    private bool HasSections => nested is null && file?.Version == 2;

    private string? ExcessOfPolynomials =>
        encoder.Degree > CheckerLimits.ParametricDegree ? $"a polynomial may have the degree {CheckerLimits.ParametricDegree}"
        : encoder.PolynomialBytes > CheckerLimits.PolynomialBytes ? $"the polynomials may take {CheckerLimits.PolynomialBytes} bytes" : null;

    /// <summary>Writes the head. The range is that of q - shift. The version is 1 if that can say it all.</summary>
    public static ParametricProof Begin(ParametricSettings settings, ParametricProgram program, BigInteger shift, QRange range, bool needsClasses)
    {
        CertificateFile? file = settings.Certificate?.Open(ParametricEncoding.Kind);
        file?.Version = needsClasses || !shift.IsZero || settings.Letter != 'q' ? 2 : 1;
        var proof = new ParametricProof(file, program.Gain.Coefficients.Select(gain => gain.Degree).DefaultIfEmpty().Max(), null);
        try
        {
            if (file is not null)
            {
                proof.WriteHead(program, settings.Letter, shift, range);
            }

            return proof;
        }
        catch
        {
            proof.Dispose();
            throw;
        }
    }

    /// <summary>Takes the proofs for a relaxation, for a proof that holds them.</summary>
    public ParametricProof Nested() => new(file, gainDegree, file is null ? null : new());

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
        file?.Excess ??= CheckerLimits.OfGoals(gainDegree, range, method);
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

    /// <summary>The tree's leaves are infeasible, or have at most this gain.</summary>
    public void WriteTree(QRange range, RationalFunction? bound, BranchNode root)
    {
        Open(Mark.Tree, range);
        ParametricEncoding.WriteTree(encoder, bound, root);
    }

    /// <summary>The inner proofs are for the program as it is seen from the shift.</summary>
    public void WriteShift(QRange range, FunctionVector shift, ParametricProof inner)
    {
        Open(Mark.Shift, range);
        ParametricEncoding.WriteVector(encoder, shift);
        Embed(inner);
    }

    /// <summary>The inner proofs are for the program in a box. They need multipliers for the program itself if they bound the gain.</summary>
    public void WriteBox(QRange range, BigInteger radius, DualSolution? dual, ParametricProof inner)
    {
        Open(Mark.Box, range);
        encoder.Int(radius);
        encoder.UInt(dual is null ? 0 : 1);
        if (dual is not null)
        {
            ParametricEncoding.WriteVector(encoder, dual.Multipliers);
        }

        Embed(inner);
    }

    /// <summary>Takes over proofs that are for the program itself.</summary>
    public void Append(ParametricProof inner)
    {
        OpenSection();
        proofs += inner.proofs;
        inner.nested?.CopyTo(Output);
    }

    /// <summary>Ends a section with the answers that its proofs are for, if there are any.</summary>
    public void WritePieces(ParametricProgram program, List<RangeAnswer> answers)
    {
        if (file is null || answers.Count == 0)
        {
            return;
        }

        OpenSection();
        encoder.UInt(0);
        foreach (RangeAnswer answer in answers)
        {
            encoder.UInt(1);
            ParametricEncoding.WritePiece(encoder, program, answer);
        }

        encoder.UInt(0);
        pieces += answers.Count;
        file.Excess ??= Math.Max(proofs, pieces) > CheckerLimits.Pieces ? $"there may be {CheckerLimits.Pieces} proofs and pieces" : ExcessOfPolynomials;
        (proofs, isInSection) = (0, false);
    }

    /// <summary>A cover of each residue class must follow.</summary>
    public void WriteSplit(QRange range, int modulus)
    {
        encoder.UInt(2);
        encoder.Range(range);
        encoder.UInt(modulus);
    }

    public void EndCover()
    {
        if (HasSections)
        {
            encoder.UInt(0);
        }
    }

    public void Finish(bool hasVerdict, ILogger logger) => file?.Complete(hasVerdict, logger);

    public void Dispose()
    {
        using (nested ?? (IDisposable?)file)
        {
            Discard();
        }
    }

    private void WriteHead(ParametricProgram program, char letter, BigInteger shift, QRange range)
    {
        ParametricEncoding.WriteProgram(encoder, program);
        if (HasSections)
        {
            encoder.UInt(letter);
            encoder.Int(shift);
        }

        encoder.Range(range);
        bool needsGoals = range.IsSingle || program.IsInteger.Contains(true);
        CheckerLimits.Require(CheckerLimits.OfSize(program.VariableCount, program.Constraints.Length - program.VariableCount)
            ?? ExcessOfPolynomials ?? (needsGoals ? CheckerLimits.OfGoals(gainDegree, range.From) : null));
    }

    private void OpenSection()
    {
        if (HasSections && !isInSection)
        {
            encoder.UInt(1);
        }

        isInSection = true;
    }

    private void Open(Mark mark, QRange range)
    {
        OpenSection();
        proofs++;
        encoder.UInt((int)mark);
        encoder.Range(range);
    }

    private void Embed(ParametricProof inner)
    {
        inner.nested?.CopyTo(Output);
        encoder.UInt(0);
    }

    private void Embed()
    {
        held?.CopyTo(Output);
        Discard();
    }
}
