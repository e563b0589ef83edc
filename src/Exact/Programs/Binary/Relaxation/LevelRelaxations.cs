using System.Runtime.CompilerServices;

namespace Ilp.Exact;

/// <summary>The LP of a depth-first search, with a tableau for each level. While it closes few nodes, it gets only a small share of the work.</summary>
internal sealed class LevelRelaxations(BinaryProgram program, Assignment assignment, ProgramSteps steps, CancellationToken cancellation)
{
    /// <summary>The LP is idle once it closes fewer than this share of nodes, over about so many solves, or so much work if that is fewer.</summary>
    private const double LeastSuccess = 0.06, SolvesRemembered = 100, WorkRemembered = 5e8;

    private const int IdleRest = 10;

    private readonly DenseSimplex simplex = new(program, assignment, cancellation);
    private readonly DualBound bound = new(program, assignment, steps);
    private readonly List<(Tableau Tableau, bool IsValid)> levels = [];
    private double success = 0.5;
    private long due;

    /// <summary>The tableau of the whole program. It is never changed, so threads may share it.</summary>
    public Tableau? Origin { get; set; }

    /// <summary>Past so many cells in all, a level takes over the tableau of another.</summary>
    public long MaxCells { get; set; } = 4 << 20;

    /// <summary>The simplex, if the last call left it at the node's optimum.</summary>
    public DenseSimplex? Optimum { get; private set; }

    public bool IsIdle => success < LeastSuccess;

    /// <summary>Solves the whole program, before any literal is set. Returns a bound on the objective's load.</summary>
    public double SolveOrigin()
    {
        simplex.Start(Origin = new());
        RelaxationStatus status = simplex.Solve(Origin, double.PositiveInfinity);
        Optimum = status == RelaxationStatus.Optimal ? simplex : null;
        return status == RelaxationStatus.Infeasible ? double.PositiveInfinity : (double)bound.OfDuals(Origin, 0).Least / DualBound.Scale;
    }

    /// <summary>Forgets all but so many levels.</summary>
    public void Keep(int count)
    {
        for (int level = count; level < levels.Count; level++)
        {
            levels[level] = (levels[level].Tableau, false);
        }
    }

    /// <summary>The best multipliers at hand for the node that ends with a level.</summary>
    public DualBound BoundAt(int level) => bound.OfDuals(Nearest(level) is >= 0 and int above ? levels[above].Tableau : Origin, level);

    /// <summary>Sets what reduced costs imply. If the LP closes the node, it writes a leaf and returns false.</summary>
    public bool Relax()
    {
        Optimum = null;
        if (Origin is null || assignment.Work < due)
        {
            return true;
        }

        long before = assignment.Work;
        bool holds = Solve(TableauOfNode());
        success += ((holds ? 0 : 1) - success) * Math.Clamp((assignment.Work - before) / WorkRemembered, 1 / SolvesRemembered, 0.1);
        due = IsIdle ? assignment.Work + (IdleRest * (assignment.Work - before)) : 0;
        return holds;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Solve(Tableau tableau)
    {
        int depth = assignment.Depth;
        RelaxationStatus status = simplex.Solve(tableau, assignment.Limit + 0.005);
        if (status == RelaxationStatus.CutOff)
        {
            if (bound.OfDuals(tableau, depth).Closes())
            {
                return false;
            }

            status = simplex.Solve(tableau, double.PositiveInfinity);
        }

        if (status != RelaxationStatus.Optimal)
        {
            levels[depth] = (tableau, false);
            return status != RelaxationStatus.Infeasible || !bound.OfRay(tableau, simplex.Blocked).Closes();
        }

        Optimum = simplex;
        if (MayFix(tableau))
        {
            if (bound.OfDuals(tableau, depth).Closes())
            {
                return false;
            }

            bound.Fix();
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MayFix(Tableau tableau)
    {
        double gap = assignment.Limit - tableau.Values[0];
        ReadOnlySpan<double> costs = tableau[0];
        for (int c = 0; c < costs.Length; c++)
        {
            if (costs[c] > gap + 1e-3 && tableau.Nonbasic[c] >= 0)
            {
                return true;
            }
        }

        return gap < 0;
    }

    private int Nearest(int level) => levels.FindLastIndex(Math.Min(level, levels.Count - 1), above => above.IsValid);

    /// <summary>The level's own tableau, at first a copy of the nearest one above it.</summary>
    private Tableau TableauOfNode()
    {
        int depth = assignment.Depth, above = Nearest(depth);
        while (levels.Count <= depth)
        {
            levels.Add((new(), false));
        }

        if (above == depth)
        {
            return levels[depth].Tableau;
        }

        (Tableau own, Tableau source) = (levels[depth].Tableau, above < 0 ? Origin! : levels[above].Tableau);
        if (own.Capacity < source.Lines * source.Width && levels.Sum(level => (long)level.Tableau.Capacity) > MaxCells)
        {
            // The largest tableau that is not in use, or else the source itself.
            int spare = Enumerable.Range(0, levels.Count).Where(level => !levels[level].IsValid).MaxBy(level => levels[level].Tableau.Capacity);
            spare = above >= 0 && levels[spare].Tableau.Capacity < source.Lines * source.Width ? above : spare;
            (levels[spare], own) = ((own, false), levels[spare].Tableau);
        }

        if (own != source)
        {
            own.CopyFrom(source, DenseSimplex.Tight);
            assignment.Work += own.Lines * (8 + (own.Width / 4));
        }

        levels[depth] = (own, true);
        return own;
    }
}
