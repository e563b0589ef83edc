namespace Ilp.Exact;

/// <summary>
/// Shrinks a program at the root. Every reduction is a tighter bound, a derived row, or a row that is no longer cited. So
/// variables and rows keep their numbers, a point of the result is a point of the program, and there is nothing to undo.
/// </summary>
/// <param name="box">The root's box, which it tightens.</param>
/// <param name="steps">Where it writes its steps.</param>
/// <param name="certifier">Proves the rows that it derives.</param>
/// <param name="dual">The reductions that keep only some optimum, if they are allowed.</param>
/// <param name="addWork">Is told about how many nanoseconds each round takes.</param>
internal sealed class Presolver(Box box, ProgramSteps steps, CutCertifier certifier, DualReductions? dual, Action<long> addWork)
{
    // Later rounds find little, and each passes over the whole matrix. A round must remove this share of it to earn another.
    private const int MaxRounds = 8;
    private const double LeastProgress = 0.01;

    // The nanoseconds that a round takes for each term.
    private const int PassCost = 150;

    /// <summary>The reduced form, or null if a leaf has closed the root. Cancellation only cuts the work short.</summary>
    /// <param name="form">The rows so far. Cuts among them are kept.</param>
    /// <param name="isThorough">Whether probing and clique merging are worth their time.</param>
    /// <param name="cancellation">Stops it between steps.</param>
    /// <param name="isFresh">False if the plain reductions have been made already.</param>
    public NormalForm? Run(NormalForm form, bool isThorough, CancellationToken cancellation, bool isFresh = true)
    {
        if (Array.Find(form.Rows, row => row.Lower > row.Upper) is { } crossed)
        {
            steps.Leaf(new Multipliers(0, [(crossed, 1), (crossed, -1)]));
            return null;
        }

        for (int round = isFresh ? 0 : 1; round < MaxRounds; round++)
        {
            var domain = new Domain(form, box, continuousToo: true);
            domain.Rows.WakeAll();
            if (domain.Propagate(steps) || (!cancellation.IsCancellationRequested && dual?.Apply(domain) > 0 && domain.Propagate(steps))
                || (isThorough && round == 1 && new Probing(form, domain, steps).Run(cancellation)))
            {
                return null;
            }

            long before = form.Size;
            addWork(domain.Work + (PassCost * before));
            NormalForm folded = form.Restrict(box, form.Rows, form.ModelRows);
            List<NormalRow> rows = [.. folded.Rows[..folded.ModelRows].Where(row => row.Restricts(1, box) || row.Restricts(-1, box))];
            int derived = certifier.NextId;
            if (!cancellation.IsCancellationRequested)
            {
                rows = ParallelRows.Drop(rows.ConvertAll(row => CoefficientTightening.Apply(row, folded, box, certifier)));
                rows = isThorough && round == 1 ? CliqueMerging.Apply(rows, folded, box, certifier, cancellation) : rows;
            }

            form = folded with { Rows = [.. rows, .. folded.Rows[folded.ModelRows..].Where(cut => cut.Restricts(1, box))], ModelRows = rows.Count };
            bool hasProgressed = form.Size < (1 - LeastProgress) * before || certifier.NextId - derived > LeastProgress * rows.Count;
            if (cancellation.IsCancellationRequested || !(hasProgressed || (isThorough && round == 0)))
            {
                break;
            }
        }

        return form;
    }
}
