using Ilp.Exact;

namespace Ilp.Models;

/// <summary>Writes the CPLEX LP format, in short lines.</summary>
internal static class LpWriter
{
    private const int Width = 100;

    public static void Write(PortableModel portable, TextWriter output, CancellationToken cancellation)
    {
        Model model = portable.Model;
        foreach (string comment in portable.Comments.Prepend($"Problem name: {model.Name}"))
        {
            output.WriteLine($"\\ {comment}");
        }

        (char q, string from) = (model.Parameter, model.ParameterFrom == 2 ? "" : FormattableString.Invariant($" >= {model.ParameterFrom}"));
        output.Write(model.IsParametric ? $"\\ {LpPolynomials.Declaration} {q}{from}\n" : "");
        WriteObjective(model, output);
        output.WriteLine("Subject To");
        foreach (Row row in model.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            Wrap(output, row.DependsOnQ
                ? Comparison(model, $"{row.Name}: ", Signed(row.TermsInQ, q), Format(row.LowerInQ, q), Format(row.UpperInQ, q))
                : Comparison(model, $"{row.Name}: ", row.Terms.Select(Signed), Format(row.Lower), Format(row.Upper)));
        }

        foreach (IndicatorRow row in model.GeneralConstraints.OfType<IndicatorRow>())
        {
            Wrap(output, Comparison(model, $"{row.Name}: {row.Indicator.Name} = {(row.ActiveValue ? 1 : 0)} -> ", row.Terms.Select(Signed), Format(row.Lower), Format(row.Upper)));
        }

        Variable[] bounded = [.. model.Variables.Where(v => v.IsInteger ? !v.IsBinary : v.Lower != Rational.Zero || v.Upper is not null || v.DependsOnQ)];
        output.Write(bounded.Length > 0 ? "Bounds\n" : "");
        foreach (Variable v in bounded)
        {
            (string? lower, string? upper) = v.DependsOnQ ? (Format(v.LowerInQ, q), Format(v.UpperInQ, q)) : (Format(v.Lower), Format(v.Upper));
            output.WriteLine(lower != upper ? $" {lower ?? "-inf"} <= {v.Name} <= {upper ?? "+inf"}" : lower is null ? $" {v.Name} free" : $" {v.Name} = {lower}");
        }

        Declare(output, "Generals", [.. model.Variables.Where(v => v.IsInteger && !v.IsBinary)]);
        Declare(output, "Binaries", [.. model.Variables.Where(v => v.IsBinary)]);
        Declare(output, "Semi-continuous", [.. model.Variables.Where(v => v.IsSemiContinuous)]);
        WriteSetsAndDefinitions(model, output);
        output.WriteLine("End");
    }

    /// <summary>A reader numbers variables by first use. Where that would reorder or lose some, the objective lists them all.</summary>
    private static void WriteObjective(Model model, TextWriter output)
    {
        Objective goal = model.Objective;
        Dictionary<Variable, SignedTerm> costs =
            (goal.DependsOnQ ? Signed(goal.TermsInQ, model.Parameter) : goal.Terms.Select(Signed)).ToDictionary(term => term.Variable!);
        Variable[] listed = [.. model.Variables.Where(costs.ContainsKey)];
        IEnumerable<Variable> inRows = model.Rows.SelectMany(row => row.DependsOnQ ? row.TermsInQ.Select(term => term.Variable) : row.Terms.Select(term => term.Variable));
        IEnumerable<Variable> inLater = model.Objectives.Skip(1).SelectMany(later => later.Terms).Select(term => term.Variable);
        IEnumerable<Variable> ordered = listed.Concat(inLater).Concat(inRows).Distinct().SequenceEqual(model.Variables) ? listed : model.Variables;
        IEnumerable<SignedTerm> terms = ordered.Select(variable => costs.GetValueOrDefault(variable, new(variable, false, "0")));
        output.WriteLine($"{(goal.Sense == ObjectiveSense.Maximize ? "Maximize" : "Minimize")}{(model.Objectives.Count > 1 ? " multi-objectives" : "")}");
        if (model.Objectives.Count == 1)
        {
            Wrap(output, Sum(model, $"{goal.Name}: ", goal.ConstantInQ.IsZero ? terms : terms.Append(Signed(null, goal.ConstantInQ, model.Parameter))));
            return;
        }

        foreach ((int k, Objective each) in model.Objectives.Index())
        {
            output.WriteLine($" {each.Name}: {ObjectiveRank.Of(model, k).ToLp()}");
            Wrap(output, Sum(model, " ", k == 0 ? terms : each.Terms.Select(Signed)));
        }
    }

    private static void WriteSetsAndDefinitions(Model model, TextWriter output)
    {
        foreach ((int i, SpecialOrderedSet set) in model.GeneralConstraints.OfType<SpecialOrderedSet>().Index())
        {
            output.Write(i == 0 ? "SOS\n" : "");
            Wrap(output, set.Members.Select(member => $"{member.Variable.Name}:{Format(member.Coefficient)}").Prepend($"{set.Name}: S{set.Type}::"));
        }

        foreach ((int i, Definition definition) in model.GeneralConstraints.OfType<Definition>().Index())
        {
            output.Write(i == 0 ? "General Constraints\n" : "");
            IEnumerable<string> operands = definition.Operands.Select((operand, j) => $"{(j == 0 ? '(' : ',')} {operand.Variable?.Name ?? Format(operand.Constant)}");
            Wrap(output, [$"{definition.Name}: {definition.Result.Name} = {GeneralStatements.WordOf(definition.Kind)}", .. operands, ")"]);
        }
    }

    private static IEnumerable<string> Comparison(Model model, string head, IEnumerable<SignedTerm> terms, string? lower, string? upper) =>
        Sum(model, lower is not null && upper is not null && lower != upper ? $"{head}{lower} <= " : head, terms)
            .Append(upper is null ? $">= {lower ?? "-1e30"}" : $"{(lower == upper ? "=" : "<=")} {upper}");

    private static IEnumerable<string> Sum(Model model, string head, IEnumerable<SignedTerm> terms) =>
        terms.DefaultIfEmpty(new(model.Variables.Count > 0 ? model.Variables[0] : null, false, "0")).Select((term, i) =>
            $"{(i == 0 ? head : "")}{(term.IsNegative ? "- " : i > 0 ? "+ " : "")}{(term.Variable is null ? term.Size : term.Size == "1" ? "" : $"{term.Size} ")}{term.Variable?.Name}");

    private static SignedTerm Signed(Term term) => new(term.Variable, term.Coefficient.Sign < 0, LpNumbers.Format(Rational.Abs(term.Coefficient)));

    private static IEnumerable<SignedTerm> Signed(IEnumerable<ParametricTerm> terms, char letter) =>
        terms.Select(term => Signed(term.Variable, term.Coefficient, letter));

    private static SignedTerm Signed(Variable? variable, RationalFunction value, char letter) => value.IsConstant && ((Rational)value).Sign < 0
        ? new(variable, true, LpNumbers.Format(-value, letter))
        : new(variable, false, LpNumbers.Format(value, letter));

    private static string? Format(Rational? bound) => bound is { } value ? LpNumbers.Format(value) : null;

    private static string? Format(RationalFunction? bound, char letter) => bound is { } value ? LpNumbers.Format(value, letter) : null;

    private static void Declare(TextWriter output, string heading, Variable[] variables)
    {
        if (variables.Length > 0)
        {
            output.WriteLine(heading);
            Wrap(output, variables.Select(variable => variable.Name));
        }
    }

    private static void Wrap(TextWriter output, IEnumerable<string> pieces)
    {
        int column = 0;
        foreach (string piece in pieces)
        {
            if (column > 0 && column + piece.Length >= Width)
            {
                output.Write("\n  ");
                column = 2;
            }

            output.Write(' ');
            output.Write(piece);
            column += piece.Length + 1;
        }

        output.WriteLine();
    }

    /// <summary>A term as it is spelt. Without a variable it is a constant.</summary>
    private readonly record struct SignedTerm(Variable? Variable, bool IsNegative, string Size);
}
