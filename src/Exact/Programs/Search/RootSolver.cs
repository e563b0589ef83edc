namespace Ilp.Exact;

/// <summary>
/// The root's own work: lattice directions, presolve, and then rounds of cuts, heuristics and reduced-cost fixing. Whenever
/// those have fixed many variables, it presolves again.
/// </summary>
internal sealed class RootSolver(ProgramSearch search, ProgramSettings settings, ProgramSteps steps)
{
    // This share of the integer variables must be fixed for a restart.
    private const double RestartShare = 0.15;
    private const int MaxRestarts = 6;

    private NormalForm whole = search.Start;
    private Box box = search.Start.CreateBox();

    private CancellationToken Cancellation => search.Cancellation;

    /// <summary>Returns the top of the tree, unless that is closed already. Cancellation only cuts the work short.</summary>
    public (NormalForm Form, Box Box, ProgramNode? Top) Run()
    {
        if (!search.IsNested && IntegerEquations.Refute(whole, box, steps, Cancellation))
        {
            return (whole, box, null);
        }

        if (!search.IsNested && !settings.IsExportable)
        {
            DefineDirections();
        }

        var certifier = new CutCertifier(whole, box, steps, whole.Rows.Select(row => row.Id + 1).DefaultIfEmpty().Max());
        DualReductions? dual = search.IsNested || settings.IsExportable || whole.Integers.Length == 0 ? null : new(whole, steps);
        var presolver = new Presolver(box, steps, certifier, dual, search.AddWork);
        if (presolver.Run(whole, isThorough: !search.IsNested, Cancellation, isFresh: search.IsNested
            || search.Reduction.Stages.Length == 0) is not { } form)
        {
            return (whole, box, null);
        }

        var lp = new RootLp(form, box, steps, search);
        lp.BoundByBox();
        try
        {
            if (!Strengthen(lp, presolver, certifier))
            {
                return (whole, box, null);
            }
        }
        catch (OperationCanceledException) when (Cancellation.IsCancellationRequested)
        {
            // The steps so far are valid.
        }

        lp.Replace(lp.Form.Restrict(box, lp.Form.Rows, lp.Form.ModelRows));
        (int cuts, double? bound) = (lp.Form.Rows.Length - lp.Form.ModelRows, Shown(lp.Node.Bound));
        ProgramLog.Root(search.Logger, lp.Form.ModelRows, lp.Form.Columns.Length, cuts, bound);
        if (cuts > 0 || settings.IsEager)
        {
            steps.RequireVersion2();
        }

        return (lp.Form, box, lp.Node with
        {
            Basis = lp.Basis,
            NextRow = certifier.NextId,
            Group =
            IsClosed(lp) ? null : DeclareGroup(lp.Form, dual?.Base ?? whole.Bounds)
        });
    }

    private double? Shown(Rational? value) => value is { } known ? whole.Restate(known).ToDouble() : null;

    private bool IsClosed(RootLp lp) => search.Incumbent.Prunes(lp.Node.Bound);

    /// <summary>Defines a variable for each thin direction, if the program has any.</summary>
    private void DefineDirections()
    {
        if (ThinDirections.Find(whole)?.Reduce(Cancellation) is [_, ..] sums)
        {
            Array.ForEach(sums, sum => steps.Define(sum.Variables, sum.Coefficients));
            box = (whole = whole.Define(sums)).CreateBox();
            search.Pseudocosts = new(whole.VariableCount);
            ProgramLog.Defined(search.Logger, sums.Length);
        }
    }

    /// <summary>Returns false if a leaf has closed the root.</summary>
    private bool Strengthen(RootLp lp, Presolver presolver, CutCertifier certifier)
    {
        (long start, int pauses) = (search.Work, 0);
        lp.OnPause = () =>
        {
            if (int.IsPow2(++pauses) || search.Incumbent.Value is null)
            {
                Find(lp, finder => finder.Round(lp.Adviser!.Values));
            }

            search.AttendRoot(lp.Node.Bound);
        };
        for (int restart = 0; ; restart++)
        {
            if (!search.IsNested)
            {
                search.Incumbent.Narrow(lp.Form);
            }

            search.AttendRoot(lp.Node.Bound);
            if (!lp.Solve(lp.Form) || lp.Form.Integers.Length == 0)
            {
                return true;
            }

            long lpWork = search.Work - start;
            if (restart == 0)
            {
                Find(lp, finder => finder.AtRoot(lp.Adviser!, lp.Basis!, lpWork, isThorough: false));
            }

            if (!Review(lp) && !lp.Form.BranchesOnDefinitions)
            {
                var cuts = new RootCuts(lp, box, certifier, search);
                bool isDone = false;
                while (cuts.Next() && !(isDone = Review(lp)))
                {
                    Cancellation.ThrowIfCancellationRequested();
                }

                if (!isDone && !search.IsNested && lp.Status == RelaxationStatus.Optimal)
                {
                    Find(lp, finder => finder.AtRoot(lp.Adviser!, lp.Basis!, (search.Work - start) / 2, isThorough: true));
                    Review(lp);
                }

                cuts.Finish();
                Review(lp);
            }

            if (IsClosed(lp) || !HasFixedMany(lp.Form) || restart == MaxRestarts)
            {
                return true;
            }

            start = search.Work;
            if (presolver.Run(lp.Form, isThorough: !search.IsNested, Cancellation) is not { } smaller)
            {
                return false;
            }

            lp.Replace(smaller);
        }
    }

    private void Find(RootLp lp, Action<PointFinder> run)
    {
        if (lp.Form.Integers.Length > 0 && !IsClosed(lp))
        {
            run(new PointFinder(lp.Form, box, search));
        }
    }

    /// <summary>Fixes by reduced costs and reports. Returns whether more cuts on this form would be wasted.</summary>
    private bool Review(RootLp lp)
    {
        lp.Fix();
        (long work, double? bound, double? best) = (search.Work / 1_000_000, Shown(lp.Node.Bound), Shown(search.Incumbent.Value));
        ProgramLog.Round(search.Logger, work, lp.Form.Rows.Length, lp.Form.Columns.Length, bound, best);
        search.AttendRoot(lp.Node.Bound);
        return IsClosed(lp) || HasFixedMany(lp.Form);
    }

    private bool HasFixedMany(NormalForm form) => form.Integers.Count(box.IsFixed) > RestartShare * form.Integers.Length;

    private OrbitalBranching? DeclareGroup(NormalForm form, Box baseBox)
    {
        if (search.IsNested || settings.IsExportable || form.Integers.Length == 0 || whole.VariableCount > whole.Program.VariableCount || Cancellation.IsCancellationRequested
            || OrbitalBranching.Find(whole, baseBox, Cancellation) is not { } group)
        {
            return null;
        }

        steps.RequireVersion2();
        steps.Append(group.Declaration);
        ProgramLog.Symmetry(search.Logger, group.Order);
        return group;
    }
}
