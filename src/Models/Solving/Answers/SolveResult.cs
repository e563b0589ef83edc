using Ilp.Exact;

namespace Ilp.Models;

/// <summary>What is proved of a model. Every number in it is exact, and stays as it is when the model changes.</summary>
public sealed class SolveResult
{
    internal SolveResult(Model model, ProgramResult result, ConflictingRows? conflict = null)
    {
        (Status, Bound, Nodes, Conflict) = (result.Status, result.Bound, result.Nodes, conflict);
        Best = result.Point is null ? null : new(model, result.Point[..model.Variables.Count]);
        Solution = Best?.Point.AsReadOnly();
        Objectives = [new(model.Objective, Status, Objective, Bound)];
        bool Passes(IEnumerable<ParametricTerm> sum, Rational limit) =>
            sum.Aggregate(-limit, (excess, term) => excess + ((Rational)term.Coefficient * Found[term.Variable])).Sign == limit.Sign;
        Notes = model.Origin.HugeBounds?.NotesOn(model, Status, Best is null ? null : Passes) ?? [];
    }

    /// <summary>The verdict.</summary>
    public SolveStatus Status { get; }

    /// <summary>The best feasible point found, one value per variable index, or null if none was.</summary>
    public IReadOnlyList<Rational>? Solution { get; }

    /// <summary>The same point by variable. It can be the <see cref="SolveOptions.Start"/> of another solve.</summary>
    public ModelSolution? Best { get; }

    /// <summary>The objective value of <see cref="Solution"/>.</summary>
    public Rational? Objective => Best?.Objective;

    /// <summary>No feasible point has a better objective value. Null if no finite bound is proved, or if the model is infeasible.</summary>
    public Rational? Bound { get; }

    /// <summary>
    /// What is proved of each of the model's objectives. <see cref="Objective"/> and <see cref="Bound"/> are those of the first,
    /// and <see cref="Status"/> is optimal only if all are.
    /// </summary>
    public IReadOnlyList<ObjectiveResult> Objectives { get; internal init; }

    /// <summary>How many branch-and-bound nodes the exact core bounded.</summary>
    public long Nodes { get; }

    /// <summary>For an infeasible model and <see cref="SolveOptions.FindConflict"/>, rows that cannot all hold.</summary>
    public ConflictingRows? Conflict { get; }

    /// <summary>For an infeasible model and <see cref="SolveOptions.FindNearMiss"/>, a point that fails only as rounded data would, if one was found.</summary>
    public NearMiss? NearMiss { get; internal init; }

    /// <summary>The rows that <see cref="SolveOptions.LazyRows"/> gave and a point violated. They are not added to the model.</summary>
    public IReadOnlyList<Row> LazyRows { get; internal init; } = [];

    /// <summary>
    /// For a model from an MPS or LP file: the bounds and sides from 1e20 up on whose reading, as finite or as infinite, the
    /// result may rest. There is a clause for each of the two readings.
    /// </summary>
    public IReadOnlyList<string> Notes { get; }

    internal DualPrices? Duals { get; init; }

    internal FarkasProof? Refutation { get; init; }

    private ModelSolution Found => Best ?? throw new InvalidOperationException($"There is no solution: the status is {Status}.");

    private DualPrices Optimum => Duals ?? throw new InvalidOperationException(Status == SolveStatus.Optimal
        ? "There are duals only after a solve for one objective."
        : $"There are no duals: the status is {Status}.");

    /// <summary>The value of a variable in <see cref="Solution"/>.</summary>
    /// <exception cref="InvalidOperationException">There is no solution.</exception>
    /// <exception cref="ArgumentException">The variable was not in the model that was solved.</exception>
    public Rational ValueOf(Variable variable) => Found[variable];

    /// <summary>The value of an expression in <see cref="Solution"/>.</summary>
    /// <exception cref="InvalidOperationException">There is no solution.</exception>
    /// <exception cref="ArgumentException">A variable was not in the model that was solved.</exception>
    public Rational ValueOf(LinearExpression expression) => Found.ValueOf(expression);

    /// <summary>
    /// The objective's change per unit of a row's side, while the integer variables keep their values. The first call for a dual
    /// or a reduced cost computes and verifies them all.
    /// </summary>
    /// <exception cref="InvalidOperationException">The model has several objectives, or the status is not optimal.</exception>
    /// <exception cref="ArgumentException">The row was not in the model that was solved.</exception>
    public Rational DualOf(Row row, CancellationToken cancellation = default) => Optimum.Of(row, cancellation);

    /// <summary>The objective's change per unit of the bound at which a variable lies: its cost, less its coefficients times the duals.</summary>
    /// <exception cref="InvalidOperationException">The model has several objectives, or the status is not optimal.</exception>
    /// <exception cref="ArgumentException">The variable was not in the model that was solved.</exception>
    public Rational ReducedCostOf(Variable variable, CancellationToken cancellation = default) => Optimum.ReducedCost(Found.IndexOf(variable), cancellation);

    /// <summary>
    /// A few rows whose multiples add up to a contradiction with the variables' bounds, in small integers where it can. A positive
    /// multiplier takes its row's lower side, and a negative one the upper. Null if the linear rows can hold in real numbers.
    /// </summary>
    /// <exception cref="InvalidOperationException">The status is not infeasible.</exception>
    public IReadOnlyDictionary<Row, Rational>? FindFarkas(CancellationToken cancellation = default) => Status == SolveStatus.Infeasible
        ? Refutation?.Find(cancellation)?.OnRows(Refutation.Rows, factor => (Rational)factor)
        : throw new InvalidOperationException($"There is no Farkas combination: the status is {Status}.");

    /// <summary>Reads like <c>Optimal 25/3: x = 4, y = 1/3</c>.</summary>
    public override string ToString() => Status switch
    {
        SolveStatus.Optimal => $"Optimal {string.Join(", then ", Objectives.Select(goal => goal.Value))}: {Best}",
        SolveStatus.Open => $"Open, {(Bound is null ? "no bound" : $"bound {Bound}")}, {(Best is null ? "no solution" : $"best {Objective}: {Best}")}",
        _ => $"{Status}",
    } + string.Concat(Notes.Select(note => $" ({note})"));
}
