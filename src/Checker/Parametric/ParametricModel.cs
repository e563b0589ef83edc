using System.Numerics;

namespace Ilp.Checker;

/// <summary>
/// The model that a <c>parametric</c> certificate opens with, and the reader of the polynomials after it. Proofs bound its
/// gain: the objective's terms with their scale, negated for a minimum.
/// </summary>
internal sealed class ParametricModel
{
    /// <summary>The most bytes in all polynomials of a certificate, except those of clique proofs.</summary>
    public const int MaxPolynomialBytes = 1 << 26;

    private readonly CertificateReader reader;
    private readonly ByteBudget scales = new("the scales");
    private readonly BigInteger scale;
    private readonly Poly constant;
    private long polynomialBytes;

    public ParametricModel(CertificateReader reader)
    {
        this.reader = reader;
        Variables = reader.Count(StatedModel.MaxVariablesOrRows, "the number of variables");
        for (int j = 0; j < Variables; j++)
        {
            IsInteger.Add(ReadFlag());
            BigInteger factor = ReadPositive();
            Constraints.Add(new(factor, ReadSide(), ReadSide(), [(j, factor)]));
        }

        for (int count = reader.Count(StatedModel.MaxVariablesOrRows, "the number of rows"); count > 0; count--)
        {
            Constraints.Add(new(ReadPositive(), ReadSide(), ReadSide(), ReadTerms(Variables)));
        }

        (Maximise, scale, constant) = (ReadFlag(), ReadPositive(), ReadPoly());
        Gain = new(1, null, null, [.. ReadTerms(Variables).Select(term => (term.Index, Maximise ? term.Value : -term.Value))]);
    }

    public int Variables { get; }

    public List<bool> IsInteger { get; } = [];

    /// <summary>The bounds of each variable, and then the rows.</summary>
    public List<PolyRow> Constraints { get; } = [];

    public bool Maximise { get; }

    public PolyRow Gain { get; }

    /// <summary>The gain that goes with a value of the objective.</summary>
    public Quotient GainAt(Quotient objective) => objective with { Numerator = (Maximise ? 1 : -1) * ((scale * objective.Numerator) - (constant * objective.Denominator)) };

    public string NameOf(int constraint) => constraint < Variables ? $"the bounds of variable {constraint}" : $"row {constraint - Variables}";

    public bool ReadFlag() => reader.UInt() is var flag && flag <= 1 ? flag == 1 : throw reader.Malformed("a flag is neither 0 nor 1");

    public BigInteger ReadPositive()
    {
        BigInteger value = reader.Int();
        scales.Add(ByteBudget.Of(value));
        return value.Sign > 0 ? value : throw reader.Malformed("a scale is not positive");
    }

    public Poly ReadPoly()
    {
        long start = reader.Offset;
        var f = new Poly(reader.Poly(Limits.ParametricDegree));
        return (polynomialBytes += reader.Offset - start) <= MaxPolynomialBytes ? f : throw Limits.Exceeded("the number of bytes in polynomials", MaxPolynomialBytes);
    }

    public Quotient ReadQuotient() => new(ReadPoly(), ReadPoly());

    /// <summary>Reads polynomials for ascending indices below a length.</summary>
    public (int Index, Poly Value)[] ReadTerms(int length)
    {
        List<(int, Poly)> terms = [];
        for (long count = reader.UInt(), index = -1; count > 0; count--)
        {
            long gap = reader.UInt();
            index += gap < length - index - 1 ? gap + 1 : throw new InvalidProofException("a term names a variable or a side that the model lacks");
            terms.Add(((int)index, ReadPoly()));
        }

        return [.. terms];
    }

    /// <summary>One polynomial for each variable.</summary>
    public Poly[] Spread((int Index, Poly Value)[] terms)
    {
        Poly[] dense = [.. Enumerable.Repeat(Poly.Zero, Variables)];
        Array.ForEach(terms, term => dense[term.Index] = term.Value);
        return dense;
    }

    public override string ToString() => $"the model (variables: {Variables}, integer: {IsInteger.Count(isInteger => isInteger)}, rows: {Constraints.Count - Variables})";

    private Poly? ReadSide() => ReadFlag() ? ReadPoly() : null;
}
