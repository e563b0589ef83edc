namespace Ilp.Exact;

/// <summary>Programs, rows and points as fields of a saved search.</summary>
internal static class ProgramFields
{
    public static void WriteProgram(this BinaryWriter writer, IntegerProgram program)
    {
        writer.WriteEach(program.Bounds, writer.WriteInterval);
        Array.ForEach(program.IsInteger, writer.Write);
        writer.WriteEach(program.Rows, writer.WriteRow);
        writer.WriteRow(program.Objective);
        writer.WriteRational(program.Constant);
        writer.Write(program.Maximize);
    }

    public static IntegerProgram ReadProgram(this BinaryReader reader)
    {
        Interval[] bounds = reader.ReadEach(reader.ReadInterval);
        bool[] isInteger = Array.ConvertAll(bounds, _ => reader.ReadBoolean());
        return new(bounds, isInteger, reader.ReadEach(() => reader.ReadRow(bounds.Length)), reader.ReadRow(bounds.Length), reader.ReadRational(), reader.ReadBoolean());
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
