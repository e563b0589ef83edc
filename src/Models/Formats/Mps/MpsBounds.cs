using Ilp.Exact;

namespace Ilp.Models;

/// <summary>The BOUNDS section, and the two defaults on which solvers differ.</summary>
internal sealed class MpsBounds(LineReader input, Model model)
{
    private readonly HashSet<Variable> bounded = [];
    private readonly HashSet<Variable> withLower = [];
    private readonly Dictionary<Variable, long> negativeUpper = [];
    private readonly MpsSetName set = new(input, "BOUNDS");

    /// <summary>Reads <c>type [set] column [value]</c>.</summary>
    public void Read(scoped Fields fields)
    {
        string type = fields[0].ToString().ToUpperInvariant();
        bool needsValue = type switch
        {
            "UP" or "LO" or "FX" or "LI" or "UI" => true,
            "FR" or "MI" or "PL" or "BV" => false,
            "SC" or "SI" => fields.Count == 4 || (fields.Count == 3 && model.FindVariable(fields[2]) is null),
            _ => throw input.Error($"{RationalText.Quote(fields[0])} is no bound type; expected UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI."),
        };
        if (fields.Count > 4 || fields.Count < (needsValue ? 3 : 2))
        {
            throw input.Error($"Expected {type}, a set name if any, a column{(needsValue ? " and a value" : "")}.");
        }

        bool named = fields.Count == 4 || (fields.Count == 3 && !needsValue
            && (model.FindVariable(fields[2]) is not null || (model.FindVariable(fields[1]) is null && !Rational.TryParse(fields[2], out _))));
        int at = named ? 2 : 1;
        Side side = needsValue
            ? input.ReadSide(fields[at + 1], type switch { "FX" => 0, "LO" or "LI" => -1, _ => 1 })
            : new Side(1, IsInfinite: true);
        if (set.Accepts(named ? fields[1] : []))
        {
            Apply(type, model.FindVariable(fields[at]) ?? AddColumn(fields[at]), side);
        }
    }

    /// <summary>Applies the defaults. <paramref name="marked"/> lists the columns between integer markers, with their lines.</summary>
    public void Finish(IEnumerable<(Variable Variable, long Line)> marked)
    {
        foreach ((Variable variable, long line) in marked.Where(column => !bounded.Contains(column.Variable)))
        {
            variable.Upper = 1;
            input.Warn("marker", $"The integer column {RationalText.Quote(variable.Name)} has no bounds and is read as binary; a PL bound makes it unbounded.", line);
        }

        foreach ((Variable variable, long line) in negativeUpper.Where(entry => !withLower.Contains(entry.Key) && entry.Key.Upper < 0))
        {
            variable.Lower = null;
            input.Warn("negative", $"The column {RationalText.Quote(variable.Name)} has a negative upper bound and no lower one, which is read as -infinity.", line);
        }
    }

    private Variable AddColumn(ReadOnlySpan<char> name)
    {
        input.Warn("unused", $"The column {RationalText.Quote(name)} is not in COLUMNS, so it is a variable in no row; it may be misspelt.");
        return model.AddContinuous(name.ToString(), 0, null);
    }

    private void Apply(string type, Variable variable, Side side)
    {
        bounded.Add(variable);
        model.Origin.HugeBounds!.Drop(isRow: false, variable.Name, side.IsDropped ? [side.Value] : []);
        variable.IsInteger |= type is "LI" or "UI" or "BV" or "SI";
        variable.IsSemiContinuous |= type is "SC" or "SI";
        if (type is "SC" or "SI" && side.Value.IsZero)
        {
            input.Warn("semi", $"The {type} bound of {RationalText.Quote(variable.Name)} is read as an upper bound of 0, though some solvers take it as none.");
        }

        if (type is not ("UP" or "UI" or "PL" or "SC" or "SI"))
        {
            withLower.Add(variable);
            variable.Lower = type is "FR" or "MI" ? null : type is "BV" ? Rational.Zero : input.ToBound(side, -1);
        }

        if (type is not ("LO" or "LI" or "MI"))
        {
            variable.Upper = type is "FR" or "PL" ? null : type is "BV" ? Rational.One : input.ToBound(side, 1);
        }

        if (variable.Upper < 0)
        {
            negativeUpper[variable] = input.Number;
        }
    }
}
