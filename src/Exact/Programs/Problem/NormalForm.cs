using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// A program restated as a minimisation in which every number is an integer. It has the same feasible points: rows are
/// scaled by positive factors, and a side is rounded inwards only where the row's variables are all integer. A bound
/// that the integer box cannot state becomes a row. docs/model-certificates.md fixes this form, since proofs refer to it.
/// </summary>
internal sealed record NormalForm
{
    public NormalForm(IntegerProgram program)
    {
        (Program, IsInteger) = (program, program.IsInteger);
        List<ProgramRow> rows = [.. program.Rows];
        Bounds = new Box(program.VariableCount);
        for (int j = 0; j < program.VariableCount; j++)
        {
            (Rational? lower, Rational? upper) = program.Bounds[j];
            (BigInteger? low, BigInteger? high) = IsInteger[j] ? (lower?.Ceiling(), upper?.Floor()) : (lower?.Floor(), upper?.Ceiling());
            if (low > high || (!IsInteger[j] && (lower is { IsInteger: false } || upper is { IsInteger: false })))
            {
                rows.Add(new ProgramRow([j], [Rational.One], program.Bounds[j]));
            }

            Bounds.Reset(j, low, low > high ? low : high);
        }

        Dictionary<Rational[], (NormalRow Row, Rational Scale)> known = new(ReferenceEqualityComparer.Instance);
        Rows = [.. rows.Select((row, id) => Normalize(row, id, known))];
        ObjectiveScale = CoprimeScale(program.Objective) * (program.Maximize ? -1 : 1);
        Objective = new NormalRow(-1, program.Objective.Variables, Scale(program.Objective, ObjectiveScale), null, null);
        HasIntegralObjective = IsIntegral(Objective.Variables);
        Columns = [.. Enumerable.Range(0, VariableCount)];
        (Integers, ModelRows) = (Array.FindAll(Columns, j => IsInteger[j]), Rows.Length);
    }

    public IntegerProgram Program { get; private init; }

    /// <summary>The program's rows, those made from bounds, and then any cuts.</summary>
    public NormalRow[] Rows
    {
        get;
        init => (field, Size) = (value, value.Sum(row => (long)row.Variables.Length));
    }

    /// <summary>How many of the first rows stand for the program, and are not cuts that may be dropped.</summary>
    public int ModelRows { get; init; }

    /// <summary>What is minimised: the program's objective, without its constant, times <see cref="ObjectiveScale"/>.</summary>
    public NormalRow Objective { get; init; }

    public Rational ObjectiveScale { get; }

    /// <summary>Whether <see cref="Objective"/> is an integer at every feasible point.</summary>
    public bool HasIntegralObjective { get; }

    /// <summary>The variables that the rows may hold. Any other is fixed by the box.</summary>
    public int[] Columns { get; private init; }

    /// <summary>The integer variables among the <see cref="Columns"/>.</summary>
    public int[] Integers { get; private init; }

    public bool[] IsInteger { get; private init; }

    /// <summary>The program's variables, and after them any that were defined.</summary>
    public int VariableCount => IsInteger.Length;

    /// <summary>Whether the defined variables stand for most integer ones, and so are the ones to branch on.</summary>
    public bool BranchesOnDefinitions => 4 * (VariableCount - Program.VariableCount) > Integers.Length;

    /// <summary>The number of terms in the rows.</summary>
    public long Size { get; private init; }

    /// <summary>The variables' bounds, which must not be changed.</summary>
    public Box Bounds { get; private init; }

    /// <summary>A copy of the bounds.</summary>
    public Box CreateBox() => Bounds.Clone();

    /// <summary>Adds an integer variable without bounds for each of these sums, and a row that equates the two. There must be no cuts yet.</summary>
    public NormalForm Define(IReadOnlyList<(int[] Variables, BigInteger[] Coefficients)> sums)
    {
        IEnumerable<NormalRow> rows = sums.Select((sum, k) => new NormalRow(Rows.Length + k, [.. sum.Variables, VariableCount + k], [.. sum.Coefficients, -1], 0, 0));
        var box = new Box(VariableCount + sums.Count);
        for (int j = 0; j < VariableCount + sums.Count; j++)
        {
            box.Reset(j, j < VariableCount ? Bounds.Lower[j] : null, j < VariableCount ? Bounds.Upper[j] : null);
        }

        return Restrict(box, [.. Rows, .. rows], Rows.Length + sums.Count, keepsFixed: true);
    }

    /// <summary>
    /// The same objective on other rows and a box within the present one, without the variables that the box fixes. A row
    /// keeps its number, since within that box it says what it said before. Variables past the last are defined ones.
    /// </summary>
    public NormalForm Restrict(Box box, IEnumerable<NormalRow> rows, int modelRows, bool keepsFixed = false)
    {
        bool[] isInteger = [.. IsInteger, .. Enumerable.Repeat(true, box.Low.Length - VariableCount)];
        int[] columns = [.. Enumerable.Range(0, isInteger.Length).Where(j => keepsFixed || !box.IsFixed(j))];
        return this with
        {
            Rows = [.. rows.Select(row => keepsFixed ? row : row.Fold(box))],
            ModelRows = modelRows,
            Objective = keepsFixed ? Objective : Objective.Without(j => box.IsFixed(j) && box.Low[j] == 0),
            IsInteger = isInteger,
            Columns = columns,
            Integers = Array.FindAll(columns, j => isInteger[j]),
            Bounds = box.Clone(),
        };
    }

    /// <summary>The same with more integer variables, to be restated at once, since its rows and its objective are not scaled for them.</summary>
    public NormalForm WithIntegers(int[] more)
    {
        (bool[] isInteger, bool[] isImplied) = ([.. IsInteger], [.. Program.IsImplied ?? new bool[VariableCount]]);
        Array.ForEach(more, j => isInteger[j] = isImplied[j] = true);
        return this with { IsInteger = isInteger, Program = Program with { IsImplied = isImplied } };
    }

    /// <summary>The same with the implied integers as continuous variables, which is how cuts are best sought.</summary>
    public NormalForm WithoutImplied() => Program.IsImplied is null ? this
        : this with
        {
            IsInteger = [.. IsInteger.Select((isInteger, j) => isInteger && !IsImplied(j))],
            Integers =
            Array.FindAll(Integers, j => !IsImplied(j))
        };

    /// <inheritdoc cref="IntegerProgram.IsImplied"/>
    public bool IsImplied(int variable) => Program.IsImplied is { } implied && variable < implied.Length && implied[variable];

    /// <summary>The same without cuts.</summary>
    public NormalForm WithoutCuts() => ModelRows == Rows.Length ? this : this with { Rows = Rows[..ModelRows] };

    /// <summary>The same without the cuts that a basis leaves slack.</summary>
    public NormalForm WithoutSlackCuts(BasisStatus[] basis) => this with { Rows = [.. Rows.Where((_, i) => i < ModelRows || basis.ElementAtOrDefault(VariableCount + i) != BasisStatus.Basic)] };

    /// <summary>A value of <see cref="Objective"/> as advisers see it.</summary>
    public double Estimate(Rational value)
    {
        int shift = (int)value.Denominator.GetBitLength();
        return Scaling.ToDouble(value.Numerator, -Objective.Exponent - shift) / Scaling.ToDouble(value.Denominator, -shift);
    }

    /// <summary>A basis of another form as one of this form. Rows that the other lacks are basic.</summary>
    public BasisStatus[] Carry(BasisStatus[] basis, NormalForm from)
    {
        Dictionary<int, BasisStatus> statuses = from.Rows.Zip(basis.Skip(VariableCount)).ToDictionary(pair => pair.First.Id, pair => pair.Second);
        return [.. basis.AsSpan(0, VariableCount), .. Rows.Select(row => statuses.GetValueOrDefault(row.Id, BasisStatus.Basic))];
    }

    public bool IsIntegral(int[] variables) => Array.TrueForAll(variables, j => IsInteger[j]);

    /// <summary>A value of <see cref="Objective"/> in the program's own terms.</summary>
    public Rational Restate(Rational value) => Program.Constant + (value / ObjectiveScale);

    private static Rational CoprimeScale(ProgramRow row)
    {
        (BigInteger[] numerators, BigInteger denominator) = Scaling.ToIntegers(row.Coefficients);
        return numerators.Length == 0 ? Rational.One : new Rational(denominator, Scaling.CommonDivisor(numerators));
    }

    private static BigInteger[] Scale(ProgramRow row, Rational scale) =>
        scale == Rational.One ? Array.ConvertAll(row.Coefficients, c => c.Numerator) : Array.ConvertAll(row.Coefficients, c => (c * scale).Numerator);

    /// <summary>Short rows that share their coefficients go on sharing them.</summary>
    private NormalRow Normalize(ProgramRow row, int id, Dictionary<Rational[], (NormalRow Row, Rational Scale)> known)
    {
        bool isKnown = known.TryGetValue(row.Coefficients, out (NormalRow Row, Rational Scale) like);
        Rational scale = isKnown ? like.Scale : CoprimeScale(row), coprime = scale;
        (Rational? lower, Rational? upper) = row.Sides;
        if (!IsIntegral(row.Variables))
        {
            scale *= Scaling.CommonDenominator([(lower ?? 0) * scale, (upper ?? 0) * scale]);
        }

        (BigInteger? least, BigInteger? most) = ((lower * scale)?.Ceiling(), (upper * scale)?.Floor());
        NormalRow normal = isKnown && scale == coprime ? new(id, row.Variables, like.Row, least, most)
            : new(id, row.Variables, Scale(row, scale), least, most);
        if (!isKnown && scale == coprime && row.Variables.Length <= CoefficientPool.LongestRow && known.Count < CoefficientPool.MostKept)
        {
            known[row.Coefficients] = (normal, scale);
        }

        return normal;
    }
}
