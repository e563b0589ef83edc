namespace Ilp.Exact;

/// <summary>Programs, rows and points as fields of a saved search.</summary>
internal static class ProgramFields
{
    // The bits of the byte after a program's constant.
    private const int Maximizes = 1, HasConditions = 2;

    public static void WriteProgram(this BinaryWriter writer, IntegerProgram program)
    {
        writer.WriteEach(program.Bounds, writer.WriteInterval);
        Array.ForEach(program.IsInteger, writer.Write);
        writer.WriteEach(program.Rows, writer.WriteRow);
        writer.WriteRow(program.Objective);
        writer.WriteRational(program.Constant);
        writer.Write((byte)((program.Maximize ? Maximizes : 0) | (program.Conditions.Length > 0 ? HasConditions : 0)));
        if (program.Conditions.Length > 0)
        {
            writer.WriteEach(program.Conditions, condition => writer.Write7BitEncodedInt(condition.When.End));
        }
    }

    public static IntegerProgram ReadProgram(this BinaryReader reader)
    {
        Interval[] bounds = reader.ReadEach(reader.ReadInterval);
        bool[] isInteger = Array.ConvertAll(bounds, _ => reader.ReadBoolean());
        (ProgramRow[] rows, ProgramRow objective) = (reader.ReadEach(() => reader.ReadRow(bounds.Length)), reader.ReadRow(bounds.Length));
        (Rational constant, int traits) = (reader.ReadRational(), reader.ReadAtMost(Maximizes | HasConditions));
        int[] ends = (traits & HasConditions) == 0 ? [] : reader.ReadEach(() => reader.ReadAtMost((2 * bounds.Length) - 1));
        IntegerProgram program = new IntegerProgram(bounds, isInteger, rows, objective, constant, (traits & Maximizes) != 0)
            .EndingIn(Array.ConvertAll(ends, end => (end / 2, end % 2 == 0)));
        return Array.TrueForAll(program.Conditions, Fits) ? program : throw new InvalidDataException("a stored condition does not fit its row");

        bool Fits(Condition condition) => condition.Row >= 0 && isInteger[condition.Switch]
            && rows[condition.Row] is { Variables: [.., int last], Sides: { Lower: null, Upper: not null } } && last == condition.Slack;
    }

    public static void WriteCut(this BinaryWriter writer, NormalRow cut)
    {
        writer.Write7BitEncodedInt(cut.Id);
        writer.WriteList(cut.Variables);
        Array.ForEach(cut.Coefficients, writer.WriteInteger);
        writer.WriteInterval(new(cut.Lower, cut.Upper));
    }

    public static NormalRow ReadCut(this BinaryReader reader, int variableCount)
    {
        (int id, int[] variables) = (reader.ReadAtMost(int.MaxValue), reader.ReadList(variableCount - 1));
        return new(id, variables, Array.ConvertAll(variables, _ => reader.ReadInteger()), reader.ReadOptionalRational()?.Numerator, reader.ReadOptionalRational()?.Numerator);
    }

    public static void WritePoint(this BinaryWriter writer, Rational[]? point)
    {
        writer.Write(point is not null);
        Array.ForEach(point ?? [], value => writer.WriteRational(value));
    }

    public static Rational[]? ReadPoint(this BinaryReader reader, int variableCount) =>
        reader.ReadBoolean() ? [.. Enumerable.Range(0, variableCount).Select(_ => reader.ReadRational())] : null;

    /// <summary>An improving ray of the program, checked again, or null.</summary>
    public static Rational[]? ReadRay(this BinaryReader reader, IntegerProgram program) =>
        reader.ReadPoint(program.VariableCount) is var ray && (ray is null || program.IsImprovingRay(ray)) ? ray : throw new InvalidDataException("a stored ray is none");

    public static void WriteInterval(this BinaryWriter writer, Interval sides)
    {
        writer.WriteRational(sides.Lower);
        writer.WriteRational(sides.Upper);
    }

    public static Interval ReadInterval(this BinaryReader reader) => new(reader.ReadOptionalRational(), reader.ReadOptionalRational());

    private static void WriteRow(this BinaryWriter writer, ProgramRow row)
    {
        writer.WriteList(row.Variables);
        Array.ForEach(row.Coefficients, value => writer.WriteRational(value));
        writer.WriteInterval(row.Sides);
    }

    private static ProgramRow ReadRow(this BinaryReader reader, int variableCount)
    {
        int[] variables = reader.ReadList(variableCount - 1);
        return new(variables, Array.ConvertAll(variables, _ => reader.ReadRational()), reader.ReadInterval());
    }
}
