namespace Ilp.Checker;

/// <summary>
/// The model that a certificate opens with, or a relaxation that a step builds. The bounds of each variable are held as a row of one
/// term. A conditional row is held as a plain one, less a slack of its own that is 0 where the row applies.
/// </summary>
internal sealed class StatedModel
{
    public const int MaxVariablesOrRows = 1 << 22;

    /// <summary>The most terms that the model and its proof may hold at one time.</summary>
    public const int MaxTerms = 1 << 25;

    private readonly CertificateReader reader;
    private long termCount;

    public StatedModel(CertificateReader reader)
        : this(reader, new(null, null, []))
    {
        for (int j = 0, count = reader.Count(MaxVariablesOrRows, "the number of variables"); j < count; j++)
        {
            IsInteger.Add(ReadFlag());
            Bounds.Add(new(ReadSide(), ReadSide(), [(j, 1)]));
        }

        for (int i = 0, count = reader.Count(MaxVariablesOrRows, "the number of rows"); i < count; i++)
        {
            Rows.Add(new(ReadSide(), ReadSide(), ReadFractions()));
        }

        long traits = reader.UInt() is var sum && sum < (reader.Version > 2 ? 4 : 2) ? sum : throw reader.Malformed("a flag is neither 0 nor 1");
        (Maximise, Constant) = (traits % 2 == 1, ReadFraction());
        Objective = new(null, null, ReadFractions());
        int room = MaxVariablesOrRows - Math.Max(Variables, Rows.Count);
        for (int count = traits < 2 ? 0 : reader.Count(room, "the number of conditional rows"); count > 0; count--)
        {
            ReadCondition();
        }
    }

    private StatedModel(CertificateReader reader, StatedRow objective) => (this.reader, Objective, Constant) = (reader, objective, 0);

    public List<bool> IsInteger { get; } = [];

    public List<StatedRow> Bounds { get; } = [];

    public List<StatedRow> Rows { get; } = [];

    /// <summary>In the model that a certificate opens with, their slacks are the last variables and their rows the last rows.</summary>
    public List<Condition> Conditions { get; } = [];

    public bool Maximise { get; }

    public Fraction Constant { get; }

    public StatedRow Objective { get; private set; }

    public int Variables => Bounds.Count;

    /// <summary>Counts the long integers of the model and its normal form, and of the cuts and lemmas that are held.</summary>
    public ByteBudget Budget { get; private init; } = new("the model, its cuts and its lemmas");

    private int OwnVariables => Variables - Conditions.Count;

    /// <summary>A minimisation to be filled in. If this model is still held beside it, it gets only the room that this leaves.</summary>
    public StatedModel Empty(bool isBeside)
    {
        StatedRow none = new(null, null, []);
        return isBeside ? new(reader, none) { termCount = termCount, Budget = Budget.Copy() } : new(reader, none);
    }

    public void AddVariable(bool isInteger, Fraction? lower, Fraction? upper)
    {
        IsInteger.Add(isInteger);
        Bounds.Add(Counted(new(lower, upper, [(Variables, 1)])));
    }

    public void AddRow(StatedRow row) => Rows.Add(Counted(row));

    public void SetObjective((int Variable, Fraction Value)[] terms) => Objective = Counted(new(null, null, terms));

    public bool ReadFlag() => reader.UInt() is var flag && flag <= 1 ? flag == 1 : throw reader.Malformed("a flag is neither 0 nor 1");

    public Fraction ReadFraction() => ReadSide() ?? throw reader.Malformed("a denominator is 0");

    /// <summary>Reads values for ascending variables.</summary>
    public (int Variable, T Value)[] ReadTerms<T>(Func<T> readValue, int variables)
    {
        List<(int, T)> terms = [];
        long start = reader.Offset;
        for (long count = reader.UInt(), next = 0; count > 0; count--, next++)
        {
            long gap = reader.UInt();
            next += gap < variables - next ? gap : throw new InvalidProofException("a term names a variable that the model lacks");
            terms.Add(((int)next, readValue()));
            if (reader.Offset - start > Limits.HeldBytes)
            {
                throw Limits.Exceeded("the bytes of a row", Limits.HeldBytes);
            }
        }

        return [.. terms];
    }

    /// <summary>Counts terms that stay in memory, or with a negative number those that leave it.</summary>
    public void Hold(long terms) => termCount += termCount + terms <= MaxTerms ? terms : throw Limits.Exceeded("the number of terms", MaxTerms);

    public Fraction[] ReadPoint()
    {
        Fraction[] point = [.. Enumerable.Repeat((Fraction)0, Variables)];
        Array.ForEach(ReadFractions(), term => point[term.Variable] = term.Value);
        return point;
    }

    /// <summary>Gives a point, or a ray from it, the slacks that meet the rows which do not apply at the point.</summary>
    public void Loosen(Fraction[] point, Fraction[]? ray = null)
    {
        foreach (((Literal when, int slack), StatedRow row) in Conditions.Zip(Rows.Skip(Rows.Count - Conditions.Count)))
        {
            reader.Cancellation.ThrowIfCancellationRequested();
            Proof.Require(ray is null || ray[when.Variable].Sign == 0, "the ray moves the variable of a condition");
            if (when.IsUpper ? point[when.Variable] > when.Value : point[when.Variable] < when.Value)
            {
                Fraction excess = ray is null ? row.Evaluate(point) - row.Upper!.Value : row.Evaluate(ray);
                (ray ?? point)[slack] = excess.Sign > 0 ? excess : 0;
            }
        }
    }

    /// <summary>Requires something of each variable's bounds and of each row, and names the first that fails.</summary>
    public void Require(Func<StatedRow, bool> test, string failure)
    {
        foreach ((int index, StatedRow row) in Bounds.Concat(Rows).Index())
        {
            reader.Cancellation.ThrowIfCancellationRequested();
            if (!test(row))
            {
                throw new InvalidProofException($"{failure} {(index < Variables ? $"the bounds of variable {index}" : $"row {index - Variables}")}");
            }
        }
    }

    public override string ToString() => $"the model (variables: {OwnVariables}, integer: {IsInteger.Count(isInteger => isInteger)}, "
        + $"rows: {Rows.Count}{(Conditions.Count == 0 ? "" : $", conditional: {Conditions.Count}")})";

    /// <summary>Sums make numbers longer with each relaxation, so they are held to the length of those that are read.</summary>
    private StatedRow Counted(StatedRow row)
    {
        Hold(row.Terms.Length);
        foreach (Fraction value in row.Terms.Select(term => term.Value).Append(row.Lower ?? 0).Append(row.Upper ?? 0))
        {
            Budget.Add(value.Numerator.GetBitLength() <= Limits.IntegerBits ? value.Bytes : throw Limits.Exceeded("the number of bits in an integer", Limits.IntegerBits));
        }

        return row;
    }

    private void ReadCondition()
    {
        long end = reader.UInt();
        Proof.Require(end / 2 < OwnVariables && IsInteger[(int)(end / 2)], "a condition is not on an integer variable");
        var when = new Literal((int)end, reader.Int());
        Budget.Add(ByteBudget.Of(when.Value));
        Rows.Add(new(null, ReadFraction(), [.. ReadFractions(), (Variables, -1)]));
        Conditions.Add(new(when, Variables));
        AddVariable(isInteger: false, 0, null);
    }

    private (int Variable, Fraction Value)[] ReadFractions()
    {
        (int, Fraction)[] terms = ReadTerms(ReadFraction, OwnVariables);
        Hold(terms.Length);
        return terms;
    }

    private Fraction? ReadSide()
    {
        Fraction? side = reader.Int() is { IsZero: false } denominator ? new Fraction(reader.Int(), denominator) : null;
        Budget.Add(side?.Bytes ?? 0);
        return side;
    }
}
