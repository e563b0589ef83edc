using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Undoes the changes that <see cref="FileNotes"/> record. A note that does not fit its subject is passed over.</summary>
internal sealed class NoteRestorer
{
    private readonly Model written;
    private readonly FileNotes notes;
    private readonly Variable?[] variables;

    /// <exception cref="ArgumentException">The notes contradict each other or the model.</exception>
    public NoteRestorer(Model written, FileNotes notes)
    {
        (this.written, this.notes) = (written, notes);
        Model = new Model(notes.Find(FileNotes.ModelName, written.Name) ?? written.Name) { IsParametric = written.IsParametric };
        (Model.Parameter, Model.ParameterFrom) = (written.Parameter, written.ParameterFrom);
        variables = [.. written.Variables.Select(Restore)];
        if (variables.Count(variable => variable is null) > 1)
        {
            throw new ArgumentException("Only one column can stand for the constant.");
        }

        Model.Origin.HugeBounds = written.Origin.HugeBounds;
        foreach (Variable source in written.Variables)
        {
            Model.Origin.WrittenNames[source.Name] = variables[source.Index]?.Index;
        }

        foreach ((int index, Func<IReadOnlyList<Rational>, bool> isOne) in written.Origin.Added)
        {
            Model.Origin.Added[index] = isOne;
        }

        Record(Model.Variables.Count < variables.Length, "a column fixed at 1 becomes the objective's constant");
        RestoreRows();
        written.GeneralConstraints.ToList().ForEach(Restore);
        Model.SetObjectives(written.Objectives.Select(Restore));
    }

    public Model Model { get; }

    /// <summary>A clause for each kind of change that keeps the optimal value.</summary>
    public List<string> Changes { get; } = [];

    /// <summary>A clause for each change of the objective's value.</summary>
    public List<string> ObjectiveChanges { get; } = [];

    private void Record(bool happened, string change)
    {
        if (happened && !Changes.Contains(change))
        {
            Changes.Add(change);
        }
    }

    private string NameOf(string row) => notes.Find(FileNotes.RowName, row) ?? row;

    private bool Has(string kind, string subject) => notes.Find(kind, subject) is not null;

    private Variable Copy(Variable variable) => variables[variable.Index] ?? throw new ArgumentException("The column that stands for the constant has other uses.");

    private ParametricTerm[] Copy(IEnumerable<ParametricTerm> terms) => [.. terms.Select(term => term with { Variable = Copy(term.Variable) })];

    private Term[] Copy(Term[] terms) => Array.ConvertAll(terms, term => term with { Variable = Copy(term.Variable) });

    private Variable? Restore(Variable source)
    {
        if (Has(FileNotes.Constant, source.Name) && source.Lower == Rational.One && source.Upper == Rational.One && !source.IsSemiContinuous)
        {
            return null;
        }

        return Model.AddLike(source, notes.Find(FileNotes.VariableName, source.Name) ?? source.Name);
    }

    private (Term[] Terms, Rational Constant, Rational Factor) Unscale(string name, IReadOnlyList<Term> terms, int sign = 1)
    {
        Rational scale = notes.FindNumber(FileNotes.Scaled, name) ?? 1;
        Rational factor = scale.Sign > 0 ? sign / scale : throw new ArgumentException("A scale must be a positive number.");
        Term[] kept = [.. terms.Where(t => variables[t.Variable.Index] is not null).Select(t => new Term(variables[t.Variable.Index]!, factor * t.Coefficient))];
        return (kept, factor * terms.FirstOrDefault(t => variables[t.Variable.Index] is null, new Term(null!, 0)).Coefficient, factor);
    }

    private void RestoreRows()
    {
        for (int i = 0; i < written.Rows.Count; i++)
        {
            Row row = written.Rows[i];
            if (row.DependsOnQ)
            {
                Model.AddRowInQ(NameOf(row.Name), Copy(row.TermsInQ), row.LowerInQ, row.UpperInQ);
                continue;
            }

            (Rational? lower, Rational? upper) = (row.Lower, row.Upper);
            if (i + 1 < written.Rows.Count && written.Rows[i + 1] is { Lower: null, DependsOnQ: false } half && upper is null
                && Has(FileNotes.Split, half.Name) && half.Terms.SequenceEqual(row.Terms))
            {
                (upper, i) = (half.Upper, i + 1);
                Record(true, "pairs of rows are joined into ranges");
            }

            (Term[] terms, Rational constant, Rational factor) = Unscale(row.Name, row.Terms);
            (lower, upper) = ((lower * factor) - constant, (upper * factor) - constant);
            Record(factor != Rational.One, "rows are divided by their scales");
            if (Has(FileNotes.Bound, row.Name) && terms is [{ Variable: { IsSemiContinuous: false, DependsOnQ: false } only } term] && term.Coefficient == Rational.One)
            {
                (only.Lower, only.Upper) = (lower is null || only.Lower > lower ? only.Lower : lower, upper is null || only.Upper < upper ? only.Upper : upper);
                Record(true, "rows of one variable become bounds");
            }
            else if (!Has(FileNotes.Filler, row.Name) || terms.Length > 0 || lower > 0 || upper < 0)
            {
                Model.AddRow(NameOf(row.Name), terms, lower, upper);
            }
            else
            {
                Record(true, "an empty row is dropped");
            }
        }
    }

    private void Restore(GeneralConstraint constraint)
    {
        string name = NameOf(constraint.Name);
        switch (constraint)
        {
            case IndicatorRow row:
                (Term[] terms, Rational constant, Rational factor) = Unscale(row.Name, row.Terms);
                Model.AddIndicator(name, Copy(row.Indicator), row.ActiveValue, terms, (row.Lower * factor) - constant, (row.Upper * factor) - constant);
                Record(factor != Rational.One, "rows are divided by their scales");
                break;
            case SpecialOrderedSet set:
                Model.AddSos(name, set.Type, Copy(set.Members));
                break;
            case Definition definition:
                Model.AddDefinition(name, definition.Kind, Copy(definition.Result), Array.ConvertAll(definition.Operands, operand => operand with { Terms = Copy(operand.Terms) }));
                break;
        }
    }

    private Objective Restore(Objective goal)
    {
        bool negated = Has(FileNotes.Negated, goal.Name) && goal.Sense == ObjectiveSense.Minimize;
        ObjectiveSense sense = negated ? ObjectiveSense.Maximize : goal.Sense;
        (Term[] costs, Rational constant, Rational unit) = Unscale(goal.Name, goal.Terms, negated ? -1 : 1);
        Rational offset = notes.FindNumber(FileNotes.Offset, goal.Name) ?? 0;
        if (goal.DependsOnQ)
        {
            ParametricTerm[] terms = [.. Copy(goal.TermsInQ).Select(term => term with { Coefficient = term.Coefficient * unit })];
            Model.SetObjectiveInQ(sense, terms, (goal.ConstantInQ * unit) + offset, NameOf(goal.Name));
        }
        else
        {
            Model.SetObjective(sense, costs, constant + (unit * goal.Constant) + offset, NameOf(goal.Name));
        }

        string subject = written.Objectives.Count > 1 ? $"the objective {NameOf(goal.Name)}" : "the objective";
        ObjectiveChanges.AddRange(negated ? [$"{subject} is negated and maximised"] : []);
        ObjectiveChanges.AddRange(Rational.Abs(unit) == Rational.One ? [] : [$"{subject} is divided by {1 / Rational.Abs(unit)}"]);
        ObjectiveChanges.AddRange(offset.IsZero ? [] : [$"{offset} is added to {subject}"]);
        (Model.Objective.AbsoluteTolerance, Model.Objective.RelativeTolerance) = (Rational.Abs(unit) * goal.AbsoluteTolerance, goal.RelativeTolerance);
        return Model.Objective;
    }
}
