using System.Numerics;

namespace Ilp.Exact;

/// <summary>
/// A program as it was stated, and the smaller one that is searched in its place, with the same objective values. Bounds carry over
/// by the steps, which stand before the tree. Points carry over by the stages, and are checked against the stated program.
/// </summary>
internal sealed record Reduction(IntegerProgram Stated, NormalForm Form, Stage[] Stages, byte[] Steps, int Version)
{
    /// <summary>The version of the certificate format that has the steps R and P.</summary>
    public const int Restating = 3;

    public static Reduction None(NormalForm form) => new(form.Program, form, [], [], 1);

    /// <summary>Reads what <see cref="Write"/> wrote for a program.</summary>
    public static Reduction Read(BinaryReader reader, IntegerProgram stated)
    {
        int count = stated.VariableCount;
        Stage ReadStage()
        {
            int before = count;
            int Variable() => reader.ReadAtMost(before - 1);
            var stage = new Stage(
                before,
                reader.ReadEach(() => (Variable(), reader.ReadInteger(), reader.ReadBoolean() ? 1 : -1)),
                reader.ReadEach(() => (Variable(), reader.ReadRational())),
                reader.ReadEach(() => new Stage.Elimination(Variable(), reader.ReadBoolean(),
                    reader.ReadInterval(), reader.ReadSByte(), reader.ReadEach(() => reader.ReadCut(before)))));
            count = stage.Kept.Length;
            return stage.Solved.All(entry => entry.Rows.All(row => !row.CoefficientOf(entry.Variable).IsZero))
                ? stage : throw new InvalidDataException("a stored row lacks its variable");
        }

        (Stage[] stages, IntegerProgram program) = (reader.ReadEach(ReadStage), reader.ReadProgram());
        return program.VariableCount == count ? new(stated, new(program), stages, reader.ReadBlock(), Restating)
            : throw new InvalidDataException("a stored reduction does not fit");
    }

    public Rational[] Lift(Rational[] point, bool isRay = false) => Stages.Reverse().Aggregate(point, (lifted, stage) => stage.Lift(lifted, isRay));

    /// <summary>The values that a point of the stated program gives the variables that are left. They need not be feasible.</summary>
    public Rational[] Project(Rational[] point) => Stages.Aggregate(point, (projected, stage) => stage.Project(projected));

    public void Write(BinaryWriter writer)
    {
        writer.WriteEach(Stages, stage =>
        {
            writer.WriteEach(stage.Kept, ((int Variable, BigInteger Offset, int Sign) kept) =>
            {
                writer.Write7BitEncodedInt(kept.Variable);
                writer.WriteInteger(kept.Offset);
                writer.Write(kept.Sign > 0);
            });
            writer.WriteEach(stage.Values, entry =>
            {
                writer.Write7BitEncodedInt(entry.Variable);
                writer.WriteRational(entry.Value);
            });
            writer.WriteEach(stage.Solved, entry =>
            {
                writer.Write7BitEncodedInt(entry.Variable);
                writer.Write(entry.IsInteger);
                writer.WriteInterval(entry.Bounds);
                writer.Write((sbyte)entry.Push);
                writer.WriteEach(entry.Rows, writer.WriteCut);
            });
        });
        writer.WriteProgram(Form.Program);
        writer.WriteBlock(Steps);
    }
}
