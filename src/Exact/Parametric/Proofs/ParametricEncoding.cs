namespace Ilp.Exact;

/// <summary>Encodes a parametric program and the values that refer to it, as docs/parametric.md lays them out.</summary>
internal static class ParametricEncoding
{
    public const string Kind = "parametric";

    public static void WriteProgram(ProofEncoder encoder, ParametricProgram program)
    {
        encoder.UInt(program.VariableCount);
        foreach ((bool isInteger, ParametricRow bounds) in program.IsInteger.Zip(program.Constraints))
        {
            encoder.Flag(isInteger);
            encoder.Sides(bounds);
        }

        encoder.UInt(program.Constraints.Length - program.VariableCount);
        foreach (ParametricRow row in program.Constraints.Skip(program.VariableCount))
        {
            encoder.Sides(row);
            ProgramEncoding.WriteTerms(encoder, row.Variables, k => encoder.Polynomial(row.Coefficients[k]));
        }

        encoder.Flag(program.Maximize);
        encoder.Int(program.Scale);
        encoder.Polynomial(program.Constant);
        ProgramEncoding.WriteTerms(encoder, program.Gain.Variables, k => encoder.Polynomial((program.Maximize ? 1 : -1) * program.Gain.Coefficients[k]));
    }

    public static void WritePiece(ProofEncoder encoder, ParametricProgram program, RangeAnswer answer)
    {
        encoder.Range(answer.Range);
        encoder.Flag(answer.Point is not null);
        if (answer.Point is { } point)
        {
            WriteVector(encoder, point);
            encoder.Function(program.Restate(program.GainOf(point), answer.Range));
        }

        encoder.UInt(answer switch { { Ray: not null } => 3, { Status: SolveStatus.Infeasible } => 2, { Bound: not null } => 1, _ => 0 });
        if (answer.Ray is { } ray)
        {
            WriteVector(encoder, ray);
        }
        else if (answer.Bound is { } bound)
        {
            encoder.Function(program.Restate(bound, answer.Range));
        }
    }

    public static void WriteVector(ProofEncoder encoder, FunctionVector vector)
    {
        int[] support = [.. Enumerable.Range(0, vector.Numerators.Length).Where(i => vector.Numerators[i].Degree >= 0)];
        encoder.Polynomial(vector.Denominator);
        ProgramEncoding.WriteTerms(encoder, support, k => encoder.Polynomial(vector.Numerators[support[k]]));
    }

    /// <summary>The cases in order, the lower first.</summary>
    public static void WriteTree(ProofEncoder encoder, RationalFunction? bound, BranchNode root)
    {
        encoder.Flag(bound is not null);
        if (bound is { } given)
        {
            encoder.Function(given);
        }

        for (var nodes = new Stack<BranchNode>([root]); nodes.TryPop(out BranchNode? node);)
        {
            if (node.Branch is var (sum, floor, below, above))
            {
                encoder.UInt(3);
                ProgramEncoding.WriteTerms(encoder, sum.Variables, k => encoder.Polynomial(sum.Coefficients[k]));
                encoder.Polynomial(floor.Numerator);
                encoder.Int(floor.Denominator[0]);
                nodes.Push(above);
                nodes.Push(below);
            }
            else
            {
                encoder.UInt(node.Linear.Status == SolveStatus.Infeasible ? 2 : 1);
                WriteVector(encoder, node.Linear.Dual!.Multipliers);
            }
        }
    }

    private static void Flag(this ProofEncoder encoder, bool value) => encoder.UInt(value ? 1 : 0);

    private static void Function(this ProofEncoder encoder, RationalFunction value)
    {
        encoder.Polynomial(value.Numerator);
        encoder.Polynomial(value.Denominator);
    }

    private static void Sides(this ProofEncoder encoder, ParametricRow row)
    {
        encoder.Int(row.Scale);
        foreach (Polynomial? side in new[] { row.Lower, row.Upper })
        {
            encoder.Flag(side is not null);
            if (side is { } given)
            {
                encoder.Polynomial(given);
            }
        }
    }
}
