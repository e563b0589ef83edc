namespace Ilp.Exact;

/// <summary>A search on a program, at rest. Its open cases are <see cref="ProgramNode"/>s.</summary>
/// <param name="Reduction">The program, and the one that is searched in its place.</param>
/// <param name="Pseudocosts">What branching has learnt.</param>
/// <param name="Root">What the root left, or null if the only case is the root itself.</param>
/// <param name="Best">The incumbent, a point of the stated program.</param>
internal sealed record SavedProgram(Reduction Reduction, Pseudocosts Pseudocosts, ProgramRoot? Root, Rational[]? Best) : SavedSearch
{
    // The bits of the first byte.
    private const int HasObjective = 1, IsReduced = 2;

    public NormalForm Form => Reduction.Form;

    /// <summary>The ray that ended the search. Such a search keeps no proof.</summary>
    public Rational[]? Ray { get; init; }

    public static SavedProgram Unstarted(Reduction reduction, SearchRun run)
    {
        ProofNode? place = run.Spool is null ? null : new();
        return new(reduction, new(reduction.Form.VariableCount), null, null)
        {
            Roots =
            place is null ? [] : [place],
            Open = [new ProgramNode { Place = place }]
        };
    }

    /// <summary>Reads a search on a program, or on the question whether it is feasible.</summary>
    public static SavedProgram Read(BinaryReader reader, Func<bool, NormalForm> formOf, ProofSpool spool)
    {
        int traits = reader.ReadAtMost(HasObjective | IsReduced);
        NormalForm stated = formOf((traits & HasObjective) != 0);
        Reduction reduction = (traits & IsReduced) != 0 ? Reduction.Read(reader, stated.Program) : Reduction.None(stated);
        NormalForm form = reduction.Form;
        (long nodes, Rational[]? best, Rational[]? ray) =
            (reader.Read7BitEncodedInt64(), reader.ReadPoint(stated.VariableCount), reader.ReadRay(stated.Program));
        if (best is not null && !stated.Program.IsFeasible(best))
        {
            throw new InvalidDataException("a stored solution is not feasible");
        }

        ProgramRoot? root = reader.ReadBoolean() ? ReadRoot(reader, form) : null;
        (var pseudocosts, var cases) = (new Pseudocosts((root?.Form ?? form).VariableCount), new ProgramCases((root?.Form ?? form).VariableCount));
        pseudocosts.Read(reader);
        (ProofNode[] roots, OpenCase[] open) = ReadTrees(reader, spool, () => cases.Read(reader));
        return new(reduction, pseudocosts, root, best) { Nodes = nodes, Ray = ray, Roots = roots, Open = open };
    }

    public override void Write(BinaryWriter writer, ProofSpool spool)
    {
        writer.Write7BitEncodedInt((Reduction.Stated.HasObjective ? HasObjective : 0) | (Reduction.Stages.Length > 0 ? IsReduced : 0));
        if (Reduction.Stages.Length > 0)
        {
            Reduction.Write(writer);
        }

        writer.Write7BitEncodedInt64(Nodes);
        writer.WritePoint(Best);
        writer.WritePoint(Ray);
        writer.Write(Root is not null);
        if (Root is not null)
        {
            writer.Write7BitEncodedInt(Root.Version);
            writer.Write7BitEncodedInt(Root.Form.VariableCount - Form.VariableCount);
            writer.WriteEach(Root.Form.Rows, row => WriteRow(writer, row));
            writer.Write7BitEncodedInt(Root.Form.ModelRows);
            for (int j = 0; j < Root.Form.VariableCount; j++)
            {
                writer.WriteRational(Root.Box.Lower[j]);
                writer.WriteRational(Root.Box.Upper[j]);
            }

            writer.WritePlan(Root.Binary);
        }

        Pseudocosts.Write(writer);
        var cases = new ProgramCases((Root?.Form ?? Form).VariableCount);
        WriteTrees(writer, spool, open => cases.Write(writer, (ProgramNode)open));
    }

    private static ProgramRoot ReadRoot(BinaryReader reader, NormalForm form)
    {
        // There is at most one defined variable for each of the program's own.
        (int version, int count) = (reader.ReadAtMost(byte.MaxValue), form.VariableCount + reader.ReadAtMost(form.VariableCount));
        NormalRow[] rows = reader.ReadEach(() => reader.ReadBoolean() ? form.Rows[reader.ReadAtMost(form.Rows.Length - 1)] : reader.ReadCut(count));
        (int modelRows, var box) = (reader.ReadAtMost(rows.Length), new Box(count));
        for (int j = 0; j < count; j++)
        {
            box.Reset(j, reader.ReadOptionalRational()?.Numerator, reader.ReadOptionalRational()?.Numerator);
        }

        return new(form.Restrict(box, rows, modelRows), box, version) { Binary = reader.ReadPlan(form) };
    }

    /// <summary>A row of the program itself is stored as its number. Reading folds the fixed variables out of it again.</summary>
    private void WriteRow(BinaryWriter writer, NormalRow row)
    {
        writer.Write(row.Id < Form.Rows.Length);
        if (row.Id < Form.Rows.Length)
        {
            writer.Write7BitEncodedInt(row.Id);
        }
        else
        {
            writer.WriteCut(row);
        }
    }
}
