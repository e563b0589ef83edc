using Ilp.Exact;

namespace Ilp.Models;

/// <summary>The values that a solution file gives, by name, until they become a point of the model.</summary>
internal sealed class Assignment(LineReader input, Model model)
{
    private readonly List<(string Name, Rational Value, long Line)> entries = [];

    public int Count => entries.Count;

    /// <summary>Whether this names a variable, in the model or as its file spells it.</summary>
    public bool Knows(string name) => Find(name) is not null || model.Origin.WrittenNames.ContainsKey(name);

    public InputFormatException Unknown(string name, long line) => input.Error($"The model has no variable {RationalText.Quote(name)}.", line);

    public void Add(string name, Rational value, long line) => entries.Add((name, value, line));

    /// <summary>
    /// Another solver knows only the names in the model's file, where Ilp may have replaced some. Those are used throughout if
    /// all fit, and they are preferred or the model's own do not.
    /// </summary>
    public Rational[] ToPoint(bool prefersWrittenNames)
    {
        Dictionary<string, int?> written = model.Origin.WrittenNames;
        bool isWritten = entries.TrueForAll(entry => written.ContainsKey(entry.Name))
            && (prefersWrittenNames || entries.Exists(entry => Find(entry.Name) is null));
        var values = new Rational?[model.Variables.Count];
        foreach ((string name, Rational value, long line) in entries)
        {
            int? index = isWritten ? written[name] : Find(name)?.Index ?? throw Unknown(name, line);
            if (index is { } i)
            {
                values[i] = values[i] is null ? value : throw input.Error($"{RationalText.Quote(name)} has a second value.", line);
            }
        }

        return model.Origin.Complete(values);
    }

    private Variable? Find(string name) => model.FindVariable(name) ?? model.FindVariable(Uri.UnescapeDataString(name));
}
