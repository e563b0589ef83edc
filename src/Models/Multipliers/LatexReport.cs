using System.Numerics;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// A result as a LaTeX document, which needs no package but amsmath. For a linear program it has the proof, as multiples of the
/// rows and bounds that a reader can add up by hand. The model must be as it was when it was solved.
/// </summary>
public sealed class LatexReport
{
    // The rows and variables of a model that is stated although no proof refers to it.
    private const int SmallModel = 100;

    private readonly Model model;
    private readonly LatexFormulas math;
    private readonly List<string> paragraphs = [];

    /// <summary>A writer for results of this model.</summary>
    /// <exception cref="ArgumentException">The model has several objectives.</exception>
    public LatexReport(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        (this.model, math) = model.Objectives.Count == 1
            ? (model, new LatexFormulas(model.Parameter))
            : throw new ArgumentException($"A LaTeX document is about one objective, and the model has {model.Objectives.Count}.");
    }

    /// <summary>Remarks on the model, in plain text.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>LaTeX of your own for the end of the document. It is copied as it is.</summary>
    public string Appendix { get; init; } = "";

    private bool Maximizes => model.Objective.Sense == ObjectiveSense.Maximize;

    /// <summary>The document for a model in numbers. A cancellation leaves out the proof, and the document says so.</summary>
    public string Write(SolveResult result, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        (RowCombination? proof, List<string> notes) = (null, [.. result.Notes]);
        try
        {
            proof = result.LazyRows.Count > 0 ? null
                : result.Status == SolveStatus.Optimal && model.IsLinearProgram ? DualsOf(result, cancellation)
                : result.Refutation?.Find(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            notes.Add("the multipliers of the proof were not found in time");
        }

        RationalFunction[]? solution = result.Solution?.Select(value => (RationalFunction)value).ToArray();
        return Write([new("", result.Status, result.Objective, result.Bound, solution, proof, notes)]);
    }

    /// <summary>The document for a parametric model. It has proofs if the result is from <see cref="ParametricSolver.SolveWithDuals"/>.</summary>
    public string Write(ParametricResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        IEnumerable<Claim> claims = result.Pieces.Select(piece => new Claim(
            $" for {math.Condition(piece)}", piece.Status, piece.Objective, piece.Bound, piece.Solution, piece.Proof, model.NotesOn(piece))
        {
            Only = piece.Range.IsSingle ? piece.Range.From : null,
        });
        return Write([.. claims]);
    }

    private RowCombination DualsOf(SolveResult result, CancellationToken cancellation) => RowCombination.From(
        model.Variables.Count,
        [.. model.Variables.Select(variable => result.ReducedCostOf(variable, cancellation)), .. model.Rows.Select(row => result.DualOf(row, cancellation))],
        readsAtMost: Maximizes);

    private string Write(Claim[] claims)
    {
        paragraphs.Clear();
        paragraphs.Add($@"\section*{{The model {LatexFormulas.Name(model.Name)}}}");
        StateNotes(Notes);
        if (Array.TrueForAll(claims, claim => claim is { Status: SolveStatus.Infeasible, Proof: not null }))
        {
            HashSet<Row> used = [.. claims.SelectMany(claim => claim.Proof!.OnRows(model.Rows, factor => factor).Keys)];
            paragraphs.Add("The proof needs only these of its constraints.");
            StateConstraints(model.Rows.Where(used.Contains));
        }
        else if (Array.Exists(claims, claim => claim.Proof is not null) || (model.IsPlain && model.Rows.Count + model.Variables.Count <= SmallModel))
        {
            paragraphs.Add($"{(Maximizes ? "Maximise" : "Minimise")} ${math.Sum(model.Objective.TermsInQ, model.Objective.ConstantInQ)}$ subject to");
            StateConstraints(model.Rows);
        }

        paragraphs.Add(@"\section*{Result}");
        Array.ForEach(claims, State);
        return $$"""
            \documentclass{article}
            \usepackage{amsmath}
            \setlength{\parindent}{0pt}
            \setlength{\parskip}{1ex}
            \setlength{\lineskiplimit}{2pt}
            \setlength{\lineskip}{3pt}
            \newcommand{\entry}{\hangindent=4em\leavevmode\hskip2em\relax}
            \begin{document}
            \raggedright

            {{string.Join("\n\n", Appendix.Length > 0 ? paragraphs.Append(Appendix) : paragraphs)}}

            \end{document}

            """.ReplaceLineEndings("\n");
    }

    private void List(IEnumerable<string> entries) => paragraphs.AddRange(entries.Select(entry => $@"\entry {entry}"));

    private void StateNotes(IEnumerable<string> notes) => paragraphs.AddRange(notes.Select(note => $"Note: {LatexFormulas.Name(note)}."));

    private void StateConstraints(IEnumerable<Row> rows)
    {
        List(from row in rows
             let text = math.Compare(math.Sum(row.TermsInQ), row.LowerInQ, row.UpperInQ)
             where text is not null
             select $@"{LatexFormulas.Name(row.Name)}:\quad ${text}$");
        List(from variable in model.Variables
             group variable by (variable.LowerInQ, variable.UpperInQ, variable.IsInteger) into alike
             from line in alike.Chunk(SmallModel)
             let names = string.Join(",\\allowbreak\n  ", line.Select(variable => LatexFormulas.Name(variable.Name)))
             let bounds = math.Compare(names, alike.Key.LowerInQ, alike.Key.UpperInQ)
             select (bounds is null ? $"${names}$ free" : $"${bounds}$") + (alike.Key.IsInteger ? ", integer" : ""));
    }

    private void State(Claim claim)
    {
        string extreme = Maximizes ? "maximum" : "minimum";
        paragraphs.Add(@"\medskip\textbf{Claim.} " + claim switch
        {
            { Status: SolveStatus.Optimal, Objective: { } value } => $"The {extreme} is ${math.Value(value)}${claim.Where}.",
            { Status: SolveStatus.Infeasible } => $"No point is feasible{claim.Where}.",
            { Status: SolveStatus.Unbounded } => $"The objective is unbounded{claim.Where}.",
            { Bound: { } bound } => $"The {extreme} is open{claim.Where}. The objective is at {(Maximizes ? "most" : "least")} ${math.Value(bound)}$.",
            _ => $"The {extreme} is open{claim.Where}, and no bound is proved.",
        });
        StateNotes(claim.Notes);
        if (claim.Solution is { } solution)
        {
            string[] values = [.. model.Variables.Zip(solution).Where(entry => !entry.Second.IsZero)
                .Select(entry => $"${LatexFormulas.Name(entry.First.Name)} = {math.Value(entry.Second)}$")];
            paragraphs.Add($"The value ${math.Value(claim.Objective!.Value)}$ is attained at the feasible point where "
                + (values.Length == 0 ? "every variable is $0$."
                    : values.Length < solution.Count ? "the variables that are not $0$ are" : "the variables are"));
            List(values);
        }

        if (claim.Proof is { } proof)
        {
            Prove(claim, proof);
        }
    }

    private void Prove(Claim claim, RowCombination proof)
    {
        bool isRefutation = claim.Status == SolveStatus.Infeasible;
        (string relation, int n) = (Maximizes && !isRefutation ? @"\le" : @"\ge", proof.VariableCount);
        paragraphs.Add($@"\textit{{Proof.}} Multiply each constraint below by its factor. The sign of the factor makes it read ${relation}${claim.Where}.");
        (ParametricTerm[] sum, RationalFunction total) = ([], 0);
        foreach (var group in proof.Sides.GroupBy(side => side.Constraint >= n).OrderByDescending(group => group.Key))
        {
            List<ParametricTerm> terms = [.. sum];
            foreach ((int k, bool isUpper, RationalFunction factor) in group)
            {
                (string name, IReadOnlyList<ParametricTerm> row, RationalFunction? lower, RationalFunction? upper) = k < n
                    ? (model.Variables[k].Name, [new(model.Variables[k], 1)], model.Variables[k].LowerInQ, model.Variables[k].UpperInQ)
                    : (model.Rows[k - n].Name, model.Rows[k - n].TermsInQ, model.Rows[k - n].LowerInQ, model.Rows[k - n].UpperInQ);
                RationalFunction side = (isUpper ? upper : lower)!.Value;
                string comparison = $"{(lower == upper ? "=" : isUpper ? @"\le" : @"\ge")} {math.Value(side)}";
                string constraint = k < n ? $"${LatexFormulas.Name(name)} {comparison}$" : $@"row {LatexFormulas.Name(name)} (${{}}{comparison}$)";
                List([$@"{constraint}\quad times\quad ${math.Value(factor)}$"]);
                terms.AddRange(row.Select(term => term with { Coefficient = factor * term.Coefficient }));
                total += factor * side;
            }

            (sum, total) = (ParametricSum.Combine(terms.Select(term => term with { Coefficient = claim.Reduce(term.Coefficient) })), claim.Reduce(total));
            paragraphs.Add($"{(group.Key ? "These rows add up to" : "With these bounds, the sum is")} ${math.Sum(sum)} {relation} {math.Value(total)}$.");
        }

        paragraphs.Add(isRefutation
            ? $"That is impossible, since the left side is $0$ and the right side is positive{claim.Where}."
            : $"So the objective is at {(Maximizes ? "most" : "least")} ${math.Value(claim.Bound!.Value)}${claim.Where}.");
    }

    /// <summary>A result, or one piece of it.</summary>
    private sealed record Claim(
        string Where,
        SolveStatus Status,
        RationalFunction? Objective,
        RationalFunction? Bound,
        IReadOnlyList<RationalFunction>? Solution,
        RowCombination? Proof,
        IReadOnlyList<string> Notes)
    {
        /// <summary>The q of a piece that has only one.</summary>
        public BigInteger? Only { get; init; }

        public RationalFunction Reduce(RationalFunction value) => Only is { } q ? value.Evaluate(q) : value;
    }
}
