using System.Globalization;
using System.Numerics;
using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// An equivalent model within what all common solvers read alike: plain names, finite decimals, no objective constant,
/// no ranged rows in LP, and by default no maximisation in MPS. Each change leaves one of the <see cref="FileNotes"/>.
/// No other solver reads a model in q, so there only the names change.
/// </summary>
internal sealed partial class PortableModel
{
    private readonly FileFormat format;
    private readonly PortableNames variableNames, rowNames;
    private readonly List<string> notes = [];
    private readonly bool isParametric;
    private int renamed;
    private Variable? one;

    public PortableModel(Model source, FileFormat format, bool useObjSense, IEnumerable<string>? description = null)
    {
        (this.format, isParametric) = (format, format == FileFormat.Lp && source.IsParametric);

        // Where a name and an operand's number or a parenthesis can stand in one place, the name must not look like them.
        bool hasOperands = isParametric || source.GeneralConstraints.Any(constraint => constraint is Definition);
        bool IsClear(string name) => !hasOperands || (name[0] is not ('(' or ')' or ',') && !Rational.TryParse(name, out _) && !(isParametric && name == $"{source.Parameter}"));
        variableNames = new(format, source.Variables.Select(variable => variable.Name), IsClear);
        rowNames = new(format, source.Rows.Select(row => row.Name).Concat(source.Objectives.Select(goal => goal.Name))
            .Concat(source.GeneralConstraints.Select(constraint => constraint.Name)));
        Model = new Model(Rename(new PortableNames(FileFormat.Mps, [source.Name]), FileNotes.ModelName, source.Name)) { IsParametric = isParametric };
        (Model.Parameter, Model.ParameterFrom) = (source.Parameter, source.ParameterFrom);
        foreach (Variable variable in source.Variables)
        {
            AddVariable(variable);
        }

        if (isParametric)
        {
            CopyInQ(source);
        }
        else
        {
            AddObjectives(source.Objectives, useObjSense);
            foreach (Row row in source.Rows)
            {
                AddRow(Rename(rowNames, FileNotes.RowName, row.Name), row.Terms, row.Lower, row.Upper);
            }

            AddBoundRows(source);
        }

        AddGeneralConstraints(source);
        if (format == FileFormat.Lp && Model.Rows.Count == 0 && !isParametric)
        {
            AddRow(Note(FileNotes.Filler, rowNames.Invent("filler")), [], 0, null);
        }

        WarnOfLimits();
        if (notes.Count > 0)
        {
            notes.Add(FileNotes.FormatSeal(Model, notes));
        }

        Comments = [.. description ?? [], .. Warnings.Select(warning => warning.ReplaceLineEndings(" ")), .. notes];
    }

    public Model Model { get; }

    /// <summary>The lines for the head of the file, without comment marks.</summary>
    public IReadOnlyList<string> Comments { get; }

    /// <summary>What a user of another solver must know.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>GLPK refuses fractional bounds on integer columns.</summary>
    private static bool IsPlain(Variable variable, Rational? bound) => bound is not { } value || value.IsInteger || (!variable.IsInteger && DecimalScale([value]).IsOne);

    /// <summary>The least positive integer that turns all the values into finite decimals.</summary>
    private static BigInteger DecimalScale(IEnumerable<Rational> values)
    {
        BigInteger scale = 1;
        foreach (Rational value in values.Where(value => !value.IsInteger))
        {
            BigInteger rest = value.Denominator >> (int)BigInteger.TrailingZeroCount(value.Denominator);
            while ((rest % 5).IsZero)
            {
                rest /= 5;
            }

            scale *= rest / BigInteger.GreatestCommonDivisor(scale, rest);
        }

        return scale;
    }

    /// <summary>An integer must be a double exactly. For a decimal it is enough that the nearest double prints as it.</summary>
    private static bool FitsDouble(Rational value)
    {
        if (value.IsInteger && value.Numerator.GetBitLength() <= 53)
        {
            return true;
        }

        double nearest = double.Parse(FileNumbers.Format(value), CultureInfo.InvariantCulture);
        return double.IsFinite(nearest)
            && (Rational.FromDouble(nearest) == value || (!value.IsInteger && Rational.Parse(nearest.ToString("R", CultureInfo.InvariantCulture)) == value));
    }

    private string Note(string kind, string subject, string value = "")
    {
        notes.AddRange(FileNotes.Format(kind, subject, value));
        return subject;
    }

    private string Rename(PortableNames names, string kind, string name)
    {
        string portable = names.Keep(name);
        renamed += portable == name || kind == FileNotes.ModelName ? 0 : 1;
        return portable == name ? name : Note(kind, portable, name);
    }

    private Rational Scale(string name, IEnumerable<Rational> values)
    {
        Rational scale = DecimalScale(values);
        if (scale != Rational.One)
        {
            Note(FileNotes.Scaled, name, scale.ToString());
        }

        return scale;
    }

    private Term[] Copy(IReadOnlyList<Term> terms, Rational factor) => [.. terms.Select(term => new Term(Model.Variables[term.Variable.Index], factor * term.Coefficient))];

    private void AddVariable(Variable source)
    {
        Variable copy = Model.AddLike(source, Rename(variableNames, FileNotes.VariableName, source.Name));
        if (isParametric || (IsPlain(source, source.Lower) && IsPlain(source, source.Upper)))
        {
            return;
        }

        (copy.Lower, copy.Upper, copy.IsSemiContinuous) = source switch
        {
            { IsSemiContinuous: true, IsInteger: true } => (source.Lower?.Ceiling(), source.Upper?.Floor(), true),
            { IsSemiContinuous: true } => (null, null, false),
            _ => (IsPlain(source, source.Lower) ? source.Lower : source.Lower?.Floor(), IsPlain(source, source.Upper) ? source.Upper : source.Upper?.Ceiling(), false),
        };
    }

    private void CopyInQ(Model source)
    {
        ParametricTerm[] Copy(IEnumerable<ParametricTerm> terms) => [.. terms.Select(term => term with { Variable = Model.Variables[term.Variable.Index] })];
        Objective goal = source.Objective;
        Model.SetObjectiveInQ(goal.Sense, Copy(goal.TermsInQ), goal.ConstantInQ, Rename(rowNames, FileNotes.RowName, goal.Name));
        foreach (Row row in source.Rows)
        {
            string name = Rename(rowNames, FileNotes.RowName, row.Name);
            _ = row.DependsOnQ ? Model.AddRowInQ(name, Copy(row.TermsInQ), row.LowerInQ, row.UpperInQ) : Model.AddRow(name, this.Copy(row.Terms, 1), row.Lower, row.Upper);
        }
    }

    /// <summary>The solvers that read several objectives all read OBJSENSE.</summary>
    private void AddObjectives(IReadOnlyList<Objective> goals, bool useObjSense)
    {
        bool negate = format == FileFormat.Mps && !useObjSense && goals is [{ Sense: ObjectiveSense.Maximize }];
        Model.SetObjectives(goals.Select(goal => Restate(goal, negate, isOneOfSeveral: goals.Count > 1)));
        Warnings.AddRange(goals.Count > 1 ? ["Several objectives are written as Gurobi and CPLEX write them, which CBC and GLPK do not read."] : []);
    }

    private Objective Restate(Objective objective, bool negate, bool isOneOfSeveral)
    {
        string name = Rename(rowNames, FileNotes.RowName, objective.Name);
        (Rational absolute, Rational relative) = isOneOfSeveral ? (objective.AbsoluteTolerance, objective.RelativeTolerance) : (0, 0);
        Rational factor = Scale(name, objective.Terms.Select(term => term.Coefficient).Append(objective.Constant).Append(absolute));
        if (factor != Rational.One)
        {
            Warnings.Add($"{FileNotes.ScaleRemark} {RationalText.Quote(factor.ToString())} to give it finite decimals.");
        }

        if (negate)
        {
            factor = -factor;
            Note(FileNotes.Negated, name);
            Warnings.Add("The maximisation is written as a negated minimisation: other solvers report minus the optimum.");
        }

        Term[] terms = Copy(objective.Terms, factor);
        if (!objective.Constant.IsZero || Model.Variables.Count == 0)
        {
            // Solvers disagree on the sign of a constant in MPS, and some refuse one in LP. A column fixed at 1 is safe.
            one ??= Model.AddContinuous(Note(FileNotes.Constant, variableNames.Invent("constant")), 1, 1);
            terms = [.. terms, new Term(one, factor * objective.Constant)];
        }

        return new(name, negate ? ObjectiveSense.Minimize : objective.Sense, TermLists.Normalize(terms), 0)
        {
            AbsoluteTolerance = factor * absolute,
            RelativeTolerance = relative,
        };
    }

    private void AddRow(string name, IReadOnlyList<Term> terms, Rational? lower, Rational? upper)
    {
        Rational factor = Scale(name, terms.Select(term => term.Coefficient).Append(lower ?? 0).Append(upper ?? 0));
        bool split = lower > upper || (lower < upper && format == FileFormat.Lp);
        Model.AddRow(name, Copy(terms, factor), factor * lower, split ? null : factor * upper);
        if (split)
        {
            Model.AddRow(Note(FileNotes.Split, rowNames.Invent($"{name}_upper")), Copy(terms, factor), null, factor * upper);
        }
    }

    /// <summary>A bound that cannot be written was rounded outwards, and a row now states it.</summary>
    private void AddBoundRows(Model source)
    {
        foreach (Variable v in source.Variables.Where(v => !IsPlain(v, v.Lower) || !IsPlain(v, v.Upper)))
        {
            if (!v.IsSemiContinuous)
            {
                AddRow(Note(FileNotes.Bound, rowNames.Invent($"{v.Name}_bound")), [new Term(v, 1)], v.Lower, v.Upper);
            }
            else if (!v.IsInteger)
            {
                AddScaledSemiContinuous(v);
            }
        }
    }

    private void WarnOfLimits()
    {
        if (renamed > 0)
        {
            Warnings.Add($"Names that this format cannot hold are replaced ({renamed}); the ilp notes at the head of the file map them back.");
        }

        if (isParametric)
        {
            return;
        }

        Rational[] sides = [.. Model.Variables.SelectMany(v => new[] { v.Lower, v.Upper }).Concat(Model.Rows.SelectMany(r => new[] { r.Lower, r.Upper })).OfType<Rational>()];
        IEnumerable<Rational> numbers = Model.Rows.SelectMany(row => row.Terms).Concat(Model.Objectives.SelectMany(goal => goal.Terms))
            .Select(term => term.Coefficient).Concat(sides);
        if (numbers.Where(value => !FitsDouble(value)).Select(FileNumbers.Format).FirstOrDefault() is { } inexact)
        {
            Warnings.Add($"A double cannot hold some numbers, such as {RationalText.Quote(inexact)}. They are written in full, but other solvers will round them.");
        }
        else if (Model.Objective.Terms.Aggregate(Rational.Zero, (sum, term) => sum + Rational.Abs(term.Coefficient)) > 1L << 53)
        {
            Warnings.Add("A double cannot hold all sums of the objective's coefficients, which pass 2^53, so other solvers may miss the optimum.");
        }

        if (sides.Any(side => Rational.Abs(side) >= HugeBounds.Least))
        {
            Warnings.Add("Some finite bounds or right-hand sides reach 1e20, which other solvers may read as infinite.");
        }
    }
}
