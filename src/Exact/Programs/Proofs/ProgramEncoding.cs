namespace Ilp.Exact;

/// <summary>Encodes a program and what is claimed of it, as docs/model-certificates.md lays them out.</summary>
internal static class ProgramEncoding
{
    /// <summary>The kind of certificate that holds a program and a tree of LP bounds.</summary>
    public const string ModelKind = "model";

    /// <summary>The kind of certificate that holds a set packing and a clique proof.</summary>
    public const string PackingKind = "packing";

    public static void WriteProgram(Stream stream, IntegerProgram program)
    {
        var encoder = new ProofEncoder(stream);
        Condition[] conditions = program.Conditions;
        encoder.UInt(program.VariableCount - conditions.Length);
        for (int j = 0; j < program.VariableCount - conditions.Length; j++)
        {
            encoder.UInt(program.IsInteger[j] ? 1 : 0);
            Write(encoder, program.Bounds[j]);
        }

        encoder.UInt(program.Rows.Length - conditions.Length);
        foreach (ProgramRow row in program.Rows.SkipLast(conditions.Length))
        {
            Write(encoder, row.Sides);
            Write(encoder, row);
        }

        encoder.UInt((program.Maximize ? 1 : 0) + (conditions.Length > 0 ? 2 : 0));
        Write(encoder, program.Constant);
        Write(encoder, program.Objective);
        if (conditions.Length > 0)
        {
            encoder.UInt(conditions.Length);
        }

        foreach (Condition condition in conditions)
        {
            ProgramRow row = program.Rows[condition.Row];
            encoder.UInt(condition.When.End);
            encoder.Int(condition.When.Bound);
            Write(encoder, row.Sides.Upper);
            WriteTerms(encoder, row.Variables[..^1], k => Write(encoder, row.Coefficients[k]));
        }
    }

    /// <summary>Writes the claim, without so many slacks at the end of its points, and returns whether a tree must follow it.</summary>
    public static bool WriteClaim(Stream stream, ProgramResult result, int slacks = 0)
    {
        var encoder = new ProofEncoder(stream);
        encoder.UInt(result.Point is null ? 0 : 1);
        WritePoint(encoder, result.Point?[..^slacks]);
        encoder.UInt(result.Status switch { SolveStatus.Unbounded => 3, SolveStatus.Infeasible => 2, _ => result.Bound is null ? 0 : 1 });
        WritePoint(encoder, result.Ray?[..^slacks]);
        if (result.Bound is not null)
        {
            Write(encoder, result.Bound);
        }

        return result.Bound is not null || result.Status == SolveStatus.Infeasible;
    }

    public static void WriteTerms(ProofEncoder encoder, int[] variables, Action<int> writeCoefficient)
    {
        encoder.UInt(variables.Length);
        for (int k = 0; k < variables.Length; k++)
        {
            encoder.UInt(variables[k] - (k == 0 ? 0 : variables[k - 1] + 1));
            writeCoefficient(k);
        }
    }

    private static void WritePoint(ProofEncoder encoder, Rational[]? point)
    {
        if (point is not null)
        {
            int[] support = [.. Enumerable.Range(0, point.Length).Where(j => !point[j].IsZero)];
            WriteTerms(encoder, support, k => Write(encoder, point[support[k]]));
        }
    }

    private static void Write(ProofEncoder encoder, ProgramRow row) => WriteTerms(encoder, row.Variables, k => Write(encoder, row.Coefficients[k]));

    private static void Write(ProofEncoder encoder, Interval sides)
    {
        Write(encoder, sides.Lower);
        Write(encoder, sides.Upper);
    }

    private static void Write(ProofEncoder encoder, Rational? value)
    {
        encoder.Int(value?.Denominator ?? 0);
        if (value is { } finite)
        {
            encoder.Int(finite.Numerator);
        }
    }
}
