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
    private readonly ByteBudget scales = new("the scales"), derived = new("the rows that are derived from a model");

    /// <summary>The model as it was read, which counts the bytes of all that are derived from it.</summary>
    private readonly ParametricModel stated;
    private readonly BigInteger scale;
    private readonly Poly constant;
    private long polynomialBytes;

    public ParametricModel(CertificateReader reader)
    {
        (this.reader, stated) = (reader, this);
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

    private ParametricModel(ParametricModel source, PolyRow gain, Poly constant)
    {
        (reader, stated, Variables, IsInteger) = (source.reader, source.stated, source.Variables, source.IsInteger);
        (Maximise, scale, this.constant, Gain) = (source.Maximise, source.scale, constant, gain);
    }

    public int Variables { get; }

    public List<bool> IsInteger { get; } = [];

    /// <summary>The bounds of each variable, and then the rows.</summary>
    public List<PolyRow> Constraints { get; } = [];

    public bool Maximise { get; }

    public PolyRow Gain { get; }

    /// <summary>The same variables and objective, with other constraints.</summary>
    public ParametricModel With(IEnumerable<PolyRow> constraints)
    {
        var other = new ParametricModel(this, Gain, constant);
        other.Constraints.AddRange(constraints);
        return other;
    }

    /// <summary>The model on a residue class, in the variable that numbers its values.</summary>
    public ParametricModel Restated(ResidueClass values)
    {
        var budget = new ByteBudget("the model of a residue class");
        Poly Moved(Poly f) => f.Degree <= 0 || values.IsIdentity ? f : Count(budget, values.InT(f));
        PolyRow MovedRow(PolyRow row) => !row.HasQ ? row : new(
            row.Scale, row.Lower is null ? null : Moved(row.Lower), row.Upper is null ? null : Moved(row.Upper),
            [.. row.Terms.Select(term => (term.Variable, Moved(term.Value)))]);

        var other = new ParametricModel(this, MovedRow(Gain), Moved(constant));
        other.Constraints.AddRange(Constraints.Select(MovedRow));
        return other;
    }

    /// <summary>Counts the long integers of a product that a proof keeps.</summary>
    public Poly Held(Poly f) => Count(derived, f);

    /// <summary>Requires of a vector with a denominator that is not zero that its integer variables are integers at every q.</summary>
    public void RequireInteger(Poly[] vector, Poly denominator, string what)
    {
        // By Gauss's lemma, a quotient by a polynomial without a content has integer coefficients if it is a polynomial at all.
        BigInteger content = denominator.Coefficients.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        var primitive = new Poly(Array.ConvertAll(denominator.Coefficients, c => c / content));
        for (int j = 0; j < Variables; j++)
        {
            if (IsInteger[j] && vector[j].Over(primitive)?.IsAlwaysMultipleOf(content) != true)
            {
                throw new InvalidProofException($"{what} may be fractional in the integer variable {j}");
            }
        }
    }

    /// <summary>The gain that goes with a value of the objective.</summary>
    public Quotient GainAt(Quotient objective) => objective with { Numerator = (Maximise ? 1 : -1) * ((scale * objective.Numerator) - (constant * objective.Denominator)) };

    public string NameOf(int constraint) => constraint < Variables ? $"the bounds of variable {constraint}" : $"row {constraint - Variables}";

    public bool ReadFlag() => reader.UInt() is var flag && flag <= 1 ? flag == 1 : throw reader.Malformed("a flag is neither 0 nor 1");

    public BigInteger ReadPositive()
    {
        BigInteger value = reader.Int();
        stated.scales.Add(ByteBudget.Of(value));
        return value.Sign > 0 ? value : throw reader.Malformed("a scale is not positive");
    }

    public Poly ReadPoly()
    {
        long start = reader.Offset;
        var f = new Poly(reader.Poly(Limits.ParametricDegree));
        return (stated.polynomialBytes += reader.Offset - start) <= MaxPolynomialBytes ? f : throw Limits.Exceeded("the number of bytes in polynomials", MaxPolynomialBytes);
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

    private static Poly Count(ByteBudget budget, Poly f)
    {
        budget.Add(f.Coefficients.Sum(c => ByteBudget.Of(c)));
        return f;
    }

    private Poly? ReadSide() => ReadFlag() ? ReadPoly() : null;
}
