namespace Ilp.Checker;

/// <summary>Exports a checked <c>model</c> or <c>packing</c> certificate. The problem in the file is the user's model.</summary>
internal static class ModelExport
{
    public static void WriteModel(CertificateReader reader, ViprWriter writer)
    {
        var claim = ModelClaim.Read(reader, new StatedModel(reader));
        NormalModel model = claim.Model.Conditions.Count == 0 ? new(claim.Model, reader.Cancellation)
            : throw new NotSupportedException("VIPR cannot state conditional rows. Solve with --exportable for a certificate that can be exported.");
        var rows = new ModelRows(writer, model, claim);
        if (rows.NeedsProof)
        {
            ModelReplay.Run(reader, model, claim.Goal(model), new ModelUnfolding(writer, model, rows, claim.Goal(model)));
        }
    }

    public static void WritePacking(CertificateReader reader, ViprWriter writer)
    {
        var model = new NormalModel(new StatedModel(reader), reader.Cancellation);
        var packing = new PackingModel(model, reader.Cancellation);
        StoredProof proof = StoredProof.Read(reader, packing.Graph, packing.Weights);
        var rows = new ModelRows(writer, model, packing.Claim(proof.Clique, proof.Upper));
        Dictionary<(int, int), long> conflicts = [];
        if (rows.NeedsProof)
        {
            var packingRows = new PackingRows(writer, packing.Graph, v => rows.Lower[v], v => rows.Upper[v], Conflict);
            var weight = new ViprRow('L', proof.Upper, model.ObjectiveScale == -1 ? null : model.Objective.Terms.Select(term => (term.Variable, (ViprNumber)(-term.Value))));
            long bounded = new TreeUnfolding(writer, packing.Graph, packingRows, proof, weight).Write();
            Fraction factor = -1 / model.ObjectiveScale;
            writer.Combine(new(model.Stated.Maximise ? 'L' : 'G', proof.Upper * factor, null), [(bounded, factor)]);
        }

        // x_u + x_v ≤ 1 is a row that holds both, less the lower bounds of its other variables.
        long Conflict(int u, int v)
        {
            if (!conflicts.TryGetValue((u, v), out long row))
            {
                int i = packing.RowsOf[u].Intersect(packing.RowsOf[v]).MinBy(shared => model.Rows[shared].Terms.Length), direction = PackingModel.Direction(model.Rows[i]);
                IEnumerable<(long, ViprNumber)> others = model.Rows[i].Terms.Where(term => term.Variable != u && term.Variable != v).Select(term => (rows.Lower[term.Variable], (ViprNumber)(-1)));
                conflicts[(u, v)] = row = writer.Combine(ViprRow.Sum([u, v], 'L', 1), others.Append((rows.Normal(i, direction > 0), direction)));
            }

            return row;
        }
    }
}
