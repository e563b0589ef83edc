using Ilp.Exact;

namespace Ilp.Models;

/// <summary>
/// The indicator rows, special ordered sets and definitions of an MPS or LP file. They join the model last, in that
/// order, when the types of their variables and all given names are known.
/// </summary>
internal sealed class GeneralStatements(LineReader input, Model model)
{
    private readonly List<Statement> indicators = [], sets = [], definitions = [];

    /// <summary>The function that Gurobi's files call by this word.</summary>
    public static DefinitionKind? KindOf(ReadOnlySpan<char> word) => word.ToString().ToUpperInvariant() switch
    {
        "MIN" => DefinitionKind.Min,
        "MAX" => DefinitionKind.Max,
        "ABS" => DefinitionKind.Abs,
        "AND" => DefinitionKind.And,
        "OR" => DefinitionKind.Or,
        _ => null,
    };

    public static string WordOf(DefinitionKind kind) => kind.ToString().ToUpperInvariant();

    public InputFormatException Unsupported(ReadOnlySpan<char> function, long? line = null) =>
        input.Error($"General constraints other than MIN, MAX, ABS, AND and OR are not supported, and this has {RationalText.Quote(function)}.", line);

    public void AddIndicator(
        string? given, long line, Variable indicator, Rational value, Term[] terms, Rational? lower, Rational? upper, Rational[] dropped)
    {
        bool isOne = value.IsZero || value == Rational.One ? !value.IsZero : throw input.Error("An indicator is compared with 0 or 1.", line);
        indicators.Add(new(given, line, name =>
        {
            model.AddIndicator(name, MakeBinary(indicator, line), isOne, terms, lower, upper);
            model.Origin.HugeBounds!.Drop(isRow: true, name, dropped);
        }));
    }

    /// <summary>Returns the list that takes the members, with their weights.</summary>
    public List<Term> AddSet(string? given, long line, int type)
    {
        List<Term> members = [];
        sets.Add(new(given, line, name =>
        {
            if (type == 2 && members.DistinctBy(member => member.Coefficient).Count() < members.Count)
            {
                input.Warn("weights", $"Members of the set {RationalText.Quote(name)} have equal weights, so they are neighbours in the order of the file.", line);
            }

            model.AddSos(name, type, [.. members]);
        }));
        return members;
    }

    /// <summary>Returns the list that takes the result, and then the operands.</summary>
    public List<AffineSum> AddDefinition(string? given, long line, DefinitionKind kind)
    {
        List<AffineSum> parts = [];
        definitions.Add(new(given, line, name =>
        {
            if (parts is not [{ Variable: { } result }, ..] || (kind is not (DefinitionKind.Min or DefinitionKind.Max) && parts.Exists(part => part.Variable is null)))
            {
                throw input.Error("A general constraint has a variable as its result, and only MIN and MAX take numbers as operands.", line);
            }

            if (kind is DefinitionKind.And or DefinitionKind.Or)
            {
                parts.ForEach(part => MakeBinary(part.Variable!, line));
            }

            model.AddDefinition(name, kind, result, [.. parts.Skip(1)]);
        }));
        return parts;
    }

    public void Finish()
    {
        Statement[] all = [.. indicators, .. sets, .. definitions];
        var names = new PortableNames(FileFormat.Mps, all.Select(statement => statement.Name).OfType<string>());
        foreach ((string? given, long line, Action<string> add) in all)
        {
            try
            {
                add(given is null || model.FindGeneralConstraint(given) is not null ? names.Invent(given ?? $"g{model.GeneralConstraints.Count + 1}") : given);
            }
            catch (ArgumentException fault)
            {
                throw input.Error(fault.Message, line);
            }
        }
    }

    /// <summary>Gurobi makes such a variable binary, however it was declared.</summary>
    private Variable MakeBinary(Variable variable, long line)
    {
        if (variable.DependsOnQ || (variable.IsSemiContinuous && !variable.IsBinary))
        {
            throw input.Error($"The variable {RationalText.Quote(variable.Name)} must be binary.", line);
        }

        if (!(variable.IsInteger && variable.Lower >= 0 && variable.Upper <= 1))
        {
            input.Warn("binary", $"The variable {RationalText.Quote(variable.Name)} is not declared binary, and is read as binary since a logical constraint uses it.", line);
            (variable.IsInteger, variable.Lower, variable.Upper) = (true, Rational.Max(variable.Lower ?? 0, 0), Rational.Min(variable.Upper ?? 1, 1));
        }

        return variable;
    }

    private sealed record Statement(string? Name, long Line, Action<string> Add);
}
